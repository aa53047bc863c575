// SPDX-License-Identifier: GPL-3.0-or-later
// One query at a time on a sphere.
#include "sphere/SphereCavity.h"

namespace natural_neighbor {
namespace {

class SphereSolver final : public Solver {
public:
  SphereSolver(const Sphere& sphere, QueryRules rules)
      : sphere_(sphere), mesh_(sphere.mesh()), rules_(std::move(rules)), cavity_(mesh_, rules_.kind) {}

  void restart() override { lastCell_ = lastSite_ = kNone; }

  void solve(const Vector& query, const Vector&, Coordinates& result) override {
    result.clear();
    if (!sphere_.hasArea()) {
      return;
    }
    const Tangent tangent(query);
    const SphereLocation location = sphere_.locate(tangent, lastCell_);
    lastCell_ = location.cell;
    if (!location.outside) {
      solveIn(tangent, location.cell, result);
      return;
    }
    const bool projects =
        rules_.extrapolation != Extrapolation::None && rules_.extrapolation != Extrapolation::Nearest;
    if (const auto foot = sphere_.closestOnHull(query, projects ? 3 : rules_.rounding.norm())) {
      solveIn(Tangent(foot->position), foot->cell, result);
      result.beyond = query - foot->position;
      result.measure = kNaN;
    } else if (rules_.extrapolation == Extrapolation::Nearest) {
      takeNearest(query, result);
    }
  }

private:
  void takeNearest(const Vector& query, Coordinates& result) {
    lastSite_ = sphere_.nearest(query, lastSite_);
    result.terms.assign(1, {lastSite_, 1});
  }

  void solveIn(const Tangent& query, Index start, Coordinates& result) {
    for (const Index site : mesh_.cells[start].vertex) {
      if (withinRounding(mesh_.position(site) - query.pole, sphere_.rounding().arithmetic)) {
        result.terms.assign(1, {site, 1});
        return;
      }
    }
    if (rules_.kind == CoordinateKind::Barycentric) {
      cavity_.barycentric(query, start, result);
    } else if (rules_.kind == CoordinateKind::Nearest || !cavity_.addUp(query, start, result)) {
      takeNearest(query.pole, result);
    }
  }

  const Sphere& sphere_;
  const Mesh<2>& mesh_;
  QueryRules rules_;
  SphereCavity cavity_;
  Index lastCell_ = kNone, lastSite_ = kNone;
};

}  // namespace

std::unique_ptr<Solver> Sphere::newSolver(const QueryRules& rules) const {
  return std::make_unique<SphereSolver>(*this, rules);
}

}  // namespace natural_neighbor
