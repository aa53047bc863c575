// SPDX-License-Identifier: GPL-3.0-or-later
#include "placement/Evidence.h"

#include <Eigen/LU>
#include <algorithm>

#include "placement/Digits.h"
#include "placement/HullTest.h"
#include "samples/Frame.h"
#include "support/Hash.h"

namespace natural_neighbor {
namespace {

/// Enough to show a format's digits, as one in ten numbers ends in a zero that is not printed.
constexpr std::size_t kForDigits = 200;
/// Printing moves a coordinate by half a last place, and tilts the fitted flat by a little more.
constexpr double kPrintedSlack = 1.25;
/// A level plane may be printed at two heights: at most a unit of the fifth digit apart, and a small share of
/// its size.
constexpr double kLastPlace = 1e-4, kThinShare = 1e-3;
/// So many samples, spread over this share of the size both ways, show that a plane is no line.
constexpr std::size_t kForAPlane = 64;
constexpr double kWideShare = 0.05;
/// The eight corners of a box lie on a sphere too, so it takes more to show one.
constexpr std::size_t kLeastOnSphere = 12;
/// From this many on, a query within a sphere of samples takes milliseconds.
constexpr std::size_t kManyOnSphere = 500;
/// Of the radius: samples this far on both sides of the equator are no dome.
constexpr double kPastTheEquator = 0.05;
/// Enough queries to tell nine tenths from eight, where each costs next to nothing.
constexpr std::size_t kQueriesForSphere = 256;

/// Enough for a patch of a few dozen around any probe, and few enough for all pairs with the probes.
constexpr std::size_t kDrawn = 1500;
constexpr double kSolverNoise = 0x1p-20;  // of the samples' size: a few roundoffs of a float
/// Noise of that size moves a field that changes as fast across a plane as along it by a tenth of this share.
constexpr double kMoreThanNoise = 1e-5;

}  // namespace

Evidence::Evidence(const ArrayView& points, const Placement& placement, const Purpose& purpose, Team* team,
                   bool evened)
    : placement_(placement), purpose_(purpose) {
  Placement volume = placement;
  volume.domain = Domain::Volume;
  for (int axis = 0; axis < 3; ++axis) {
    // An axis that is exactly constant has passed no rounding on to the others.
    if (volume.bounds.lower[axis] == volume.bounds.upper[axis]) {
      volume.bounds.lower[axis] = volume.bounds.upper[axis] = 0;
    }
  }
  const Frame frame(volume);
  cloud = {{points}, frame.matrix().diagonal(), placement.limit, team};
  rounding = frame.rounding(placement.singlePrecision);
  arithmetic_ = frame.rounding(false);
  size_ = cloud.scale.cwiseProduct(toVector(placement.bounds.upper) - toVector(placement.bounds.lower));
  noise_ = kSolverNoise * size_.maxCoeff();
  for (int axis = 0; axis < 3 && evened; ++axis) {
    // By a power of two, which rounds nothing.
    const int power = placement.ownUnits[axis] ? std::ilogb(size_.maxCoeff()) - std::ilogb(size_[axis]) : 0;
    for (Vector* lengths : {&cloud.scale, &rounding, &arithmetic_, &size_}) {
      (*lengths)[axis] = std::ldexp((*lengths)[axis], power);
    }
    stretched_ = stretched_ || power != 0;
  }
}

const Vectors& Evidence::drawn() const {
  if (!drawn_) {
    drawn_ = drawFrom(cloud, kDrawn);
  }
  return *drawn_;
}

/// Hashes are spread evenly, so the greatest that was drawn is the share of the points that were.
Placement::Filling Evidence::filling() const {
  const auto count = static_cast<double>(drawn().size());
  Placement::Filling found{
      drawn().size() < kDrawn ? count : count * 0x1p64 / static_cast<double>(hashOf(drawn().back()))};
  const Spread spread(drawn());
  for (int axis = 0; axis < 3; ++axis) {
    found.edges[axis] =
        toPoint(std::sqrt(12.0) * spread.deviation[axis] * spread.axes.col(axis).cwiseQuotient(cloud.scale));
  }
  return found;
}

const std::vector<DrawnValues>& Evidence::values() const {
  if (!values_) {
    const std::vector<Field> fields = purpose_.fields ? purpose_.fields() : std::vector<Field>();
    values_ = fields.empty() ? std::vector<DrawnValues>() : valuesAt(drawn(), cloud, fields);
  }
  return *values_;
}

bool Evidence::valuesFollow(const Heights& heights, bool exactly, bool evenCopiesOfZ) const {
  return std::any_of(values().begin(), values().end(), [&](const DrawnValues& column) {
    const double least = kMoreThanNoise * column.magnitude;
    const auto isZ = [&](double value, const Vector& point) {
      return !(std::abs(value - point[2] / cloud.scale[2]) > least);
    };
    return (evenCopiesOfZ || !std::equal(column.values.begin(), column.values.end(), drawn().begin(), isZ)) &&
           (heights.explain(column.values, least) ||
            (!exactly &&
             (heights.areFollowedBy(column.values, least) || heights.keepApart(column.values, least))));
  });
}

AffineHull Evidence::hull() const {
  const ArrayView& points = cloud.parts[0];
  const auto pointAt = [&](std::size_t i) {
    const Vector point = row(points, i);
    return placement_.holds(toPoint(point)) ? Vector(cloud.scale.cwiseProduct(point))
                                            : Vector::Constant(kNaN);
  };
  return affineHull(points.size(), pointAt, rounding, cloud.team);
}

int Evidence::unroundedSpan() const {
  const auto pointAt = [&](std::size_t i) { return drawn()[i]; };
  return affineHull(drawn().size(), pointAt, rounding).dimension;
}

int Evidence::spanWithValues(const Spread& spread, int dimension) const {
  const int unrounded = unroundedSpan();
  const Vectors turned = View{spread.axes.transpose(), spread.mean}(drawn());
  for (int axis = 0; axis < 3 - dimension && unrounded > dimension; ++axis) {
    // Beside a line, either of the two directions may hide the other, or stand in for it.
    for (const Vector& kept : {Vector(0, dimension - 1, 1), Vector(Vector::Ones() - Vector::Unit(axis))}) {
      if (const Heights heights = heightsAlong(axis, kept, turned);
          valuesFollow(heights, heights.areBowed())) {
        return unrounded;
      }
      if (dimension == 2) {
        break;
      }
    }
  }
  return dimension;
}

const Vector& Evidence::printed() {
  if (!printed_) {
    Vectors stored = firstOf(drawn(), kForDigits);
    for (Vector& point : stored) {
      point = point.cwiseQuotient(cloud.scale);
    }
    printed_ =
        cloud.scale.cwiseProduct(printedRounding(stored, placement_.bounds, placement_.singlePrecision));
  }
  return *printed_;
}

Cloud Evidence::alike(Cloud queries) const {
  return {std::move(queries.parts), cloud.scale, 1e50 / cloud.scale.maxCoeff(), cloud.team};
}

bool Evidence::thinAcross(const Eigen::Matrix3d& across) {
  const View off{across, drawn()[0]};
  const auto fits = [&](const Eigen::AlignedBox3d& box, const Vector& slack, double noise) {
    const Vector allowed = 2 * across.cwiseAbs() * slack;
    return (box.sizes().array() <= allowed.array() + noise).all();
  };
  const Vector slack = rounding + kPrintedSlack * printed();
  Eigen::AlignedBox3d box;
  for (const Vector& point : drawn()) {
    box.extend(off(point));
  }
  if (!fits(box, slack, noise_)) {
    return false;
  }
  box = cloud.bounds(off);
  if (fits(box, rounding, 0)) {
    return true;
  }
  const View along{Eigen::Matrix3d::Identity() - across.transpose() * across, off.origin};
  return fits(box, slack, noise_) &&
         !formLayers(cloud, drawn(), along, off, (across.cwiseAbs() * slack).sum());
}

bool Evidence::flatAcross(int axis) {
  if (!flatAcross_[axis]) {
    const double magnitude = cloud.scale[axis] * magnitudeOf(placement_.bounds)[axis];
    flatAcross_[axis] =
        size_[axis] <= rounding[axis] ||
        (size_[axis] <= noise_ + std::min(kLastPlace * magnitude, kThinShare * size_.maxCoeff()) &&
         thinAcross(Vector::Unit(axis) * Vector::Unit(axis).transpose()));
  }
  return *flatAcross_[axis];
}

int Evidence::span() {
  if (span_) {
    return *span_;
  }
  int level = 0;
  for (int axis = 0; axis < 3; ++axis) {
    level += flatAcross(axis) ? 1 : 0;
  }
  if (level >= 2) {
    return *(span_ = 1);
  }
  // A few samples settle that a plane is no line, and that is all there is to ask of most maps.
  if (level == 1 && !drawn_) {
    Vectors few;
    const ArrayView& points = cloud.parts[0];
    for (std::size_t i = 0; i < points.size(); i += points.size() / kForAPlane + 1) {
      if (placement_.holds(toPoint(row(points, i)))) {
        few.emplace_back(cloud.scale.cwiseProduct(row(points, i)));
      }
    }
    if (sumOfRanks<int>(cloud.team,
                        !few.empty() && Spread(few).deviation[1] > kWideShare * size_.maxCoeff()) > 0) {
      return *(span_ = 2);
    }
  }
  const Spread spread(drawn());
  Eigen::Matrix3d across = spread.axes.transpose();
  across.row(2).setZero();
  if (thinAcross(across)) {
    return *(span_ = std::min(3 - level, spanWithValues(spread, 1)));
  }
  if (level == 1) {
    return *(span_ = 2);
  }
  across.row(1).setZero();
  if (drawn().size() > 3 && thinAcross(across)) {
    return *(span_ = spanWithValues(spread, 2));
  }
  // The principal axes of a needle are too uncertain to show that it is flat.
  return *(span_ = unroundedSpan() == 3 ? 3 : std::max(2, hull().dimension));
}

std::optional<Ball> Evidence::sphere() {
  return stretched_ ? std::nullopt : sphereThrough(drawn(), (rounding + printed()).norm());
}

std::optional<Ball> Evidence::shownSphere() {
  return drawn().size() >= kLeastOnSphere ? sphere() : std::nullopt;
}

bool Evidence::stackedOnSphere() {
  const std::optional<Ball> ball = shownSphere();
  return ball && areStackedOn(*ball, cloud, drawn());
}

bool Evidence::queriesOnSphere() {
  const std::optional<Ball> ball = purpose_.isImage ? std::nullopt : shownSphere();
  return ball &&
         (purpose_.atSamples ||
          lieOnSphere(drawFrom(alike(QueryCloud(purpose_).cloud), kQueriesForSphere), *ball)) &&
         !stackedOnSphere();
}

bool Evidence::manyOnSphere() {
  return drawn().size() >= kManyOnSphere && sphere() && !stackedOnSphere();
}

bool Evidence::queriesOnSheet() {
  if (stretched_ || stackedOnSphere()) {
    return false;  // a surface has no tangent planes among unlike units, and no levels
  }
  if (Spread(drawn()).deviation[0] <= noise_) {
    return false;  // they would be a plane, but that their values or layers show a thin body
  }
  if (purpose_.atSamples) {
    return lieOnEllipsoid(drawn(), drawn()) || isCurvedSheet(cloud, drawn());
  }
  // An image is no curved sheet, and its pieces differ with the number of ranks.
  const Vectors some = drawFrom(alike({purpose_.queries}), kProbes);
  return !some.empty() && (lieOnEllipsoid(some, drawn()) ||
                           (isCurvedSheet(cloud, drawn()) && lieOnSheet(some, cloud, drawn())));
}

bool Evidence::heightField() {
  // Most stations on a globe are in one hemisphere, and would pass for a dome.
  if (const std::optional<Ball> ball = shownSphere()) {
    const auto reaches = [&](double side) {
      return shareOf(drawn(), [&](const Vector& point) {
               return side * (point[2] - ball->centre[2]) > kPastTheEquator * ball->radius;
             }) > 0;
    };
    if (reaches(1) && reaches(-1)) {
      return false;
    }
  }
  heightField_ = isHeightField(cloud, drawn(), [&](bool evenCopies) {
    return valuesFollow(heightsAlong(2, Vector(1, 1, 0), drawn()), false, evenCopies);
  });
  return heightField_ == Answer::Yes;
}

bool Evidence::queriesOnlyOnTheMap() const {
  if (purpose_.atSamples || purpose_.extrapolates) {
    return false;
  }
  // A grid that is thinned out may slip past the samples, but then its box still meets theirs.
  const Eigen::AlignedBox3d bounds(toVector(placement_.bounds.lower), toVector(placement_.bounds.upper));
  const QueryCloud queries(purpose_);
  int straddling = 0;
  for (std::size_t i = 0; i < purpose_.grids.size(); ++i) {
    const ArrayView& some = queries.cloud.parts[purpose_.queries.size() + i];
    const Eigen::AlignedBox3d box = Cloud{{some}}.bounds([](const Vector& point) { return point; });
    straddling +=
        purpose_.grids[i].size() > some.size() && box.sizes()[2] > 0 && box.intersects(bounds) ? 1 : 0;
  }
  return sumOfRanks(cloud.team, straddling) == 0 &&
         !holdsAny(cloud, drawn(), alike(queries.cloud), evenView(drawn(), 3)).value_or(true) &&
         holdsAny(cloud, drawn(), alike(queries.cloud), evenView(drawn(), 2)).value_or(false);
}

Vector Evidence::printing(const Eigen::Matrix3d& onto, int dimension) {
  // Most coordinates show at once that they have all their digits.
  Vectors few;
  const ArrayView& points = cloud.parts[0];
  for (std::size_t i = 0; i < points.size() && !drawn_; i += points.size() / 16 + 1) {
    if (placement_.holds(toPoint(row(points, i)))) {
      few.push_back(row(points, i));
    }
  }
  if (sumOfRanks<int>(cloud.team, haveAllDigits(few)) > 0 || printed().isZero(0)) {
    return Vector::Zero();
  }
  return hasRoundedRows(cloud, drawn(), {onto, drawn()[0]}, onto.cwiseAbs() * printed(), arithmetic_,
                        dimension)
             ? Vector(printed().cwiseQuotient(cloud.scale))
             : Vector::Zero();
}

}  // namespace natural_neighbor
