// SPDX-License-Identifier: GPL-3.0-or-later
// Chooses the image that covers the samples.
#include <algorithm>
#include <cmath>
#include <sstream>

#include "NaturalNeighbor/Error.h"
#include "NaturalNeighbor/Placement.h"
#include "options/Combinations.h"
#include "samples/Metric.h"

namespace natural_neighbor {
namespace {

/// Along the longest side: about what a view shows, in a second or so. A thin volume gets enough to show at
/// all.
constexpr double kCellsInPlane = 511, kCellsInVolume = 127, kFewestCells = 15;

void checkOptions(const Placement& placement, const ImageOptions& options) {
  Features(placement.domain).with(Feature::ResampleToImage).check();
  if (!std::isfinite(options.cellSize) || options.cellSize < 0) {
    throw Error(ErrorCode::InvalidArgument, "CellSize must be positive, or 0 to use SamplingDimensions.");
  }
  if (*std::min_element(options.dimensions.begin(), options.dimensions.end()) < 0) {
    throw Error(ErrorCode::InvalidArgument, "SamplingDimensions must be positive, or 0 to have them chosen.");
  }
  if (options.bounds) {
    const Vector size = toVector(options.bounds->upper) - toVector(options.bounds->lower);
    if (!size.allFinite() || size.minCoeff() < 0) {
      throw Error(ErrorCode::InvalidArgument,
                  "SamplingBounds must be finite, each minimum before its maximum. Mend them, or turn "
                  "UseInputBounds on.");
    }
  }
}

/// Lays the image along a box's first axes, over the box or over `bounds`, and returns its size.
Vector frameTurned(const TurnedBox& turned, int dimension, const std::optional<Box>& bounds,
                   ImageLayout& layout) {
  Eigen::Matrix3d axes;
  axes << toVector(turned.axes[0]), toVector(turned.axes[1]), toVector(turned.axes[2]);
  Eigen::AlignedBox3d extent(toVector(turned.extent.lower), toVector(turned.extent.upper));
  if (bounds) {
    const Eigen::AlignedBox3d box(toVector(bounds->lower), toVector(bounds->upper));
    extent.setEmpty();
    for (int corner = 0; corner < 8; ++corner) {
      extent.extend(axes.transpose() *
                    (box.corner(Eigen::AlignedBox3d::CornerType(corner)) - toVector(turned.origin)));
    }
  }
  extent.min().tail(3 - dimension).setZero();
  extent.max().tail(3 - dimension).setZero();
  layout.axes = turned.axes;
  layout.origin = toPoint(toVector(turned.origin) + axes * extent.min());
  return extent.sizes();
}

/// Sets the image's origin and axes, and returns its size along them.
Vector frameImage(const Placement& placement, const ImageOptions& options, ImageLayout& layout) {
  const bool line = placement.domain == Domain::Line;
  if (placement.domain == Domain::BestFitPlane ||
      (line && (toVector(placement.axes[0]).array() != 0).count() > 1)) {
    return frameTurned({placement.origin, placement.axes, placement.extent}, placement.dimension(),
                       options.bounds, layout);
  }
  if (placement.slab && !options.bounds && options.cellSize == 0 &&
      options.dimensions == std::array{0, 0, 0}) {
    return frameTurned(*placement.slab, 3, std::nullopt, layout);
  }
  Box box = options.bounds.value_or(placement.domain == Domain::LongitudeLatitude ? placement.extent
                                                                                  : placement.bounds);
  for (int axis = 0; axis < 3; ++axis) {
    if (line ? placement.axes[0][axis] == 0 : placement.planar() && placement.axes[2][axis] != 0) {
      box.upper[axis] = box.lower[axis] = options.bounds ? box.lower[axis] : placement.origin[axis];
    }
  }
  layout.origin = box.lower;
  return toVector(box.upper) - toVector(box.lower);
}

/// The number of cells along each axis, as doubles because it may be beyond any integer.
Vector countCells(const Placement& placement, const ImageOptions& options, const ImageLayout& layout,
                  const Vector& size) {
  if (options.cellSize > 0) {
    return (size.array() / options.cellSize * (1 - 1e-9)).ceil();  // covers the bounds
  }
  Vector scaled;
  double step = kInfinity;  // of the finest axis that was given
  for (int axis = 0; axis < 3; ++axis) {
    const Vector along =
        Metric{placement.axisScale, placement.axisRotation}.matrix() * toVector(layout.axes[axis]);
    scaled[axis] = size[axis] * along.stableNorm();
    if (options.dimensions[axis] > 1 && size[axis] > 0) {
      step = std::min(step, scaled[axis] / (options.dimensions[axis] - 1));
    }
  }
  const bool solid = !placement.planar() && placement.domain != Domain::Line;
  const double fewest = (solid || placement.learned) && step == kInfinity ? kFewestCells : 1;
  if (step == kInfinity) {
    step = scaled.maxCoeff() / (solid ? kCellsInVolume : kCellsInPlane);
  }
  Vector cells = Vector::Zero();
  for (int axis = 0; axis < 3; ++axis) {
    if (size[axis] > 0) {
      const int given = options.dimensions[axis];
      cells[axis] = given > 0 ? given - 1 : std::max(fewest, std::round(scaled[axis] / step));
    }
  }
  return cells;
}

}  // namespace

Grid ImageLayout::grid() const {
  Grid result;
  result.origin = origin;
  for (int axis = 0; axis < 3; ++axis) {
    result.steps[axis] = toPoint(spacing[axis] * toVector(axes[axis]));
    result.dimensions[axis] = dimensions[axis];
  }
  return result;
}

Purpose forImage(Purpose purpose, const ImageOptions& options) {
  purpose.isImage = true;
  purpose.takesSurface = false;
  if (options.bounds) {
    constexpr double kSteps = 128;
    Grid& grid = purpose.grids.emplace_back();
    grid.origin = options.bounds->lower;
    for (int axis = 0; axis < 3; ++axis) {
      const double size = options.bounds->upper[axis] - options.bounds->lower[axis];
      const bool flat = !(size > 0) || (options.dimensions[axis] == 1 && options.cellSize == 0);
      grid.steps[axis][axis] = flat ? 0 : size / kSteps;
      grid.dimensions[axis] = flat ? 1 : 1 + static_cast<std::size_t>(kSteps);
    }
  }
  return purpose;
}

ImageLayout layOutImage(const Placement& placement, const ImageOptions& options) {
  checkOptions(placement, options);
  ImageLayout layout;
  const Vector size = frameImage(placement, options, layout);
  const Vector cells = countCells(placement, options, layout, size);
  const Vector points = cells.array() + 1;
  if (!(points.maxCoeff() <= std::numeric_limits<int>::max() && points.prod() <= 0x1p50)) {
    std::ostringstream message;
    message << "An image of " << points[0] << " x " << points[1] << " x " << points[2]
            << " points is larger than memory. Raise CellSize, or lower SamplingDimensions.";
    throw Error(ErrorCode::TooLarge, message.str());
  }
  double finest = kInfinity;
  for (int axis = 0; axis < 3; ++axis) {
    layout.dimensions[axis] = static_cast<int>(points[axis]);
    if (cells[axis] > 0) {
      layout.spacing[axis] = size[axis] / cells[axis];
      finest = std::min(finest, layout.spacing[axis]);
    }
  }
  for (int axis = 0; axis < 3; ++axis) {
    if (options.cellSize > 0) {
      layout.spacing[axis] = options.cellSize;
    } else if (cells[axis] == 0 && finest < kInfinity) {
      layout.spacing[axis] = finest;
    }
  }
  return layout;
}

}  // namespace natural_neighbor
