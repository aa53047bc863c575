// SPDX-License-Identifier: GPL-3.0-or-later
// The methods that use gradients, for one query or a vector of them. Each is a sum
//   value = sum_i (a_i z_i + b_i . g_i)
// over the neighbors' values z and gradients g, in which a and b depend on the geometry alone.
// Below, l_i is a coordinate, d_i the offset from neighbor i to the query, and r_i its length.
//
// This file has no include guard. It is compiled once for each instruction set, after Simplex-inl.h,
// inside a namespace that also provides `squareRoot(T)`.

template <class T, int D>
struct SmoothTerm {
  T coordinate;                 ///< l
  std::array<T, D> offset;      ///< d
  T ofValue;                    ///< a
  std::array<T, D> ofGradient;  ///< b
};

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

/// Fills in a and b. False, with nothing done, for a method that uses no gradients.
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
    default:
      return false;
  }
}
