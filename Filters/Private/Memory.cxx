// SPDX-License-Identifier: GPL-3.0-or-later
#include "Memory.h"

#include <vtkDataArray.h>

#include <cstdint>
#include <vtksys/SystemInformation.hxx>

#include <algorithm>
#include <fstream>
#include <iomanip>
#include <limits>
#include <sstream>
#include <string>

#include "NaturalNeighbor/Error.h"

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace natural_neighbor::filters {

namespace {

double AvailableMemory() {
  // Linux grants more than it has and kills the process later, so a failing allocation is no guard.
  double bytes =
      1024.0 * static_cast<double>(vtksys::SystemInformation().GetProcMemoryAvailable(nullptr, nullptr));
  if (bytes <= 0) {
    bytes = std::numeric_limits<double>::infinity();
  }
  std::ifstream system("/proc/meminfo");
  double limit = 0;
  for (std::string word; system >> word;) {
    if (word == "MemAvailable:" && system >> limit) {
      bytes = std::min(bytes, 1024 * limit);
      break;
    }
  }
  for (const char* container : {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
    if (std::ifstream(container) >> limit) {
      bytes = std::min(bytes, limit);
    }
  }
  return bytes;
}

}  // namespace

void RequireMemory(double bytes, const char* wayOut) {
  const double available = bytes < 1e8 ? bytes : AvailableMemory();
  if (bytes > available) {
    std::ostringstream message;
    message << std::setprecision(3) << "The result is larger than memory: it needs " << bytes / 1e9
            << " GB, and " << available / 1e9 << " GB are free. " << wayOut;
    throw Error(ErrorCode::TooLarge, message.str());
  }
}

void PreferHugePages([[maybe_unused]] vtkDataArray* array) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kHuge = std::size_t{2} << 20;
  const auto bytes = static_cast<std::size_t>(array->GetNumberOfValues()) * array->GetDataTypeSize();
  if (bytes > 2 * kHuge) {
    char* data = static_cast<char*>(array->GetVoidPointer(0));
    const std::size_t skip = kHuge - reinterpret_cast<std::uintptr_t>(data) % kHuge;
    madvise(data + skip, (bytes - skip) / kHuge * kHuge, MADV_HUGEPAGE);
  }
#endif
}

}  // namespace natural_neighbor::filters
