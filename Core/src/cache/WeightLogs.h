// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>

#include "domains/WeightLog.h"
#include "model/Model.h"
#include "queries/QuerySource.h"

namespace natural_neighbor {

/// Hands out the logs of one group's evaluation, task by task. There are none outside a time series.
class WeightLogs {
public:
  WeightLogs() = default;
  WeightLogs(const Group& group, const QuerySource& source, const QueryRules& rules, const QueryOptions& options);

  std::optional<WeightLog> start(std::size_t task) const;
  void end(std::size_t task, std::optional<WeightLog>& log);
  /// After the last task.
  void keep();

private:
  WeightCache* weightCache_ = nullptr;
  std::shared_ptr<const CachedWeights> played_;
  std::shared_ptr<CachedWeights> made_;
};

}  // namespace natural_neighbor
