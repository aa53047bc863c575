// SPDX-License-Identifier: GPL-3.0-or-later
#include "regridding/Quadrature.h"

#include <utility>

namespace natural_neighbor {
namespace {

/// From the middle: Gauss's two points, which are exact for cubics.
constexpr double kGauss = 0.28867513459481288;

/// With so many landmarks around it, a part is halved once more.
int manyFor(unsigned axes, bool isBox, int depth) {
  // The ellipsoid is two, three or four times the brick, so that leaves up to two or three in it. With twice
  // as many, the integral of rough values is off by over 2%. Any other brick than a box has its nodes
  // less evenly, and gets half as many.
  constexpr std::array<int, 4> kInBox{1, 4, 7, 10}, kInOther{1, 2, 4, 5};
  constexpr int kDeepest = 16;  // samples that are closer than this tells apart add nothing to a mean
  return depth < kDeepest ? (isBox ? kInBox : kInOther)[__builtin_popcount(axes)]
                          : std::numeric_limits<int>::max();
}

/// Calls `visit(offset from the middle of the unit cube, share)` for the nodes of a part that is not halved.
/// In a box, every other one of Gauss's eight points is enough for quadratics.
template <class Visit>
void forEachNode(unsigned axes, bool isBox, bool isCut, const Visit& visit) {
  const bool alternates = isBox && axes == 7 && !isCut;
  const double share = (alternates ? 2.0 : 1.0) / (1 << __builtin_popcount(axes));
  forEachChoice(axes, [&](unsigned corner) {
    if (!alternates || __builtin_popcount(corner) % 2 == 0) {
      visit(Vector((isCut ? 0.25 : kGauss) * (2 * cornerOfCube(corner) - cornerOfCube(axes))), share);
    }
  });
}

}  // namespace

Node Quadrature::nodeAt(const Brick& brick, const Vector& offset, double share) const {
  const Frame& frame = landmarks_.space().frame;
  const Vector where = offset.array() + 0.5, point = brick.at(where);
  const Eigen::Matrix3d edges = brick.edgesAt(where);
  const double onSphere = frame.degrees() ? frame.angleOf(1, point[1]).cosine : 1;
  // A cell without any size still has a mean.
  return {toPoint(point), std::max(1e-280, share * brick.share * brick.measureOf(edges) * onSphere),
          toPoint(brick.dimension() == 2 ? Brick::normalOf(edges) : Vector::Zero())};
}

void Quadrature::addCentroid(const Brick& brick) {
  const Node middle = nodeAt(brick, Vector::Zero(), 1);
  if (brick.isBox) {
    nodes_.push_back(middle);
    return;
  }
  double weight = 0;
  Vector moment = Vector::Zero();
  forEachNode(brick.axes & ~brick.pinned, false, false, [&](const Vector& offset, double share) {
    const Node node = nodeAt(brick, offset, share);
    weight += node.weight;
    moment += node.weight * (toVector(node.point) - toVector(middle.point));
  });
  nodes_.push_back({toPoint(toVector(middle.point) + moment / weight), weight, middle.normal});
}

/// A sheared brick may run far between the landmarks, and so is judged by all that are as near as it is long.
/// Its parts lie side by side, and their nodes fill one another's gaps, so each halving leaves them more.
bool Quadrature::isTooLong(const Brick& brick, const BrickShape& shape, int depth) const {
  // With this growth, needles and slivers get about as many nodes as their length and their area need.
  constexpr double kGrowth = 4, kMost = 1e6;
  if (!landmarks_.isSheared(shape)) {
    return false;
  }
  const double many = manyFor(shape.axes, true, depth) * std::pow(kGrowth, depth);
  return many < kMost &&
         landmarks_.countAround(landmarks_.cubeAround(brick, shape.centre), static_cast<int>(many)) >= many;
}

void Quadrature::add(const Brick& brick, bool isCut, int depth) {
  if (constexpr std::size_t kBetweenReports = 1 << 16; nodes_.size() > told_ + kBetweenReports) {
    tell_(nodes_.size() - std::exchange(told_, nodes_.size()));
  }
  const BrickShape shape = landmarks_.shapeOf(brick);
  const std::optional<int> spare = landmarks_.spareAxisOf(shape);
  const bool mayBeSmall = depth == 0 && !isCut;
  if (brick.isBox && !spare && landmarks_.canList(shape)) {
    near_.clear();
    const Eigen::Matrix3d edges = landmarks_.listAround(shape, near_);
    const Node whole = nodeAt(brick, Vector::Zero(), 1);
    if (mayBeSmall && near_.size() < kFewLandmarks) {
      nodes_.push_back(whole);
    } else {
      addParts({shape.axes, isCut, brick.edgesAt(Vector::Zero()), edges, whole}, toVector(whole.point), 1,
               depth, 0);
    }
    return;
  }
  const int many = manyFor(shape.axes, brick.isBox, depth), count = landmarks_.countAround(shape, many);
  if (count >= many && spare) {
    brick.forEachSlice(*spare, [&](const Brick& slice) { add(slice, isCut, depth + 1); });
  } else if (count >= many || isTooLong(brick, shape, depth)) {
    forEachChoice(shape.longAxes,
                  [&](unsigned which) { add(brick.half(shape.longAxes, which), isCut, depth + 1); });
  } else if (mayBeSmall && count < kFewLandmarks) {
    addCentroid(brick);
  } else {
    // A slender box's one node across is no wider than each of its two along.
    const unsigned axes = !brick.isBox ? brick.axes & ~brick.pinned : isCut ? shape.axes : shape.longAxes;
    forEachNode(axes, brick.isBox, isCut,
                [&](const Vector& offset, double share) { nodes_.push_back(nodeAt(brick, offset, share)); });
  }
}

void Quadrature::addParts(const Box& box, const Vector& centre, double side, int depth, std::size_t first) {
  const std::size_t last = near_.size();
  if (last - first < static_cast<std::size_t>(manyFor(box.axes, true, depth))) {
    const int dimension = __builtin_popcount(box.axes);
    const double weight = box.whole.weight * side * (dimension > 1 ? side : 1) * (dimension > 2 ? side : 1);
    forEachNode(box.axes, true, box.isCut, [&](const Vector& offset, double share) {
      nodes_.push_back({toPoint(centre + side * (box.edges * offset)), share * weight, box.whole.normal});
    });
    return;
  }
  forEachChoice(box.axes, [&](unsigned which) {
    const Vector way = cornerOfCube(which) - cornerOfCube(box.axes) / 2, shift = box.edgesInBall * way;
    near_.resize(2 * last - first);
    std::size_t end = last;
    for (std::size_t at = first; at < last; ++at) {
      const Vector offset = 2 * near_[at] - shift;
      near_[end] = offset;
      end += offset.squaredNorm() <= 1 ? 1 : 0;
    }
    near_.resize(end);
    addParts(box, centre + side / 2 * (box.edges * way), side / 2, depth + 1, last);
  });
}

}  // namespace natural_neighbor
