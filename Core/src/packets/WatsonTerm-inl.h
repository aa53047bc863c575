// SPDX-License-Identifier: GPL-3.0-or-later
// Sibson's and Laplace's coordinates for a row of queries, in Watson's form (1992). A cell whose sphere
// holds the query gives its corner a the weight
//   Q^k V^(D-1) / prod_{j != a} V_j,
// where Q is minus the query's power to the sphere, V the cell's volume, and V_j that which the query spans
// with facet j. For Sibson k = D. Laplace's weights are the derivative by Q, so k = D - 1.
//
// No cell needs to know its neighbors, and the terms vanish on the sphere, so no decision is close. But
// the terms have poles on the planes of facets, where they cancel: lanes near those are in sums.
#if defined(NN_WATSONTERM_INL) == defined(HWY_TARGET_TOGGLE)  // once for each instruction set
#ifdef NN_WATSONTERM_INL
#undef NN_WATSONTERM_INL
#else
#define NN_WATSONTERM_INL
#endif

#include "packets/CellForm-inl.h"

template <int D>
struct WatsonCell {
  NN_INLINE void set(const Cell<D>& cell, const Packet<D>& packet) {
    form.set(cell, packet);
    std::array<double, D> corner;
    const double weight = packet.mesh.sites->weight(cell.vertex[0]);
    level = -weight;
    NN_UNROLL
    for (int axis = 0; axis < D; ++axis) {
      corner[axis] = packet.mesh.position(cell.vertex[0])[axis] - packet.origin[axis];
      slope[axis] = 2 * (corner[axis] + cell.centre[axis]);
      level -= corner[axis] * (corner[axis] + 2 * cell.centre[axis]);
    }
    const double reach = scalar::norm1(corner) + packet.radius, diameter = 2 * scalar::norm1(cell.centre);
    factor = D == 2 ? form.volume : form.volume * form.volume;
    depthScale = form.error / (reach * (reach + diameter) + std::abs(weight));
    mostMargin = form.error * std::max(std::abs(form.volume) / form.volumeError, kEpsilon);
    if constexpr (D == 2) {
      // A query's weight widens the circle, and makes Q large beside a corner: no rough estimate holds then.
      const double mostVolume = form.length * std::min(reach + form.length, diameter);
      const double atSample = 2 * packet.atSample * form.length;
      roughError = packet.weighted ? kInfinity : mostVolume * form.error / std::abs(form.volume);
      leastProduct = mostVolume * (1e8 * kEpsilon * form.error * mostVolume + atSample * atSample);
    }
  }

  CellForm<D> form;
  std::array<double, D> slope;  ///< Q = level + slope . x - |x|^2
  double level;
  double depthScale, mostMargin;  ///< turn Q and V into volumes V_j of the same relative error
  double factor;                  ///< V^(D-1)
  /// The rough estimate: errors grow as the triangle thins, and a small product of the V_j is near a pole.
  double roughError, leastProduct;
  std::array<double, D> valueSlope;  ///< of sum_a V_a z_a
  double valueLevel;
  std::array<Index, D + 1> slot;
};

struct WatsonSums {
  NN_INLINE WatsonSums() : total(0.0), value(0.0), error(0.0), intrusion(0.0) {}

  NN_INLINE LaneMask sure() const {
    constexpr double kTolerance = 1e-9;  // for the sum of all worst cases; true errors are a small part of it
    return bitsOf(error < total * (kTolerance / kEpsilon)) & bitsOf(intrusion < Pack(1.0));
  }

  Pack total, value;
  Pack error;      ///< in roundoffs
  Pack intrusion;  ///< 1 or more where a lane is too near to a pole
};

/// Corner a gets `scale` times `volume[a]`.
template <int D>
struct WatsonTerm {
  /// `own` is the queries' weight less |x|^2.
  NN_INLINE WatsonTerm(const WatsonCell<D>& cell, const std::array<Pack, D>& point, const Pack& own,
                       bool laplace) {
    depth = linear(cell.slope, cell.level, point) + own;
    NN_UNROLL
    for (int i = 0; i <= D; ++i) {
      volume[i] = cell.form.across(i, point);
    }
    inside = Pack(0.0) < depth;
    inverse =
        where(inside, Pack(1.0) / (volume[0] * volume[1] * (D == 2 ? volume[2] : volume[2] * volume[D])));
    scale = (D == 2 ? depth : depth * depth) * (laplace ? Pack(cell.factor) : depth * cell.factor) * inverse;
  }

  /// The error of the least volume cancels with the cell across that facet. The next one's does not.
  NN_INLINE void estimateError(const WatsonCell<D>& cell, WatsonSums& sums) const {
    const Pack a = magnitude(volume[0]), b = magnitude(volume[1]), c = magnitude(volume[2]),
               d = magnitude(volume[D]);
    const Pack low = lesser(a, b), high = greater(a, b), otherLow = lesser(c, d), otherHigh = greater(c, d);
    const Pack second = lesser(greater(low, otherLow), D == 2 ? high : lesser(high, otherHigh));
    const Pack margin = lesser(lesser(second, cell.mostMargin), depth * cell.depthScale);
    sums.error = mulAdd(magnitude(scale) * greater(high, otherHigh),
                        where(inside, Pack(cell.form.error) / margin), sums.error);
    sums.intrusion =
        sums.intrusion + where(lesser(low, otherLow) < Pack(cell.form.leastVolume), where(inside, 1.0));
  }

  Pack depth, inverse, scale;
  std::array<Pack, D + 1> volume;
  Mask inside;
};

#endif
