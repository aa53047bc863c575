// SPDX-License-Identifier: GPL-3.0-or-later
#include "domains/Wide.h"

#include <algorithm>

#include "domains/Predicates.h"
#include "domains/WholeCentre.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "domains/Wide.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace natural_neighbor::HWY_NAMESPACE {
namespace {

constexpr int kLeastWidth = 1;
constexpr double kWideRoundoff = 0x1p-103;

#include "support/WidePack-inl.h"

#include "domains/Sign-inl.h"
#include "domains/Simplex-inl.h"

/// Goes by chunks of cells: numbers are written well before they are read in another shape, which would wait.
template <int D>
class CentreFinder {
public:
  explicit CentreFinder(const Sites& sites) : sites_(sites) {}

  [[gnu::flatten]] void run(Cell<D>* cells, std::size_t count) {
    for (std::size_t done = 0; done < count; done += kChunk) {
      const std::size_t lanes = std::min(kChunk, count - done);
      gather(cells + done, lanes);
      std::uint64_t good = 0;
      for (std::size_t first = 0; first < lanes; first += kWidth) {
        good |= solve(first) << first;
      }
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        Cell<D>& cell = cells[done + lane];
        NN_UNROLL
        for (int axis = 0; axis < D; ++axis) {
          cell.centre[axis] = found_[axis][lane];
        }
        if ((good >> lane & 1U) == 0) {
          cell.centre = centreInFull(cell.vertex);
        }
      }
    }
  }

private:
  static constexpr std::size_t kChunk = 32;
  using Numbers = std::array<double, kChunk>;

  [[gnu::noinline]] std::array<double, D> centreInFull(const Corners<D>& corners) const {
    if constexpr (D == 3) {
      if (const auto centre = wholeCentre(sites_, corners)) {
        return *centre;
      }
    }
    return exactCentre<D>(sites_, corners);
  }

  void gather(const Cell<D>* cells, std::size_t lanes) {
    const Vector* positions = sites_.positions.data();
    for (std::size_t lane = 0; lane < (lanes + kWidth - 1) / kWidth * kWidth; ++lane) {
      const Corners<D> vertex = cells[std::min(lane, lanes - 1)].vertex;
      NN_UNROLL
      for (int i = 0; i <= D; ++i) {
        NN_UNROLL
        for (int axis = 0; axis < D; ++axis) {
          corners_[i][axis][lane] = positions[vertex[i]][axis];
        }
      }
      for (int i = 0; i <= D && weighted_; ++i) {
        weights_[i][lane] = sites_.weights[vertex[i]];
      }
    }
  }

  /// Returns the lanes that have digits enough. Only the sums need more than doubles.
  std::uint64_t solve(std::size_t first) {
    std::array<std::array<WidePack, D>, D> edge;
    std::array<WidePack, D> lighter;
    NN_UNROLL
    for (int i = 0; i < D; ++i) {
      NN_UNROLL
      for (int axis = 0; axis < D; ++axis) {
        edge[i][axis] =
            WidePack::exactDifference(load(&corners_[i + 1][axis][first]), load(&corners_[0][axis][first]));
      }
      lighter[i] = weighted_
                       ? WidePack::exactDifference(load(&weights_[0][first]), load(&weights_[i + 1][first]))
                       : WidePack(0.0);
    }
    const CentreFraction<WidePack, D> fraction(edge, weighted_ ? &lighter : nullptr);
    const Pack twice = fraction.volume.high * 2.0;
    Pack size(0.0);
    NN_UNROLL
    for (int axis = 0; axis < D; ++axis) {
      const Pack offset = fraction.numerator[axis].high / twice;
      store(offset, &found_[axis][first]);
      size = size + magnitude(offset);
    }
    return bitsOf(fraction.errorAt(size) * (kWideRoundoff / kEpsilon) < size * magnitude(twice)) &
           bitsOf(size < Pack(kInfinity));
  }

  const Sites& sites_;
  bool weighted_ = sites_.weighted();
  std::array<std::array<Numbers, D>, D + 1> corners_;
  std::array<Numbers, D + 1> weights_;
  std::array<Numbers, D> found_;
};

void centres(const Sites& sites, int dimension, void* cells, std::size_t count) {
  if (dimension == 2) {
    CentreFinder<2>(sites).run(static_cast<Cell<2>*>(cells), count);
  } else {
    CentreFinder<3>(sites).run(static_cast<Cell<3>*>(cells), count);
  }
}

/// A result in doubles, and an estimate of its error (Lange and Rump 2020). It takes half the additions of a
/// double-double. After k steps, their sum is off by at most k^2 / 2^106 of the terms' size. The bits depend
/// on the instruction set, so it serves only to tell signs.
template <class T>
struct Corrected {
  static constexpr double kRoundoff = 0x1p-98;  // a determinant takes 16 steps

  NN_INLINE explicit operator T() const { return plain + correction; }
  NN_INLINE Corrected operator+(const Corrected& b) const {
    const auto sum = Doubled<T>::exactSum(plain, b.plain);
    return {sum.high, sum.low + (correction + b.correction)};
  }
  NN_INLINE Corrected operator-(const Corrected& b) const {
    const auto difference = Doubled<T>::exactDifference(plain, b.plain);
    return {difference.high, difference.low + (correction - b.correction)};
  }
  NN_INLINE Corrected operator*(const Corrected& b) const {
    const T product = plain * b.plain, error = Doubled<T>::errorOf(plain, b.plain, product);
    if constexpr (kFused) {
      return {product, mulAdd(plain, b.correction, mulAdd(correction, b.plain, error))};
    } else {
      return {product, plain * b.correction + (correction * b.plain + error)};
    }
  }

  T plain, correction;
};

struct Subtract {
  template <class T>
  NN_INLINE Corrected<T> operator()(const T& a, const T& b) const {
    const auto difference = Doubled<T>::exactDifference(a, b);
    return {difference.high, difference.low};
  }
};

template <std::size_t D, std::size_t Count>
[[gnu::flatten]] int signAt(const void* points) {
  return signOf<Corrected<double>>(*static_cast<const std::array<std::array<double, D>, Count>*>(points),
                                   Corrected<double>::kRoundoff, Subtract());
}

template <class T, class Subtract>
NN_INLINE std::array<std::array<T, 3>, 4> offsetsIn(const SphereTests& tests,
                                                    const std::array<double, 3>& point, std::size_t first,
                                                    const Subtract& subtract) {
  std::array<std::array<T, 3>, 4> offsets;
  NN_UNROLL
  for (int i = 0; i < 4; ++i) {
    NN_UNROLL
    for (int axis = 0; axis < 3; ++axis) {
      offsets[i][axis] = subtract(load(&tests.corners[i][axis][first]), Pack(point[axis]));
    }
  }
  return offsets;
}

struct SubtractPacks {
  NN_INLINE Pack operator()(const Pack& a, const Pack& b) const { return a - b; }
};

[[gnu::noinline, gnu::flatten]] void findWideHeights(const SphereTests& tests,
                                                     const std::array<double, 3>& point, std::size_t first,
                                                     Pack& heights) {
  heights = static_cast<Pack>(determinantOf(offsetsIn<Corrected<Pack>>(tests, point, first, Subtract())));
}

SphereTests::Sides sidesOfSpheres(const SphereTests& tests, const std::array<double, 3>& point,
                                  std::size_t count) {
  std::uint64_t inside = 0, outside = 0;
  const std::uint64_t asked = (std::uint64_t{1} << count) - 1;
  for (std::size_t first = 0; first < count; first += kWidth) {
    const auto offsets = offsetsIn<Pack>(tests, point, first, SubtractPacks());
    std::array<Pack, 3> most;
    NN_UNROLL
    for (int axis = 0; axis < 3; ++axis) {
      most[axis] = greater(greater(magnitude(offsets[0][axis]), magnitude(offsets[1][axis])),
                           greater(magnitude(offsets[2][axis]), magnitude(offsets[3][axis])));
    }
    Pack heights = determinantOf(offsets), bound = boundOf<4>(most, kEpsilon / 2);
    if (((~bitsOf(bound < magnitude(heights)) & ((1U << kWidth) - 1)) << first & asked) != 0) {
      findWideHeights(tests, point, first, heights);
      bound = boundOf<4>(most, Corrected<Pack>::kRoundoff);
    }
    inside |= bitsOf(heights < Pack(0.0) - bound) << first;
    outside |= bitsOf(bound < heights) << first;
  }
  return {static_cast<std::uint32_t>(inside & asked), static_cast<std::uint32_t>(outside & asked)};
}

int sign(const void* points, std::size_t dimension, std::size_t count) {
  return dimension == 2 ? (count == 3 ? signAt<2, 3>(points) : signAt<2, 4>(points))
                        : (count == 4 ? signAt<3, 4>(points) : signAt<3, 5>(points));
}

}  // namespace
}  // namespace natural_neighbor::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "support/Targets.h"

namespace natural_neighbor {

HWY_EXPORT(centres);
HWY_EXPORT(sign);
HWY_EXPORT(sidesOfSpheres);

std::int64_t compiledTargets() {
  return HWY_TARGETS;
}

template <int D>
void setCentres(const Sites& sites, Cell<D>* cells, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(centres)(sites, D, cells, count);
}

SphereTests::Sides SphereTests::sidesOf(const std::array<double, 3>& point, std::size_t count) const {
  return HWY_DYNAMIC_DISPATCH(sidesOfSpheres)(*this, point, count);
}

template <std::size_t D, std::size_t Count>
int wideSign(const std::array<std::array<double, D>, Count>& points) {
  return HWY_DYNAMIC_DISPATCH(sign)(&points, D, Count);
}

template void setCentres(const Sites&, Cell<2>*, std::size_t);
template void setCentres(const Sites&, Cell<3>*, std::size_t);
template int wideSign(const std::array<std::array<double, 2>, 3>&);
template int wideSign(const std::array<std::array<double, 2>, 4>&);
template int wideSign(const std::array<std::array<double, 3>, 4>&);
template int wideSign(const std::array<std::array<double, 3>, 5>&);

}  // namespace natural_neighbor
#endif
