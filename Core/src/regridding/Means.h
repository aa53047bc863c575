// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "regridding/Quadrature.h"

namespace natural_neighbor {

/// The results at some nodes, and their means in each array's own meaning: angles as unit vectors, and of
/// classes that with the most weight.
class NodeResults {
public:
  /// With room for all that `wanted` has room for.
  NodeResults(const std::vector<Field>& fields, const Output& wanted, std::size_t count);

  /// To be filled, with NaN where a node is not valid.
  const Output& room() const { return room_; }
  /// Writes those over the valid ones of some nodes as one cell of `wanted`.
  void storeMeans(const std::vector<Node>& nodes, std::size_t begin, std::size_t end, double null,
                  std::size_t cell) const;

private:
  const std::vector<Field>& fields_;
  const Output& wanted_;
  std::vector<LargeArray<double>> numbers_;
  Output room_;
};

}  // namespace natural_neighbor
