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

  NN_INLINE static int quickSide(Vertex a, Vertex b, Vertex c, const Place& point) {
    return quickSign(std::array{at(a), at(b), at(c), QuickKernel::plain(point)});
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

  /// Each triangle is reached over one edge alone, as all vertices lie on the cavity's border. False if the
  /// point may be on the hull or beyond it.
  bool findCavity(const Place& point, Handle start) {
    const Vertex infinite = cgal_.infinite_vertex();
    cavity_[0] = start;
    for (int i = 0; i < 3; ++i) {
      open_.set(i, start->vertex((i + 1) % 3), start->vertex((i + 2) % 3), start->neighbor(i));
    }
    std::size_t faces = 1, edges = 0;
    for (std::size_t head = 0; head <= 2 * faces; ++head) {
      const Vertex from = open_.from[head], to = open_.to[head];
      const Handle face = open_.outside[head];
      const int second = static_cast<int>(face->vertex(0) == from),
                third = static_cast<int>(face->vertex(0) == to);
      const int index = second + 2 * third;
      const Vertex apex = face->vertex(index);
      int side = -1;
      if (apex != infinite) {
        side = quickSide(to, from, apex, point);
        side = side != 0 ? side : cgal_.side_of_oriented_circle(face, point, true);
      } else if (cgal_.orientation(from->point(), to->point(), point) != CGAL::LEFT_TURN) {
        return false;
      }
      if (faces + 2 >= kMostEdges) {
        return false;
      }
      border_[edges] = 4 * head + index;
      cavity_[faces] = face;
      open_.set(2 * faces + 1, from, apex, face->neighbor(1 + second - third));
      open_.set(2 * faces + 2, apex, to, face->neighbor(2 - 2 * second - third));
      const auto conflict = static_cast<std::size_t>(side > 0);
      faces += conflict;
      edges += 1 - conflict;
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
