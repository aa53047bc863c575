// SPDX-License-Identifier: GPL-3.0-or-later
// A Triangulator over a CGAL triangulation of either dimension.
#pragma once

#include <algorithm>
#include <type_traits>
#include <vector>

#include "domains/Insertion2.h"
#include "domains/Insertion3.h"
#include "domains/Triangulator.h"

namespace natural_neighbor {

/// What a vertex or a cell of CGAL's carries for us: its site, or a number of our choice.
struct Label {
  Index value = kNone;
  Index mark = 0;  ///< see `Insertion3`
};

template <int D, class Triangulation, bool Weighted>
class CgalTriangulator final : public Triangulator<D> {
public:
  explicit CgalTriangulator(const Sites& sites) : sites_(sites) {}

  void insert(Span<Index> sites) override {
    for (const Index site : sites) {
      __builtin_prefetch(&sites_.positions[site]);
    }
    for (const Index site : sites) {
      Handle start = last_ == Vertex() ? Handle() : cellAt(last_);
      Vertex vertex;
      if constexpr (!Weighted) {
        vertex = quick_.insert(pointOf(site), start);
      }
      vertex = vertex != Vertex() ? vertex : triangulation_.insert(pointOf(site), start);
      if (vertex != Vertex()) {  // else it is hidden
        vertex->info().value = site;
        last_ = vertex;
      }
    }
  }

  bool spans() const override { return triangulation_.dimension() == D; }
  std::size_t cellCount() const override { return cells().size(); }

  void explore(const std::function<bool(const Corners<D>&)>& visit) override {
    std::vector<Handle> queue{cellAt(triangulation_.infinite_vertex())};
    queue[0]->info().value = ++visits_;
    for (std::size_t head = 0; head < queue.size(); ++head) {
      const Handle cell = queue[head];
      const bool goesOn = visit(cornersOf(*cell)) || cell->has_vertex(triangulation_.infinite_vertex());
      for (int facet = 0; goesOn && facet <= D; ++facet) {
        if (const Handle next = cell->neighbor(facet); next->info().value != visits_) {
          next->info().value = visits_;
          queue.push_back(next);
        }
      }
    }
  }

  void visitAround(const std::vector<bool>& wanted,
                   const std::function<bool(const Corners<D>&)>& visit) const override {
    for (const auto& cell : cells()) {
      const Corners<D> corners = cornersOf(cell);
      if (std::any_of(corners.begin(), corners.end(),
                      [&](Index site) { return site != kNone && wanted[site]; })) {
        visit(corners);
      }
    }
  }

  LargeArray<ListedCell<D>> list() override {
    Index count = 0;
    for (auto& cell : cells()) {
      cell.info().value = count++;
    }
    LargeArray<ListedCell<D>> listed(count);
    ListedCell<D>* next = listed.data();
    for (const auto& cell : cells()) {
      next->vertex = cornersOf(cell);
      for (int facet = 0; facet <= D; ++facet) {
        next->neighbor[facet] = cell.neighbor(facet)->info().value;
      }
      ++next;
    }
    return listed;
  }

private:
  using Vertex = typename Triangulation::Vertex_handle;
  using Insertion = std::conditional_t<D == 2, Insertion2<Triangulation>, Insertion3<Triangulation>>;

  static auto cellAt(Vertex vertex) {
    if constexpr (D == 2) {
      return vertex->face();
    } else {
      return vertex->cell();
    }
  }
  using Handle = decltype(cellAt(Vertex()));

  auto& cells() const {
    if constexpr (D == 2) {
      return triangulation_.tds().faces();
    } else {
      return triangulation_.tds().cells();
    }
  }

  template <class CgalCell>
  static Corners<D> cornersOf(const CgalCell& cell) {
    Corners<D> corners;
    for (int i = 0; i <= D; ++i) {
      corners[i] = cell.vertex(i)->info().value;
    }
    return corners;
  }

  auto pointOf(Index site) const {
    using Kernel = typename Triangulation::Geom_traits;
    const Vector& at = sites_.positions[site];
    const auto bare = [&] {
      if constexpr (D == 2) {
        return typename Kernel::Point_2(at[0], at[1]);
      } else {
        return typename Kernel::Point_3(at[0], at[1], at[2]);
      }
    }();
    if constexpr (Weighted) {
      return typename Triangulation::Weighted_point(bare, sites_.weights[site]);
    } else {
      return bare;
    }
  }

  const Sites& sites_;
  Triangulation triangulation_;
  std::conditional_t<Weighted, const Triangulation&, Insertion> quick_{triangulation_};
  Vertex last_;
  Index visits_ = 0;
};

template <int D, class Delaunay, class Regular>
std::unique_ptr<Triangulator<D>> newCgalTriangulator(const Sites& sites) {
  if (sites.weighted()) {
    return std::make_unique<CgalTriangulator<D, Regular, true>>(sites);
  }
  return std::make_unique<CgalTriangulator<D, Delaunay, false>>(sites);
}

}  // namespace natural_neighbor
