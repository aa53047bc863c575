// SPDX-License-Identifier: GPL-3.0-or-later
#include "gradients/Stencil.h"

#include <algorithm>
#include <cmath>
#include <utility>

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
  const Vector& stretch = geometry_.rounding().stretch;
  stencil.centre = centre;
  stencil.turned = !normal.isZero(0) || stretch != Vector::Ones();
  stencil.dimension = geometry_.dimension();
  stencil.axes = stretch.asDiagonal();
  if (!normal.isZero(0)) {
    stencil.dimension = 2;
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

/// No ring is added that would make the stencil unreasonably large. That happens beside a sample with very
/// many neighbors, such as the centre of a circle of them.
Span<Index> StencilMaker::addRings(Stencil& stencil, std::size_t count) {
  const std::size_t limit = stencil.dimension == 2 ? 400 : 1200;
  members_.clear();
  members_.number(stencil.centre);
  members_.numberAll(stencil.sites);
  const Index* sites = members_.keys() + 1;
  std::size_t size = stencil.size();
  while (size < count && !stencil.complete) {
    const bool first = stencil.rings == 0;
    members_.numberAll(first ? neighborhood_.neighbors(stencil.centre)
                             : neighborhood_.neighborsOfAll({sites + stencil.lastRing, sites + size}));
    if (!first && members_.size() > limit) {
      stencil.complete = true;
      break;
    }
    stencil.lastRing = std::exchange(size, members_.size() - 1);
    stencil.firstRing = first ? size : stencil.firstRing;
    stencil.complete = ++stencil.rings == kMostRings || size == stencil.lastRing;
  }
  return {sites, sites + size};
}

void StencilMaker::measure(Stencil& stencil, std::size_t first) const {
  const std::size_t size = stencil.size();
  stencil.offsets.resize(size);
  stencil.squares.resize(size);
  const Vector* positions = geometry_.sites().positions.data();
  const Vector centre = positions[stencil.centre];
  const Index* sites = stencil.sites.data();
  Vector* offsets = stencil.offsets.data();
  double* squares = stencil.squares.data();
  for (std::size_t i = first; i < size; ++i) {
    const Vector offset = positions[sites[i]] - centre;
    squares[i] = offset.squaredNorm();
    offsets[i] = offset;
  }
  for (std::size_t i = first; i < size && stencil.turned; ++i) {
    offsets[i] = stencil.axes * offsets[i];
  }
}

bool StencilMaker::grow(Stencil& stencil, std::size_t count) {
  const std::size_t before = stencil.size();
  if (before >= count || stencil.complete) {
    return false;
  }
  const Span<Index> all = addRings(stencil, count);
  stencil.sites.assign(all.begin(), all.end());
  measure(stencil, before);
  return stencil.size() > before;
}

void StencilMaker::chooseNearest(Stencil& stencil, std::size_t among, std::size_t count) {
  constexpr double kTie = 1e-4;  // a lattice's ties all stay, whatever their rounding
  const Span<Index> all = addRings(stencil, among);
  const std::size_t first = stencil.firstRing, others = all.size() - first;
  stencil.sites.assign(all.begin(), all.end());
  if (count < all.size()) {
    scratch_.resize(std::max(scratch_.size(), 4 * others));
    double *squares = scratch_.data(), *copies = squares + others;
    Index* sites = stencil.sites.data() + first;
    const Vector* positions = geometry_.sites().positions.data();
    const Vector centre = positions[stencil.centre];
    for (std::size_t i = 0; i < others; ++i) {
      squares[i] = copies[i] = (positions[sites[i]] - centre).squaredNorm();
    }
    const double limit = numberOfRank(copies, others, count - first - 1) * (1 + kTie);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < others; ++i) {
      sites[kept] = sites[i];
      kept += squares[i] <= limit ? 1 : 0;
    }
    stencil.sites.resize(first + kept);
    stencil.complete = true;
  }
  measure(stencil, first);
}

bool StencilMaker::keepToLine(Stencil& stencil) const {
  if (stencil.dimension != 2) {
    return false;
  }
  std::vector<Vector>& offsets = stencil.offsets;
  const auto farthest = std::max_element(stencil.squares.begin(), stencil.squares.end());
  const Vector along = offsets[farthest - stencil.squares.begin()].normalized();
  const double limit = 8 * geometry_.rounding().arithmetic.cwiseProduct(geometry_.rounding().stretch).norm();
  if (std::any_of(offsets.begin(), offsets.end(),
                  [&](const Vector& offset) { return std::abs(along.cross(offset)[2]) > limit; })) {
    return false;
  }
  stencil.dimension = 1;
  stencil.turned = true;
  const Vector direction = stencil.axes.transpose() * along;
  stencil.axes.setZero();
  stencil.axes.row(0) = direction;
  std::for_each(offsets.begin(), offsets.end(),
                [&](Vector& offset) { offset = Vector(along.dot(offset), 0, 0); });
  return true;
}

}  // namespace natural_neighbor
