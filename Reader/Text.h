// SPDX-License-Identifier: GPL-3.0-or-later
// From a file's bytes to characters.
#pragma once

#include <string>
#include <string_view>

namespace natural_neighbor::reader {

/// A file in an encoding that has ASCII in it. UTF-16 is converted; any other is viewed in place.
class Text {
public:
  Text(std::string_view bytes, const std::string& encoding);
  Text(const Text&) = delete;
  Text& operator=(const Text&) = delete;

  std::string_view view() const { return view_; }
  /// A piece of `view` as UTF-8. Unless the file or the user says, what is not UTF-8 is Windows-1252.
  std::string decode(std::string_view piece) const;

  /// "Line 12", for an offset into `view`. It counts from the start, so it is for messages alone.
  std::string lineAt(std::size_t offset) const;
  /// Throws an error about the line at an offset.
  [[noreturn]] void fail(std::size_t offset, const std::string& cause) const;
  /// A piece in quotes, cut short and made printable.
  std::string quote(std::string_view piece) const;

private:
  std::string converted_;
  std::string_view view_;
  bool windows_ = false;
};

/// For ASCII letters, in any locale.
std::string lowerCase(std::string_view text);
bool isAutomatic(const std::string& setting);
[[noreturn]] void refuse(const std::string& message);

}  // namespace natural_neighbor::reader
