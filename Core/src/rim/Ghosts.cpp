// SPDX-License-Identifier: GPL-3.0-or-later
// Space is cut into cubes, which are halved until they are no larger than the spacing of the samples at the
// hull, or than their distance from it. Each that lies outside gets a ghost. That covers edges and corners
// like all else.
#include "rim/Ghosts.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "support/SpatialSort.h"

namespace natural_neighbor {
namespace {

/// Sources are sought from this share of the way to the ghost. On a lattice many sites are equally far from a
/// corner or an edge, and their order must not choose among them.
constexpr double kOffTheFoot = 1e-6;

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

template <int D>
Ghost ghostAt(const Triangulated<D>& real, const Vector& position, const Vector& foot) {
  const Vector from = foot + kOffTheFoot * (position - foot);
  const auto nearest = real.tree().nearest(from, D + 2, [&](Index site) {
    return real.hidden(site) ? kInfinity : (real.sites().positions[site] - from).squaredNorm();
  });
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

}  // namespace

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
  std::vector<Vector> cubes{bounds.center()};
  for (double side = 16 * std::max(least, bounds.sizes().maxCoeff()); !cubes.empty(); side /= 2) {
    std::vector<char> halved(cubes.size());
    std::vector<std::optional<GhostCube>> kept(whole ? cubes.size() : 0);
    const auto found = runner.part(0, 0).collect<Ghost>(
        cubes.size(), 256, [&](std::size_t begin, std::size_t end, auto& list) {
          for (std::size_t cube = begin; cube < end; ++cube) {
            const Vector position = shaken<D>(cubes[cube], bounds.center(), side);
            const HullPoint<D> closest = *real.hull().closest(position, kInfinity);
            const double distance = closest.offset.norm() * (liesInside(real.hull(), closest) ? -1 : 1);
            if (distance > -0.6 * std::sqrt(D) * side) {
              const Ghost ghost = ghostAt(real, position, position - closest.offset);
              halved[cube] = static_cast<char>(side > std::max({1.3 * ghost.spacing, distance, least}));
              if (halved[cube] == 0 && whole) {
                kept[cube] = cubeOf(real, cubes[cube], side, ghost);
              }
              if (halved[cube] == 0 && distance > 0.35 * side) {
                list.push_back(withWitnesses(real, ghost));
              }
            }
          }
        });
    ghosts.insert(ghosts.end(), found.begin(), found.end());
    for (const std::optional<GhostCube>& cube : kept) {
      if (cube) {
        whole->push_back(*cube);
      }
    }
    std::vector<Vector> halves;
    for (std::size_t cube = 0; cube < cubes.size(); ++cube) {
      for (int corner = 0; corner < 1 << D && halved[cube] != 0; ++corner) {
        const Vector towards((corner & 1) - 0.5, (corner >> 1 & 1) - 0.5, D == 3 ? (corner >> 2) - 0.5 : 0);
        halves.emplace_back(cubes[cube] + side / 2 * towards);
      }
    }
    cubes.swap(halves);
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
