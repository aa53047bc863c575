// SPDX-License-Identifier: GPL-3.0-or-later
// Lists the monomials, compiles the fit for each instruction set, and picks one when the program runs.
#include "smoothing/WeightedFit.h"

#include <algorithm>
#include <cmath>

#include "support/Inline.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "smoothing/WeightedFit.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace natural_neighbor::HWY_NAMESPACE {
namespace {

constexpr int kLeastWidth = std::min<int>(16, 4 * HWY_LANES(double));  // four sums hide each other's latency

#include "support/Pack-inl.h"

#include "smoothing/PackedFit-inl.h"

WeightedFit* newPackedFit(int dimension) {
  return new PackedFit(dimension);
}

}  // namespace
}  // namespace natural_neighbor::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace natural_neighbor {

HWY_EXPORT(newPackedFit);

std::unique_ptr<WeightedFit> WeightedFit::make(int dimension) {
  return std::unique_ptr<WeightedFit>(HWY_DYNAMIC_DISPATCH(newPackedFit)(dimension));
}

/// On Franke's functions these degrees match a Gaussian process. One less errs 2% to 25% more, and one more
/// costs twice as much.
WeightedFit::WeightedFit(int dimension)
    : monomials_{{0, 0, 0, {0, 0, 0}}},
      mostDegree_(dimension == 3 ? kMostDegree - 1 : kMostDegree),
      degree_(mostDegree_) {
  for (std::size_t parent = 0; monomials_[parent].degree < 2 * degree_; ++parent) {
    for (int axis = monomials_[parent].axis; axis < dimension; ++axis) {
      Monomial next{parent, axis, monomials_[parent].degree + 1, monomials_[parent].exponents};
      ++next.exponents[axis];
      monomials_.push_back(next);
    }
  }
  ends_.resize(2 * degree_ + 1);
  for (std::size_t i = 0; i < monomials_.size(); ++i) {
    ends_[degreeOf(i)] = i + 1;
  }
  terms_ = ends_[degree_];
  for (std::size_t pair = 0; pair < terms_ * terms_; ++pair) {
    const std::size_t first = pair / terms_, second = pair % terms_;
    const auto &a = monomials_[first].exponents, &b = monomials_[second].exponents;
    const std::array sum{a[0] + b[0], a[1] + b[1], a[2] + b[2]};
    const auto isSum = [&](const Monomial& each) { return each.exponents == sum; };
    const auto product = std::find_if(monomials_.begin(), monomials_.end(), isSum);
    products_.push_back(product - monomials_.begin());
    if (degreeOf(first) == product->degree / 2) {
      product->halves = {first, second};
    }
  }
}

void WeightedFit::limitDegree(int degree) {
  if (degree = std::min(degree, mostDegree_); degree != degree_) {
    degree_ = degree;
    terms_ = ends_[degree];
    isWeighed_ = false;
  }
}

}  // namespace natural_neighbor
#endif
