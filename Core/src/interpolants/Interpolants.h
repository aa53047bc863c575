// SPDX-License-Identifier: GPL-3.0-or-later
// From coordinates to values. An interpolant knows nothing of the domain that gave the coordinates.
#pragma once

#include <vector>

#include "domains/Geometry.h"
#include "samples/ValueTable.h"

namespace natural_neighbor {

/// The coordinates that a method is built on. Throws for a value that is no method.
CoordinateKind coordinatesOf(Method method);

/// One thread's means to interpolate a table's columns.
class Interpolant {
public:
  explicit Interpolant(const ValueTable& table) : table_(table) {}

  /// Writes lane `lane` of `values`, which has an entry for each column.
  void evaluate(const Coordinates& coordinates, int lane, LaneValues* values);

private:
  double vote(const Coordinates& coordinates, std::size_t column);

  const ValueTable& table_;
  std::vector<std::pair<double, double>> votes_;
};

}  // namespace natural_neighbor
