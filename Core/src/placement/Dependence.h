// SPDX-License-Identifier: GPL-3.0-or-later
// Whether values depend on a coordinate that a domain would drop. That coordinate is called the height,
// whichever way it points.
#pragma once

#include <string>
#include <valarray>

#include "NaturalNeighbor/Data.h"
#include "placement/Survey.h"

namespace natural_neighbor {

/// One component of a field at each of the drawn samples; NaN where it is missing.
struct DrawnValues {
  std::string name;
  std::vector<double> values;
  double magnitude = 0;  ///< the root mean square of the field's largest component
};

/// `drawn` comes from `drawFrom(cloud)`, and the fields have a row for each of the cloud's points.
std::vector<DrawnValues> valuesAt(const Vectors& drawn, const Cloud& cloud, const std::vector<Field>& fields);

/// The drawn samples, split into the coordinates that a domain keeps and one that it drops.
class Heights {
public:
  /// The coordinates of `places` may have any units. Those that are not used are constant.
  Heights(Vectors places, const std::vector<double>& heights);

  /// Whether a plane leaves under a thousandth of the heights' deviation, so that they are no axis of their
  /// own.
  bool areTilted() const {
    constexpr double kLeft = 1e-3;  // four printed digits leave less
    return leftBy(1) < kLeft;
  }
  /// Whether a second degree explains most of what a plane leaves, as when rounding has warped a flat.
  bool areBowed() const;
  /// How the heights grow with the places, as those were given, in the plane that fits best.
  Vector slope() const;

  /// Whether the values are linear in the places and the heights, and not, by over `leastGain`, in the places
  /// alone.
  bool explain(const std::vector<double>& values, double leastGain) const;
  /// Whether nearby samples predict a value far better with their heights than without. The gain, as a
  /// root mean square, must also be over `leastGain`.
  bool areFollowedBy(const std::vector<double>& values, double leastGain) const;
  /// Whether most samples stand in tall columns in which the values differ, so that to drop the heights would
  /// merge them.
  bool keepApart(const std::vector<double>& values, double leastDifference) const;

  /// The share of the heights' deviation that the best polynomial in the places leaves, of degree 1 or 2.
  double leftBy(int degree) const;

private:
  Vectors places_;  // brought into a unit box
  Vector stretch_;  // by which that was done
  std::valarray<double> heights_;
};

/// The heights along one axis, over the axes that `kept` has 1 for.
Heights heightsAlong(int axis, const Vector& kept, const Vectors& drawn);

/// The mean and the standard deviation of the finite ones among `values`; 0 if there are none.
std::pair<double, double> meanAndDeviation(const std::vector<double>& values);

}  // namespace natural_neighbor
