// SPDX-License-Identifier: GPL-3.0-or-later
// A polynomial's terms without its constant, in the order of their degree.
#pragma once

#include <array>

#include "support/Types.h"

namespace natural_neighbor {

struct Derivatives {
  Vector gradient = Vector::Zero();
  Eigen::Matrix3d hessian = Eigen::Matrix3d::Zero();
};

constexpr int kMostTerms = 19;

inline int termCount(int dimension, int degree) {
  constexpr std::array<std::array<int, 4>, 3> kCounts{{{0, 1, 2, 3}, {0, 2, 5, 9}, {0, 3, 9, 19}}};
  return kCounts[dimension - 1][degree];
}

template <class Terms>
void fillMonomials(const Vector& x, int dimension, int degree, Terms& terms) {
  int linear = 0, quadratic = dimension, cubic = termCount(dimension, 2);
  for (int i = 0; i < dimension; ++i) {
    terms[linear++] = x[i];
    for (int j = 0; j <= i; ++j) {
      terms[quadratic++] = x[i] * x[j];
      for (int k = 0; k <= j && degree > 2; ++k) {
        terms[cubic++] = x[i] * x[j] * x[k];
      }
    }
  }
}

/// At the origin, of the polynomial with those coefficients.
inline Derivatives derivativesOf(const double* coefficients, int dimension) {
  Derivatives result;
  for (int i = 0, term = dimension; i < dimension; ++i) {
    result.gradient[i] = coefficients[i];
    for (int j = 0; j <= i; ++j, ++term) {
      result.hessian(i, j) = result.hessian(j, i) = (i == j ? 2 : 1) * coefficients[term];
    }
  }
  return result;
}

/// In a table, a gradient may be followed by its Hessian's lower triangle, row by row. Both return the end.
inline double* pack(const Derivatives& derivatives, int dimension, bool withHessian, double* numbers) {
  numbers = std::copy_n(derivatives.gradient.data(), dimension, numbers);
  for (int i = 0; i < dimension && withHessian; ++i) {
    numbers = std::copy_n(derivatives.hessian.col(i).data(), i + 1, numbers);
  }
  return numbers;
}

inline const double* unpack(const double* numbers, int dimension, Derivatives& derivatives) {
  std::copy_n(numbers, dimension, derivatives.gradient.data());
  numbers += dimension;
  for (int i = 0; i < dimension; ++i) {
    for (int j = 0; j <= i; ++j) {
      derivatives.hessian(i, j) = derivatives.hessian(j, i) = *numbers++;
    }
  }
  return numbers;
}

}  // namespace natural_neighbor
