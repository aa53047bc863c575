// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace natural_neighbor::reader {

/// The bytes of a file. Only those that are asked for are read, so a rank reads little more than its own
/// rows. They are copies: were the file mapped, a program that rewrites it would kill this one.
class Source {
public:
  explicit Source(std::string_view bytes) : bytes_(bytes) {}
  explicit Source(const std::filesystem::path& path);

  /// Zeros, but for the parts that were loaded.
  std::string_view bytes() const { return bytes_; }

  void load(std::size_t begin, std::size_t end) {
    for (std::size_t block = begin / kBlock; block < loaded_.size() && block * kBlock < end; ++block) {
      if (loaded_[block] == 0) {
        loadBlock(block);
      }
    }
  }

  /// Throws if the file has been written to since it was opened.
  void checkUnchanged() const;

private:
  static constexpr std::size_t kBlock = std::size_t{1} << 20;

  void loadBlock(std::size_t block);

  std::filesystem::path path_;
  std::filesystem::file_time_type written_;
  std::ifstream file_;
  std::unique_ptr<char, void (*)(void*)> buffer_{nullptr, std::free};
  std::string_view bytes_;
  std::vector<char> loaded_;
};

}  // namespace natural_neighbor::reader
