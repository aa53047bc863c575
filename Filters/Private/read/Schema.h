// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vtkAbstractArray.h>
#include <vtkSmartPointer.h>

#include <string>
#include <vector>

#include "NaturalNeighbor/Selection.h"
#include "Private/ranks/Ranks.h"

class vtkDataSet;
class vtkDataSetAttributes;

namespace natural_neighbor::filters {

/// A point array, as it appears in one or more datasets.
struct ArrayInfo {
  std::string Name;
  int Type = VTK_DOUBLE;  ///< double, if the datasets differ
  int Components = 1;     ///< 0 if the datasets differ in this, or in whether it is numeric
  std::vector<std::string> ComponentNames;
  int Attribute = -1;    ///< the role in which it is active, such as vtkDataSetAttributes::SCALARS
  bool Partial = false;  ///< some datasets lack it

  bool Numeric() const { return this->Type != VTK_STRING && this->Type != VTK_VARIANT; }
  /// Whether it holds values, and not text, ids or flags.
  bool Interpolable() const { return holdsValues(this->AsOffer()); }
  Offer AsOffer() const;
  /// An array of this name and shape, of any type.
  vtkSmartPointer<vtkAbstractArray> NewArray(int type, vtkIdType tuples) const;
};

/// The named point arrays of some datasets, taken together.
struct Schema {
  Schema() = default;
  explicit Schema(vtkDataSet* dataSet);
  Schema(vtkDataSetAttributes* data, vtkIdType tuples);

  bool HasValues() const;
  std::vector<Offer> Offers() const;

  void Merge(const Schema& other);
  /// Makes this the schema of all ranks' datasets.
  void Merge(Ranks& ranks);
  const ArrayInfo* Find(const std::string& name) const;

  std::vector<ArrayInfo> Arrays;
  bool HasPoints = false;  ///< an empty dataset cannot lack an array
};

}  // namespace natural_neighbor::filters
