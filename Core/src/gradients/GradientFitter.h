// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <memory>
#include <vector>

#include "gradients/LaneFits.h"
#include "gradients/PolynomialFit.h"
#include "values/ValueTable.h"

namespace natural_neighbor {

/// One thread's means to fit the derivatives of all columns at a site.
class GradientFitter {
public:
  GradientFitter(const Geometry& geometry, const SiteMap& map, const ValueTable& table, GradientFit kind,
                 std::unique_ptr<Neighborhood> neighborhood);

  Neighborhood& neighborhood() { return *neighborhood_; }
  /// From now on `site` and its copies have `values`, a row of the table. kNone ends that.
  void replaceValues(Index site, const double* values);
  const double* valuesAt(Index site) const {
    return replaced_ != kNone && map_.originalOf(site) == replaced_ ? replacement_ : table_.row(site);
  }

  /// Fits some sites together, which is several times as quick, for the next calls that ask for them in this
  /// order.
  void expect(Span<Index> sites);
  /// Whether `derivativesAt` has anything to fit.
  bool needsFit(Index site, bool withHessians) const;

  /// The derivatives by column, in the domain. Hessians are right only if they are asked for.
  const std::vector<Derivatives>& fit(Index site, bool withHessians);
  /// Packs the derivatives that interpolation uses, column by column: the given gradients, and fitted ones
  /// where none is given.
  void derivativesAt(Index site, bool withHessians, double* numbers);

private:
  Derivatives* derivativesOf(const Stencil& stencil) {
    return &fitted_[(&stencil - stencils_.data()) * table_.width()];
  }
  int degree() const { return kind_ == GradientFit::Cubic || kind_ == GradientFit::Spline ? 3 : 2; }
  Vector givenAt(Index site, std::size_t column) const;
  bool widen(Stencil& stencil);
  void fitPolynomial(Stencil& stencil);
  void fitPolynomials(LaneStencils stencils);
  void fitSplines(Stencil* first, Stencil* last);
  Stencil& fitAlone(Index site, bool withHessians);
  Derivatives inDomain(const Stencil& stencil, std::size_t column, bool withHessian);
  bool fitBySibson(const Stencil& stencil);
  template <class Visit>
  void inLanes(std::vector<Stencil*>& stencils, const Visit& visit) const;
  const double* changesIn(LaneStencils stencils, std::size_t width, std::size_t column);

  const Geometry& geometry_;
  const SiteMap& map_;
  const ValueTable& table_;
  GradientFit kind_;
  std::unique_ptr<Neighborhood> neighborhood_;
  Index replaced_ = kNone;
  const double* replacement_ = nullptr;

  StencilMaker maker_;
  std::vector<Stencil> stencils_;    // one for a site that comes alone, and then those that are expected
  std::size_t next_ = 0, end_ = 0;   // among them
  std::vector<Derivatives> fitted_;  // by stencil and column, along the stencil's axes
  std::vector<Stencil*> waiting_, unsteady_;
  PolynomialFit polynomial_;
  std::unique_ptr<LaneFits> lanes_ = LaneFits::make();
  LaneFits::Results results_;
  std::vector<double> changes_;
  std::vector<Vector> levers_;
  Coordinates coordinates_;
  std::vector<Derivatives> derivatives_;
};

}  // namespace natural_neighbor
