// SPDX-License-Identifier: GPL-3.0-or-later
#include "walls/WalledMesh.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <numeric>

#include "domains/Predicates.h"
#include "domains/Simplex.h"

namespace natural_neighbor {

WalledMesh::WalledMesh(const Geometry& samples, const Walls& walls, const Runner& runner) {
  const std::vector<Edge> edges = divideWalls(samples, walls, runner.part(0, 0.2), nodes.positions);
  runner.endPhase("walls");
  const std::vector<WalledTriangle> triangles = constrain(nodes.positions, edges, runner.part(0.2, 0.9));
  runner.endPhase("constraints");
  mesh.sites = &nodes;
  mesh.cells.resize(triangles.size());
  mesh.peeled.resize(triangles.size());
  runner.part(0.9, 1).forEach(triangles.size(), [&](Index index) {
    const WalledTriangle& triangle = triangles[index];
    Cell<2>& cell = mesh.cells[index];
    cell.vertex = {kNone, kNone, kNone};
    for (int facet = 0; facet < 3; ++facet) {
      cell.link[facet] = Link::outside();
      if (const Index other = triangle.across[facet]; other != kNone) {
        const auto& back = triangles[other].across;
        cell.link[facet] =
            Link(other, static_cast<int>(std::find(back.begin(), back.end(), index) - back.begin()));
      }
      if (triangle.wall[facet]) {
        cell.link[facet].markBorder();
      }
    }
    const auto quick = scalar::centreOf(scalar::simplexOf<double, 2>(nodes, triangle.corner));
    cell.centre = quick.offset;
    if (!(quick.error < 8 * scalar::norm1(quick.offset))) {
      const auto centre = scalar::centreOf(scalar::simplexOf<DoubleDouble, 2>(nodes, triangle.corner));
      cell.centre = {centre.offset[0].high, centre.offset[1].high};
    }
  });
  splitNodes(triangles);
  findRegions(walls, runner.part(1, 1));
}

void WalledMesh::splitNodes(const std::vector<WalledTriangle>& triangles) {
  pointOf.resize(nodes.size());
  std::iota(pointOf.begin(), pointOf.end(), 0);
  mesh.cellAt.assign(nodes.size(), kNone);
  std::vector<char> onWall(nodes.size());
  for (const WalledTriangle& triangle : triangles) {
    for (int facet = 0; facet < 3; ++facet) {
      if (triangle.wall[facet]) {
        onWall[triangle.corner[(facet + 1) % 3]] = onWall[triangle.corner[(facet + 2) % 3]] = 1;
      }
    }
  }
  for (Index start = 0; start < triangles.size(); ++start) {
    for (int corner = 0; corner < 3; ++corner) {
      const Index point = triangles[start].corner[corner];
      if (onWall[point] == 0) {
        mesh.cellAt[point] = std::min(mesh.cellAt[point], start);
        mesh.cells[start].vertex[corner] = point;
      }
      if (mesh.cells[start].vertex[corner] != kNone) {
        continue;
      }
      const Index node = mesh.cellAt[point] == kNone ? point : nodes.size();
      if (node != point) {
        nodes.positions.emplace_back(Vector(nodes.positions[point]));
        pointOf.push_back(point);
        mesh.cellAt.push_back(kNone);
      }
      mesh.cellAt[node] = start;
      mesh.cells[start].vertex[corner] = node;
      for (const int turn : {1, 2}) {
        for (Link link = mesh.cells[start].link[(corner + turn) % 3]; !link.isBorder();) {
          Cell<2>& next = mesh.cells[link.cell()];
          const int own = (link.facet() + turn) % 3;
          if (std::exchange(next.vertex[own], node) != kNone) {
            break;
          }
          link = next.link[(own + turn) % 3];
        }
      }
    }
  }
}

Vector WalledMesh::middleOf(Index cell) const {
  const Corners<2>& corners = mesh.cells[cell].vertex;
  return (mesh.position(corners[0]) + mesh.position(corners[1]) + mesh.position(corners[2])) / 3;
}

double WalledMesh::heightOf(Index cell) const {
  const Corners<2>& corners = mesh.cells[cell].vertex;
  const Vector u = mesh.position(corners[1]) - mesh.position(corners[0]),
               v = mesh.position(corners[2]) - mesh.position(corners[0]);
  return u.cross(v)[2] / std::sqrt(std::max(u.squaredNorm(), v.squaredNorm()));
}

/// Each part that walls enclose is judged in its widest triangle, where rounding plays no part. One that is
/// no wider than the tolerance lies between a line and points that are on it, and is outside.
void WalledMesh::findRegions(const Walls& walls, const Runner& runner) {
  LargeArray<double> heights(mesh.cells.size());
  runner.forEach(heights.size(), [&](Index cell) { heights[cell] = heightOf(cell); });
  // The cells are joined in their order, which keeps to the cache as no flood would.
  boost::disjoint_sets_with_storage<> parts(mesh.cells.size());
  for (Index cell = 0; cell < mesh.cells.size(); ++cell) {
    for (const Link link : mesh.cells[cell].link) {
      if (!link.isBorder() && link.cell() < cell) {
        parts.union_set(link.cell(), cell);
      }
    }
  }
  component_.assign(mesh.cells.size(), kNone);
  for (Index cell = 0; cell < mesh.cells.size(); ++cell) {
    Index& component = component_[parts.find_set(cell)];
    if (component == kNone) {
      component = static_cast<Index>(widest_.size());
      widest_.push_back(cell);
    }
    component_[cell] = component;
    widest_[component] = heights[cell] >= heights[widest_[component]] ? cell : widest_[component];
  }
  std::vector<State> states(widest_.size());
  std::transform(widest_.begin(), widest_.end(), states.begin(), [&](Index cell) {
    return heights[cell] > walls.tolerance && walls.encloses(middleOf(cell)) ? State::Valid : State::Outside;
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
  int entry = -1;
  for (std::uint32_t chance = near;; chance = chance * 1664525U + 1013904223U) {
    const Cell<2>& cell = mesh.cells[near];
    int exit = -1;
    for (std::uint32_t i = 0; i < 3 && exit < 0; ++i) {
      const auto facet = static_cast<int>(((chance >> 16) + i) % 3);
      const FacetPoints<2> ends = mesh.facetPoints(cell, facet);
      exit = facet != entry && sideOfLine(*ends[0], *ends[1], point) < 0 ? facet : -1;
    }
    if (exit < 0 || cell.link[exit].isOutside()) {
      return exit < 0 ? near : kNone;
    }
    near = cell.link[exit].cell();
    entry = cell.link[exit].facet();
  }
}

std::vector<Index> WalledMesh::fan(Index node) const {
  std::vector<Index> cells{mesh.cellAt[node]};
  for (std::size_t next = 0; next < cells.size(); ++next) {
    const Cell<2>& cell = mesh.cells[cells[next]];
    for (int facet = 0; facet < 3; ++facet) {
      if (cell.vertex[facet] != node && !cell.link[facet].isBorder() &&
          std::find(cells.begin(), cells.end(), cell.link[facet].cell()) == cells.end()) {
        cells.push_back(cell.link[facet].cell());
      }
    }
  }
  return cells;
}

}  // namespace natural_neighbor
