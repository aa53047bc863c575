// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <numeric>
#include <vector>

#include "domains/Mesh.h"

namespace natural_neighbor {

/// For each site, the cells around it.
template <int D>
class Incidence {
public:
  Incidence(const Mesh<D>& mesh, bool withPeeled) : offsets_(mesh.sites->size() + 2) {
    const auto forEachCorner = [&](const auto& visit) {
      for (Index cell = 0; cell < mesh.cells.size(); ++cell) {
        for (int i = 0; i <= D && (withPeeled || !mesh.peeled[cell]); ++i) {
          visit(mesh.cells[cell].vertex[i], cell);
        }
      }
    };
    forEachCorner([&](Index site, Index) { ++offsets_[site + 2]; });
    std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
    cells_.resize(offsets_.back());
    forEachCorner([&](Index site, Index cell) { cells_[offsets_[site + 1]++] = cell; });
  }

  Span<Index> around(Index site) const {
    return {cells_.data() + offsets_[site], cells_.data() + offsets_[site + 1]};
  }

private:
  std::vector<Index> offsets_, cells_;
};

}  // namespace natural_neighbor
