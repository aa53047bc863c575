// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <memory>

#include "evaluation/Model.h"
#include "interpolants/Interpolants.h"

namespace natural_neighbor {

/// One thread's means to take batches through one group: coordinates first, then values.
class GroupEvaluator {
public:
  /// `gradients` is the group's table of them, or null if they are not needed.
  GroupEvaluator(const Model& model, const Group& group, const QueryRules& rules, const QueryOptions& options,
                 bool withPackets, const double* gradients);

  void restart();

  /// Both return the valid lanes. `values` has an entry for each of the group's columns.
  LaneMask coordinates(const Batch& batch, BatchCoordinates& coordinates);
  LaneMask values(const Batch& batch, BatchCoordinates& scratch, LaneValues* values);

  Statistics statistics() const { return solver_ ? solver_->statistics : Statistics(); }

private:
  LaneMask withinReach(const Batch& batch);
  LaneMask solve(const Batch& batch, LaneMask lanes, BatchCoordinates& coordinates);

  const Geometry* geometry_;
  std::unique_ptr<Solver> solver_;
  SiteData data_;
  Interpolant interpolant_;
  std::unique_ptr<PacketEvaluator> packets_;
  bool extrapolates_;
  double maximumDistance_;
  Index lastInReach_ = kNone;
};

}  // namespace natural_neighbor
