// SPDX-License-Identifier: GPL-3.0-or-later
#include "evaluation/GroupEvaluator.h"

namespace natural_neighbor {

GroupEvaluator::GroupEvaluator(const Model& model, const Group& group, const QueryRules& rules,
                               const QueryOptions& options, bool withPackets, const double* gradients)
    : geometry_(group.support ? group.support->geometry.get() : nullptr),
      solver_(geometry_ ? geometry_->newSolver(rules) : nullptr),
      data_{&group.table.columns, model.frame.dimension(),
            geometry_ ? geometry_->sites().positions.data() : nullptr, group.table.values.data(), gradients},
      interpolant_(options),
      packets_(geometry_ && withPackets ? geometry_->newPackets(rules, options.method, data_) : nullptr),
      extrapolates_(options.extrapolation != Extrapolation::None),
      maximumDistance_(model.frame.lengthOf(options.maximumDistance)) {}

void GroupEvaluator::restart() {
  if (solver_) {
    solver_->restart();
  }
  if (packets_) {
    packets_->restart();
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
  return solver_ ? solve(batch, withinReach(batch), coordinates) : 0;
}

LaneMask GroupEvaluator::solve(const Batch& batch, LaneMask lanes, BatchCoordinates& coordinates) {
  solver_->statistics.single += countLanes(lanes);
  LaneMask valid = 0;
  forEachLane(lanes, [&](int lane) {
    solver_->solve(batch.at(lane), batch.normal[lane], coordinates[lane]);
    valid |= coordinates[lane].terms.empty() ? 0 : laneBit(lane);
  });
  return valid;
}

LaneMask GroupEvaluator::values(const Batch& batch, BatchCoordinates& scratch, LaneValues* values) {
  if (!solver_) {
    return 0;
  }
  const LaneMask lanes = withinReach(batch);
  const PacketResult packet = packets_ ? packets_->evaluate(batch, lanes, values) : PacketResult();
  const LaneMask valid = solve(batch, lanes & ~packet.done & ~(extrapolates_ ? 0 : packet.outside), scratch);
  forEachLane(valid,
              [&](int lane) { interpolant_.evaluate(data_, batch.at(lane), scratch[lane], lane, values); });
  return valid | packet.done;
}

}  // namespace natural_neighbor
