// SPDX-License-Identifier: GPL-3.0-or-later
// Chooses the image that covers the samples.
#include <algorithm>
#include <cmath>
#include <sstream>

#include "NaturalNeighbor/Error.h"
#include "NaturalNeighbor/Placement.h"
#include "support/Types.h"

namespace natural_neighbor {
namespace {

void checkOptions(const Placement& placement, const ImageOptions& options) {
  if (placement.domain == Domain::Surface) {
    throw Error(ErrorCode::Unsupported,
                "The Surface domain has no image. Resample onto a mesh of the surface.");
  }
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

/// Sets the image's origin and axes, and returns its size along them.
Vector frameImage(const Placement& placement, const ImageOptions& options, ImageLayout& layout) {
  if (placement.domain != Domain::BestFitPlane) {
    Box box = options.bounds.value_or(placement.bounds);
    for (int axis = 0; axis < 3; ++axis) {
      if (placement.planar() && placement.axes[2][axis] != 0) {
        box.upper[axis] = box.lower[axis] = options.bounds ? box.lower[axis] : placement.origin[axis];
      }
    }
    layout.origin = box.lower;
    return toVector(box.upper) - toVector(box.lower);
  }
  const Vector first = toVector(placement.axes[0]), second = toVector(placement.axes[1]);
  Eigen::AlignedBox2d extent(toVector(placement.extent.lower).head<2>(),
                             toVector(placement.extent.upper).head<2>());
  if (options.bounds) {
    const Eigen::AlignedBox3d box(toVector(options.bounds->lower), toVector(options.bounds->upper));
    extent.setEmpty();
    for (int corner = 0; corner < 8; ++corner) {
      const Vector offset = box.corner(Eigen::AlignedBox3d::CornerType(corner)) - toVector(placement.origin);
      extent.extend(Eigen::Vector2d(first.dot(offset), second.dot(offset)));
    }
  }
  layout.axes = placement.axes;
  layout.origin = toPoint(toVector(placement.origin) + extent.min()[0] * first + extent.min()[1] * second);
  return {extent.sizes()[0], extent.sizes()[1], 0};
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
    scaled[axis] =
        size[axis] * toVector(placement.axisScale).cwiseProduct(toVector(layout.axes[axis])).stableNorm();
    if (options.dimensions[axis] > 1 && size[axis] > 0) {
      step = std::min(step, scaled[axis] / (options.dimensions[axis] - 1));
    }
  }
  if (step == kInfinity) {
    step = scaled.maxCoeff() / (placement.planar() ? 511 : 127);
  }
  Vector cells = Vector::Zero();
  for (int axis = 0; axis < 3; ++axis) {
    if (size[axis] > 0) {
      const int given = options.dimensions[axis];
      cells[axis] = given > 0 ? given - 1 : std::max(1.0, std::round(scaled[axis] / step));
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
