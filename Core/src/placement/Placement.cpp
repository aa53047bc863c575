// SPDX-License-Identifier: GPL-3.0-or-later
// Finds the origin and the axes of a domain.
#include "NaturalNeighbor/Placement.h"

#include <Eigen/Eigenvalues>
#include <cmath>

#include "NaturalNeighbor/Error.h"
#include "options/Combinations.h"
#include "placement/Automatic.h"
#include "placement/Bounds.h"
#include "placement/Flattened.h"
#include "placement/SharpEdge.h"
#include "placement/ThinAxes.h"
#include "samples/Chains.h"
#include "samples/Frame.h"
#include "support/DoubleDouble.h"

namespace natural_neighbor {
namespace {

void checkOptions(const ArrayView& points, const SampleOptions& options) {
  if (!points.empty() && points.components() != 3) {
    throw Error(ErrorCode::InvalidArgument, "Points need three components. In a plane, set the third to 0.");
  }
  if (options.domain < Domain::Automatic || options.domain > Domain::LongitudeLatitude) {
    throw Error(ErrorCode::InvalidArgument, "Domain has an unknown value. Choose one from its list.");
  }
  const Vector scale = toVector(options.axisScale);
  if (!scale.allFinite() || scale.minCoeff() <= 0) {
    throw Error(ErrorCode::InvalidArgument,
                "AxisScale needs three positive numbers. Use 1 to leave an axis as it is.");
  }
  if (!toVector(options.axisRotation).allFinite()) {
    throw Error(ErrorCode::InvalidArgument, "AxisRotation needs three finite angles. Use 0 for no turn.");
  }
  if (!toVector(options.period).allFinite() || toVector(options.period).minCoeff() < 0) {
    throw Error(ErrorCode::InvalidArgument,
                "Period needs three lengths. Use 0 for an axis that does not repeat.");
  }
  if (options.boundaries) {
    checkBoundaries(*options.boundaries);
  }
}

/// Samples without arrays may all be in one plane, as a valley's banks are, and their breaklines not.
bool isTerrain(const Purpose& purpose, const SampleOptions& options) {
  return !purpose.hasFields && options.boundaries && !options.boundaries->breaklines.empty();
}

/// Whether polygons that are not closed stand around the samples' volume, as a dome or a box with no lid
/// does, and do not lie over it like a map or the ground.
bool standAround(const Chains& polygons, const Box& samples) {
  constexpr double kLeastShare = 0.5;  // of the samples' heights
  const auto pointAt = [&](std::size_t i) { return toVector(polygons.points[i]); };
  const Eigen::AlignedBox3d box = Cloud{{polygons.points}}.bounds([](const Vector& point) { return point; });
  const Vector rounding = roundingOf(box.min().cwiseAbs().cwiseMax(box.max().cwiseAbs()), true);
  return polygons.ends.size() > 1 && affineHull(polygons.points.size(), pointAt, rounding).dimension == 3 &&
         std::min(box.max()[2], samples.upper[2]) - std::max(box.min()[2], samples.lower[2]) >=
             kLeastShare * (samples.upper[2] - samples.lower[2]);
}

/// Whether lines were drawn on the samples' sphere, and not on a map of it or around it.
bool drawnOnSphere(const Boundaries& given, Outline outline, Evidence& samples) {
  constexpr double kLifted = 0.05;  // of the radius: a coast is often drawn a little above the globe, to show
  const Ball ball = samples.sphere().value();
  const auto isOn = [&](const Point& point) {
    return std::abs((toVector(point).cwiseProduct(samples.cloud.scale) - ball.centre).norm() - ball.radius) <=
           kLifted * ball.radius;
  };
  for (const Chains* chains : {&given.boundary, &given.polygons, &given.faults, &given.breaklines}) {
    if (!std::all_of(chains->points.begin(), chains->points.end(), isOn)) {
      return false;
    }
  }
  return outline == Outline::InputCells || given.polygons.empty() || !areClosed(given.polygons);
}

/// Other lines tell that the samples are a map, and a shell that they fill a volume, even if it has a hole.
Choice withBoundaries(const Choice& choice, Evidence& samples, const Box& bounds, const Purpose& purpose,
                      const SampleOptions& options) {
  const Boundaries* given = options.boundaries.get();
  if (given && choice.domain == Domain::Sphere && drawnOnSphere(*given, options.outline, samples)) {
    return choice;
  }
  if (!given || (choice.domain >= Domain::XYPlane && choice.domain <= Domain::BestFitPlane &&
                 !isTerrain(purpose, options))) {
    return choice;
  }
  if (!given->boundary.empty() || !given->faults.empty() || !given->breaklines.empty()) {
    return {Domain::XYPlane};
  }
  const Chains& polygons = given->polygons;
  if (polygons.empty() || (options.outline == Outline::InputCells && choice.domain == Domain::Volume)) {
    return choice;
  }
  const bool shell =
      areClosed(polygons) || (choice.domain == Domain::Volume && standAround(polygons, bounds));
  return {shell ? Domain::Volume : Domain::XYPlane};
}

/// The bounds, and so the default image, take in a whole period, and any lines that are not far larger.
void widenBounds(const SampleOptions& options, Placement& placement) {
  Eigen::AlignedBox3d box(toVector(placement.bounds.lower), toVector(placement.bounds.upper)), wider = box;
  if (const Boundaries* given = options.boundaries.get()) {
    for (const Chains* chains : {&given->boundary, &given->polygons, &given->breaklines}) {
      std::for_each(chains->points.begin(), chains->points.end(),
                    [&](const Point& point) { wider.extend(toVector(point)); });
    }
  }
  const Vector used = Vector::Ones() - (placement.planar() ? toVector(placement.axes[2]) : Vector::Zero());
  const bool near = wider.sizes().cwiseProduct(used).norm() <= 3 * box.sizes().cwiseProduct(used).norm();
  for (int axis = 0; axis < 3; ++axis) {
    if (used[axis] > 0 && options.period[axis] > 0) {
      placement.bounds.upper[axis] = placement.bounds.lower[axis] + options.period[axis];
    } else if (used[axis] > 0 && near) {
      placement.bounds.lower[axis] = wider.min()[axis];
      placement.bounds.upper[axis] = wider.max()[axis];
    }
  }
}

/// The same for the default image of a map, unless that goes all the way round.
void widenMap(const ArrayView& points, const Boundaries& given, Team* team, Placement& placement) {
  const std::vector<ArrayView> parts{points, given.boundary.points, given.polygons.points,
                                     given.breaklines.points};
  const Eigen::AlignedBox3d box =
      Cloud{parts, Vector::Ones(), placement.limit, team}.bounds([](const Vector& point) { return point; });
  const auto sizeOf = [](const Box& map) {
    return (toVector(map.upper) - toVector(map.lower)).head<2>().eval();
  };
  const Vector scale = toVector(placement.axisScale),
               farthest = box.min().cwiseAbs().cwiseMax(box.max().cwiseAbs());
  if (sizeOf(placement.extent)[0] * scale[0] > 180 || farthest[1] * scale[1] > 90 ||
      farthest[0] * scale[0] > 1e6) {
    return;
  }
  Placement wider = placement;
  wider.bounds = {toPoint(box.min()), toPoint(box.max())};
  if (const Box map = mapExtent(parts, wider, team);
      sizeOf(map).norm() <= 3 * sizeOf(placement.extent).norm()) {
    std::copy_n(map.lower.begin(), 2, placement.extent.lower.begin());
    std::copy_n(map.upper.begin(), 2, placement.extent.upper.begin());
  }
}

/// The normal points up, and the first axis is level, so that a vertical section stands upright.
std::array<Point, 3> axesAcross(Vector normal) {
  constexpr double kNoise = 1e-6;  // a float's rounding tilts a normal by less
  const int leading = std::abs(normal[2]) > kNoise ? 2 : std::abs(normal[1]) > kNoise ? 1 : 0;
  normal *= std::copysign(1.0, normal[leading]);
  Vector first = Vector::UnitZ().cross(normal);
  if (normal[2] > std::sqrt(0.5)) {
    first = Vector::UnitX() - normal[0] * normal;  // nearly a map: keep x to the right
  }
  first.normalize();
  return {toPoint(first), toPoint(normal.cross(first)), toPoint(normal)};
}

Box extentOf(const Cloud& cloud, const Point& origin, const std::array<Point, 3>& axes) {
  const Eigen::AlignedBox3d box =
      Cloud{cloud.parts, Vector::Ones(), cloud.limit, cloud.team}.bounds([&](const Vector& point) {
        const Vector offset = point - toVector(origin);
        return Vector(toVector(axes[0]).dot(offset), toVector(axes[1]).dot(offset),
                      toVector(axes[2]).dot(offset));
      });
  return {toPoint(box.min()), toPoint(box.max())};
}

/// Puts the origin at the samples' mean, and returns their principal axes in the cloud, the thinnest first.
Eigen::Matrix3d centre(const Evidence& samples, Placement& placement) {
  const Vector& corner = samples.drawn()[0];
  // The sums are wide, or the samples' order would decide their rounding, and so the ties of a lattice.
  using Sums = std::array<DoubleDouble, 10>;
  const auto forEachMoment = [](const auto& visit) {
    for (int i = 0, at = 0; i < 4; ++i) {
      for (int j = 0; j <= i; ++j) {
        visit(at++, i, j);
      }
    }
  };
  Sums own{};
  samples.cloud.forEach([&](const Vector& point) {
    const Eigen::Vector4d offset = (point - corner).homogeneous();
    forEachMoment([&](int at, int i, int j) { own[at] = own[at] + offset[i] * offset[j]; });
  });
  const std::vector<Sums> ofRanks = fromEachRank(samples.cloud.team, own);
  Eigen::Matrix4d moments;
  forEachMoment([&](int at, int i, int j) {
    DoubleDouble sum = 0;
    std::for_each(ofRanks.begin(), ofRanks.end(), [&](const Sums& part) { sum = sum + part[at]; });
    moments(i, j) = moments(j, i) = sum.high;
  });
  moments /= double{moments(3, 3)};
  const Vector mean = moments.col(3).head<3>();
  placement.origin = toPoint((corner + mean).cwiseQuotient(samples.cloud.scale));
  return Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(moments.topLeftCorner<3, 3>() -
                                                        mean * mean.transpose())
      .eigenvectors();
}

/// The plane of least squared distances, or that through three far samples if it holds all.
void fitPlane(Evidence& samples, Placement& placement) {
  const AffineHull hull = samples.hull();
  const Vector fitted = centre(samples, placement).col(0);
  placement.flat = hull.dimension < 3 || samples.span() < 3;
  placement.axes = axesAcross(
      (hull.dimension < 3 ? hull.normal : fitted).cwiseProduct(samples.cloud.scale).stableNormalized());
  placement.extent = extentOf(samples.cloud, placement.origin, placement.axes);
}

void fitLine(Evidence& samples, Placement& placement) {
  Vector along = centre(samples, placement).col(2).cwiseQuotient(samples.cloud.scale).stableNormalized();
  for (int axis = 2; axis >= 0; --axis) {
    if (samples.flatAcross((axis + 1) % 3) && samples.flatAcross((axis + 2) % 3)) {
      along = Vector::Unit(axis);
      placement.origin = placement.bounds.lower;
    }
  }
  int longest = 0;
  along.cwiseAbs().maxCoeff(&longest);
  along *= std::copysign(1.0, along[longest]);
  const Vector second = along.unitOrthogonal();
  placement.axes = {toPoint(along), toPoint(second), toPoint(along.cross(second))};
  placement.flat = samples.span() == 1;
  placement.extent = extentOf(samples.cloud, placement.origin, placement.axes);
}

void setAxisPlane(int across, Evidence& samples, Placement& placement) {
  const int first = across == 0 ? 1 : 0, second = across == 2 ? 1 : 2;
  placement.axes = {toPoint(Vector::Unit(first)), toPoint(Vector::Unit(second)),
                    toPoint(Vector::Unit(across))};
  placement.flat = samples.flatAcross(across);
  placement.origin[across] = placement.flat ? placement.bounds.lower[across] : 0;
  const auto alongAxes = [&](const Point& point) {
    return Point{point[first], point[second], point[across] - placement.origin[across]};
  };
  placement.extent = {alongAxes(placement.bounds.lower), alongAxes(placement.bounds.upper)};
}

void fitSphere(Evidence& samples, Placement& placement) {
  std::vector<double> radii;
  for (const Vector& point : samples.drawn()) {
    radii.push_back(point.norm());
  }
  const Ball ball = samples.sphere().value_or(Ball{Vector::Zero(), quantile(radii, 0.5)});
  placement.origin = toPoint(ball.centre.cwiseQuotient(samples.cloud.scale));
  placement.radius = ball.radius > 0 ? ball.radius * placement.axisScale[0] / samples.cloud.scale[0] : 1;
}

/// A thin volume that dips fills little of its bounds.
std::optional<TurnedBox> slabOf(const Evidence& samples, const Placement& placement) {
  // A few samples show whether it is thin at all. An image is turned only if that saves four fifths of it.
  constexpr std::size_t kLookedAt = 256;
  constexpr double kThin = 0.03, kFills = 0.2;
  Vectors points = firstOf(samples.drawn(), kLookedAt);
  for (Vector& point : points) {
    point = point.cwiseQuotient(samples.cloud.scale) * samples.cloud.scale.minCoeff();
  }
  const Spread spread(points);
  const Vector size =
      (toVector(placement.bounds.upper) - toVector(placement.bounds.lower)) * samples.cloud.scale.minCoeff();
  if (spread.deviation[0] > kThin * spread.axes.col(0).cwiseAbs().dot(size)) {
    return std::nullopt;
  }
  TurnedBox slab{placement.bounds.lower, axesAcross(spread.axes.col(0)), {}};
  slab.extent = extentOf(samples.cloud, slab.origin, slab.axes);
  const Vector own =
      (toVector(slab.extent.upper) - toVector(slab.extent.lower)) * samples.cloud.scale.minCoeff();
  return own.prod() < kFills * size.prod() ? std::optional(slab) : std::nullopt;
}

Point printingIn(Evidence& samples, const Placement& placement) {
  Eigen::Matrix3d onto = Eigen::Matrix3d::Identity();
  if (placement.planar()) {
    const Vector normal = toVector(placement.axes[2]).cwiseQuotient(samples.cloud.scale).stableNormalized();
    onto -= normal * normal.transpose();
  }
  return toPoint(samples.printing(onto, placement.dimension()));
}

constexpr std::size_t kLeastInPlane = 3;

/// For samples that are too few to tell, such as the summit within some contours.
Placement placeWithBreaklines(Purpose purpose, const ArrayView& points, const SampleOptions& options,
                              Team* team) {
  // Each rank has all the lines, and they must count once.
  std::vector<Point> all =
      !team || team->rank() == 0 ? options.boundaries->breaklines.points : std::vector<Point>();
  for (std::size_t at = 0; at < points.size(); ++at) {
    all.push_back(toPoint(row(points, at)));
  }
  purpose.fields = nullptr;
  return placeFor(purpose, ArrayView(all).withSinglePrecision(options.boundaries->singlePrecision), options,
                  team);
}

}  // namespace

double Placement::height(const Point& point) const {
  return toVector(axes[2]).dot(toVector(point) - toVector(origin));
}

Placement place(const ArrayView& points, const SampleOptions& options, bool hasFields, Team* team) {
  return placeFor({hasFields}, points, options, team);
}

Placement placeSamples(Purpose purpose, const Samples& samples, const SampleOptions& options, Team* team) {
  purpose.fields = [&] { return samples.fields; };
  return placeFor(purpose, samples.points, options, team);
}

Placement placeFor(const Purpose& given, const ArrayView& points, const SampleOptions& options, Team* team) {
  checkOptions(points, options);
  if (options.placement) {
    return *options.placement;
  }
  if (options.boundaries && options.boundaries->breaklines.points.size() >= kLeastInPlane &&
      sumOfRanks(team, points.size()) < kLeastInPlane) {
    return placeWithBreaklines(given, points, options, team);
  }
  Purpose purpose = given;
  if (options.periodic()) {  // queries may lie in any period, and curved domains have none
    purpose.queries.clear();
    purpose.grids.clear();
    purpose.extrapolates = true;
    purpose.takesSphere = purpose.takesSurface = false;
  }
  Placement placement;
  // The samples' shape is judged along the world's axes, which a turned scale does not follow.
  const bool turned = options.axisRotation != Point{0, 0, 0} &&
                      toVector(options.axisScale).minCoeff() < toVector(options.axisScale).maxCoeff();
  placement.axisScale = turned ? Point{1, 1, 1} : options.axisScale;
  placement.singlePrecision = sumOfRanks<int>(team, !points.empty() && points.singlePrecision()) > 0;
  findBounds(points, team, placement);
  placement.extent = placement.bounds;

  std::optional<Evidence> evidence(std::in_place, points, placement, purpose, team);
  placement.ownUnits = axesInOwnUnits(*evidence, placement, purpose);
  if (placement.ownUnits != std::array<bool, 3>{}) {
    // A shape that the user asks to have fitted is fitted in the user's units.
    const bool fitted = options.domain == Domain::BestFitPlane || options.domain == Domain::Line ||
                        options.domain == Domain::Surface || options.domain == Domain::Sphere;
    evidence.emplace(points, placement, purpose, team, !fitted);
  }
  Evidence& samples = *evidence;
  const Choice choice =
      options.domain == Domain::Automatic
          ? withBoundaries(chooseDomain(samples, purpose), samples, placement.bounds, purpose, options)
          : Choice{options.domain};
  placement.domain = choice.domain;
  placement.forTheQueries = choice.forTheQueries;
  switch (placement.domain) {
    case Domain::Line:
      fitLine(samples, placement);
      break;
    case Domain::BestFitPlane:
      fitPlane(samples, placement);
      break;
    case Domain::Volume:
      placement.slab = slabOf(samples, placement);
      placement.mayBeGround = samples.knownAsHeightField() == Answer::Perhaps && !options.boundaries;
      break;
    case Domain::Surface:
      placement.thickening = toPoint(thickening(samples.cloud, samples.drawn()));
      placement.sharpEdge = placement.thickening != Point{0, 0, 0} && valuesMeetAtASharpEdge(samples);
      break;
    case Domain::Sphere:
      fitSphere(samples, placement);
      break;
    case Domain::LongitudeLatitude:
      setAxisPlane(2, samples, placement);
      placement.extent = mapExtent({points}, placement, team);
      if (options.boundaries) {
        widenMap(points, *options.boundaries, team, placement);
      }
      break;
    default:
      setAxisPlane(placement.domain == Domain::YZPlane   ? 0
                   : placement.domain == Domain::XZPlane ? 1
                                                         : 2,
                   samples, placement);
  }
  if (placement.planar() && isTerrain(purpose, options)) {
    placement.flat = false;
    placement.origin = placement.domain == Domain::BestFitPlane ? placement.origin : Point{0, 0, 0};
  }
  placement.flattenedFields = flattenedFields(samples, placement);
  if (placement.takesWeights()) {
    placement.printing = printingIn(samples, placement);
    placement.filling = samples.filling();
  }
  if ((options.boundaries || options.periodic()) && placement.takesWeights() &&
      placement.domain != Domain::BestFitPlane) {
    widenBounds(options, placement);
    placement.slab.reset();
  }
  Features(placement.domain).with(Feature::AxisRotation, turned).check();
  if (turned) {
    placement.axisScale = options.axisScale;
    placement.axisRotation = options.axisRotation;
    placement.thickening = {0, 0, 0};
  }
  return placement;
}

}  // namespace natural_neighbor
