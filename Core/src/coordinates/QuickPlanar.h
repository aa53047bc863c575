// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>

#include "domains/Batch.h"
#include "domains/Mesh.h"

namespace natural_neighbor {

/// Sibson's and Laplace's coordinates in a plane without weights, for the usual query: in doubles,
/// in one pass, in fixed buffers. It declines whatever is near the hull, a sample or a tie.
class QuickPlanar {
public:
  QuickPlanar(const Mesh<2>& mesh, bool sibson) : mesh_(mesh), sibson_(sibson) {}

  /// Searches from `cell`, and leaves it near the query. False if the checked path must take over.
  bool solve(double x, double y, Index& cell, Coordinates& result);

private:
  static constexpr int kCapacity = 128;

  template <bool Sibson>
  bool addUp(double x, double y, const Cell<2>& first, Coordinates& result);

  const Mesh<2>& mesh_;
  bool sibson_;
  // By slot: each neighbor, its offset from the query, and its weight so far.
  std::array<Index, kCapacity> site_;
  std::array<double, kCapacity> x_, y_, weight_;
  // A stack of edges still to cross, and the slots at which they end.
  std::array<Link, kCapacity> pendingLink_;
  std::array<int, kCapacity> pendingEnd_;
};

}  // namespace natural_neighbor
