// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>

#include "interpolants/Interpolants.h"
#include "tuning/Subsample.h"

namespace natural_neighbor {

/// Folds of a subsample. Leaving out single samples would mislead on tracks, casts and contours, where a
/// sample's twin stays in. So whole blocks are, about as wide as the gaps that queries face.
class Folds {
public:
  /// With `singly`, single samples are held out after all. They tell noise from fine detail.
  explicit Folds(const Subsample& subsample, bool singly = false);
  /// Holes of about that width, among the samples from all over.
  static Folds ofWidth(const Subsample& subsample, double side);
  /// The outer samples in each of some directions.
  static Folds ofCaps(const Subsample& subsample);

  /// The side of the widest holes that the samples have room for.
  double widestSide() const;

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
  double side = 0;            ///< of the blocks
  bool valuesRepeat = false;  ///< from sample to sample, as on contours, or where they are coarsely rounded

private:
  Folds(const Subsample& subsample, double side) : subsample(subsample), side(side) {}
  /// Adds the first `tried` of the folds that some rows are dealt to. `judged` is empty if all are.
  void deal(const std::vector<Index>& rows, const std::vector<bool>& judged,
            const std::vector<std::uint64_t>& blockOf, const std::vector<std::size_t>& foldAt,
            std::size_t tried);
};

/// Each fold's model, for one choice of sample options. Results are laid out as `Folds::truth`, with NaN for
/// none.
class HeldOut {
public:
  HeldOut(const Folds& folds, const SampleOptions& options, const Runner& runner,
          const SmoothingRule& smoothing = {});

  bool offers(Method method) const;
  std::vector<double> predictions(const QueryOptions& options, const Runner& runner) const;
  /// With a rule for each component.
  std::vector<double> errors(const std::vector<ErrorRule>& rules, const QueryOptions& options,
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
