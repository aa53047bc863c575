// SPDX-License-Identifier: GPL-3.0-or-later
// Compiles the fits for each instruction set, and picks one when the program runs.
#include "gradients/LaneFits.h"

#include <algorithm>

#include "gradients/PolynomialFit.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "gradients/LaneFits.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace natural_neighbor::HWY_NAMESPACE {
namespace {

constexpr int kLeastWidth = 1;

#include "support/Pack-inl.h"

#include "gradients/LaneAlgebra-inl.h"

#include "gradients/LanePolynomials-inl.h"
#include "gradients/LaneSplines-inl.h"

class Fits final : public LaneFits {
public:
  std::size_t width() const override { return kWidth; }
  LaneMask preparePolynomials(LaneStencils stencils, int degree) override {
    return polynomials_.prepare(stencils, degree);
  }
  LaneMask solvePolynomials(const double* changes, Results& results) override {
    return polynomials_.solve(changes, results);
  }
  void prepareSplines(LaneStencils stencils) override { splines_.prepare(stencils); }
  void solveSplines(const double* changes, Results& results) override { splines_.solve(changes, results); }

private:
  LanePolynomials polynomials_;
  LaneSplines splines_;
};

LaneFits* newFits() {
  return new Fits;
}

}  // namespace
}  // namespace natural_neighbor::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace natural_neighbor {

HWY_EXPORT(newFits);

std::unique_ptr<LaneFits> LaneFits::make() {
  return std::unique_ptr<LaneFits>(HWY_DYNAMIC_DISPATCH(newFits)());
}

}  // namespace natural_neighbor
#endif
