// SPDX-License-Identifier: GPL-3.0-or-later
// Choices that are made from the values, by predicting blocks of samples from the others.
#pragma once

#include <string>
#include <vector>

#include "NaturalNeighbor/Data.h"
#include "NaturalNeighbor/ErrorGrowth.h"
#include "NaturalNeighbor/Options.h"

namespace natural_neighbor {

struct FieldChoice {
  Method method = Method::Sibson;
  GradientFit gradientFit = GradientFit::Quadratic;
  bool smoothRim = false;
  Point axisScale{1, 1, 1}, axisRotation{0, 0, 0};
  /// For each component, what the estimated variance has of the neighbors' disagreement and of their
  /// distance.
  std::vector<double> errorFactors{};
  double smoothingLength = 0;   ///< 0 if the field is not smoothed
  double blunderLength = 0;     ///< unless this is 0 too, its blunders are then still found at that length
  std::vector<double> noise{};  ///< if it is smoothed: the standard error of a sample, for each component
  std::vector<ErrorGrowth> errorGrowth{};  ///< for each component, or none
};

struct Tuning {
  std::vector<FieldChoice> fields;
  bool methods = false, anisotropy = false, errors = false;  ///< what was chosen or estimated
  std::vector<std::string> listed;  ///< for each field, its choices as property settings
  bool overRanks = false;           ///< every field has many values, though a rank may get few of them
};

inline bool needsTuning(const SampleOptions& options, const QueryOptions& queries, bool withErrors) {
  return options.automaticAnisotropy || queries.method == Method::Automatic || withErrors ||
         options.smoothing != Smoothing::None;
}

/// `options`, made ready for Method::Automatic, `automaticAnisotropy`, `smoothing` and `Output::errors`, as
/// far as those are asked for. The placement gets the first field's scale. Options that are tuned already
/// stay as they are.
SampleOptions tuned(const Samples& samples, SampleOptions options, const QueryOptions& queries,
                    bool withErrors = false, const Control& control = {});

}  // namespace natural_neighbor
