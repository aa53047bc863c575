// SPDX-License-Identifier: GPL-3.0-or-later
// Cells as linear functions of a query's offset. They are set up a pack at a time, a cell in each lane.
#if defined(NN_CELLFORM_INL) == defined(HWY_TARGET_TOGGLE)  // once for each instruction set
#ifdef NN_CELLFORM_INL
#undef NN_CELLFORM_INL
#else
#define NN_CELLFORM_INL
#endif

#include "packets/Packet-inl.h"

/// The linear function of one lane of `slope` and `level`, at a row of points.
template <std::size_t D>
NN_INLINE Pack linear(const std::array<Pack, D>& slope, const Pack& level, int lane,
                      const std::array<Pack, D>& point) {
  Pack sum(laneOf(level, lane));
  NN_UNROLL
  for (std::size_t axis = 0; axis < D; ++axis) {
    sum = mulAdd(point[axis], laneOf(slope[axis], lane), sum);
  }
  return sum;
}

template <std::size_t D>
NN_INLINE std::array<Pack, D> chooseEach(const Mask& mask, const std::array<Pack, D>& yes,
                                         std::array<Pack, D> no) {
  NN_UNROLL
  for (std::size_t axis = 0; axis < D; ++axis) {
    no[axis] = choose(mask, yes[axis], no[axis]);
  }
  return no;
}

/// The numbers of some cells, side by side.
template <int D>
struct GatheredCells {
  using Numbers = std::array<double, kWidth>;

  /// Returns the cell's vertices as they are taken: in a volume, ascending.
  NN_INLINE Corners<D> put(int lane, const Cell<D>& cell, const Vector* positions) {
    Corners<D> vertex = cell.vertex;
    if constexpr (D == 3) {
      sign[lane] = 1 - 2 * static_cast<double>(vertex[3] < vertex[2]);
      vertex[2] = std::min(cell.vertex[2], cell.vertex[3]);
      vertex[3] = std::max(cell.vertex[2], cell.vertex[3]);
    }
    NN_UNROLL
    for (int axis = 0; axis < D; ++axis) {
      centre[axis][lane] = cell.centre[axis];
      NN_UNROLL
      for (int i = 0; i <= D; ++i) {
        corner[i][axis][lane] = positions[vertex[i]][axis];
      }
    }
    return vertex;
  }

  NN_INLINE std::array<Pack, D> offset(int i, const Vector& origin) const {
    std::array<Pack, D> offset;
    NN_UNROLL
    for (int axis = 0; axis < D; ++axis) {
      offset[axis] = load(corner[i][axis].data()) - origin[axis];
    }
    return offset;
  }

  std::array<std::array<Numbers, D>, D + 1> corner{};
  std::array<Numbers, D> centre{};
  Numbers sign{};
  Numbers weight{};  ///< of vertex 0; `put` leaves it alone
};

/// Two cells get the very same numbers for the facet between them, but for the sign. Errors in it then
/// cancel with the terms that it divides.
template <int D>
struct CellForm {
  using Offset = std::array<Pack, D>;

  NN_INLINE void set(const GatheredCells<D>& cells, const Packet<D>& packet) {
    if constexpr (D == 2) {
      setTriangles(cells, packet);
    } else {
      setTetrahedra(cells, packet);
    }
    leastVolume = error * (1e9 * kEpsilon) + (D == 2 ? length * 2.0 : Pack(8.0)) * packet.atSample;
  }

  /// D! times the volume that a point spans with a facet, which is its barycentric coordinate times `volume`.
  /// In a volume, that over the facet's `size`.
  NN_INLINE Pack across(int lane, int facet, const Offset& point) const {
    return linear(normal[facet], level[facet], lane, point);
  }
  NN_INLINE Pack timesSize(int lane, int facet, const Pack& factor) const {
    if constexpr (D == 2) {
      return factor;
    } else {
      return factor * laneOf(size[facet], lane);
    }
  }

  std::array<Offset, D + 1> normal;
  std::array<Pack, D + 1> level;
  std::array<Pack, D == 2 ? 1 : 4> size;
  Pack volume;
  Pack length;              ///< about that of its longest edge
  Pack error, volumeError;  ///< of `across` and `volume`, in roundoffs
  /// With less `across` a lane is in doubt: its relative error could pass 1e-9, or it could be at a sample.
  Pack leastVolume;

private:
  NN_INLINE void setTriangles(const GatheredCells<D>& cells, const Packet<D>& packet) {
    const std::array<Offset, 3> corner{cells.offset(0, packet.origin), cells.offset(1, packet.origin),
                                       cells.offset(2, packet.origin)};
    const Offset u = difference(corner[1], corner[0]), v = difference(corner[2], corner[0]);
    length = greater(norm1(u), norm1(v));
    NN_UNROLL
    for (int facet = 0; facet < 3; ++facet) {
      const Offset &a = corner[(facet + 1) % 3], &b = corner[(facet + 2) % 3];
      normal[facet] = {a[1] - b[1], b[0] - a[0]};
      level[facet] = cross(a, b);
    }
    volume = cross(u, v);
    const Pack reach = norm1(corner[0]) + length;
    error = reach * reach + length * packet.radius;
    volumeError = reach * length;
  }

  /// Between boreholes, cells have edges of very different lengths. Products of the short ones lose no
  /// digits.
  NN_INLINE void setTetrahedra(const GatheredCells<D>& cells, const Packet<D>& packet) {
    std::array<Offset, 6> edge;
    std::array<Pack, 6> span;
    NN_UNROLL
    for (int j = 1; j < 4; ++j) {
      NN_UNROLL
      for (int i = 0; i < j; ++i) {
        edge[edgeNumber(i, j)] = difference(cells.offset(j, Vector::Zero()), cells.offset(i, Vector::Zero()));
        span[edgeNumber(i, j)] = norm1(edge[edgeNumber(i, j)]);
      }
    }
    Pack sign = load(cells.sign.data());
    NN_UNROLL
    for (int facet = 0; facet < 4; ++facet) {
      const int a = facet == 0 ? 1 : 0, b = facet <= 1 ? 2 : 1, c = facet <= 2 ? 3 : 2;
      const int ab = edgeNumber(a, b), ac = edgeNumber(a, c), bc = edgeNumber(b, c);
      const Mask withoutAb = greater(span[ac], span[bc]) < span[ab],
                 withoutBc = greater(span[ab], span[ac]) < span[bc];
      const Offset product =
          cross(chooseEach(withoutAb, edge[ac], edge[ab]), chooseEach(withoutBc, edge[ac], edge[bc]));
      size[facet] = choose(withoutAb, span[ac], span[ab]) * choose(withoutBc, span[ac], span[bc]) * 0.5;
      sign = Pack(0.0) - sign;
      const Pack scale = sign / size[facet];
      normal[facet] = {product[0] * scale, product[1] * scale, product[2] * scale};
      level[facet] = Pack(0.0) - dot(normal[facet], cells.offset(a, packet.origin));
    }
    const Pack nearer = lesser(span[3], span[4]);  // the last three edges end at corner 3
    const Offset up = chooseEach(span[5] < nearer, edge[5], chooseEach(span[4] < span[3], edge[4], edge[3]));
    volume = dot(normal[3], up) * size[3];
    volumeError = lesser(nearer, span[5]) * size[3] * 2.0;
    length = greater(greater(span[0], span[1]), span[3]);
    error = (norm1(cells.offset(0, packet.origin)) + length + packet.radius) * (2.0 / 3);
  }
};

#endif
