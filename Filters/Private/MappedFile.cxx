// SPDX-License-Identifier: GPL-3.0-or-later
#include "MappedFile.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "NaturalNeighbor/Error.h"

namespace natural_neighbor::filters {

MappedFile::MappedFile(const std::string& path) {
  const int file = open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  struct stat status {};
  std::string cause;
  if (file < 0 || fstat(file, &status) != 0) {
    cause = std::strerror(errno);
  } else if (!S_ISREG(status.st_mode)) {
    cause = "It is no regular file";
  } else if (status.st_size > 0) {
    this->Size = static_cast<std::size_t>(status.st_size);
    this->Data = mmap(nullptr, this->Size, PROT_READ, MAP_PRIVATE, file, 0);
    cause = this->Data == MAP_FAILED ? std::strerror(errno) : "";
  }
  if (file >= 0) {
    close(file);
  }
  if (!cause.empty()) {
    throw Error(ErrorCode::InvalidArgument, cause + ". Set FileName to a file that can be read.");
  }
}

MappedFile::~MappedFile() {
  if (this->Data) {
    munmap(this->Data, this->Size);
  }
}

}  // namespace natural_neighbor::filters
