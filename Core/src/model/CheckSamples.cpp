// SPDX-License-Identifier: GPL-3.0-or-later
#include "model/CheckSamples.h"

#include <cmath>

#include "NaturalNeighbor/Error.h"
#include "options/OptionTable.h"
#include "support/Types.h"

namespace natural_neighbor {
namespace {

void checkUncertainty(const Field& field) {
  const ArrayView &errors = field.uncertainty, &values = field.values;
  if (errors.size() != values.size() ||
      (errors.components() != 1 && errors.components() != values.components())) {
    throw Error(ErrorCode::InvalidArgument,
                "UncertaintyArray has " + std::to_string(errors.size()) + " x " +
                    std::to_string(errors.components()) + " numbers, and '" + field.name + "' " +
                    std::to_string(values.size()) + " x " + std::to_string(values.components()) +
                    ". Give one for each sample or for each component, or leave that array out.");
  }
  for (std::size_t at = 0; at < values.size(); ++at) {
    bool hasValue = true, isGood = true;
    for (int component = 0; component < values.components(); ++component) {
      const double error = errors(at, std::min(component, errors.components() - 1));
      hasValue = hasValue && std::isfinite(values(at, component));
      isGood = isGood && error >= 0 && error < kInfinity;
    }
    if (hasValue && !isGood) {
      throw Error(ErrorCode::InvalidArgument, "UncertaintyArray is negative, NaN or infinite at sample " +
                                                  std::to_string(at) + ", which has a value in '" +
                                                  field.name +
                                                  "'. Give its standard error, or 0 if it is exact.");
    }
  }
}

}  // namespace

void checkSamples(const Samples& samples, const SampleOptions& options) {
  const std::size_t count = samples.points.size();
  if (count >= kNone / 2) {
    throw Error(ErrorCode::TooLarge, "There are more than 2 billion samples. Use fewer.");
  }
  checkChoice("Duplicates", static_cast<int>(options.duplicates));
  if (!samples.weights.empty() && (samples.weights.size() != count || samples.weights.components() != 1)) {
    throw Error(ErrorCode::InvalidArgument,
                "The weights need one number for each sample. Choose a scalar array.");
  }
  if (!(options.mergeTolerance >= 0 && options.mergeTolerance < kInfinity)) {
    throw Error(ErrorCode::InvalidArgument,
                "MergeTolerance must be positive, or 0 to merge only what rounding has parted.");
  }
  checkChoice("Smoothing", static_cast<int>(options.smoothing));
  const bool smooths = options.smoothing != Smoothing::None;
  if (smooths && !(options.smoothingLength >= 0 && options.smoothingLength < kInfinity)) {
    throw Error(ErrorCode::InvalidArgument, "SmoothingLength must be positive, or 0 to have it chosen.");
  }
  for (const Field& field : samples.fields) {
    if (field.values.size() != count || field.values.components() < 1) {
      throw Error(ErrorCode::InvalidArgument,
                  "'" + field.name + "' has " + std::to_string(field.values.size()) + " values for " +
                      std::to_string(count) + " samples. Give one for each, or leave the array out.");
    }
    if (!field.gradients.empty() &&
        (field.gradients.size() != count || field.gradients.components() != 3 * field.values.components())) {
      throw Error(ErrorCode::InvalidArgument,
                  "The gradients of '" + field.name + "' need " +
                      std::to_string(3 * field.values.components()) +
                      " components a sample. Mend them, or turn UseInputGradients off.");
    }
    if (field.turn != 0 && (!(field.turn > 0 && field.turn < kInfinity) || field.categorical)) {
      throw Error(ErrorCode::InvalidArgument,
                  "The angles in '" + field.name + "' need a positive turn, and cannot be classes.");
    }
    if (field.categorical && field.values.components() != 1) {
      throw Error(ErrorCode::InvalidArgument, "The classes in '" + field.name + "' need one component.");
    }
    if (smooths && !field.categorical && !field.uncertainty.empty()) {
      checkUncertainty(field);
    }
  }
}

}  // namespace natural_neighbor
