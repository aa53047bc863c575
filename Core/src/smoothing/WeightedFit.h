// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>
#include <vector>

#include "support/Types.h"

namespace natural_neighbor {

/// Weighted least squares with a polynomial on the unit ball. Coefficients are those of the polynomials that
/// are orthonormal under the weights, by rising degree, so noise reaches each alike.
class WeightedFit {
public:
  static constexpr int kMostDegree = 5;
  using ByDegree = std::array<double, kMostDegree + 1>;

  explicit WeightedFit(int dimension);

  /// On Franke's functions these match a Gaussian process. One less errs 2% to 25% more, and one more costs
  /// twice as much.
  static int degreeIn(int dimension) { return dimension == 3 ? kMostDegree - 1 : kMostDegree; }
  std::size_t terms() const { return terms_; }
  int degreeOf(std::size_t term) const { return monomials_[term].degree; }

  /// Until the next call, the polynomial has no higher degree.
  void limitDegree(int degree);
  void place(const std::vector<Vector>& points);
  /// One for each point, and not all 0.
  void weigh(const std::vector<double>& weights);
  void project(const std::vector<double>& values, std::vector<double>& coefficients);
  void evaluate(const std::vector<double>& coefficients, std::vector<double>& values);

  /// For each point, and for each unit of its weight: how far the fit there follows its value.
  struct Leverages {
    std::vector<double> plain, shrunk;
  };
  /// `kept` is the share of each degree that stays, and `rates` its derivative by the sum of that degree's
  /// squared coefficients.
  void findLeverages(const std::vector<double>& coefficients, const ByDegree& kept, const ByDegree& rates,
                     Leverages& found);

private:
  static constexpr std::size_t kLanes = 16;
  using Lanes = Eigen::Array<double, kLanes, 1>;
  /// An earlier one, times an axis.
  struct Monomial {
    std::size_t parent;
    int axis, degree;
    std::array<int, 3> exponents;
  };

  Lanes lanesOf(const std::vector<double>& numbers, std::size_t chunk) const;
  void store(const Lanes& lanes, std::size_t chunk, std::vector<double>& numbers) const;
  /// Fills `powers_` with the first `count` monomials, each times `factor`.
  void raise(std::size_t chunk, const Lanes& factor, std::size_t count);
  double& root(std::size_t row, std::size_t column) { return root_[column * terms_ + row]; }

  std::vector<Monomial> monomials_;    // up to twice the degree
  std::vector<std::size_t> products_;  // for each pair of terms, its monomial
  std::vector<std::size_t> ends_;      // by degree: how many monomials have no more
  int mostDegree_, degree_;
  std::size_t terms_ = 0, count_ = 0;
  std::vector<std::array<Lanes, 3>> chunks_;
  std::vector<Lanes> powers_;
  std::vector<double> weights_, scratch_;
  std::vector<double> root_;  // Cholesky's factor of the normal equations, with the inverses on its diagonal
};

}  // namespace natural_neighbor
