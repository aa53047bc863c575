// SPDX-License-Identifier: GPL-3.0-or-later
// Queries travel in batches of nearby points, each in a lane of its own.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "support/Types.h"

namespace natural_neighbor {

constexpr int kBatchSize = 64;
using LaneMask = std::uint64_t;

struct Canvas;

inline LaneMask laneBit(int lane) {
  return LaneMask{1} << lane;
}
inline LaneMask firstLanes(int count) {
  return count == kBatchSize ? ~LaneMask{0} : laneBit(count) - 1;
}
inline int firstLane(LaneMask lanes) {
  return __builtin_ctzll(lanes);
}
inline int countLanes(LaneMask lanes) {
  return __builtin_popcountll(lanes);
}
template <class Visit>
void forEachLane(LaneMask lanes, const Visit& visit) {
  for (; lanes != 0; lanes &= lanes - 1) {
    visit(firstLane(lanes));
  }
}

/// A number for each lane.
struct alignas(64) LaneValues : std::array<double, kBatchSize> {};

struct Batch {
  std::array<LaneValues, 3> position{};   ///< in the domain; finite in every lane
  std::array<Vector, kBatchSize> normal;  ///< on a surface; zero to have it estimated
  LaneMask lanes = 0;                     ///< those that hold a query
  const Canvas* canvas = nullptr;         ///< any that it is a part of
  int firstSpot = 0;                      ///< in that

  Vector at(int lane) const { return {position[0][lane], position[1][lane], position[2][lane]}; }
  void set(int lane, const Vector& point) {
    for (int axis = 0; axis < 3; ++axis) {
      position[axis][lane] = point[axis];
    }
  }
};

/// A neighbor and its coordinate.
struct Term {
  Term() = default;
  Term(Index neighbor, double coordinate) : site(neighbor), weight(coordinate) {}

  Index site;
  double weight;
};

/// The coordinates of one query. They are positive and sum to 1; an invalid query has none.
struct Coordinates {
  std::vector<Term> terms;
  double measure = kNaN;  ///< Sibson: the size of the query's cell, if it has a bounded one
  /// From the point that the terms reproduce to the query: zero, unless that is outside the hull.
  Vector beyond = Vector::Zero();

  /// A further way to the query, but inside: a wall's points stand for the samples beside them.
  Vector aside = Vector::Zero();
  /// Beside lines on a sphere, the way from the neighbors' mean to the query. In a plane there is none.
  Vector rise = Vector::Zero();
  std::size_t onBreaklines = 0;              ///< that many terms, the last, are points of breaklines
  std::vector<std::array<Index, 2>> pieces;  ///< the pairs of those terms that a breakline joins

  void clear() {
    aside.setZero();
    rise.setZero();
    onBreaklines = 0;
    pieces.clear();
    terms.clear();
    measure = kNaN;
    beyond.setZero();
  }
  /// Drops terms that are not positive, scales the rest to sum to 1, and returns their former sum.
  double normalize() {
    double total = 0;
    std::size_t kept = 0;
    for (const Term& term : terms) {
      if (term.weight > 0) {
        total += term.weight;
        terms[kept++] = term;
      }
    }
    terms.resize(kept);
    const double scale = 1 / total;
    for (Term& term : terms) {
      term.weight = kept == 1 ? 1 : term.weight * scale;
    }
    return total;
  }
  /// For terms that sum to 1.
  void findAside(const std::vector<Vector>& positions, const Vector& query) {
    aside.setZero();
    for (const Term& term : terms) {
      aside += term.weight * (query - beyond - positions[term.site]);
    }
  }
};

using BatchCoordinates = std::array<Coordinates, kBatchSize>;

}  // namespace natural_neighbor
