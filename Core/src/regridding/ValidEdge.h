// SPDX-License-Identifier: GPL-3.0-or-later
// The validity at a cell's corners tells whether the edge of the valid region cuts it, and such a cell is
// divided along that edge.
#pragma once

#include "regridding/Averages.h"

namespace natural_neighbor {

/// Which fields have a value at a place, as a hash. It is 0 if none has.
using Validity = std::uint16_t;

struct CellPart {
  Brick brick;
  std::size_t cell;
  bool isCut;
};

struct ShapedPart {
  CellPart part;
  BrickShape shape;
};

class ValidEdge {
public:
  ValidEdge(const Averaged& what, bool singlePrecision)
      : what_(what), landmarks_(what.landmarks), singlePrecision_(singlePrecision) {}

  LargeArray<Validity> validityAt(const Grid& grid, const Control& control) const;
  LargeArray<Validity> validityAt(const ArrayView& points, const Control& control) const;
  /// None if it is outside, to judge by its corners and the landmarks.
  std::optional<CellPart> ifValid(const Brick& brick, std::size_t cell,
                                  const std::array<Validity, 8>& corners) const;
  /// Halves the parts that are cut until they are small, and drops those that are outside.
  void follow(const Control& control, std::vector<CellPart>& parts) const;
  /// Or the part itself, if it has no axis to spare.
  void addSlices(const ShapedPart& whole, std::vector<ShapedPart>& slices) const;

private:
  /// Those that are not outside.
  std::vector<CellPart> halvesOf(const std::vector<ShapedPart>& parts, const Control& control) const;

  const Averaged& what_;
  const Landmarks& landmarks_;
  bool singlePrecision_;
};

}  // namespace natural_neighbor
