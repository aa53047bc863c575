// SPDX-License-Identifier: GPL-3.0-or-later
// Neighbors in a plane or a volume.
#include <algorithm>

#include "coordinates/PatchNeighborhood.h"
#include "domains/Locate.h"
#include "domains/Simplex.h"
#include "domains/Ties.h"
#include "domains/Triangulated.h"
#include "support/IndexMap.h"
#include "support/Numbering.h"

namespace natural_neighbor {
namespace {

/// Measures the Voronoi facets of a site.
template <int D>
class Star {
public:
  Star(const Triangulated<D>& domain, const Incidence<D>& incidence)
      : domain_(domain), incidence_(incidence), ends_(domain.sites().size(), domain.sites().size()) {}

  static Vector normalAt(const Vector&) { return Vector::Zero(); }

  /// Appends the number of true neighbors, those, and then the sites that only an edge joins it to.
  void list(Index site, std::vector<Index>& list) {
    if (listIfClear(site, list)) {
      return;
    }
    spokes_.clear();
    slots_.clear();
    for (const Index cell : incidence_.around(site)) {
      add(site, domain_.mesh().cells[cell]);
    }
    const std::size_t head = list.size();
    list.push_back(0);
    const auto ties = std::partition(spokes_.begin(), spokes_.end(),
                                     [&](const Spoke& spoke) { return hasFacet(site, spoke); });
    list[head] = static_cast<Index>(ties - spokes_.begin());
    for (const Spoke& spoke : spokes_) {
      list.push_back(spoke.site);
    }
  }

private:
  /// An edge from the site. On the hull its Voronoi facet is unbounded, unless it is the diagonal
  /// of a rectangle in a flat face.
  struct Spoke {
    Index site;
    double flux = 0;
    int hullFacets = 0;
    double cotangents = 0;            // of the angles opposite it, in those facets
    Vector normals = Vector::Zero();  // their sum
  };

  /// The usual case, away from the hull and from ties: a part of each facet shows that it is one.
  bool listIfClear(Index site, std::vector<Index>& list) {
    const Mesh<D>& mesh = domain_.mesh();
    const Span<Index> around = incidence_.around(site);
    witnesses_.resize(std::max(witnesses_.size(), D * around.size() + 1));
    ends_.clear();
    ends_.number(site);
    bool border = false;
    for (const Index cell : around) {
      for (int i = 0; i <= D; ++i) {
        witnesses_[ends_.number(mesh.cells[cell].vertex[i])] = cell;
        border |= mesh.cells[cell].link[i].isBorder();
      }
    }
    for (std::size_t end = 1; end < ends_.size(); ++end) {
      if (border || !showsFacet(mesh.cells[witnesses_[end]], site, ends_.key(end))) {
        return false;
      }
    }
    const auto head = list.insert(list.end(), ends_.keys(), ends_.keys() + ends_.size());
    *head = static_cast<Index>(ends_.size() - 1);  // in place of the site itself
    return true;
  }

  /// The centres of a cell, and of those beside it around an edge, are corners of that edge's facet.
  bool showsFacet(const Cell<D>& cell, Index from, Index to) const {
    std::array<Index, D + 1> beside;
    int count = 0;
    for (int i = 0; i <= D; ++i) {
      beside[count] = cell.link[i].cell();
      count += cell.vertex[i] != from && cell.vertex[i] != to ? 1 : 0;
    }
    const Vector side = sideBetween(cell, beside[0]);
    return isFacet(D == 2 ? side : Vector(side.cross(sideBetween(cell, beside[1]))), from, to);
  }

  /// From one cell's centre to another's.
  NN_INLINE Vector sideBetween(const Cell<D>& cell, Index index) const {
    const Mesh<D>& mesh = domain_.mesh();
    const Cell<D>& other = mesh.cells[index];
    return (mesh.position(other.vertex[0]) - mesh.position(cell.vertex[0])) +
           (other.centreOffset() - cell.centreOffset());
  }

  /// Whether a side, or twice an area, is clearly more than noise beside the edge between two sites.
  NN_INLINE bool isFacet(const Vector& measure, Index from, Index to) const {
    constexpr double kClearly = 4;
    const double square = (domain_.mesh().position(to) - domain_.mesh().position(from)).squaredNorm();
    const double noise = ties_.squareAt(square);
    return measure.squaredNorm() > kClearly * kClearly * noise * (D == 2 ? 1 : 4 * square);
  }

  Spoke& spoke(Index site) {
    Index& slot = slots_[site];
    if (slot == kNone) {
      slot = static_cast<Index>(spokes_.size());
      spokes_.push_back({site});
    }
    return spokes_[slot];
  }

  void add(Index site, const Cell<D>& cell) {
    using namespace scalar;
    const Sites& sites = domain_.sites();
    const auto simplex = simplexOf<double, D>(sites, cell.vertex);
    const Centre<double, D> centre{cell.centre, 0};
    const auto duals =
        sites.weighted() ? dualFacets<true>(simplex, centre) : dualFacets<false>(simplex, centre);
    const auto own =
        static_cast<int>(std::find(cell.vertex.begin(), cell.vertex.end(), site) - cell.vertex.begin());
    for (int other = 0; other <= D; ++other) {
      if (other == own) {
        continue;
      }
      Spoke& edge = spoke(cell.vertex[other]);
      edge.flux += duals.flux[edgeNumber(own, other)];
      for (int facet = 0; facet <= D; ++facet) {
        if (facet == own || facet == other || !cell.link[facet].isBorder()) {
          continue;
        }
        ++edge.hullFacets;
        if constexpr (D == 3) {
          const Vector& apex = sites.positions[cell.vertex[6 - own - other - facet]];
          const Vector u = sites.positions[site] - apex, v = sites.positions[edge.site] - apex;
          edge.cotangents += u.dot(v) / u.cross(v).norm();
          edge.normals += accurateNormal<3>(domain_.mesh().facetPoints(cell, facet));
        }
      }
    }
  }

  bool hasFacet(Index site, const Spoke& spoke) const {
    const double length = (domain_.sites().positions[spoke.site] - domain_.sites().positions[site]).norm();
    const double noise = ties_.at(length) / length;
    const bool unbounded = spoke.hullFacets > 0 && (D == 2 || !(std::abs(spoke.cotangents) <= noise) ||
                                                    spoke.normals.norm() < 2 - noise);
    return unbounded || std::abs(spoke.flux) > noise * length * (D == 2 ? length : length * length);
  }

  const Triangulated<D>& domain_;
  const Incidence<D>& incidence_;
  std::vector<Spoke> spokes_;
  IndexMap slots_;
  Numbering ends_;                // the site, and then those that an edge joins it to
  std::vector<Index> witnesses_;  // for each of those, a cell with that edge
  TieBound ties_{domain_.rounding().stored.norm()};
};

}  // namespace

template <int D>
NeighborhoodMaker Triangulated<D>::findNeighbors(const Runner& runner) const {
  HiddenSites hiddenNear;
  Index cell = 0;
  for (Index site = 0; site < sites().size(); ++site) {
    if (hidden(site)) {
      cell = locate(mesh_, cell, sites().positions[site]).cell;
      for (const Index corner : mesh_.cells[cell].vertex) {
        hiddenNear.emplace(corner, site);
      }
    }
  }
  return patchNeighborhoods<Star<D>, D>(*this, std::move(hiddenNear), runner);
}

template NeighborhoodMaker Triangulated<2>::findNeighbors(const Runner&) const;
template NeighborhoodMaker Triangulated<3>::findNeighbors(const Runner&) const;

}  // namespace natural_neighbor
