// SPDX-License-Identifier: GPL-3.0-or-later
#include "rim/Rim.h"

#include <algorithm>
#include <cmath>

#include "support/SpatialSort.h"

namespace natural_neighbor {

Rim::Rim(Triangulation real, const Periods& periods, const Runner& runner, std::vector<GhostCube>* cubes)
    : triangulation_(real) {
  std::visit([&](auto* each) { surround(*each, periods, runner, cubes); }, real);
}

template <int D>
void Rim::surround(const Triangulated<D>& real, const Periods& periods, const Runner& runner,
                   std::vector<GhostCube>* cubes) {
  // A ghost's neighbors lie within about two of its spacings, and a fit looks four rings further.
  constexpr double kMargin = 6;
  real_ = &real;
  realCount_ = real.sites().size();
  ghosts_ = placeGhosts(real, runner.part(0, 0.2), cubes);
  ghosts_.erase(std::remove_if(ghosts_.begin(), ghosts_.end(),
                               [&](const Ghost& ghost) { return !periods.inWindow(ghost.position); }),
                ghosts_.end());
  if (real.sites().weighted()) {
    keepSamplesVisible(real, ghosts_);
  }
  LargeArray<IndexedPoint> placed;
  for (std::size_t index = 0; index < ghosts_.size(); ++index) {
    const Ghost& ghost = ghosts_[index];
    const Vector place = periods.placeOf(ghost.position);
    const double margin = kMargin * std::max(ghost.spacing, (ghost.position - ghost.foot).norm());
    Periods::forEachOf(periods.stepsBetween({place, place}, periods.window(margin * periods.reach())),
                       [&](const Vector& steps) {
                         placed.push_back({ghost.position + periods.shiftOf(steps), index});
                       });
  }
  if (periods.any() && !placed.empty()) {
    sortInSpace(placed, D, runner.part(0.2, 0.2));
  }
  Sites sites = real.sites();
  for (const IndexedPoint& point : placed) {
    ghostAt_.push_back(static_cast<Index>(point.index));
    sites.positions.push_back(point.position);
    sites.weights.insert(sites.weights.end(), real.sites().weighted() ? 1 : 0, ghosts_[point.index].weight);
  }
  auto wider = std::make_unique<Triangulated<D>>(std::move(sites), real.rounding(), runner.part(0.2, 0.95));

  const Mesh<D>& mesh = wider->mesh();
  // A heavy query reaches spheres that a light one does not.
  const std::vector<double>& weights = real.sites().weights;
  const double heaviest = weights.empty() ? 0 : *std::max_element(weights.begin(), weights.end());
  const auto reachInside = [&](std::size_t begin, std::size_t end, std::vector<Index>& found) {
    for (const Cell<D>* cell = &mesh.cells[begin]; cell != mesh.cells.data() + end; ++cell) {
      bool reaches = !isGhost(cell->vertex[0]);
      if (!reaches) {
        const Ghost& ghost = ghostAt(cell->vertex[0]);
        const Vector centre = mesh.position(cell->vertex[0]) + cell->centreOffset();
        const double reach =
            std::sqrt(cell->centreOffset().squaredNorm() + heaviest - mesh.sites->weight(cell->vertex[0])) +
            0.1 * ghost.spacing;
        // All of the hull lies behind the plane through a ghost's foot, but for rounding.
        if (!((ghost.position - ghost.foot).normalized().dot(centre - ghost.foot) > 1.01 * reach)) {
          const HullPoint<D> closest = *real.hull().closest(centre, kInfinity);
          reaches = closest.offset.norm() < reach || liesInside(real.hull(), closest);
        }
      }
      std::copy_if(cell->vertex.begin(), cell->vertex.end(), std::back_inserter(found),
                   [&](Index site) { return reaches && isGhost(site); });
    }
  };
  for (const Index site : runner.part(0.95, 1).collect<Index>(mesh.cells.size(), 2048, reachInside)) {
    ghosts_[ghostAt_[site - real.sites().size()]].neighborsInside = true;
  }
  for (const Cell<D>& cell : mesh.cells) {
    for (const Index site : cell.vertex) {
      if (isGhost(site) && ghostAt(site).neighborsInside) {
        const Ghost& ghost = ghostAt(site);
        reachOfTwins_ =
            std::max(reachOfTwins_, (ghost.position - ghost.foot).norm() + 2 * cell.centreOffset().norm());
      }
    }
  }
  wider_ = std::move(wider);
}

void Rim::handToTwins(double distance, Coordinates& coordinates) const {
  // Of a ghost's own distance. A shorter way bends the result more, and gains under 1% in error.
  constexpr double kHandedOver = 0.5;
  for (std::size_t i = 0, count = coordinates.terms.size(); i < count && distance > 0; ++i) {
    const Term term = coordinates.terms[i];
    if (!isGhost(term.site) || !ghostAt(term.site).neighborsInside) {
      continue;
    }
    const Ghost& ghost = ghostAt(term.site);
    const double way = distance / (kHandedOver * (ghost.position - ghost.foot).norm());
    const double share = way < 1 ? way * way * way * (10 - 15 * way + 6 * way * way) : 1;
    const auto twin = static_cast<Index>(term.site + ghostAt_.size());
    if (share >= 1) {
      coordinates.terms[i].site = twin;
    } else if (share * term.weight > 0) {
      coordinates.terms[i].weight *= 1 - share;
      coordinates.terms.push_back({twin, share * term.weight});
    }
  }
}

}  // namespace natural_neighbor
