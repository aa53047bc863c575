// SPDX-License-Identifier: GPL-3.0-or-later
#include "gradients/GradientFitter.h"

#include <algorithm>
#include <cmath>

#include "gradients/Cholesky.h"

namespace natural_neighbor {
namespace {

/// How many samples a spline should have.
std::size_t countForSpline(int dimension) {
  return dimension == 1 ? 6 : dimension == 2 ? 30 : 56;
}

/// A spline passes through noise, and may swing far between close samples. It replaces the cubic's
/// derivatives only if the two agree at the neighbors, to a share of the values' range there. Where the
/// cubic's already give those values, the spline could add only its own rounding, which a thin stencil
/// magnifies.
bool agree(const Derivatives& spline, const Derivatives& cubic, const Stencil& stencil, const double* changes,
           std::size_t step) {
  constexpr double kAgreement = 0.4, kExact = 1e-11;
  const Vector slope = spline.gradient - cubic.gradient;
  const Eigen::Matrix3d bend = spline.hessian - cubic.hessian;
  double lowest = 0, highest = 0, most = 0, missed = 0;
  for (std::size_t i = 0; i < stencil.firstRing; ++i) {
    const Vector& offset = stencil.offsets[i];
    lowest = std::min(lowest, changes[i * step]);
    highest = std::max(highest, changes[i * step]);
    most = std::max(std::abs(slope.dot(offset)) + std::abs(offset.dot(bend * offset)) / 4, most);
    missed += std::abs(changes[i * step] - offset.dot(cubic.gradient + cubic.hessian * offset / 2));
  }
  return most <= kAgreement * (highest - lowest) && missed > kExact * (highest - lowest);
}

}  // namespace

GradientFitter::GradientFitter(const Geometry& geometry, const SiteMap& map, const ValueTable& table,
                               GradientFit kind, std::unique_ptr<Neighborhood> neighborhood)
    : geometry_(geometry),
      map_(map),
      table_(table),
      kind_(kind),
      neighborhood_(std::move(neighborhood)),
      maker_(geometry, *neighborhood_),
      stencils_(1),
      fitted_(table.width()),
      derivatives_(table.width()) {}

void GradientFitter::replaceValues(Index site, const double* values) {
  replaced_ = site;
  replacement_ = values;
}

/// Calls `visit` with as many stencils of one kind, and about one size, as there are lanes.
template <class Visit>
void GradientFitter::inLanes(std::vector<Stencil*>& stencils, const Visit& visit) const {
  const auto kindOf = [](const Stencil* stencil) { return 4 * stencil->dimension + stencil->degree; };
  std::sort(stencils.begin(), stencils.end(), [&](const Stencil* a, const Stencil* b) {
    return std::pair(kindOf(a), a->size()) < std::pair(kindOf(b), b->size());
  });
  for (std::size_t first = 0, last = 0; first < stencils.size(); first = last) {
    while (last < std::min(stencils.size(), first + lanes_->width()) &&
           kindOf(stencils[last]) == kindOf(stencils[first])) {
      ++last;
    }
    visit(LaneStencils(&stencils[first], stencils.data() + last));
  }
}

/// As `LaneFits` takes them. The last stencil is the largest.
const double* GradientFitter::changesIn(LaneStencils stencils, std::size_t width, std::size_t column) {
  changes_.assign(stencils[stencils.size() - 1]->size() * width, 0);
  for (std::size_t lane = 0; lane < stencils.size(); ++lane) {
    const double central = valuesAt(stencils[lane]->centre)[column];
    double* change = &changes_[lane];
    for (const Index site : stencils[lane]->sites) {
      *change = valuesAt(site)[column] - central;
      change += width;
    }
  }
  return changes_.data();
}

/// Adds a ring or more, and tells whether that gave it enough sites to try.
bool GradientFitter::widen(Stencil& stencil) {
  const std::size_t enough = PolynomialFit::comfortableCount(stencil.dimension, degree());
  return maker_.grow(stencil, std::max(enough, stencil.size() + 1)) && stencil.size() >= enough;
}

/// Widens the stencil until the fit is steady.
void GradientFitter::fitPolynomial(Stencil& stencil) {
  Derivatives* found = derivativesOf(stencil);
  if (stencil.size() == 0) {
    std::fill_n(found, table_.width(), Derivatives());
    return;
  }
  do {
    polynomial_.prepare(stencil, degree());
  } while (!polynomial_.steady() && widen(stencil));
  if (maker_.keepToLine(stencil)) {
    polynomial_.prepare(stencil, degree());
  }
  stencil.degree = polynomial_.degree();
  Stencil* const sole = &stencil;
  for (std::size_t column = 0; column < table_.width(); ++column) {
    changesIn({&sole, &sole + 1}, 1, column);
    found[column] = polynomial_.solve(changes_);
  }
}

/// One step of the same for several stencils. Those that it widens go to `unsteady_`.
void GradientFitter::fitPolynomials(LaneStencils stencils) {
  const LaneMask steady = lanes_->preparePolynomials(stencils, degree());
  LaneMask gentle = steady;
  for (std::size_t column = 0; column < table_.width() && steady != 0; ++column) {
    gentle &= lanes_->solvePolynomials(changesIn(stencils, lanes_->width(), column), results_);
    for (std::size_t lane = 0; lane < stencils.size(); ++lane) {
      derivativesOf(*stencils[lane])[column] = results_[lane];
    }
  }
  for (std::size_t lane = 0; lane < stencils.size(); ++lane) {
    if ((gentle >> lane & 1U) != 0) {
      stencils[lane]->degree = degree();
    } else if ((steady >> lane & 1U) == 0 && widen(*stencils[lane])) {
      unsteady_.push_back(stencils[lane]);
    } else {
      fitPolynomial(*stencils[lane]);
    }
  }
}

/// Sibson (1981): the plane through the sample that fits its neighbors j with weights l_j / r_j^2.
bool GradientFitter::fitBySibson(const Stencil& stencil) {
  const Index site = stencil.centre;
  const std::vector<Vector>& positions = geometry_.sites().positions;
  neighborhood_->amongNeighbors(site, coordinates_);
  if (coordinates_.terms.empty()) {
    return false;
  }
  Eigen::Matrix3d normalMatrix = Eigen::Matrix3d::Zero();
  normalMatrix.diagonal().tail(3 - stencil.dimension).setOnes();
  levers_.clear();
  for (const Term& term : coordinates_.terms) {
    const Vector offset = positions[term.site] - positions[site], projected = stencil.axes * offset;
    levers_.emplace_back(term.weight / offset.squaredNorm() * projected);
    normalMatrix += levers_.back() * projected.transpose();
  }
  const Cholesky factors(normalMatrix);
  if (!factors.isPositive()) {
    return false;
  }
  for (std::size_t column = 0; column < table_.width(); ++column) {
    Vector moment = Vector::Zero();
    for (std::size_t i = 0; i < levers_.size(); ++i) {
      moment += (valuesAt(coordinates_.terms[i].site)[column] - valuesAt(site)[column]) * levers_[i];
    }
    derivativesOf(stencil)[column].gradient = factors.solve(moment);
  }
  return true;
}

/// For stencils that have their cubics.
void GradientFitter::fitSplines(Stencil* first, Stencil* last) {
  waiting_.clear();
  for (Stencil* stencil = first; stencil != last; ++stencil) {
    const std::size_t wanted = countForSpline(stencil->dimension), most = 4 * wanted;
    if (stencil->degree >= 2 && stencil->firstRing < most / 2) {
      maker_.chooseNearest(*stencil, 3 * wanted / 2 - 1, std::max(wanted, stencil->firstRing + wanted / 2));
      waiting_.insert(waiting_.end(), stencil->size() <= most ? 1 : 0, stencil);
    }
  }
  inLanes(waiting_, [&](LaneStencils stencils) {
    lanes_->prepareSplines(stencils);
    for (std::size_t column = 0; column < table_.width(); ++column) {
      const double* changes = changesIn(stencils, lanes_->width(), column);
      lanes_->solveSplines(changes, results_);
      for (std::size_t lane = 0; lane < stencils.size(); ++lane) {
        Derivatives& cubic = derivativesOf(*stencils[lane])[column];
        if (agree(results_[lane], cubic, *stencils[lane], changes + lane, lanes_->width())) {
          cubic = results_[lane];
        }
      }
    }
  });
}

void GradientFitter::expect(Span<Index> sites) {
  next_ = 1;
  end_ = 1 + (kind_ == GradientFit::Sibson ? 0 : sites.size());
  stencils_.resize(std::max(stencils_.size(), end_));
  fitted_.resize(stencils_.size() * table_.width());
  waiting_.clear();
  for (std::size_t i = 1; i < end_; ++i) {
    maker_.start(sites[i - 1], stencils_[i]);
    if (widen(stencils_[i])) {
      waiting_.push_back(&stencils_[i]);
    } else {
      fitPolynomial(stencils_[i]);
    }
  }
  for (; !waiting_.empty(); waiting_.swap(unsteady_)) {
    unsteady_.clear();
    inLanes(waiting_, [&](LaneStencils stencils) { fitPolynomials(stencils); });
  }
  if (kind_ == GradientFit::Spline) {
    fitSplines(stencils_.data() + 1, stencils_.data() + end_);
  }
}

Stencil& GradientFitter::fitAlone(Index site, bool withHessians) {
  Stencil& stencil = stencils_[0];
  const bool bySibson = kind_ == GradientFit::Sibson;
  maker_.start(site, stencil);
  if (!bySibson || withHessians || !fitBySibson(stencil)) {
    widen(stencil);
    fitPolynomial(stencil);
  }
  if (bySibson && withHessians) {
    fitBySibson(stencil);
  } else if (kind_ == GradientFit::Spline) {
    fitSplines(&stencil, &stencil + 1);
  }
  return stencil;
}

Derivatives GradientFitter::inDomain(const Stencil& stencil, std::size_t column, bool withHessian) {
  Derivatives found = derivativesOf(stencil)[column];
  if (stencil.turned) {
    found.gradient = stencil.axes.transpose() * found.gradient;
    if (withHessian) {
      found.hessian = stencil.axes.transpose() * found.hessian * stencil.axes;
    }
  }
  return found;
}

const std::vector<Derivatives>& GradientFitter::fit(Index site, bool withHessians) {
  const bool expected = next_ < end_ && stencils_[next_].centre == site;
  const Stencil& stencil = expected ? stencils_[next_++] : fitAlone(site, withHessians);
  bool onContour = false;
  for (std::size_t column = 0; column < table_.width(); ++column) {
    derivatives_[column] = inDomain(stencil, column, withHessians);
    onContour = onContour || table_.isOnContour(site, column);
  }
  if (onContour) {
    neighborhood_->passBreaklines(true);
    const Stencil& across = fitAlone(site, withHessians);
    neighborhood_->passBreaklines(false);
    for (std::size_t column = 0; column < table_.width(); ++column) {
      if (table_.isOnContour(site, column)) {
        derivatives_[column] = inDomain(across, column, withHessians);
      }
    }
  }
  return derivatives_;
}

Vector GradientFitter::givenAt(Index site, std::size_t column) const {
  return table_.givenGradients.empty() ? Vector::Constant(kNaN)
                                       : table_.givenGradients[site * table_.width() + column];
}

bool GradientFitter::needsFit(Index site, bool withHessians) const {
  for (std::size_t column = 0; column < table_.width(); ++column) {
    if (!table_.columns[column].categorical && (withHessians || !givenAt(site, column).allFinite())) {
      return true;
    }
  }
  return false;
}

void GradientFitter::derivativesAt(Index site, bool withHessians, double* numbers) {
  if (needsFit(site, withHessians)) {
    fit(site, withHessians);
  }
  for (std::size_t column = 0; column < table_.width(); ++column) {
    Derivatives found;
    if (!table_.columns[column].categorical) {
      const Vector given = givenAt(site, column);
      found = derivatives_[column];
      found.gradient = given.allFinite() ? given : found.gradient;
    }
    numbers = pack(found, geometry_.dimension(), withHessians, numbers);
  }
}

}  // namespace natural_neighbor
