// SPDX-License-Identifier: GPL-3.0-or-later
// Cuts space at the medians of some of the sites.
#include <algorithm>

#include "domains/Tile.h"

namespace natural_neighbor {
namespace {

class Cuts {
public:
  Cuts(const Sites& sites, int dimension, Tiling& tiling)
      : sites_(sites), dimension_(dimension), tiling_(tiling) {}

  /// Returns the node for `count` tiles in `box`, which holds some drawn sites that each stand for `stride`.
  std::size_t divide(const BoxTree::Box& box, Index* first, Index* last, std::size_t count,
                     std::size_t stride) {
    const std::size_t node = nodes_.size();
    nodes_.emplace_back();
    if (count == 1) {
      nodes_[node].below = tiling_.tiles.size();
      const Vector margin = Vector::Constant((dimension_ == 2 ? 0.5 : 0.3) * usualLeaf(first, last));
      tiling_.tiles.push_back({{box.min() - margin, box.max() + margin}, stride * (last - first)});
      return node;
    }
    BoxTree::Box held;
    std::for_each(first, last, [&](Index site) { held.extend(sites_.positions[site]); });
    int axis = 0;
    held.sizes().maxCoeff(&axis);
    Index* middle = first + (last - first) * (count / 2) / count;
    std::nth_element(first, middle, last,
                     [&](Index a, Index b) { return sites_.positions[a][axis] < sites_.positions[b][axis]; });
    const double level = sites_.positions[*middle][axis];
    BoxTree::Box lower = box, upper = box;
    lower.max()[axis] = upper.min()[axis] = level;
    const std::size_t below = divide(lower, first, middle, count / 2, stride);
    const std::size_t above = divide(upper, middle, last, count - count / 2, stride);
    nodes_[node] = {axis, level, below, above};
    return node;
  }

  std::size_t tileAt(const Vector& position) const {
    const Node* node = nodes_.data();
    while (node->axis >= 0) {
      node = &nodes_[position[node->axis] < node->level ? node->below : node->above];
    }
    return node->below;
  }

private:
  struct Node {
    int axis = -1;  ///< none for a tile, whose number is `below`
    double level = 0;
    std::size_t below = 0, above = 0;
  };

  /// The median diagonal of the tree's leaves: about four times the sites' spacing.
  double usualLeaf(const Index* first, const Index* last) const {
    std::vector<double> sizes;
    std::transform(first, last, std::back_inserter(sizes), [&](Index site) {
      return tiling_.tree.box(0, site / BoxTree::kLeafSize).diagonal().norm();
    });
    std::nth_element(sizes.begin(), sizes.begin() + sizes.size() / 2, sizes.end());
    return sizes[sizes.size() / 2];
  }

  const Sites& sites_;
  int dimension_;
  Tiling& tiling_;
  std::vector<Node> nodes_;
};

}  // namespace

Tiling::Tiling(const Sites& sites, int dimension, std::size_t count, const Runner& runner) {
  const BoxTree::Box all(Vector::Constant(-kInfinity), Vector::Constant(kInfinity));
  if (count <= 1) {
    tiles.push_back({all, sites.size()});
    tileOf.resize(sites.size());
    return;
  }
  tree = BoxTree(
      sites.size(), [&](BoxTree::Box& box, Index site) { box.extend(sites.positions[site]); }, runner);
  heaviest = sites.weighted() ? *std::max_element(sites.weights.begin(), sites.weights.end()) : 0;
  const std::size_t stride = sites.size() / (512 * count) | 1U;
  std::vector<Index> drawn;
  for (std::size_t site = 0; site < sites.size(); site += stride) {
    drawn.push_back(static_cast<Index>(site));
  }
  Cuts cuts(sites, dimension, *this);
  cuts.divide(all, drawn.data(), drawn.data() + drawn.size(), count, stride);
  tileOf.resize(sites.size());
  runner.forEach(sites.size(), [&](std::size_t site) {
    tileOf[site] = static_cast<std::uint16_t>(cuts.tileAt(sites.positions[site]));
  });
}

}  // namespace natural_neighbor
