// SPDX-License-Identifier: GPL-3.0-or-later
#include "rim/GhostSpline.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace natural_neighbor {

GhostSpline::GhostSpline(std::vector<Vector> offsets, int dimension)
    : offsets_(std::move(offsets)), size_(offsets_.size() + 1 + dimension), inverse_(size_ * size_) {
  constexpr double kSlack = 1e-3;  // sites within a tenth of a spacing are averaged, and not passed through
  constexpr double kLevelling = 1e-12;  // sites in a row leave no slope across
  const std::size_t count = offsets_.size();
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const double distance = (offsets_[i] - offsets_[j]).norm();
      inverse(i, j) = inverse(j, i) = distance * distance * distance;
    }
    inverse(i, i) = kSlack;
    for (int term = 0; term <= dimension; ++term) {
      inverse(i, count + term) = inverse(count + term, i) = term == 0 ? 1 : offsets_[i][term - 1];
    }
  }
  for (std::size_t term = count + 1; term < size_; ++term) {
    inverse(term, term) = -kLevelling;
  }
  invert();
}

/// In place, by Gauss and Jordan. Eigen's LU would take seconds to compile.
void GhostSpline::invert() {
  std::vector<std::size_t> pivots(size_);
  for (std::size_t step = 0; step < size_; ++step) {
    std::size_t& pivot = pivots[step] = step;
    for (std::size_t row = step + 1; row < size_; ++row) {
      pivot = std::abs(inverse(row, step)) > std::abs(inverse(pivot, step)) ? row : pivot;
    }
    double* own = &inverse(step, 0);
    if (pivot != step) {
      std::swap_ranges(own, own + size_, &inverse(pivot, 0));
    }
    const double scale = 1 / std::exchange(own[step], 1);
    std::for_each(own, own + size_, [&](double& entry) { entry *= scale; });
    for (std::size_t row = 0; row < size_; ++row) {
      const double factor = row == step ? 0 : std::exchange(inverse(row, step), 0);
      for (std::size_t column = 0; column < size_; ++column) {
        inverse(row, column) -= factor * own[column];
      }
    }
  }
  for (std::size_t step = size_; step-- > 0;) {
    for (std::size_t row = 0; row < size_; ++row) {
      std::swap(inverse(row, step), inverse(row, pivots[step]));
    }
  }
}

GhostSpline::Result GhostSpline::at(const Vector& offset, Span<double> values) const {
  // Of the values' mean deviation. Smooth fields that have three samples to a wave stay under it, and noise
  // has 1.5.
  constexpr double kHalved = 0.7;
  const std::size_t count = offsets_.size();
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(count);
  Result result{mean, {}, 0};
  double misses = 0, deviations = 0;
  for (std::size_t term = 0; term < size_; ++term) {
    double coefficient = 0;
    for (std::size_t site = 0; site < count; ++site) {
      coefficient += inverse_[term * size_ + site] * (values[site] - mean);
    }
    if (term < count) {
      const Vector way = offset - offsets_[term];
      const double distance = way.norm();
      result.value += coefficient * distance * distance * distance;
      result.derivatives.gradient += 3 * coefficient * distance * way;
      result.derivatives.hessian +=
          3 * coefficient * (distance * Eigen::Matrix3d::Identity() + way * way.transpose() / distance);
      misses += std::abs(coefficient / inverse_[term * size_ + term]);  // Rippa (1999)
      deviations += std::abs(values[term] - mean);
    } else if (term == count) {
      result.value += coefficient;
    } else {
      const auto axis = static_cast<int>(term - count - 1);
      result.value += coefficient * offset[axis];
      result.derivatives.gradient[axis] += coefficient;
    }
  }
  const double ratio = misses / (kHalved * deviations);
  result.trust = std::isfinite(ratio + result.value) ? 1 / (1 + std::pow(ratio, 6)) : 0;
  return result;
}

}  // namespace natural_neighbor
