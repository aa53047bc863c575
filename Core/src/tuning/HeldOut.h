// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>

#include "tuning/Subsample.h"

namespace natural_neighbor {

/// Folds of a subsample. Leaving out single samples would mislead on tracks, casts and contours, where a
/// sample's twin stays in. So whole blocks are, about as wide as the gaps that queries face.
class Folds {
public:
  explicit Folds(const Subsample& subsample);

  struct Fold {
    std::vector<Index> kept, heldOut;
  };

  /// How far a prediction is from an entry of `truth`; for angles, the shorter way round.
  double missOf(std::size_t entry, double prediction) const {
    const double miss = prediction - truth[entry];
    return std::abs(subsample.field.turn == 0 ? miss : std::remainder(miss, subsample.field.turn));
  }

  const Subsample& subsample;
  std::vector<Fold> folds;
  /// For each held-out sample, fold after fold: its values, and a number for its block.
  std::vector<double> truth;
  std::vector<std::uint64_t> blocks;
};

/// Each fold's model, for one choice of sample options. Results are laid out as `Folds::truth`, with NaN for
/// none.
class HeldOut {
public:
  HeldOut(const Folds& folds, const SampleOptions& options, const Runner& runner);

  bool offers(Method method) const;
  std::vector<double> predictions(const QueryOptions& options, const Runner& runner) const;
  /// With the same two error factors for each component.
  std::vector<double> errors(double ofSpread, double ofDistance, const QueryOptions& options,
                             const Runner& runner) const;

private:
  template <class Evaluate>
  std::vector<double> ofEachFold(const Runner& runner, const Evaluate& evaluate) const;

  const Folds& folds_;
  std::vector<std::optional<Model>> models_;  // none where too few samples are kept
};

/// How one set of predictions compares with another, over the samples that both have.
struct Comparison {
  Comparison(const Folds& folds, const std::vector<double>& base, const std::vector<double>& other);

  /// The other's error over the base's: the geometric mean of that ratio for the RMSE and for the MAE, which
  /// a few blocks sway less. It is 1 where both are only rounding.
  double ratio = 1;
  bool clearlyBetter = false;  ///< by more than the blocks' scatter explains
};

}  // namespace natural_neighbor
