// SPDX-License-Identifier: GPL-3.0-or-later
#include "regridding/CellBricks.h"

#include <algorithm>

#include "NaturalNeighbor/Error.h"
#include "model/SiteSet.h"
#include "regridding/BrickShape.h"
#include "regridding/Lattice.h"

namespace natural_neighbor {
namespace {

unsigned axesOf(const Cells& cells) {
  return (cells.flat[0] ? 0 : 1U) | (cells.flat[1] ? 0 : 2U) | (cells.flat[2] ? 0 : 4U);
}

}  // namespace

Brick boxOf(const Cells& cells, std::size_t number) {
  Brick brick{{}, axesOf(cells), true};
  const Vector centre = nthPointOf(*cells.boxes, number);
  for (unsigned corner = 0; corner < 8; ++corner) {
    brick.corners[corner] = centre;
    for (int axis = 0; axis < 3; ++axis) {
      brick.corners[corner] +=
          (cells.flat[axis] ? 0 : cornerOfCube(corner)[axis] - 0.5) * toVector(cells.boxes->steps[axis]);
    }
  }
  return brick;
}

Brick partOf(const Cells& cells, std::size_t part) {
  Brick brick;
  for (std::size_t corner = 0; corner < 8; ++corner) {
    brick.corners[corner] = row(cells.points, static_cast<std::size_t>(cells.corners[8 * part + corner]));
  }
  brick.classify();
  return brick;
}

void checkCells(const Cells& cells) {
  const auto below = [](std::size_t end) {
    return [end](std::int64_t id) { return static_cast<std::size_t>(id) < end; };
  };
  if (!cells.boxes &&
      (!std::all_of(cells.corners, cells.corners + 8 * cells.parts, below(cells.points.size())) ||
       !std::all_of(cells.owners, cells.owners + cells.parts, below(cells.count)) ||
       !std::is_sorted(cells.owners, cells.owners + cells.parts))) {
    throw Error(ErrorCode::InvalidArgument,
                "The cells have corners that are no points, or are out of order. Mend the destination.");
  }
}

std::vector<Point> regionAround(const Cells& cells, const Placement& placement) {
  checkCells(cells);
  const Frame frame(inGivenUnits(placement));
  BoxTree::Box all;
  const auto extend = [&](const Brick& brick) {
    BoxTree::Box own;
    std::for_each(brick.corners.begin(), brick.corners.end(),
                  [&](const Vector& corner) { own.extend(frame.toDomain(corner)); });
    if (!inRange(own.center())) {
      return;
    }
    all.extend(BoxTree::around(own.center(), 1.5 * own.diagonal().norm()));  // a line's ball is the widest
    // Any other brick than a box may have thin parts. A block of boxes looks up to twice as far as one.
    const BrickShape shape(frame, own.center(), frame.matrix() * brick.edgesAt(Vector::Zero()));
    if (!brick.isBox || shape.isSlender() || shape.isSheared(frame, placement.dimension())) {
      const Vector evening = eveningOf(frame),
                   reach = 2 * own.diagonal().cwiseProduct(evening).norm() * evening.cwiseInverse();
      all.extend(BoxTree::Box(own.center() - reach, own.center() + reach));
    }
  };
  for (unsigned corner = 0; cells.boxes && cells.size() > 0 && corner < 8; ++corner) {
    const auto [columns, rows, layers] = cells.boxes->dimensions;
    extend(boxOf(cells, (corner & 1U) * (columns - 1) + (corner >> 1 & 1U) * (rows - 1) * columns +
                            (corner >> 2) * (layers - 1) * rows * columns));
  }
  for (std::size_t part = 0; part < cells.parts; ++part) {
    extend(partOf(cells, part));
  }
  std::vector<Point> corners;
  for (int corner = 0; corner < 8 && !all.isEmpty(); ++corner) {
    corners.push_back(toPoint(frame.toWorld(all.corner(BoxTree::Box::CornerType(corner)))));
  }
  return corners;
}

}  // namespace natural_neighbor
