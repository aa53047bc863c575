// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "support/Types.h"

namespace natural_neighbor {

/// Weighted least squares with a polynomial on the unit ball. Coefficients are those of the polynomials that
/// are orthonormal under the weights, by rising degree, so noise reaches each alike.
class WeightedFit {
public:
  static constexpr int kMostDegree = 5;
  using ByDegree = std::array<double, kMostDegree + 1>;

  /// For the widest instruction set that this processor has.
  static std::unique_ptr<WeightedFit> make(int dimension);
  virtual ~WeightedFit() = default;

  std::size_t terms() const { return terms_; }
  int degreeOf(std::size_t term) const { return monomials_[term].degree; }

  /// Until the next call, the polynomial has no higher degree.
  void limitDegree(int degree);
  virtual void place(const std::vector<Vector>& points) = 0;
  /// One for each point, and not all 0.
  virtual void weigh(const std::vector<double>& weights) = 0;
  virtual void project(const std::vector<double>& values, std::vector<double>& coefficients) = 0;
  virtual void evaluate(const std::vector<double>& coefficients, std::vector<double>& values) = 0;

  /// For each point, and for each unit of its weight: how far the fit there follows its value.
  struct Leverages {
    std::vector<double> plain, shrunk;
  };
  /// `kept` is the share of each degree that stays, and `rates` its derivative by the sum of that degree's
  /// squared coefficients.
  virtual void findLeverages(const std::vector<double>& coefficients, const ByDegree& kept,
                             const ByDegree& rates, Leverages& found) = 0;

protected:
  struct Monomial {
    std::size_t parent;  ///< it is that one, times an axis
    int axis, degree;
    std::array<int, 3> exponents;
    std::array<std::size_t, 2> halves{};  ///< it is their product too
  };

  explicit WeightedFit(int dimension);

  std::vector<Monomial> monomials_;    // up to twice the degree
  std::vector<std::size_t> products_;  // for each pair of terms, its monomial
  std::vector<std::size_t> ends_;      // by degree: how many monomials have no more
  int mostDegree_, degree_;
  std::size_t terms_ = 0;
  bool isWeighed_ = false;
};

}  // namespace natural_neighbor
