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
  std::vector<Index> borderFacets;           ///< which of `facets` lie on the hull

  void reset(const Vector& point, double weight, bool hasWeights) {
    query = point;
    queryWeight = weight;
    weighted = hasWeights;
    neighbors.clear();
    cells.clear();
    facets.clear();
    borderFacets.clear();
  }

  /// Turns the triangles that have `site` so that it comes first. The formulas measure from the first
  /// corner, and so keep their precision for a query very near to that site.
  void startFacetsAt(Index site) {
    for (std::array<Index, D>& facet : facets) {
      if (neighbors[facet[1]].site == site) {
        std::rotate(facet.begin(), facet.begin() + 1, facet.end());
      } else if (neighbors[facet[D - 1]].site == site) {
        std::rotate(facet.begin(), facet.end() - 1, facet.end());
      }
    }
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
    if (link.isBorder()) {
      cavity.borderFacets.push_back(static_cast<Index>(cavity.facets.size()));
    }
    cavity.facets.push_back(slots);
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
        if (cell.link[facet].isBorder() || !joins<Weighted>(cell.link[facet].cell(), cavity)) {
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

  const Mesh<D>& mesh_;

  std::vector<Index> queue_;
  IndexMap conflicts_, slots_;
};

}  // namespace natural_neighbor
