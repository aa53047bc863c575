// SPDX-License-Identifier: GPL-3.0-or-later
#include "evaluation/Taping.h"

#include <algorithm>

namespace natural_neighbor {

Taping::Taping(const Group& group, const QuerySource& source, const QueryRules& rules,
               const QueryOptions& options) {
  // Votes and nearest samples break their ties as they go, which a tape does not hold.
  const std::vector<Column>& columns = group.table.columns;
  if (!group.recordings || rules.kind == CoordinateKind::Nearest ||
      std::any_of(columns.begin(), columns.end(), [](const Column& column) { return column.categorical; })) {
    return;
  }
  recordings_ = group.recordings.get();
  Bytes key =
      toBytes(std::vector<double>{static_cast<double>(rules.kind), static_cast<double>(rules.extrapolation),
                                  rules.queryWeight.value_or(kInfinity), rules.rounding[0], rules.rounding[1],
                                  rules.rounding[2], options.maximumDistance});
  source.identify(key);
  bool records = false;
  played_ = recordings_->find(key, records);
  if (!played_) {
    made_ = std::make_shared<Recording>();
    made_->key = std::move(key);
    made_->tapes.resize(records ? source.batchCount() / source.batchesInTask() + 1 : 0);
  }
}

std::optional<Tape> Taping::start(std::size_t task) const {
  if (played_ && !played_->tapes[task].empty()) {
    return Tape(&played_->tapes[task]);
  }
  return made_ && !made_->tapes.empty() && recordings_->hasRoom() ? std::optional(Tape(nullptr))
                                                                  : std::nullopt;
}

void Taping::end(std::size_t task, std::optional<Tape>& tape) {
  if (tape && !tape->plays()) {
    made_->tapes[task] = tape->recorded();  // a copy has no room to spare
    recordings_->charge(made_->tapes[task].size());
  }
}

void Taping::keep() {
  if (recordings_) {
    recordings_->keep(played_ ? played_ : made_);
  }
}

}  // namespace natural_neighbor
