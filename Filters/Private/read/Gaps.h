// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vtkPolyData.h>

#include "Private/read/Leaves.h"
#include "Private/read/Schema.h"

namespace natural_neighbor::filters {

/// Where a leaf lacks values in the arrays that the settings choose.
struct Gaps {
  Gaps(NumberedLeaf leaf, const Settings& settings);

  /// Whether vtkValidPointMask is 0 there.
  bool IsMasked(vtkIdType point) const { return (this->Absent[point] & kMasked) != 0; }
  /// The leaf with its masked points hidden, and so no samples; or only some of its points.
  vtkSmartPointer<vtkDataSet> Samples(const std::optional<std::vector<std::size_t>>& only) const;
  /// The gaps' points, without arrays.
  vtkSmartPointer<vtkPolyData> Queries() const;

  /// Bits of `Absent`. The last is for a point that is no sample, but has nothing to be filled either.
  static constexpr char kNaN = 1, kMasked = 2, kUnusable = 4;

  NumberedLeaf Leaf;
  std::vector<ArrayInfo> Arrays;
  std::vector<char> Absent;       ///< by point
  std::vector<vtkIdType> Points;  ///< those to fill
};

}  // namespace natural_neighbor::filters
