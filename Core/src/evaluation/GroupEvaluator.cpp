// SPDX-License-Identifier: GPL-3.0-or-later
#include "evaluation/GroupEvaluator.h"

namespace natural_neighbor {

GroupEvaluator::GroupEvaluator(const Setup& setup) : setup_(setup), interpolant_(setup.options) {
  if (setup.listsNeighbors) {
    met_ = std::make_unique<std::vector<NeighborOfLanes>>();
    setup_.data.met = met_.get();
  }
  if (setup.withPackets && setup.geometry) {
    packets_ = setup.rim ? setup.rim->newPackets(setup.rules, setup.options.method, setup_.data)
                         : setup.geometry->newPackets(setup.rules, setup.options.method, setup_.data);
  }
}

void GroupEvaluator::restart(std::optional<WeightLog> log) {
  log_ = std::move(log);
  if (solver_) {
    solver_->restart();
  }
  if (packets_) {
    packets_->restart();
  }
}

LaneMask GroupEvaluator::coordinates(const Batch& batch, BatchCoordinates& coordinates) {
  LaneMask valid = 0;
  forEachLane(setup_.geometry ? admit(batch, batch.lanes) : 0,
              [&](int lane) { valid |= solve(batch, lane, coordinates[lane]) ? laneBit(lane) : 0; });
  return valid;
}

bool GroupEvaluator::solve(const Batch& batch, int lane, Coordinates& coordinates) {
  if (!log_ || !log_->plays()) {
    ++solver().statistics.single;
    solver_->solve(batch.at(lane), batch.normal[lane], coordinates);
  }
  if (log_) {
    log_->pass(coordinates);
  }
  return !coordinates.terms.empty();
}

LaneMask GroupEvaluator::values(const Batch& batch, LaneMask lanes, LaneValues* values) {
  if (met_) {
    met_->clear();
  }
  projected_ = 0;
  lanes = setup_.geometry ? admit(batch, lanes) : 0;
  if (lanes == 0) {
    return 0;
  }
  const PacketResult packet =
      packets_ ? packets_->evaluate(batch, lanes, values, log_ ? &*log_ : nullptr) : PacketResult();
  LaneMask valid = packet.done;
  sloped_ = packet.sloped;
  const bool extrapolates = setup_.rules.extrapolation != Extrapolation::None;
  // One set of coordinates serves each lane in turn, and so stays in the cache however many neighbors it has.
  forEachLane(lanes & ~packet.done & ~(extrapolates ? 0 : packet.outside), [&](int lane) {
    if (solve(batch, lane, own_)) {
      interpolant_.evaluate(setup_.data, batch.at(lane), own_, lane, values);
      valid |= laneBit(lane);
      projected_ |= own_.beyond.isZero(0) ? 0 : laneBit(lane);
    }
  });
  return valid;
}

}  // namespace natural_neighbor
