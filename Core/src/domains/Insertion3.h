// SPDX-License-Identifier: GPL-3.0-or-later
// The usual case of an insertion into CGAL's Delaunay triangulation of a volume, with its predicates and its
// data structure. CGAL's own has a branch for each facet, looks edges up in a thread's hash table, and frees
// the cavity's cells only to allocate others. Here lists are filled without branches, edges meet in a small
// square table, and the cells are used again.
#pragma once

#include <cstdint>
#include <vector>

#include "domains/Mesh.h"
#include "domains/QuickKernel.h"

namespace natural_neighbor {

/// Vertices and cells carry a `mark` in their info, which is this one's alone.
template <class Delaunay>
class Insertion3 {
public:
  using Vertex = typename Delaunay::Vertex_handle;
  using Handle = typename Delaunay::Cell_handle;
  using Place = typename Delaunay::Point;

  explicit Insertion3(Delaunay& triangulation) : cgal_(triangulation) {}

  /// No vertex, and no change, if the case is not the usual one.
  Vertex insert(const Place& point, Handle& start) {
    if (cgal_.dimension() < 3 || vertexMark_ > kNone / 2) {
      return {};
    }
    start = cgal_.inexact_locate(point, start);
    // A point that is clearly in a sphere, or beyond the hull, is no vertex yet.
    if (cgal_.is_infinite(start) ? cgal_.side_of_sphere(start, point) != CGAL::ON_BOUNDED_SIDE
                                 : quickSide(start, point) <= 0) {
      return {};
    }
    findCavity(point, start);
    return findFacets() ? fill(point) : Vertex();
  }

private:
  /// One of the cavity's boundary. Its corners, and then the new vertex, are positively oriented.
  struct Facet {
    Handle outside, inside;
    int index;  ///< at first as `inside` sees it, and then as `outside` does
    std::array<Vertex, 3> corners;
    std::array<Index, 3> numbers;
  };

  template <class T>
  static T* roomFor(std::vector<T>& list, std::size_t count) {
    if (list.size() < count) {
      list.resize(2 * count);
    }
    return list.data();
  }

  NN_INLINE static int quickSide(Handle cell, const Place& point) {
    const auto corner = [&](int i) { return QuickKernel::plain(cell->vertex(i)->point()); };
    return quickSign(std::array{corner(1), corner(0), corner(2), corner(3), QuickKernel::plain(point)});
  }

  /// A bit for each of a few cells.
  NN_INLINE std::uint32_t conflictsAmong(const Handle* cells, std::size_t count, const Place& point) {
    const Vertex infinite = cgal_.infinite_vertex();
    std::array<std::size_t, SphereTests::kMost> placeOf;
    std::size_t finite = 0;
    std::uint32_t conflicts = 0, open = 0;
    for (std::size_t at = 0; at < count; ++at) {
      if (cells[at]->has_vertex(infinite)) {
        open |= 1U << at;
        continue;
      }
      NN_UNROLL
      for (int i = 0; i < 4; ++i) {
        const std::array<double, 3> corner = QuickKernel::plain(cells[at]->vertex(i)->point());
        NN_UNROLL
        for (int axis = 0; axis < 3; ++axis) {
          tests_.corners[i][axis][finite] = corner[axis];
        }
      }
      placeOf[finite++] = at;
    }
    const auto [inside, outside] = tests_.sidesOf(QuickKernel::plain(point), finite);
    if ((inside | outside) + 1 == 1U << count) {
      return inside;
    }
    for (std::size_t lane = 0; lane < finite; ++lane) {
      conflicts |= (inside >> lane & 1U) << placeOf[lane];
      open |= (~(inside | outside) >> lane & 1U) << placeOf[lane];
    }
    for (; open != 0; open &= open - 1) {
      const int at = __builtin_ctz(open);
      conflicts |= cgal_.side_of_sphere(cells[at], point, true) == CGAL::ON_BOUNDED_SIDE ? 1U << at : 0;
    }
    return conflicts;
  }

  /// Front by front. Cells that were tested get `cellMark_`, and one more if they are in conflict.
  void findCavity(const Place& point, Handle start) {
    const Index mark = cellMark_ += 2;
    roomFor(cavity_, 1)[0] = start;
    start->info().mark = mark + 1;
    std::size_t count = 1;
    for (std::size_t head = 0; head < count;) {
      Handle* cells = roomFor(cavity_, count + 4 * (count - head) + 1);
      // Neighbors are listed before their marks are read, so that no read waits behind a write to an unknown
      // place.
      std::size_t listed = count, end = count;
      for (; head < count; ++head) {
        NN_UNROLL
        for (int facet = 0; facet < 4; ++facet) {
          cells[listed++] = cells[head]->neighbor(facet);
        }
      }
      std::uint8_t* fresh = roomFor(fresh_, listed);
      for (std::size_t at = count; at < listed; ++at) {
        Index& seen = cells[at]->info().mark;
        fresh[at] = seen < mark ? 1 : 0;
        seen = std::max(seen, mark);
      }
      for (std::size_t at = count; at < listed; ++at) {
        cells[end] = cells[at];
        end += fresh[at];
      }
      for (std::size_t next = head; next < end; next += SphereTests::kMost) {
        const std::size_t size = std::min(SphereTests::kMost, end - next);
        std::uint32_t conflicts = conflictsAmong(cells + next, size, point);
        for (std::size_t i = 0; i < size; ++i, conflicts >>= 1U) {
          (cells[count] = cells[next + i])->info().mark = mark + (conflicts & 1U);
          count += conflicts & 1U;
        }
      }
    }
    cellCount_ = count;
  }

  /// False if there are too many for the table of edges.
  bool findFacets() {
    constexpr std::size_t kMostFacets = 1000;
    Facet* facets = roomFor(facets_, 4 * cellCount_ + 1);
    std::size_t count = 0;
    for (std::size_t i = 0; i < cellCount_; ++i) {
      NN_UNROLL
      for (int index = 0; index < 4; ++index) {
        Facet& facet = facets[count];
        facet.inside = cavity_[i];
        facet.outside = facet.inside->neighbor(index);
        facet.index = index;
        count += facet.outside->info().mark == cellMark_ ? 1 : 0;
      }
    }
    facetCount_ = count;
    if (count > kMostFacets) {
      return false;
    }
    const Index first = vertexMark_;
    Index known = 0;
    for (Facet* facet = facets; facet != facets + count; ++facet) {
      NN_UNROLL
      for (int i = 0; i < 3; ++i) {
        Index& mark =
            (facet->corners[i] = facet->inside->vertex(kFacetVertices<3>[facet->index][i]))->info().mark;
        const Index number = facet->numbers[i] = std::min(mark - first, known);
        mark = first + number;
        known += number == known ? 1 : 0;
      }
      const auto sees = [&](int index) {
        return facet->outside->neighbor(index) == facet->inside ? index : 0;
      };
      facet->index = sees(1) + sees(2) + sees(3);
    }
    vertexMark_ += vertexCount_ = known;
    return true;
  }

  Vertex fill(const Place& point) {
    auto& structure = cgal_.tds();
    const Vertex vertex = structure.create_vertex();
    vertex->set_point(point);
    Handle* cells = roomFor(cavity_, facetCount_);
    for (std::size_t i = cellCount_; i < facetCount_; ++i) {
      cells[i] = structure.create_cell();
    }
    for (std::size_t i = facetCount_; i < cellCount_; ++i) {
      structure.delete_cell(cells[i]);
    }
    const std::size_t side = vertexCount_;
    std::uint16_t* cellAt = roomFor(edges_, side * side);
    for (std::size_t i = 0; i < facetCount_; ++i) {
      const auto [a, b, c] = facets_[i].numbers;
      cellAt[a * side + b] = cellAt[b * side + c] = cellAt[c * side + a] = static_cast<std::uint16_t>(i);
    }
    for (std::size_t i = 0; i < facetCount_; ++i) {
      const Facet& facet = facets_[i];
      const auto [a, b, c] = facet.numbers;
      cells[i]->set_vertices(facet.corners[0], facet.corners[1], facet.corners[2], vertex);
      cells[i]->set_neighbors(cells[cellAt[c * side + b]], cells[cellAt[a * side + c]],
                              cells[cellAt[b * side + a]], facet.outside);
      facet.outside->set_neighbor(facet.index, cells[i]);
      for (const Vertex corner : facet.corners) {
        corner->set_cell(cells[i]);
      }
    }
    vertex->set_cell(cells[0]);
    return vertex;
  }

  SphereTests tests_;
  Delaunay& cgal_;
  std::vector<Handle> cavity_;
  std::vector<std::uint8_t> fresh_;
  std::vector<Facet> facets_;
  // By the numbers of its ends: the facet that has an edge in that direction.
  std::vector<std::uint16_t> edges_;
  std::size_t cellCount_ = 0, facetCount_ = 0;
  Index vertexCount_ = 0, cellMark_ = 0, vertexMark_ = 1;
};

}  // namespace natural_neighbor
