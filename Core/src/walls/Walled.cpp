// SPDX-License-Identifier: GPL-3.0-or-later
#include "walls/Walled.h"

#include <algorithm>

#include "domains/Neighborhood.h"

namespace natural_neighbor {
namespace {

Segments linesOf(const Walls& walls, const Sites& sites, const Runner& runner) {
  std::vector<Segment> all = walls.faults;
  all.insert(all.end(), walls.boundary.begin(), walls.hull ? walls.boundary.begin() : walls.boundary.end());
  for (const Edge& edge : walls.breaklines) {
    all.push_back({sites.positions[edge[0]], sites.positions[edge[1]]});
  }
  return Segments(std::move(all), walls.ground, runner);
}

std::vector<char> clearSites(const Mesh<2>& mesh, const Segments& lines, const Walls& walls,
                             const Runner& runner) {
  constexpr Index kRun = 32;  // cells in a row lie close together, and are mostly all far from the lines
  const std::vector<Index> met =
      runner.collect<Index>(mesh.cells.size(), 4096, [&](Index begin, Index end, auto& cells) {
        for (Index first = begin; first < end; first += kRun) {
          const Index last = std::min(end, first + kRun);
          BoxTree::Box all;
          std::array<Cap, kRun> circles;
          for (Index cell = first; cell < last; ++cell) {
            Cap& circle = circles[cell - first] = circleOf(walls.ground, mesh, mesh.cells[cell]);
            circle.radius = circle.radius * (1 + 1e-12) + 2 * walls.tolerance;
            all.extend(BoxTree::around(circle.centre, circle.radius));
          }
          const bool near =
              lines.anyWithin(all.center(), all.sizes().head(walls.ground.dimension()).norm() / 2);
          for (Index cell = first; cell < last; ++cell) {
            const Cap& circle = circles[cell - first];
            const auto& links = mesh.cells[cell].link;
            // Within another boundary, the hull's cells have neighbors beyond it.
            if (!mesh.peeled[cell] && ((near && lines.anyWithin(circle.centre, circle.radius)) ||
                                       (!walls.hull && std::any_of(links.begin(), links.end(), [](Link link) {
                                         return link.isBorder();
                                       })))) {
              cells.push_back(cell);
            }
          }
        }
      });
  std::vector<char> clear(mesh.sites->size(), 1);
  for (const Index cell : met) {
    std::for_each(mesh.cells[cell].vertex.begin(), mesh.cells[cell].vertex.end(),
                  [&](Index site) { clear[site] = 0; });
  }
  return clear;
}

}  // namespace

Walled::Walled(const Geometry& samples, const Mesh<2>& mesh, const Walls& walls, const Runner& runner)
    : Geometry(samples.dimension(), samples.sites(), samples.rounding()),
      plain(samples),
      ground(walls.ground),
      hull(walls.hull),
      tolerance(walls.tolerance),
      encloses(walls.encloses),
      lines(linesOf(walls, plain.sites(), runner.part(0, 0))),
      faults(walls.faults, ground),
      clear(clearSites(mesh, lines, walls, runner.part(0, 0.1))),
      walled(plain, walls, runner.part(0.1, 0.9)),
      nodeValues(walled, plain, walls, clear, runner.part(0.9, 1)) {
  walled.markEmpty([&](Index node) { return nodeValues.hasValue(node); });
  outlineEdges = edgesOfValid(false, runner.part(1, 1));
  outline = segmentsOf(outlineEdges, runner.part(1, 1));
  zones = findZones(runner.part(1, 1));
  runner.endPhase("outline");
}

Zones Walled::findZones(const Runner& runner) const {
  const Mesh<2>& mesh = walled.mesh;
  const auto troubleOf = [&](Index index) {
    const Cell<2>& cell = mesh.cells[index];
    BoxTree::Box box;
    if (valid(index) && !hasClearCorners(cell)) {
      const Cap circle = circleOf(ground, mesh, cell);
      box = BoxTree::around(circle.centre, circle.radius * (1 + 1e-9) + tolerance);
    }
    for (int facet = 0; facet < 3 && valid(index); ++facet) {
      if (const FacetPoints<2> ends = mesh.facetPoints(cell, facet); cell.link[facet].isBorder()) {
        box.extend(ground.boxOf({*ends[0], *ends[1]}));
      }
    }
    return box;
  };
  // A sphere is seen along z, so that its two halves share their zones.
  return {(ground.round ? tree() : outline.tree()).bounds(), sites().size(),
          static_cast<Index>(mesh.cells.size()), troubleOf, runner};
}

std::vector<Link> Walled::edgesOfValid(bool all, const Runner& runner) const {
  return runner.collect<Link>(walled.mesh.cells.size(), 8192, [&](Index begin, Index end, auto& edges) {
    for (Index index = begin; index < end; ++index) {
      for (int facet = 0; facet < 3 && valid(index); ++facet) {
        const Link link = walled.mesh.cells[index].link[facet];
        const bool outer = link.isBorder() && (link.isOutside() || !valid(link.cell()));
        if (all ? link.isBorder() && !(outer && hull) : outer) {
          edges.emplace_back(index, facet);
        }
      }
    }
  });
}

Edge Walled::nodesOf(Link edge) const {
  const Corners<2>& corners = walled.mesh.cells[edge.cell()].vertex;
  return {corners[(edge.facet() + 1) % 3], corners[(edge.facet() + 2) % 3]};
}

Segments Walled::segmentsOf(const std::vector<Link>& edges, const Runner& runner) const {
  std::vector<Segment> segments(edges.size());
  runner.part(0, 0).forEach(edges.size(), [&](std::size_t at) {
    const auto [from, to] = nodesOf(edges[at]);
    segments[at] = {walled.nodes.positions[from], walled.nodes.positions[to]};
  });
  return Segments(std::move(segments), ground, runner);
}

std::vector<Vector> Walled::simplexSeenFrom(const Vector& query) const {
  Index near = kNone, cell = locate(query, near);
  if (!valid(cell) && !outlineEdges.empty()) {
    cell = outlineEdges[outline.closest(query, kInfinity)].cell();
  }
  const Corners<2>& corners = walled.mesh.cells[cell].vertex;
  return {walled.mesh.position(corners[0]), walled.mesh.position(corners[1]),
          walled.mesh.position(corners[2])};
}

/// From beyond its end a fault shows both sides. The one that the place is not on is then left out.
std::function<bool(const Vector&)> Walled::sideOf(const Vector& place, double reach) const {
  struct Quadrant {
    Vector corner, back, aside;
  };
  const std::vector<Index> near = faults.within(place, reach);
  if (near.empty()) {
    return nullptr;
  }
  std::vector<Quadrant> farSides;
  for (std::size_t at = 0; at < 2 * near.size(); ++at) {
    const Vector &end = faults[near[at / 2]][at % 2], back = faults[near[at / 2]][1 - at % 2] - end;
    if (back.dot(place - end) < 0 && lines.within(end, 2 * tolerance).size() == 1) {
      const Vector left = ground.upAt(end).cross(back);
      farSides.push_back({end, back, left.dot(place - end) > 0 ? Vector(-left) : left});
    }
  }
  return [this, place, farSides](const Vector& point) {
    const auto holds = [&](const Quadrant& side) {
      return side.back.dot(point - side.corner) > 0 && side.aside.dot(point - side.corner) > 0;
    };
    return std::none_of(farSides.begin(), farSides.end(), holds) && faults.crossings(place, point) % 2 == 0;
  };
}

Index Walled::locate(const Vector& point, Index& near) const {
  near = near == kNone ? walled.mesh.cellAt[nearest(point)] : near;
  return walled.locate(point, near);
}

std::vector<Index> Walled::simplices() const {
  std::vector<Index> all;
  for (Index cell = 0; cell < walled.mesh.cells.size(); ++cell) {
    const Corners<2>& corners = walled.mesh.cells[cell].vertex;
    if (valid(cell) &&
        std::all_of(corners.begin(), corners.end(), [&](Index node) { return nodeValues.isSite(node); })) {
      std::transform(corners.begin(), corners.end(), std::back_inserter(all),
                     [&](Index node) { return walled.pointOf[node]; });
    }
  }
  return all;
}

}  // namespace natural_neighbor
