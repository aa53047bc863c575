// SPDX-License-Identifier: GPL-3.0-or-later
// A part starts with the hull's corners and with balls of sites along the queries. A cell is *certain* if its
// sphere holds no other site, for it is then one of the whole triangulation. A query has its true neighbors
// if the cells of its cavity and those beside them are certain, as the sphere that it spans with a facet lies
// within the two at that facet. A cell beside it may also hold sites that would not join the cavity. Fits
// need the cells around further rings of sites too. Round by round, each of those cells takes the sites that
// its sphere holds.
#include "partial/Part.h"

#include <algorithm>
#include <atomic>
#include <optional>

#include "gradients/Stencil.h"
#include "partial/GrowingMesh.h"
#include "partial/PartStart.h"

namespace natural_neighbor {
namespace {

/// Of all sites: a part that starts larger would cost what the whole does.
constexpr double kLargestStart = 0.25;
/// Of the whole's time: the rounds are given up after that. On a hull that is flat but for rounding, huge
/// spheres graze most boxes, and each new site changes much.
constexpr double kLongestRounds = 0.5;

template <int D>
class PartBuilder {
public:
  PartBuilder(const Untriangulated& all, const Footprint& footprint) : all_(all), footprint_(footprint) {}

  Part run(const Runner& runner) {
    const HullCorners<D>& corners = std::get<D - 2>(all_.corners).get([&] {
      return HullCorners<D>(all_.sites, all_.tree, all_.rounding, all_.sites.size() / 32,
                            runner.part(0, 0.05));
    });
    runner.endPhase("corners");
    if (!corners.domain) {
      return {};
    }
    start_.emplace(all_, footprint_, corners, runner.part(0.05, 0.2));
    runner.endPhase("balls");
    std::vector<Index> chosen = start_->sites();
    if (static_cast<double>(chosen.size()) > kLargestStart * all_.sites.size()) {
      return {};
    }
    GrowingMesh<D> growing(all_.sites, std::move(chosen), runner.part(0.2, 0.7));
    const Runner waiting = runner.part(0.8, 0.8);
    for (auto more = findMissing(growing, waiting); !more.empty(); more = findMissing(growing, waiting)) {
      runner.endPhase("certifying");
      if (takesTooLong()) {
        break;
      }
      looks_ += kLooksForASite * growing.insert(std::move(more), waiting) + growing.mesh().cells.size();
    }
    if (takesTooLong()) {
      return {};
    }
    auto [sites, cells] = growing.finish(runner.part(0.9, 0.95));
    auto geometry = std::make_unique<const Triangulated<D>>(all_.sites.someOf(sites), std::move(cells),
                                                            all_.rounding, runner.part(0.95, 1));
    runner.endPhase("part");
    return {std::move(sites), std::move(geometry)};
  }

private:
  /// Pairs of a site that is not taken, and a cell whose sphere holds it.
  using Missing = std::vector<std::pair<Index, Index>>;

  /// Work is counted in looks at a box or a site, so that the outcome depends on no clock.
  static constexpr std::size_t kLooksForASite = D == 2 ? 50 : 300;
  bool takesTooLong() const {
    return static_cast<double>(looks_) > kLongestRounds * kLooksForASite * all_.sites.size();
  }

  const Vector& position(Index site) const { return all_.sites.positions[site]; }

  /// Whether a site in the sphere of a cell that is only beside the cavities would join one of those. In
  /// doubt it would.
  bool joinsACavity(const Mesh<D>& mesh, const Cell<D>& cell, const Vector& site) const {
    const Circumsphere<D> own(mesh, cell);
    for (int facet = 0; facet <= D; ++facet) {
      const Link link = cell.link[facet];
      if (Index hint = link.isOutside() ? kNone : pointIn_[link.cell()]; hint != kNone) {
        const Circumsphere<D> inner(mesh, mesh.cells[link.cell()]);
        const double size = own.radius() + inner.radius();
        if (inner.meets(site) || inner.powerOf(site) - own.powerOf(site) < 1e-4 * size * size ||
            start_->holdsAPoint(own.through(site, inner, mesh.position(cell.vertex[(facet + 1) % (D + 1)])),
                                footprint_.radius + 1e-8 * size, hint)) {
          return true;
        }
      }
    }
    return false;
  }

  /// An early sphere may hold most of the sites. A few near `start` split it, and the next round goes on.
  /// Tells whether it holds any, if only those that matter to no query.
  bool addMissing(const GrowingMesh<D>& growing, Index cell, const Vector& start, Missing& missing) {
    constexpr std::size_t kMost = 8;
    const bool anyMatters = footprint_.fits || pointIn_[cell] != kNone;
    bool holdsAny = false;
    std::size_t looks = 0;
    const Circumsphere<D> sphere(growing.mesh(), growing.mesh().cells[cell]);
    std::vector<std::pair<double, Index>> found;
    all_.tree.search(
        start,
        [&](const BoxTree::Box& box, double distance) {
          ++looks;
          return (found.size() < kMost || distance < found.back().first) && sphere.meets(box);
        },
        [&](Index site) {
          ++looks;
          const bool held = !growing.has(site) && sphere.meets(position(site));
          holdsAny = holdsAny || held;
          if (held &&
              (anyMatters || joinsACavity(growing.mesh(), growing.mesh().cells[cell], position(site)))) {
            const std::pair entry((position(site) - start).squaredNorm(), site);
            found.insert(std::upper_bound(found.begin(), found.end(), entry), entry);
            found.resize(std::min(kMost, found.size()));
          }
        });
    std::for_each(found.begin(), found.end(),
                  [&](const auto& each) { missing.emplace_back(each.second, cell); });
    looks_ += looks;
    return holdsAny;
  }

  /// Of the cells for which `startOf` gives a point near which they matter.
  template <class StartOf>
  Missing certify(const GrowingMesh<D>& growing, const Runner& runner, const StartOf& startOf) {
    const Mesh<D>& mesh = growing.mesh();
    return runner.collect<Missing::value_type>(
        mesh.cells.size(), 4096, [&](Index begin, Index end, Missing& missing) {
          Index hint = 0;
          for (Index cell = begin; cell < end && !takesTooLong(); ++cell) {
            const std::optional<Vector> start =
                certain_[cell] != 0 || growing.isGone(cell) ? std::nullopt : startOf(cell);
            if (start && (start_->liesInABall({mesh, mesh.cells[cell]}, hint) ||
                          !addMissing(growing, cell, *start, missing))) {
              certain_[cell] = 1;
            }
          }
        });
  }

  /// Those that the innermost ring with any needs.
  Missing findMissing(const GrowingMesh<D>& growing, const Runner& runner) {
    if (!start_->hasPoints()) {
      return {};
    }
    const Mesh<D>& mesh = growing.mesh();
    const std::size_t known = pointIn_.size();
    pointIn_.resize(mesh.cells.size());
    certain_.resize(mesh.cells.size());
    runner.forRanges(pointIn_.size() - known, 4096, [&](std::size_t begin, std::size_t end, int) {
      Index hint = 0;
      for (std::size_t cell = known + begin; cell < known + end; ++cell) {
        pointIn_[cell] =
            start_->holdsAPoint({mesh, mesh.cells[cell]}, footprint_.radius, hint) ? hint : kNone;
      }
    });
    Missing missing = certify(growing, runner, [&](Index cell) {
      Index point = pointIn_[cell];
      for (const Link link : mesh.cells[cell].link) {
        point = point != kNone || link.isOutside() ? point : pointIn_[link.cell()];
      }
      return point == kNone ? std::nullopt : std::optional(start_->pointAt(point));
    });
    std::vector<bool> reached;
    for (int ring = 0; footprint_.fits && ring < StencilMaker::kMostRings && missing.empty(); ++ring) {
      const std::vector<bool> inner = std::exchange(reached, std::vector<bool>(all_.sites.size()));
      const auto cornerIn = [&](const std::vector<bool>& sites, Index cell) {
        const Corners<D>& corners = mesh.cells[cell].vertex;
        const auto found =
            std::find_if(corners.begin(), corners.end(), [&](Index site) { return sites[site]; });
        return found == corners.end() ? std::nullopt : std::optional(position(*found));
      };
      for (Index cell = 0; cell < mesh.cells.size(); ++cell) {
        if (!growing.isGone(cell) &&
            (ring == 0 ? pointIn_[cell] != kNone : cornerIn(inner, cell).has_value())) {
          std::for_each(mesh.cells[cell].vertex.begin(), mesh.cells[cell].vertex.end(),
                        [&](Index site) { reached[site] = true; });
        }
      }
      missing = certify(growing, runner, [&](Index cell) { return cornerIn(reached, cell); });
    }
    return missing;
  }

  const Untriangulated& all_;
  const Footprint& footprint_;
  std::atomic<std::size_t> looks_ = 0;
  std::optional<PartStart<D>> start_;
  std::vector<Index> pointIn_;  // by cell: a point that its sphere comes near, or kNone
  std::vector<char> certain_;
};

}  // namespace

Untriangulated::Untriangulated(int dimension, Sites sites, const Rounding& rounding, const Runner& runner)
    : dimension(dimension),
      sites(std::move(sites)),
      rounding(rounding),
      tree(
          this->sites.size(), [&](BoxTree::Box& box, Index site) { box.extend(this->sites.positions[site]); },
          runner) {}

Part triangulatePart(const Untriangulated& all, const Footprint& footprint, const Runner& runner) {
  return all.dimension == 2 ? PartBuilder<2>(all, footprint).run(runner)
                            : PartBuilder<3>(all, footprint).run(runner);
}

}  // namespace natural_neighbor
