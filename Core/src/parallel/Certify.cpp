// SPDX-License-Identifier: GPL-3.0-or-later
#include "parallel/Certify.h"

#include <algorithm>

#include "domains/Incidence.h"
#include "domains/Predicates.h"
#include "rim/GhostSpline.h"
#include "rim/Rim.h"
#include "samples/Merge.h"
#include "support/IndexMap.h"
#include "support/SpatialSort.h"

namespace natural_neighbor {
namespace {

Sites sitesOf(const std::vector<SharedSample>& held, const Needs& needs, const Runner& runner) {
  LargeArray<IndexedPoint> points(held.size());
  for (std::size_t i = 0; i < held.size(); ++i) {
    points[i] = {held[i].position, i};
  }
  sortInSpace(points, needs.dimension, runner);
  if (needs.rim) {  // twins would change the ghosts' spacing
    mergeNearPoints(points, 0, *needs.space, runner);
  }
  Sites sites;
  for (const IndexedPoint& point : points) {
    if (sites.positions.empty() || sites.positions.back() != point.position) {
      sites.positions.push_back(point.position);
      sites.weights.push_back(-kInfinity);
    }
    sites.weights.back() = std::max(sites.weights.back(), held[point.index].weight);
  }
  if (std::all_of(sites.weights.begin(), sites.weights.end(), [](double weight) { return weight == 0; })) {
    sites.weights = {};
  }
  return sites;
}

/// A little larger, so that it holds duplicates of the samples on it, and all ties.
Probe widened(const Vector& centre, double radius, double weight, const Vector& start, const Needs& needs) {
  const double wider = radius * (1 + 16 * kEpsilon) + 8 * needs.rounding.stored.norm() + needs.merged;
  return Probe::sphere(centre, wider * wider - weight + 16 * kEpsilon * std::abs(weight), start);
}

Probe probeAround(const Vector& centre, double radius, const Needs& needs) {
  return widened(centre, radius, 0, centre, needs);
}

double reachOf(const Probe& sphere, const Needs& needs) {
  return std::sqrt(std::max(0.0, sphere.squaredRadius + needs.heaviest));
}

/// Each point of the hull has a copy of every sample within half the window's diagonal, along the shifts.
double reachOfNeighbors(const Needs& needs) {
  return needs.space->periods.diagonal() + 8 * needs.rounding.stored.norm() + needs.merged;
}

bool nearBoxes(const BoxTree::Box& other, double reach, const Needs& needs) {
  return std::any_of(needs.boxes.begin(), needs.boxes.end(),
                     [&](const BoxTree::Box& box) { return box.exteriorDistance(other) <= reach; });
}

std::vector<Index> supportIn(const Rim& rim, Index ghost) {
  return rim.supportOf(rim.ghostAt(ghost), [](Index) { return false; });
}

/// Finds the spheres of one mesh that queries depend on. With a `rim` it is that with the ghosts.
template <int D>
class NeededSpheres {
public:
  NeededSpheres(const Triangulated<D>& domain, const Hull<D>& realHull, const Rim* rim, const Needs& needs)
      : domain_(domain),
        mesh_(domain.mesh()),
        realHull_(realHull),
        rim_(rim),
        needs_(needs),
        done_(mesh_.peeled),
        reached_(domain.sites().size()) {
    takeCavities();
    const Incidence<D> incidence(mesh_, false);
    takeGhosts(incidence);
    takeRings(incidence);
  }

  std::vector<Probe> spheres;
  std::vector<Index> ghosts;  ///< those that may be neighbors of queries

  void addSitesTo(std::vector<Vector>& sites) const {
    for (Index site = 0; site < reached_.size(); ++site) {
      if (reached_[site] && !isGhost(site)) {
        sites.push_back(mesh_.position(site));
      }
    }
    for (const Index ghost : ghosts) {
      for (const Index witness : rim_->ghostAt(ghost).witnesses) {
        sites.push_back(mesh_.position(witness));
      }
      for (const Index site : supportIn(*rim_, ghost)) {
        sites.push_back(mesh_.position(site));
      }
    }
  }

private:
  bool isGhost(Index site) const { return rim_ && rim_->isGhost(site); }

  void reach(Index site) {
    if (!reached_[site]) {
      reached_[site] = true;
      (isGhost(site) ? ghosts : next_).push_back(site);
    }
  }

  /// A site beyond `reach` only stands in for copies that are yet to come, and its neighbors do not matter.
  bool isWithin(double reach, Index site, const Vector& point) const {
    const Periods& periods = needs_.space->periods;
    return !periods.any() || periods.alongShifts(mesh_.position(site) - point).norm() <= reach;
  }

  void take(Index cell, const Vector& start) {
    if (!done_[cell] && !liesBeyondGhosts(mesh_.cells[cell])) {
      spheres.push_back(sphereOf(mesh_.cells[cell], start));
    }
    done_[cell] = true;
  }

  /// The outermost ghosts may be in a row. Their sphere is a half-space far from all samples, but so large
  /// that its rounding would cover them.
  bool liesBeyondGhosts(const Cell<D>& cell) const {
    constexpr double kFlat = 1e6;  // times the samples' size
    return cell.centreOffset().norm() > kFlat * needs_.space->frame.size() &&
           std::all_of(cell.vertex.begin(), cell.vertex.end(), [&](Index site) { return isGhost(site); });
  }

  /// Those of the queries on the boxes' boundaries.
  void takeCavities() {
    const double farthest = reachOfQueries(needs_.boxes, needs_);
    for (Index index = 0; index < mesh_.cells.size(); ++index) {
      const Cell<D>& cell = mesh_.cells[index];
      if (const std::optional<Vector> start = done_[index] ? std::nullopt : queryIn(cell)) {
        take(index, *start);
        for (const Index site : cell.vertex) {
          if (isWithin(farthest, site, *start)) {
            reach(site);
          }
        }
      }
    }
  }

  /// A ghost's value depends on the cells around it, and on the fits at its sources.
  void takeGhosts(const Incidence<D>& incidence) {
    for (Index site = 0; rim_ && site < reached_.size(); ++site) {
      if (isGhost(site) && nearBoxes({mesh_.position(site), mesh_.position(site)}, 0, needs_)) {
        reach(site);
      }
    }
    for (const Index ghost : ghosts) {
      for (const Index cell : incidence.around(ghost)) {
        take(cell, mesh_.position(ghost));
      }
      for (const Index source : rim_->ghostAt(ghost).sources) {
        if (source != kNone) {
          reach(source);
        }
      }
    }
  }

  void takeRings(const Incidence<D>& incidence) {
    for (int ring = 0; ring <= needs_.rings; ++ring) {
      for (const Index site : std::exchange(next_, {})) {
        takeNeighbors(site, incidence);
      }
    }
  }

  /// Like a fit, it goes on through ghosts until it has found enough real sites.
  void takeNeighbors(Index site, const Incidence<D>& incidence) {
    seen_.clear();
    seen_.insert(site);
    through_.assign(1, site);
    for (std::size_t begin = 0, found = 0; begin < through_.size() && found < D;) {
      for (const std::size_t end = through_.size(); begin < end; ++begin) {
        for (const Index cell : incidence.around(through_[begin])) {
          take(cell, mesh_.position(through_[begin]));
          for (const Index other : mesh_.cells[cell].vertex) {
            if (!seen_.insert(other)) {
              continue;
            }
            if (isGhost(other)) {
              through_.push_back(other);
            } else if (isWithin(reachOfNeighbors(needs_), other, mesh_.position(site))) {
              reach(other);
              ++found;
            }
          }
        }
      }
    }
  }

  Probe sphereOf(const Cell<D>& cell, const Vector& start) const {
    return widened(mesh_.position(cell.vertex[0]) + cell.centreOffset(), cell.centreOffset().norm(),
                   domain_.sites().weight(cell.vertex[0]), start, needs_);
  }

  std::optional<Vector> queryIn(const Cell<D>& cell) const {
    const Probe sphere = sphereOf(cell, Vector::Zero());
    const double reach = reachOf(sphere, needs_);
    for (const BoxTree::Box& box : needs_.boxes) {
      if (Vector point = closestOnBoundary(box, sphere.centre, D); (point - sphere.centre).norm() <= reach) {
        return point;
      }
    }
    auto onHull = needs_.wholeHull ? realHull_.closest(sphere.centre, reach) : std::nullopt;
    onHull = needs_.wholeHull && rim_ && !onHull ? domain_.hull().closest(sphere.centre, reach) : onHull;
    return onHull ? std::optional<Vector>(sphere.centre - onHull->offset) : std::nullopt;
  }

  const Triangulated<D>& domain_;
  const Mesh<D>& mesh_;
  const Hull<D>& realHull_;
  const Rim* rim_;
  const Needs& needs_;
  std::vector<bool> done_, reached_;  // by cell, and by site
  std::vector<Index> next_, through_;
  IndexMap seen_;
};

template <int D>
class ShellMesh {
public:
  ShellMesh(const std::vector<SharedSample>& held, const Needs& needs, const Runner& runner)
      : needs_(needs), runner_(runner), domain_(sitesOf(held, needs, runner), needs.rounding, runner) {}

  std::vector<Probe> hullProbes() const {
    std::vector<Probe> probes;
    for (const Cell<D>& cell : domain_.mesh().cells) {
      for (int facet = 0; facet <= D; ++facet) {
        if (cell.link[facet].isOutside()) {
          const FacetPoints<D> points = domain_.mesh().facetPoints(cell, facet);
          const Vector outwards = -accurateNormal<D>(points);
          probes.push_back(Probe::beyond(
              *points[0] + outwards * outwards.cwiseAbs().dot(needs_.rounding.arithmetic) / 4, outwards));
        }
      }
    }
    return probes;
  }

  std::vector<Probe> cubeProbes() const {
    std::vector<GhostCube> cubes;
    placeGhosts(domain_, runner_, &cubes);
    std::vector<Probe> probes;
    for (const GhostCube& cube : cubes) {
      if (needs_.wholeHull || nearBoxes(cube.box, needs_.margin, needs_)) {
        probes.push_back(probeAround(cube.foot, cube.reach, needs_));
      }
    }
    return probes;
  }

  std::vector<Probe> cellProbes() const {
    std::vector<Probe> probes;
    addUnsettled(NeededSpheres<D>(domain_, domain_.hull(), nullptr, needs_).spheres, probes);
    if (needs_.rim) {
      addThoseOfRim(probes);
    }
    return probes;
  }

  std::vector<Vector> neededSites() const {
    std::vector<Vector> sites;
    NeededSpheres<D>(domain_, domain_.hull(), nullptr, needs_).addSitesTo(sites);
    if (needs_.rim) {
      const Rim rim(&domain_, Periods(), runner_);
      NeededSpheres<D>(widerOf(rim), domain_.hull(), &rim, needs_).addSitesTo(sites);
    }
    return sites;
  }

private:
  static const Triangulated<D>& widerOf(const Rim& rim) {
    return *std::get<const Triangulated<D>*>(rim.wider().triangulation().value());
  }

  void addUnsettled(const std::vector<Probe>& spheres, std::vector<Probe>& probes) const {
    std::copy_if(spheres.begin(), spheres.end(), std::back_inserter(probes), [&](const Probe& sphere) {
      return std::none_of(needs_.boxes.begin(), needs_.boxes.end(), [&](const BoxTree::Box& box) {
        return (closestOnBoundary(box, sphere.centre, D) - sphere.centre).norm() + reachOf(sphere, needs_) <
               needs_.margin;
      });
    });
  }

  void addThoseOfRim(std::vector<Probe>& probes) const {
    std::vector<GhostCube> cubes;
    const Rim rim(&domain_, Periods(), runner_, &cubes);
    const NeededSpheres<D> needed(widerOf(rim), domain_.hull(), &rim, needs_);
    addUnsettled(needed.spheres, probes);

    for (const Index site : needed.ghosts) {
      const Ghost& ghost = rim.ghostAt(site);
      const std::array<Vector, 4> places = placesOfWitnesses(ghost, D);
      for (std::size_t i = 0; i < places.size(); ++i) {
        const Vector& witness = domain_.sites().positions[ghost.witnesses[i]];
        probes.push_back(probeAround(places[i], (witness - places[i]).norm(), needs_));
      }
      if (const std::vector<Index> support = supportIn(rim, site); !support.empty()) {
        const Vector from = offTheFoot(ghost);
        const double reach = support.size() < GhostSpline::countIn(D)
                                 ? 2 * needs_.space->frame.size()
                                 : (domain_.sites().positions[support.back()] - from).norm();
        probes.push_back(probeAround(from, reach, needs_));
      }
    }

    // Halving a cube could bring a ghost into a sphere or a box that it meets.
    std::vector<bool> met(cubes.size());
    const BoxTree tree(static_cast<Index>(cubes.size()),
                       [&](BoxTree::Box& box, Index at) { box.extend(cubes[at].box); });
    for (const Probe& sphere : needed.spheres) {
      tree.forEachWithin(sphere.centre, sphere.squaredRadius,
                         [&](Index at) { met[at] = met[at] || sphere.meets(cubes[at].box, 0); });
    }
    for (std::size_t at = 0; at < cubes.size(); ++at) {
      if (met[at] || nearBoxes(cubes[at].box, 0, needs_)) {
        probes.push_back(probeAround(cubes[at].foot, cubes[at].reach, needs_));
      }
    }
  }

  const Needs& needs_;
  const Runner& runner_;
  Triangulated<D> domain_;
};

}  // namespace

double reachOfQueries(const std::vector<BoxTree::Box>& boxes, const Needs& needs) {
  BoxTree::Box all;
  for (const BoxTree::Box& box : boxes) {
    all.extend(box);
  }
  return reachOfNeighbors(needs) + (all.isEmpty() ? 0 : all.diagonal().norm());
}

std::vector<Probe> hullProbes(const std::vector<SharedSample>& held, const Needs& needs,
                              const Runner& runner) {
  return needs.dimension == 2 ? ShellMesh<2>(held, needs, runner).hullProbes()
                              : ShellMesh<3>(held, needs, runner).hullProbes();
}

std::vector<Probe> cubeProbes(const std::vector<SharedSample>& held, const Needs& needs,
                              const Runner& runner) {
  return needs.dimension == 2 ? ShellMesh<2>(held, needs, runner).cubeProbes()
                              : ShellMesh<3>(held, needs, runner).cubeProbes();
}

std::vector<Probe> cellProbes(const std::vector<SharedSample>& held, const Needs& needs,
                              const Runner& runner) {
  return needs.dimension == 2 ? ShellMesh<2>(held, needs, runner).cellProbes()
                              : ShellMesh<3>(held, needs, runner).cellProbes();
}

std::vector<Vector> neededSites(const std::vector<SharedSample>& held, const Needs& needs,
                                const Runner& runner) {
  return needs.dimension == 2 ? ShellMesh<2>(held, needs, runner).neededSites()
                              : ShellMesh<3>(held, needs, runner).neededSites();
}

}  // namespace natural_neighbor
