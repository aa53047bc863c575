// SPDX-License-Identifier: GPL-3.0-or-later
#include "domains/Wide.h"

#include <algorithm>

#include "domains/Predicates.h"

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

template <int D>
[[gnu::flatten]] void centresOf(const Sites& sites, Cell<D>* cells, std::size_t count) {
  constexpr std::size_t kChunk = 32;
  std::array<std::array<std::array<double, kChunk>, D + 1>, D + 1>
      given;  // by corner: its axes, and its weight
  for (; count > 0; cells += std::min(kChunk, count), count -= std::min(kChunk, count)) {
    const std::size_t lanes = std::min(kChunk, count);
    for (std::size_t lane = 0; lane < (lanes + kWidth - 1) / kWidth * kWidth; ++lane) {
      NN_UNROLL
      for (int i = 0; i <= D; ++i) {
        const Index site = cells[std::min(lane, lanes - 1)].vertex[i];
        NN_UNROLL
        for (int axis = 0; axis < D; ++axis) {
          given[i][axis][lane] = sites.positions[site][axis];
        }
        given[i][D][lane] = sites.weight(site);
      }
    }
    for (std::size_t first = 0; first < lanes; first += kWidth) {
      std::array<std::array<WidePack, D>, D> edge;
      std::array<WidePack, D> lighter;
      NN_UNROLL
      for (int i = 0; i < D; ++i) {
        NN_UNROLL
        for (int axis = 0; axis < D; ++axis) {
          edge[i][axis] =
              WidePack::exactDifference(load(&given[i + 1][axis][first]), load(&given[0][axis][first]));
        }
        lighter[i] = WidePack::exactDifference(load(&given[0][D][first]), load(&given[i + 1][D][first]));
      }
      const Centre<WidePack, D> centre = centreOfEdges<WidePack, D>(edge, lighter);
      const Pack size = norm1(centre.offset);
      const std::uint64_t good =
          bitsOf(centre.error * (kWideRoundoff / kEpsilon) < size) & bitsOf(size < Pack(kInfinity));
      for (int lane = 0; lane < kWidth && first + lane < lanes; ++lane) {
        Cell<D>& cell = cells[first + lane];
        NN_UNROLL
        for (int axis = 0; axis < D; ++axis) {
          cell.centre[axis] = laneOf(centre.offset[axis].high, lane);
        }
        if ((good >> lane & 1U) == 0) {
          cell.centre = exactCentre<D>(sites, cell.vertex);
        }
      }
    }
  }
}

void centres(const Sites& sites, int dimension, void* cells, std::size_t count) {
  if (dimension == 2) {
    centresOf(sites, static_cast<Cell<2>*>(cells), count);
  } else {
    centresOf(sites, static_cast<Cell<3>*>(cells), count);
  }
}

struct Subtract {
  template <class T>
  NN_INLINE Doubled<T> operator()(const T& a, const T& b) const {
    return Doubled<T>::exactDifference(a, b);
  }
};

template <std::size_t D, std::size_t Count>
[[gnu::flatten]] int signAt(const void* points) {
  return signOf<Doubled<double>>(*static_cast<const std::array<std::array<double, D>, Count>*>(points),
                                 kWideRoundoff, Subtract());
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
  heights = determinantOf(offsetsIn<WidePack>(tests, point, first, Subtract())).high;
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
      bound = boundOf<4>(most, kWideRoundoff);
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
