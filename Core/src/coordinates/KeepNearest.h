// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>

#include "domains/Batch.h"
#include "domains/Mesh.h"

namespace natural_neighbor {

/// Leaves only the term whose site is nearest to the query.
inline void keepNearest(const Sites& sites, const Vector& query, Coordinates& result) {
  const auto key = [&](const Term& term) {
    return std::pair((sites.positions[term.site] - query).squaredNorm(), toPoint(sites.positions[term.site]));
  };
  const Index site =
      std::min_element(result.terms.begin(), result.terms.end(), [&](const Term& a, const Term& b) {
        return key(a) < key(b);
      })->site;
  result.clear();
  result.terms.emplace_back(site, 1);
}

}  // namespace natural_neighbor
