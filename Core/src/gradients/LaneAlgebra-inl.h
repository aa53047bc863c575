// SPDX-License-Identifier: GPL-3.0-or-later
// Small dense matrices of one shape, another in each lane.
//
// This file has no include guard. It is compiled once for each instruction set, after Pack-inl.h.

using Lanes = std::array<double, kWidth>;
using PackPoint = std::array<Pack, 3>;

/// Products are summed for this many rows and columns at a time, which fills 16 registers.
constexpr int kBlock = 3;

/// Its rows and columns go on to a whole number of blocks. What stands there means nothing.
class PackMatrix {
public:
  void resize(int rows, int columns) {
    stride_ = (columns + kBlock - 1) | 1;  // odd, so that a column spreads over the cache
    const auto size = static_cast<std::size_t>(rows + kBlock) * stride_;
    if (size > size_) {
      size_ = size;
      Pack* all = items_.reserve(size);
      for (std::size_t i = 0; i < size; ++i) {
        all[i] = Pack(0.0);
      }
    }
  }
  NN_INLINE Pack* operator[](int row) const {
    return items_.data() + static_cast<std::size_t>(row) * stride_;
  }

private:
  Scratch<Pack> items_;
  std::size_t size_ = 0, stride_ = 0;
};

NN_INLINE double* numbersOf(Pack& pack) {
  return reinterpret_cast<double*>(&pack);
}

/// 1 / sqrt(a) to a few units in the last place, in a fraction of the time. It is finite at 0. A guess r
/// within 4% is mended twice by the series of (1 - e)^(-1/2), with e = 1 - a r^2.
NN_INLINE Pack inverseRoot(const Pack& a) {
  const hn::RebindToUnsigned<Tag> whole;
  Pack root;
  root.part[0] = hn::BitCast(Tag(), hn::Sub(hn::Set(whole, 0x5FE6EB50C7B537A9ULL),
                                            hn::ShiftRight<1>(hn::BitCast(whole, a.part[0]))));
  const Pack first = mulAdd(a * root, root, -1.0);  // minus e
  root = root * mulAdd(mulAdd(first, 0.375, -0.5), first, 1.0);
  const Pack second = mulAdd(a * root, root, -1.0);
  return root * mulAdd(mulAdd(mulAdd(second, -0.3125, 0.375), second, -0.5), second, 1.0);
}

/// The terms of Monomials.h, `step` packs apart, each times `factor`.
NN_INLINE void writeMonomials(const PackPoint& x, const Pack& factor, int dimension, int degree, Pack* terms,
                              std::ptrdiff_t step) {
  Pack *quadratic = terms + dimension * step, *cubic = terms + termCount(dimension, 2) * step;
  NN_UNROLL
  for (int i = 0; i < 3; ++i) {
    if (i < dimension) {
      const Pack linear = terms[i * step] = factor * x[i];
      NN_UNROLL
      for (int j = 0; j <= i; ++j, quadratic += step) {
        const Pack product = *quadratic = linear * x[j];
        NN_UNROLL
        for (int k = 0; k <= j && degree > 2; ++k, cubic += step) {
          *cubic = product * x[k];
        }
      }
    }
  }
}

/// Sums of products, for one block of a matrix.
class Block {
public:
  NN_INLINE Block(int row, int column) : row_(row), column_(column) {
    NN_UNROLL
    for (int i = 0; i < kBlock; ++i) {
      sums_[i] = {Pack(0.0), Pack(0.0), Pack(0.0)};
    }
  }

  /// The first `length` products of its rows of `a` and its columns' rows of `b`.
  NN_INLINE void add(const PackMatrix& a, const PackMatrix& b, int length) {
    const std::array<const Pack*, kBlock> left{a[row_], a[row_ + 1], a[row_ + 2]},
        right{b[column_], b[column_ + 1], b[column_ + 2]};
    for (int at = 0; at < length; ++at) {
      NN_UNROLL
      for (int i = 0; i < kBlock; ++i) {
        NN_UNROLL
        for (int j = 0; j < kBlock; ++j) {
          sums_[i][j] = mulAdd(left[i][at], right[j][at], sums_[i][j]);
        }
      }
    }
  }

  NN_INLINE void subtractFrom(const PackMatrix& out) const {
    NN_UNROLL
    for (int i = 0; i < kBlock; ++i) {
      Pack* target = out[row_ + i] + column_;
      NN_UNROLL
      for (int j = 0; j < kBlock; ++j) {
        target[j] = target[j] - sums_[i][j];
      }
    }
  }

private:
  int row_, column_;
  std::array<std::array<Pack, kBlock>, kBlock> sums_;
};

/// From the block of `out` at (row, column), takes that of a b', whose factors have `length` columns.
[[gnu::noinline]] void subtractBlock(const PackMatrix& out, int row, int column, const PackMatrix& a,
                                     const PackMatrix& b, int length) {
  Block block(row, column);
  block.add(a, b, length);
  block.subtractFrom(out);
}

/// The same for the lower triangle of a square.
void subtractLower(const PackMatrix& out, int size, const PackMatrix& a, const PackMatrix& b, int length) {
  for (int row = 0; row < size; row += kBlock) {
    for (int column = 0; column <= row; column += kBlock) {
      subtractBlock(out, row, column, a, b, length);
    }
  }
}

/// The same with a b' + b a'.
[[gnu::noinline]] void subtractBothWays(const PackMatrix& out, int size, const PackMatrix& a,
                                        const PackMatrix& b, int length) {
  for (int row = 0; row < size; row += kBlock) {
    for (int column = 0; column <= row; column += kBlock) {
      Block block(row, column);
      block.add(a, b, length);
      block.add(b, a, length);
      block.subtractFrom(out);
    }
  }
}

/// Replaces the lower triangle by Cholesky's factor, with the inverses on its diagonal. An unknown whose
/// pivot does not pass its `least` is left at 0. Returns the lanes that have no such.
LaneMask factorLower(const PackMatrix& matrix, int size, const Pack* least) {
  LaneMask regular = ~LaneMask{0};
  for (int first = 0; first < size; first += kBlock) {
    for (int row = first; row < size && first > 0; row += kBlock) {
      subtractBlock(matrix, row, first, matrix, matrix, first);
    }
    for (int column = first, last = std::min(size, first + kBlock); column < last; ++column) {
      const Mask passes = least[column] < matrix[column][column];
      const Pack inverse = matrix[column][column] = where(passes, inverseRoot(matrix[column][column]));
      regular &= bitsOf(passes);
      for (int row = column + 1; row < size; ++row) {
        const Pack entry = matrix[row][column] = matrix[row][column] * inverse;
        for (int next = column + 1; next < last && next <= row; ++next) {
          matrix[row][next] = matrix[row][next] - entry * matrix[next][column];
        }
      }
    }
  }
  return regular;
}

/// The two halves of a solution with that factor.
void solveLower(const PackMatrix& factor, int size, Pack* vector) {
  for (int column = 0; column < size; ++column) {
    const Pack known = vector[column] = vector[column] * factor[column][column], minus = Pack(0.0) - known;
    for (int row = column + 1; row < size; ++row) {
      vector[row] = mulAdd(minus, factor[row][column], vector[row]);
    }
  }
}

void solveUpper(const PackMatrix& factor, int size, Pack* vector) {
  for (int row = size - 1; row >= 0; --row) {
    const Pack known = vector[row] = vector[row] * factor[row][row], minus = Pack(0.0) - known;
    for (int column = 0; column < row; ++column) {
      vector[column] = mulAdd(minus, factor[row][column], vector[column]);
    }
  }
}

NN_INLINE Pack sumOfProducts(const Pack* a, const Pack* b, int length) {
  Pack sum(0.0);
  for (int i = 0; i < length; ++i) {
    sum = mulAdd(a[i], b[i], sum);
  }
  return sum;
}

/// The stencils side by side: for each site its offset, and its squared distance. Past a stencil's end they
/// are 0. Returns the greatest size.
int gather(LaneStencils stencils, PackMatrix& points) {
  int count = 0;
  for (const Stencil* stencil : stencils) {
    count = std::max(count, static_cast<int>(stencil->size()));
  }
  points.resize(count, 4);
  for (int i = 0; i < count; ++i) {
    points[i][0] = points[i][1] = points[i][2] = points[i][3] = Pack(0.0);
  }
  for (std::size_t lane = 0; lane < stencils.size(); ++lane) {
    const Vector* offsets = stencils[lane]->offsets.data();
    const double* squares = stencils[lane]->squares.data();
    for (int i = 0, size = static_cast<int>(stencils[lane]->size()); i < size; ++i) {
      Pack* point = points[i];
      NN_UNROLL
      for (int axis = 0; axis < 3; ++axis) {
        numbersOf(point[axis])[lane] = offsets[i].data()[axis];
      }
      numbersOf(point[3])[lane] = squares[i];
    }
  }
  return count;
}

/// A gradient, and the lower triangle of a Hessian.
struct PackDerivatives {
  /// At the origin, of the polynomial with those coefficients.
  NN_INLINE PackDerivatives(const Pack* coefficients, int dimension) {
    for (int i = 0, term = dimension; i < 3; ++i) {
      gradient[i] = i < dimension ? coefficients[i] : Pack(0.0);
      for (int j = 0; j <= i; ++j, ++term) {
        hessian[i][j] = i < dimension ? coefficients[term] * (i == j ? 2.0 : 1.0) : Pack(0.0);
      }
    }
  }

  NN_INLINE void storeIn(LaneFits::Results& results) const {
    for (int lane = 0; lane < kWidth; ++lane) {
      double *slopes = results[lane].gradient.data(), *bends = results[lane].hessian.data();
      NN_UNROLL
      for (int i = 0; i < 3; ++i) {
        slopes[i] = laneOf(gradient[i], lane);
        NN_UNROLL
        for (int j = 0; j <= i; ++j) {
          bends[3 * i + j] = bends[3 * j + i] = laneOf(hessian[i][j], lane);
        }
      }
    }
  }

  PackPoint gradient;
  std::array<PackPoint, 3> hessian;
};
