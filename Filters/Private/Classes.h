// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vtkDoubleArray.h>

#include <vector>

#include "Schema.h"

namespace natural_neighbor::filters {

/// A categorical array of any type, text too, as the ranks of its classes in ascending order.
/// Ranks are what the core library votes on: a double could not hold every 64-bit label.
class Classes {
public:
  /// NaN, infinity and empty text are missing values.
  explicit Classes(vtkAbstractArray* values);

  vtkDoubleArray* Ranks() const { return this->SampleRanks; }

  /// The classes of the ranks in `results`. Where there is none: `nullValue`, or 0 if an integer
  /// type cannot hold that, or empty text.
  vtkSmartPointer<vtkAbstractArray> Decode(const ArrayInfo& info, vtkDataArray* results,
                                           double nullValue) const;

private:
  vtkSmartPointer<vtkAbstractArray> Values;
  vtkSmartPointer<vtkDoubleArray> SampleRanks;
  std::vector<vtkIdType> Examples;  ///< for each rank, a sample of that class
};

}  // namespace natural_neighbor::filters
