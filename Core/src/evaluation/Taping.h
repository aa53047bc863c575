// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>

#include "domains/Tape.h"
#include "evaluation/Model.h"
#include "evaluation/QuerySource.h"

namespace natural_neighbor {

/// Hands out the tapes of one group's evaluation, task by task. There are none outside a time series.
class Taping {
public:
  Taping() = default;
  Taping(const Group& group, const QuerySource& source, const QueryRules& rules, const QueryOptions& options);

  std::optional<Tape> start(std::size_t task) const;
  void end(std::size_t task, std::optional<Tape>& tape);
  /// After the last task.
  void keep();

private:
  Recordings* recordings_ = nullptr;
  std::shared_ptr<const Recording> played_;
  std::shared_ptr<Recording> made_;
};

}  // namespace natural_neighbor
