// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

#include "coordinates/Cavity.h"
#include "domains/Triangulated.h"

namespace natural_neighbor {

/// The triangles that would replace those around a site of a plane without weights, found in doubles.
class Hole {
public:
  explicit Hole(const Triangulated<2>& domain) : domain_(domain), mesh_(domain.mesh()) {}

  /// False for a site on the hull or with very many neighbors, and if any of the triangles is near a tie.
  bool dig(Index site);

  /// The edges that are new.
  const std::vector<std::pair<Index, Index>>& edges() const { return edges_; }

  /// For a query at the site. False if that needs more care.
  bool solve(const QueryRules& rules, Coordinates& result) const;

private:
  const Vector& at(Index slot) const { return cavity_.neighbors[slot].position; }
  bool fill(Index from, Index to, double cotangent);

  const Triangulated<2>& domain_;
  const Mesh<2>& mesh_;
  Cavity<2> cavity_;
  std::vector<std::pair<Index, Index>> edges_;
};

}  // namespace natural_neighbor
