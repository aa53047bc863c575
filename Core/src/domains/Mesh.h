// SPDX-License-Identifier: GPL-3.0-or-later
// A Delaunay or regular triangulation as flat, read-only arrays. D is 2 or 3, and a cell is a
// triangle or a tetrahedron. Facet i of a cell is the edge or triangle opposite its vertex i.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "samples/Sites.h"
#include "support/Types.h"

namespace natural_neighbor {

/// What lies across a facet.
class Link {
public:
  static constexpr Index kMaximumCells = kNone >> 3;

  Link() = default;
  Link(Index cell, int facet) : bits_(cell << 3 | facet) {}
  static Link outside() { return {kMaximumCells, 7}; }

  bool isOutside() const { return bits_ == kNone; }
  /// Outside, or a cell that was peeled off: no cavity crosses this facet.
  bool isBorder() const { return (bits_ & 4U) != 0; }
  void markBorder() { bits_ |= 4U; }
  Index cell() const { return bits_ >> 3; }
  int facet() const { return static_cast<int>(bits_ & 3U); }  ///< the same facet, seen from `cell()`

private:
  Index bits_;
};

template <int D>
using Corners = std::array<Index, D + 1>;

template <int D>
struct Cell {
  Corners<D> vertex;  ///< ascending, but for the last two, which make it positively oriented
  std::array<Link, D + 1> link;
  /// The circumcentre (with weights, the orthocentre) from vertex 0, right to the last bits.
  std::array<double, D> centre;

  Vector centreOffset() const { return {centre[0], centre[1], D == 3 ? centre[D - 1] : 0}; }
};

/// The vertices of each facet, ordered so that the opposite vertex after them is positively oriented.
template <int D>
inline constexpr std::array<std::array<int, D>, D + 1> kFacetVertices{};
template <>
inline constexpr std::array<std::array<int, 2>, 3> kFacetVertices<2>{{{1, 2}, {2, 0}, {0, 1}}};
template <>
inline constexpr std::array<std::array<int, 3>, 4> kFacetVertices<3>{
    {{1, 3, 2}, {0, 2, 3}, {0, 3, 1}, {0, 1, 2}}};

template <int D>
using FacetPoints = std::array<const Vector*, D>;

template <int D>
struct Mesh {
  const Sites* sites = nullptr;
  LargeArray<Cell<D>> cells;     ///< in the order of their vertices, and so the same however they were found
  std::vector<Index> hullCells;  ///< the cells with a facet on the hull, ascending
  std::vector<bool> peeled;      ///< slivers between the hull and samples that are on it but for rounding
  LargeArray<Index> cellAt;      ///< for each site, a cell that has it; kNone if it is hidden

  const Vector& position(Index site) const { return sites->positions[site]; }
  /// The corners of the cells that are not peeled.
  std::vector<Index> simplices() const {
    std::vector<Index> corners;
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
      if (!peeled[cell]) {
        corners.insert(corners.end(), cells[cell].vertex.begin(), cells[cell].vertex.end());
      }
    }
    return corners;
  }

  FacetPoints<D> facetPoints(const Cell<D>& cell, int facet) const {
    FacetPoints<D> points;
    for (int i = 0; i < D; ++i) {
      points[i] = &position(cell.vertex[kFacetVertices<D>[facet][i]]);
    }
    return points;
  }
};

/// The cells of the sites' triangulation. None if the sites do not span D dimensions.
template <int D>
LargeArray<Cell<D>> triangulate(const Sites& sites, const Runner& runner);

/// The same cells, for most of the sites of `whole`, found by filling the holes that the others leave.
/// `numberOf` has the number in `sites` of each of the whole's, ascending, or kNone. There are no weights.
template <int D>
LargeArray<Cell<D>> triangulateRest(const Mesh<D>& whole, const std::vector<Index>& numberOf,
                                    const Sites& sites, const Runner& runner);

/// The same cells, for the sites of `fewer` and more behind those. `atRisk` tells of any cell whose sphere
/// may hold a new site. There are no weights.
template <int D>
LargeArray<Cell<D>> triangulateMore(const Mesh<D>& fewer, const std::function<bool(const Cell<D>&)>& atRisk,
                                    const Sites& sites, const Runner& runner);

/// The mesh of such cells. It points to `sites`.
template <int D>
Mesh<D> makeMesh(const Sites& sites, LargeArray<Cell<D>> cells, const Vector& rounding, const Runner& runner);

}  // namespace natural_neighbor
