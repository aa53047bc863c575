// SPDX-License-Identifier: GPL-3.0-or-later
#include "surface/Thickened.h"

#include <Eigen/LU>

#include "domains/Neighborhood.h"

namespace natural_neighbor {
namespace {

Sites stretched(Sites sites, const Stretch& stretch) {
  for (Vector& position : sites.positions) {
    position = stretch(position);
  }
  return sites;
}

QueryRules stretched(QueryRules rules, const Stretch& stretch) {
  rules.rounding = stretch.ofRounding(rules.rounding);
  return rules;
}

Vector stretchedNormal(const Vector& normal, const Vector& point, const Stretch& stretch) {
  return stretch.jacobianAt(point).inverse().transpose() * normal;
}

class StretchedSolver final : public Solver {
public:
  StretchedSolver(std::unique_ptr<Solver> inner, const Stretch& stretch)
      : inner_(std::move(inner)), stretch_(stretch) {}

  void restart() override { inner_->restart(); }

  Vector normalAt(const Vector& query, const Vector& given) override {
    const Vector mapped = inner_->normalAt(stretch_(query), stretchedNormal(given, query, stretch_));
    return (stretch_.jacobianAt(query).transpose() * mapped).normalized();
  }

  void solve(const Vector& query, const Vector& normal, Coordinates& result) override {
    const Vector mapped = stretchedNormal(normal, query, stretch_);
    inner_->solve(stretch_(query), mapped, result);
    // An area shrinks back by the cosines of its normal, which is not known here if it was estimated.
    result.measure *=
        mapped.isZero(0) ? kNaN : normal.norm() / mapped.norm() / stretch_.jacobianAt(query).determinant();
  }

private:
  std::unique_ptr<Solver> inner_;
  const Stretch& stretch_;
};

class StretchedNeighborhood final : public Neighborhood {
public:
  StretchedNeighborhood(std::unique_ptr<Neighborhood> inner, const Stretch& stretch, const Sites& sites)
      : inner_(std::move(inner)), stretch_(stretch), sites_(sites) {}

  void exclude(Index site) override { inner_->exclude(excluded_ = site); }
  Span<Index> neighbors(Index site) override { return inner_->neighbors(site); }
  Vector normal(Index site) override {
    return (stretch_.jacobianAt(sites_.positions[site]).transpose() * inner_->normal(site)).normalized();
  }
  void amongNeighbors(Index site, Coordinates& result) override { inner_->amongNeighbors(site, result); }
  void solveAtExcluded(const QueryRules& rules, const Vector& normal, Coordinates& result) override {
    inner_->solveAtExcluded(stretched(rules, stretch_),
                            stretchedNormal(normal, sites_.positions[excluded_], stretch_), result);
  }

private:
  std::unique_ptr<Neighborhood> inner_;
  const Stretch& stretch_;
  const Sites& sites_;
  Index excluded_ = kNone;
};

}  // namespace

Thickened::Thickened(Sites sites, const Rounding& rounding, const Vector& stretch)
    : Geometry(3, std::move(sites), rounding),
      stretch_(this->sites().positions, stretch),
      copy_(stretched(this->sites(), stretch_),
            {stretch_.ofRounding(rounding.stored), stretch_.ofRounding(rounding.arithmetic)}) {}

std::unique_ptr<Solver> Thickened::newSolver(const QueryRules& rules) const {
  return std::make_unique<StretchedSolver>(copy_.newSolver(stretched(rules, stretch_)), stretch_);
}

NeighborhoodMaker Thickened::findNeighbors(const Runner& runner) const {
  return [this, &make = copy_.neighborhoods(runner)] {
    return std::make_unique<StretchedNeighborhood>(make(), stretch_, sites());
  };
}

}  // namespace natural_neighbor
