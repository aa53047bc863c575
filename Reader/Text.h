// SPDX-License-Identifier: GPL-3.0-or-later
// From a file's bytes to characters.
#pragma once

#include <string>
#include <string_view>

#include "Reader/Source.h"

namespace natural_neighbor::reader {

/// A file in an encoding that has ASCII in it. UTF-8 and Windows-1252 are viewed in place.
class Text {
public:
  Text(Source& source, const std::string& encoding);
  Text(const Text&) = delete;
  Text& operator=(const Text&) = delete;

  /// Only the parts that were loaded are there.
  std::string_view view() const { return view_; }
  /// Loads what `view` has between two offsets, and returns all of `view`.
  std::string_view load(std::size_t begin, std::size_t end) const {
    source_.load(begin, end + skipped_);
    return view_;
  }
  /// As it was detected or set.
  const std::string& encoding() const { return encoding_; }
  /// Whether `decode` would guess, and whether that guess would be doubtful.
  bool guesses(std::string_view piece) const;
  bool doubts(std::string_view piece) const;
  /// A piece of `view` as UTF-8. Unless the file or the user says, what is not UTF-8 is Windows-1252.
  std::string decode(std::string_view piece) const;

  /// "Line 12", for an offset into `view`. It counts from the start, so it is for messages alone.
  std::string lineAt(std::size_t offset) const;
  /// Throws an error about the line at an offset.
  [[noreturn]] void fail(std::size_t offset, const std::string& cause) const;
  /// A piece in quotes, cut short and made printable.
  std::string quote(std::string_view piece) const;

private:
  Source& source_;
  std::size_t skipped_ = 0;  // byte-order marks
  std::string encoding_ = "UTF-8";
  std::string converted_;
  std::string_view view_;
  bool windows_ = false;
};

/// For ASCII letters, in any locale.
std::string lowerCase(std::string_view text);
/// The same, without spaces, hyphens and underscores.
std::string plainName(std::string_view name);
/// Empty, "Automatic", or that with the detected choice in parentheses.
bool isAutomatic(const std::string& setting);
[[noreturn]] void refuse(const std::string& message);

}  // namespace natural_neighbor::reader
