// SPDX-License-Identifier: GPL-3.0-or-later
#include "Reader/Source.h"

#include <algorithm>
#include <cerrno>
#include <new>

#include "Reader/Text.h"

namespace natural_neighbor::reader {
namespace {

constexpr const char* kChanged =
    "The file changed while it was read. Reload it when the program that writes it is done.";

}  // namespace

Source::Source(const std::filesystem::path& path) : path_(path) {
  const auto refuseFor = [](const std::string& cause) {
    refuse(cause + ". Set FileName to a file that can be read.");
  };
  std::error_code fault;
  if (!std::filesystem::is_regular_file(path, fault)) {
    refuseFor(fault ? fault.message() : "It is no regular file");
  }
  written_ = std::filesystem::last_write_time(path, fault);
  const auto size = static_cast<std::size_t>(std::filesystem::file_size(path, fault));
  file_.open(path, std::ios::binary);
  if (fault || !file_) {
    refuseFor(fault ? fault.message() : std::generic_category().message(errno));
  }
  buffer_.reset(static_cast<char*>(std::calloc(size + 1, 1)));  // pages that stay untouched take no memory
  if (!buffer_) {
    throw std::bad_alloc();
  }
  bytes_ = {buffer_.get(), size};
  loaded_.resize((size + kBlock - 1) / kBlock);
}

void Source::loadBlock(std::size_t block) {
  const std::size_t begin = block * kBlock;
  file_.seekg(static_cast<std::streamoff>(begin));
  if (!file_.read(buffer_.get() + begin,
                  static_cast<std::streamsize>(std::min(kBlock, bytes_.size() - begin)))) {
    refuse(kChanged);
  }
  loaded_[block] = 1;
}

void Source::checkUnchanged() const {
  std::error_code fault;
  if (buffer_ && (std::filesystem::last_write_time(path_, fault) != written_ ||
                  std::filesystem::file_size(path_, fault) != bytes_.size())) {
    refuse(kChanged);
  }
}

}  // namespace natural_neighbor::reader
