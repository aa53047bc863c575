// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <memory>

#include "domains/WeightLog.h"
#include "evaluation/Setup.h"
#include "interpolants/Interpolants.h"

namespace natural_neighbor {

/// One thread's means to take batches through one group: coordinates first, then values.
class GroupEvaluator {
public:
  explicit GroupEvaluator(const Setup& setup);

  /// Starts a task, which may have a log to play or to record on.
  void restart(std::optional<WeightLog> log = std::nullopt);
  std::optional<WeightLog>& log() { return log_; }

  /// Both return the valid lanes. `values` has an entry for each of the group's columns.
  LaneMask coordinates(const Batch& batch, BatchCoordinates& coordinates);
  LaneMask values(const Batch& batch, LaneMask lanes, LaneValues* values);

  /// The lanes whose derivatives came with the last values.
  LaneMask sloped() const { return sloped_; }
  /// Those whose last values are those of a point of the hull, and not their own.
  LaneMask projected() const { return projected_; }
  Vector normalAt(const Batch& batch, int lane) {
    return solver().normalAt(batch.at(lane), batch.normal[lane]);
  }

  /// The neighbors that gave the last values, if the setup lists them.
  const std::vector<NeighborOfLanes>& met() const { return *met_; }

  Statistics statistics() const { return solver_ ? solver_->statistics : Statistics(); }

private:
  LaneMask admit(const Batch& batch, LaneMask lanes) {
    return setup_.region ? setup_.region->admit(batch, lanes, setup_.limits, hint_) : lanes;
  }
  /// It is made late, as the member of a shared mesh may never need one.
  Solver& solver() { return *(solver_ ? solver_ : solver_ = setup_.newSolver()); }
  bool solve(const Batch& batch, int lane, Coordinates& coordinates);

  Setup setup_;
  std::unique_ptr<Solver> solver_;
  std::optional<WeightLog> log_;
  std::unique_ptr<std::vector<NeighborOfLanes>> met_;  // the setup's data points to it
  Coordinates own_;
  Interpolant interpolant_;
  std::unique_ptr<PacketEvaluator> packets_;
  Index hint_ = kNone;
  LaneMask projected_ = 0;
  LaneMask sloped_ = 0;
};

}  // namespace natural_neighbor
