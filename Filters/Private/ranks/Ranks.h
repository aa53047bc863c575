// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "NaturalNeighbor/Team.h"

class vtkMultiProcessController;

namespace natural_neighbor::filters {

/// ParaView's processes; without MPI, just this one.
///
/// Before each message all ranks agree that none has failed. One that has failed joins that very
/// agreement and no other, so the rest learn of it at their next step and never wait for it.
class Ranks final : public Team {
public:
  Ranks();
  /// Just this process, unless there are that many.
  explicit Ranks(int expected);

  int rank() const override;
  int size() const override;
  std::vector<Bytes> gather(const Bytes& own) override;
  std::vector<Bytes> exchange(std::vector<Bytes> messages) override;

  /// Runs `work` on all ranks. If it throws on any, all get the first one's message, which is empty
  /// if the user cancelled.
  std::optional<std::string> Run(const std::function<void()>& work);

private:
  /// Throws if any rank has a failure.
  void Agree(const std::optional<std::string>& failure = std::nullopt);

  vtkMultiProcessController* Controller;
};

}  // namespace natural_neighbor::filters
