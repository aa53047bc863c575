// SPDX-License-Identifier: GPL-3.0-or-later
// What the query steals from a neighbor (Sibson 1980) is the neighbor's part of the Voronoi diagram in
// the cavity's old cells, less its part in the new cells (boundary facet, query). Laplace's weight is
// the Voronoi facet between the two, over their distance, and takes the new cells alone.
//
// Nothing divides by a facet inside the cavity, so a query on one is no special case.
#include "coordinates/SibsonLaplace.h"

#include "coordinates/PackedCavity.h"
#include "domains/Simplex.h"

namespace natural_neighbor {
namespace {

template <bool Weighted, class T, int D>
NN_INLINE scalar::Shares<T, D> sharesAt(const scalar::Simplex<T, D>& simplex,
                                        const scalar::Centre<T, D>& centre, bool sibson) {
  const scalar::DualFacets<T, D> duals = scalar::dualFacets<Weighted>(simplex, centre);
  return sibson ? scalar::cellShares<Weighted>(simplex, duals) : scalar::facetShares(duals);
}

/// In the wider types this is long code, so facets and cells share one copy.
template <bool Weighted, int D>
NN_INLINE scalar::Shares<double, D> sharesOf(const scalar::Simplex<double, D>& simplex, bool sibson) {
  return sharesAt<Weighted>(simplex, scalar::centreOf(simplex), sibson);
}
template <bool Weighted, int D>
[[gnu::noinline]] scalar::Shares<DoubleDouble, D> sharesOf(const scalar::Simplex<DoubleDouble, D>& simplex,
                                                           bool sibson) {
  return sharesAt<Weighted>(simplex, scalar::centreOf(simplex), sibson);
}
template <bool Weighted, int D>
[[gnu::noinline, gnu::cold]] scalar::Shares<Rational, D> sharesOf(const scalar::Simplex<Rational, D>& simplex,
                                                                  bool sibson) {
  return sharesAt<Weighted>(simplex, scalar::centreOf(simplex), sibson);
}

/// Adds up the weights in `sums`, by slot, and returns their error in roundoffs of T.
template <bool Weighted, class T, int D>
double addUp(const Cavity<D>& cavity, bool sibson, bool centresKnown, T* sums) {
  using namespace scalar;
  double error = 0;
  Simplex<T, D> simplex;
  const auto place = [&](int corner, Index slot) {
    setCorner(simplex, corner, cavity.neighbors[slot].position, Weighted ? cavity.neighbors[slot].weight : 0);
  };
  for (const auto& facet : cavity.facets) {
    NN_UNROLL
    for (int i = 0; i < D; ++i) {
      place(i, facet[i]);
    }
    setCorner(simplex, D, cavity.query, Weighted ? cavity.queryWeight : 0);
    const Shares<T, D> shares = sharesOf<Weighted>(simplex, sibson);
    NN_UNROLL
    for (int i = 0; i < D; ++i) {
      sums[facet[i]] = sibson ? T(sums[facet[i]] - shares.value[i]) : T(sums[facet[i]] + shares.value[i]);
    }
    error += shares.error;
  }
  if (!sibson) {
    return error;
  }
  for (const auto& cell : cavity.cells) {
    NN_UNROLL
    for (int i = 0; i <= D; ++i) {
      place(i, cell.slot[i]);
    }
    Shares<T, D> shares;
    if constexpr (std::is_same_v<T, double>) {
      shares = sharesAt<Weighted>(
          simplex, centresKnown ? Centre<T, D>{cell.centre, norm1(cell.centre)} : centreOf(simplex), true);
    } else {
      shares = sharesOf<Weighted>(simplex, true);
    }
    NN_UNROLL
    for (int i = 0; i <= D; ++i) {
      sums[cell.slot[i]] = sums[cell.slot[i]] + shares.value[i];
    }
    error += shares.error;
  }
  return error;
}

/// Hiyoshi's weight (2004) is the integral of |x - p|^2 - |x - query|^2 over what is stolen from p. That is
/// linear in x, and each part of p's cell is two right triangles: from p, to the middle of an edge, to the
/// centre.
template <class T>
double addUpHiyoshi(const Cavity<2>& cavity, T* sums) {
  using namespace scalar;
  const std::array<T, 2> query{T(cavity.query[0]), T(cavity.query[1])};
  double error = 0;
  const auto add = [&](const std::array<Index, 3>& slots) {
    const bool old = slots[2] != kNone;
    Simplex<T, 2> simplex;
    std::array<std::array<T, 2>, 3> to;
    double reach = 0;
    for (int i = 0; i < 3; ++i) {
      setCorner(simplex, i, slots[i] == kNone ? cavity.query : cavity.neighbors[slots[i]].position, 0);
      to[i] = difference(simplex.corner[i], query);
      reach = std::max(reach, norm1(to[i]));
    }
    const Centre<T, 2> centre = centreOf(simplex);
    const DualFacets<T, 2> duals = dualFacets<false>(simplex, centre);
    const T depth = old ? T(T(0) - dot(to[0], to[0]) - T(2) * dot(to[0], centre.offset)) : T(0);
    for (int i = 0; i < (old ? 3 : 2); ++i) {
      for (const int j : {(i + 1) % 3, (i + 2) % 3}) {
        const T part = duals.flux[edgeNumber(i, j)] * (depth - dot(to[i], to[i]) - dot(to[i], to[j]));
        sums[slots[i]] = old ? T(sums[slots[i]] + part) : T(sums[slots[i]] - part);
        error += duals.error[edgeNumber(i, j)] * reach * (reach + (old ? norm1(centre.offset) : 0));
      }
    }
  };
  for (const auto& facet : cavity.facets) {
    add({facet[0], facet[1], kNone});
  }
  for (const auto& cell : cavity.cells) {
    add(cell.slot);
  }
  return error;
}

/// Fills in the terms, not yet normalised, and tells whether T was precise enough.
template <class T, int D>
bool attempt(const Cavity<D>& cavity, CoordinateKind kind, bool centresKnown, Coordinates& result) {
  const bool sibson = kind == CoordinateKind::Sibson;
  // Estimates are sums of worst cases, and many more of them in a volume. True errors stay below 1e-11.
  constexpr double kTolerance = D == 2 ? 1e-11 : 1e-10;
  const std::size_t count = cavity.neighbors.size();
  thread_local std::vector<T> sums;
  sums.assign(count, T(0));
  double error = 0;
  if constexpr (D == 3 && std::is_same_v<T, double>) {
    error = addUpPacked(cavity, sibson, sums.data());
  } else if constexpr (D == 3 && std::is_same_v<T, DoubleDouble>) {
    error = cavity.weighted ? addUp<true>(cavity, sibson, false, sums.data())
                            : addUpPacked(cavity, sibson, sums.data());
  } else if (kind == CoordinateKind::Hiyoshi) {
    if constexpr (D == 2) {
      error = addUpHiyoshi(cavity, sums.data());
    }
  } else if constexpr (std::is_same_v<T, Rational>) {
    error = addUp<true>(cavity, sibson, false,
                        sums.data());  // weights of 0 change nothing, and this is long code
  } else {
    error =
        (cavity.weighted ? addUp<true, T, D> : addUp<false, T, D>)(cavity, sibson, centresKnown, sums.data());
  }
  result.terms.resize(count);
  double total = 0;
  for (std::size_t slot = 0; slot < count; ++slot) {
    result.terms[slot] = {cavity.neighbors[slot].site, toDouble(sums[slot])};
    total += std::abs(result.terms[slot].weight);
  }
  return accurate<T>(error, kTolerance * total);
}

}  // namespace

template <int D>
std::optional<Precision> cavityCoordinates(const Cavity<D>& cavity, CoordinateKind kind, bool centresKnown,
                                           Coordinates& result) {
  const bool sibson = kind == CoordinateKind::Sibson;
  try {
    const Precision precision = withEnoughPrecision([&](const auto& zero) {
      return attempt<std::decay_t<decltype(zero)>>(cavity, kind, centresKnown, result);
    });
    double lowest = 0;
    for (const Term& term : result.terms) {
      lowest = std::min(lowest, term.weight);
    }
    const double total = result.normalize();
    if (total > 0 && total < kInfinity && lowest >= -1e-9 * total) {
      result.measure = sibson ? total / (2 * D) : kNaN;
      return precision;
    }
  } catch (const scalar::Singular&) {
    // The query lies in the plane of a hull facet: the same as being behind one.
  }
  result.clear();
  return std::nullopt;
}

template std::optional<Precision> cavityCoordinates(const Cavity<2>&, CoordinateKind, bool, Coordinates&);
template std::optional<Precision> cavityCoordinates(const Cavity<3>&, CoordinateKind, bool, Coordinates&);

}  // namespace natural_neighbor
