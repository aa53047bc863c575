// SPDX-License-Identifier: GPL-3.0-or-later
// A look at samples that costs little however many there are, and that is the same in any order and
// on any number of ranks.
#pragma once

#include <algorithm>
#include <vector>

#include "NaturalNeighbor/Placement.h"
#include "support/Hash.h"
#include "support/Inline.h"
#include "support/Types.h"

namespace natural_neighbor {

using Vectors = std::vector<Vector>;

/// Finite points of this rank, times a scale. Those with a coordinate beyond `limit` are passed over.
struct Cloud {
  std::vector<ArrayView> parts;
  Vector scale = Vector::Ones();
  double limit = std::numeric_limits<double>::max();
  Team* team = nullptr;

  /// These loops take one number at a time. Eigen would read pairs of what was written singly, which stalls.
  template <class Visit>
  void forEach(const Visit& visit) const {
    const double most = limit, alongX = scale[0], alongY = scale[1], alongZ = scale[2];
    for (const ArrayView part : parts) {
      for (std::size_t i = 0; i < part.size(); ++i) {
        const double x = part(i, 0), y = part(i, 1), z = part(i, 2);
        if (withinLimit(x, y, z, most)) {
          visit(Vector(alongX * x, alongY * y, alongZ * z));
        }
      }
    }
  }

  /// Of `transform(point)`, on all ranks.
  template <class Transform>
  Eigen::AlignedBox3d bounds(const Transform& transform) const {
    Eigen::AlignedBox3d box;
    Point lower = toPoint(box.min()), upper = toPoint(box.max());
    forEach([&](const Vector& point) {
      const Vector own = transform(point);
      NN_UNROLL
      for (int axis = 0; axis < 3; ++axis) {
        lower[axis] = std::min(lower[axis], own[axis]);
        upper[axis] = std::max(upper[axis], own[axis]);
      }
    });
    box = {toVector(lower), toVector(upper)};
    for (const Eigen::AlignedBox3d& other : fromEachRank(team, box)) {
      box.extend(other);
    }
    return box;
  }
};

/// The queries of a purpose: its points, and after those an even choice of each grid's.
class QueryCloud {
public:
  explicit QueryCloud(const Purpose& purpose);
  QueryCloud(const QueryCloud&) = delete;
  QueryCloud& operator=(const QueryCloud&) = delete;

  Cloud cloud;

private:
  std::vector<std::vector<Point>> gridPoints_;
};

/// Up to `count` distinct points of all ranks, in an order as good as random: those of least hash.
Vectors drawFrom(const Cloud& cloud, std::size_t count);

/// x -> matrix (x - origin). A row of zeros leaves a direction out.
struct View {
  Eigen::Matrix3d matrix = Eigen::Matrix3d::Identity();
  Vector origin = Vector::Zero();

  Vector operator()(const Vector& point) const { return mapFrom(origin, matrix, point); }
  Vectors operator()(const Vectors& points) const;
};

/// The principal axes of some points.
struct Spread {
  explicit Spread(Span<Vector> points);

  Vector mean = Vector::Zero();
  Eigen::Matrix3d axes;  ///< as columns, the thinnest first
  Vector deviation;      ///< along each
};

/// The view in which `points` spread alike in all directions, whatever the units of the axes.
/// With `dimension` 2 it sees X and Y alone.
View evenView(const Vectors& points, int dimension);

/// For each of at most 64 `probes`, the `count` distinct points of all ranks that are nearest to it in
/// `view`, the nearest first. `drawn` is some of the cloud's points.
std::vector<Vectors> nearestTo(const Vectors& probes, std::size_t count, const View& view, const Cloud& cloud,
                               const Vectors& drawn);

/// How many samples or queries are looked at closely. A share of them is then sure to about a tenth.
constexpr std::size_t kProbes = 32;

template <class Items, class Test>
double shareOf(const Items& items, const Test& test) {
  return static_cast<double>(std::count_if(items.begin(), items.end(), test)) /
         static_cast<double>(std::max<std::size_t>(1, items.size()));
}

/// The value below which that share of `values` lies; 0 if there are none.
double quantile(std::vector<double> values, double share);

/// The first `count` of some points, or all.
inline Vectors firstOf(const Vectors& points, std::size_t count) {
  return {points.begin(), points.begin() + static_cast<std::ptrdiff_t>(std::min(count, points.size()))};
}

}  // namespace natural_neighbor
