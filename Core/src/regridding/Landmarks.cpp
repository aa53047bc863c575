// SPDX-License-Identifier: GPL-3.0-or-later
#include "regridding/Landmarks.h"

#include <Eigen/Cholesky>
#include <algorithm>

#include "model/SiteSet.h"

namespace natural_neighbor {
namespace {

/// Of `countAround`, in edges: just short of the next point, if samples and cells are one lattice.
constexpr double kReach = 0.987;

/// A share of the samples' spacing, or of that of some thousands if they are fewer. In a volume the edge of
/// the region has so many more parts that it gets a larger one.
std::array<double, 4> finestFor(const Space& space, std::size_t total) {
  constexpr double kFewest = 4096, kInPlane = 1.0 / 16, kInVolume = 0.5;
  std::array<double, 4> finest{};
  for (int axes = 0; axes < 4; ++axes) {
    const int dimension = std::max(axes, space.placement.dimension());
    finest[axes] = (dimension == 3 ? kInVolume : kInPlane) * space.frame.size() /
                   std::pow(std::max(kFewest, static_cast<double>(total)), 1.0 / dimension);
  }
  return finest;
}

bool hasAnyValue(const Samples& samples, std::size_t sample) {
  return std::any_of(samples.fields.begin(), samples.fields.end(), [&](const Field& field) {
    double check = samples.weights.empty() ? 0 : 0 * samples.weights(sample);
    for (int part = 0; part < field.values.components(); ++part) {
      check += 0 * field.values(sample, part);
    }
    return check == 0;
  });
}

}  // namespace

Landmarks::Landmarks(const Samples& samples, const SampleOptions& options, const Placement& placement,
                     std::size_t total, const Runner& runner)
    : space_(inGivenUnits(placement), options.period),
      finest_(finestFor(space_, total)),
      shifts_(space_.periods.nearShifts()) {
  LargeArray<IndexedPoint> points;
  // Samples that are merged in cells are one to a cell.
  for (std::size_t at = 0; at < samples.points.size() && !options.mergeInCells; ++at) {
    if (const Vector point = row(samples.points, at);
        placement.holds(toPoint(point)) && hasAnyValue(samples, at)) {
      points.push_back({space_.frame.toDomain(point), points.size()});
    }
  }
  if (const Boundaries* lines = options.boundaries.get(); lines && placement.dimension() == 2) {
    for (const Chains* chains : {&lines->boundary, &lines->faults, &lines->breaklines}) {
      addLines(*chains, false, points);
    }
    addLines(options.outline == Outline::InputCells ? Chains() : lines->polygons, true, points);
  }
  std::size_t kept = 0;
  for (IndexedPoint point : points) {
    if (inRange(point.position) && (!space_.periods.any() || space_.periods.wrap(point.position))) {
      points[kept] = {point.position, kept};
      ++kept;
    }
  }
  points.resize(kept);
  if (kept > 0) {
    sortInSpace(points, std::max(2, space_.frame.dimension()), runner);
  }
  for (const IndexedPoint& point : points) {
    if (positions_.empty() || point.position != positions_.back()) {
      positions_.push_back(point.position);
    }
  }
  tree_ = BoxTree(
      static_cast<Index>(positions_.size()), [&](BoxTree::Box& box, Index at) { box.extend(positions_[at]); },
      runner.part(1, 1));
}

void Landmarks::addLines(const Chains& lines, bool closed, LargeArray<IndexedPoint>& points) const {
  constexpr double kMost = 1 << 14;  // on one piece, which is then far longer than the samples are wide
  const Frame& frame = space_.frame;
  const double spacing = finest_[space_.placement.dimension()];
  lines.forEach([&](std::size_t begin, std::size_t end) {
    for (std::size_t at = begin; at + (closed ? 0 : 1) < end; ++at) {
      const Vector from = frame.toDomain(toVector(lines.points[at])),
                   way = frame.toDomain(toVector(lines.points[at + 1 == end ? begin : at + 1])) - from;
      const double count = std::min(kMost, std::ceil(way.norm() / spacing));
      for (double step = 0; step < count; ++step) {
        points.push_back({frame.settle(from + step / count * way), 0});
      }
    }
  });
}

BrickShape Landmarks::shapeOf(const Brick& brick) const {
  const Vector middle = Vector::Constant(0.5);
  Vector point = brick.at(middle);
  if (space_.frame.degrees()) {  // the boxes at a pole reach past it
    const double pole = 90 / space_.placement.axisScale[1];
    point[1] = std::clamp(point[1], -pole, pole);
  }
  const Vector centre = space_.frame.toDomain(point);
  Eigen::Matrix3d edges = space_.frame.jacobianAt(centre) * brick.edgesAt(middle);
  for (int axis = 0; axis < 3; ++axis) {
    if ((brick.pinned >> axis & 1U) != 0) {
      edges.col(axis).setZero();
    }
  }
  return {space_.frame, centre, edges};
}

bool Landmarks::isFinest(const Brick& brick, const BrickShape& shape) const {
  // Slices are so many times as coarse as they are many, and so cost what one does.
  const double finest =
      finest_[__builtin_popcount(shape.longAxes)] * (brick.pinned != 0 ? Brick::kSlices : 1);
  return !(shape.edges.colwise().norm().maxCoeff() > 2 * finest);
}

std::optional<int> Landmarks::spareAxisOf(const BrickShape& shape) const {
  constexpr double kTie = 1e-6;  // so that rounding does not choose, and an image's boxes are sliced alike
  const int count = __builtin_popcount(shape.longAxes);
  // A surface is seen in space, where no direction is known to be spare.
  if (count <= space_.placement.dimension() || space_.placement.domain == Domain::Surface) {
    return std::nullopt;
  }
  std::optional<int> spare;
  double most = -1;
  for (int axis = 0; axis < 3; ++axis) {
    const Vector second = shape.edges.col((axis + 1) % 3), third = shape.edges.col((axis + 2) % 3);
    const double left =
        space_.placement.dimension() == 2 ? second.cross(third).norm() : second.norm() + third.norm();
    if ((shape.longAxes >> axis & 1U) != 0 && left > (1 + kTie) * most) {
      most = left;
      spare = axis;
    }
  }
  return spare;
}

BrickShape Landmarks::cubeAround(const Brick& brick, const Vector& centre) const {
  const Vector evening = eveningOf(space_.frame);
  const Eigen::Matrix3d toEven = evening.asDiagonal() * space_.frame.jacobianAt(centre);
  double longest = 0;
  for (unsigned bit = 1; bit < 8; bit *= 2) {
    if ((brick.pinned & bit) == 0) {
      forEachChoice(7U & ~bit, [&](unsigned start) {
        longest =
            std::max(longest, (toEven * (brick.corners[start | bit] - brick.corners[start])).squaredNorm());
      });
    }
  }
  return {space_.frame, centre, (std::sqrt(longest) * evening.cwiseInverse()).asDiagonal()};
}

struct Landmarks::Ellipsoid {
  /// `reach` is in the brick's edges.
  Ellipsoid(const BrickShape& shape, double reach) : centre(shape.centre) {
    constexpr double kThinnest = 1e-12;
    const int dimension = __builtin_popcount(shape.axes);
    const Eigen::Matrix3d edges = shape.wideEdges();
    Eigen::Matrix3d spread = edges * edges.transpose();
    if (dimension == 2) {
      const Vector normal = Brick::normalOf(edges);
      spread += normal * normal.normalized().transpose();
    }
    spread.diagonal().array() += (dimension == 1 ? 1 : kThinnest) * spread.trace();
    half = reach * spread.diagonal().cwiseSqrt();
    const double scale = spread.trace();
    toBall = Eigen::Matrix3d(Eigen::Matrix3d(spread / scale).llt().matrixL()).inverse() /
             (reach * std::sqrt(scale));
    empty = dimension == 0 || !inRange(centre) || !toBall.allFinite();
  }

  Vector centre, half;  ///< of a box, to which it is cut
  Eigen::Matrix3d toBall;
  bool empty;
};

template <class Visit>
void Landmarks::findIn(const Ellipsoid& ellipsoid, const Visit& visit) const {
  const Periods& periods = space_.periods;
  Vector centre = ellipsoid.centre;
  if (ellipsoid.empty || (periods.any() && !periods.wrap(centre))) {
    return;
  }
  const bool inWindow =
      !periods.any() || periods.holds(periods.placeOf(centre), ellipsoid.half.norm() * periods.reach());
  for (std::size_t i = 0; i < (inWindow ? 1 : shifts_.size()); ++i) {
    const Vector own = inWindow ? centre : Vector(centre + shifts_[i]);
    const BoxTree::Box box(own - ellipsoid.half, own + ellipsoid.half);
    const auto ends = [&](Index at) {
      const Vector offset = ellipsoid.toBall * (positions_[at] - own);
      return offset.squaredNorm() <= 1 && BoxTree::holds(box, positions_[at]) && visit(offset);
    };
    if (Index last = kNone;
        tree_.findFirst([&](const BoxTree::Box& other) { return BoxTree::meet(box, other); }, ends, last)) {
      return;
    }
  }
}

int Landmarks::countAround(const BrickShape& shape, int most) const {
  int found = 0;
  findIn({shape, kReach}, [&](const Vector&) { return ++found >= most; });
  return found;
}

Eigen::Matrix3d Landmarks::listAround(const BrickShape& shape, std::vector<Vector>& offsets) const {
  const Ellipsoid ellipsoid(shape, kReach);
  findIn(ellipsoid, [&](const Vector& offset) {
    offsets.push_back(offset);
    return false;
  });
  return ellipsoid.toBall * shape.edges;
}

bool Landmarks::canList(const BrickShape& shape) const {
  const Vector& periods = space_.periods.lengths();
  return !space_.frame.spherical() && !shape.isSlender() && !isSheared(shape) &&
         (periods.array() == 0 || 2 * shape.edges.norm() * space_.periods.reach().array() < periods.array())
             .all();
}

bool Landmarks::anyIn(const BrickShape& shape) const {
  constexpr double kToCorners = 0.87;  // half a cube's diagonal
  Ellipsoid ellipsoid(shape, kToCorners);
  if (__builtin_popcount(shape.axes) >= space_.frame.dimension()) {
    ellipsoid.half = ellipsoid.half.cwiseMin(shape.wideEdges().cwiseAbs().rowwise().sum() / 2);
  }
  bool found = false;
  findIn(ellipsoid, [&](const Vector&) { return found = true; });
  return found;
}

}  // namespace natural_neighbor
