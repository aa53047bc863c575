// SPDX-License-Identifier: GPL-3.0-or-later
#include "surface/Thickened.h"

#include <Eigen/LU>

#include "domains/Neighborhood.h"

namespace natural_neighbor {
namespace {

Sites stretched(Sites sites, const Eigen::Matrix3d& matrix) {
  for (Vector& position : sites.positions) {
    position = matrix * position;
  }
  return sites;
}

QueryRules stretched(QueryRules rules, const Eigen::Matrix3d& matrix) {
  rules.rounding = matrix.cwiseAbs() * rules.rounding;
  return rules;
}

class StretchedSolver final : public Solver {
public:
  StretchedSolver(std::unique_ptr<Solver> inner, const Eigen::Matrix3d& matrix)
      : inner_(std::move(inner)), matrix_(matrix), inverse_(matrix.inverse()) {}

  void solve(const Vector& query, const Vector& normal, Coordinates& result) override {
    inner_->solve(matrix_ * query, inverse_ * normal, result);
    // An area shrinks back by the cosines of its normal, which is not known here if it was estimated.
    result.measure *= (inverse_ * normal).isZero(0)
                          ? kNaN
                          : normal.norm() / (inverse_ * normal).norm() * inverse_.determinant();
  }

private:
  std::unique_ptr<Solver> inner_;
  Eigen::Matrix3d matrix_, inverse_;
};

class StretchedNeighborhood final : public Neighborhood {
public:
  StretchedNeighborhood(std::unique_ptr<Neighborhood> inner, const Eigen::Matrix3d& matrix)
      : inner_(std::move(inner)), matrix_(matrix) {}

  void exclude(Index site) override { inner_->exclude(site); }
  Span<Index> neighbors(Index site) override { return inner_->neighbors(site); }
  Vector normal(Index site) override { return (matrix_ * inner_->normal(site)).normalized(); }
  void amongNeighbors(Index site, Coordinates& result) override { inner_->amongNeighbors(site, result); }
  void solveAtExcluded(const QueryRules& rules, const Vector& normal, Coordinates& result) override {
    inner_->solveAtExcluded(stretched(rules, matrix_), matrix_.inverse() * normal, result);
  }

private:
  std::unique_ptr<Neighborhood> inner_;
  const Eigen::Matrix3d& matrix_;
};

}  // namespace

Thickened::Thickened(Sites sites, const Rounding& rounding, const Vector& stretch)
    : Geometry(3, std::move(sites), rounding),
      matrix_(Eigen::Matrix3d::Identity() +
              (stretch.norm() - 1) * stretch.normalized() * stretch.normalized().transpose()),
      copy_(stretched(this->sites(), matrix_),
            {matrix_.cwiseAbs() * rounding.stored, matrix_.cwiseAbs() * rounding.arithmetic}) {}

std::unique_ptr<Solver> Thickened::newSolver(const QueryRules& rules) const {
  return std::make_unique<StretchedSolver>(copy_.newSolver(stretched(rules, matrix_)), matrix_);
}

NeighborhoodMaker Thickened::findNeighbors(const Runner& runner) const {
  return [this, &make = copy_.neighborhoods(runner)] {
    return std::make_unique<StretchedNeighborhood>(make(), matrix_);
  };
}

}  // namespace natural_neighbor
