// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

#include "domains/Geometry.h"

namespace natural_neighbor {

/// One thread's view of which sites neighbor which, with one site taken out if asked.
class Neighborhood {
public:
  virtual ~Neighborhood() = default;

  /// From now on, answers as if `site` had never been there. kNone puts it back.
  virtual void exclude(Index site) = 0;

  /// The sites whose cells share a facet with this one's. Those that touch it only at a corner, as a
  /// lattice's diagonals do, are left out, for rounding would decide on them. Valid until the next call.
  virtual Span<Index> neighbors(Index site) = 0;

  /// Whether a site's neighbors are all on one side. One on a breakline has them on both.
  virtual bool leadsOn(Index) const { return true; }
  /// While this is on, all sites lead on.
  virtual void passBreaklines(bool) {}

  /// The neighbors of those of some sites that lead on, end to end and with repeats. Valid until the next
  /// call.
  virtual Span<Index> neighborsOfAll(Span<Index> sites) {
    all_.clear();
    for (const Index site : sites) {
      const Span<Index> list = leadsOn(site) ? neighbors(site) : Span<Index>();
      all_.insert(all_.end(), list.begin(), list.end());
    }
    return all_;
  }

  /// On a surface, the unit normal at a site; elsewhere zero.
  virtual Vector normal(Index) { return Vector::Zero(); }

  /// Sibson's coordinates of a site among its neighbors; none if its cell is unbounded.
  virtual void amongNeighbors(Index site, Coordinates& result) = 0;

  /// What a solver would give for a query at the excluded site.
  virtual void solveAtExcluded(const QueryRules& rules, const Vector& normal, Coordinates& result) = 0;

protected:
  std::vector<Index> all_;
};

/// A list of sites for each site, stored end to end.
class SiteLists {
public:
  /// This many numbers may be read past the end of any list, and so copied without a loop.
  static constexpr std::size_t kSpare = 24;

  SiteLists() = default;

  /// `fill(worker, site, list)` appends a site's list, with a worker a thread from `make()`.
  template <class Make, class Fill>
  SiteLists(Index count, const Runner& runner, const Make& make, const Fill& fill)
      : chunks_((count + kChunk - 1) / kChunk), ends_(count) {
    runner.forRangesWith(count, kChunk, make, [&](auto& worker, Index begin, Index end) {
      std::vector<Index>& chunk = chunks_[begin / kChunk];
      for (Index site = begin; site < end; ++site) {
        fill(worker, site, chunk);
        ends_[site] = static_cast<Index>(chunk.size());
      }
      chunk.resize(chunk.size() + kSpare);
      chunk.shrink_to_fit();
    });
  }

  Span<Index> operator[](Index site) const {
    const Index* data = chunks_[site / kChunk].data();
    return {data + (site % kChunk == 0 ? 0 : ends_[site - 1]), data + ends_[site]};
  }

private:
  static constexpr Index kChunk = 512;
  std::vector<std::vector<Index>> chunks_;
  std::vector<Index> ends_;
};

}  // namespace natural_neighbor
