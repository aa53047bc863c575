// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "NaturalNeighbor/Team.h"
#include "support/Types.h"

namespace natural_neighbor {

/// The stretch of the sites that a rank works on.
struct SiteRange {
  SiteRange(Index count, const Team* team, int rank)
      : first(static_cast<Index>(std::size_t{count} * rank / (team ? team->size() : 1))),
        last(static_cast<Index>(std::size_t{count} * (rank + 1) / (team ? team->size() : 1))) {}
  SiteRange(Index count, const Team* team) : SiteRange(count, team, team ? team->rank() : 0) {}

  Index first, last;
};

/// Brings the results of each rank's sites to all. `numbersAt(site, visit)` calls `visit(double&)` for each
/// of a site's.
template <class NumbersAt>
void exchangeResults(Index count, Team* team, const NumbersAt& numbersAt) {
  if (!team || team->size() == 1) {
    return;
  }
  const auto forEachOf = [&](int rank, const auto& visit) {
    const SiteRange range(count, team, rank);
    for (Index site = range.first; site < range.last; ++site) {
      numbersAt(site, visit);
    }
  };
  std::vector<double> own;
  forEachOf(team->rank(), [&](const double& number) { own.push_back(number); });
  const std::vector<std::vector<double>> all = listsOfEachRank(team, own);
  for (int rank = 0; rank < team->size(); ++rank) {
    const double* next = all[rank].data();
    forEachOf(rank, [&](double& number) { number = *next++; });
  }
}

}  // namespace natural_neighbor
