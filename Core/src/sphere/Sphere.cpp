// SPDX-License-Identifier: GPL-3.0-or-later
// A stereographic projection takes circles to circles. From a sample, it makes the plane's Delaunay
// triangulation that of the sphere, with the sample as the vertex at infinity.
#include "sphere/Sphere.h"

#include <algorithm>

#include "domains/Ties.h"

namespace natural_neighbor {
namespace {

void join(LargeArray<Cell<2>>& cells, Index one, int oneFacet, Index other, int otherFacet) {
  cells[one].link[oneFacet] = Link(other, otherFacet);
  cells[other].link[otherFacet] = Link(one, oneFacet);
}

/// For samples on one circle, which project onto a line: the triangles from the pole to each pair in a row.
LargeArray<Cell<2>> fanOf(const Sites& sites, const Sites& projected) {
  const Index pole = projected.size();
  std::vector<Index> order(pole);
  for (Index site = 0; site < pole; ++site) {
    order[site] = site;
  }
  std::sort(order.begin(), order.end(), [&](Index a, Index b) {
    return toPoint(projected.positions[a]) < toPoint(projected.positions[b]);
  });
  if (sites.positions[pole].dot(sites.positions[order.front()].cross(sites.positions[order.back()])) < 0) {
    std::reverse(order.begin(), order.end());
  }
  LargeArray<Cell<2>> cells;
  for (Index i = 0; i + 1 < pole; ++i) {
    cells.push_back(
        {{pole, order[i], order[i + 1]}, {Link::outside(), Link::outside(), Link::outside()}, {}});
    if (i > 0) {
      join(cells, i - 1, 1, i, 2);
    }
  }
  return cells;
}

}  // namespace

LargeArray<Cell<2>> triangulateSphere(const Sites& sites, const Runner& runner) {
  if (sites.size() < 3) {
    return {};
  }
  const Index pole = sites.size() - 1;
  const Tangent tangent(sites.positions[pole]);
  Sites projected;
  projected.positions.resize(pole);
  runner.part(0, 0).forEach(pole, [&](std::size_t site) {
    const Vector lifted = tangent.lift(sites.positions[site]);
    projected.positions[site] = {lifted[0] / lifted[2], -lifted[1] / lifted[2],
                                 0};  // mirrored, to keep the turn
  });
  LargeArray<Cell<2>> cells = triangulate<2>(projected, runner);
  if (cells.empty()) {
    return fanOf(sites, projected);
  }
  const auto inPlane = static_cast<Index>(cells.size());
  std::vector<Index> startingAt(pole);
  for (Index index = 0; index < inPlane; ++index) {
    for (int facet = 0; facet < 3; ++facet) {
      if (cells[index].link[facet].isOutside()) {
        const Index from = cells[index].vertex[(facet + 2) % 3], to = cells[index].vertex[(facet + 1) % 3];
        startingAt[from] = static_cast<Index>(cells.size());
        cells.push_back({{pole, from, to}, {}, {}});
        join(cells, index, facet, startingAt[from], 0);
      }
    }
  }
  for (Index index = inPlane; index < cells.size(); ++index) {
    join(cells, index, 1, startingAt[cells[index].vertex[2]], 2);
  }
  return cells;
}

Cap capOf(const Mesh<2>& mesh, const Cell<2>& cell) {
  const Tangent tangent(mesh.position(cell.vertex[0]));
  const Vector centre = tangent.toDirection(
      tangent.lift(mesh.position(cell.vertex[1])).cross(tangent.lift(mesh.position(cell.vertex[2]))));
  return {centre, (centre - tangent.pole).norm()};
}

Sphere::Sphere(Sites sites, const Rounding& rounding, const Runner& runner)
    : Geometry(3, std::move(sites), rounding) {
  mesh_.sites = &this->sites();
  mesh_.cells = triangulateSphere(this->sites(), runner.part(0, 0.9));
  caps_.resize(mesh_.cells.size());
  runner.part(0.9, 1).forEach(caps_.size(),
                              [&](std::size_t cell) { caps_[cell] = capOf(mesh_, mesh_.cells[cell]); });
  peel();
  findHull();
}

bool Sphere::isTiedEdge(Index cell, int facet) const {
  const Link link = mesh_.cells[cell].link[facet];
  const FacetPoints<2> ends = mesh_.facetPoints(mesh_.cells[cell], facet);
  return !link.isBorder() && (caps_[cell].centre - caps_[link.cell()].centre).norm() <=
                                 TieBound(rounding().stored.norm()).at((*ends[1] - *ends[0]).norm());
}

/// Besides the triangles on the far side, slivers go that lie along the hull but for rounding.
void Sphere::peel() {
  mesh_.peeled.resize(mesh_.cells.size());
  const double slack = rounding().stored.norm();
  std::vector<Link> exposed;
  const auto remove = [&](Index index) {
    mesh_.peeled[index] = true;
    for (const Link link : mesh_.cells[index].link) {
      if (!link.isOutside()) {
        mesh_.cells[link.cell()].link[link.facet()].markBorder();
        exposed.push_back(link);
      }
    }
  };
  for (Index index = 0; index < mesh_.cells.size(); ++index) {
    if (!(caps_[index].centre.dot(mesh_.position(mesh_.cells[index].vertex[0])) > slack)) {
      remove(index);
    }
  }
  while (!exposed.empty()) {
    const Link link = exposed.back();
    exposed.pop_back();
    const Cell<2>& cell = mesh_.cells[link.cell()];
    const Tangent apex(mesh_.position(cell.vertex[link.facet()]));
    const Vector from = apex.lift(mesh_.position(cell.vertex[(link.facet() + 1) % 3])),
                 to = apex.lift(mesh_.position(cell.vertex[(link.facet() + 2) % 3]));
    const double length = (to - from).head<2>().norm();
    if (!mesh_.peeled[link.cell()] && from.head<2>().dot(to.head<2>()) < 0 &&
        from.cross(to)[2] <= std::min(slack, 1e-3 * length) * length) {
      remove(link.cell());
    }
  }
}

void Sphere::findHull() {
  mesh_.cellAt.assign(sites().size(), kNone);
  for (Index index = 0; index < mesh_.cells.size(); ++index) {
    const Cell<2>& cell = mesh_.cells[index];
    for (int i = 0; i < 3 && !mesh_.peeled[index]; ++i) {
      mesh_.cellAt[cell.vertex[i]] = anyCell_ = index;
      if (cell.link[i].isBorder()) {
        const Index from = cell.vertex[(i + 1) % 3], to = cell.vertex[(i + 2) % 3];
        hullEdges_.push_back(
            {index, from, to,
             mesh_.position(from).cross(mesh_.position(to) - mesh_.position(from)).normalized()});
      }
    }
  }
  hullTree_ = BoxTree(static_cast<Index>(hullEdges_.size()), [&](BoxTree::Box& box, Index edge) {
    const Vector &from = mesh_.position(hullEdges_[edge].from), &to = mesh_.position(hullEdges_[edge].to);
    const Vector bulge = Vector::Constant((to - from).squaredNorm() / 4);
    box.extend(from.cwiseMin(to) - bulge).extend(from.cwiseMax(to) + bulge);
  });
}

SphereLocation Sphere::locate(const Tangent& query, Index start) const {
  Index index = start != kNone ? start : mesh_.cellAt[nearest(query.pole)];
  index = index != kNone ? index : anyCell_;
  for (std::size_t step = 0; step <= mesh_.cells.size(); ++step) {
    const Cell<2>& cell = mesh_.cells[index];
    std::array<Vector, 3> corner;
    for (int i = 0; i < 3; ++i) {
      corner[i] = query.lift(mesh_.position(cell.vertex[i]));
    }
    int exit = -1;
    double worst = 0;
    bool outside = false;
    for (int facet = 0; facet < 3; ++facet) {
      const Vector &from = corner[(facet + 1) % 3], &to = corner[(facet + 2) % 3];
      const double side = from[0] * to[1] - from[1] * to[0];
      outside = outside || (side < 0 && cell.link[facet].isBorder());
      if (side < worst && !cell.link[facet].isBorder()) {
        worst = side;
        exit = facet;
      }
    }
    if (exit < 0) {
      return {index, outside};
    }
    index = cell.link[exit].cell();
  }
  return {index, !hullEdges_.empty()};  // only rounding can lead round and round a sample
}

std::optional<PointOnArc> Sphere::closestOnHull(const Vector& query, double reach) const {
  std::optional<PointOnArc> best;
  double least = reach * reach;
  hullTree_.forEachWithin(query, least, [&](Index index) {
    const HullArc& edge = hullEdges_[index];
    const Vector &from = mesh_.position(edge.from), &to = mesh_.position(edge.to);
    Vector foot = (query - edge.normal.dot(query - from) * edge.normal).normalized();
    if (!(edge.normal.dot(from.cross(foot - from)) > 0 && edge.normal.dot(to.cross(foot - to)) < 0)) {
      foot = (query - from).squaredNorm() < (query - to).squaredNorm() ? from : to;
    }
    if (const double distance = (query - foot).squaredNorm(); distance <= least) {
      least = distance;
      best = {edge.cell, foot};
    }
  });
  return best;
}

std::vector<Vector> Sphere::hullNear(const Vector& point, double reach) const {
  std::vector<Vector> normals;
  hullTree_.forEachWithin(point, reach * reach,
                          [&](Index edge) { normals.push_back(hullEdges_[edge].normal); });
  return normals;
}

}  // namespace natural_neighbor
