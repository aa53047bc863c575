// SPDX-License-Identifier: GPL-3.0-or-later
// CGAL has no constrained triangulation of the sphere, and no map keeps both circles and great circles. But
// walls are cut to the spacing of the samples, so most are edges of the Delaunay triangulation. The others
// are made edges by flips (Sloan, 1993).
#include "walls/SphereWalls.h"

#include <algorithm>
#include <deque>

#include "region/SphereRings.h"
#include "sphere/Sphere.h"

namespace natural_neighbor {
namespace {

/// A closed triangulation of the sphere, with counter-clockwise cells, whose edges can be flipped.
class FlipMesh {
public:
  FlipMesh(const std::vector<Vector>& points, const Runner& runner)
      : points_(points), cellAt_(points.size()) {
    const std::vector<Index> order = spatialOrder(points, 3, runner.part(0, 0.1));
    Sites sorted;
    sorted.positions.resize(order.size());
    std::transform(order.begin(), order.end(), sorted.positions.begin(),
                   [&](Index at) { return points[at]; });
    cells = triangulateSphere(sorted, runner.part(0.1, 1));
    for (Index cell = 0; cell < cells.size(); ++cell) {
      for (Index& vertex : cells[cell].vertex) {
        cellAt_[vertex = order[vertex]] = cell;
      }
    }
  }

  /// False if the points leave a hemisphere empty.
  bool coversSphere() const {
    return cells.size() + 4 == 2 * points_.size() &&
           std::all_of(cells.begin(), cells.end(), [&](const Cell<2>& cell) {
             return side(cell.vertex[0], cell.vertex[1], cell.vertex[2]) > 0;
           });
  }

  /// False if it crosses another wall.
  bool addWall(Index from, Index to) {
    while (from != to) {
      const Index next = findCrossed(from, to);
      if (next == kNone || !flipCrossed(from, next)) {
        return false;
      }
      const Link own = edgeFrom(from, next), other = across(own);
      cells[own.cell()].link[own.facet()].markBorder();
      cells[other.cell()].link[other.facet()].markBorder();
      restoreDelaunay();
      from = next;
    }
    return true;
  }

  LargeArray<Cell<2>> cells;

private:
  int side(Index a, Index b, Index point) const {
    return exactSideOfArc(points_[a], points_[b], points_[point]);
  }
  /// An edge is a cell's facet. Corner 0 is opposite it, and it runs from corner 1 to corner 2.
  Index corner(Link edge, int which) const { return cells[edge.cell()].vertex[(edge.facet() + which) % 3]; }
  Link across(Link edge) const { return cells[edge.cell()].link[edge.facet()]; }
  static Link turned(Link edge, int by) { return {edge.cell(), (edge.facet() + by) % 3}; }

  /// The first of the edges opposite a vertex that passes a test, or `Link::outside()`.
  template <class Test>
  Link findOpposite(Index vertex, const Test& test) const {
    const Index start = cellAt_[vertex];
    const Corners<2>& corners = cells[start].vertex;
    Link edge(start, static_cast<int>(std::find(corners.begin(), corners.end(), vertex) - corners.begin()));
    do {
      if (test(edge)) {
        return edge;
      }
      edge = turned(across(turned(edge, 1)), 1);
    } while (edge.cell() != start);
    return Link::outside();
  }

  Link edgeFrom(Index from, Index to) const {
    const Link opposite = findOpposite(from, [&](Link edge) { return corner(edge, 1) == to; });
    return opposite.isOutside() ? opposite : turned(opposite, 2);
  }

  /// Lists the edges that the way crosses up to the first vertex on it, and returns that; or kNone at a wall.
  Index findCrossed(Index from, Index to) {
    crossed_.clear();
    if (!edgeFrom(from, to).isOutside()) {
      return to;
    }
    Link edge = findOpposite(from, [&](Link each) {
      return side(from, to, corner(each, 1)) <= 0 && side(from, to, corner(each, 2)) > 0;
    });
    if (edge.isOutside() || side(from, to, corner(edge, 1)) == 0) {
      return edge.isOutside() ? kNone : corner(edge, 1);
    }
    while (!across(edge).isBorder() && crossed_.size() < cells.size()) {
      crossed_.push_back({corner(edge, 1), corner(edge, 2)});
      const Link beyond = across(edge);
      const int turn = side(from, to, corner(beyond, 0));
      if (turn == 0) {
        return corner(beyond, 0);
      }
      edge = turned(beyond, turn > 0 ? 1 : 2);
    }
    return kNone;
  }

  bool flipCrossed(Index from, Index to) {
    for (std::size_t idle = 0, left = 16 + 16 * crossed_.size() * crossed_.size(); !crossed_.empty();
         --left) {
      const Edge ends = crossed_.front();
      crossed_.pop_front();
      const Link edge = edgeFrom(ends[0], ends[1]);
      const Edge other{corner(edge, 0), corner(across(edge), 0)};
      if (!flip(edge)) {
        crossed_.push_back(ends);
        ++idle;
      } else {
        crossed_.insert(crossed_.end(), side(from, to, other[0]) * side(from, to, other[1]) < 0 ? 1 : 0,
                        other);
        idle = 0;
      }
      if (idle > crossed_.size() || left == 0) {
        return false;
      }
    }
    return true;
  }

  /// Unless its two cells are not convex together. Their edges are then in doubt.
  bool flip(Link edge) {
    const Link twin = across(edge);
    const Index near = corner(edge, 0), from = corner(edge, 1), to = corner(edge, 2), far = corner(twin, 0);
    if (side(near, from, far) <= 0 || side(far, to, near) <= 0) {
      return false;
    }
    const Index one = edge.cell(), other = twin.cell();
    const std::array<Link, 4> outer{across(turned(twin, 1)), across(turned(edge, 2)), across(turned(edge, 1)),
                                    across(turned(twin, 2))};
    cells[one] = {{near, from, far}, {outer[0], Link(other, 1), outer[1]}, {}};
    cells[other] = {{far, to, near}, {outer[2], Link(one, 1), outer[3]}, {}};
    for (int i = 0; i < 4; ++i) {
      Link& back = cells[outer[i].cell()].link[outer[i].facet()] = Link(i < 2 ? one : other, 2 * (i % 2));
      if (outer[i].isBorder()) {
        back.markBorder();
      }
    }
    cellAt_[from] = cellAt_[near] = cellAt_[far] = one;
    cellAt_[to] = other;
    doubtful_.insert(doubtful_.end(),
                     {Edge{near, far}, Edge{near, from}, Edge{from, far}, Edge{far, to}, Edge{to, near}});
    return true;
  }

  /// Whether the circle of an edge's cell holds the corner beyond it, by more than rounding.
  bool isIllegal(Link edge) const {
    constexpr double kTie = 1e-11;  // of the terms of the determinant
    const Tangent far(points_[corner(across(edge), 0)]);
    Eigen::Matrix3d lifted;
    lifted << far.lift(points_[corner(edge, 0)]), far.lift(points_[corner(edge, 1)]),
        far.lift(points_[corner(edge, 2)]);
    const Vector lengths = lifted.colwise().norm();
    return lifted.determinant() < -kTie * lengths.prod() * lengths.maxCoeff();
  }

  void restoreDelaunay() {
    for (std::size_t left = 16 * doubtful_.size() * doubtful_.size(); !doubtful_.empty() && left > 0;
         --left) {
      const Link edge = edgeFrom(doubtful_.back()[0], doubtful_.back()[1]);
      doubtful_.pop_back();
      if (!edge.isOutside() && !across(edge).isBorder() && isIllegal(edge)) {
        flip(edge);
      }
    }
  }

  const std::vector<Vector>& points_;
  std::vector<Index> cellAt_;
  std::deque<Edge> crossed_;
  std::vector<Edge> doubtful_;
};

/// Any empty hemisphere has such a direction near its middle. One that is outside changes nothing within.
void addFarPoints(const Walls& walls, bool alsoInside, std::vector<Vector>& points) {
  constexpr double kCosine = 0.5;  // of the angle within which it has no other point
  std::vector<Vector> far;
  for (const Vector& direction : spreadDirections()) {
    if (std::none_of(points.begin(), points.end(),
                     [&](const Vector& point) { return point.dot(direction) > kCosine; }) &&
        (alsoInside || !walls.encloses(direction))) {
      far.push_back(direction);
    }
  }
  points.insert(points.end(), far.begin(), far.end());
}

/// Both ends of each piece.
std::vector<Vector> cutAtCrossings(const std::vector<Vector>& points, const std::vector<Edge>& edges,
                                   const Walls& walls, const Runner& runner) {
  std::vector<Segment> whole(edges.size());
  std::transform(edges.begin(), edges.end(), whole.begin(), [&](const Edge& edge) {
    return Segment{points[edge[0]], points[edge[1]]};
  });
  const Segments all(std::move(whole), walls.ground, runner.part(0, 0));
  return runner.collect<Vector>(edges.size(), 1024, [&](Index begin, Index end, std::vector<Vector>& ends) {
    for (Index edge = begin; edge < end; ++edge) {
      for (const Segment& piece : all.piecesOf(edge, walls.tolerance)) {
        ends.insert(ends.end(), piece.begin(), piece.end());
      }
    }
  });
}

}  // namespace

LargeArray<Cell<2>> constrainOnSphere(const Geometry& samples, const Walls& walls, const Runner& runner,
                                      Sites& points) {
  // One cut nearly always does. A crossing that is moved to a point may make another.
  constexpr int kMostRounds = 8;
  std::vector<Vector>& positions = points.positions;
  std::vector<Edge> edges = divideWalls(samples, walls, runner.part(0, 0.2), positions);
  runner.endPhase("walls");
  for (int round = 0; round < kMostRounds; ++round) {
    const Runner part = runner.part(round == 0 ? 0.2 : 1, 1);
    addFarPoints(walls, false, positions);
    std::optional<FlipMesh> mesh(std::in_place, positions, part);
    if (!mesh->coversSphere()) {
      addFarPoints(walls, true, positions);
      mesh.emplace(positions, runner.part(1, 1));
    }
    if (std::all_of(edges.begin(), edges.end(),
                    [&](const Edge& edge) { return mesh->addWall(edge[0], edge[1]); })) {
      return std::move(mesh->cells);
    }
    edges = joinPieces(samples, cutAtCrossings(positions, edges, walls, runner.part(1, 1)), walls,
                       runner.part(1, 1), positions);
  }
  throw Error(
      ErrorCode::InvalidArgument,
      "The lines cross or touch in ways that rounding cannot tell apart. Simplify them, or take out those "
      "that nearly repeat others.");
}

}  // namespace natural_neighbor
