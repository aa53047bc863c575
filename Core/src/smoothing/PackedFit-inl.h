// SPDX-License-Identifier: GPL-3.0-or-later
// `WeightedFit`, with a point in each lane. The last pack is filled up with points that have no weight.
//
// This file has no include guard. It is compiled once for each instruction set, after Pack-inl.h.

NN_INLINE double sumOf(const Pack& a) {
  hn::Vec<Tag> sum = a.part[0];
  NN_UNROLL
  for (int i = 1; i < kParts; ++i) {
    sum = hn::Add(sum, a.part[i]);
  }
  return hn::GetLane(hn::SumOfLanes(Tag(), sum));
}

class PackedFit final : public WeightedFit {
public:
  explicit PackedFit(int dimension) : WeightedFit(dimension) {
    powers_.reserve(kMostTerms * kPacksInBlock);
    basis_.reserve(kMostTerms);
  }

  void place(const std::vector<Vector>& points) override {
    count_ = points.size();
    packs_ = (count_ + kWidth - 1) / kWidth;
    for (int axis = 0; axis < 3; ++axis) {
      axes_[axis].assign(packs_ * kWidth, 0);
      for (std::size_t i = 0; i < count_; ++i) {
        axes_[axis][i] = points[i][axis];
      }
    }
    isWeighed_ = false;
    raised_ = 0;
  }

  void weigh(const std::vector<double>& weights) override {
    if (isWeighed_ && std::equal(weights.begin(), weights.end(), weights_.begin())) {
      return;
    }
    isWeighed_ = true;
    fillUp(weights, weights_);
    moments_.assign(ends_[std::size_t{2} * degree_], 0);
    for (std::size_t first = 0; first < packs_; first += kPacksInBlock) {
      const std::size_t size = raise(first);
      for (std::size_t i = 0; i < moments_.size(); ++i) {
        const Pack *left = powersOf(monomials_[i].halves[0]), *right = powersOf(monomials_[i].halves[1]);
        Pack sum = 0.0;
        for (std::size_t at = 0; at < size; ++at) {
          sum = mulAdd(packOf(weights_, first + at) * left[at], right[at], sum);
        }
        moments_[i] += sumOf(sum);
      }
    }
    factorize();
  }

  void project(const std::vector<double>& values, std::vector<double>& coefficients) override {
    fillUp(values, scratch_);
    coefficients.assign(terms_, 0);
    for (std::size_t first = 0; first < packs_; first += kPacksInBlock) {
      const std::size_t size = raise(first);
      for (std::size_t term = 0; term < terms_; ++term) {
        Pack sum = 0.0;
        for (std::size_t at = 0; at < size; ++at) {
          sum = mulAdd(packOf(weights_, first + at) * packOf(scratch_, first + at), powersOf(term)[at], sum);
        }
        coefficients[term] += sumOf(sum);
      }
    }
    for (std::size_t term = 0; term < terms_; ++term) {
      double rest = coefficients[term];
      for (std::size_t k = 0; k < term; ++k) {
        rest -= root_[k][term] * coefficients[k];
      }
      coefficients[term] = rest * inverses_[term];
    }
  }

  void evaluate(const std::vector<double>& coefficients, std::vector<double>& values) override {
    std::array<double, kMostTerms> ofMonomials;
    for (std::size_t term = terms_; term-- > 0;) {
      double rest = coefficients[term];
      for (std::size_t k = terms_ - 1; k > term; --k) {
        rest -= root_[term][k] * ofMonomials[k];
      }
      ofMonomials[term] = rest * inverses_[term];
    }
    values.resize(packs_ * kWidth);
    for (std::size_t first = 0; first < packs_; first += kPacksInBlock) {
      for (std::size_t at = 0, size = raise(first); at < size; ++at) {
        Pack sum = 0.0;
        for (std::size_t term = 0; term < terms_; ++term) {
          sum = mulAdd(ofMonomials[term], powersOf(term)[at], sum);
        }
        store(sum, &values[(first + at) * kWidth]);
      }
    }
    values.resize(count_);
  }

  void findLeverages(const std::vector<double>& coefficients, const ByDegree& kept, const ByDegree& rates,
                     Leverages& found) override {
    found.plain.resize(packs_ * kWidth);
    found.shrunk.resize(packs_ * kWidth);
    for (std::size_t first = 0; first < packs_; first += kPacksInBlock) {
      for (std::size_t at = 0, size = raise(first); at < size; ++at) {
        const Pack* basis = basisAt(at);
        Pack plain = 0.0, shrunk = 0.0;
        std::size_t term = 0;
        for (int degree = 0; degree <= degree_; ++degree) {
          Pack squares = 0.0, fitted = 0.0;
          for (; term < ends_[degree]; ++term) {
            squares = mulAdd(basis[term], basis[term], squares);
            fitted = mulAdd(coefficients[term], basis[term], fitted);
          }
          plain = plain + squares;
          shrunk = mulAdd(kept[degree], squares, mulAdd(2 * rates[degree], fitted * fitted, shrunk));
        }
        store(plain, &found.plain[(first + at) * kWidth]);
        store(shrunk, &found.shrunk[(first + at) * kWidth]);
      }
    }
    found.plain.resize(count_);
    found.shrunk.resize(count_);
  }

private:
  static constexpr std::size_t kMostTerms = 40;               // the 35 of a volume, and on to whole vectors
  static constexpr std::size_t kPacksInBlock = 128 / kWidth;  // whose monomials stay in the first cache

  static NN_INLINE Pack packOf(const std::vector<double>& numbers, std::size_t pack) {
    return load(&numbers[pack * kWidth]);
  }
  NN_INLINE Pack* powersOf(std::size_t term) const { return powers_.data() + term * kPacksInBlock; }

  void fillUp(const std::vector<double>& numbers, std::vector<double>& filled) const {
    filled.assign(numbers.begin(), numbers.end());
    filled.resize(packs_ * kWidth);
  }

  /// Works out the monomials of the block that starts at a pack, unless they are still there. Returns its
  /// size.
  std::size_t raise(std::size_t first) {
    const std::size_t size = packs_ - first < kPacksInBlock ? packs_ - first : kPacksInBlock;
    for (raised_ = first == block_ ? raised_ : 0, block_ = first; raised_ < terms_; ++raised_) {
      const Monomial& monomial = monomials_[raised_];
      Pack *own = powersOf(raised_), *parent = powersOf(monomial.parent);
      const double* axis = &axes_[monomial.axis][first * kWidth];
      for (std::size_t at = 0; at < size; ++at) {
        own[at] = monomial.degree == 0 ? Pack(1.0) : parent[at] * load(axis + at * kWidth);
      }
    }
    return size;
  }

  /// The orthonormal polynomials at a pack of the block.
  const Pack* basisAt(std::size_t at) {
    Pack* basis = basis_.data();
    for (std::size_t term = 0; term < terms_; ++term) {
      Pack rest = Pack(0.0) - powersOf(term)[at];
      for (std::size_t k = 0; k < term; ++k) {
        rest = mulAdd(root_[k][term], basis[k], rest);
      }
      basis[term] = rest * -inverses_[term];
    }
    return basis;
  }

  void factorize() {
    // Of all the weight. A term that the points determine less than this fades out, so that few points or a
    // row of them need no other rule. A slope is left whole down to rounding, as a linear field must come
    // back.
    constexpr double kRidge = 1e-8, kLeastOfASlope = 1e-12;
    const Tag tag;
    const std::size_t terms = terms_;
    for (std::size_t column = 0; column < terms; ++column) {
      const std::size_t* products = &products_[column * ends_[mostDegree_]];
      for (std::size_t row = column; row < terms; ++row) {
        root_[column][row] = moments_[products[row]];
      }
    }
    for (std::size_t column = 0; column < terms; ++column) {
      double* own = root_[column].data();
      double pivot = own[column];
      for (std::size_t k = 0; k < column; ++k) {
        pivot -= root_[k][column] * root_[k][column];
      }
      pivot = degreeOf(column) > 1 ? std::max(pivot, 0.0) + kRidge * moments_[0]
                                   : std::max(pivot, kLeastOfASlope * moments_[0]);
      const double inverse = inverses_[column] = 1 / std::sqrt(pivot);
      for (std::size_t row = column / kPartWidth * kPartWidth; row < terms; row += kPartWidth) {
        hn::Vec<Tag> rest = hn::LoadU(tag, own + row);
        for (std::size_t k = 0; k < column; ++k) {
          rest = hn::NegMulAdd(hn::LoadU(tag, &root_[k][row]), hn::Set(tag, root_[k][column]), rest);
        }
        const hn::Mask<Tag> counts =
            hn::AndNot(hn::FirstN(tag, std::max(row, column + 1) - row), hn::FirstN(tag, terms - row));
        hn::StoreU(hn::IfThenElseZero(counts, hn::Mul(rest, hn::Set(tag, inverse))), tag, own + row);
      }
    }
  }

  std::size_t count_ = 0, packs_ = 0;
  std::array<std::vector<double>, 3> axes_;
  std::vector<double> weights_, moments_, scratch_;
  Scratch<Pack> powers_, basis_;
  std::size_t block_ = 0, raised_ = 0;  // where that of `powers_` starts, and how many terms it has
  // Cholesky's factor of the normal equations: its columns below the diagonal, and the inverses of that.
  std::array<std::array<double, kMostTerms>, kMostTerms> root_{};
  std::array<double, kMostTerms> inverses_{};
};
