// SPDX-License-Identifier: GPL-3.0-or-later
#include "evaluation/GroupEvaluator.h"

namespace natural_neighbor {

GroupEvaluator::GroupEvaluator(const Model& model, const Group& group, const QueryRules& rules,
                               const QueryOptions& options, const double* gradients)
    : geometry_(group.support ? group.support->geometry.get() : nullptr),
      solver_(geometry_ ? geometry_->newSolver(rules) : nullptr),
      data_{&group.table.columns, model.frame.dimension(),
            geometry_ ? geometry_->sites().positions.data() : nullptr, group.table.values.data(), gradients},
      interpolant_(options),
      maximumDistance_(options.maximumDistance * model.frame.unit()) {}

void GroupEvaluator::restart() {
  if (solver_) {
    solver_->restart();
  }
}

LaneMask GroupEvaluator::withinReach(const Batch& batch) {
  LaneMask lanes = batch.lanes;
  if (maximumDistance_ > 0) {
    forEachLane(batch.lanes, [&](int lane) {
      lastInReach_ = geometry_->anyWithin(batch.at(lane), maximumDistance_, lastInReach_);
      if (lastInReach_ == kNone) {
        lanes &= ~laneBit(lane);
      }
    });
  }
  return lanes;
}

LaneMask GroupEvaluator::coordinates(const Batch& batch, BatchCoordinates& coordinates) {
  if (!solver_) {
    return 0;
  }
  const LaneMask lanes = withinReach(batch);
  solver_->solve(batch, lanes, coordinates);
  LaneMask valid = 0;
  forEachLane(lanes, [&](int lane) { valid |= coordinates[lane].terms.empty() ? 0 : laneBit(lane); });
  return valid;
}

LaneMask GroupEvaluator::values(const Batch& batch, BatchCoordinates& scratch, LaneValues* values) {
  const LaneMask valid = coordinates(batch, scratch);
  forEachLane(valid,
              [&](int lane) { interpolant_.evaluate(data_, batch.at(lane), scratch[lane], lane, values); });
  return valid;
}

}  // namespace natural_neighbor
