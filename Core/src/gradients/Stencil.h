// SPDX-License-Identifier: GPL-3.0-or-later
// The sites that a fit at one site goes by.
#pragma once

#include <vector>

#include "domains/Neighborhood.h"
#include "support/Numbering.h"

namespace natural_neighbor {

struct Stencil {
  std::size_t size() const { return sites.size(); }

  Index centre = kNone;
  int dimension = 2;     ///< of the fit: 2 on a surface
  bool turned = false;   ///< whether `axes` differ from the domain's own, in direction or length
  Eigen::Matrix3d axes;  ///< the fit's, as rows; any further row is zero
  /// Ring by ring, with their offsets along `axes`, and their squared distances in the domain.
  std::vector<Index> sites;
  std::vector<Vector> offsets;
  std::vector<double> squares;
  std::size_t firstRing = 0, lastRing = 0;  ///< where the first ends, and the last starts
  int rings = 0;
  bool complete = false;  ///< no ring can be added
  int degree = 0;         ///< of the polynomial that the sites determine
};

/// One thread's means to make stencils. It may take turns among several.
class StencilMaker {
public:
  /// A stencil reaches at most this many rings of neighbors away.
  static constexpr int kMostRings = 4;

  StencilMaker(const Geometry& geometry, Neighborhood& neighborhood)
      : geometry_(geometry),
        neighborhood_(neighborhood),
        members_(geometry.sites().size(), geometry.sites().size()) {}

  /// With no ring yet.
  void start(Index centre, Stencil& stencil) const;
  /// Adds rings until it has `count` sites, or is complete. Tells whether it grew.
  bool grow(Stencil& stencil, std::size_t count);
  /// Grows it to `among` sites, and leaves the first ring, which reaches across gaps, and the nearest others:
  /// `count` in all, and any ties.
  void chooseNearest(Stencil& stencil, std::size_t among, std::size_t count);
  /// Walls may leave a site only neighbors in one line with it. The fit is then along that, with no slope
  /// across.
  bool keepToLine(Stencil& stencil) const;

private:
  /// Counts the rings in the stencil, but only returns its sites, which are valid until the next call.
  Span<Index> addRings(Stencil& stencil, std::size_t count);
  /// Sets the offsets and the squares, from one of its sites on.
  void measure(Stencil& stencil, std::size_t first) const;

  const Geometry& geometry_;
  Neighborhood& neighborhood_;
  Numbering members_;  // the centre, and then the sites
  std::vector<double> scratch_;
};

}  // namespace natural_neighbor
