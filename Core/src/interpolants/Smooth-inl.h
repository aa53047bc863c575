// SPDX-License-Identifier: GPL-3.0-or-later
// The methods that use gradients, for one query or a vector of them. Each is a sum
//   value = sum_i (a_i z_i + b_i . g_i + c_i : H_i)
// over the neighbors' values z, gradients g and Hessians H, in which a, b and c depend on the geometry alone.
// Below, l_i is a coordinate, d_i the offset from neighbor i to the query, and r_i its length.
//
// This file has no include guard. It is compiled once for each instruction set, after Simplex-inl.h,
// inside a namespace that also provides `squareRoot`, `lesser` and `greater`.

template <class T, int D>
struct SmoothTerm {
  T coordinate;                 ///< l
  std::array<T, D> offset;      ///< d
  T ofValue;                    ///< a
  std::array<T, D> ofGradient;  ///< b
  std::array<T, D*(D + 1) / 2>
      ofHessian;  ///< c, for the lower triangle row by row. Most methods leave it unset
};

/// sum l_i (z_i + 2/3 g_i . d_i + 1/6 d_i' H_i d_i), in which the errors of the Taylor series cancel for
/// cubics.
template <class T, int D>
void blendCubic(SmoothTerm<T, D>* first, SmoothTerm<T, D>* last) {
  for (SmoothTerm<T, D>* term = first; term != last; ++term) {
    term->ofValue = term->coordinate;
    for (int i = 0, entry = 0; i < D; ++i) {
      const T along = term->coordinate * term->offset[i];
      term->ofGradient[i] = T(2.0 / 3) * along;
      for (int j = 0; j <= i; ++j) {
        term->ofHessian[entry++] = T(i == j ? 1.0 / 6 : 1.0 / 3) * along * term->offset[j];
      }
    }
  }
}

/// The sums of m_i, m_i d_i and m_i d_i d_i', for some weights m in a plane.
template <class T>
struct Moments {
  Moments() : sum(0.0), first{T(0.0), T(0.0)}, second{T(0.0), T(0.0), T(0.0)} {}

  void add(const T& weight, const T& x, const T& y) {
    const T alongX = weight * x, alongY = weight * y;
    sum = sum + weight;
    first = {first[0] + alongX, first[1] + alongY};
    second = {second[0] + alongX * x, second[1] + alongX * y, second[2] + alongY * y};
  }

  T sum;
  std::array<T, 2> first;
  std::array<T, 3> second;
};

/// Hiyoshi and Sugihara (2004), in a plane: a quintic Bezier simplex. It is a cubic one B, whose edges are
/// Hermite's and whose inner points are those of blendCubic, with the points around each corner set by that
/// corner's Hessian. With b(i) the polar form of B at corner i and twice at l, and w_i = l_i - 3 l_i^3, that
/// is
///   sum_i w_i b(i) + l_i^3 (3 z_i + 2 g_i . d_i + d_i' H_i d_i / 2).
/// Hermite's point from i towards j adds (z_i - z_j) / 3 + g_i . e / 9 + 2 g_j . e / 9 - e' H_j e / 18 to
/// blendCubic's, for e = d_i - d_j, and has the weight 2 w_i l_i l_j + l_i^2 w_j. Moments collapse those
/// sums.
template <class T, int D>
void blendHiyoshi(SmoothTerm<T, D>* first, SmoothTerm<T, D>* last) {
  Moments<T> w, u, v;  // with the weights w, w l and l^2
  for (SmoothTerm<T, D>* term = first; term != last; ++term) {
    const T &l = term->coordinate, squared = l * l, own = l - T(3.0) * l * squared;
    w.add(own, term->offset[0], term->offset[1]);
    u.add(own * l, term->offset[0], term->offset[1]);
    v.add(squared, term->offset[0], term->offset[1]);
  }
  for (SmoothTerm<T, D>* term = first; term != last; ++term) {
    const T &l = term->coordinate, squared = l * l, cubed = l * squared, own = l - T(3.0) * cubed,
            twice = l + l;
    const T incoming = twice * u.sum + own * v.sum, outgoing = twice * own + squared * w.sum;
    term->ofValue = T(1.0 / 3) * (own + twice * w.sum + outgoing - incoming) + T(3.0) * cubed;
    const T ofOffset = T(1.0 / 9) * (T(2.0) * (own + twice * w.sum - incoming) + outgoing) + T(2.0) * cubed;
    const T ofSquare = T(1.0 / 18) * (own + twice * w.sum - incoming) + T(0.5) * cubed;
    std::array<T, 2> lever;  // times d, it is the part of c that is linear in d
    for (int i = 0; i < 2; ++i) {
      const T moment = twice * u.first[i] + own * v.first[i];
      lever[i] = T(1.0 / 9) * (moment - l * w.first[i]);
      term->ofGradient[i] =
          ofOffset * term->offset[i] + T(2.0) * lever[i] - T(1.0 / 9) * squared * w.first[i];
    }
    for (int i = 0, entry = 0; i < 2; ++i) {
      for (int j = 0; j <= i; ++j, ++entry) {
        const T even = ofSquare * term->offset[i] * term->offset[j] -
                       T(1.0 / 18) * (twice * u.second[entry] + own * v.second[entry]);
        term->ofHessian[entry] =
            T(i == j ? 0.5 : 1.0) * (even + even + lever[i] * term->offset[j] + lever[j] * term->offset[i]);
      }
    }
  }
}

/// An `ErrorGrowth::Curve` at a place.
template <class T, class Curve>
T alongCurve(const Curve& curve, const T& place) {
  T factor(curve.empty() ? 1 : curve[0][1]);
  for (std::size_t i = 1; i < curve.size(); ++i) {
    const double length = curve[i][0] - curve[i - 1][0];
    factor = factor + T((curve[i][1] - curve[i - 1][1]) / length) *
                          lesser(greater(place - T(curve[i - 1][0]), T(0.0)), T(length));
  }
  return factor;
}

template <class T>
struct Doubt {
  T own;       ///< the error of smoothed values
  T variance;  ///< before it grows with the gap
  T distance;

  template <class Curve>
  T error(const Curve& inGaps) const {
    const T factor = alongCurve(inGaps, distance);
    return squareRoot(own * own + factor * factor * variance);
  }
};

/// What errors are estimated from, for one column: how far the neighbors' tangent planes are from Sibson's
/// value, in the mean square, and the mean root of their distances, which allows for noise.
/// `at(i)` gives the place of neighbor i's value.
template <class T, int D, class Data, class At>
Doubt<T> doubtOf(const SmoothTerm<T, D>* terms, std::size_t count, const Data& data, std::size_t column,
                 const At& at) {
  T mean(0.0), squares(0.0), distance(0.0);
  for (std::size_t i = 0; i < count; ++i) {
    mean = mean + terms[i].coordinate * T(data.values[at(i)] - data.values[at(0)]);
  }
  for (std::size_t i = 0; i < count; ++i) {
    T miss = T(data.values[at(i)] - data.values[at(0)]) - mean;
    for (int axis = 0; axis < std::min(D, data.dimension); ++axis) {
      miss = miss + terms[i].offset[axis] * T(data.gradients[at(i) * data.stride() + axis]);
    }
    squares = squares + terms[i].coordinate * miss * miss;
    distance = distance + terms[i].coordinate * squareRoot(squareRoot(dot(terms[i].offset, terms[i].offset)));
  }
  T own(0.0);
  for (std::size_t i = 0; i < count && data.errors; ++i) {
    own = own + terms[i].coordinate * T(data.errors[at(i)]);
  }
  const auto& rule = data.errorRules[column];
  return {own, T(rule.ofSpread) * squares + T(rule.ofDistance) * distance, distance};
}

/// sum l_i (z_i + g_i . d_i / 2)
template <class T, int D>
void blendQuadratic(SmoothTerm<T, D>* first, SmoothTerm<T, D>* last) {
  for (SmoothTerm<T, D>* term = first; term != last; ++term) {
    term->ofValue = term->coordinate;
    NN_UNROLL
    for (int axis = 0; axis < D; ++axis) {
      term->ofGradient[axis] = T(0.5) * term->coordinate * term->offset[axis];
    }
  }
}

/// Sibson (1981): (alpha sum l_i z_i + beta xi) / (alpha + beta), where xi is the mean of the tangent
/// planes with weights w_i = l_i / r_i, or l_i / r_i^2; alpha is that mean of r_i^2; beta = sum l_i r_i^2.
template <bool Square, class T, int D>
void blendSibsonC1(SmoothTerm<T, D>* first, SmoothTerm<T, D>* last) {
  T total(0), alpha(0), beta(0);  // alpha is kept times the total
  for (SmoothTerm<T, D>* term = first; term != last; ++term) {
    const T squared = dot(term->offset, term->offset) + T(1e-200);
    term->ofValue = term->coordinate / (Square ? squared : squareRoot(squared));
    total = total + term->ofValue;
    alpha = alpha + term->ofValue * squared;
    beta = beta + term->coordinate * squared;
  }
  const T scale = T(1) / (alpha + beta * total);
  for (SmoothTerm<T, D>* term = first; term != last; ++term) {
    const T ofPlane = beta * scale * term->ofValue;
    term->ofValue = alpha * scale * term->coordinate + ofPlane;
    NN_UNROLL
    for (int axis = 0; axis < D; ++axis) {
      term->ofGradient[axis] = ofPlane * term->offset[axis];
    }
  }
}

/// Farin (1990): the cubic Bezier simplex over the coordinates. With S = sum l_j^2, M = sum l_j^2 d_j
/// and E = sum l_j d_j, which is 0 except on a surface, its triple sum collapses to
///   sum_i l_i [z_i (1 + l_i - S) + g_i . ((1 + l_i) (d_i - E) - S d_i + M) / 2].
template <class T, int D>
void blendFarin(SmoothTerm<T, D>* first, SmoothTerm<T, D>* last) {
  T squares(0);
  std::array<T, D> moment, miss;
  NN_UNROLL
  for (int axis = 0; axis < D; ++axis) {
    moment[axis] = miss[axis] = T(0);
  }
  for (SmoothTerm<T, D>* term = first; term != last; ++term) {
    squares = squares + term->coordinate * term->coordinate;
    NN_UNROLL
    for (int axis = 0; axis < D; ++axis) {
      const T part = term->coordinate * term->offset[axis];
      miss[axis] = miss[axis] + part;
      moment[axis] = moment[axis] + term->coordinate * part;
    }
  }
  for (SmoothTerm<T, D>* term = first; term != last; ++term) {
    const T more = T(1) + term->coordinate, half = T(0.5) * term->coordinate;
    term->ofValue = term->coordinate * (more - squares);
    NN_UNROLL
    for (int axis = 0; axis < D; ++axis) {
      term->ofGradient[axis] =
          half * ((more - squares) * term->offset[axis] - more * miss[axis] + moment[axis]);
    }
  }
}

/// Fills in a, b and perhaps c. False, with nothing done, for a method that uses no gradients.
template <class T, int D>
bool blend(Method method, SmoothTerm<T, D>* first, SmoothTerm<T, D>* last) {
  switch (method) {
    case Method::SibsonC1:
      blendSibsonC1<false>(first, last);
      return true;
    case Method::SibsonC1Square:
      blendSibsonC1<true>(first, last);
      return true;
    case Method::FarinC1:
      blendFarin(first, last);
      return true;
    case Method::Quadratic:
      blendQuadratic(first, last);
      return true;
    case Method::Cubic:
      blendCubic(first, last);
      return true;
    case Method::HiyoshiC2:
      if constexpr (D == 2 || std::is_same_v<T, double>) {  // no packet of a volume has it
        blendHiyoshi(first, last);
      }
      return true;
    default:
      return false;
  }
}
