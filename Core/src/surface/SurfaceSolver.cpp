// SPDX-License-Identifier: GPL-3.0-or-later
#include "surface/TangentCell.h"

namespace natural_neighbor {
namespace {

class SurfaceSolver final : public Solver {
public:
  SurfaceSolver(const Surface& surface, Index excluded, QueryRules rules)
      : surface_(surface), excluded_{excluded}, rules_(std::move(rules)), cell_(surface, rules_.rounding) {}

  void solve(const Vector& query, const Vector& normal, Coordinates& result) override {
    const NearestSites& nearest = cell_.moveTo(query, excluded_);
    const NearestSites::Entry closest = nearest.entries()[0];
    // Rounding moves a query off the surface too, where it need not be a neighbor of its own sample.
    const bool atSample = closest.squaredDistance <= 1e-6 * nearest.entries()[1].squaredDistance &&
                          withinRounding(surface_.sites().positions[closest.site] - query, rules_.rounding);
    if (!atSample) {
      const bool given = normal.allFinite() && !normal.isZero(0);
      cell_.solve(given ? normal.stableNormalized() : nearest.estimateNormal(), rules_.kind, result);
    }
    if (atSample || (result.terms.empty() ? rules_.extrapolation != Extrapolation::None
                                          : rules_.kind == CoordinateKind::Nearest)) {
      result.clear();
      result.terms.emplace_back(closest.site, 1);
    }
  }

private:
  const Surface& surface_;
  Excluded excluded_;
  QueryRules rules_;
  TangentCell cell_;
};

}  // namespace

std::unique_ptr<Solver> Surface::newSolverWithout(Index site, const QueryRules& rules) const {
  return std::make_unique<SurfaceSolver>(*this, site, rules);
}

}  // namespace natural_neighbor
