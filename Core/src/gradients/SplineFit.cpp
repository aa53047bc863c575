// SPDX-License-Identifier: GPL-3.0-or-later
#include "gradients/SplineFit.h"

#include <algorithm>
#include <cmath>

namespace natural_neighbor {

void SplineFit::prepare(int dimension, int degree, const std::vector<Vector>& offsets) {
  dimension_ = dimension;
  unit_ = 0;
  for (const Vector& offset : offsets) {
    unit_ = std::max(unit_, offset.norm());
  }
  points_.assign(offsets.size() + 1, Vector::Zero());
  std::transform(offsets.begin(), offsets.end(), points_.begin(),
                 [&](const Vector& offset) { return offset / unit_; });

  const auto count = static_cast<Eigen::Index>(points_.size()),
             terms = Eigen::Index{termCount(dimension, degree)};
  system_.setZero(count + terms + 1, count + terms + 1);
  for (Eigen::Index i = 0; i < count; ++i) {
    for (Eigen::Index j = 0; j < i; ++j) {
      const double squared = (points_[i] - points_[j]).squaredNorm();
      system_(i, j) = system_(j, i) = squared * squared * std::sqrt(squared);
    }
    std::array<double, kMostTerms + 1> monomials;
    fillMonomials(points_[i], dimension, degree, monomials);
    monomials[terms] = 1;
    for (Eigen::Index term = 0; term <= terms; ++term) {
      system_(i, count + term) = system_(count + term, i) = monomials[term];
    }
  }
  factors_.compute(system_);
}

Derivatives SplineFit::solve(const std::vector<double>& changes) {
  given_.setZero(system_.rows());
  std::copy(changes.begin(), changes.end(), given_.data());
  found_ = factors_.solve(given_);
  Derivatives result = derivativesOf(found_.data() + points_.size(), dimension_);
  for (std::size_t i = 0; i < changes.size(); ++i) {
    const Vector& point = points_[i];
    const double distance = point.norm(), cubed = 5 * found_.data()[i] * distance * distance * distance;
    result.gradient -= cubed * point;
    result.hessian += 15 * found_.data()[i] * distance * point * point.transpose();
    result.hessian.diagonal().head(dimension_).array() += cubed;
  }
  return {result.gradient / unit_, result.hessian / (unit_ * unit_)};
}

}  // namespace natural_neighbor
