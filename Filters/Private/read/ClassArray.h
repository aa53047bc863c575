// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vtkDoubleArray.h>

#include <memory>

#include "Private/read/Schema.h"

namespace natural_neighbor::filters {

/// A categorical array of any type, text too, on its way to ranks of classes and back.
class ClassArray {
public:
  /// NaN, infinity and empty text are missing values.
  explicit ClassArray(vtkAbstractArray* values);

  ArrayView Ranks() const { return this->Ranked->ranks; }

  /// The classes of the ranks in `results`. Where there is none: `nullValue`, or 0 if an integer
  /// type cannot hold that, or empty text.
  vtkSmartPointer<vtkAbstractArray> Decode(const ArrayInfo& info, vtkDataArray* results,
                                           double nullValue) const;

private:
  vtkSmartPointer<vtkAbstractArray> Values;
  std::shared_ptr<const ClassRanks> Ranked;
};

}  // namespace natural_neighbor::filters
