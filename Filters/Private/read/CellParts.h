// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstdint>
#include <vector>

#include "NaturalNeighbor/Regridding.h"

class vtkDataObject;

namespace natural_neighbor::filters {

/// The cells of a mesh or a hyper tree grid, as the core library averages over them.
class CellParts {
public:
  explicit CellParts(vtkDataObject* block);

  /// It holds as long as this does.
  Cells View() const;

private:
  void AddMesh(vtkDataObject* block);
  void AddTrees(vtkDataObject* block);
  /// A part whose `ids` are in the order of a linear cell type of VTK's. False for any other type.
  template <class Id>
  bool Add(int type, const Id* ids, std::int64_t cell);

  std::vector<Point> Points;
  std::vector<std::int64_t> Corners, Owners;
  std::size_t Count;
  bool Rounded = false;
};

}  // namespace natural_neighbor::filters
