// SPDX-License-Identifier: GPL-3.0-or-later
// The stage that takes the noise out of the values at the sites. Any method then passes through those.
#pragma once

#include "smoothing/PatchSmoother.h"

namespace natural_neighbor {

/// Laid out as `Observations`, and in their unit.
struct SmoothedValues {
  std::vector<double> values;
  std::vector<SmoothingDetails> details;
};

/// At each site, the weighted mean of what the patches around it say.
SmoothedValues smoothValues(const SitesInSpace& sites, const Observations& given, const SmoothingTask& task,
                            const Runner& runner);

/// How one field is smoothed.
struct SmoothingRule {
  double length = 0;  ///< 0 for not at all
  bool robust = false;
  bool blundersAlone = false;  ///< all other values stay
  /// Empty, or a single sample's standard error for each component. The table then gets its variances.
  std::vector<double> noise{};
};

inline bool anySmooths(const std::vector<SmoothingRule>& rules) {
  return std::any_of(rules.begin(), rules.end(), [](const SmoothingRule& rule) { return rule.length > 0; });
}

/// `rules` has one for each of the given fields. The components keep the range of the samples.
void smoothTable(const SitesInSpace& sites, const GivenValues& given, const std::vector<SmoothingRule>& rules,
                 const Runner& runner, ValueTable& table, const std::vector<bool>* leftOut = nullptr);

}  // namespace natural_neighbor
