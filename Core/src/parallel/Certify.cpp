// SPDX-License-Identifier: GPL-3.0-or-later
#include "parallel/Certify.h"

#include <algorithm>

#include "domains/Predicates.h"
#include "domains/Triangulated.h"
#include "support/SpatialSort.h"

namespace natural_neighbor {
namespace {

Sites sitesOf(const std::vector<SharedSample>& held, int dimension, const Runner& runner) {
  LargeArray<IndexedPoint> points(held.size());
  for (std::size_t i = 0; i < held.size(); ++i) {
    points[i] = {held[i].position, i};
  }
  sortInSpace(points, dimension, runner);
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

template <int D>
class ShellMesh {
public:
  ShellMesh(const std::vector<SharedSample>& held, const Needs& needs, const Runner& runner)
      : needs_(needs), domain_(sitesOf(held, D, runner), needs.rounding, runner), mesh_(domain_.mesh()) {}

  std::vector<Probe> hullProbes() const {
    std::vector<Probe> probes;
    for (const Cell<D>& cell : mesh_.cells) {
      for (int facet = 0; facet <= D; ++facet) {
        if (cell.link[facet].isOutside()) {
          const FacetPoints<D> points = mesh_.facetPoints(cell, facet);
          const Vector outwards = -accurateNormal<D>(points);
          probes.push_back(Probe::beyond(
              *points[0] + outwards * outwards.cwiseAbs().dot(needs_.rounding.arithmetic) / 4, outwards));
        }
      }
    }
    return probes;
  }

  std::vector<Probe> cellProbes() {
    std::vector<Probe> probes;
    ring_.assign(domain_.sites().size(), needs_.rings + 1);
    std::vector<bool> done = mesh_.peeled;
    // First the cavities of queries on the boundaries, then ring by ring all cells around their corners.
    for (int ring = -1; ring <= needs_.rings; ++ring) {
      for (std::size_t index = 0; index < mesh_.cells.size(); ++index) {
        const Cell<D>& cell = mesh_.cells[index];
        const std::optional<Vector> start = done[index] ? std::nullopt
                                            : ring < 0  ? queryIn(cell)
                                                        : cornerIn(cell, ring);
        if (!start) {
          continue;
        }
        done[index] = true;
        for (const Index site : cell.vertex) {
          ring_[site] = std::min(ring_[site], ring + 1);
        }
        if (const Probe probe = sphereOf(cell, *start); !withinMargin(probe)) {
          probes.push_back(probe);
        }
      }
    }
    return probes;
  }

private:
  /// A little larger, so that it holds duplicates of the corners, and all ties.
  Probe sphereOf(const Cell<D>& cell, const Vector& start) const {
    const double radius = cell.centreOffset().norm(), weight = domain_.sites().weight(cell.vertex[0]);
    const double wider = radius * (1 + 16 * kEpsilon) + 8 * needs_.rounding.stored.norm() + needs_.merged;
    return Probe::sphere(mesh_.position(cell.vertex[0]) + cell.centreOffset(),
                         wider * wider - weight + 16 * kEpsilon * std::abs(weight), start);
  }

  double reachOf(const Probe& sphere) const {
    return std::sqrt(std::max(0.0, sphere.squaredRadius + needs_.heaviest));
  }

  bool withinMargin(const Probe& sphere) const {
    return std::any_of(needs_.boxes.begin(), needs_.boxes.end(), [&](const BoxTree::Box& box) {
      return (closestOnBoundary(box, sphere.centre, D) - sphere.centre).norm() + reachOf(sphere) <
             needs_.margin;
    });
  }

  std::optional<Vector> queryIn(const Cell<D>& cell) const {
    const Probe sphere = sphereOf(cell, Vector::Zero());
    for (const BoxTree::Box& box : needs_.boxes) {
      if (Vector point = closestOnBoundary(box, sphere.centre, D);
          (point - sphere.centre).norm() <= reachOf(sphere)) {
        return point;
      }
    }
    const auto onHull =
        needs_.wholeHull ? domain_.hull().closest(sphere.centre, reachOf(sphere)) : std::nullopt;
    return onHull ? std::optional<Vector>(sphere.centre - onHull->offset) : std::nullopt;
  }

  std::optional<Vector> cornerIn(const Cell<D>& cell, int ring) const {
    const auto corner =
        std::find_if(cell.vertex.begin(), cell.vertex.end(), [&](Index site) { return ring_[site] <= ring; });
    return corner == cell.vertex.end() ? std::nullopt : std::optional(mesh_.position(*corner));
  }

  const Needs& needs_;
  Triangulated<D> domain_;
  const Mesh<D>& mesh_;
  std::vector<int> ring_;  // by site; 0 for a neighbor of a query
};

}  // namespace

std::vector<Probe> hullProbes(const std::vector<SharedSample>& held, const Needs& needs,
                              const Runner& runner) {
  return needs.dimension == 2 ? ShellMesh<2>(held, needs, runner).hullProbes()
                              : ShellMesh<3>(held, needs, runner).hullProbes();
}

std::vector<Probe> cellProbes(const std::vector<SharedSample>& held, const Needs& needs,
                              const Runner& runner) {
  return needs.dimension == 2 ? ShellMesh<2>(held, needs, runner).cellProbes()
                              : ShellMesh<3>(held, needs, runner).cellProbes();
}

}  // namespace natural_neighbor
