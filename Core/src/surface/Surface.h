// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <utility>
#include <vector>

#include "domains/Geometry.h"

namespace natural_neighbor {

/// The domain of samples on a curved surface. It needs their tree, and no triangulation.
class Surface final : public Geometry {
public:
  Surface(Sites sites, const Rounding& rounding) : Geometry(3, std::move(sites), rounding) {}

  std::unique_ptr<Solver> newSolver(const QueryRules& rules) const override {
    return newSolverWithout(kNone, rules);
  }
  std::unique_ptr<Solver> newSolverWithout(Index site, const QueryRules& rules) const;

private:
  NeighborhoodMaker findNeighbors(const Runner& runner) const override;
};

/// Up to two sites that a search passes over.
struct Excluded {
  Index first = kNone, second = kNone;

  bool has(Index site) const { return site == first || site == second; }
};

/// The sites nearest to a point, and the normal that they suggest.
class NearestSites {
public:
  struct Entry {
    double squaredDistance;
    Index site;
  };

  struct Offset {
    Vector offset;
    double weight;
  };

  explicit NearestSites(const Surface& surface) : surface_(surface) {}

  /// Finds `count` sites, or all that there are, but never `excluded`.
  void find(const Vector& point, std::size_t count, Excluded excluded);
  /// The nearest first.
  const std::vector<Entry>& entries() const { return entries_; }
  /// No other site is nearer than this.
  double reach() const { return reach_; }

  /// The unit normal of the surface through the sites found. If they lie along curves, it looks further.
  Vector estimateNormal() const;

private:
  Vector fitNormal() const;
  std::vector<Index> surroundings() const;

  const Surface& surface_;
  Vector point_;
  Excluded excluded_;
  std::vector<Entry> entries_;
  mutable std::vector<Offset> offsets_;
  double reach_ = 0;
};

}  // namespace natural_neighbor
