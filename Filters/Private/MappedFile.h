// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <string>
#include <string_view>

namespace natural_neighbor::filters {

/// A file's bytes. Only those that are looked at are read, so a rank reads little more than its own rows.
class MappedFile {
public:
  explicit MappedFile(const std::string& path);
  MappedFile(const MappedFile&) = delete;
  MappedFile& operator=(const MappedFile&) = delete;
  ~MappedFile();

  std::string_view Bytes() const { return {static_cast<const char*>(this->Data), this->Size}; }

private:
  void* Data = nullptr;
  std::size_t Size = 0;
};

}  // namespace natural_neighbor::filters
