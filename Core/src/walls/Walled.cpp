// SPDX-License-Identifier: GPL-3.0-or-later
#include "walls/Walled.h"

#include <algorithm>
#include <tuple>

#include "domains/Neighborhood.h"
#include "support/ConvexPolygon.h"

namespace natural_neighbor {
namespace {

Segments linesOf(const Walls& walls, const Sites& sites, const Runner& runner) {
  std::vector<Segment> all = walls.faults;
  all.insert(all.end(), walls.boundary.begin(), walls.hull ? walls.boundary.begin() : walls.boundary.end());
  for (const Edge& edge : walls.breaklines) {
    all.push_back({sites.positions[edge[0]], sites.positions[edge[1]]});
  }
  return Segments(std::move(all), runner);
}

std::vector<char> clearSites(const Mesh<2>& mesh, const Segments& lines, const Walls& walls,
                             const Runner& runner) {
  constexpr Index kRun = 32;  // cells in a row lie close together, and are mostly all far from the lines
  const auto centreOf = [&](Index cell) {
    return Vector(mesh.position(mesh.cells[cell].vertex[0]) + mesh.cells[cell].centreOffset());
  };
  const auto radiusOf = [&](Index cell) {
    return mesh.cells[cell].centreOffset().norm() * (1 + 1e-12) + 2 * walls.tolerance;
  };
  std::vector<Index> met =
      runner.collect<Index>(mesh.cells.size(), 4096, [&](Index begin, Index end, auto& cells) {
        for (Index first = begin; first < end; first += kRun) {
          const Index last = std::min(end, first + kRun);
          BoxTree::Box all;
          for (Index cell = first; cell < last; ++cell) {
            all.extend(BoxTree::around(centreOf(cell), radiusOf(cell)));
          }
          const bool near = lines.anyWithin(all.center(), all.sizes().head<2>().norm() / 2);
          for (Index cell = first; near && cell < last; ++cell) {
            if (!mesh.peeled[cell] && lines.anyWithin(centreOf(cell), radiusOf(cell))) {
              cells.push_back(cell);
            }
          }
        }
      });
  met.insert(met.end(), mesh.hullCells.begin(), walls.hull ? mesh.hullCells.begin() : mesh.hullCells.end());
  std::vector<char> clear(mesh.sites->size(), 1);
  for (const Index cell : met) {
    std::for_each(mesh.cells[cell].vertex.begin(), mesh.cells[cell].vertex.end(),
                  [&](Index site) { clear[site] = 0; });
  }
  return clear;
}

/// Beside a line, a cell is cut by the neighbors on its own side, and then by each wall that still runs
/// through it.
class WalledCutter final : public CellCutter {
public:
  WalledCutter(const Walled& domain, std::unique_ptr<CellCutter> plain, std::shared_ptr<const Segments> walls)
      : domain_(domain), plain_(std::move(plain)), walls_(std::move(walls)) {}

  void cut(Index site, std::vector<Vector>& corners, std::vector<std::size_t>& faces) override {
    if (domain_.nodeValues.nodeOf(site) == kNone) {
      return;
    }
    if (domain_.clear[site] != 0) {
      plain_->cut(site, corners, faces);
      return;
    }
    const Vector& centre = domain_.sites().positions[site];
    const BoxTree::Box box = domain_.tree().bounds().translated(-centre);
    polygon_.reset(box.min().head<2>(), box.max().head<2>());
    for (const Index other : domain_.nodeValues.neighbors(site)) {
      const Vector2 edge = (domain_.sites().positions[other] - centre).head<2>();
      polygon_.cut(edge, edge.squaredNorm() / 2, 0);
    }
    double reach = 0;
    for (const ConvexPolygon::Corner& corner : polygon_.corners()) {
      reach = std::max(reach, corner.position.norm());
    }
    for (const Index wall : wallsInTurn(centre, reach)) {
      const Vector2 from = ((*walls_)[wall][0] - centre).head<2>(),
                    to = ((*walls_)[wall][1] - centre).head<2>();
      const Vector2 right = Vector2(to[1] - from[1], from[0] - to[0]).normalized();
      if (right.dot(from) > -domain_.tolerance && runsThrough(from, to)) {
        polygon_.cut(right, right.dot(from), 0);
      }
    }
    for (const ConvexPolygon::Corner& corner : polygon_.corners()) {
      corners.emplace_back(centre + Vector(corner.position[0], corner.position[1], 0));
    }
  }

private:
  /// The closest first. Of two that are closest at a shared end, the first is the one whose line passes
  /// farther off, or else the longer, so that the order of the samples does not decide.
  std::vector<Index> wallsInTurn(const Vector& centre, double reach) const {
    std::vector<Index> near = walls_->within(centre, reach);
    const auto turnOf = [&](Index wall) {
      const auto& [from, to] = (*walls_)[wall];
      const double length = (to - from).norm(), aside = (to - from).cross(centre - from).norm() / length;
      return std::tuple(Foot(from, to, centre).offset.squaredNorm(), -aside, -length, wall);
    };
    std::sort(near.begin(), near.end(), [&](Index a, Index b) { return turnOf(a) < turnOf(b); });
    return near;
  }

  bool runsThrough(const Vector2& from, const Vector2& to) const {
    double first = 0, last = 1;
    for (std::size_t i = 0; i < polygon_.corners().size(); ++i) {
      const Vector2 &start = polygon_.corners()[i].position, side = polygon_.after(i).position - start;
      const double a = cross(side, from - start), b = cross(side, to - start);
      if (a < 0 && b < 0) {
        return false;
      }
      first = a < 0 ? std::max(first, a / (a - b)) : first;
      last = b < 0 ? std::min(last, a / (a - b)) : last;
    }
    return last - first > 1e-9;
  }

  const Walled& domain_;
  std::unique_ptr<CellCutter> plain_;
  std::shared_ptr<const Segments> walls_;
  ConvexPolygon polygon_;
};

}  // namespace

Walled::Walled(const Triangulated<2>& samples, const Walls& walls, const Runner& runner)
    : Geometry(2, samples.sites(), samples.rounding()),
      plain(samples),
      hull(walls.hull),
      tolerance(walls.tolerance),
      encloses(walls.encloses),
      lines(linesOf(walls, plain.sites(), runner.part(0, 0))),
      faults(walls.faults),
      clear(clearSites(plain.mesh(), lines, walls, runner.part(0, 0.1))),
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
      const Vector centre = mesh.position(cell.vertex[0]) + cell.centreOffset();
      box = BoxTree::around(centre, cell.centreOffset().norm() * (1 + 1e-9) + tolerance);
    }
    for (int facet = 0; facet < 3 && valid(index); ++facet) {
      if (const FacetPoints<2> ends = mesh.facetPoints(cell, facet); cell.link[facet].isBorder()) {
        box.extend(*ends[0]).extend(*ends[1]);
      }
    }
    return box;
  };
  return {outline.tree().bounds(), sites().size(), static_cast<Index>(mesh.cells.size()), troubleOf, runner};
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
  return Segments(std::move(segments), runner);
}

std::vector<Vector> Walled::simplexSeenFrom(const Vector& query) const {
  Index near = kNone, cell = locate(query, near);
  if (!valid(cell)) {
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
      const Vector left = Vector::UnitZ().cross(back);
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

CutterMaker Walled::cellCutters() const {
  return [this, newPlain = plain.cellCutters(),
          walls = std::make_shared<const Segments>(segmentsOf(edgesOfValid(true)))] {
    return std::make_unique<WalledCutter>(*this, newPlain(), walls);
  };
}

}  // namespace natural_neighbor
