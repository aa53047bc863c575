// SPDX-License-Identifier: GPL-3.0-or-later
#include "periodic/Copies.h"

#include <algorithm>
#include <tuple>

#include "NaturalNeighbor/Memory.h"
#include "domains/Incidence.h"
#include "domains/Triangulated.h"
#include "periodic/Margins.h"
#include "support/SpatialSort.h"

namespace natural_neighbor {
namespace {

/// The number of an original, and by how many periods it is moved along each axis. Lists of these ascend.
using Copy = std::pair<Index, Point>;

void sortCopies(std::vector<Copy>& copies) {
  std::sort(copies.begin(), copies.end());
  copies.erase(std::unique(copies.begin(), copies.end()), copies.end());
}

/// The originals among them, with no steps.
std::vector<Copy> copiesWithin(const Sites& originals, const Space& space,
                               const std::function<Vector(Index)>& marginOf) {
  const Periods& periods = space.periods;
  const auto stepsOf = [&](Index site) {
    const Vector place = periods.placeOf(originals.positions[site]);
    return periods.stepsBetween({place, place}, periods.window(marginOf(site))).extend(Vector::Zero());
  };
  double count = 0;
  for (Index site = 0; site < originals.size(); ++site) {
    count += Periods::countOf(stepsOf(site));
  }
  requireMemory(
      count * (space.placement.planar() ? 250 : 900),
      "The samples lie much farther apart one way than the Period is long, and need too many copies. "
      "Check Period and AxisScale.");
  std::vector<Copy> copies;
  for (Index site = 0; site < originals.size(); ++site) {
    Periods::forEachOf(stepsOf(site),
                       [&](const Vector& steps) { copies.emplace_back(site, toPoint(steps)); });
  }
  return copies;
}

/// Sites, with the copy that each is.
struct CopiedSites {
  CopiedSites(const Sites& originals, const std::vector<Copy>& all, const Space& space, const Runner& runner,
              SiteMap& map) {
    LargeArray<IndexedPoint> sorted(all.size());
    for (std::size_t i = 0; i < all.size(); ++i) {
      sorted[i] = {originals.positions[all[i].first] + space.periods.shiftOf(toVector(all[i].second)), i};
    }
    sortInSpace(sorted, space.frame.dimension(), runner);
    std::vector<Index> originalAt;
    siteOf.resize(originals.size());
    sites.commonWeight = originals.commonWeight;
    for (const IndexedPoint& point : sorted) {
      const auto& [original, steps] = copies.emplace_back(all[point.index]);
      siteOf[original] = steps == Point{0, 0, 0} ? sites.size() : siteOf[original];
      originalAt.push_back(original);
      sites.positions.push_back(point.position);
      sites.weights.insert(sites.weights.end(), originals.weighted() ? 1 : 0, originals.weight(original));
    }
    map.setCopies(std::move(originalAt), siteOf);
  }

  /// Those within so many rings of an original in the endless tiling, where a copy has the neighbors of its
  /// original, moved.
  template <int D>
  std::vector<Copy> withinRings(const Mesh<D>& mesh, int rings, const Runner& runner) const {
    const Incidence<D> incidence(mesh, false);
    std::vector<Copy> found, ring(siteOf.size());
    for (Index original = 0; original < siteOf.size(); ++original) {
      ring[original].first = original;
    }
    for (int count = 0; count < rings; ++count) {
      std::vector<Copy> next =
          runner.collect<Copy>(ring.size(), 1024, [&](std::size_t begin, std::size_t end, auto& list) {
            for (const Copy* copy = ring.data() + begin; copy != ring.data() + end; ++copy) {
              addNeighbors(*copy, mesh, incidence, list);
            }
            sortCopies(list);
          });
      sortCopies(next);
      ring.clear();
      std::set_difference(next.begin(), next.end(), found.begin(), found.end(), std::back_inserter(ring));
      found.insert(found.end(), ring.begin(), ring.end());
      sortCopies(found);
    }
    return found;
  }

  /// Adds those of a copy's neighbors that are no originals.
  template <int D>
  void addNeighbors(const Copy& copy, const Mesh<D>& mesh, const Incidence<D>& incidence,
                    std::vector<Copy>& list) const {
    std::vector<Index> adjacent;
    for (const Index cell : incidence.around(siteOf[copy.first])) {
      adjacent.insert(adjacent.end(), mesh.cells[cell].vertex.begin(), mesh.cells[cell].vertex.end());
    }
    const auto stepsOf = [&](Index site) {
      return toPoint(toVector(copy.second) + toVector(copies[site].second));
    };
    const auto end = std::remove_if(adjacent.begin(), adjacent.end(), [&](Index site) {
      return stepsOf(site) == Point{0, 0, 0};
    });
    std::sort(adjacent.begin(), end);
    std::for_each(adjacent.begin(), std::unique(adjacent.begin(), end),
                  [&](Index site) { list.emplace_back(copies[site].first, stepsOf(site)); });
  }

  Sites sites;
  std::vector<Copy> copies;   // by site
  std::vector<Index> siteOf;  // by original
};

}  // namespace

std::unique_ptr<const Geometry> surroundWithCopies(const Sites& originals, const Space& space,
                                                   const CopyNeeds& needs, const GeometryMaker& make,
                                                   const Runner& runner, SiteMap& map) {
  if (originals.size() == 0) {
    return make(originals, runner);
  }
  const Margins margins(originals, space);
  double done = 0;
  const auto nextRound = [&] {
    const double before = std::exchange(done, (done + 1) / 2);
    return runner.part(before, done);
  };
  for (double width = margins.firstWidth();;) {
    map.setCopies({}, {});
    std::vector<Copy> copies = copiesWithin(originals, space, [&](Index site) {
      return Vector((margins.at(originals.positions[site], width) * space.periods.reach())
                        .cwiseMax(map.linePointsAt(site).empty() ? needs.margin : needs.marginOfLines));
    });
    CopiedSites copied(originals, copies, space, runner.part(done, done), map);
    std::unique_ptr<const Geometry> geometry;
    try {
      geometry = make(std::move(copied.sites), nextRound());
    } catch (const Error& error) {
      // Samples in one row, or one alone, span the domain once there are copies across.
      const bool flat = error.code() == ErrorCode::TooFewSamples || error.code() == ErrorCode::Degenerate;
      if (!flat || width >= margins.sureWidth()) {
        throw;
      }
      width = std::min(std::max(2 * width, space.periods.diagonal()), margins.sureWidth());
      continue;
    }
    const Triangulation triangulation = geometry->triangulation().value();
    if (const double wider =
            std::visit([&](auto* each) { return margins.widthFor(each->mesh(), map, width); }, triangulation);
        wider > width) {
      width = wider;
      continue;
    }
    const std::size_t count = copies.size();
    if (needs.rings > 0) {
      const std::vector<Copy> more = std::visit(
          [&](auto* each) { return copied.withinRings(each->mesh(), needs.rings, runner.part(done, done)); },
          triangulation);
      copies.insert(copies.end(), more.begin(), more.end());
      sortCopies(copies);
    }
    if (copies.size() == count) {
      return geometry;
    }
    geometry.reset();
    return make(CopiedSites(originals, copies, space, runner.part(done, done), map).sites,
                runner.part(done, 1));
  }
}

}  // namespace natural_neighbor
