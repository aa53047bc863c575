// SPDX-License-Identifier: GPL-3.0-or-later
// A cell as linear functions of a lane's offset.
#if defined(NN_CELLFORM_INL) == defined(HWY_TARGET_TOGGLE)  // once for each instruction set
#ifdef NN_CELLFORM_INL
#undef NN_CELLFORM_INL
#else
#define NN_CELLFORM_INL
#endif

#include "packets/Packet-inl.h"

template <std::size_t D>
NN_INLINE Pack linear(const std::array<double, D>& slope, double level, const std::array<Pack, D>& point) {
  Pack sum(level);
  NN_UNROLL
  for (std::size_t axis = 0; axis < D; ++axis) {
    sum = mulAdd(point[axis], slope[axis], sum);
  }
  return sum;
}

/// Two cells get the very same numbers for the facet between them, but for the sign. Errors in it then
/// cancel with the terms that it divides.
template <int D>
struct CellForm {
  NN_INLINE void set(const Cell<D>& cell, const Packet<D>& packet) {
    vertex = cell.vertex;
    bool odd = false;
    if constexpr (D == 3) {
      const auto order = [&](int i, int j) {
        const Index swap = (vertex[i] ^ vertex[j]) & -static_cast<Index>(vertex[j] < vertex[i]);
        odd = odd != (swap != 0);
        vertex[i] ^= swap;
        vertex[j] ^= swap;
      };
      order(0, 1), order(2, 3), order(0, 2), order(1, 3), order(1, 2);
    }
    std::array<std::array<double, D>, D + 1> corner;
    NN_UNROLL
    for (int i = 0; i <= D; ++i) {
      NN_UNROLL
      for (int axis = 0; axis < D; ++axis) {
        corner[i][axis] = packet.mesh.position(vertex[i])[axis] - packet.origin[axis];
      }
    }
    const auto u = scalar::difference(corner[1], corner[0]), v = scalar::difference(corner[2], corner[0]);
    length = std::max(scalar::norm1(u), scalar::norm1(v));
    if constexpr (D == 2) {
      NN_UNROLL
      for (int facet = 0; facet < 3; ++facet) {
        const auto &a = corner[(facet + 1) % 3], &b = corner[(facet + 2) % 3];
        normal[facet] = {a[1] - b[1], b[0] - a[0]};
        level[facet] = scalar::cross(a, b);
      }
      volume = scalar::cross(u, v);
      const double reach = scalar::norm1(corner[0]) + length;
      error = reach * reach + length * packet.radius;
      volumeError = reach * length;
    } else {
      const auto w = scalar::difference(corner[3], corner[0]);
      normal = {
          scalar::cross(scalar::difference(corner[2], corner[1]), scalar::difference(corner[3], corner[1])),
          scalar::cross(v, w), scalar::cross(u, w), scalar::cross(u, v)};
      double sign = 1 - 2 * static_cast<double>(odd);
      volume = sign * scalar::dot(normal[3], w);
      NN_UNROLL
      for (int facet = 0; facet < 4; ++facet) {
        sign = -sign;
        normal[facet] = {sign * normal[facet][0], sign * normal[facet][1], sign * normal[facet][2]};
        level[facet] = -scalar::dot(normal[facet], corner[facet == 0 ? 1 : 0]);
      }
      length = std::max(length, scalar::norm1(w));
      // A third of the product of such sums of components is about that of the lengths.
      error = length * length * (scalar::norm1(corner[0]) + length + packet.radius) / 3;
      volumeError = scalar::norm1(u) * scalar::norm1(v) * scalar::norm1(w);
    }
    leastVolume = 1e9 * kEpsilon * error + packet.atSample * (D == 2 ? 2 * length : 4 * length * length);
  }

  /// D! times the volume that a point spans with a facet: its barycentric coordinate times `volume`.
  NN_INLINE Pack across(int facet, const std::array<Pack, D>& point) const {
    return linear(normal[facet], level[facet], point);
  }

  std::array<std::array<double, D>, D + 1> normal;
  std::array<double, D + 1> level;
  double volume;
  double length;              ///< about that of its longest edge
  double error, volumeError;  ///< of `across` and `volume`, in roundoffs
  /// With less `across` a lane is in doubt: its relative error could pass 1e-9, or it could be at a sample.
  double leastVolume;
  std::array<Index, D + 1> vertex;
};

#endif
