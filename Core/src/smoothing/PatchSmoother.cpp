// SPDX-License-Identifier: GPL-3.0-or-later
#include "smoothing/PatchSmoother.h"

#include <algorithm>
#include <cmath>

namespace natural_neighbor {
namespace {

/// Only the ridge keeps a greater leverage than this finite: the other members leave the fit open there.
constexpr double kOpen = 1e6;

Eigen::Map<Eigen::ArrayXd> asArray(std::vector<double>& numbers) {
  return {numbers.data(), static_cast<Eigen::Index>(numbers.size())};
}

}  // namespace

PatchSmoother::PatchSmoother(const Observations& given, const SmoothingTask& task, int dimension, bool curved)
    : given_(given), task_(task), fit_(WeightedFit::make(dimension)) {
  for (std::size_t term = 0; term < fit_->terms(); ++term) {
    const int degree = fit_->degreeOf(term);
    sizes_[degree] = curved ? 2 * degree + 1 : sizes_[degree] + 1;  // as many as differ on a sphere
  }
}

void PatchSmoother::smooth(const PatchSites& patch, double strength, PatchResults& found) {
  // The degrees of the fits by which the samples are weighed anew. Their number is fixed, or results would
  // jump. A blunder draws a high degree to itself, so the gross ones are first told by low degrees.
  constexpr int kFull = WeightedFit::kMostDegree;
  static const std::vector<int> kOfRobust{1, 2, 2, 3, kFull}, kOfStated{kFull, kFull}, kOfPlain;
  const std::vector<int>& rounds = task_.robust ? kOfRobust : given_.stated ? kOfStated : kOfPlain;
  const std::size_t count = patch.sites.size();
  fit_->place(patch.offsets);
  tapers_ = patch.tapers;
  for (std::size_t i = 0; i < count && task_.leftOut; ++i) {
    tapers_[i] = (*task_.leftOut)[patch.sites[i]] ? 0 : tapers_[i];
  }
  for (std::vector<double>* list :
       {&values_, &variances_, &weights_, &offsets_, &misses_, &spreads_, &freedoms_}) {
    list->resize(count);
  }
  for (std::size_t column = 0; column < given_.width; ++column) {
    for (std::size_t i = 0; i < count; ++i) {
      values_[i] = given_.values[patch.sites[i] * given_.width + column];
      variances_[i] = given_.varianceAt(patch.sites[i] * given_.width + column);
    }
    trusts_.assign(count, 1);
    if (task_.robust) {
      doubtExtremes();
    }
    excess_ = 0;
    findPrecisions(patch);
    for (const int degree : rounds) {
      if (!fit(degree)) {
        break;
      }
      fit_->evaluate(coefficients_, fitted_);
      findLeverages();
      if (task_.robust) {
        judgeBlunders();
      }
      if (given_.stated) {
        findExcess();
        findPrecisions(patch);
      }
    }
    if (fit(kFull)) {
      report(patch, column, strength, found);
    }
  }
}

void PatchSmoother::findPrecisions(const PatchSites& patch) {
  constexpr double kMostPrecision = 1000;  // it draws the fit to an exact site, and leaves the others digits
  precisions_.assign(patch.sites.size(), 1);
  double logarithms = 0, total = 0;
  for (std::size_t i = 0; i < precisions_.size() && !given_.variances.empty(); ++i) {
    if (variances_[i] > 0) {  // an exact site would count with an excess that may be mere rounding
      logarithms += patch.tapers[i] * std::log(variances_[i] + excess_);
      total += patch.tapers[i];
    }
  }
  usual_ = total > 0 ? std::exp(logarithms / total) : 1;
  for (std::size_t i = 0; i < precisions_.size() && total > 0; ++i) {
    precisions_[i] = 1 / ((variances_[i] + excess_) / usual_ + 1 / kMostPrecision);
  }
}

bool PatchSmoother::fit(int degree) {
  fit_->limitDegree(degree);
  auto weights = asArray(weights_), offsets = asArray(offsets_);
  const auto product = asArray(tapers_) * asArray(precisions_) * asArray(trusts_);
  const double total = product.sum();  // Eigen would sum an array itself in an order that its address decides
  weights = product;
  if (!(total > 1e-200)) {
    return false;
  }
  mean_ = (weights * asArray(values_)).sum() / total;
  offsets = asArray(values_) - mean_;
  double squares = (weights * offsets.square()).sum();
  fit_->weigh(weights_);
  fit_->project(offsets_, coefficients_);
  for (const double coefficient : coefficients_) {
    squares -= coefficient * coefficient;
  }
  squares_ = std::max(squares, 0.0);
  return true;
}

void PatchSmoother::findLeverages() {
  fit_->findLeverages(coefficients_, kept_, rates_, leverages_);
  asArray(freedoms_) = (1 - asArray(weights_) * asArray(leverages_.plain)).max(1e-9);
}

/// In a corner, one member may outweigh the rest, and no fit would tell that it is far from all of them.
void PatchSmoother::doubtExtremes() {
  constexpr double kHalved = 10;  // times what three in four stay within. A steep flank seldom has more
  const auto ranked = [&](double share) {
    const auto at =
        misses_.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(misses_.size()));
    std::nth_element(misses_.begin(), at, misses_.end());
    return *at;
  };
  leastMisses_.assign(values_.size(), kInfinity);
  leastLimits_ = leastMisses_;
  misses_.clear();
  for (std::size_t i = 0; i < values_.size(); ++i) {
    misses_.insert(misses_.end(), tapers_[i] > 0 ? 1 : 0, values_[i]);
  }
  if (misses_.size() > 4) {
    const double median = ranked(0.5);
    asArray(misses_) = (asArray(misses_) - median).abs();
    const double limit = kHalved * std::max({ranked(0.75), kRounding * std::abs(median), 1e-100});
    asArray(trusts_) = (asArray(values_) - median) * (1 / limit);
    turnMissesIntoTrusts();
  }
  misses_.resize(values_.size());
}

/// `trusts_` has the misses over their limits.
void PatchSmoother::turnMissesIntoTrusts() {
  asArray(trusts_) = (1 + asArray(trusts_).square().cube()).inverse();
  for (std::size_t i = 0; i < trusts_.size() && !given_.variances.empty(); ++i) {
    trusts_[i] = variances_[i] == 0 ? 1 : trusts_[i];
  }
}

/// Each member is judged by how far the others' fit misses it, against how far that may. The scale is the
/// square of the misses' mean root, which a few blunders hardly raise, and which unlike a median has no
/// steps.
void PatchSmoother::judgeBlunders() {
  constexpr double kMeanRoot = 0.8222;  // of a normal distribution
  constexpr double kHalved = 4;         // in standard errors. Normal noise then loses under 1% of its weight
  constexpr double kMeanTaper = 0.5;    // of the members that a fit depends on
  // Among few members a high degree can tell nothing. One that every fit has missed by this many of a lower
  // degree's limits stays a blunder. From 1 to 2, errors differ by 1%.
  constexpr double kOfEarlier = 1.5;
  auto misses = asArray(misses_), spreads = asArray(spreads_), trusts = asArray(trusts_);
  const auto freedoms = asArray(freedoms_), precisions = asArray(precisions_), fitted = asArray(fitted_);
  misses = (asArray(offsets_) - fitted).abs() / freedoms;
  const auto leverages = asArray(leverages_.plain);
  const auto ofFit = kMeanTaper * leverages * (1 + (leverages * (1 / kOpen)).square());
  spreads = ((freedoms + ofFit * precisions) / (freedoms * precisions)).sqrt();
  const double total = (asArray(tapers_) * freedoms * trusts).sum(),
               roots = (asArray(tapers_) * freedoms * trusts * (misses / spreads).sqrt()).sum(),
               size = std::max(std::abs(mean_), (trusts * fitted.abs()).maxCoeff());
  const double root = roots / total / kMeanRoot;
  const double scale =
      std::max({root * root, kRounding * size, given_.stated ? std::sqrt(usual_) : 0, 1e-100});
  const double sure = total * total / (total * total + 0.1);  // with no sample to spare, none can be judged
  auto limits = spreads, leastMisses = asArray(leastMisses_), leastLimits = asArray(leastLimits_);
  limits *= kHalved * scale / sure;
  leastMisses = leastMisses.min(misses);
  leastLimits = leastLimits.min(limits);
  trusts = (misses / limits).max(leastMisses / (kOfEarlier * leastLimits));
  turnMissesIntoTrusts();
}

void PatchSmoother::findExcess() {
  constexpr double kByChance = 1.5;  // standard errors of the scatter, which are no sign of anything real
  double squares = 0, expected = 0, total = 0, freedom = 0;
  for (std::size_t i = 0; i < values_.size(); ++i) {
    const double weight = tapers_[i] * precisions_[i] * trusts_[i], residual = offsets_[i] - fitted_[i];
    squares += weight * residual * residual;
    expected += weight * freedoms_[i] * variances_[i];
    total += weight * freedoms_[i];
    freedom += tapers_[i] * freedoms_[i];
  }
  excess_ = std::max(0.0, (squares - expected * (1 + kByChance * std::sqrt(2 / (freedom + 1)))) / total);
}

double PatchSmoother::shrink() {
  // The variance of a coefficient, over the noise's times the mean taper. It varies from 0.6 to 1 by degree.
  constexpr double kOfATerm = 0.75;
  // A degree that stands this many times above the noise is halved. From 2 to 4, errors differ by 3%.
  constexpr double kHalved = 3;
  // Of the values. On a plateau, all terms and the noise are rounding, which must not say what a patch
  // weighs.
  constexpr double kLeastNoise = 1e-13;
  double total = 0, squares = 0, terms = 0;
  for (std::size_t i = 0; i < tapers_.size(); ++i) {
    total += tapers_[i] * trusts_[i];
    squares += tapers_[i] * tapers_[i] * trusts_[i];
  }
  WeightedFit::ByDegree energies{};
  for (std::size_t term = 0; term < fit_->terms(); ++term) {
    energies[fit_->degreeOf(term)] += coefficients_[term] * coefficients_[term];
  }
  std::for_each(sizes_.begin(), sizes_.end(), [&](double size) { terms += size; });
  const double ofATerm = kOfATerm * squares / total,
               noise = ofATerm * squares_ / (std::max(total - terms * ofATerm, 0.0) + 1) +
                       kLeastNoise * kLeastNoise * mean_ * mean_;
  double left = 0;
  for (std::size_t degree = 0; degree < kept_.size(); ++degree) {
    const double limit = degree == 0 ? 0 : kHalved * sizes_[degree] * noise,
                 both = std::hypot(energies[degree], limit);
    const double share = both > 1e-200 ? energies[degree] / both : 0;
    kept_[degree] = degree == 0 ? 1 : share * share;
    rates_[degree] = both > 1e-200 ? 2 * share * (1 - kept_[degree]) / both : 0;
    left += sizes_[degree] * kept_[degree] * kept_[degree];
  }
  return left;
}

/// A patch that needs fewer terms has less noise left, and counts for more.
void PatchSmoother::report(const PatchSites& patch, std::size_t column, double strength,
                           PatchResults& found) {
  const double weight = strength / (1 + shrink());
  if (task_.withDetails || task_.leftOut) {
    findLeverages();
  }
  for (std::size_t term = 0; term < fit_->terms(); ++term) {
    coefficients_[term] *= kept_[fit_->degreeOf(term)];
  }
  fit_->evaluate(coefficients_, fitted_);
  double freedom = 0;
  for (std::size_t i = 0; i < values_.size() && task_.withDetails; ++i) {
    freedom += tapers_[i] * trusts_[i] * freedoms_[i];
  }
  for (std::size_t i = 0; i < values_.size(); ++i) {
    double own = variances_[i] == 0 ? 1 : excess_ > 0 ? trusts_[i] * excess_ / (excess_ + variances_[i]) : 0;
    if (task_.leftOut && tapers_[i] == 0) {  // it gets what it would if it alone came back
      const double pull = patch.tapers[i] * precisions_[i] * trusts_[i];
      own =
          1 - (1 - own) / (1 + pull * leverages_.shrunk[i] + std::pow(pull * leverages_.plain[i] / kOpen, 4));
    }
    found.results.push_back({patch.sites[i] * given_.width + column, weight * patch.tapers[i],
                             mean_ + fitted_[i] + own * (offsets_[i] - fitted_[i])});
    if (task_.withDetails) {
      found.details.push_back({own + (1 - own) * std::min(1.0, weights_[i] * leverages_.shrunk[i]),
                               trusts_[i], squares_ / usual_, freedom});
    }
  }
}

}  // namespace natural_neighbor
