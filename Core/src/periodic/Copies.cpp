// SPDX-License-Identifier: GPL-3.0-or-later
#include "periodic/Copies.h"

#include <algorithm>
#include <tuple>

#include "NaturalNeighbor/Memory.h"
#include "domains/Incidence.h"
#include "domains/Triangulated.h"
#include "periodic/Margins.h"
#include "periodic/Reach.h"
#include "support/SpatialSort.h"

namespace natural_neighbor {
namespace {

void requireRoomFor(double copies, const Space& space) {
  requireMemory(
      copies * (space.placement.planar() ? 250 : 900),
      "The samples lie much farther apart one way than the Period is long, and need too many copies. "
      "Check Period and AxisScale.");
}

/// Those within their margins of some places. The originals are among them, with no steps.
std::vector<Copy> copiesWithin(const Sites& originals, const Space& space, const Eigen::AlignedBox3d& places,
                               const std::function<Vector(Index)>& marginOf) {
  const Periods& periods = space.periods;
  const auto stepsOf = [&](Index site) {
    const Vector place = periods.placeOf(originals.positions[site]), margin = marginOf(site);
    return periods.stepsBetween({place - margin, place + margin}, places).extend(Vector::Zero());
  };
  double count = 0;
  for (Index site = 0; site < originals.size(); ++site) {
    count += Periods::countOf(stepsOf(site));
  }
  requireRoomFor(count, space);
  std::vector<Copy> copies;
  for (Index site = 0; site < originals.size(); ++site) {
    Periods::forEachOf(stepsOf(site),
                       [&](const Vector& steps) { copies.emplace_back(site, toPoint(steps)); });
  }
  return copies;
}

/// The copy that each site is.
struct CopiedSites {
  /// Puts more behind those that `sites` has, in an order of their own.
  void append(const Sites& originals, const std::vector<Copy>& more, const Space& space, const Runner& runner,
              Sites& sites, SiteMap& map) {
    LargeArray<IndexedPoint> sorted(more.size());
    for (std::size_t i = 0; i < more.size(); ++i) {
      sorted[i] = {originals.positions[more[i].first] + space.periods.shiftOf(toVector(more[i].second)), i};
    }
    sortInSpace(sorted, space.frame.dimension(), runner);
    siteOf.resize(originals.size());
    sites.commonWeight = originals.commonWeight;
    sites.positions.reserve(sites.size() + more.size());
    copies.reserve(copies.size() + more.size());
    for (const IndexedPoint& point : sorted) {
      const auto& [original, steps] = copies.emplace_back(more[point.index]);
      siteOf[original] = steps == Point{0, 0, 0} ? sites.size() : siteOf[original];
      sites.positions.push_back(point.position);
      sites.weights.insert(sites.weights.end(), originals.weighted() ? 1 : 0, originals.weight(original));
    }
    std::vector<Index> originalAt(copies.size());
    std::transform(copies.begin(), copies.end(), originalAt.begin(),
                   [](const Copy& copy) { return copy.first; });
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
            sortDistinct(list);
          });
      sortDistinct(next);
      ring.clear();
      std::set_difference(next.begin(), next.end(), found.begin(), found.end(), std::back_inserter(ring));
      found.insert(found.end(), ring.begin(), ring.end());
      sortDistinct(found);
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

  std::vector<Copy> copies;   // by site
  std::vector<Index> siteOf;  // by original
};

/// The geometry of its sites and of more behind those, which lie around the window.
template <int D>
std::unique_ptr<const Geometry> extended(const Triangulated<D>& fewer, Sites sites, const Periods& periods,
                                         const Runner& runner) {
  const auto beyondWindow = [&](const Vector& position, double radius) {
    const Eigen::Array3d half = periods.lengths() / 2;
    const Eigen::Array3d past = (periods.placeOf(position).array() - half).abs() - half;
    return (half > 0).select(past / periods.reach().array(), -kInfinity).maxCoeff() + radius;
  };
  double nearest = kInfinity;
  for (Index site = fewer.sites().size(); site < sites.size(); ++site) {
    nearest = std::min(nearest, beyondWindow(sites.positions[site], 0));
  }
  nearest -= 16 * fewer.rounding().arithmetic.norm() + 1e-8 * periods.diagonal();
  const auto atRisk = [&](const Cell<D>& cell) {
    const Vector offset = cell.centreOffset();
    return !(beyondWindow(sites.positions[cell.vertex[0]] + offset, offset.norm() * (1 + 1e-9)) < nearest);
  };
  LargeArray<Cell<D>> cells = triangulateMore<D>(fewer.mesh(), atRisk, sites, runner.part(0, 0.9));
  return std::make_unique<Triangulated<D>>(std::move(sites), std::move(cells), fewer.rounding(),
                                           runner.part(0.9, 1));
}

class Surrounder {
public:
  Surrounder(const Sites& originals, const Space& space, const GeometryMaker& make, const Runner& runner,
             SiteMap& map)
      : originals_(originals),
        space_(space),
        make_(make),
        runner_(runner),
        map_(map),
        margins_(originals, space) {}

  /// All sites get one margin, which doubles until it is enough.
  void byMargins(const CopyNeeds& needs) {
    for (double width = margins_.firstWidth();;) {
      map_.setCopies({}, {});
      copies_ = copiesWithin(originals_, space_, space_.periods.window(Vector::Zero()), [&](Index site) {
        return Vector((margins_.at(originals_.positions[site], width) * space_.periods.reach())
                          .cwiseMax(map_.linePointsAt(site).empty() ? needs.margin : needs.marginOfLines));
      });
      try {
        triangulate();
      } catch (const Error& error) {
        // Samples in one row, or one alone, span the domain once there are copies across.
        const bool flat = error.code() == ErrorCode::TooFewSamples || error.code() == ErrorCode::Degenerate;
        if (!flat || width >= margins_.sureWidth()) {
          throw;
        }
        width = std::min(std::max(2 * width, space_.periods.diagonal()), margins_.sureWidth());
        continue;
      }
      const double wider = withMesh([&](const auto& mesh) { return margins_.widthFor(mesh, map_, width); });
      if (wider <= std::exchange(width, wider)) {
        return;
      }
    }
  }

  /// Sites in clusters get narrow margins, and those beside voids the copies that their spheres call for.
  /// False if those are so many that the spheres must be far from the true ones.
  bool byReach() {
    constexpr std::size_t kMostForASite = 16, kFew = 10000;  // they are counted once for each task that asks
    const std::vector<double> widths = localWidths(originals_);
    copies_ = copiesWithin(originals_, space_, margins_.places(), [&](Index site) {
      return Vector(margins_.at(originals_.positions[site], std::min(margins_.firstWidth(), widths[site])) *
                    space_.periods.reach());
    });
    add(skeletonOf(originals_, space_, margins_.sides()));
    triangulate();
    const auto more = withMesh([&](const auto& mesh) {
      return copiesInReach(mesh, copied_.copies, copies_, space_, margins_,
                           kMostForASite * copies_.size() + kFew, waiting());
    });
    if (more) {
      extend(add(*more));
    }
    return more.has_value();
  }

  std::unique_ptr<const Geometry> withRings(int rings) {
    if (rings > 0) {
      extend(add(withMesh([&](const auto& mesh) { return copied_.withinRings(mesh, rings, waiting()); })));
    }
    return std::move(geometry_);
  }

private:
  Runner waiting() const { return runner_.part(done_, done_); }

  /// Each round takes half of the progress that is left.
  Runner nextRound() {
    const double before = std::exchange(done_, (done_ + 1) / 2);
    return runner_.part(before, done_);
  }

  /// Returns those that are new.
  std::vector<Copy> add(const std::vector<Copy>& more) {
    std::vector<Copy> added;
    std::set_difference(more.begin(), more.end(), copies_.begin(), copies_.end(), std::back_inserter(added));
    const auto first = copies_.insert(copies_.end(), added.begin(), added.end());
    std::inplace_merge(copies_.begin(), first, copies_.end());
    return added;
  }

  void triangulate() {
    geometry_.reset();
    requireRoomFor(static_cast<double>(copies_.size()), space_);
    Sites sites;
    copied_ = {};
    copied_.append(originals_, copies_, space_, waiting(), sites, map_);
    geometry_ = make_(std::move(sites), nextRound());
  }

  /// New copies lie outside the window, so most cells within it stay.
  void extend(const std::vector<Copy>& added) {
    if (added.empty()) {
      return;
    }
    if (originals_.weighted()) {
      triangulate();
      return;
    }
    requireRoomFor(static_cast<double>(copies_.size()), space_);
    Sites sites = geometry_->sites();
    copied_.append(originals_, added, space_, waiting(), sites, map_);
    geometry_ =
        std::visit([&](auto* each) { return extended(*each, std::move(sites), space_.periods, nextRound()); },
                   geometry_->triangulation().value());
  }

  template <class Use>
  std::invoke_result_t<Use, const Mesh<2>&> withMesh(const Use& use) const {
    return std::visit([&](auto* each) { return use(each->mesh()); }, geometry_->triangulation().value());
  }

  const Sites& originals_;
  const Space& space_;
  const GeometryMaker& make_;
  const Runner& runner_;
  SiteMap& map_;
  Margins margins_;
  double done_ = 0;
  std::vector<Copy> copies_;
  CopiedSites copied_;
  std::unique_ptr<const Geometry> geometry_;
};

}  // namespace

std::unique_ptr<const Geometry> surroundWithCopies(const Sites& originals, const Space& space,
                                                   const CopyNeeds& needs, const GeometryMaker& make,
                                                   const Runner& runner, SiteMap& map) {
  if (originals.size() == 0) {
    return make(originals, runner);
  }
  Surrounder surrounder(originals, space, make, runner, map);
  if (needs.weighted || !needs.margin.isZero(0) || !surrounder.byReach()) {
    surrounder.byMargins(needs);
  }
  return surrounder.withRings(needs.rings);
}

}  // namespace natural_neighbor
