// SPDX-License-Identifier: GPL-3.0-or-later
#include "gradients/Stencil.h"

#include <algorithm>
#include <cmath>

namespace natural_neighbor {
namespace {

/// The number that would stand at `rank` if `count` were sorted, which have room for twice as many behind
/// them. Unlike std::nth_element it has no branch for each number, which no processor could predict.
double numberOfRank(double* numbers, std::size_t count, std::size_t rank) {
  double *lower = numbers + count, *higher = lower + count;
  for (;;) {
    const double first = numbers[0], middle = numbers[count / 2], last = numbers[count - 1];
    const double pivot = std::max(std::min(first, last), std::min(std::max(first, last), middle));
    std::size_t below = 0, above = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const double number = lower[below] = higher[above] = numbers[i];
      below += number < pivot ? 1 : 0;
      above += number > pivot ? 1 : 0;
    }
    if (rank < below) {
      std::swap(numbers, lower);
      count = below;
    } else if (rank >= count - above) {
      std::swap(numbers, higher);
      rank -= count - above;
      count = above;
    } else {
      return pivot;
    }
  }
}

}  // namespace

void StencilMaker::start(Index centre, Stencil& stencil) const {
  const Vector normal = neighborhood_.normal(centre);
  stencil.centre = centre;
  stencil.turned = !normal.isZero(0);
  stencil.dimension = stencil.turned ? 2 : geometry_.dimension();
  stencil.axes.setIdentity();
  if (stencil.turned) {
    const Vector first = normal.unitOrthogonal();
    stencil.axes << first.transpose(), normal.cross(first).transpose(), 0, 0, 0;
  }
  stencil.sites.clear();
  stencil.offsets.clear();
  stencil.squares.clear();
  stencil.firstRing = stencil.lastRing = 0;
  stencil.rings = stencil.degree = 0;
  stencil.complete = false;
}

/// False if there is no further ring, or if it would make the stencil unreasonably large. That happens beside
/// a sample with very many neighbors, such as the centre of a circle of them.
bool StencilMaker::addRing(Stencil& stencil) {
  const std::size_t limit = stencil.dimension == 2 ? 400 : 1200, before = stencil.size();
  if (stencil.rings == 0) {
    members_.numberAll(neighborhood_.neighbors(stencil.centre));
    stencil.firstRing = members_.size() - 1;
  } else {
    members_.numberAll(neighborhood_.neighborsOfAll(
        {stencil.sites.data() + stencil.lastRing, stencil.sites.data() + before}));
    if (members_.size() > limit) {
      return false;
    }
  }
  const std::size_t size = members_.size() - 1;
  stencil.sites.resize(size);
  stencil.offsets.resize(size);
  stencil.squares.resize(size);
  const Vector* positions = geometry_.sites().positions.data();
  const Vector centre = positions[stencil.centre];
  Index* sites = stencil.sites.data();
  Vector* offsets = stencil.offsets.data();
  double* squares = stencil.squares.data();
  std::copy_n(members_.keys() + before + 1, size - before, sites + before);
  for (std::size_t i = before; i < size; ++i) {
    const Vector offset = positions[sites[i]] - centre;
    squares[i] = offset.squaredNorm();
    offsets[i] = offset;
  }
  for (std::size_t i = before; i < size && stencil.turned; ++i) {
    offsets[i] = stencil.axes * offsets[i];
  }
  stencil.lastRing = before;
  ++stencil.rings;
  return size > before;
}

bool StencilMaker::grow(Stencil& stencil, std::size_t count) {
  const std::size_t before = stencil.size();
  if (before >= count || stencil.complete) {
    return false;
  }
  members_.clear();
  members_.number(stencil.centre);
  members_.numberAll(stencil.sites);
  while (stencil.size() < count && !stencil.complete) {
    stencil.complete = !addRing(stencil) || stencil.rings == kMostRings;
  }
  return stencil.size() > before;
}

void StencilMaker::keepNearest(Stencil& stencil, std::size_t count) {
  constexpr double kTie = 1e-4;  // a lattice's ties all stay, whatever their rounding
  if (count >= stencil.size()) {
    return;
  }
  const std::size_t others = stencil.size() - stencil.firstRing;
  scratch_.resize(3 * others);
  std::copy_n(&stencil.squares[stencil.firstRing], others, scratch_.begin());
  const double limit = numberOfRank(scratch_.data(), others, count - stencil.firstRing - 1) * (1 + kTie);
  std::size_t kept = stencil.firstRing;
  for (std::size_t i = kept; i < stencil.size(); ++i) {
    stencil.sites[kept] = stencil.sites[i];
    stencil.offsets[kept] = stencil.offsets[i];
    const double square = stencil.squares[kept] = stencil.squares[i];
    kept += square <= limit ? 1 : 0;
  }
  stencil.sites.resize(kept);
  stencil.offsets.resize(kept);
  stencil.squares.resize(kept);
  stencil.complete = true;
}

bool StencilMaker::keepToLine(Stencil& stencil) const {
  if (geometry_.dimension() != 2) {
    return false;
  }
  std::vector<Vector>& offsets = stencil.offsets;
  const auto farthest = std::max_element(stencil.squares.begin(), stencil.squares.end());
  const Vector along = offsets[farthest - stencil.squares.begin()].normalized();
  const double limit = 8 * geometry_.rounding().arithmetic.norm();
  if (std::any_of(offsets.begin(), offsets.end(),
                  [&](const Vector& offset) { return std::abs(along.cross(offset)[2]) > limit; })) {
    return false;
  }
  stencil.dimension = 1;
  stencil.turned = true;
  stencil.axes.setZero();
  stencil.axes.row(0) = along;
  std::for_each(offsets.begin(), offsets.end(),
                [&](Vector& offset) { offset = Vector(along.dot(offset), 0, 0); });
  return true;
}

}  // namespace natural_neighbor
