// SPDX-License-Identifier: GPL-3.0-or-later
#include "evaluation/Differences.h"

#include <algorithm>
#include <cmath>

namespace natural_neighbor {
namespace {

/// A step must neither be taken back onto the hull, nor out of reach.
Setup forSteps(Setup setup) {
  setup.data.slopes = false;
  setup.options.maximumDistance = 0;
  setup.rules.rounding = setup.geometry->rounding().arithmetic;
  return setup;
}

}  // namespace

Differences::Differences(const Setup& setup)
    : setup_(setup), width_(setup.data.columns->size()), evaluator_(forSteps(setup), true) {
  values_.fill(std::vector<LaneValues>(width_));
  const std::vector<Vector>& positions = setup.geometry->sites().positions;
  const std::size_t count = std::min<std::size_t>(positions.size(), 256);
  for (std::size_t i = 0; i < count; ++i) {
    middle_ += positions[i * positions.size() / count] / static_cast<double>(count);
  }
}

Vector Differences::directionAt(int direction, int lane) const {
  const Vector& normal = around_.normal[lane];
  if (normal.isZero(0)) {
    return Vector::Unit(direction);
  }
  return direction == 0 ? normal.unitOrthogonal() : normal.cross(normal.unitOrthogonal());
}

/// Returns the lanes that are valid on both sides.
LaneMask Differences::addAlong(int direction, LaneMask lanes, LaneValues* slopes) {
  std::array<double, kBatchSize> span{};
  for (const int side : {0, 1}) {
    forEachLane(lanes, [&](int lane) {
      const Vector along = directionAt(direction, lane);
      shifted_.set(lane, setup_.model->frame.settle(around_.at(lane) + (2 * side - 1) * step_[lane] * along));
      span[lane] += (2 * side - 1) * along.dot(shifted_.at(lane) - around_.at(lane));
    });
    lanes = evaluator_.values(shifted_, lanes, values_[side].data());
  }
  const int dimension = setup_.data.dimension;
  forEachLane(lanes, [&](int lane) {
    const Vector along = directionAt(direction, lane) / span[lane];
    for (std::size_t entry = 0; entry < width_ * dimension; ++entry) {
      slopes[entry][lane] += (values_[1][entry / dimension][lane] - values_[0][entry / dimension][lane]) *
                             along[entry % dimension];
    }
  });
  return lanes;
}

void Differences::find(const Batch& batch, LaneMask lanes, LaneValues* slopes) {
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
  forEachLane(lanes, [&](int lane) {
    const Vector query = batch.at(lane);
    const auto nearest = geometry.tree().nearest(
        query, 2, [&](Index site) { return (geometry.sites().positions[site] - query).squaredNorm(); });
    step_[lane] =
        std::max(1e-5 * std::sqrt(nearest.back().first), 32 * geometry.rounding().arithmetic.norm());
    around_.normal[lane] = setup_.model->frame.spherical() ? query : evaluator_.normalAt(batch, lane);
  });
  shifted_ = around_;
  // On the hull one side is invalid, so the difference is taken a little way in.
  for (double inwards = 3; lanes != 0 && inwards < 1e6; inwards *= 10) {
    setAll(lanes, 0);
    LaneMask found = lanes;
    for (int direction = 0; direction < setup_.model->placement.dimension(); ++direction) {
      found = addAlong(direction, found, slopes);
    }
    lanes &= ~found;
    forEachLane(lanes, [&](int lane) {
      const Vector towards = middle_ - batch.at(lane), &normal = around_.normal[lane];
      around_.set(lane, setup_.model->frame.settle(
                            batch.at(lane) +
                            inwards * step_[lane] * (towards - towards.dot(normal) * normal).normalized()));
    });
  }
  setAll(lanes, kNaN);
}

}  // namespace natural_neighbor
