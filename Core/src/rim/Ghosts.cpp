// SPDX-License-Identifier: GPL-3.0-or-later
// Space is cut into cubes, which are halved until they are no larger than the spacing of the samples at the
// hull, or than their distance from it. Each that lies outside gets a ghost. That covers edges and corners
// like all else.
#include "rim/Ghosts.h"

#include <algorithm>
#include <cmath>

#include "support/SpatialSort.h"

namespace natural_neighbor {
namespace {

constexpr double kOffTheFoot = 1e-6;  // of the way to the ghost

/// Up to a tenth of a side, as good as at random: ghosts on a lattice would be all ties.
template <int D>
Vector shaken(const Vector& centre, const Vector& middle, double side) {
  const double seed = (centre - middle).dot(Vector(0.7548776662, 0.5698402910, 0.6710436067)) / side;
  Vector position = centre;
  for (int axis = 0; axis < D; ++axis) {
    const double turns = seed * (13.37 + 7.91 * axis);
    position[axis] += 0.2 * side * (turns - std::round(turns));
  }
  return position;
}

/// `near` is kNone, or a site near the foot.
template <int D>
Ghost ghostAt(const Triangulated<D>& real, const Vector& position, const Vector& foot, Index near) {
  const Vector from = foot + kOffTheFoot * (position - foot);
  const auto distanceOf = [&](Index site) {
    return real.hidden(site) ? kInfinity : (real.sites().positions[site] - from).squaredNorm();
  };
  const auto nearest = real.tree().nearest(from, D + 2, distanceOf, near);
  const double spacing = 0.8 * (real.sites().positions[nearest[D].second] - foot).norm();
  Ghost ghost{position, foot, spacing, {kNone, kNone, kNone, kNone, kNone}};
  std::transform(nearest.begin(), nearest.end(), ghost.sources.begin(),
                 [](const auto& each) { return each.second; });
  ghost.weight = real.sites().weight(ghost.sources[0]);
  for (int i = 1; i <= D; ++i) {
    ghost.weight = std::min(ghost.weight, real.sites().weight(ghost.sources[i]));
  }
  return ghost;
}

template <int D>
Ghost withWitnesses(const Triangulated<D>& real, Ghost ghost) {
  const std::array<Vector, 4> places = placesOfWitnesses(ghost, D);
  std::transform(places.begin(), places.end(), ghost.witnesses.begin(),
                 [&](const Vector& place) { return real.nearest(place, ghost.sources[0]); });
  return ghost;
}

template <int D>
GhostCube cubeOf(const Triangulated<D>& real, const Vector& centre, double side, const Ghost& ghost) {
  const Index last = ghost.sources[D + 1];
  return {
      BoxTree::around(centre, side / 2), ghost.foot,
      (last == kNone ? real.tree().bounds().diagonal() : Vector(real.sites().positions[last] - ghost.foot))
              .norm() +
          2 * kOffTheFoot * (ghost.position - ghost.foot).norm()};
}

/// A cube that is halved, and what it hands down to its halves.
struct Parent {
  Vector centre;
  Index site;  ///< near its foot
  /// All that may be the closest to a point in it, and first the one that is to its own. None if they are
  /// many.
  std::vector<Index> facets;
};

/// Takes the cubes of one size.
template <int D>
struct CubeJudge {
  /// It halves the cube, or leaves it whole with or without a ghost.
  void judge(const Vector& centre, const Parent& parent) {
    const Vector position = shaken<D>(centre, real.tree().bounds().center(), side);
    const HullPoint<D> closest = parent.facets.empty() ? *real.hull().closest(position, kInfinity)
                                                       : real.hull().closestAmong(parent.facets, position);
    const double distance = closest.offset.norm() * (liesInside(real.hull(), closest) ? -1 : 1);
    if (!(distance > -0.6 * std::sqrt(D) * side)) {
      return;
    }
    const Ghost ghost = ghostAt(real, position, position - closest.offset, parent.site);
    if (side > std::max({1.3 * ghost.spacing, distance, least})) {
      halved.push_back({centre, ghost.sources[0], facetsAround(position, closest)});
      return;
    }
    if (listsWhole) {
      whole.push_back(cubeOf(real, centre, side, ghost));
    }
    if (distance > 0.35 * side) {
      ghosts.push_back(withWitnesses(real, ghost));
    }
  }

  /// No position in a cube is more than 0.6 sides from its own along an axis.
  std::vector<Index> facetsAround(const Vector& position, const HullPoint<D>& closest) const {
    constexpr std::size_t kMostFacets = 48;  // trying more costs as much as a search of the hull's tree
    std::vector<Index> facets =
        real.hull().fewWithin(position, closest.offset.norm() + 1.21 * std::sqrt(D) * side, kMostFacets);
    std::partition(facets.begin(), facets.end(), [&](Index facet) { return facet == closest.facet; });
    return facets;
  }

  void judgeHalves(const Parent& parent) {
    for (int corner = 0; corner < 1 << D; ++corner) {
      const Vector towards((corner & 1) - 0.5, (corner >> 1 & 1) - 0.5, D == 3 ? (corner >> 2) - 0.5 : 0);
      judge(parent.centre + side * towards, parent);
    }
  }

  const Triangulated<D>& real;
  double side, least;
  bool listsWhole;
  std::vector<Parent> halved{};
  std::vector<Ghost> ghosts{};
  std::vector<GhostCube> whole{};
};

}  // namespace

Vector offTheFoot(const Ghost& ghost) {
  return ghost.foot + kOffTheFoot * (ghost.position - ghost.foot);
}

std::array<Vector, 4> placesOfWitnesses(const Ghost& ghost, int dimension) {
  const Vector inwards = (ghost.foot - ghost.position).normalized();
  const Vector first =
      dimension == 2 ? Vector(Vector::UnitZ().cross(inwards)) : Vector(inwards.unitOrthogonal());
  const Vector second = dimension == 2 ? Vector(Vector::Zero()) : Vector(inwards.cross(first));
  std::array<Vector, 4> places{inwards / 2 + first, inwards / 2 - first, inwards + second,
                               2 * inwards - second};
  std::for_each(places.begin(), places.end(),
                [&](Vector& way) { way = ghost.foot + 1.5 * ghost.spacing * way; });
  return places;
}

template <int D>
std::vector<Ghost> placeGhosts(const Triangulated<D>& real, const Runner& runner,
                               std::vector<GhostCube>* whole) {
  const BoxTree::Box& bounds = real.tree().bounds();
  const double least = std::max(1e-7 * bounds.sizes().maxCoeff(), 64 * real.rounding().stored.norm());
  std::vector<Ghost> ghosts;
  std::vector<Parent> parents;
  const auto takeFrom = [&](CubeJudge<D>& judge) {
    std::move(judge.halved.begin(), judge.halved.end(), std::back_inserter(parents));
    ghosts.insert(ghosts.end(), judge.ghosts.begin(), judge.ghosts.end());
    if (whole) {
      whole->insert(whole->end(), judge.whole.begin(), judge.whole.end());
    }
  };
  CubeJudge<D> first{real, 16 * std::max(least, bounds.sizes().maxCoeff()), least, whole != nullptr};
  first.judge(bounds.center(), {bounds.center(), kNone, {}});
  takeFrom(first);
  for (double side = first.side / 2; !parents.empty(); side /= 2) {
    constexpr std::size_t kInTask = 32;
    std::vector<CubeJudge<D>> judges((parents.size() + kInTask - 1) / kInTask,
                                     {real, side, least, first.listsWhole});
    runner.part(0, 0).forRanges(parents.size(), kInTask, [&](std::size_t begin, std::size_t end, int) {
      for (std::size_t parent = begin; parent < end; ++parent) {
        judges[begin / kInTask].judgeHalves(parents[parent]);
      }
    });
    parents.clear();
    std::for_each(judges.begin(), judges.end(), takeFrom);
  }
  LargeArray<IndexedPoint> order(ghosts.size());
  for (std::size_t index = 0; index < ghosts.size(); ++index) {
    order[index] = {ghosts[index].position, index};
  }
  sortInSpace(order, D, runner);
  std::vector<Ghost> sorted(ghosts.size());
  std::transform(order.begin(), order.end(), sorted.begin(),
                 [&](const IndexedPoint& each) { return ghosts[each.index]; });
  return sorted;
}

/// Each site keeps one point of its power cell: its own position, or else the nearest corner of the cell.
template <int D>
void keepSamplesVisible(const Triangulated<D>& real, std::vector<Ghost>& ghosts) {
  const Sites& sites = real.sites();
  std::vector<Vector> kept(sites.size(), Vector::Constant(kInfinity));
  for (const Cell<D>& cell : real.mesh().cells) {
    const Vector corner = sites.positions[cell.vertex[0]] + cell.centreOffset();
    for (const Index site : cell.vertex) {
      const Vector& own = sites.positions[site];
      kept[site] = (corner - own).squaredNorm() < (kept[site] - own).squaredNorm() ? corner : kept[site];
    }
  }
  const BoxTree tree(static_cast<Index>(ghosts.size()),
                     [&](BoxTree::Box& box, Index at) { box.extend(ghosts[at].position); });
  const double heaviest = *std::max_element(sites.weights.begin(), sites.weights.end());
  for (Index site = 0; site < sites.size(); ++site) {
    if (real.hidden(site)) {
      continue;
    }
    const Vector& own = sites.positions[site];
    const Vector point = real.nearest(own, site) == site ? own : kept[site];
    const double power = (point - own).squaredNorm() - sites.weights[site];
    tree.search(
        point, [&](const BoxTree::Box&, double distance) { return distance - heaviest <= power; },
        [&](Index at) {
          if ((ghosts[at].position - point).squaredNorm() - ghosts[at].weight <= power) {
            ghosts[at].weight = -kInfinity;
          }
        });
  }
  ghosts.erase(std::remove_if(ghosts.begin(), ghosts.end(),
                              [](const Ghost& ghost) { return ghost.weight == -kInfinity; }),
               ghosts.end());
}

template void keepSamplesVisible(const Triangulated<2>&, std::vector<Ghost>&);
template void keepSamplesVisible(const Triangulated<3>&, std::vector<Ghost>&);
template std::vector<Ghost> placeGhosts(const Triangulated<2>&, const Runner&, std::vector<GhostCube>*);
template std::vector<Ghost> placeGhosts(const Triangulated<3>&, const Runner&, std::vector<GhostCube>*);

}  // namespace natural_neighbor
