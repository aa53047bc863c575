// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cmath>
#include <vector>

#include "NaturalNeighbor/Interpolator.h"

namespace natural_neighbor {

/// A sample's value less its prediction; for angles, the shorter way round.
inline double residualOf(const Field& field, double value, double prediction) {
  return field.turn == 0 ? value - prediction : std::remainder(value - prediction, field.turn);
}

/// What one method makes of one field.
struct Score {
  Method method = Method::Sibson;
  std::vector<double> predictions;  ///< n x components; NaN where there is none
  /// The errors are over the `count` samples that every method predicts, and all their components.
  std::size_t count = 0;
  double rootMeanSquare = 0, meanAbsolute = 0, bias = 0, maximum = 0;
};

struct CrossValidation {
  std::vector<std::vector<Score>> scores;  ///< for each field, for each method that the domain has
  Report report;
};

/// Predicts each sample from the others: what an `Interpolator` without that sample would give at its
/// place, with every method and the rest of `queryOptions`. `normals` are those of `Queries`.
CrossValidation crossValidate(const Samples& samples, const SampleOptions& sampleOptions = {},
                              const QueryOptions& queryOptions = {}, const Control& control = {},
                              const ArrayView& normals = {});

/// The same, shared among the ranks of a team that all have all samples. Each gets the whole result.
CrossValidation crossValidate(const Samples& samples, const SampleOptions& sampleOptions,
                              const QueryOptions& queryOptions, const Control& control,
                              const ArrayView& normals, Team* team);

}  // namespace natural_neighbor
