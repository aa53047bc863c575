// SPDX-License-Identifier: GPL-3.0-or-later
// The usual case of an insertion into CGAL's Delaunay triangulation of a plane, with its predicates and its
// data structure. CGAL's own flips one edge at a time, behind branches that no processor can predict. Here
// the whole cavity is listed without branches, and each of its new triangles is written once.
#pragma once

#include <array>

#include "domains/QuickKernel.h"

namespace natural_neighbor {

template <class Delaunay>
class Insertion2 {
public:
  using Vertex = typename Delaunay::Vertex_handle;
  using Handle = typename Delaunay::Face_handle;
  using Place = typename Delaunay::Point;

  explicit Insertion2(Delaunay& triangulation) : cgal_(triangulation) {}

  /// No vertex, and no change, if the case is not the usual one.
  Vertex insert(const Place& point, Handle& start) {
    // A point that is clearly in a circle is no vertex yet.
    return cgal_.dimension() == 2 && start != Handle() && walk(QuickKernel::plain(point), start) &&
                   quickSide(start->vertex(0), start->vertex(1), start->vertex(2), point) > 0 &&
                   findCavity(point, start)
               ? fill(point)
               : Vertex();
  }

private:
  /// A cavity has six edges on average. CGAL takes those with more than this.
  static constexpr std::size_t kMostEdges = 256;

  /// Those of a cavity, which lies to their left. An array of structures would be written in pieces and read
  /// whole, which stalls.
  struct Edges {
    NN_INLINE void set(std::size_t edge, Vertex start, Vertex end, Handle beyond) {
      from[edge] = start;
      to[edge] = end;
      outside[edge] = beyond;
    }
    std::array<Vertex, 2 * kMostEdges> from, to;
    std::array<Handle, 2 * kMostEdges> outside;
  };

  static std::array<double, 2> at(Vertex vertex) { return QuickKernel::plain(vertex->point()); }

  /// 0 if in doubt. The terms of the determinant add up to at most a third of the square of the lifts' sum,
  /// and their error is ten roundings (Shewchuk 1997). That is a coarser bound than `quickSign`'s, but
  /// cheaper.
  NN_INLINE static int quickSide(Vertex a, Vertex b, Vertex c, const Place& point) {
    const auto offset = [&](Vertex vertex) {
      return std::array{at(vertex)[0] - point.x(), at(vertex)[1] - point.y()};
    };
    const auto lift = [](const std::array<double, 2>& d) { return d[0] * d[0] + d[1] * d[1]; };
    const std::array offsets{offset(a), offset(b), offset(c)};
    const double value = determinantOf(offsets),
                 lifts = lift(offsets[0]) + lift(offsets[1]) + lift(offsets[2]),
                 bound = 2 * kEpsilon * (lifts * lifts) + 1e-270;  // against underflow
    return static_cast<int>(value > bound) - static_cast<int>(value < -bound);
  }

  /// Rounding may end it beside the point's triangle, or lead it in a circle. False if it leaves the hull.
  bool walk(const std::array<double, 2>& point, Handle& face) const {
    constexpr int kMostSteps = 2500;
    const Vertex infinite = cgal_.infinite_vertex();
    face = face->has_vertex(infinite) ? face->neighbor(face->index(infinite)) : face;
    for (int step = 0; step < kMostSteps && !face->has_vertex(infinite); ++step) {
      std::array<double, 3> x, y;
      NN_UNROLL
      for (int i = 0; i < 3; ++i) {
        x[i] = at(face->vertex(i))[0] - point[0];
        y[i] = at(face->vertex(i))[1] - point[1];
      }
      const double first = x[1] * y[2] - x[2] * y[1], second = x[2] * y[0] - x[0] * y[2],
                   third = x[0] * y[1] - x[1] * y[0], lesser = std::min(first, second);
      if (!(std::min(lesser, third) < 0)) {
        return true;
      }
      const int last = static_cast<int>(third < lesser);
      face = face->neighbor(2 * last + (static_cast<int>(second < first) & ~last));
    }
    return false;
  }

  /// What lies over an edge of the cavity.
  struct Look {
    Vertex from, to, apex;
    Handle face, first, second;  ///< the triangle, and its other neighbors
    std::size_t border;
    int side;  ///< positive if it is in conflict, and 0 if the point may be on the hull or beyond it
  };

  NN_INLINE Look lookOver(std::size_t edge, const Place& point) const {
    const Vertex from = open_.from[edge], to = open_.to[edge];
    const Handle face = open_.outside[edge];
    const int second = static_cast<int>(face->vertex(0) == from),
              third = static_cast<int>(face->vertex(0) == to);
    const int index = second + 2 * third;
    const Vertex apex = face->vertex(index);
    int side = apex != cgal_.infinite_vertex() ? quickSide(to, from, apex, point) : 0;
    side = side != 0 ? side : closeSide(from, to, face, point);
    return {from,
            to,
            apex,
            face,
            face->neighbor(1 + second - third),
            face->neighbor(2 - 2 * second - third),
            4 * edge + index,
            side};
  }

  [[gnu::noinline]] int closeSide(Vertex from, Vertex to, Handle face, const Place& point) const {
    if (cgal_.is_infinite(face)) {
      return cgal_.orientation(from->point(), to->point(), point) == CGAL::LEFT_TURN ? -1 : 0;
    }
    return cgal_.side_of_oriented_circle(face, point, true) == CGAL::ON_POSITIVE_SIDE ? 1 : -1;
  }

  /// Each triangle is reached over one edge alone, as all vertices lie on the cavity's border. False if the
  /// point may be on the hull or beyond it. All edges of a triangle are looked over before anything is
  /// written, so that the processor works on them side by side.
  bool findCavity(const Place& point, Handle start) {
    cavity_[0] = start;
    for (int i = 0; i < 3; ++i) {
      open_.set(i, start->vertex((i + 1) % 3), start->vertex((i + 2) % 3), start->neighbor(i));
    }
    std::size_t faces = 1, edges = 0;
    const auto take = [&](const Look& look) {
      border_[edges] = look.border;
      cavity_[faces] = look.face;
      open_.set(2 * faces + 1, look.from, look.apex, look.first);
      open_.set(2 * faces + 2, look.apex, look.to, look.second);
      const auto conflict = static_cast<std::size_t>(look.side > 0);
      faces += conflict;
      edges += 1 - conflict;
      return look.side != 0;
    };
    if (!take(lookOver(0, point))) {
      return false;
    }
    for (std::size_t head = 1; head < 2 * faces; head += 2) {
      const Look one = lookOver(head, point), other = lookOver(head + 1, point);
      if (faces + 4 >= kMostEdges || !take(one) || !take(other)) {
        return false;
      }
    }
    edgeCount_ = edges;
    return true;
  }

  /// Each vertex is given the triangle of the edge that starts at it, by which the triangles find each other.
  Vertex fill(const Place& point) {
    auto& structure = cgal_.tds();
    const Vertex vertex = structure.create_vertex();
    vertex->set_point(point);
    cavity_[edgeCount_ - 2] = structure.create_face();
    cavity_[edgeCount_ - 1] = structure.create_face();
    for (std::size_t i = 0; i < edgeCount_; ++i) {
      const std::size_t edge = border_[i] / 4;
      const Handle face = cavity_[i], outside = open_.outside[edge];
      face->set_vertices(open_.from[edge], open_.to[edge], vertex);
      face->set_neighbor(2, outside);
      outside->set_neighbor(static_cast<int>(border_[i] % 4), face);
      open_.from[edge]->set_face(face);
    }
    for (std::size_t i = 0; i < edgeCount_; ++i) {
      const Handle next = open_.to[border_[i] / 4]->face();
      cavity_[i]->set_neighbor(0, next);
      next->set_neighbor(1, cavity_[i]);
    }
    vertex->set_face(cavity_[0]);
    return vertex;
  }

  Delaunay& cgal_;
  Edges open_;
  std::array<std::size_t, kMostEdges> border_;  // four times an edge, plus its index in the face outside
  std::array<Handle, kMostEdges> cavity_;
  std::size_t edgeCount_ = 0;
};

}  // namespace natural_neighbor
