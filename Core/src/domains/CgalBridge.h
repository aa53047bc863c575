// SPDX-License-Identifier: GPL-3.0-or-later
// Feeds sites to a CGAL triangulation of either dimension, and copies its cells out.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "NaturalNeighbor/Error.h"
#include "domains/Mesh.h"

namespace natural_neighbor {

/// A biased randomised insertion order (Amenta, Choi and Rote 2003): rounds that grow by a factor of
/// 2^D, each along the sites' curve, to and fro. A hash stands in for chance, so it is always the same.
template <int D>
std::vector<Index> insertionOrder(Index count) {
  constexpr int kRounds = 16;
  const auto roundOf = [](std::uint64_t site) {
    std::uint64_t hash = (site + 1) * 0x9E3779B97F4A7C15ULL;
    hash = (hash ^ hash >> 31) * 0xBF58476D1CE4E5B9ULL;
    return kRounds - 1 - std::min(__builtin_clzll(hash | 1U) / D, kRounds - 1);
  };
  std::array<Index, kRounds + 1> start{};
  for (Index site = 0; site < count; ++site) {
    ++start[roundOf(site) + 1];
  }
  std::partial_sum(start.begin(), start.end(), start.begin());
  std::vector<Index> order(count);
  auto next = start;
  for (Index site = 0; site < count; ++site) {
    order[next[roundOf(site)]++] = site;
  }
  for (int round = 0; round < kRounds; round += 2) {
    std::reverse(order.begin() + start[round], order.begin() + start[round + 1]);
  }
  return order;
}

/// Calls `insert(site)` for all sites.
template <int D, class Insert>
void insertSites(const Sites& sites, const Runner& runner, const Insert& insert) {
  const std::vector<Index> order = insertionOrder<D>(sites.size());
  for (std::size_t done = 0; done < order.size(); ++done) {
    insert(order[done]);
    if (done % 256 == 255) {
      runner.report(static_cast<double>(done) / static_cast<double>(order.size()));
    }
  }
}

/// Copies the finite ones of `handles`, all cells of a triangulation, ordered by their lowest vertex.
/// Vertices have their site as info, the infinite one kNone; the cells' info is ours to use.
template <int D, class Handle>
LargeArray<Cell<D>> flatten(const std::vector<Handle>& handles, Index siteCount, const Runner& runner) {
  if (handles.size() >= Link::kMaximumCells) {
    throw Error(ErrorCode::TooLarge, "The triangulation has more than 536 million cells. Use fewer samples.");
  }
  std::vector<Index> target(handles.size());
  runner.part(0, 0.3).forEach(handles.size(), [&](std::size_t i) {
    Index lowest = kNone, highest = 0;
    for (int corner = 0; corner <= D; ++corner) {
      lowest = std::min(lowest, handles[i]->vertex(corner)->info());
      highest = std::max(highest, handles[i]->vertex(corner)->info());
    }
    target[i] = highest == kNone ? siteCount : lowest;
  });
  std::vector<Index> start(siteCount + 2);
  for (const Index lowest : target) {
    ++start[lowest + 1];
  }
  std::partial_sum(start.begin(), start.end(), start.begin());
  LargeArray<Cell<D>> cells(start[siteCount]);
  for (Index& place : target) {
    place = place == siteCount ? kNone : start[place]++;
  }
  runner.part(0.3, 0.5).forEach(handles.size(), [&](std::size_t i) { handles[i]->info() = target[i]; });
  runner.part(0.5, 1).forEach(handles.size(), [&](std::size_t i) {
    if (target[i] == kNone) {
      return;
    }
    Cell<D>& cell = cells[target[i]];
    for (int corner = 0; corner <= D; ++corner) {
      const Handle neighbor = handles[i]->neighbor(corner);
      int back = 0;  // summed without branches, which no processor could predict
      for (int facet = 1; facet <= D; ++facet) {
        back += facet * static_cast<int>(neighbor->neighbor(facet) == handles[i]);
      }
      cell.vertex[corner] = handles[i]->vertex(corner)->info();
      cell.link[corner] = neighbor->info() == kNone ? Link::outside() : Link(neighbor->info(), back);
    }
  });
  return cells;
}

}  // namespace natural_neighbor
