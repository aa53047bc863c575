// SPDX-License-Identifier: GPL-3.0-or-later
#include "Memory.h"

#include <vtksys/SystemInformation.hxx>

#include <algorithm>
#include <fstream>
#include <iomanip>
#include <limits>
#include <sstream>
#include <string>

#include "NaturalNeighbor/Error.h"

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

}  // namespace natural_neighbor::filters
