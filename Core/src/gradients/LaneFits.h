// SPDX-License-Identifier: GPL-3.0-or-later
// Fits at several sites at once, a site in each lane of the processor's vectors. A lane's result does not
// depend on the others.
#pragma once

#include <memory>

#include "domains/Batch.h"
#include "gradients/Monomials.h"
#include "gradients/Stencil.h"

namespace natural_neighbor {

/// At most `width()` stencils of one dimension.
using LaneStencils = Span<Stencil*>;

class LaneFits {
public:
  static constexpr int kMostLanes = 8;
  using Results = std::array<Derivatives, kMostLanes>;

  /// For the widest instruction set that this processor has.
  static std::unique_ptr<LaneFits> make();
  virtual ~LaneFits() = default;

  virtual std::size_t width() const = 0;

  /// The usual case of `PolynomialFit`. The first returns the lanes that are steady at that degree, and the
  /// second those that are not steep. `changes` has `width()` numbers for each site of the largest stencil:
  /// the values less the central one, and 0 past a stencil's end.
  virtual LaneMask preparePolynomials(LaneStencils stencils, int degree) = 0;
  virtual LaneMask solvePolynomials(const double* changes, Results& results) = 0;

  /// The polyharmonic spline through all sites: r^5, plus a polynomial of the degree 2 or 3 that they share.
  virtual void prepareSplines(LaneStencils stencils) = 0;
  virtual void solveSplines(const double* changes, Results& results) = 0;
};

}  // namespace natural_neighbor
