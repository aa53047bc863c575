// SPDX-License-Identifier: GPL-3.0-or-later
#include "cache/WeightLogs.h"

namespace natural_neighbor {

WeightLogs::WeightLogs(WeightCache& cache, const QuerySource& source, const QueryRules& rules,
                       double maximumDistance, bool painted)
    : weightCache_(&cache) {
  Bytes key =
      toBytes(std::vector<double>{static_cast<double>(rules.kind), static_cast<double>(rules.extrapolation),
                                  rules.queryWeight.value_or(kInfinity), rules.rounding[0], rules.rounding[1],
                                  rules.rounding[2], maximumDistance, painted ? 1.0 : 0.0});
  source.identify(key);
  bool records = false;
  played_ = weightCache_->find(key, records);
  if (!played_) {
    made_ = std::make_shared<CachedWeights>();
    made_->key = std::move(key);
    made_->logs.resize(records ? source.batchCount() / source.batchesInTask() + 1 : 0);
  }
}

std::optional<WeightLog> WeightLogs::start(std::size_t task) const {
  if (played_ && !played_->logs[task].empty()) {
    return WeightLog(&played_->logs[task]);
  }
  return made_ && !made_->logs.empty() && weightCache_->hasRoom() ? std::optional(WeightLog(nullptr))
                                                                  : std::nullopt;
}

void WeightLogs::end(std::size_t task, std::optional<WeightLog>& log) {
  if (log && !log->plays()) {
    made_->logs[task] = log->recorded();  // a copy has no room to spare
    weightCache_->charge(made_->logs[task].size());
  }
}

void WeightLogs::keep() {
  if (weightCache_) {
    weightCache_->keep(played_ ? played_ : made_);
  }
}

}  // namespace natural_neighbor
