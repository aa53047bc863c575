// SPDX-License-Identifier: GPL-3.0-or-later
#include "surface/QuickCell.h"
#include "surface/TangentCell.h"

namespace natural_neighbor {
namespace {

class SurfaceSolver final : public Solver {
public:
  SurfaceSolver(const Surface& surface, Index excluded, QueryRules rules)
      : surface_(surface),
        excluded_{excluded},
        rules_(std::move(rules)),
        cell_(surface, rules_.rounding),
        quick_(surface, cell_.farDistance()) {}

  void restart() override { quick_.restart(); }

  void solve(const Vector& query, const Vector& normal, Coordinates& result) override {
    const bool given = normal.allFinite() && !normal.isZero(0);
    if (given && solveQuickly(query, normal.stableNormalized(), result)) {
      return;
    }
    const NearestSites& nearest = cell_.moveTo(query, excluded_);
    const NearestSites::Entry closest = nearest.entries()[0];
    // Rounding moves a query off the surface too, where it need not be a neighbor of its own sample.
    const bool atSample = closest.squaredDistance <= 1e-6 * nearest.entries()[1].squaredDistance &&
                          withinRounding(surface_.sites().positions[closest.site] - query, rules_.rounding);
    if (!atSample) {
      const Vector across = given ? normal.stableNormalized() : nearest.estimateNormal();
      if (given || !solveQuickly(query, across, result)) {
        cell_.solve(across, rules_.kind, result);
      }
    }
    if (atSample || (result.terms.empty() ? rules_.extrapolation != Extrapolation::None
                                          : rules_.kind == CoordinateKind::Nearest)) {
      result.clear();
      result.terms.emplace_back(closest.site, 1);
    }
  }

  Vector normalAt(const Vector& query, const Vector& given) override {
    return given.allFinite() && !given.isZero(0) ? given.stableNormalized()
                                                 : cell_.moveTo(query, excluded_).estimateNormal();
  }

private:
  bool solveQuickly(const Vector& query, const Vector& normal, Coordinates& result) {
    return excluded_.first == kNone && rules_.kind != CoordinateKind::Nearest &&
           quick_.solve(query, normal, rules_.kind == CoordinateKind::Sibson, result);
  }
  const Surface& surface_;
  Excluded excluded_;
  QueryRules rules_;
  TangentCell cell_;
  QuickCell quick_;
};

}  // namespace

std::unique_ptr<Solver> Surface::newSolverWithout(Index site, const QueryRules& rules) const {
  return std::make_unique<SurfaceSolver>(*this, site, rules);
}

}  // namespace natural_neighbor
