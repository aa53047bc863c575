// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vtkAbstractArray.h>
#include <vtkIdList.h>
#include <vtkSmartPointer.h>

#include <vector>

#include "Private/ranks/Ranks.h"

namespace natural_neighbor::filters {

/// Which rows of a table go from this rank to which. Its columns follow one at a time, and arrive in the
/// order of the rows' ids, whoever sent them.
class RowExchange {
public:
  /// `rows` has a list for each rank, and `ids` a number for each of this rank's rows.
  RowExchange(Ranks& ranks, std::vector<std::vector<std::size_t>> rows, std::vector<vtkIdType> ids);

  /// Of the rows that arrive here, ascending.
  const std::vector<vtkIdType>& Ids() const { return this->Arrived; }

  /// The column must have the same type and shape on all ranks.
  vtkSmartPointer<vtkAbstractArray> Ship(vtkAbstractArray* column) const;

private:
  std::vector<Bytes> Send(vtkAbstractArray* column, bool toItself) const;

  Ranks& Team;
  std::vector<std::vector<std::size_t>> Rows;
  std::vector<vtkIdType> Arrived;
  std::vector<vtkIdType> Places;  ///< for the rows as they come, rank by rank; none if they ascend
};

}  // namespace natural_neighbor::filters
