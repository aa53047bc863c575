// SPDX-License-Identifier: GPL-3.0-or-later
#include <array>

#include "NaturalNeighbor/Options.h"

namespace natural_neighbor {
namespace {

template <class Enum, std::size_t N>
const char* lookUp(const std::array<const char*, N>& names, Enum value) {
  const auto index = static_cast<std::size_t>(value);
  return index < N ? names[index] : "Unknown";
}

}  // namespace

const char* name(Method method) {
  constexpr std::array names{"Sibson",   "Laplace",   "Sibson C1",   "Sibson C1 Square",
                             "Farin C1", "Quadratic", "Barycentric", "Nearest"};
  return lookUp(names, method);
}

const char* name(Domain domain) {
  constexpr std::array names{"Automatic", "XY Plane", "XZ Plane", "YZ Plane", "Best Fit Plane",
                             "Volume",    "Surface",  "Line",     "Sphere",   "Longitude Latitude"};
  return lookUp(names, domain);
}

}  // namespace natural_neighbor
