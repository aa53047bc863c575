// SPDX-License-Identifier: GPL-3.0-or-later
#include "smoothing/WeightedFit.h"

#include <algorithm>
#include <cmath>

namespace natural_neighbor {

WeightedFit::WeightedFit(int dimension)
    : monomials_{{0, 0, 0, {0, 0, 0}}}, mostDegree_(degreeIn(dimension)), degree_(mostDegree_) {
  for (std::size_t parent = 0; monomials_[parent].degree < 2 * degree_; ++parent) {
    for (int axis = monomials_[parent].axis; axis < dimension; ++axis) {
      Monomial next{parent, axis, monomials_[parent].degree + 1, monomials_[parent].exponents};
      ++next.exponents[axis];
      monomials_.push_back(next);
    }
  }
  ends_.resize(2 * degree_ + 1);
  for (std::size_t i = 0; i < monomials_.size(); ++i) {
    ends_[degreeOf(i)] = i + 1;
  }
  terms_ = ends_[degree_];
  for (std::size_t pair = 0; pair < terms_ * terms_; ++pair) {
    const auto &a = monomials_[pair / terms_].exponents, &b = monomials_[pair % terms_].exponents;
    const std::array sum{a[0] + b[0], a[1] + b[1], a[2] + b[2]};
    const auto isSum = [&](const Monomial& each) { return each.exponents == sum; };
    products_.push_back(std::find_if(monomials_.begin(), monomials_.end(), isSum) - monomials_.begin());
  }
  powers_.resize(monomials_.size());
  root_.resize(terms_ * terms_);
}

void WeightedFit::limitDegree(int degree) {
  if (degree = std::min(degree, mostDegree_); degree != degree_) {
    degree_ = degree;
    terms_ = ends_[degree];
    weights_.clear();
  }
}

void WeightedFit::place(const std::vector<Vector>& points) {
  count_ = points.size();
  chunks_.resize((count_ + kLanes - 1) / kLanes);
  chunks_.back().fill(Lanes::Zero());
  for (std::size_t i = 0; i < count_; ++i) {
    for (int axis = 0; axis < 3; ++axis) {
      chunks_[i / kLanes][axis].data()[i % kLanes] = points[i][axis];
    }
  }
  weights_.clear();
}

WeightedFit::Lanes WeightedFit::lanesOf(const std::vector<double>& numbers, std::size_t chunk) const {
  Lanes lanes = Lanes::Zero();
  std::copy_n(&numbers[chunk * kLanes], std::min(kLanes, count_ - chunk * kLanes), lanes.data());
  return lanes;
}

void WeightedFit::store(const Lanes& lanes, std::size_t chunk, std::vector<double>& numbers) const {
  numbers.resize(count_);
  std::copy_n(lanes.data(), std::min(kLanes, count_ - chunk * kLanes), &numbers[chunk * kLanes]);
}

void WeightedFit::raise(std::size_t chunk, const Lanes& factor, std::size_t count) {
  powers_[0] = factor;
  for (std::size_t i = 1; i < count; ++i) {
    powers_[i] = powers_[monomials_[i].parent] * chunks_[chunk][monomials_[i].axis];
  }
}

void WeightedFit::weigh(const std::vector<double>& weights) {
  // Of all the weight. A term that the points determine less than this fades out, so that few points or a row
  // of them need no other rule. For a slope it is just above rounding: a linear field must come back.
  constexpr double kRidge = 1e-8, kRidgeOfSlopes = 1e-12;
  if (weights == weights_) {
    return;
  }
  weights_ = weights;
  std::vector<double>& moments = scratch_;
  moments.assign(ends_[std::size_t{2} * degree_], 0);
  for (std::size_t chunk = 0; chunk < chunks_.size(); ++chunk) {
    raise(chunk, lanesOf(weights, chunk), moments.size());
    for (std::size_t i = 0; i < moments.size(); ++i) {
      moments[i] += powers_[i].sum();
    }
  }
  for (std::size_t column = 0, terms = terms_; column < terms; ++column) {
    const std::size_t* products = &products_[column * ends_[mostDegree_]];
    std::transform(products + column, products + terms, &root(column, column),
                   [&](std::size_t product) { return moments[product]; });
  }
  for (std::size_t column = 0, terms = terms_; column < terms; ++column) {
    const double ridge = moments[0] * (degreeOf(column) > 1 ? kRidge : column > 0 ? kRidgeOfSlopes : 0);
    double* own = &root(0, column);
    const double inverse = own[column] = 1 / std::sqrt(std::max(own[column], 0.0) + ridge);
    std::for_each(own + column + 1, own + terms, [&](double& entry) { entry *= inverse; });
    for (std::size_t next = column + 1; next < terms; ++next) {
      double* other = &root(0, next);
      const double factor = own[next];
      for (std::size_t row = next; row < terms; ++row) {
        other[row] -= factor * own[row];
      }
    }
  }
}

void WeightedFit::project(const std::vector<double>& values, std::vector<double>& coefficients) {
  coefficients.assign(terms_, 0);
  for (std::size_t chunk = 0; chunk < chunks_.size(); ++chunk) {
    raise(chunk, lanesOf(weights_, chunk) * lanesOf(values, chunk), terms_);
    for (std::size_t term = 0; term < terms_; ++term) {
      coefficients[term] += powers_[term].sum();
    }
  }
  for (std::size_t term = 0; term < terms_; ++term) {
    for (std::size_t k = 0; k < term; ++k) {
      coefficients[term] -= root(term, k) * coefficients[k];
    }
    coefficients[term] *= root(term, term);
  }
}

void WeightedFit::evaluate(const std::vector<double>& coefficients, std::vector<double>& values) {
  std::vector<double>& ofMonomials = scratch_ = coefficients;
  for (std::size_t term = terms_; term-- > 0;) {
    ofMonomials[term] *= root(term, term);
    for (std::size_t k = 0; k < term; ++k) {
      ofMonomials[k] -= root(term, k) * ofMonomials[term];
    }
  }
  for (std::size_t chunk = 0; chunk < chunks_.size(); ++chunk) {
    raise(chunk, Lanes::Ones(), terms_);
    Lanes sum = Lanes::Zero();
    for (std::size_t term = 0; term < terms_; ++term) {
      sum += ofMonomials[term] * powers_[term];
    }
    store(sum, chunk, values);
  }
}

void WeightedFit::findLeverages(const std::vector<double>& coefficients, const ByDegree& kept,
                                const ByDegree& rates, Leverages& found) {
  for (std::size_t chunk = 0; chunk < chunks_.size(); ++chunk) {
    raise(chunk, Lanes::Ones(), terms_);
    Lanes plain = Lanes::Zero(), shrunk = plain, ofDegree = plain;
    for (std::size_t term = 0; term < terms_; ++term) {
      Lanes basis = powers_[term];
      for (std::size_t k = 0; k < term; ++k) {
        basis -= root(term, k) * powers_[k];
      }
      powers_[term] = basis *= root(term, term);
      const int degree = degreeOf(term);
      plain += basis * basis;
      shrunk += kept[degree] * basis * basis;
      ofDegree += coefficients[term] * basis;
      if (degreeOf(term + 1) > degree) {
        shrunk += 2 * rates[degree] * ofDegree * ofDegree;
        ofDegree.setZero();
      }
    }
    store(plain, chunk, found.plain);
    store(shrunk, chunk, found.shrunk);
  }
}

}  // namespace natural_neighbor
