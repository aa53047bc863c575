// SPDX-License-Identifier: GPL-3.0-or-later
// Sibson's and Laplace's coordinates for a row of queries, in Watson's form (1992). A cell whose sphere
// holds the query gives its corner a the weight
//   Q^k V^(D-1) / prod_{j != a} V_j,
// where Q is minus the query's power to the sphere, V the cell's volume, and V_j that which the query spans
// with facet j. For Sibson k = D. Laplace's weights are the derivative by Q, so k = D - 1.
// Hiyoshi's are the integral, so k = D + 1.
//
// No cell needs to know its neighbors, and the terms vanish on the sphere, so no decision is close. But
// the terms have poles on the planes of facets, where they cancel: lanes near those are in doubt.
#if defined(NN_WATSONTERM_INL) == defined(HWY_TARGET_TOGGLE)  // once for each instruction set
#ifdef NN_WATSONTERM_INL
#undef NN_WATSONTERM_INL
#else
#define NN_WATSONTERM_INL
#endif

#include "packets/CellForm-inl.h"

/// A smaller product of a triangle's V_j is near a pole. They are at most `mostVolume`, off by `error`
/// roundoffs, and under `atSample` at a sample.
NN_INLINE Pack leastProductOf(const Pack& mostVolume, const Pack& error, const Pack& atSample) {
  return mostVolume * (error * mostVolume * (1e8 * kEpsilon) + atSample * atSample);
}

/// A cell in each lane.
template <int D>
struct WatsonCells {
  NN_INLINE void set(const GatheredCells<D>& cells, const Packet<D>& packet) {
    form.set(cells, packet);
    const std::array<Pack, D> corner = cells.offset(0, packet.origin);
    const Pack weight = load(cells.weight.data());
    Pack diameter(0.0);
    level = Pack(0.0) - weight;
    NN_UNROLL
    for (int axis = 0; axis < D; ++axis) {
      const Pack twice = load(cells.centre[axis].data()) * 2.0;
      slope[axis] = corner[axis] * 2.0 + twice;
      level = level - corner[axis] * (corner[axis] + twice);
      diameter = diameter + magnitude(twice);
    }
    const Pack reach = norm1(corner) + packet.radius;
    depthScale = form.error / (reach * (reach + diameter) + magnitude(weight));
    mostMargin = form.error * greater(magnitude(form.volume) / form.volumeError, kEpsilon);
    if constexpr (D == 2) {
      // A query's weight widens the circle, and makes Q large beside a corner: no rough estimate holds then.
      const Pack mostVolume = form.length * lesser(reach + form.length, diameter);
      const Pack atSample = form.length * (2 * packet.atSample);
      factor = form.volume;
      termError = form.error;
      roughError = packet.weighted ? Pack(kInfinity) : mostVolume * form.error / magnitude(form.volume);
      leastProduct = leastProductOf(mostVolume, form.error, atSample);
    } else {
      const auto& size = form.size;
      factor = form.volume * form.volume / (size[0] * size[1] * size[2] * size[3]);
      termError = form.error * greater(greater(size[0], size[1]), greater(size[2], size[3]));
    }
  }

  CellForm<D> form;
  std::array<Pack, D> slope;  ///< Q = level + slope . x - |x|^2
  Pack level;
  Pack depthScale, mostMargin;  ///< turn Q and V into volumes V_j of the same relative error
  Pack factor;                  ///< V^(D-1), over the facets' sizes
  Pack termError;
  /// The rough estimate: errors grow as the triangle thins, and a small product of the V_j is near a pole.
  Pack roughError, leastProduct;
  std::array<Pack, 2> valueSlope;  ///< in a plane, of sum_a V_a z_a
  Pack valueLevel;
};

struct WatsonSums {
  static constexpr double kRoughLimit = 1e-9 / kEpsilon, kLimitOfSquares = 4e-10 / kEpsilon;

  NN_INLINE WatsonSums() : total(0.0), value(0.0), error(0.0), intrusion(0.0) {}

  /// The rough estimate adds up worst cases. The others add `squares`, as there may be thousands of terms,
  /// whose roundings are independent. True errors are a small part of either.
  NN_INLINE LaneMask sure(bool squares) const {
    const Pack limit = total * (squares ? kLimitOfSquares : kRoughLimit);
    return bitsOf((squares ? squareRoot(error) : error) < limit) & bitsOf(intrusion < Pack(1.0));
  }

  NN_INLINE void addSquare(const Pack& more) { error = mulAdd(more, more, error); }

  Pack total, value;
  Pack error;      ///< in roundoffs
  Pack intrusion;  ///< 1 or more where a lane is too near to a pole
};

/// The k above.
constexpr int powerOf(CoordinateKind kind, int dimension) {
  return dimension + (kind == CoordinateKind::Laplace ? -1 : kind == CoordinateKind::Hiyoshi ? 1 : 0);
}

/// Corner a gets `scale` times `volume[a]`, times the size of its facet.
template <int D>
struct WatsonTerm {
  /// Of the cell in one lane. `own` is the queries' weight less |x|^2.
  NN_INLINE WatsonTerm(const WatsonCells<D>& cells, int lane, const std::array<Pack, D>& point,
                       const Pack& own, int power) {
    depth = linear(cells.slope, cells.level, lane, point) + own;
    NN_UNROLL
    for (int i = 0; i <= D; ++i) {
      volume[i] = cells.form.across(lane, i, point);
    }
    inside = Pack(0.0) < depth;
    inverse =
        where(inside, Pack(1.0) / (volume[0] * volume[1] * (D == 2 ? volume[2] : volume[2] * volume[D])));
    const Pack factor(laneOf(cells.factor, lane));
    scale = (D == 2 ? depth : depth * depth) *
            (power < D    ? factor
             : power == D ? depth * factor
                          : depth * depth * factor) *
            inverse;
  }

  /// Quickly. The error of the least volume cancels with the cell across that facet. The next one's does not.
  NN_INLINE void estimateError(const WatsonCells<D>& cells, int lane, WatsonSums& sums) const {
    const Volumes volumes(volume);
    sums.addSquare(errorWith(volumes.second, volumes.most, cells, lane));
    doubt(volumes.least, cells, lane, sums);
  }

  /// That of this term alone, if nothing is counted on to cancel.
  NN_INLINE Pack wholeError(const WatsonCells<D>& cells, int lane, WatsonSums& sums) const {
    const Volumes volumes(volume);
    // On a facet's very plane its pole is only noise, which would outweigh the whole sum unseen.
    if (bitsOf(volumes.least < Pack(laneOf(cells.form.leastVolume, lane))) != 0) {
      doubt(lesser(volumes.second, volumes.least * 1e7), cells, lane, sums);
    }
    return magnitude(errorWith(volumes.least, volumes.most, cells, lane));
  }

  /// Positive where a query is in the sphere by far more than rounding.
  NN_INLINE Pack clearance(const WatsonCells<D>& cells, int lane) const {
    return depth * laneOf(cells.depthScale, lane) - laneOf(cells.form.leastVolume, lane);
  }

  /// The derivatives of `scale`, over that.
  NN_INLINE std::array<Pack, D> logarithmicSlope(const WatsonCells<D>& cells, int lane,
                                                 const std::array<Pack, D>& point, int power) const {
    const Pack ofDepth = where(inside, Pack(power) / depth);
    std::array<Pack, D> rate;
    NN_UNROLL
    for (int axis = 0; axis < D; ++axis) {
      rate[axis] = ofDepth * mulAdd(point[axis], -2.0, laneOf(cells.slope[axis], lane));
    }
    NN_UNROLL
    for (int i = 0; i <= D; ++i) {
      Pack ofVolume = inverse;
      NN_UNROLL
      for (int other = 1; other <= D; ++other) {
        ofVolume = ofVolume * volume[(i + other) % (D + 1)];
      }
      NN_UNROLL
      for (int axis = 0; axis < D; ++axis) {
        rate[axis] = rate[axis] - ofVolume * laneOf(cells.form.normal[i][axis], lane);
      }
    }
    return rate;
  }

  struct Volumes {
    NN_INLINE explicit Volumes(const std::array<Pack, D + 1>& volume) {
      const Pack a = magnitude(volume[0]), b = magnitude(volume[1]), c = magnitude(volume[2]),
                 d = magnitude(volume[D]);
      const Pack low = lesser(a, b), high = greater(a, b);
      const Pack otherLow = D == 2 ? c : lesser(c, d), otherHigh = D == 2 ? c : greater(c, d);
      least = lesser(low, otherLow);
      second = lesser(greater(low, otherLow), D == 2 ? high : lesser(high, otherHigh));
      most = greater(high, otherHigh);
    }
    Pack least, second, most;
  };

  NN_INLINE Pack errorWith(const Pack& slight, const Pack& most, const WatsonCells<D>& cells,
                           int lane) const {
    const Pack margin =
        lesser(lesser(slight, laneOf(cells.mostMargin, lane)), depth * laneOf(cells.depthScale, lane));
    return scale * most * where(inside, roughInverse(margin) * laneOf(cells.termError, lane));
  }

  NN_INLINE void doubt(const Pack& slight, const WatsonCells<D>& cells, int lane, WatsonSums& sums) const {
    sums.intrusion =
        sums.intrusion + where(slight < Pack(laneOf(cells.form.leastVolume, lane)), where(inside, 1.0));
  }

  Pack depth, inverse, scale;
  std::array<Pack, D + 1> volume;
  Mask inside;
};

#endif
