// SPDX-License-Identifier: GPL-3.0-or-later
#include "gradients/PolynomialFit.h"

#include <algorithm>
#include <cmath>

#include "gradients/Cholesky.h"

namespace natural_neighbor {

std::size_t PolynomialFit::comfortableCount(int dimension, int degree) {
  return (3 * termCount(dimension, degree) + 1) / 2;
}

/// Changes to axes in which the samples spread evenly. That is the same fit, but well-conditioned
/// in a thin strip or a flat cloud. A direction in which they do not spread at all is left alone.
void PolynomialFit::whiten(const std::vector<Vector>& offsets) {
  Eigen::Matrix3d spread = Eigen::Matrix3d::Zero();
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    spread += weights_[i] * offsets[i] * offsets[i].transpose();
  }
  spread.diagonal().array() += 1e-14 * spread.trace() + 1e-300;
  whitening_ = Cholesky(spread).root.inverse();
}

/// Factors the normal equations as far as the samples determine the terms, and sets the degree by that.
/// Eigen's factorisation tells only whether all of it worked.
void PolynomialFit::factor(int terms) {
  lower_.topLeftCorner(terms, terms).setZero();
  for (std::size_t sample = 0; sample < weights_.size(); ++sample) {
    const Terms& monomials = monomials_[sample];
    for (int i = 0; i < terms; ++i) {
      const double weighted = weights_[sample] * monomials[i];
      for (int j = 0; j <= i; ++j) {
        lower_(i, j) += weighted * monomials[j];
      }
    }
  }
  degree_ = 0;
  double least = kLeastSpread;
  for (int i = 0; i < terms; ++i) {
    double rest = lower_(i, i);
    if (degree_ > 0 && i == termCount(dimension_, degree_)) {
      least = kLeastRest * lower_.diagonal().segment(i, termCount(dimension_, degree_ + 1) - i).maxCoeff();
    }
    for (int j = 0; j < i; ++j) {
      double sum = lower_(i, j);
      for (int k = 0; k < j; ++k) {
        sum -= lower_(i, k) * lower_(j, k);
      }
      lower_(i, j) = sum * pivots_[j];
      rest -= lower_(i, j) * lower_(i, j);
    }
    if (i < dimension_) {
      rest = std::max(rest, least);  // no slope along a direction that the samples do not span
    } else if (!(rest > least) || i >= static_cast<int>(weights_.size())) {
      return;
    }
    pivots_[i] = 1 / std::sqrt(rest);
    degree_ += static_cast<int>(i + 1 == termCount(dimension_, degree_ + 1));
  }
}

/// The gain is the standard error of the gradient's step to the worst-placed neighbor, for a
/// standard error of 1 in the values.
void PolynomialFit::measureGain() {
  gain_ = {};
  for (std::size_t neighbor = 0; neighbor < firstRing_; ++neighbor) {
    Terms step;
    double variance = 0;
    for (int i = 0, degree = 1; degree <= degree_; ++degree) {
      for (; i < termCount(dimension_, degree); ++i) {
        double sum = i < dimension_ ? monomials_[neighbor][i] : 0;
        for (int j = 0; j < i; ++j) {
          sum -= lower_(i, j) * step[j];
        }
        step[i] = sum * pivots_[i];
        variance += step[i] * step[i];
      }
      gain_[degree] = std::max(gain_[degree], variance);
    }
  }
  for (double& gain : gain_) {
    gain = std::sqrt(gain);
  }
}

void PolynomialFit::prepare(const Stencil& stencil, int degree) {
  const std::vector<Vector>& offsets = stencil.offsets;
  dimension_ = stencil.dimension;
  firstRing_ = stencil.firstRing;
  // Weights level off well inside the usual distance to a neighbor, and are 1 at that distance. So
  // the next sample along a track has no more say than its short lever deserves.
  double usual = 0;
  for (std::size_t i = 0; i < firstRing_; ++i) {
    usual += stencil.squares[i] / static_cast<double>(firstRing_);
  }

  usual_ = usual;
  weights_.resize(offsets.size());
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    const double falloff = (1 + kCore) * usual / (kCore * usual + stencil.squares[i]);
    weights_[i] = falloff * falloff * falloff;
  }
  whiten(offsets);
  monomials_.resize(offsets.size());
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    fillMonomials(whitening_ * offsets[i], dimension_, degree, monomials_[i]);
  }
  factor(termCount(dimension_, degree));
  measureGain();
  while (degree_ > 1 && !(gain_[degree_] < 1e5)) {
    --degree_;  // only rounding determined it
  }
  fullDegree_ = degree_ == degree;
}

bool PolynomialFit::steady() const {
  return fullDegree_ && gain_[degree_] <= kSteadyGain;
}

void PolynomialFit::substitute(Terms& vector, int terms) const {
  for (int i = 0; i < terms; ++i) {
    for (int j = 0; j < i; ++j) {
      vector[i] -= lower_(i, j) * vector[j];
    }
    vector[i] *= pivots_[i];
  }
  for (int i = terms - 1; i >= 0; --i) {
    vector[i] *= pivots_[i];
    for (int j = 0; j < i; ++j) {
      vector[j] -= lower_(i, j) * vector[i];
    }
  }
}

/// Improves `coefficients` by a fit to their residuals, and returns the weighted sum of squares of those.
/// From zero that is the fit itself. Once more, it wins back the digits that normal equations lose.
double PolynomialFit::improve(const std::vector<double>& changes, int terms, bool fromZero,
                              Terms& coefficients) const {
  Terms correction = Terms::Zero();
  double squares = 0;
  for (std::size_t sample = 0; sample < changes.size(); ++sample) {
    double residual = changes[sample];
    for (int i = 0; i < terms && !fromZero; ++i) {
      residual -= monomials_[sample][i] * coefficients[i];
    }
    squares += weights_[sample] * residual * residual;
    for (int i = 0; i < terms; ++i) {
      correction[i] += weights_[sample] * residual * monomials_[sample][i];
    }
  }
  substitute(correction, terms);
  coefficients = fromZero ? correction : Terms(coefficients + correction);
  return squares;
}

/// The most that the tangent plane rises or falls on the way to a neighbor.
double PolynomialFit::longestStep(const Terms& coefficients) const {
  double longest = 0;
  for (std::size_t neighbor = 0; neighbor < firstRing_; ++neighbor) {
    double step = 0;
    for (int i = 0; i < dimension_; ++i) {
      step += monomials_[neighbor][i] * coefficients[i];
    }
    longest = std::max(longest, std::abs(step));
  }
  return longest;
}

/// Ridge regression, for a plane whose noise is `share` of the values' range. A slope is expected to be
/// that range over the distance to a neighbor, or over the whole domain if the samples lie on one curve.
void PolynomialFit::damp(double share, Terms& coefficients) const {
  const double ridge = share * share * (degree_ == 1 ? 1 : usual_);
  Vector slope = Vector::Zero();
  slope.head(dimension_) = coefficients.head(dimension_);
  const Eigen::Matrix3d axes = whitening_.topRows(dimension_).transpose() * whitening_.topRows(dimension_);
  const Vector damped =
      Cholesky(Eigen::Matrix3d::Identity() + ridge * axes).solve(whitening_.transpose() * slope);
  slope = whitening_.transpose().triangularView<Eigen::Upper>().solve(damped);
  coefficients.head(dimension_) = slope.head(dimension_);
}

Derivatives PolynomialFit::solve(const std::vector<double>& changes) {
  double lowest = 0, highest = 0;
  for (const double change : changes) {
    lowest = std::min(lowest, change);
    highest = std::max(highest, change);
  }
  const double range = highest - lowest;
  Terms coefficients;
  for (int degree = degree_;; --degree) {
    const int terms = termCount(dimension_, degree);
    improve(changes, terms, true, coefficients);
    const bool steep = longestStep(coefficients) > kSteepStep * range;
    if (steady() && degree > 1 && !steep) {
      break;
    }
    const double squares = improve(changes, terms, false, coefficients);
    const double spare = static_cast<double>(changes.size()) - terms;
    const double noise = spare > 0 && range > 0 ? std::sqrt(squares / spare) / range : 0;
    if (degree == 1) {
      damp(noise, coefficients);
      if (const double step = longestStep(coefficients); step > range && noise > 1e-6) {
        coefficients *= range / step;
      }
      break;
    }
    if (steep ? noise < 1e-6 : gain_[degree] <= kSteadyGain || noise * gain_[degree] <= kDoubtfulStep) {
      break;
    }
  }
  const Derivatives result = derivativesOf(coefficients.data(), dimension_);
  return {whitening_.transpose() * result.gradient, whitening_.transpose() * result.hessian * whitening_};
}

}  // namespace natural_neighbor
