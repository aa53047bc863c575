// SPDX-License-Identifier: GPL-3.0-or-later
// One of CGAL's triangulations, behind a face that compiles quickly. Ties go by the points' positions, so the
// result does not depend on the order of insertion, and those of different subsets agree.
#pragma once

#include <functional>
#include <memory>

#include "domains/Mesh.h"

namespace natural_neighbor {

/// A cell, and its neighbors' places in the same list. The vertex at infinity is kNone.
template <int D>
struct ListedCell {
  Corners<D> vertex, neighbor;
};

template <int D>
class Triangulator {
public:
  virtual ~Triangulator() = default;

  virtual void insert(Span<Index> sites) = 0;
  /// Whether the sites so far span D dimensions. `explore` and `list` need that.
  virtual bool spans() const = 0;
  virtual std::size_t cellCount() const = 0;
  /// Visits the cells at infinity, and the neighbors of each cell for which `visit` returns true.
  virtual void explore(const std::function<bool(const Corners<D>&)>& visit) = 0;
  /// Visits the cells that have a vertex which is `wanted`.
  virtual void visitAround(const std::vector<bool>& wanted,
                           const std::function<bool(const Corners<D>&)>& visit) const = 0;
  /// All cells, and those at infinity too. This comes last.
  virtual LargeArray<ListedCell<D>> list() = 0;
};

template <int D>
std::unique_ptr<Triangulator<D>> newTriangulator(const Sites& sites);
template <>
std::unique_ptr<Triangulator<2>> newTriangulator<2>(const Sites& sites);
template <>
std::unique_ptr<Triangulator<3>> newTriangulator<3>(const Sites& sites);

}  // namespace natural_neighbor
