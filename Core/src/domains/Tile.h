// SPDX-License-Identifier: GPL-3.0-or-later
// One box of a triangulation that is made in parts.
#pragma once

#include <functional>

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

/// What a tile tells of its work. Either may throw to end it.
struct TileWatcher {
  std::function<void(std::size_t)> inserted;  ///< that many more sites
  std::function<void()> takesAll;  ///< it is flat or needs most other sites, so it will triangulate all
};

/// A triangulation in which the cells around the tile's own sites are those of the whole.
template <int D>
LargeArray<ListedCell<D>> triangulateTile(const Sites& sites, const Tiling& tiling, std::size_t tile,
                                          const TileWatcher& watcher);

}  // namespace natural_neighbor
