// SPDX-License-Identifier: GPL-3.0-or-later
#include "gradients/GradientFitter.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

namespace natural_neighbor {

GradientFitter::GradientFitter(const Geometry& geometry, const SiteMap& map, const ValueTable& table,
                               GradientFit kind, std::unique_ptr<Neighborhood> neighborhood)
    : geometry_(geometry),
      map_(map),
      table_(table),
      kind_(kind),
      neighborhood_(std::move(neighborhood)),
      derivatives_(table.width()) {}

void GradientFitter::replaceValues(Index site, const double* values) {
  replaced_ = site;
  replacement_ = values;
}

void GradientFitter::chooseAxes(Index site) {
  const Vector normal = neighborhood_->normal(site);
  dimension_ = normal.isZero(0) ? geometry_.dimension() : 2;
  axes_.setIdentity();
  if (!normal.isZero(0)) {
    const Vector first = normal.unitOrthogonal();
    axes_ << first.transpose(), normal.cross(first).transpose(), 0, 0, 0;
  }
}

Vector GradientFitter::offsetTo(Index site, Index other) const {
  return geometry_.sites().positions[other] - geometry_.sites().positions[site];
}

/// False if there is no further ring, or if it would make the stencil unreasonably large. That
/// happens beside a sample with very many neighbors, such as the centre of a circle of them.
bool GradientFitter::addRing() {
  const std::size_t limit = dimension_ == 2 ? 400 : 1200, begin = ringStart_, end = stencil_.size();
  for (std::size_t i = begin; i < end; ++i) {
    if (i > 0 && !neighborhood_->leadsOn(stencil_[i])) {
      continue;
    }
    for (const Index other : neighborhood_->neighbors(stencil_[i])) {
      if (inStencil_.insert(other)) {
        stencil_.push_back(other);
      }
      if (begin > 0 && stencil_.size() > limit) {
        stencil_.resize(end);
        return false;
      }
    }
  }
  ringStart_ = end;
  ++rings_;
  return stencil_.size() > end;
}

/// Walls may leave a site only neighbors in one line with it. The fit is then along that, with no slope
/// across.
bool GradientFitter::keepToLine() {
  if (geometry_.dimension() != 2) {
    return false;
  }
  const Vector along =
      offsets_[std::max_element(distances_.begin(), distances_.end()) - distances_.begin()].normalized();
  const double limit = 8 * geometry_.rounding().arithmetic.norm();
  if (std::any_of(offsets_.begin(), offsets_.end(),
                  [&](const Vector& offset) { return std::abs(along.cross(offset)[2]) > limit; })) {
    return false;
  }
  dimension_ = 1;
  axes_.setZero();
  axes_.row(0) = along;
  std::for_each(offsets_.begin(), offsets_.end(),
                [&](Vector& offset) { offset = Vector(along.dot(offset), 0, 0); });
  return true;
}

void GradientFitter::fitPolynomials(Index site, int degree) {
  stencil_.assign(1, site);
  ringStart_ = 0;
  inStencil_.clear();
  inStencil_.insert(site);
  offsets_.clear();
  distances_.clear();
  rings_ = 0;
  firstRing_ = 0;
  for (int ring = 0; ring < kMostRings && addRing(); ++ring) {
    for (std::size_t i = offsets_.size() + 1; i < stencil_.size(); ++i) {
      const Vector offset = offsetTo(site, stencil_[i]);
      offsets_.emplace_back(axes_ * offset);
      distances_.push_back(offset.norm());
    }
    firstRing_ = ring == 0 ? offsets_.size() : firstRing_;
    if (offsets_.size() >= PolynomialFit::comfortableCount(dimension_, degree)) {
      polynomial_.prepare(dimension_, degree, offsets_, distances_, firstRing_);
      if (polynomial_.steady()) {
        break;
      }
    }
  }
  if (offsets_.empty()) {
    std::fill(derivatives_.begin(), derivatives_.end(), Derivatives());
    return;
  }
  if (keepToLine() || offsets_.size() < PolynomialFit::comfortableCount(dimension_, degree)) {
    polynomial_.prepare(dimension_, degree, offsets_, distances_, firstRing_);
  }
  changes_.resize(offsets_.size());
  for (std::size_t column = 0; column < table_.width(); ++column) {
    for (std::size_t i = 0; i < changes_.size(); ++i) {
      changes_[i] = valuesAt(stencil_[i + 1])[column] - valuesAt(site)[column];
    }
    derivatives_[column] = polynomial_.solve(changes_);
  }
}

/// Sibson (1981): the plane through the sample that fits its neighbors j with weights l_j / r_j^2.
bool GradientFitter::fitBySibson(Index site) {
  neighborhood_->amongNeighbors(site, coordinates_);
  if (coordinates_.terms.empty()) {
    return false;
  }
  Eigen::Matrix3d normalMatrix = Eigen::Matrix3d::Zero();
  normalMatrix.diagonal().tail(3 - dimension_).setOnes();
  offsets_.clear();
  for (const Term& term : coordinates_.terms) {
    const Vector offset = offsetTo(site, term.site), projected = axes_ * offset;
    offsets_.emplace_back(term.weight / offset.squaredNorm() * projected);
    normalMatrix += offsets_.back() * projected.transpose();
  }
  const Eigen::LLT<Eigen::Matrix3d> factors(normalMatrix);
  if (factors.info() != Eigen::Success) {
    return false;
  }
  for (std::size_t column = 0; column < table_.width(); ++column) {
    Vector moment = Vector::Zero();
    for (std::size_t i = 0; i < offsets_.size(); ++i) {
      moment += (valuesAt(coordinates_.terms[i].site)[column] - valuesAt(site)[column]) * offsets_[i];
    }
    derivatives_[column].gradient = factors.solve(moment);
  }
  return true;
}

/// Leaves the site's own neighbors in the stencil, which reach across gaps, and the nearest of the others.
void GradientFitter::chooseNearest(Index site) {
  const std::size_t wanted = SplineFit::comfortableCount(dimension_);
  while (2 * stencil_.size() < 3 * wanted && rings_ < kMostRings && addRing()) {
  }
  const auto distance = [&](Index other) { return offsetTo(site, other).squaredNorm(); };
  if (const std::size_t kept = std::max(wanted, firstRing_ + wanted / 2); kept < stencil_.size()) {
    const auto last = stencil_.begin() + kept;
    std::nth_element(stencil_.begin() + 1 + firstRing_, last, stencil_.end(),
                     [&](Index a, Index b) { return distance(a) < distance(b); });
    const double limit = distance(*last) * (1 + 1e-4);  // a lattice's ties all stay, whatever their rounding
    stencil_.erase(std::remove_if(last, stencil_.end(), [&](Index other) { return distance(other) > limit; }),
                   stencil_.end());
  }
  offsets_.clear();
  std::transform(stencil_.begin() + 1, stencil_.end(), std::back_inserter(offsets_),
                 [&](Index other) { return Vector(axes_ * offsetTo(site, other)); });
}

/// A spline passes through noise, and may swing far between close samples. It replaces the cubic's
/// derivatives only if the two agree at the neighbors, to a share of the values' range there.
void GradientFitter::fitSplines(Index site) {
  constexpr double kAgreement = 0.4;
  fitPolynomials(site, 3);
  const std::size_t most = 4 * SplineFit::comfortableCount(dimension_);
  if (offsets_.empty() || polynomial_.degree() < 2 || firstRing_ >= most / 2) {
    return;
  }
  chooseNearest(site);
  if (offsets_.size() > most) {
    return;
  }
  spline_.prepare(dimension_, polynomial_.degree(), offsets_);
  changes_.resize(offsets_.size());
  for (std::size_t column = 0; column < table_.width(); ++column) {
    for (std::size_t i = 0; i < changes_.size(); ++i) {
      changes_[i] = valuesAt(stencil_[i + 1])[column] - valuesAt(site)[column];
    }
    const Derivatives found = spline_.solve(changes_), &cubic = derivatives_[column];
    const auto [low, high] = std::minmax_element(changes_.begin(), changes_.begin() + firstRing_);
    const auto agrees = [&, range = std::max(0.0, *high) - std::min(0.0, *low)](const Vector& offset) {
      return std::abs((found.gradient - cubic.gradient).dot(offset)) +
                 std::abs(offset.dot((found.hessian - cubic.hessian) * offset)) / 4 <=
             kAgreement * range;
    };
    if (std::all_of(offsets_.begin(), offsets_.begin() + firstRing_, agrees)) {
      derivatives_[column] = found;
    }
  }
}

const std::vector<Derivatives>& GradientFitter::fit(Index site, bool withHessians) {
  chooseAxes(site);
  if (kind_ == GradientFit::Spline) {
    fitSplines(site);
  } else if (kind_ != GradientFit::Sibson) {
    fitPolynomials(site, kind_ == GradientFit::Cubic ? 3 : 2);
  } else if (withHessians) {
    fitPolynomials(site, 2);
    fitBySibson(site);
  } else if (!fitBySibson(site)) {
    fitPolynomials(site, 2);
  }
  for (Derivatives& each : derivatives_) {
    each.gradient = axes_.transpose() * each.gradient;
    if (withHessians) {
      each.hessian = axes_.transpose() * each.hessian * axes_;
    }
  }
  return derivatives_;
}

void GradientFitter::derivativesAt(Index site, bool withHessians, double* numbers) {
  bool fitted = false;
  for (std::size_t column = 0; column < table_.width(); ++column) {
    const Vector given = table_.givenGradients.empty()
                             ? Vector::Constant(kNaN)
                             : table_.givenGradients[site * table_.width() + column];
    Derivatives found;
    if (!table_.columns[column].categorical) {
      if (withHessians || !given.allFinite()) {
        found = (fitted ? derivatives_ : fit(site, withHessians))[column];
        fitted = true;
      }
      found.gradient = given.allFinite() ? given : found.gradient;
    }
    numbers = pack(found, geometry_.dimension(), withHessians, numbers);
  }
}

}  // namespace natural_neighbor
