// SPDX-License-Identifier: GPL-3.0-or-later
// Neighbors in a plane or a volume.
#include <algorithm>

#include "coordinates/PatchNeighborhood.h"
#include "domains/Locate.h"
#include "domains/Simplex.h"
#include "domains/Triangulated.h"
#include "support/IndexMap.h"

namespace natural_neighbor {
namespace {

/// Measures the Voronoi facets of a site.
template <int D>
class Star {
public:
  Star(const Triangulated<D>& domain, const Incidence<D>& incidence)
      : domain_(domain), incidence_(incidence) {}

  static Vector normalAt(const Vector&) { return Vector::Zero(); }

  /// Appends the number of true neighbors, those, and then the sites that only an edge joins it to.
  void list(Index site, std::vector<Index>& list) {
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
    const double noise = std::clamp(8 * domain_.rounding().stored.norm() / length, 1e-9, 1e-3);
    const bool unbounded = spoke.hullFacets > 0 && (D == 2 || !(std::abs(spoke.cotangents) <= noise) ||
                                                    spoke.normals.norm() < 2 - noise);
    return unbounded || std::abs(spoke.flux) > noise * length * (D == 2 ? length : length * length);
  }

  const Triangulated<D>& domain_;
  const Incidence<D>& incidence_;
  std::vector<Spoke> spokes_;
  IndexMap slots_;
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
