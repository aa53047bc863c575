// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "evaluation/GroupEvaluator.h"

namespace natural_neighbor {

/// The derivatives that packets do not give: at poles of their formula, on and past the hull, for sparse
/// queries and on curved domains. They are central differences of the same interpolant, over 1e-5 of the
/// samples' spacing.
class Differences {
public:
  explicit Differences(const Setup& setup);

  void restart() { evaluator_.restart(); }

  /// Writes the lanes of `slopes`, which has an entry for each axis of each column.
  void find(const Batch& batch, LaneMask lanes, LaneValues* slopes);

private:
  LaneMask addAlong(int direction, LaneMask lanes, LaneValues* slopes);
  Vector directionAt(int direction, int lane) const;

  const Setup& setup_;
  std::size_t width_;
  GroupEvaluator evaluator_;
  Vector middle_ = Vector::Zero();  // of the samples
  Batch around_, shifted_;          // the normals are those of the domain, or zero
  std::array<double, kBatchSize> step_{};
  std::array<std::vector<LaneValues>, 2> values_;
};

}  // namespace natural_neighbor
