// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "Private/read/Gaps.h"

namespace natural_neighbor::filters {

/// A leaf of the output, which starts with the arrays of the input's. Those are replaced, and never changed.
class FilledLeaf {
public:
  /// Shows what was hidden for being masked.
  FilledLeaf(const Gaps& gaps, Location location, vtkDataObject* output);

  /// `found` has the arrays of a resampling at the gaps, or is null if there are none. What stays masked is
  /// hidden again if it was.
  void Fill(vtkDataSetAttributes* found, bool withErrors);

private:
  void FillArray(const ArrayInfo& info, vtkDataSetAttributes* found, bool withErrors, char* filled);
  /// An array of the output's own, in place of the input's.
  vtkAbstractArray* Detach(const char* name);

  const Gaps& Holes;
  Location Where;
  vtkDataObject* Output;
  vtkDataSetAttributes* Attributes;
  std::vector<vtkIdType> Shown;
};

}  // namespace natural_neighbor::filters
