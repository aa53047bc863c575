// SPDX-License-Identifier: GPL-3.0-or-later
// The formulas of one triangle or tetrahedron, for any number type T: a vector of doubles, a wider
// float, or a rational. Errors are estimated in roundoffs of T, from the sizes of what was added up.
//
// This file has no include guard. It is compiled once for each instruction set, inside a namespace
// that provides `Size<T>`, `magnitude(T)` and `quotient(T, T)`. See Simplex.h.

template <class T, std::size_t N>
NN_INLINE std::array<T, N> difference(const std::array<T, N>& a, const std::array<T, N>& b) {
  if constexpr (N == 2) {
    return {a[0] - b[0], a[1] - b[1]};
  } else {
    return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
  }
}

template <class T, std::size_t N>
NN_INLINE T dot(const std::array<T, N>& a, const std::array<T, N>& b) {
  if constexpr (N == 2) {
    return a[0] * b[0] + a[1] * b[1];
  } else {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}

template <class T>
NN_INLINE T cross(const std::array<T, 2>& a, const std::array<T, 2>& b) {
  return a[0] * b[1] - a[1] * b[0];
}

template <class T>
NN_INLINE std::array<T, 3> cross(const std::array<T, 3>& a, const std::array<T, 3>& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

template <class T, std::size_t N>
NN_INLINE Size<T> norm1(const std::array<T, N>& a) {
  if constexpr (N == 2) {
    return magnitude(a[0]) + magnitude(a[1]);
  } else {
    return magnitude(a[0]) + magnitude(a[1]) + magnitude(a[2]);
  }
}

/// Positively oriented corners, and their power weights.
template <class T, int D>
struct Simplex {
  std::array<std::array<T, D>, D + 1> corner;
  std::array<T, D + 1> weight;
};

template <class T, int D>
struct Centre {
  std::array<T, D> offset;  ///< from corner 0
  Size<T> error;
};

/// The point C of equal power to all corners: with edges e_i from corner 0,
/// e_i . C = (|e_i|^2 + w_0 - w_i) / 2. By Cramer's rule, C is `numerator` over twice `volume`.
template <class T, int D>
struct CentreFraction {
  /// `lighter` has each w_0 - w_i, and may be null if those are 0.
  NN_INLINE CentreFraction(const std::array<std::array<T, D>, D>& edge, const std::array<T, D>* lighter) {
    std::array<T, D> level;
    std::array<Size<T>, D> length, levelSize;
    NN_UNROLL
    for (int i = 0; i < D; ++i) {
      level[i] = dot(edge[i], edge[i]);
      levelSize[i] = magnitude(level[i]);
      length[i] = norm1(edge[i]);
      if (lighter) {
        level[i] = level[i] + (*lighter)[i];
        levelSize[i] = levelSize[i] + magnitude((*lighter)[i]);
      }
    }
    numeratorError = levelSize[0] * length[1] + levelSize[1] * length[0];
    volumeError = length[0] * length[1];
    if constexpr (D == 2) {
      volume = cross(edge[0], edge[1]);
      numerator = {level[0] * edge[1][1] - level[1] * edge[0][1],
                   level[1] * edge[0][0] - level[0] * edge[1][0]};
    } else {
      const std::array<T, 3> n0 = cross(edge[1], edge[2]), n1 = cross(edge[2], edge[0]),
                             n2 = cross(edge[0], edge[1]);
      volume = dot(edge[0], n0);
      NN_UNROLL
      for (int axis = 0; axis < 3; ++axis) {
        numerator[axis] = level[0] * n0[axis] + level[1] * n1[axis] + level[2] * n2[axis];
      }
      numeratorError = numeratorError * length[2] + levelSize[2] * volumeError;
      volumeError = volumeError * length[2];
    }
  }

  /// That of C, whose size is `size`, times twice `volume`.
  NN_INLINE Size<T> errorAt(const Size<T>& size) const {
    return numeratorError + Size<T>(2) * size * volumeError;
  }

  std::array<T, D> numerator;
  T volume;
  Size<T> numeratorError, volumeError;
};

template <class T, int D>
NN_INLINE Centre<T, D> centreOf(const Simplex<T, D>& simplex) {
  std::array<std::array<T, D>, D> edge;
  std::array<T, D> lighter;
  NN_UNROLL
  for (int i = 0; i < D; ++i) {
    edge[i] = difference(simplex.corner[i + 1], simplex.corner[0]);
    lighter[i] = simplex.weight[0] - simplex.weight[i + 1];
  }
  const CentreFraction<T, D> fraction(edge, &lighter);
  const T scale = quotient(T(0.5), fraction.volume);
  Centre<T, D> centre;
  NN_UNROLL
  for (int axis = 0; axis < D; ++axis) {
    centre.offset[axis] = fraction.numerator[axis] * scale;
  }
  centre.error = fraction.errorAt(norm1(centre.offset)) * magnitude(scale);
  return centre;
}

/// The edges (i, j) of a simplex, i < j, are numbered j (j - 1) / 2 + i.
constexpr int edgeNumber(int i, int j) {
  return i < j ? j * (j - 1) / 2 + i : i * (i - 1) / 2 + j;
}

/// For each edge, the signed part of its Voronoi facet that belongs to this simplex, times the
/// edge's length. Summed over the simplices around an edge, the parts make up the whole facet.
template <class T, int D>
struct DualFacets {
  static constexpr int kEdges = D * (D + 1) / 2;
  std::array<T, kEdges> flux, squaredLength;
  std::array<Size<T>, kEdges> error;
};

/// In a triangle, that part runs from the edge to the centre C, so flux = e x C.
template <bool Weighted, class T>
NN_INLINE DualFacets<T, 2> dualFacets(const Simplex<T, 2>& simplex, const Centre<T, 2>& centre) {
  DualFacets<T, 2> duals;
  const std::array<T, 2> e01 = difference(simplex.corner[1], simplex.corner[0]);
  const std::array<T, 2> e02 = difference(simplex.corner[2], simplex.corner[0]);
  const std::array<T, 2> e12 = difference(simplex.corner[2], simplex.corner[1]);
  const Size<T> error = centre.error + norm1(centre.offset);
  duals.flux = {cross(e01, centre.offset), cross(centre.offset, e02),
                cross(e12, difference(centre.offset, e01))};
  duals.squaredLength = {dot(e01, e01), dot(e02, e02), dot(e12, e12)};
  duals.error = {norm1(e01) * error, norm1(e02) * error, norm1(e12) * (error + norm1(e01))};
  return duals;
}

/// In a tetrahedron it is two right triangles (edge, centre of a face, C), one for each face at the
/// edge. With the face's inward normal n, edge (i, j) and third corner k, such a triangle adds
///   |e_ij|^2 (n . C) / (4 |n|^2) (e_ki . e_kj + w_i - w_k - (w_i - w_j) e_ij . e_ik / |e_ij|^2).
template <bool Weighted, class T>
NN_INLINE DualFacets<T, 3> dualFacets(const Simplex<T, 3>& simplex, const Centre<T, 3>& centre) {
  DualFacets<T, 3> duals;
  std::array<std::array<T, 3>, 6> edge;  // from the lower corner to the higher
  std::array<Size<T>, 6> length;
  NN_UNROLL
  for (int j = 1; j < 4; ++j) {
    NN_UNROLL
    for (int i = 0; i < j; ++i) {
      const int e = edgeNumber(i, j);
      edge[e] = difference(simplex.corner[j], simplex.corner[i]);
      length[e] = norm1(edge[e]);
      duals.squaredLength[e] = dot(edge[e], edge[e]);
      duals.flux[e] = T(0);
      duals.error[e] = Size<T>(0);
    }
  }
  NN_UNROLL
  for (int opposite = 0; opposite < 4; ++opposite) {
    const int a = opposite == 0 ? 1 : 0, b = opposite <= 1 ? 2 : 1, c = opposite <= 2 ? 3 : 2;
    const int ab = edgeNumber(a, b), ac = edgeNumber(a, c), bc = edgeNumber(b, c);
    const std::array<T, 3> normal = opposite % 2 == 1 ? cross(edge[ab], edge[ac]) : cross(edge[ac], edge[ab]);
    const std::array<T, 3> toCentre = a == 0 ? centre.offset : difference(centre.offset, edge[0]);
    const T scale = quotient(T(0.25), dot(normal, normal));
    const T height = dot(normal, toCentre) * scale;
    const Size<T> heightError =
        (centre.error * norm1(normal) + norm1(toCentre) * length[ab] * length[ac]) * magnitude(scale);

    // Side s of the face lies opposite its corner s, whose two edges have the product angle[s].
    const std::array<int, 3> corner{a, b, c}, side{bc, ac, ab};
    const std::array<T, 3> angle{dot(edge[ab], edge[ac]), T(0) - dot(edge[ab], edge[bc]),
                                 dot(edge[ac], edge[bc])};
    NN_UNROLL
    for (int k = 0; k < 3; ++k) {
      const int i = (k + 1) % 3, j = (k + 2) % 3, e = side[k];
      T factor = angle[k] * duals.squaredLength[e];
      Size<T> size = length[side[i]] * length[side[j]] * magnitude(duals.squaredLength[e]);
      if constexpr (Weighted) {
        const T overK = simplex.weight[corner[i]] - simplex.weight[corner[k]];
        const T overJ = simplex.weight[corner[i]] - simplex.weight[corner[j]];
        factor = factor + overK * duals.squaredLength[e] - overJ * angle[i];
        size = size + (magnitude(overK) * length[e] + magnitude(overJ) * length[side[j]]) * length[e];
      }
      duals.flux[e] = duals.flux[e] + height * factor;
      duals.error[e] = duals.error[e] + heightError * size;
    }
  }
  return duals;
}

/// A number for each corner of a simplex.
template <class T, int D>
struct Shares {
  std::array<T, D + 1> value;
  Size<T> error;
};

/// Sibson: 2 D times the part of each corner's Voronoi cell that belongs to this simplex. It is a sum
/// of pyramids over the dual facets, of height (|e|^2 + w_i - w_j) / (2 |e|).
template <bool Weighted, class T, int D>
NN_INLINE Shares<T, D> cellShares(const Simplex<T, D>& simplex, const DualFacets<T, D>& duals) {
  Shares<T, D> shares;
  shares.error = Size<T>(0);
  shares.value[0] = T(0);
  NN_UNROLL
  for (int j = 1; j <= D; ++j) {
    shares.value[j] = T(0);
    NN_UNROLL
    for (int i = 0; i < j; ++i) {
      const int e = edgeNumber(i, j);
      shares.value[i] = shares.value[i] + duals.flux[e];
      shares.value[j] = shares.value[j] + duals.flux[e];
      shares.error = shares.error + duals.error[e];
      if constexpr (Weighted) {
        const T shift = quotient(T(simplex.weight[i] - simplex.weight[j]), duals.squaredLength[e]);
        shares.value[i] = shares.value[i] + duals.flux[e] * shift;
        shares.value[j] = shares.value[j] - duals.flux[e] * shift;
        shares.error = shares.error + duals.error[e] * magnitude(shift);
      }
    }
  }
  return shares;
}

/// Laplace: for each other corner, this simplex's part of its Voronoi facet with the last corner,
/// over their distance.
template <class T, int D>
NN_INLINE Shares<T, D> facetShares(const DualFacets<T, D>& duals) {
  Shares<T, D> shares;
  shares.error = Size<T>(0);
  shares.value[D] = T(0);
  NN_UNROLL
  for (int i = 0; i < D; ++i) {
    const T scale = quotient(T(1), duals.squaredLength[edgeNumber(i, D)]);
    shares.value[i] = duals.flux[edgeNumber(i, D)] * scale;
    shares.error = shares.error + duals.error[edgeNumber(i, D)] * magnitude(scale);
  }
  return shares;
}
