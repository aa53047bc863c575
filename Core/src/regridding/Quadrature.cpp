// SPDX-License-Identifier: GPL-3.0-or-later
#include "regridding/Quadrature.h"

namespace natural_neighbor {
namespace {

constexpr double kGauss =
    0.28867513459481288;  // from the middle: Gauss's two points, which are exact for cubics

Node nodeAt(const Brick& brick, const Vector& where, double share, const Frame& frame) {
  const Vector point = brick.at(where);
  const Eigen::Matrix3d edges = brick.edgesAt(where);
  const double onSphere = frame.degrees() ? frame.angleOf(1, point[1]).cosine : 1;
  // A cell without any size still has a mean.
  return {toPoint(point), std::max(1e-280, share * brick.measureOf(edges) * onSphere),
          toPoint(brick.dimension() == 2 ? Brick::normalOf(edges) : Vector::Zero())};
}

/// In a box, every other one of Gauss's eight points is enough for quadratics.
void addAround(const Brick& brick, unsigned axes, double offset, const Frame& frame,
               std::vector<Node>& nodes) {
  const bool alternates = brick.isBox && axes == 7 && offset == kGauss;
  const double share = (alternates ? 2.0 : 1.0) / (1 << __builtin_popcount(axes));
  forEachChoice(axes, [&](unsigned corner) {
    if (!alternates || __builtin_popcount(corner) % 2 == 0) {
      nodes.push_back(nodeAt(brick,
                             Vector::Constant(0.5) + offset * (2 * cornerOfCube(corner) - cornerOfCube(axes)),
                             share, frame));
    }
  });
}

void addCentroid(const Brick& brick, const Frame& frame, std::vector<Node>& nodes) {
  const std::size_t first = nodes.size();
  addAround(brick, brick.isBox ? 0 : brick.axes, kGauss, frame, nodes);
  Node all = nodes[first];
  Vector moment = Vector::Zero();
  for (std::size_t at = first + 1; at < nodes.size(); ++at) {
    all.weight += nodes[at].weight;
    moment += nodes[at].weight * (toVector(nodes[at].point) - toVector(all.point));
  }
  all.point = toPoint(toVector(all.point) + moment / all.weight);
  nodes.resize(first);
  nodes.push_back(all);
}

void addNodesFrom(int depth, const Brick& brick, bool isCut, const Landmarks& landmarks,
                  std::vector<Node>& nodes) {
  // The ellipsoid is two, three or four times the brick, so that leaves up to two or three in it.
  constexpr std::array<int, 4> kMany{1, 4, 7, 10};
  constexpr int kDeepest = 16;  // samples that are closer than this tells apart add nothing to a mean
  const Landmarks::Shape shape = landmarks.shapeOf(brick);
  const Frame& frame = landmarks.space().frame;
  const int many = kMany[__builtin_popcount(shape.axes)], count = landmarks.countAround(shape, many);
  if (count >= many && depth < kDeepest) {
    forEachChoice(shape.axes, [&](unsigned which) {
      addNodesFrom(depth + 1, brick.half(shape.axes, which), isCut, landmarks, nodes);
    });
  } else if (isCut) {
    addAround(brick, brick.isBox ? shape.axes : brick.axes, 0.25, frame, nodes);
  } else if (count >= kFewLandmarks || depth > 0) {
    addAround(brick, brick.isBox ? shape.axes : brick.axes, kGauss, frame, nodes);
  } else {
    addCentroid(brick, frame, nodes);
  }
}

}  // namespace

void addNodes(const Brick& brick, bool isCut, const Landmarks& landmarks, std::vector<Node>& nodes) {
  addNodesFrom(0, brick, isCut, landmarks, nodes);
}

}  // namespace natural_neighbor
