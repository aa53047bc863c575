// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <stdexcept>
#include <string>

namespace natural_neighbor {

enum class ErrorCode {
  InvalidArgument,  ///< an option is out of range, or arrays differ in size
  TooFewSamples,    ///< not enough distinct, finite samples for the domain
  Degenerate,       ///< the samples are collinear, or coplanar in a volume
  Unsupported,      ///< the domain lacks the method or option
  TooLarge,         ///< the result would not fit in memory
  Cancelled,        ///< the progress callback returned false
};

/// Thrown for input that cannot work. The message names the cause and the way out.
class Error : public std::runtime_error {
public:
  Error(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}
  ErrorCode code() const { return code_; }

private:
  ErrorCode code_;
};

}  // namespace natural_neighbor
