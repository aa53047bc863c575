// SPDX-License-Identifier: GPL-3.0-or-later
// One box of a triangulation that is made in parts.
#pragma once

#include <functional>
#include <optional>

#include "domains/Triangulator.h"
#include "support/BoxTree.h"

namespace natural_neighbor {

struct Tile {
  BoxTree::Box seen;  ///< its own box, with a margin. Where no other tile lies, it goes on for ever
  std::size_t share;  ///< about how many sites are its own
};

struct Tiling {
  /// About `count` tiles with equal shares of the sites.
  Tiling(const Sites& sites, int dimension, std::size_t count, const Runner& runner);

  std::vector<Tile> tiles;
  LargeArray<std::uint16_t> tileOf;  ///< by site
  BoxTree tree;                      ///< if there are several tiles
  double heaviest = 0;
};

/// Throws if a triangulation of `sites` sites may not have that many cells.
void checkCellCount(std::size_t cells, std::size_t sites);

/// A triangulation in which the cells around the tile's own sites are those of the whole. Nothing if the tile
/// is flat, or needs most of the other sites. `tell(count)` hears of sites as they are inserted.
template <int D>
std::optional<LargeArray<ListedCell<D>>> triangulateTile(const Sites& sites, const Tiling& tiling,
                                                         std::size_t tile,
                                                         const std::function<void(std::size_t)>& tell);

}  // namespace natural_neighbor
