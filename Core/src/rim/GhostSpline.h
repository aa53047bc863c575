// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

#include "gradients/Monomials.h"

namespace natural_neighbor {

/// The spline of r^3 and a plane through some sites. Past them it bends ever less, where a Taylor series
/// would run off.
class GhostSpline {
public:
  /// From 18 sites on in a plane, more gain under a tenth.
  static std::size_t countIn(int dimension) { return dimension == 2 ? 20 : 36; }

  /// The offsets are from the ghost's foot, in its spacing.
  GhostSpline(std::vector<Vector> offsets, int dimension);

  struct Result {
    double value;
    Derivatives derivatives;
    double trust;  ///< from 0 to 1, by how well it foretells each site from the others
  };
  Result at(const Vector& offset, Span<double> values) const;

private:
  double& inverse(std::size_t row, std::size_t column) { return inverse_[row * size_ + column]; }
  void invert();

  std::vector<Vector> offsets_;
  std::size_t size_;  // the sites, and then the plane's terms
  std::vector<double> inverse_;
};

}  // namespace natural_neighbor
