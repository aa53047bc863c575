// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <memory>
#include <vector>

#include "domains/Neighborhood.h"
#include "gradients/PolynomialFit.h"
#include "gradients/SplineFit.h"
#include "support/IndexMap.h"
#include "values/ValueTable.h"

namespace natural_neighbor {

/// One thread's means to fit the derivatives of all columns at a site.
class GradientFitter {
public:
  /// The fit looks at most this many rings of neighbors away.
  static constexpr int kMostRings = 4;

  GradientFitter(const Geometry& geometry, const SiteMap& map, const ValueTable& table, GradientFit kind,
                 std::unique_ptr<Neighborhood> neighborhood);

  Neighborhood& neighborhood() { return *neighborhood_; }
  /// From now on `site` and its copies have `values`, a row of the table. kNone ends that.
  void replaceValues(Index site, const double* values);
  const double* valuesAt(Index site) const {
    return replaced_ != kNone && map_.originalOf(site) == replaced_ ? replacement_ : table_.row(site);
  }

  /// The derivatives by column, in the domain. Hessians are right only if they are asked for.
  const std::vector<Derivatives>& fit(Index site, bool withHessians);
  /// Packs the derivatives that interpolation uses, column by column: the given gradients, and fitted ones
  /// where none is given.
  void derivativesAt(Index site, bool withHessians, double* numbers);

private:
  void chooseAxes(Index site);
  Vector offsetTo(Index site, Index other) const;
  bool addRing();
  bool keepToLine();
  void fitPolynomials(Index site, int degree);
  bool fitBySibson(Index site);
  void chooseNearest(Index site);
  void fitSplines(Index site);

  const Geometry& geometry_;
  const SiteMap& map_;
  const ValueTable& table_;
  GradientFit kind_;
  std::unique_ptr<Neighborhood> neighborhood_;
  Index replaced_ = kNone;
  const double* replacement_ = nullptr;

  int dimension_ = 2;           // of the fit: 2 on a surface
  Eigen::Matrix3d axes_;        // its axes in the domain, as rows; any further row is zero
  std::vector<Index> stencil_;  // the site, then ring by ring
  std::size_t ringStart_ = 0, firstRing_ = 0;
  int rings_ = 0;
  IndexMap inStencil_;
  std::vector<Vector> offsets_;
  std::vector<double> distances_, changes_;
  PolynomialFit polynomial_;
  SplineFit spline_;
  Coordinates coordinates_;
  std::vector<Derivatives> derivatives_;
};

}  // namespace natural_neighbor
