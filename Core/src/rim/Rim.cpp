// SPDX-License-Identifier: GPL-3.0-or-later
#include "rim/Rim.h"

#include <algorithm>
#include <cmath>

#include "gradients/Monomials.h"
#include "rim/GhostSpline.h"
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

struct Series {
  Derivatives derivatives;
  double doubt;  ///< near 0 where it is as good as exact, and else near 1
};

/// Beside a track, derivatives may hold for only a short way. Each order is kept as far as it foretells the
/// changes better than the value alone does.
Series trusted(const Derivatives& derivatives, const std::vector<Change>& changes, double range) {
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
  constexpr double kDoubtful = 0.05;  // of the changes: a series that misses more does worse than a spline
  const double miss = misses[2] > 0 ? squared(squared(kDoubtful * misses[0] / misses[2])) : kInfinity;
  return {{std::max(trust(1), trust(2)) * derivatives.gradient, trust(2) * derivatives.hessian},
          1 / (1 + miss)};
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
  for (const Cell<D>& cell : mesh.cells) {
    for (const Index site : cell.vertex) {
      if (isGhost(site) && ghostAt(site).neighborsInside) {
        const Ghost& ghost = ghostAt(site);
        reachOfTwins_ =
            std::max(reachOfTwins_, (ghost.position - ghost.foot).norm() + 2 * cell.centreOffset().norm());
      }
    }
  }
  wider_ = std::move(wider);
}

void Rim::handToTwins(double distance, Coordinates& coordinates) const {
  // Of a ghost's own distance. A shorter way bends the result more, and gains under 1% in error.
  constexpr double kHandedOver = 0.5;
  for (std::size_t i = 0, count = coordinates.terms.size(); i < count && distance > 0; ++i) {
    const Term term = coordinates.terms[i];
    if (!isGhost(term.site) || !ghostAt(term.site).neighborsInside) {
      continue;
    }
    const Ghost& ghost = ghostAt(term.site);
    const double way = distance / (kHandedOver * (ghost.position - ghost.foot).norm());
    const double share = way < 1 ? way * way * way * (10 - 15 * way + 6 * way * way) : 1;
    const auto twin = static_cast<Index>(term.site + ghostAt_.size());
    if (share >= 1) {
      coordinates.terms[i].site = twin;
    } else if (share * term.weight > 0) {
      coordinates.terms[i].weight *= 1 - share;
      coordinates.terms.push_back({twin, share * term.weight});
    }
  }
}

std::vector<Index> Rim::supportOf(const Ghost& ghost, const std::function<bool(Index)>& gone) const {
  const Vector from = offTheFoot(ghost);
  const auto squareTo = [&](Index site) {
    return real_->hidden(site) || gone(site) ? kInfinity
                                             : (real_->sites().positions[site] - from).squaredNorm();
  };
  std::vector<Index> support;
  for (const auto& [square, site] :
       real_->tree().nearest(from, GhostSpline::countIn(real_->dimension()), squareTo)) {
    support.insert(support.end(), square < kInfinity ? 1 : 0, site);
  }
  return support;
}

void Rim::extend(Index site, const std::vector<Column>& columns, const RowsOf& rowsOf,
                 const std::function<bool(Index)>& gone, bool outside, double* values,
                 double* derivatives) const {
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
  std::vector<double> doubts(columns.size());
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
      const Series series = trusted(at, changes, columns[column].highest - columns[column].lowest);
      at = series.derivatives;
      doubts[column] += weight * series.doubt;
      values[column] += weight * (own[column] + at.gradient.dot(far) + near.dot(at.hessian * near) / 2);
      means[column].gradient += weight * (at.gradient + at.hessian * near);
      means[column].hessian += weight * at.hessian;
    }
    total += weight;
  }
  if (outside && (isTwin(site) || !ghost.neighborsInside)) {
    const std::vector<Index> support = supportOf(ghost, gone);
    std::vector<Vector> offsets;
    std::vector<double> rows, own(support.size());
    for (const Index each : support) {
      offsets.emplace_back((real_->sites().positions[each] - ghost.foot) / h);
      std::copy_n(rowsOf(each).first, columns.size(), std::back_inserter(rows));
    }
    const GhostSpline spline(std::move(offsets), dimension);
    for (std::size_t column = 0; column < columns.size(); ++column) {
      for (std::size_t i = 0; i < own.size(); ++i) {
        own[i] = rows[i * columns.size() + column];
      }
      const GhostSpline::Result found = spline.at(sloped / h * outwards, own);
      if (const double share = doubts[column] / total * found.trust; share > 0) {
        values[column] += share * (total * found.value - values[column]);
        means[column].gradient += share * (total / h * found.derivatives.gradient - means[column].gradient);
        means[column].hessian += share * (total / h / h * found.derivatives.hessian - means[column].hessian);
      }
    }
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
