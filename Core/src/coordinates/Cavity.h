// SPDX-License-Identifier: GPL-3.0-or-later
// The cavity of a query: the cells whose circumsphere holds it. Inserting the query would replace
// them by new cells, one on each facet of the cavity's boundary. We never do insert it.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "domains/Predicates.h"
#include "support/IndexMap.h"

namespace natural_neighbor {

/// Cells and facets name their corners by slot: the position in `neighbors`.
template <int D>
struct Cavity {
  struct Corner {
    Index site;
    Vector position;
    double weight;
  };
  struct OldCell {
    std::array<Index, D + 1> slot;
    std::array<double, D> centre;
  };

  Vector query;
  double queryWeight = 0;
  bool weighted = false;
  std::vector<Corner> neighbors;
  std::vector<OldCell> cells;
  std::vector<std::array<Index, D>> facets;  ///< with the query after them, positively oriented
  std::vector<Index> rimFacets;              ///< which of `facets` lie on the hull

  void reset(const Vector& point, double weight, bool hasWeights) {
    query = point;
    queryWeight = weight;
    weighted = hasWeights;
    neighbors.clear();
    cells.clear();
    facets.clear();
    rimFacets.clear();
  }

  FacetPoints<D> facetPoints(Index facet) const {
    FacetPoints<D> points;
    for (int i = 0; i < D; ++i) {
      points[i] = &neighbors[facets[facet][i]].position;
    }
    return points;
  }
};

template <int D>
class CavityFinder {
public:
  explicit CavityFinder(const Mesh<D>& mesh) : mesh_(mesh) {}

  /// Grows the cavity from `start`, the cell that holds the query. False if the query is hidden.
  bool find(Index start, const Vector& query, double weight, bool weighted, Cavity<D>& cavity) {
    cavity.reset(query, weight, weighted);
    if (weighted) {
      if (!inConflict<D, true>(mesh_, mesh_.cells[start], query, weight)) {
        return false;
      }
      flood<true>(start, cavity);
    } else if constexpr (D == 2) {
      descend(start, cavity);
    } else {
      flood<false>(start, cavity);
    }
    return true;
  }

private:
  Index addNeighbor(Index site, Cavity<D>& cavity) const {
    cavity.neighbors.push_back({site, mesh_.position(site), mesh_.sites->weight(site)});
    return static_cast<Index>(cavity.neighbors.size() - 1);
  }

  static void addFacet(const std::array<Index, D>& slots, Link link, Cavity<D>& cavity) {
    if (link.isRim()) {
      cavity.rimFacets.push_back(static_cast<Index>(cavity.facets.size()));
    }
    cavity.facets.push_back(slots);
  }

  /// In a plane without weights the cavity is a tree of triangles, so nothing is met twice.
  void descend(Index start, Cavity<D>& cavity) {
    const Cell<D>& first = mesh_.cells[start];
    for (Index i = 0; i < 3; ++i) {
      addNeighbor(first.vertex[i], cavity);
      edges_.push_back({first.link[i], (i + 1) % 3, (i + 2) % 3});
    }
    cavity.cells.push_back({{0, 1, 2}, first.centre});
    while (!edges_.empty()) {
      const Edge edge = edges_.back();
      edges_.pop_back();
      if (edge.link.isRim() || !inConflict<D, false>(mesh_, mesh_.cells[edge.link.cell()], cavity.query, 0)) {
        addFacet({edge.from, edge.to}, edge.link, cavity);
        continue;
      }
      const Cell<D>& cell = mesh_.cells[edge.link.cell()];
      const int apex = edge.link.facet();
      const auto [next, previous] = kFacetVertices<2>[apex];
      const Index slot = addNeighbor(cell.vertex[apex], cavity);
      auto& old = cavity.cells.emplace_back();
      old.slot[apex] = slot;
      old.slot[next] = edge.to;
      old.slot[previous] = edge.from;
      old.centre = cell.centre;
      edges_.push_back({cell.link[next], edge.from, slot});
      edges_.push_back({cell.link[previous], slot, edge.to});
    }
  }

  template <bool Weighted>
  void flood(Index start, Cavity<D>& cavity) {
    conflicts_.clear();
    slots_.clear();
    conflicts_[start] = 1;
    queue_.assign(1, start);
    for (std::size_t head = 0; head < queue_.size(); ++head) {
      const Cell<D>& cell = mesh_.cells[queue_[head]];
      std::array<Index, D + 1> slot;
      for (int i = 0; i <= D; ++i) {
        Index& known = slots_[cell.vertex[i]];
        if (known == kNone) {
          known = addNeighbor(cell.vertex[i], cavity);
        }
        slot[i] = known;
      }
      cavity.cells.push_back({slot, cell.centre});
      for (int facet = 0; facet <= D; ++facet) {
        if (cell.link[facet].isRim() || !joins<Weighted>(cell.link[facet].cell(), cavity)) {
          std::array<Index, D> corners;
          for (int i = 0; i < D; ++i) {
            corners[i] = slot[kFacetVertices<D>[facet][i]];
          }
          addFacet(corners, cell.link[facet], cavity);
        }
      }
    }
  }

  template <bool Weighted>
  bool joins(Index index, const Cavity<D>& cavity) {
    Index& conflict = conflicts_[index];
    if (conflict == kNone) {
      conflict = inConflict<D, Weighted>(mesh_, mesh_.cells[index], cavity.query, cavity.queryWeight);
      if (conflict != 0) {
        queue_.push_back(index);
      }
    }
    return conflict != 0;
  }

  struct Edge {
    Link link;
    Index from, to;
  };

  const Mesh<D>& mesh_;
  std::vector<Edge> edges_;
  std::vector<Index> queue_;
  IndexMap conflicts_, slots_;
};

}  // namespace natural_neighbor
