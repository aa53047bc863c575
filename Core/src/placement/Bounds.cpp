// SPDX-License-Identifier: GPL-3.0-or-later
#include "placement/Bounds.h"

#include <sstream>

#include "NaturalNeighbor/Error.h"
#include "samples/Frame.h"

namespace natural_neighbor {
namespace {

/// Just under the least coordinate that may be a fill value: below it, the search is not worth its pass.
constexpr double kLeastSuspect = 5e8;
/// In degrees: how far a float's rounding may put a latitude past a pole, and where a longitude has no digits
/// left.
constexpr double kPastThePole = 1e-4, kFarthestLongitude = 1e15;

Eigen::AlignedBox3d boundsOf(const Cloud& cloud) {
  return cloud.bounds([](const Vector& point) { return point; });
}

/// Whether the samples within `limit` are level on each axis on which the others pass it, as when a survey
/// at time 0 was repeated some billion milliseconds later.
bool areLevelWithin(double limit, const Cloud& cloud) {
  const Eigen::AlignedBox3d all = boundsOf(cloud),
                            near = boundsOf({cloud.parts, cloud.scale, limit, cloud.team});
  return ((-all.min()).cwiseMax(all.max()).array() <= limit || near.sizes().array() == 0).all();
}

/// Fill values such as 1e20 and 9.97e36 lie beyond a gap of many orders of magnitude with no sample in it.
double limitOf(const Cloud& cloud) {
  constexpr int kGap = 20, kLeastFill = 29, kSureFill = 66;  // powers of two: a million, 1e9 and 1e20
  std::vector<std::size_t> own(1024), counts(own.size());
  cloud.forEach([&](const Vector& point) { ++own[std::ilogb(std::max(1.0, point.cwiseAbs().maxCoeff()))]; });
  std::size_t total = 0;
  for (const std::vector<std::size_t>& list : listsOfEachRank(cloud.team, own)) {
    for (std::size_t power = 0; power < counts.size(); ++power) {
      counts[power] += list[power];
      total += list[power];
    }
  }
  std::size_t below = 0;
  for (int power = 0, last = 0; power < static_cast<int>(counts.size()); ++power) {
    if (counts[power] == 0) {
      continue;
    }
    if (power >= kLeastFill && power - last > kGap && below >= 3) {
      // Numbers that could be measured must be the fewer, and under a tenth if they could be a second level.
      const double limit = std::ldexp(1.0, last + 1);
      if (power >= kSureFill
              ? 10 * below > total
              : 2 * below > total && (10 * below > 9 * total || !areLevelWithin(limit, cloud))) {
        return limit;
      }
    }
    below += counts[power];
    last = power;
  }
  return cloud.limit;
}

}  // namespace

void findBounds(const ArrayView& points, Team* team, Placement& placement) {
  Cloud cloud{{points}};
  cloud.team = team;
  Eigen::AlignedBox3d bounds = boundsOf(cloud);
  if (bounds.isEmpty()) {
    throw Error(
        ErrorCode::TooFewSamples,
        "There are no samples with finite coordinates. A plane needs at least 3 points, and a line 2.");
  }
  if (std::max(-bounds.min().minCoeff(), bounds.max().maxCoeff()) > kLeastSuspect) {
    placement.limit = cloud.limit = limitOf(cloud);
    bounds = boundsOf(cloud);
  }
  if (!bounds.sizes().cwiseProduct(toVector(placement.axisScale)).allFinite()) {
    throw Error(ErrorCode::InvalidArgument,
                "The samples' coordinates span more than a double can hold. Remove no-data markers from "
                "them, or lower AxisScale.");
  }
  placement.bounds = {toPoint(bounds.min()), toPoint(bounds.max())};
}

Box mapExtent(const std::vector<ArrayView>& points, const Placement& placement, Team* team) {
  const Vector scale = toVector(placement.axisScale);
  Vector low = scale.cwiseProduct(toVector(placement.bounds.lower)),
         high = scale.cwiseProduct(toVector(placement.bounds.upper));
  if (std::max(-low[1], high[1]) > 90 + kPastThePole || std::max(-low[0], high[0]) >= kFarthestLongitude) {
    std::ostringstream message;
    message << "Longitude Latitude takes degrees, but the samples span X " << low[0] << " to " << high[0]
            << " and Y " << low[1] << " to " << high[1]
            << ". If longitude and latitude are swapped, exchange the reader's XColumn and YColumn. "
            << "If they are metres, set Domain to XY Plane.";
    throw Error(ErrorCode::InvalidArgument, message.str());
  }
  if (high[0] - low[0] > 180) {
    // Samples in half of the longitudes leave the date line or the prime meridian free.
    const Eigen::AlignedBox3d wrapped =
        Cloud{points, scale, placement.limit, team}.bounds([](const Vector& point) {
          const double east = point[0] - 360 * std::floor(point[0] / 360);
          return Vector(east < 180 ? east : east - 360, east, 0);
        });
    int narrowest = 0;
    if (wrapped.sizes().head<2>().minCoeff(&narrowest) < 180) {
      low[0] = wrapped.min()[narrowest];
      high[0] = wrapped.max()[narrowest];
    } else {
      const double west =
          low[0] >= -180 && high[0] <= 180 ? -180 : 180 * std::round((low[0] + high[0]) / 360 - 1);
      const bool north = low[1] >= 0, south = high[1] <= 0;
      low.head<2>() << west, north ? low[1] : -90;
      high.head<2>() << west + 360, south ? high[1] : 90;
    }
  }
  const Vector origin = toVector(placement.origin);
  return {toPoint(low.cwiseQuotient(scale) - origin), toPoint(high.cwiseQuotient(scale) - origin)};
}

}  // namespace natural_neighbor
