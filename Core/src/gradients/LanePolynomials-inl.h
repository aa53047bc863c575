// SPDX-License-Identifier: GPL-3.0-or-later
// `PolynomialFit`, which has the reasons for each step, as far as nothing is in doubt.
//
// This file has no include guard. It is compiled once for each instruction set, after LaneAlgebra-inl.h.

class LanePolynomials {
public:
  LaneMask prepare(LaneStencils stencils, int degree) {
    dimension_ = stencils[0]->dimension;
    terms_ = termCount(dimension_, degree);
    count_ = gather(stencils, points_);
    weigh(stencils);
    whiten();
    monomials_.resize(terms_, count_);
    for (int i = 0; i < count_; ++i) {
      writeMonomials({points_[i][0], points_[i][1], points_[i][2]}, points_[i][3], dimension_, degree,
                     monomials_[0] + i, monomials_[1] - monomials_[0]);
    }
    normal_.resize(terms_, terms_);
    for (int i = 0; i < terms_; ++i) {
      for (int j = 0; j <= i; ++j) {
        normal_[i][j] = Pack(0.0);
      }
    }
    subtractLower(normal_, terms_, monomials_, monomials_, count_);
    for (int i = 0; i < terms_; ++i) {
      for (int j = 0; j <= i; ++j) {
        normal_[i][j] = Pack(0.0) - normal_[i][j];
      }
    }
    std::array<Pack, kMostTerms> least;
    for (int i = 0; i < dimension_; ++i) {
      least[i] = Pack(PolynomialFit::kLeastSpread);
    }
    for (int power = 2; power <= degree; ++power) {
      const int first = termCount(dimension_, power - 1), last = termCount(dimension_, power);
      Pack largest(0.0);
      for (int i = first; i < last; ++i) {
        largest = greater(largest, normal_[i][i]);
      }
      for (int i = first; i < last; ++i) {
        least[i] = largest * PolynomialFit::kLeastRest;
      }
    }
    const LaneMask regular = factorLower(normal_, terms_, least.data());
    return regular & bitsOf(squaredGain() < Pack(PolynomialFit::kSteadyGain * PolynomialFit::kSteadyGain));
  }

  LaneMask solve(const double* changes, LaneFits::Results& results) {
    std::array<Pack, kMostTerms> coefficients;
    Pack* weighted = weighted_.reserve(count_);
    Pack lowest(0.0), highest(0.0), longest(0.0);
    for (int i = 0; i < count_; ++i, changes += kWidth) {
      weighted[i] = load(changes) * points_[i][3];
      lowest = lesser(lowest, load(changes));
      highest = greater(highest, load(changes));
    }
    for (int term = 0; term < terms_; ++term) {
      coefficients[term] = sumOfProducts(monomials_[term], weighted, count_);
    }
    solveLower(normal_, terms_, coefficients.data());
    solveUpper(normal_, terms_, coefficients.data());
    const PackDerivatives white(coefficients.data(), dimension_);
    for (int i = 0; i < mostFirstRing_; ++i) {
      const Pack step = sumOfProducts(points_[i], white.gradient.data(), 3);
      longest = greater(longest, where(Pack(i) < firstRing_, magnitude(step)));
    }
    unwhitened(white).storeIn(results);
    return ~bitsOf((highest - lowest) * PolynomialFit::kSteepStep < longest);
  }

private:
  /// Replaces each squared distance by the root of its weight.
  void weigh(LaneStencils stencils) {
    Lanes firstRing{}, size{};
    mostFirstRing_ = 0;
    for (std::size_t lane = 0; lane < stencils.size(); ++lane) {
      firstRing[lane] = static_cast<double>(stencils[lane]->firstRing);
      size[lane] = static_cast<double>(stencils[lane]->size());
      mostFirstRing_ = std::max(mostFirstRing_, static_cast<int>(stencils[lane]->firstRing));
    }
    firstRing_ = load(firstRing.data());
    Pack usual(0.0);
    for (int i = 0; i < mostFirstRing_; ++i) {
      usual = usual + where(Pack(i) < firstRing_, points_[i][3]);
    }
    constexpr double kCore = PolynomialFit::kCore;
    const Pack scale = firstRing_ / (usual * (1 + kCore));
    for (int i = 0; i < count_; ++i) {
      const Pack root = inverseRoot(mulAdd(points_[i][3], scale, kCore / (1 + kCore)));
      points_[i][3] = where(Pack(i) < load(size.data()), root * root * root);
    }
  }

  void whiten() {
    std::array<PackPoint, 3> spread;
    for (int entry = 0; entry < 9; ++entry) {
      spread[entry / 3][entry % 3] = whitening_[entry / 3][entry % 3] = Pack(0.0);
    }
    for (int site = 0; site < count_; ++site) {
      const Pack* x = points_[site];
      NN_UNROLL
      for (int i = 0; i < 3; ++i) {
        NN_UNROLL
        for (int j = 0; j <= i; ++j) {
          spread[i][j] = mulAdd(x[3] * x[3] * x[i], x[j], spread[i][j]);
        }
      }
    }
    const Pack floor = (spread[0][0] + spread[1][1] + spread[2][2]) * 1e-14 + 1e-300;
    for (int i = 0; i < dimension_; ++i) {  // Cholesky's factor in place of the spread, and its inverse
      for (int j = 0; j < i; ++j) {
        spread[i][j] =
            (spread[i][j] - sumOfProducts(spread[i].data(), spread[j].data(), j)) * whitening_[j][j];
      }
      whitening_[i][i] =
          inverseRoot(spread[i][i] + floor - sumOfProducts(spread[i].data(), spread[i].data(), i));
      for (int j = 0; j < i; ++j) {
        for (int k = j; k < i; ++k) {
          whitening_[i][j] = whitening_[i][j] - spread[i][k] * whitening_[k][j] * whitening_[i][i];
        }
      }
    }
    for (int site = 0; site < count_; ++site) {
      NN_UNROLL
      for (int i = 2; i >= 0; --i) {
        points_[site][i] = sumOfProducts(whitening_[i].data(), points_[site], i + 1);
      }
    }
  }

  Pack squaredGain() const {
    std::array<std::array<Pack, kMostTerms>, 3> steps;
    std::array<PackPoint, 3> variance;
    for (int i = 0; i < dimension_; ++i) {
      for (int term = 0; term < terms_; ++term) {
        steps[i][term] = Pack(term == i ? 1.0 : 0.0);
      }
      solveLower(normal_, terms_, steps[i].data());
      for (int j = 0; j <= i; ++j) {
        variance[i][j] = variance[j][i] = sumOfProducts(steps[i].data(), steps[j].data(), terms_);
      }
    }
    Pack most(0.0);
    for (int site = 0; site < mostFirstRing_; ++site) {
      Pack sum(0.0);
      for (int i = 0; i < dimension_; ++i) {
        sum = mulAdd(points_[site][i], sumOfProducts(variance[i].data(), points_[site], dimension_), sum);
      }
      most = greater(most, where(Pack(site) < firstRing_, sum));
    }
    return most;
  }

  NN_INLINE PackDerivatives unwhitened(const PackDerivatives& white) const {
    PackDerivatives found = white;
    for (int i = 0; i < dimension_; ++i) {
      PackPoint bent{Pack(0.0), Pack(0.0), Pack(0.0)};
      found.gradient[i] = Pack(0.0);
      for (int k = i; k < dimension_; ++k) {
        found.gradient[i] = mulAdd(whitening_[k][i], white.gradient[k], found.gradient[i]);
        for (int l = 0; l < dimension_; ++l) {
          bent[l] = mulAdd(whitening_[k][i], white.hessian[std::max(k, l)][std::min(k, l)], bent[l]);
        }
      }
      for (int j = 0; j <= i; ++j) {
        found.hessian[i][j] = Pack(0.0);
        for (int l = j; l < dimension_; ++l) {
          found.hessian[i][j] = mulAdd(bent[l], whitening_[l][j], found.hessian[i][j]);
        }
      }
    }
    return found;
  }

  std::array<PackPoint, 3> whitening_;
  Pack firstRing_;
  PackMatrix points_;     // by site: its whitened offset, and the root of its weight
  PackMatrix monomials_;  // by term and site, times that root
  PackMatrix normal_;
  Scratch<Pack> weighted_;
  int dimension_ = 2, terms_ = 0, count_ = 0, mostFirstRing_ = 0;
};
