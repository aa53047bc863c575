// SPDX-License-Identifier: GPL-3.0-or-later
// What tuning found the last time, by all that each finding depends on.
#pragma once

#include <map>

#include "NaturalNeighbor/Team.h"
#include "NaturalNeighbor/Tuning.h"
#include "support/Fingerprint.h"

namespace natural_neighbor {

class Findings {
public:
  /// `earlier` may be null.
  explicit Findings(const Findings* earlier) : earlier_(earlier ? earlier->own_ : Map()) {}

  /// Lets `find()` change `choice`, unless it is known what that would give.
  template <class Find>
  void recall(const Fingerprint& causes, FieldChoice& choice, const Find& find) {
    if (const auto known = earlier_.find(causes.bits()); known != earlier_.end()) {
      choice = known->second;
    } else {
      find();
    }
    own_[causes.bits()] = choice;
  }

private:
  using Map = std::map<std::array<std::uint64_t, 2>, FieldChoice>;
  Map earlier_, own_;
};

/// Of all but the fields and the queries' options. The options have their placement.
Fingerprint fingerprintOf(const Samples& samples, const SampleOptions& options);

/// `tuned`, with the help of earlier findings, which it replaces by its own. With a `team`, each rank gives
/// its own samples, every field has many, and all ranks get the same choices.
SampleOptions tunedWith(std::shared_ptr<const Findings>& earlier, const Samples& samples,
                        SampleOptions options, const QueryOptions& queries, bool withErrors,
                        const Control& control, Team* team = nullptr);

}  // namespace natural_neighbor
