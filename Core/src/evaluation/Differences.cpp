// SPDX-License-Identifier: GPL-3.0-or-later
#include "evaluation/Differences.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "samples/AffineHull.h"

namespace natural_neighbor {
namespace {

/// Of the spacing. The errors of rounding and of curvature are then both far below the interpolant's own.
constexpr double kStep = 1e-5;
/// A step is at least this many roundings, so that it is not taken for the query itself or for the hull.
constexpr double kLeastStep = 32;
/// A difference that is this many times the one on the other side has a jump in it.
constexpr double kJump = 100;
/// A simplex that is this many times as long as thick magnifies errors across it too much.
constexpr double kSliver = 30;

Setup withoutExtrapolation(Setup setup) {
  // Ghosts carry a smooth extrapolation on across the hull.
  if (!setup.rim || setup.rules.extrapolation != Extrapolation::Smooth) {
    setup.rules.extrapolation = Extrapolation::None;
  }
  return setup;
}

/// A step must neither be taken back onto the hull, nor out of the region.
Setup forSteps(Setup setup) {
  setup.data.slopes = false;
  setup.region = nullptr;
  setup.withPackets = true;
  setup.rules.rounding = setup.geometry->rounding().arithmetic;
  return setup;
}

/// On a surface, the widest triangle of the nearest sites.
std::vector<Vector> simplexNear(const Geometry& geometry, const Vector& query) {
  constexpr std::size_t kNearest = 8;
  const std::vector<Vector>& positions = geometry.sites().positions;
  const auto nearest = geometry.tree().nearest(
      query, kNearest, [&](Index site) { return (positions[site] - query).squaredNorm(); });
  const AffineHull hull = affineHull(
      nearest.size(), [&](std::size_t i) { return positions[nearest[i].second]; }, Vector::Zero());
  return {hull.spanning.begin() + 1, hull.spanning.end()};
}

}  // namespace

Differences::Differences(const Setup& setup)
    : setup_(setup),
      width_(setup.data.columns->size()),
      dimension_(setup.model->placement().dimension()),
      evaluators_{GroupEvaluator(forSteps(withoutExtrapolation(setup))), GroupEvaluator(forSteps(setup))},
      solvers_{withoutExtrapolation(setup).newSolver(), setup.newSolver()} {
  values_.fill(std::vector<LaneValues>(width_));
}

void Differences::restart() {
  for (const Side side : {Inside, Outside}) {
    evaluators_[side].restart();
    solvers_[side]->restart();
  }
}

LaneMask Differences::valuesAt(Side side, const Batch& batch, LaneMask lanes, LaneValues* values) {
  const LaneMask valid = evaluators_[side].values(batch, lanes, values);
  return side == Inside && !(setup_.rim && setup_.rules.extrapolation == Extrapolation::Smooth)
             ? valid & ~evaluators_[side].projected()
             : valid;
}

/// The directions of the steps, as columns.
Eigen::Matrix3d Differences::axesAt(int lane) const {
  const Vector& normal = around_.normal[lane];
  Eigen::Matrix3d axes = Eigen::Matrix3d::Identity();
  if (!normal.isZero(0)) {
    axes << normal.unitOrthogonal(), normal.cross(normal.unitOrthogonal()), normal;
  }
  axes.rightCols(3 - dimension_).setZero();
  return axes;
}

LaneMask Differences::byCentralSteps(Side side, LaneMask lanes, const LaneValues* middle,
                                     LaneValues* slopes) {
  const LaneMask asked = lanes;
  const int dimension = setup_.data.dimension;
  for (int direction = 0; direction < dimension_ && lanes != 0; ++direction) {
    for (const int end : {0, 1}) {
      forEachLane(lanes, [&](int lane) {
        corners_[end].set(
            lane, setup_.model->frame().settle(around_.at(lane) +
                                               (2 * end - 1) * step_[lane] * axesAt(lane).col(direction)));
      });
      lanes = valuesAt(side, corners_[end], lanes, values_[end].data());
    }
    forEachLane(lanes, [&](int lane) {
      const Vector along = axesAt(lane).col(direction);
      const double back = along.dot(around_.at(lane) - corners_[0].at(lane)),
                   forth = along.dot(corners_[1].at(lane) - around_.at(lane));
      for (std::size_t column = 0; column < width_; ++column) {
        const double before = middle[column][lane] - values_[0][column][lane],
                     after = values_[1][column][lane] - middle[column][lane];
        const double slope = std::abs(after) > kJump * std::abs(before) ? before / back
                             : std::abs(before) > kJump * std::abs(after)
                                 ? after / forth
                                 : (values_[1][column][lane] - values_[0][column][lane]) / (back + forth);
        for (int axis = 0; axis < dimension; ++axis) {
          double& sum = slopes[column * dimension + axis][lane];
          sum = (direction == 0 ? 0 : sum) + slope * along[axis];
        }
      }
    });
  }
  return asked & ~lanes;
}

LaneMask Differences::trySimplices(Side side, LaneMask lanes, const LaneValues* own, LaneValues* slopes) {
  for (int corner = 0; corner <= dimension_; ++corner) {
    lanes = valuesAt(side, corners_[corner], lanes, values_[corner].data());
  }
  const std::vector<Column>& columns = setup_.group->table.columns;
  forEachLane(lanes, [&](int lane) {
    const Eigen::Matrix3d axes = axesAt(lane);
    Eigen::Matrix3d edges = Eigen::Matrix3d::Identity();
    for (int i = 0; i < dimension_; ++i) {
      edges.row(i) = axes.transpose() * (corners_[i + 1].at(lane) - corners_[0].at(lane));
    }
    const Eigen::Matrix3d toSlope = axes * edges.inverse();
    double change = toSlope.allFinite() ? 0 : kInfinity;
    for (std::size_t column = 0; column < width_; ++column) {
      const double span = columns[column].span;
      for (int corner = 0; corner <= dimension_ && span > 0 && !columns[column].categorical; ++corner) {
        change += std::abs(values_[corner][column][lane] - own[column][lane]) / span;
      }
    }
    lanes &= change < kInfinity ? ~LaneMask{0} : ~laneBit(lane);
    for (std::size_t column = 0; column < width_ && change < leastChange_[lane]; ++column) {
      Vector changes = Vector::Zero();
      for (int i = 0; i < dimension_; ++i) {
        changes[i] = values_[i + 1][column][lane] - values_[0][column][lane];
      }
      for (int axis = 0; axis < setup_.data.dimension; ++axis) {
        slopes[column * setup_.data.dimension + axis][lane] = toSlope.row(axis).dot(changes);
      }
    }
    leastChange_[lane] = std::min(leastChange_[lane], change);
  });
  return lanes;
}

/// Shrinks the middle of a simplex of the domain towards the query.
LaneMask Differences::byDomainsSimplex(LaneMask lanes, bool takesSlivers, const LaneValues* own,
                                       LaneValues* slopes) {
  const Geometry& geometry = *setup_.geometry;
  std::array<std::array<Vector, 4>, kBatchSize> ways;
  std::array<double, kBatchSize> shares{};
  LaneMask open = 0;
  forEachLane(lanes, [&](int lane) {
    const Vector query = around_.at(lane);
    const std::vector<Vector> simplex = setup_.model->placement().domain == Domain::Surface
                                            ? simplexNear(geometry, query)
                                            : geometry.simplexSeenFrom(query);
    if (static_cast<int>(simplex.size()) <= dimension_) {
      return;
    }
    const Eigen::Matrix3d axes = axesAt(lane);
    const Vector middle =
        std::accumulate(simplex.begin(), simplex.begin() + dimension_ + 1, Vector(Vector::Zero())) /
        (dimension_ + 1);
    Eigen::Matrix3d edges = Eigen::Matrix3d::Identity();
    double farthest = 0;
    for (int corner = 0; corner <= dimension_; ++corner) {
      ways[lane][corner] = axes * (axes.transpose() * ((simplex[corner] + middle) / 2 - query));
      farthest = std::max(farthest, ways[lane][corner].norm());
      if (corner > 0) {
        edges.col(corner - 1) = axes.transpose() * (ways[lane][corner] - ways[lane][0]);
      }
    }
    // Even across a thin simplex, the corners must be more than rounding apart.
    const double blur =
        ((edges.inverse() * axes.transpose()).cwiseAbs() * geometry.rounding().arithmetic).sum();
    shares[lane] = std::min(1.0, std::max(step_[lane] / farthest, 8 * kLeastStep * blur));
    const bool sliver = farthest * (edges.inverse() * axes.transpose()).norm() > kSliver;
    open |= std::isfinite(blur) && (takesSlivers || !sliver) ? laneBit(lane) : 0;
  });
  // A hull that is flat only to within its stored rounding may need a longer way in.
  for (double factor = 1; open != 0 && factor < 1 / kStep; factor *= 10) {
    forEachLane(open, [&](int lane) {
      for (int corner = 0; corner <= dimension_; ++corner) {
        corners_[corner].set(
            lane, setup_.model->frame().settle(around_.at(lane) +
                                               std::min(1.0, factor * shares[lane]) * ways[lane][corner]));
      }
    });
    const LaneMask found = trySimplices(Inside, open, own, slopes);
    open &= ~found;
    lanes &= ~found;
  }
  return lanes;
}

/// Tries simplices in many directions. Those on the query's own side of a jump differ least from its value.
LaneMask Differences::byCalmestSimplex(Side side, LaneMask lanes, const LaneValues* own, LaneValues* slopes) {
  constexpr double kAway = 8;  // in steps
  const Vector most = dimension_ == 1 ? Vector(1, 0, 0) : dimension_ == 2 ? Vector(2, 2, 0) : Vector(1, 1, 1);
  LaneMask found = 0;
  Periods::forEachOf({-most, most}, [&](const Vector& direction) {
    if (lanes == 0 || direction.isZero(0)) {
      return;
    }
    forEachLane(lanes, [&](int lane) {
      for (int corner = 0; corner <= dimension_; ++corner) {
        const Vector steps = kAway * direction.normalized() +
                             (corner == 0 ? Vector(Vector::Zero()) : Vector::Unit(corner - 1));
        corners_[corner].set(
            lane, setup_.model->frame().settle(around_.at(lane) + step_[lane] * axesAt(lane) * steps));
      }
    });
    found |= trySimplices(side, lanes, own, slopes);
  });
  return lanes & ~found;
}

/// Moves the lanes that are on the hull but for rounding onto it, and those past it clear of it.
LaneMask Differences::findOutside(const Batch& batch, LaneMask lanes) {
  LaneMask outside = 0;
  forEachLane(lanes, [&](int lane) {
    solvers_[Inside]->solve(batch.at(lane), batch.normal[lane], coordinates_);
    Vector way = -coordinates_.beyond;
    if (coordinates_.terms.empty()) {
      outside |= laneBit(lane);
      solvers_[Outside]->solve(batch.at(lane), batch.normal[lane], coordinates_);
      way = std::max(0.0, 2 * step_[lane] - coordinates_.beyond.norm()) * coordinates_.beyond.normalized();
    }
    around_.set(lane, setup_.model->frame().settle(batch.at(lane) + way));
  });
  return outside;
}

void Differences::find(const Batch& batch, LaneMask lanes, const LaneValues* values, LaneValues* slopes) {
  const Geometry& geometry = *setup_.geometry;
  const auto setAll = [&](LaneMask some, double number) {
    for (std::size_t entry = 0; entry < width_ * setup_.data.dimension; ++entry) {
      forEachLane(some, [&](int lane) { slopes[entry][lane] = number; });
    }
  };
  if (lanes == 0 || setup_.options.method == Method::Nearest) {
    setAll(lanes, 0);
    return;
  }
  around_ = batch;
  LaneMask walled = 0;
  forEachLane(lanes, [&](int lane) {
    const Vector query = batch.at(lane);
    const auto nearest = geometry.tree().nearest(
        query, 2, [&](Index site) { return (geometry.sites().positions[site] - query).squaredNorm(); });
    const double spacing = std::sqrt(nearest.back().first), rounding = geometry.rounding().arithmetic.norm();
    // Between twins that share of the spacing would be mostly rounding. The root makes both errors equal.
    step_[lane] = std::max({kStep * spacing, std::sqrt(spacing * rounding), kLeastStep * rounding, kEpsilon});
    around_.normal[lane] =
        setup_.model->frame().spherical() ? query : evaluators_[Inside].normalAt(batch, lane);
    walled |= geometry.nearWall(query, 4 * step_[lane]) ? laneBit(lane) : 0;
  });
  std::fill_n(corners_.begin(), dimension_ + 1, around_);
  leastChange_.fill(kInfinity);

  const LaneMask left = walled | byCentralSteps(Inside, lanes & ~walled, values, slopes);
  LaneMask outside = findOutside(batch, left);
  // Without walls the simplex is as thick as the hull allows. A triangle at a wall may be a mere sliver of
  // it.
  LaneMask lost = byDomainsSimplex(left & ~outside, !setup_.group->siteSet->walled, values, slopes);
  lost = byDomainsSimplex(byCalmestSimplex(Inside, lost, values, slopes), true, values, slopes);
  if (setup_.rules.extrapolation == Extrapolation::Nearest ||
      setup_.model->placement().domain == Domain::Surface) {
    setAll(std::exchange(outside, 0), 0);
  }
  const LaneMask clear = valuesAt(Outside, around_, outside & ~walled, values_[2].data());
  lost |= (outside & ~clear) | byCentralSteps(Outside, clear, values_[2].data(), slopes);
  setAll(byCalmestSimplex(Outside, lost, values, slopes), kNaN);  // no other point near it is valid
}

}  // namespace natural_neighbor
