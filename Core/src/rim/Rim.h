// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <functional>
#include <memory>

#include "interpolants/Interpolants.h"
#include "rim/Ghosts.h"
#include "samples/Periods.h"

namespace natural_neighbor {

/// A plane or a volume with ghosts around it. Values come from both, but the real hull says which queries are
/// valid.
class Rim {
public:
  /// A real site's row of values, and that of its packed gradients and Hessians.
  using RowsOf = std::function<std::pair<const double*, const double*>(Index)>;

  /// Where some axes repeat, so do the ghosts along the other sides. It can list the ghosts' `cubes`.
  Rim(Triangulation real, const Periods& periods, const Runner& runner,
      std::vector<GhostCube>* cubes = nullptr);

  /// Its sites are the real ones, and then the ghosts.
  const Geometry& wider() const { return *wider_; }
  bool isGhost(Index site) const { return site >= realCount_; }
  const Ghost& ghostAt(Index site) const { return ghosts_[ghostAt_[(site - realCount_) % ghostAt_.size()]]; }

  /// Extrapolation must change no value within the hull. So each ghost has a *twin* at its place, which takes
  /// over as a query leaves the hull. Twins are numbered after the wider sites.
  Index sitesWithTwins() const { return realCount_ + 2 * static_cast<Index>(ghostAt_.size()); }
  bool isTwin(Index site) const { return site >= realCount_ + ghostAt_.size(); }
  const Vector& positionOf(Index site) const {
    return wider_->sites().positions[site - (isTwin(site) ? ghostAt_.size() : 0)];
  }
  /// For a query at that distance from the hull.
  void handToTwins(double distance, Coordinates& coordinates) const;

  /// With `rules.extrapolation` Smooth, all queries are valid.
  std::unique_ptr<Solver> newSolver(const QueryRules& rules) const;
  std::unique_ptr<PacketEvaluator> newPackets(const QueryRules& rules, Method method,
                                              const SiteData& data) const;

  /// For a weighted query that ghosts hide, which only samples may do. As a cell vanishes, its coordinates
  /// become barycentric.
  static QueryRules forHidden(const QueryRules& rules);

  /// For fits: the neighbors that real sites keep among the ghosts, which part those along long hull edges.
  /// Coordinates at an excluded site have ghosts too.
  NeighborhoodMaker neighborhoods(const Runner& runner) const;

  /// Writes the same two rows for a ghost: the Taylor series of the nearest real sites but those that are
  /// `gone`, levelling off. Where the series is unsure, a spline helps: on contours, and for values that are
  /// wanted `outside`.
  void extend(Index site, const std::vector<Column>& columns, const RowsOf& rowsOf,
              const std::function<bool(Index)>& gone, bool outside, double* values,
              double* derivatives) const;

  /// The real sites on which a ghost's spline stands: those nearest to its foot.
  std::vector<Index> supportOf(const Ghost& ghost, const std::function<bool(Index)>& gone) const;

private:
  template <int D>
  void surround(const Triangulated<D>& real, const Periods& periods, const Runner& runner,
                std::vector<GhostCube>* cubes);

  Triangulation triangulation_;
  const Geometry* real_ = nullptr;  // the same
  Index realCount_ = 0;
  std::vector<Ghost> ghosts_;
  std::vector<Index> ghostAt_;  // by site past the real ones: its ghost, or that of which it is a copy
  std::unique_ptr<const Geometry> wider_;
  double reachOfTwins_ = 0;  // no query that is farther from the hull has any
};

}  // namespace natural_neighbor
