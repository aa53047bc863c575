// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>

#include "cache/WeightCache.h"
#include "domains/Geometry.h"
#include "domains/WeightLog.h"
#include "queries/QuerySource.h"

namespace natural_neighbor {

/// Hands out the logs of one group's evaluation, task by task. By default there are none.
class WeightLogs {
public:
  WeightLogs() = default;
  /// A log holds the queries that were in doubt, and those are others if they may be `painted`.
  WeightLogs(WeightCache& cache, const QuerySource& source, const QueryRules& rules, double maximumDistance,
             bool painted);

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
