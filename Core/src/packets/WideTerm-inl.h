// SPDX-License-Identifier: GPL-3.0-or-later
// One cell's term of WatsonTerm-inl.h, right to the last bits. Among thousands of cells a query is always
// near some facet's plane, and only the few terms with that pole need this.
#if defined(NN_WIDETERM_INL) == defined(HWY_TARGET_TOGGLE)  // once for each instruction set
#ifdef NN_WIDETERM_INL
#undef NN_WIDETERM_INL
#else
#define NN_WIDETERM_INL
#endif

#include "packets/Packet-inl.h"

/// The weights that a cell gives its corners, in the order of its vertices.
template <int D>
[[gnu::noinline, gnu::flatten]] void wideTerm(const Cell<D>& cell, const Packet<D>& packet, int row,
                                              const Pack& weight, int power,
                                              std::array<Pack, D + 1>& shares) {
  std::array<std::array<WidePack, D>, D + 1> to;
  for (int i = 0; i <= D; ++i) {
    for (int axis = 0; axis < D; ++axis) {
      to[i][axis] =
          WidePack::exactDifference(packet.mesh.position(cell.vertex[i])[axis], packet.positions(row, axis));
    }
  }
  std::array<WidePack, D + 1> volume;
  if constexpr (D == 2) {
    volume = {cross(to[1], to[2]), cross(to[2], to[0]), cross(to[0], to[1])};
  } else {
    const std::array<WidePack, 3> first = cross(to[1], to[0]), second = cross(to[2], to[3]);
    volume = {dot(second, to[1]), WidePack(0.0) - dot(second, to[0]), WidePack(0.0) - dot(first, to[3]),
              dot(first, to[2])};
  }
  WidePack whole(0.0), lifted(0.0);
  Pack product(1.0);
  for (int i = 0; i <= D; ++i) {
    whole = whole + volume[i];
    lifted =
        lifted + volume[i] * (dot(to[i], to[i]) +
                              WidePack::exactDifference(weight, packet.mesh.sites->weight(cell.vertex[i])));
    product = product * volume[i].high;
  }
  const Pack depth = lifted.high / whole.high, both = depth * whole.high;
  const Pack scale = where(Pack(0.0) < depth, (D == 2 ? both : both * both) *
                                                  (power < D    ? Pack(1.0)
                                                   : power == D ? depth
                                                                : depth * depth) /
                                                  product);
  for (int i = 0; i <= D; ++i) {
    shares[i] = scale * volume[i].high;
  }
}

#endif
