// SPDX-License-Identifier: GPL-3.0-or-later
// From coordinates to values. An interpolant knows nothing of the domain that gave the coordinates.
#pragma once

#include <vector>

#include "NaturalNeighbor/ErrorGrowth.h"
#include "domains/Geometry.h"
#include "domains/Simplex.h"
#include "values/ValueTable.h"

namespace natural_neighbor {

namespace scalar {
inline double squareRoot(double value) {
  return std::sqrt(value);
}
inline double lesser(double a, double b) {
  return std::min(a, b);
}
inline double greater(double a, double b) {
  return std::max(a, b);
}
#include "interpolants/Smooth-inl.h"
}  // namespace scalar

/// The coordinates that a method is built on.
CoordinateKind coordinatesOf(Method method);
bool isSmooth(Method method);
bool needsHessians(Method method);
bool asksForRim(const QueryOptions& options);
bool needsGradients(const QueryOptions& options);

struct NeighborOfLanes {
  Index site;
  LaneMask lanes;
};

/// What an estimated variance has of the neighbors' disagreement and of their distance.
struct ErrorRule {
  double ofSpread = 1, ofDistance = 0;
  ErrorGrowth growth;
};

/// What is known at some sites.
struct SiteData {
  const std::vector<Column>* columns;
  int dimension;
  const Vector* positions;
  const double* values;     ///< a number for each column
  const double* gradients;  ///< `stride()` numbers for each column; null if they are not needed
  /// If set, it gets the neighbors of the queries.
  std::vector<NeighborOfLanes>* met = nullptr;
  bool hessians = false;  ///< follow the gradients
  /// If set, one for each column, and the results are estimated errors in place of values.
  const ErrorRule* errorRules = nullptr;
  const double* errors = nullptr;  ///< with those: null, or the standard error of each value
  /// Packets add the results' derivatives after all values, `dimension` entries for each column.
  bool slopes = false;
  bool paints = false;               ///< packets paint a batch's `Canvas`: see `Setup::allowPainting`
  const char* onContours = nullptr;  ///< null, or a flag for each value
  double levelling = 0;  ///< where there is no rim, how far a smooth extrapolation follows the gradient

  int stride() const { return hessians ? dimension * (dimension + 3) / 2 : dimension; }
};

/// Whether the result is the weighted mean of just one column.
bool isPlainMean(Method method, const SiteData& data);

/// One thread's means to interpolate.
class Interpolant {
public:
  explicit Interpolant(const QueryOptions& options);

  /// Writes lane `lane` of `values`, which has an entry for each column.
  void evaluate(const SiteData& data, const Vector& query, const Coordinates& coordinates, int lane,
                LaneValues* values);
  /// The weighted mean of one column, or its vote.
  double plainValue(const SiteData& data, const Coordinates& coordinates, std::size_t column);

private:
  using Terms = std::vector<scalar::SmoothTerm<double, 3>>;

  double sumOf(const Terms& terms, const SiteData& data, const Coordinates& coordinates,
               std::size_t column) const;
  double smoothValue(const SiteData& data, const Coordinates& coordinates, std::size_t column) const;
  double errorOf(const SiteData& data, const Vector& query, const Coordinates& coordinates,
                 std::size_t column);
  void setOffsets(const SiteData& data, const Vector& point, const Coordinates& coordinates);
  bool blend(const SiteData& data, const Vector& query, const Coordinates& coordinates);
  void blendFirst(Terms& terms, std::size_t count, const Vector& rise) const;
  void blendOverContours(const Coordinates& coordinates);
  double vote(const SiteData& data, const Coordinates& coordinates, std::size_t column);

  Method method_;
  bool smooth_, extendsLinearly_;
  Terms terms_;    // in which the points of breaklines stay linear
  Terms rounded_;  // in which they do not, if any may be on contours; else none
  Terms pair_;
  std::vector<std::pair<double, double>> votes_;
};

}  // namespace natural_neighbor
