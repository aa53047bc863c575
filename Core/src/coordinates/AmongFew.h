// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "coordinates/Cavity.h"
#include "domains/Geometry.h"

namespace natural_neighbor {

/// Sibson's or Laplace's coordinates in a plane without weights, from a short list of sites that has all the
/// query's neighbors. It needs no triangulation.
class AmongFew {
public:
  /// A query is doubtful at a site or on the hull, where rounding and the rules of a `Solver` decide.
  enum class Place { Inside, Outside, Doubtful };

  AmongFew(const Sites& sites, const QueryRules& rules);

  /// Only a query that is inside gets a `result`.
  Place solve(const Vector& query, Span<Index> listed, Coordinates& result);

private:
  const Vector& at(Index slot) const { return cavity_.neighbors[slot].position; }
  Index apexOf(const Vector& from, const Vector& to, Span<Index> among) const;
  bool isClearlyOutside(Index last, Span<Index> listed) const;
  bool fill(Index from, Index to);

  const std::vector<Vector>& positions_;
  CoordinateKind kind_;
  double margin_;
  Cavity<2> cavity_;
  std::vector<Index> ring_;
};

}  // namespace natural_neighbor
