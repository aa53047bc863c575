// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <memory>
#include <mutex>
#include <optional>

namespace natural_neighbor {

/// A value that the first caller makes and all share. If making it throws, the next caller tries again.
template <class T>
class Lazy {
public:
  template <class Make>
  const T& get(const Make& make) const {
    const std::lock_guard lock(state_->mutex);
    if (!state_->value) {
      state_->value = make();
    }
    return *state_->value;
  }

private:
  struct State {
    std::mutex mutex;
    std::optional<T> value;
  };
  std::unique_ptr<State> state_ = std::make_unique<State>();
};

}  // namespace natural_neighbor
