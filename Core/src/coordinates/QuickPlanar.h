// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

#include "domains/Batch.h"
#include "domains/Mesh.h"

namespace natural_neighbor {

/// Sibson's and Laplace's coordinates in a plane without weights, for the usual query: in doubles,
/// in one pass. It declines whatever is near the hull, a sample or a tie.
class QuickPlanar {
public:
  QuickPlanar(const Mesh<2>& mesh, bool sibson) : mesh_(mesh), sibson_(sibson) {}

  /// Searches from `cell`, and leaves it near the query. False if the checked path must take over.
  bool solve(double x, double y, Index& cell, Coordinates& result);

private:
  struct Slot {
    double x, y, weight;
    Index site;
  };
  /// An edge still to cross, and the slot at which it ends.
  struct Pending {
    Link link;
    Index end;
  };

  template <bool Sibson>
  bool addUp(double x, double y, const Cell<2>& first, Coordinates& result);

  const Mesh<2>& mesh_;
  bool sibson_;
  std::vector<Slot> slots_ = std::vector<Slot>(32);
  std::vector<Pending> pending_ = std::vector<Pending>(32);
};

}  // namespace natural_neighbor
