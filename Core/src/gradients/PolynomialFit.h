// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>
#include <vector>

#include "gradients/Monomials.h"
#include "gradients/Stencil.h"

namespace natural_neighbor {

/// A polynomial through a sample, fitted to the samples around it by distance-weighted least squares.
class PolynomialFit {
public:
  // These balance the error on smooth functions against the overshoot between ship tracks and boreholes.
  static constexpr double kSteadyGain = 1.5;    ///< see measureGain
  static constexpr double kSteepStep = 1.5;     ///< of the range of the values around; see longestStep
  static constexpr double kDoubtfulStep = 0.1;  ///< the standard error of that step, as a share of that range
  static constexpr double kCore = 0.5;  ///< of the usual squared distance: weights level off within it
  /// With less than these left of it, a slope or a higher term is one that the samples do not determine. The
  /// second is a share of the largest term of that degree: on two axes that cross, xy itself is only
  /// rounding.
  static constexpr double kLeastSpread = 1e-3, kLeastRest = 1e-11;

  /// How many samples a fit should have.
  static std::size_t comfortableCount(int dimension, int degree);

  void prepare(const Stencil& stencil, int degree);

  /// Whether noise in the values cannot tilt the gradient enough to matter at the neighbors.
  bool steady() const;

  /// The highest that the samples determine.
  int degree() const { return degree_; }

  /// `changes` are the samples' values less the central one. If the fit is not steady, or very steep, the
  /// degree is lowered for values that it does not explain, but kept for those that it does.
  Derivatives solve(const std::vector<double>& changes);

private:
  using Terms = Eigen::Matrix<double, kMostTerms, 1>;

  void whiten(const std::vector<Vector>& offsets);
  void factor(int terms);
  void measureGain();
  void substitute(Terms& vector, int terms) const;
  double improve(const std::vector<double>& changes, int terms, bool fromZero, Terms& coefficients) const;
  double longestStep(const Terms& coefficients) const;
  void damp(double share, Terms& coefficients) const;

  int dimension_ = 2;
  std::size_t firstRing_ = 0;
  double usual_ = 0;  // the mean squared distance to a neighbor
  int degree_ = 0;
  Eigen::Matrix3d whitening_;
  std::vector<double> weights_;
  std::vector<Terms> monomials_;  // by sample, in order of degree
  /// Cholesky's factor of the normal equations. Its leading blocks are those of the lower degrees.
  Eigen::Matrix<double, kMostTerms, kMostTerms, Eigen::RowMajor> lower_;
  Terms pivots_;  // the inverses of its diagonal
  bool fullDegree_ = false;
  std::array<double, 4> gain_{};  // by degree
};

}  // namespace natural_neighbor
