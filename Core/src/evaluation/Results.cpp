// SPDX-License-Identifier: GPL-3.0-or-later
#include "evaluation/Results.h"

#include <algorithm>
#include <cmath>

#include "queries/Store.h"

namespace natural_neighbor {
namespace {

/// Puts the angle's value, slopes and error in place of its cosine's. The last two may be null.
void decodeAngles(const Component& angle, LaneMask lanes, int dimension, bool asFloats, LaneValues* values,
                  LaneValues* slopes, LaneValues* errors) {
  forEachLane(lanes, [&](int lane) {
    const std::array<double, 2> vector{values[0][lane], values[1][lane]},
        rates = angle.ratesOfValue(vector.data());
    const double value = angle.decode(vector.data());
    values[0][lane] = asFloats && static_cast<float>(value) >= angle.turn ? 0 : value;
    for (int axis = 0; slopes && axis < dimension; ++axis) {
      slopes[axis][lane] = rates[0] * slopes[axis][lane] + rates[1] * slopes[dimension + axis][lane];
    }
    if (errors) {
      const double error = std::hypot(rates[0] * errors[0][lane], rates[1] * errors[1][lane]);
      errors[0][lane] = rates == std::array{0.0, 0.0} ? angle.turn / 2 : std::min(error, angle.turn / 2);
    }
  });
}

/// Where a value is cut off, its slopes are 0. One that passes the range only by rounding keeps them.
void keepInRange(const Component& component, LaneMask lanes, int dimension, LaneValues& values,
                 LaneValues* slopes) {
  constexpr double kRounding = 1e-9;  // of the range
  const Range& range = component.range;
  forEachLane(lanes, [&](int lane) {
    const double kept = component.bound(values[lane], range);
    for (int axis = 0; slopes && std::abs(kept - values[lane]) > kRounding * (range.highest - range.lowest) &&
                       axis < dimension;
         ++axis) {
      slopes[axis][lane] = 0;
    }
    values[lane] = kept;
  });
}

void storeGradients(const Setup& setup, const PlacedBatch& placed, const LaneValues* slopes, LaneMask valid,
                    const Component& component, const OutputView& view) {
  const Frame& frame = setup.model->frame();
  const int dimension = frame.dimension();
  std::array<LaneValues, 3> world{};
  for (int axis = 0; axis < 3 && !frame.degrees(); ++axis) {
    for (int own = 0; own < dimension; ++own) {
      const double factor = frame.matrix()(own, axis);
      for (int lane = 0; lane < kBatchSize; ++lane) {
        world[axis][lane] += factor * slopes[own][lane];
      }
    }
  }
  forEachLane(frame.degrees() ? valid : 0, [&](int lane) {
    const Vector turned = frame.jacobianAt(placed.batch.at(lane)).transpose() *
                          Vector(slopes[0][lane], slopes[1][lane], slopes[2][lane]);
    for (int axis = 0; axis < 3; ++axis) {
      world[axis][lane] = turned[axis];
    }
  });
  for (int axis = 0; axis < 3; ++axis) {
    storeLanes(placed, world[axis], valid, setup.options.nullValue, view, 3 * component.index + axis,
               3 * component.count);
  }
}

}  // namespace

void storeResults(const Setup& setup, const PlacedBatch& placed, const Found& found, const Output& output) {
  const ValueTable& table = setup.group->table;
  const int dimension = setup.data.dimension;
  for (const Component& component : table.components) {
    const OutputView& view = output.fields[component.field];
    LaneValues* values = found.values + component.column;
    LaneValues* slopes =
        setup.data.slopes ? found.values + table.width() + component.column * dimension : nullptr;
    LaneValues* errors = found.errors ? found.errors + component.column : nullptr;
    if (component.turn != 0) {
      decodeAngles(component, found.valid, dimension, view.floats != nullptr, values, slopes, errors);
    }
    if (setup.options.keepInRange) {
      keepInRange(component, found.valid, dimension, *values, slopes);
    }
    const double null = component.categorical ? kNaN : setup.options.nullValue;
    storeLanes(placed, *values, found.valid, null, view, component.index, component.count);
    if (slopes) {
      storeGradients(setup, placed, slopes, component.categorical ? 0 : found.valid, component,
                     output.gradients[component.field]);
    }
    if (errors) {
      storeLanes(placed, *errors, found.valid & found.withErrors, null, output.errors[component.field],
                 component.index, component.count);
    }
  }
}

}  // namespace natural_neighbor
