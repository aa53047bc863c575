// SPDX-License-Identifier: GPL-3.0-or-later
#include "rim/Rim.h"

#include <algorithm>
#include <cmath>

#include "gradients/Monomials.h"
#include "support/SpatialSort.h"

namespace natural_neighbor {
namespace {

double squared(double number) {
  return number * number;
}

/// `distance` up to `start`, and then ever less, until it is `more` beyond that.
double levelled(double distance, double start, double more) {
  return distance <= start ? distance : start + more * std::tanh((distance - start) / more);
}

/// How far a site's value changes on the way to another.
struct Change {
  Vector offset;
  double value;
};

/// Beside a track, derivatives may hold for only a short way. Each order is kept as far as it foretells the
/// changes better than the value alone does.
Derivatives trusted(const Derivatives& derivatives, const std::vector<Change>& changes, double range) {
  // Along a level, changes and misses are both rounding. This share of the slope is well above that of
  // floats. It counts only up to the values' range, or a wild slope would vouch for itself.
  constexpr double kLevel = 1e-4;
  std::array<double, 3> misses{};
  double way = 0;
  for (const Change& change : changes) {
    way += change.offset.norm();
    const double linear = change.value - derivatives.gradient.dot(change.offset);
    misses[0] += std::abs(change.value);
    misses[1] += std::abs(linear);
    misses[2] += std::abs(linear - change.offset.dot(derivatives.hessian * change.offset) / 2);
  }
  misses[0] = std::max(misses[0], kLevel * std::min(derivatives.gradient.norm() * way, range));
  const auto trust = [&](int order) {
    return misses[order] > 0 ? 1 / (1 + squared(squared(2 * misses[order] / misses[0]))) : 1;
  };
  return {std::max(trust(1), trust(2)) * derivatives.gradient, trust(2) * derivatives.hessian};
}

}  // namespace

Rim::Rim(Triangulation real, const Periods& periods, const Runner& runner, std::vector<GhostCube>* cubes)
    : triangulation_(real) {
  std::visit([&](auto* each) { surround(*each, periods, runner, cubes); }, real);
}

template <int D>
void Rim::surround(const Triangulated<D>& real, const Periods& periods, const Runner& runner,
                   std::vector<GhostCube>* cubes) {
  // A ghost's neighbors lie within about two of its spacings, and a fit looks four rings further.
  constexpr double kMargin = 6;
  real_ = &real;
  realCount_ = real.sites().size();
  ghosts_ = placeGhosts(real, runner.part(0, 0.2), cubes);
  ghosts_.erase(std::remove_if(ghosts_.begin(), ghosts_.end(),
                               [&](const Ghost& ghost) { return !periods.inWindow(ghost.position); }),
                ghosts_.end());
  if (real.sites().weighted()) {
    keepSamplesVisible(real, ghosts_);
  }
  LargeArray<IndexedPoint> placed;
  for (std::size_t index = 0; index < ghosts_.size(); ++index) {
    const Ghost& ghost = ghosts_[index];
    const Vector place = periods.placeOf(ghost.position);
    const double margin = kMargin * std::max(ghost.spacing, (ghost.position - ghost.foot).norm());
    Periods::forEachOf(periods.stepsBetween({place, place}, periods.window(margin * periods.reach())),
                       [&](const Vector& steps) {
                         placed.push_back({ghost.position + periods.shiftOf(steps), index});
                       });
  }
  if (periods.any() && !placed.empty()) {
    sortInSpace(placed, D, runner.part(0.2, 0.2));
  }
  Sites sites = real.sites();
  for (const IndexedPoint& point : placed) {
    ghostAt_.push_back(static_cast<Index>(point.index));
    sites.positions.push_back(point.position);
    sites.weights.insert(sites.weights.end(), real.sites().weighted() ? 1 : 0, ghosts_[point.index].weight);
  }
  auto wider = std::make_unique<Triangulated<D>>(std::move(sites), real.rounding(), runner.part(0.2, 0.95));

  const Mesh<D>& mesh = wider->mesh();
  // A heavy query reaches spheres that a light one does not.
  const std::vector<double>& weights = real.sites().weights;
  const double heaviest = weights.empty() ? 0 : *std::max_element(weights.begin(), weights.end());
  const auto reachInside = [&](std::size_t begin, std::size_t end, std::vector<Index>& found) {
    for (const Cell<D>* cell = &mesh.cells[begin]; cell != mesh.cells.data() + end; ++cell) {
      bool reaches = !isGhost(cell->vertex[0]);
      if (!reaches) {
        const Ghost& ghost = ghostAt(cell->vertex[0]);
        const Vector centre = mesh.position(cell->vertex[0]) + cell->centreOffset();
        const double reach =
            std::sqrt(cell->centreOffset().squaredNorm() + heaviest - mesh.sites->weight(cell->vertex[0])) +
            0.1 * ghost.spacing;
        // All of the hull lies behind the plane through a ghost's foot, but for rounding.
        if (!((ghost.position - ghost.foot).normalized().dot(centre - ghost.foot) > 1.01 * reach)) {
          const HullPoint<D> closest = *real.hull().closest(centre, kInfinity);
          reaches = closest.offset.norm() < reach || liesInside(real.hull(), closest);
        }
      }
      std::copy_if(cell->vertex.begin(), cell->vertex.end(), std::back_inserter(found),
                   [&](Index site) { return reaches && isGhost(site); });
    }
  };
  for (const Index site : runner.part(0.95, 1).collect<Index>(mesh.cells.size(), 2048, reachInside)) {
    ghosts_[ghostAt_[site - real.sites().size()]].neighborsInside = true;
  }
  wider_ = std::move(wider);
}

void Rim::extend(Index site, const std::vector<Column>& columns, const RowsOf& rowsOf,
                 const std::function<bool(Index)>& gone, double* values, double* derivatives) const {
  const Ghost& ghost = ghostAt(site);
  const int dimension = real_->dimension();
  const double distance = (ghost.position - ghost.foot).norm(), h = ghost.spacing;
  const Vector outwards = (ghost.position - ghost.foot) / distance;
  // Curvature is less sure than slope, and is followed less far.
  const double sloped = ghost.neighborsInside ? distance : levelled(distance, 2 * h, 2 * h);
  const double curved = ghost.neighborsInside ? distance : levelled(distance, 1.5 * h, 0.5 * h);

  std::vector<Index> witnesses;
  std::vector<double> witnessed;
  for (const Index witness : ghost.witnesses) {
    if (!gone(witness)) {
      witnesses.push_back(witness);
      std::copy_n(rowsOf(witness).first, columns.size(), std::back_inserter(witnessed));
    }
  }
  std::vector<Change> changes(witnesses.size());
  std::vector<Derivatives> means(columns.size());
  std::fill_n(values, columns.size(), 0);
  double total = 0;
  for (const Index source : ghost.sources) {
    if (source == kNone || gone(source)) {
      continue;
    }
    const Vector toFoot = ghost.foot - real_->sites().positions[source];
    const Vector far = toFoot + sloped * outwards, near = toFoot + curved * outwards;
    const double closeness = h * h / near.squaredNorm(), weight = closeness * squared(closeness);
    auto [own, packed] = rowsOf(source);
    for (std::size_t column = 0; column < columns.size(); ++column) {
      Derivatives at;
      packed = unpack(packed, dimension, at);
      if (columns[column].categorical) {
        values[column] = total == 0 ? own[column] : values[column];
        continue;
      }
      for (std::size_t i = 0; i < changes.size(); ++i) {
        changes[i] = {real_->sites().positions[witnesses[i]] - real_->sites().positions[source],
                      witnessed[i * columns.size() + column] - own[column]};
      }
      at = trusted(at, changes, columns[column].highest - columns[column].lowest);
      values[column] += weight * (own[column] + at.gradient.dot(far) + near.dot(at.hessian * near) / 2);
      means[column].gradient += weight * (at.gradient + at.hessian * near);
      means[column].hessian += weight * at.hessian;
    }
    total += weight;
  }
  const double rest = std::max(0.0, sloped - 2 * h) / (2 * h),
               outwardShare = ghost.neighborsInside ? 1 : 1 - rest * rest;
  for (std::size_t column = 0; column < columns.size(); ++column) {
    values[column] /= columns[column].categorical ? 1 : total;
    const Vector slope = means[column].gradient / total, across = slope.dot(outwards) * outwards;
    const Derivatives levelling{outwardShare * across + sloped / distance * (slope - across),
                                means[column].hessian * (ghost.neighborsInside ? 1 / total : 0)};
    derivatives = pack(levelling, dimension, true, derivatives);
  }
}

}  // namespace natural_neighbor
