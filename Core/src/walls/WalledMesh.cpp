// SPDX-License-Identifier: GPL-3.0-or-later
#include "walls/WalledMesh.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "domains/Predicates.h"
#include "support/Inline.h"
#include "walls/SphereWalls.h"

namespace natural_neighbor {
namespace {

/// A bit for each edge of a cell that a point lies beyond, as `sideOfLine` has it.
NN_INLINE unsigned edgesBefore(const Mesh<2>& mesh, const Cell<2>& cell, const Vector& point) {
  std::array<double, 3> x, y;
  NN_UNROLL
  for (int i = 0; i < 3; ++i) {
    x[i] = mesh.position(cell.vertex[i])[0] - point[0];
    y[i] = mesh.position(cell.vertex[i])[1] - point[1];
  }
  unsigned edges = 0;
  NN_UNROLL
  for (int facet = 0; facet < 3; ++facet) {
    const auto [from, to] = kFacetVertices<2>[facet];
    const double left = x[from] * y[to], right = x[to] * y[from];
    const bool beyond =
        std::abs(left - right) > 4 * kEpsilon * (std::abs(left) + std::abs(right))
            ? left < right
            : sideOfLine(mesh.position(cell.vertex[from]), mesh.position(cell.vertex[to]), point) < 0;
    edges |= static_cast<unsigned>(beyond) << facet;
  }
  return edges;
}

/// The same on a sphere.
unsigned arcsBefore(const Mesh<2>& mesh, const Cell<2>& cell, const Vector& point) {
  unsigned edges = 0;
  for (int facet = 0; facet < 3; ++facet) {
    const FacetPoints<2> ends = mesh.facetPoints(cell, facet);
    edges |= static_cast<unsigned>(sideOfArc(*ends[0], *ends[1], point) < 0) << facet;
  }
  return edges;
}

}  // namespace

WalledMesh::WalledMesh(const Geometry& samples, const Walls& walls, const Runner& runner)
    : ground(walls.ground) {
  mesh.sites = &nodes;
  if (ground.round) {
    mesh.cells = constrainOnSphere(samples, walls, runner.part(0, 0.9), nodes);
  } else {
    std::vector<Edge> edges = divideWalls(samples, walls, runner.part(0, 0.2), nodes.positions);
    runner.endPhase("walls");
    mesh.cells = constrain(nodes, std::move(edges), runner.part(0.2, 0.9));
  }
  mesh.peeled.resize(mesh.cells.size());
  runner.endPhase("constraints");
  splitNodes(runner.part(0.9, 0.95));
  findRegions(walls, runner.part(0.95, 1));
  runner.endPhase("regions");
}

/// The first fan that starts at a border keeps its point's number, and each further one is a new node.
void WalledMesh::splitNodes(const Runner& runner) {
  const Index points = nodes.size();
  const std::vector<Link> starts =
      runner.part(0, 0.5).collect<Link>(mesh.cells.size(), 8192, [&](Index begin, Index end, auto& corners) {
        for (Index cell = begin; cell < end; ++cell) {
          for (int corner = 0; corner < 3; ++corner) {
            if (mesh.cells[cell].link[(corner + 2) % 3].isBorder()) {
              corners.emplace_back(cell, corner);
            }
          }
        }
      });
  mesh.cellAt.assign(points, kNone);
  pointOf.resize(points);
  std::iota(pointOf.begin(), pointOf.end(), 0);
  std::vector<Link> further;
  for (const Link start : starts) {
    if (const Index point = mesh.cells[start.cell()].vertex[start.facet()]; mesh.cellAt[point] == kNone) {
      mesh.cellAt[point] = start.cell();
    } else {
      further.push_back(start);
      pointOf.push_back(point);
    }
  }
  for (Index cell = 0; cell < mesh.cells.size(); ++cell) {
    for (const Index point : mesh.cells[cell].vertex) {
      mesh.cellAt[point] = mesh.cellAt[point] == kNone ? cell : mesh.cellAt[point];
    }
  }
  nodes.positions.resize(pointOf.size());
  mesh.cellAt.resize(pointOf.size());
  runner.part(0.5, 1).forEach(further.size(), [&](Index at) {
    const Index node = points + at;
    nodes.positions[node] = nodes.positions[pointOf[node]];
    mesh.cellAt[node] = further[at].cell();
    turnFrom(further[at].cell(), further[at].facet(),
             [&](Index cell, int corner) { mesh.cells[cell].vertex[corner] = node; });
  });
}

Vector WalledMesh::middleOf(Index cell) const {
  const Corners<2>& corners = mesh.cells[cell].vertex;
  return ground.settle((mesh.position(corners[0]) + mesh.position(corners[1]) + mesh.position(corners[2])) /
                       3);
}

double WalledMesh::angleAt(Index node) const {
  double angle = 0;
  Vector before = Vector::Zero();
  forEachNeighbor(node, [&](Index other) {
    const Vector edge = mesh.position(other) - mesh.position(node);
    angle += before.isZero(0) ? 0 : std::atan2(before.cross(edge).norm(), before.dot(edge));
    before = edge;
  });
  return angle;
}

double WalledMesh::heightOf(Index cell) const {
  const Corners<2>& corners = mesh.cells[cell].vertex;
  const Vector& first = mesh.position(corners[0]);
  const Vector u = mesh.position(corners[1]) - first, v = mesh.position(corners[2]) - first;
  return u.cross(v).dot(ground.upAt(first)) / std::sqrt(std::max(u.squaredNorm(), v.squaredNorm()));
}

/// Each part that walls enclose is judged in its widest triangle, where rounding plays no part. One that is
/// no wider than the tolerance lies between a line and points that are on it, and is outside.
void WalledMesh::findRegions(const Walls& walls, const Runner& runner) {
  LargeArray<double> heights(mesh.cells.size());
  // The cells are joined in their order, which keeps to the cache as no flood would. A part's first cell
  // stands for it, and each cell points to an earlier one of its part.
  LargeArray<Index>& earlier = component_;
  earlier.resize(mesh.cells.size());
  const auto join = [&](Index one, Index other) {
    while (one != other) {
      const Index later = std::max(one, other), next = earlier[later];
      other = std::min(one, other);
      earlier[later] = std::min(next, other);
      one = next == later ? other : next;
    }
  };
  const auto joinWithin = [&](Index begin, Index end, std::vector<Edge>& seams) {
    for (Index cell = begin; cell < end; ++cell) {
      heights[cell] = heightOf(cell);
      earlier[cell] = cell;
      for (const Link link : mesh.cells[cell].link) {
        if (!link.isBorder() && link.cell() < begin) {
          seams.push_back({link.cell(), cell});
        } else if (!link.isBorder() && link.cell() < cell) {
          join(link.cell(), cell);
        }
      }
    }
  };
  for (const auto& [one, other] : runner.collect<Edge>(mesh.cells.size(), 1 << 14, joinWithin)) {
    join(one, other);
  }
  for (Index cell = 0; cell < mesh.cells.size(); ++cell) {
    const bool first = earlier[cell] == cell;
    const Index part = component_[cell] =
        first ? static_cast<Index>(widest_.size()) : component_[earlier[cell]];
    if (first) {
      widest_.push_back(cell);
    } else if (heights[cell] >= heights[widest_[part]]) {
      widest_[part] = cell;
    }
  }
  std::vector<State> states(widest_.size());
  std::transform(widest_.begin(), widest_.end(), states.begin(), [&](Index cell) {
    // By uneven shares. On a lattice, the middle may be on a seam between two polygons, and in neither.
    const auto [a, b, c] = mesh.cells[cell].vertex;
    const Vector inside = mesh.position(a) + 0.3183098862 * (mesh.position(b) - mesh.position(a)) +
                          0.3678794412 * (mesh.position(c) - mesh.position(a));
    return heights[cell] > walls.tolerance && walls.encloses(ground.settle(inside)) ? State::Valid
                                                                                    : State::Outside;
  });
  stateOf.resize(mesh.cells.size());
  std::transform(component_.begin(), component_.end(), stateOf.begin(),
                 [&](Index part) { return states[part]; });
}

void WalledMesh::markEmpty(const std::function<bool(Index)>& hasValue) {
  std::vector<char> full(widest_.size());
  std::transform(widest_.begin(), widest_.end(), full.begin(), [&](Index cell) {
    return std::all_of(mesh.cells[cell].vertex.begin(), mesh.cells[cell].vertex.end(), hasValue);
  });
  for (Index cell = 0; cell < stateOf.size(); ++cell) {
    if (stateOf[cell] == State::Valid && full[component_[cell]] == 0) {
      stateOf[cell] = State::Empty;
    }
  }
}

std::vector<Vector> WalledMesh::emptyPlaces(double least,
                                            const std::function<bool(const Vector&)>& counts) const {
  std::vector<std::pair<double, Index>> widest(widest_.size(), {least, kNone});
  for (Index cell = 0; cell < stateOf.size(); ++cell) {
    if (stateOf[cell] == State::Empty && counts(middleOf(cell))) {
      widest[component_[cell]] = std::max(widest[component_[cell]], {heightOf(cell), cell});
    }
  }
  std::vector<Vector> places;
  for (const auto& [height, cell] : widest) {
    places.insert(places.end(), cell == kNone ? 0 : 1, middleOf(cell == kNone ? 0 : cell));
  }
  return places;
}

/// Where triangles are not Delaunay's, a walk could circle unless it varies the edge that it tries first.
Index WalledMesh::locate(const Vector& point, Index& near) const {
  for (std::uint32_t chance = near;; chance = chance * 1664525U + 1013904223U) {
    const Cell<2>& cell = mesh.cells[near];
    const unsigned exits = ground.round ? arcsBefore(mesh, cell, point) : edgesBefore(mesh, cell, point),
                   first = (chance >> 16) % 3;
    if (exits == 0) {
      return near;
    }
    const Link link = cell.link[(first + __builtin_ctz((exits | exits << 3) >> first)) % 3];
    if (link.isOutside()) {
      return kNone;
    }
    near = link.cell();
  }
}

}  // namespace natural_neighbor
