// SPDX-License-Identifier: GPL-3.0-or-later
// The predicates of a Delaunay triangulation, in any precision. The error bounds are Shewchuk's (1997), for
// the largest terms.
//
// This file has no include guard. It is compiled once for each instruction set.

/// Of D rows, the orientation of D points after the origin. Of D + 1, that of points lifted to the
/// paraboloid.
template <class T, std::size_t D, std::size_t Rows>
NN_INLINE T determinantOf(const std::array<std::array<T, D>, Rows>& d) {
  T determinant = d[0][0] * d[1][1] - d[1][0] * d[0][1];
  if constexpr (Rows > 2) {
    const T m01 = determinant, m02 = d[0][0] * d[2][1] - d[2][0] * d[0][1],
            m12 = d[1][0] * d[2][1] - d[2][0] * d[1][1];
    std::array<T, Rows> lift;
    NN_UNROLL
    for (std::size_t i = 0; i < Rows && Rows > D; ++i) {
      lift[i] = d[i][0] * d[i][0] + d[i][1] * d[i][1];
      if constexpr (D == 3) {
        lift[i] = lift[i] + d[i][2] * d[i][2];
      }
    }
    if constexpr (D == 2) {
      determinant = lift[0] * m12 - lift[1] * m02 + lift[2] * m01;
    } else {
      determinant = d[0][2] * m12 - d[1][2] * m02 + d[2][2] * m01;
    }
    if constexpr (Rows == 4) {
      const T m03 = d[0][0] * d[3][1] - d[3][0] * d[0][1], m13 = d[1][0] * d[3][1] - d[3][0] * d[1][1],
              m23 = d[2][0] * d[3][1] - d[3][0] * d[2][1];
      determinant = (lift[3] * determinant - lift[2] * (d[0][2] * m13 - d[1][2] * m03 + d[3][2] * m01)) +
                    (lift[1] * (d[0][2] * m23 - d[2][2] * m03 + d[3][2] * m02) -
                     lift[0] * (d[1][2] * m23 - d[2][2] * m13 + d[3][2] * m12));
    }
  }
  return determinant;
}

/// Bounds the error of that, from the largest number on each axis and the relative error of its arithmetic.
template <std::size_t Rows, class T, std::size_t D>
NN_INLINE T boundOf(const std::array<T, D>& most, double roundoff) {
  T product = most[0] * most[1], squares = most[0] * most[0] + most[1] * most[1];
  if constexpr (D == 3) {
    product = product * most[2];
    squares = squares + most[2] * most[2];
  }
  const T bound = product * T((D == 2 ? 8 : 48) * roundoff);
  return (Rows > D ? bound * (squares * T(9.0)) : bound) + T(1e-270);  // against underflow
}

/// The sign of the determinant of `points`, measured from the last. It is 0 if T, of relative error
/// `roundoff`, cannot tell. `subtract` gives the difference of doubles as a T.
template <class T, std::size_t D, std::size_t Count, class Subtract>
NN_INLINE int signOf(const std::array<std::array<double, D>, Count>& points, double roundoff,
                     const Subtract& subtract) {
  constexpr std::size_t kRows = Count - 1;
  std::array<std::array<T, D>, kRows> d;
  std::array<double, D> most{};
  NN_UNROLL
  for (std::size_t axis = 0; axis < D; ++axis) {
    NN_UNROLL
    for (std::size_t i = 0; i < kRows; ++i) {
      d[i][axis] = subtract(points[i][axis], points[kRows][axis]);
      most[axis] = std::max(most[axis], std::abs(static_cast<double>(d[i][axis])));
    }
  }
  const double value = static_cast<double>(determinantOf(d)), bound = boundOf<kRows>(most, roundoff);
  return static_cast<int>(value > bound) - static_cast<int>(value < -bound);
}
