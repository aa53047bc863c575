// SPDX-License-Identifier: GPL-3.0-or-later
// The spline through a stencil, by Cholesky's method in the null space of its polynomial.
//
// The kernel G(x, y) = |x|^5 + |y|^5 - |x - y|^5 vanishes at the centre, as do the values, so the centre and
// the constant drop out. Elimination picks as many *pivots* among the sites as the polynomial has terms, and
// leaves their Lagrange polynomials L at the *others*. The others' weights then solve a positive definite
// system, G_oo - L W' - W L' with W = G_op - L G_pp / 2, and the pivots' are -L' times those. A site that
// pads a stencil lies at the centre, and gets no weight.
//
// This file has no include guard. It is compiled once for each instruction set, after LaneAlgebra-inl.h.

class LaneSplines {
public:
  void prepare(LaneStencils stencils) {
    dimension_ = stencils[0]->dimension;
    terms_ = termCount(dimension_, stencils[0]->degree);
    count_ = gather(stencils, points_);
    others_ = count_ - terms_;
    Pack farthest(0.0);
    for (int i = 0; i < count_; ++i) {
      farthest = greater(farthest, points_[i][3]);
    }
    scale_ = inverseRoot(farthest);
    // The rows after the sites' are the lowest coefficients, and so become those of the Lagrange polynomials.
    rows_ = count_ + termCount(dimension_, 2);
    basis_.resize(rows_, terms_);
    for (int i = 0; i < count_; ++i) {
      Pack* x = points_[i];
      for (int axis = 0; axis < 3; ++axis) {
        x[axis] = x[axis] * scale_;
      }
      writeMonomials({x[0], x[1], x[2]}, 1.0, dimension_, stencils[0]->degree, basis_[i], 1);
    }
    for (int i = count_; i < rows_ + kBlock; ++i) {
      for (int term = 0; term < terms_; ++term) {
        basis_[i][term] = Pack(term == i - count_ ? 1.0 : 0.0);
      }
    }
    for (int pivot = 0; pivot < terms_; ++pivot) {
      choosePivot(pivot);
      eliminate(pivot);
    }
    dimension_ == 3 ? fillKernels<3>() : fillKernels<2>();
    factor();
  }

  void solve(const double* changes, LaneFits::Results& results) {
    Pack* weights = weights_.reserve(count_);
    for (int i = 0; i < count_; ++i, changes += kWidth) {
      weights[i] = load(changes);
    }
    for (int pivot = 0; pivot < terms_; ++pivot) {
      for (int lane = 0; lane < kWidth; ++lane) {
        std::swap(numbersOf(weights[pivot])[lane], numbersOf(weights[swaps_[pivot][lane]])[lane]);
      }
    }
    std::array<Pack, kMostTerms> atPivots;  // the polynomial's values
    for (int pivot = 0; pivot < terms_; ++pivot) {
      atPivots[pivot] = weights[pivot];
      weights[pivot] = Pack(0.0);
    }
    Pack* ofOthers = weights + terms_;
    for (int other = 0; other < others_; ++other) {
      ofOthers[other] = ofOthers[other] - sumOfProducts(lagrange_[other], atPivots.data(), terms_);
    }
    solveLower(system_, others_, ofOthers);
    solveUpper(system_, others_, ofOthers);
    for (int other = 0; other < others_; ++other) {
      const Pack minus = Pack(0.0) - ofOthers[other];
      for (int pivot = 0; pivot < terms_; ++pivot) {
        weights[pivot] = mulAdd(minus, lagrange_[other][pivot], weights[pivot]);
        atPivots[pivot] = mulAdd(minus, mixed_[other][pivot], atPivots[pivot]);
      }
    }
    for (int pivot = 0; pivot < terms_; ++pivot) {
      atPivots[pivot] = atPivots[pivot] - sumOfProducts(halves_[pivot], weights, terms_);
    }
    std::array<Pack, kMostTerms> coefficients;
    for (int i = count_; i < rows_; ++i) {
      coefficients[i - count_] = sumOfProducts(basis_[i], atPivots.data(), terms_);
    }
    PackDerivatives found(coefficients.data(), dimension_);
    addKernels(weights, found);
    found.storeIn(results);
  }

private:
  /// The processor's own root takes time by the lane, and so is the quicker only for narrow vectors.
  NN_INLINE static Pack rootOf(const Pack& square) {
    return kWidth < 8 ? squareRoot(square) : square * inverseRoot(square);
  }
  NN_INLINE static Pack fifthPower(const Pack& square) { return square * square * rootOf(square); }
  template <int D = 3>
  NN_INLINE static Pack squareOf(const PackPoint& x) {
    const Pack flat = mulAdd(x[1], x[1], x[0] * x[0]);
    return D == 3 ? mulAdd(x[2], x[2], flat) : flat;
  }

  void choosePivot(int pivot) {
    Pack largest(-1.0), best(pivot);
    for (int i = pivot; i < count_; ++i) {
      const Mask larger = largest < magnitude(basis_[i][pivot]);
      largest = greater(magnitude(basis_[i][pivot]), largest);
      best = choose(larger, Pack(i), best);
    }
    for (int lane = 0; lane < kWidth; ++lane) {
      const int row = swaps_[pivot][lane] = static_cast<int>(laneOf(best, lane));
      for (int term = 0; term < terms_; ++term) {
        std::swap(numbersOf(basis_[pivot][term])[lane], numbersOf(basis_[row][term])[lane]);
      }
      for (int axis = 0; axis < dimension_; ++axis) {
        std::swap(numbersOf(points_[pivot][axis])[lane], numbersOf(points_[row][axis])[lane]);
      }
    }
  }

  /// Makes that term 1 at the pivot, and all others 0 there. Rows go by blocks, which share their loads.
  void eliminate(int pivot) {
    const Pack* chosen = basis_[pivot];
    const Pack inverse = Pack(-1.0) / chosen[pivot];
    const int terms = terms_;
    for (int first = pivot + 1; first < rows_; first += kBlock) {
      const std::array<Pack*, kBlock> rows{basis_[first], basis_[first + 1], basis_[first + 2]};
      const std::array<Pack, kBlock> minus{rows[0][pivot] * inverse, rows[1][pivot] * inverse,
                                           rows[2][pivot] * inverse};
      for (int term = 0; term < terms; ++term) {
        const Pack own = chosen[term];
        NN_UNROLL
        for (int i = 0; i < kBlock; ++i) {
          rows[i][term] = mulAdd(minus[i], own, rows[i][term]);
        }
      }
      NN_UNROLL
      for (int i = 0; i < kBlock; ++i) {
        rows[i][pivot] = Pack(0.0) - minus[i];
      }
    }
  }

  template <int D>
  void fillKernels() {
    halves_.resize(terms_, terms_);
    lagrange_.resize(others_, terms_);
    mixed_.resize(others_, terms_);
    system_.resize(others_, others_);
    for (int i = 0; i < count_; ++i) {
      const PackPoint x{points_[i][0], points_[i][1], points_[i][2]};
      const Pack own = points_[i][3] = fifthPower(squareOf<D>(x));
      const auto fill = [&](int first, int last, Pack* row) HWY_ATTR {
        for (int j = first; j < last; ++j) {
          const Pack* y = points_[j];
          *row++ = own + y[3] - fifthPower(squareOf<D>({x[0] - y[0], x[1] - y[1], x[2] - y[2]}));
        }
      };
      if (i < terms_) {
        fill(0, i + 1, halves_[i]);
        for (int j = 0; j <= i; ++j) {
          halves_[j][i] = halves_[i][j] = halves_[i][j] * 0.5;
        }
      } else {
        fill(0, terms_, mixed_[i - terms_]);
        fill(terms_, i + 1, system_[i - terms_]);
        for (int pivot = 0; pivot < terms_; ++pivot) {
          lagrange_[i - terms_][pivot] = basis_[i][pivot];
        }
      }
    }
  }

  void factor() {
    constexpr double kNoise = 1e-14;  // of the numbers that cancel: a site that adds less is a twin of others
    Pack* least = weights_.reserve(count_);
    for (int other = 0; other < others_; other += kBlock) {
      for (int pivot = 0; pivot < terms_; pivot += kBlock) {
        subtractBlock(mixed_, other, pivot, lagrange_, halves_, terms_);
      }
    }
    for (int other = 0; other < others_; ++other) {
      least[other] = system_[other][other];
      for (int pivot = 0; pivot < terms_; ++pivot) {
        least[other] = least[other] + magnitude(lagrange_[other][pivot] * mixed_[other][pivot]);
      }
      least[other] = least[other] * kNoise;
    }
    subtractBothWays(system_, others_, lagrange_, mixed_, terms_);
    factorLower(system_, others_, least);
  }

  /// Adds the derivatives of the weighted kernels, and goes back to the domain's units.
  NN_INLINE void addKernels(const Pack* weights, PackDerivatives& found) const {
    for (int site = 0; site < count_; ++site) {
      const PackPoint x{points_[site][0], points_[site][1], points_[site][2]};
      const Pack square = squareOf(x), linear = weights[site] * 5.0 * rootOf(square);
      NN_UNROLL
      for (int i = 0; i < 3; ++i) {
        found.gradient[i] = mulAdd(linear * square, x[i], found.gradient[i]);
        found.hessian[i][i] = found.hessian[i][i] - linear * square * (i < dimension_ ? 1.0 : 0.0);
        NN_UNROLL
        for (int j = 0; j <= i; ++j) {
          found.hessian[i][j] = mulAdd(linear * x[i] * -3.0, x[j], found.hessian[i][j]);
        }
      }
    }
    for (int i = 0; i < 3; ++i) {
      found.gradient[i] = found.gradient[i] * scale_;
      for (int j = 0; j <= i; ++j) {
        found.hessian[i][j] = found.hessian[i][j] * scale_ * scale_;
      }
    }
  }

  Pack scale_;
  PackMatrix points_;  // by site, the pivots first: its scaled offset, and the fifth power of that
  PackMatrix basis_;
  PackMatrix halves_, lagrange_, mixed_, system_;  // G_pp / 2, L, W, and the factor of the system
  Scratch<Pack> weights_;
  std::array<std::array<int, kWidth>, kMostTerms> swaps_{};
  int dimension_ = 2, terms_ = 0, count_ = 0, others_ = 0, rows_ = 0;
};
