// SPDX-License-Identifier: GPL-3.0-or-later
// The choices a caller can make. ParaView states store the enumerations' numbers: never change one.
#pragma once

#include <functional>
#include <limits>
#include <memory>
#include <optional>

#include "NaturalNeighbor/Arrays.h"

namespace natural_neighbor {

enum class Method {
  Sibson = 0,          ///< by the area or volume that the query's Voronoi cell takes from each neighbor
  Laplace = 1,         ///< by the shared Voronoi edge or face, over the distance
  SibsonC1 = 2,        ///< C1 at the samples too; exact for spherical quadrics
  SibsonC1Square = 3,  ///< the same, with weights that fall with the squared distance
  FarinC1 = 4,         ///< C1 at the samples too; exact for all quadratics
  Quadratic = 5,       ///< exact for all quadratics, but with creases at the samples
  Barycentric = 6,     ///< linear in each triangle or tetrahedron
  Nearest = 7,         ///< the value of the nearest sample
  Cubic = 8,           ///< exact for all cubics, with the Cubic or Spline fit; creases at the samples
  HiyoshiC2 = 9,       ///< the same, but C2 everywhere. For lines, and planes without weights
  Automatic = 10,      ///< for each field, what predicts held-out samples best. It needs `tuned`
};

enum class Domain {
  Automatic = 0,  ///< by the samples' shape, and by the queries where `placeFor` is given them
  XYPlane = 1,
  XZPlane = 2,
  YZPlane = 3,
  BestFitPlane = 4,
  Volume = 5,
  Surface = 6,
  Line = 7,
  Sphere = 8,  ///< only directions count: from the centre of the samples' sphere, else from the origin
  LongitudeLatitude = 9,  ///< the same, for X and Y in degrees
};

/// How samples that coincide in the domain become one.
enum class Duplicates { Mean = 0, First = 1, Minimum = 2, Maximum = 3 };

/// How gradients are estimated: by a local polynomial of that degree, by Sibson's fit, or by a local spline.
enum class GradientFit { Quadratic = 0, Cubic = 1, Sibson = 2, Spline = 3 };

/// What queries outside the convex hull get. On a surface, all but None mean Nearest.
enum class Extrapolation {
  None = 0,
  Nearest = 1,
  HullProjection = 2,  ///< the value at the closest point of the hull
  Linear = 3,          ///< that, continued along the gradient
  Smooth = 4,          ///< continues with no crease, and levels off. It implies `smoothRim`
};

/// The boundary, if none is given. For InputCells, the caller gives the samples' cells, or the outer faces of
/// those, as `Boundaries::polygons`.
enum class Outline { ConvexHull = 0, Concave = 1, InputCells = 2 };

/// Whether the samples are noisy, so that the result need not pass through them. Robust also gives little
/// weight to blunders.
enum class Smoothing { None = 0, Automatic = 1, Robust = 2 };

/// The names that users see, such as "XY Plane".
const char* name(Method method);
const char* name(Domain domain);

struct Boundaries;
struct Placement;
struct Tuning;

/// Choices that shape the samples, and so are made once.
struct SampleOptions {
  Domain domain = Domain::Automatic;
  Duplicates duplicates = Duplicates::Mean;
  Point axisScale{1, 1, 1};  ///< multiplies coordinates before any geometry
  /// If the samples are a part of a larger set, where that lies. It stands for `domain` and `axisScale`.
  std::shared_ptr<const Placement> placement{};
  /// Samples about this close become one, at their mean position. None moves by more than twice this.
  /// In scaled units. At 0, only those are merged that rounding has parted.
  double mergeTolerance = 0;
  /// Before that, the samples that are nearest to one point of this grid become one.
  std::optional<Grid> mergeInCells{};
  /// Turns the axes of `axisScale`: by these degrees about Y, then X, then Z.
  Point axisRotation{0, 0, 0};
  /// Learns a scale and a rotation for each field from its values. In planes and volumes without weights.
  bool automaticAnisotropy = false;
  std::shared_ptr<const Tuning> tuning{};  ///< what `tuned` found
  std::shared_ptr<const Boundaries> boundaries{};
  Outline outline = Outline::ConvexHull;
  double outlineLength = 0;  ///< for Concave: the longest edge that stays, in scaled units; 0 chooses
  Point period{0, 0, 0};     ///< the length after which each of the world's axes repeats; 0 is never
  /// False promises that no evaluation will fit gradients, and lets a period do with fewer copies.
  bool fitsGradients = true;
  Smoothing smoothing = Smoothing::None;
  /// About the size of the smallest feature that is kept, in scaled units. 0 chooses it for each field.
  double smoothingLength = 0;

  bool bounded() const { return boundaries || outline != Outline::ConvexHull; }
  bool periodic() const { return period != Point{0, 0, 0}; }
};

/// Choices that may differ from one evaluation to the next.
struct QueryOptions {
  Method method = Method::Sibson;
  GradientFit gradientFit = GradientFit::Quadratic;
  Extrapolation extrapolation = Extrapolation::None;
  /// A query farther than this from every sample is invalid. In scaled units; 0 is off.
  double maximumDistance = 0;
  /// With weighted samples: the weight of every query. Unset, it is interpolated linearly.
  std::optional<double> queryWeight;
  double nullValue = std::numeric_limits<double>::quiet_NaN();  ///< for invalid queries; classes get NaN
  /// Surrounds the hull of a plane or a volume with ghost samples, so that it is as accurate there as inside.
  bool smoothRim = false;
  bool keepInRange = false;  ///< cuts results off at the least and the greatest sample
};

/// How long one part of a call took, and how much of that could not have been shared among threads.
struct Phase {
  const char* name;
  double seconds, serialSeconds;
};

/// How a long call runs.
struct Control {
  int threads = 0;  ///< 0: all cores that the process may use. Results do not depend on it.
  /// Receives the share done, on the calling thread only. Returning false cancels the call.
  std::function<bool(double)> progress;
  std::function<void(const Phase&)> timing{};  ///< hears of each phase as it ends
};

}  // namespace natural_neighbor
