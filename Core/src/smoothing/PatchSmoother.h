// SPDX-License-Identifier: GPL-3.0-or-later
// In a patch, a polynomial is fitted, and each of its degrees is kept as far as it stands out from the noise
// that is left over. So calm places are smoothed more than a cliff is.
#pragma once

#include "smoothing/Observations.h"
#include "smoothing/Patches.h"
#include "smoothing/WeightedFit.h"

namespace natural_neighbor {

struct SmoothingTask {
  double radius;
  bool robust = false;
  bool withDetails = false;
  /// Null, or by site: it has no part in any other's value.
  const std::vector<bool>* leftOut = nullptr;
};

/// What else is known of a smoothed value.
struct SmoothingDetails {
  double leverage = 0;  ///< how far it follows the site's own
  double trust = 0;     ///< near 0 for a blunder, and else near 1
  /// Their ratio is the variance of a single sample nearby, unless that is stated.
  double squares = 0, freedom = 0;
};

/// What patches say of their sites.
struct PatchResults {
  struct Result {
    std::size_t entry;  ///< as in `Observations`
    double weight, value;
  };
  std::vector<Result> results;
  std::vector<SmoothingDetails> details;  ///< one for each, or none
};

/// One thread's means to smooth patches.
class PatchSmoother {
public:
  /// On a `curved` domain the polynomials are those of space, which need no tangent plane.
  PatchSmoother(const Observations& given, const SmoothingTask& task, int dimension, bool curved);

  void smooth(const PatchSites& patch, double strength, PatchResults& found);

private:
  static constexpr double kRounding = 1e-9;  // of the values: no smaller miss is a blunder

  /// False if no site has weight.
  bool fit(int degree);
  void findPrecisions(const PatchSites& patch);
  void findLeverages();
  void doubtExtremes();
  void judgeBlunders();
  void turnMissesIntoTrusts();
  void findExcess();
  /// Returns how many terms are left.
  double shrink();
  void report(const PatchSites& patch, std::size_t column, double strength, PatchResults& found);

  const Observations& given_;
  SmoothingTask task_;
  std::unique_ptr<WeightedFit> fit_;
  WeightedFit::ByDegree sizes_{}, kept_{}, rates_{};
  WeightedFit::Leverages leverages_;
  // By member. The offsets are from the mean, as are the fitted values.
  std::vector<double> values_, variances_, tapers_, precisions_, trusts_, weights_, offsets_, fitted_,
      misses_, spreads_;
  std::vector<double> freedoms_;  // the share of a member's variance that is left in its residual
  std::vector<double> leastMisses_, leastLimits_;  // of all rounds so far
  std::vector<double> coefficients_;
  double mean_ = 0, squares_ = 0;
  double usual_ = 1;   // the variance that has a precision of 1
  double excess_ = 0;  // of the scatter over the stated variances: it is real, but too fine for the patch
};

}  // namespace natural_neighbor
