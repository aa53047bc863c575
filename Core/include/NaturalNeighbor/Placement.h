// SPDX-License-Identifier: GPL-3.0-or-later
// Where the samples lie, and the image that covers them. Both are cheap: nothing is triangulated.
#pragma once

#include <array>
#include <cmath>
#include <functional>
#include <optional>
#include <string>

#include "NaturalNeighbor/Arrays.h"
#include "NaturalNeighbor/Data.h"
#include "NaturalNeighbor/Options.h"
#include "NaturalNeighbor/Team.h"

namespace natural_neighbor {

struct Box {
  Point lower{0, 0, 0};
  Point upper{0, 0, 0};
};

struct TurnedBox {
  Point origin;
  std::array<Point, 3> axes;  ///< orthonormal
  Box extent;                 ///< along `axes`, from `origin`
};

/// The domain that was chosen for a set of samples. All of it is in world units, before `axisScale`.
struct Placement {
  Domain domain = Domain::XYPlane;  ///< never Automatic
  Point axisScale{1, 1, 1};
  /// A point of the plane, and orthonormal axes: two in the plane, then its normal.
  /// A line runs along the first. A sphere has its centre here. Otherwise they are the world's own.
  Point origin{0, 0, 0};
  std::array<Point, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  bool flat = false;  ///< the samples lie in the plane or on the line, but for rounding and noise
  Box bounds;         ///< of the samples, along the world's axes
  Box extent;  ///< of the samples, or of the map of the sphere that shows them: along `axes`, from `origin`
  bool singlePrecision = false;

  bool forTheQueries = false;  ///< Automatic would have taken Volume, but for the queries
  double limit = std::numeric_limits<double>::max();  ///< a coordinate beyond this is a fill value
  Point printing{0, 0, 0};          ///< how far saving them as text moved the samples of a lattice
  double radius = 1;                ///< of a sphere, in scaled units
  Point thickening{0, 0, 0};        ///< a thin surface is stretched this way, by this vector's length
  std::optional<TurnedBox> slab{};  ///< around a thin volume that fills little of its bounds
  Point axisRotation{0, 0, 0};      ///< 0 if the scale is the same on all axes
  bool learned = false;             ///< the scale and the rotation come from the values
  /// The world's axes that are as thin as noise beside the longest, but are measured in other units.
  std::array<bool, 3> ownUnits{};
  /// The fields whose values follow a direction that the domain drops, among samples above one another.
  std::vector<std::string> flattenedFields{};
  /// If `learned`, the scale and the rotation that the caller gave. Lengths in options are in those units.
  Point givenScale{1, 1, 1}, givenRotation{0, 0, 0};
  /// Automatic took Volume, but there are too few samples to tell that from rough ground.
  bool mayBeGround = false;
  bool sharpEdge = false;  ///< two sides of a surface, with different values, meet at a sharp edge
  /// In a plane or a volume: about how many distinct points there are, and the box that spreads as they do.
  /// They tell whether there is room for a rim, in any metric and on any rank.
  struct Filling {
    double places = 0;
    std::array<Point, 3> edges{};
  } filling{};

  /// Of its neighborhoods: 1 for a line, 3 for a volume, and else 2.
  int dimension() const { return domain == Domain::Line ? 1 : domain == Domain::Volume ? 3 : 2; }
  /// Whether it is a plane or a map of the sphere, above which points have a height.
  bool planar() const { return dimension() == 2 && domain != Domain::Surface && domain != Domain::Sphere; }
  bool spherical() const { return domain == Domain::Sphere || domain == Domain::LongitudeLatitude; }
  /// Planes and volumes alone have power cells, and can be shared among ranks in part.
  bool takesWeights() const { return domain == Domain::Volume || (planar() && !spherical()); }
  /// Whether a point is finite, and has no fill value.
  bool holds(const Point& point) const {
    return std::abs(point[0]) <= limit && std::abs(point[1]) <= limit && std::abs(point[2]) <= limit;
  }
  /// The signed distance of a point from the plane.
  double height(const Point& point) const;
};

/// What samples are wanted for. Domain::Automatic goes by this too.
struct Purpose {
  bool hasFields = true;
  std::vector<ArrayView> queries{};  ///< m x 3 each; this rank's
  std::vector<Grid> grids{};
  bool atSamples = false;  ///< the samples are their own queries
  bool extrapolates = false;
  bool takesSphere = true, takesSurface = true;
  bool isImage = false;  ///< the queries are an image that is yet to be laid out
  /// Gives the fields at this rank's samples, if they are known. Their values tell a thin axis from noise.
  /// It is called only if an axis is in question, and then on all ranks.
  std::function<std::vector<Field>()> fields{};
};

/// All but the queries.
inline Purpose purposeOf(bool hasFields, bool weighted, const QueryOptions& options) {
  return {hasFields,
          {},
          {},
          false,
          options.extrapolation != Extrapolation::None,
          !weighted,
          !weighted && options.method != Method::Barycentric};
}

/// Chooses the domain for `points` (n x 3). Points that are not finite are ignored.
/// With a `team` it is one choice for the points of all its ranks.
Placement placeFor(const Purpose& purpose, const ArrayView& points, const SampleOptions& options,
                   Team* team = nullptr);
/// The same, and the samples' values have a say.
Placement placeSamples(Purpose purpose, const Samples& samples, const SampleOptions& options,
                       Team* team = nullptr);
/// The same, for values and queries that are not known yet.
Placement place(const ArrayView& points, const SampleOptions& options, bool hasFields, Team* team = nullptr);

struct ImageOptions {
  std::optional<Box> bounds;  ///< unset: the samples'
  /// Points an axis. 0 chooses near-square cells, 512 along the longest side; in a volume 128, and
  /// at least 16 along the others.
  std::array<int, 3> dimensions{0, 0, 0};
  double cellSize = 0;  ///< if positive, the spacing on every axis, in place of the dimensions
};

/// An image as VTK describes one: index axis i runs along `axes[i]` in steps of `spacing[i]`.
struct ImageLayout {
  Point origin{0, 0, 0};
  Point spacing{1, 1, 1};
  std::array<Point, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  std::array<int, 3> dimensions{1, 1, 1};

  Grid grid() const;
};

/// Adds what is known of an image's points before the domain is: the box that they fill, if one is given.
Purpose forImage(Purpose purpose, const ImageOptions& options);

/// The image that covers the samples or the given bounds. In a plane it is one point thick, and on a line
/// twice so.
ImageLayout layOutImage(const Placement& placement, const ImageOptions& options);

}  // namespace natural_neighbor
