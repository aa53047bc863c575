// SPDX-License-Identifier: GPL-3.0-or-later
#include "domains/WholeCentre.h"

#include <cmath>

#include "support/DoubleDouble.h"

namespace natural_neighbor {
namespace {

__extension__ using Int128 = __int128;
using Whole3 = std::array<Int128, 3>;

constexpr int kEdgeBits = 60, kLimbBits = 61;

/// Of numbers under 2^122, which are each taken as two limbs. It is exact until it is rounded.
double dotOfWholes(const Whole3& a, const Whole3& b) {
  constexpr std::int64_t kLimb = std::int64_t{1} << kLimbBits;
  const auto upper = [](Int128 number) { return static_cast<std::int64_t>(number >> kLimbBits); };
  const auto lower = [](Int128 number) { return static_cast<std::int64_t>(number & (kLimb - 1)); };
  Int128 high = 0, middle = 0, low = 0;
  for (int i = 0; i < 3; ++i) {
    high += Int128{upper(a[i])} * upper(b[i]);
    middle += Int128{upper(a[i])} * lower(b[i]) + Int128{lower(a[i])} * upper(b[i]);
    low += Int128{lower(a[i])} * lower(b[i]);
  }
  middle += low >> kLimbBits;
  high += middle >> kLimbBits;
  const Int128 rest = Int128{lower(middle)} * kLimb + lower(low);  // under 2^122
  return high > -16 && high < 16 ? static_cast<double>(high * kLimb * kLimb + rest)
                                 : static_cast<double>(high) * 0x1p122 + static_cast<double>(rest);
}

}  // namespace

std::optional<std::array<double, 3>> wholeCentre(const Sites& sites, const Corners<3>& corners) {
  std::array<std::array<DoubleDouble, 3>, 3> given;
  double longest = 0;
  for (int i = 0; i < 3; ++i) {
    for (int axis = 0; axis < 3; ++axis) {
      given[i][axis] = DoubleDouble::exactDifference(sites.positions[corners[i + 1]][axis],
                                                     sites.positions[corners[0]][axis]);
      longest = std::max(longest, std::abs(given[i][axis].high));
    }
  }
  if (sites.weighted() || !(longest > 0x1p-500 && longest < 0x1p59)) {  // so that scaling loses nothing
    return std::nullopt;
  }
  const double scale = std::ldexp(1.0, kEdgeBits - 1 - std::ilogb(longest));
  std::array<std::array<std::int64_t, 3>, 3> edge{};
  Whole3 squares{};
  bool whole = true;
  for (int i = 0; i < 3; ++i) {
    for (int axis = 0; axis < 3; ++axis) {
      for (const double part : {given[i][axis].high * scale, given[i][axis].low * scale}) {
        const auto number = static_cast<std::int64_t>(part);
        whole &= static_cast<double>(number) == part;
        edge[i][axis] += number;
      }
      squares[i] += Int128{edge[i][axis]} * edge[i][axis];
    }
  }
  if (!whole) {
    return std::nullopt;
  }
  // Cramer's rule.
  const auto cofactors = [&](int axis) {
    const auto of = [&, u = (axis + 1) % 3, v = (axis + 2) % 3](int j, int k) {
      return Int128{edge[j][u]} * edge[k][v] - Int128{edge[j][v]} * edge[k][u];
    };
    return Whole3{of(1, 2), of(2, 0), of(0, 1)};
  };
  const double twice = 2 * dotOfWholes({edge[0][0], edge[1][0], edge[2][0]}, cofactors(0));
  const auto along = [&](int axis) { return dotOfWholes(squares, cofactors(axis)) / twice / scale; };
  return std::array{along(0), along(1), along(2)};
}

}  // namespace natural_neighbor
