// SPDX-License-Identifier: GPL-3.0-or-later
#include "placement/Dependence.h"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace natural_neighbor {
namespace {

/// A number for each sample. Eigen's vectors of any size would take several times as long to compile.
using Series = std::valarray<double>;

double innerProduct(const Series& a, const Series& b) {
  return std::inner_product(std::begin(a), std::end(a), std::begin(b), 0.0);
}

double normOf(const Series& series) {
  return std::sqrt(innerProduct(series, series));
}

/// A field with more components, such as a time series, is judged by an even choice of them.
constexpr int kMostComponents = 16;
/// Patches hold from half this many samples up to this: enough for some twenty terms.
constexpr std::size_t kLargestPatch = 96;
/// Heights must at least halve the squared error of a prediction.
constexpr double kErrorLeft = 0.5;
/// With few samples they must do more, so that chance does it about once in e^12, or 160,000, times.
constexpr double kSurprise = 12;
/// Places that agree to this share of their extent are one: that is a float's rounding.
constexpr double kOnePlace = 1e-7;
/// A mesh whose cells have their own points repeats each of them, with noise, up to about six times.
constexpr std::size_t kTallColumn = 7;

/// Least squares that takes one term after another (Gram-Schmidt), and passes over those that add nothing.
class GrowingFit {
public:
  explicit GrowingFit(const Series& values)
      : residuals_(values), heldOut_(values), leverages_(values.size()) {
    add(Series(1.0, values.size()));
  }

  void add(Series term) {
    const double before = normOf(term);
    for (const Series& known : basis_) {
      term -= innerProduct(known, term) * known;
    }
    if (!(normOf(term) > 1e-6 * before)) {
      return;
    }
    const Series& added = basis_.emplace_back(term / normOf(term));
    residuals_ -= innerProduct(added, residuals_) * added;
    for (std::size_t i = 0; i < added.size(); ++i) {
      leverages_[i] += added[i] * added[i];
      // A term that one sample alone has cannot predict that sample.
      heldOut_[i] = leverages_[i] < 1 - 1e-6 ? residuals_[i] / (1 - leverages_[i]) : heldOut_[i];
    }
  }

  /// Adds the terms of the first or of the second degree.
  void addDegree(int degree, const std::array<Series, 3>& coordinates) {
    for (int i = 0; i < 3; ++i) {
      for (int j = 0; j <= (degree == 1 ? 0 : i); ++j) {
        add(degree == 1 ? coordinates[i] : Series(coordinates[i] * coordinates[j]));
      }
    }
  }

  /// The number of samples, less that of the terms.
  int freedom() const { return static_cast<int>(residuals_.size()) - static_cast<int>(basis_.size()); }
  double residual() const { return normOf(residuals_); }
  /// The sum of the squared errors if each sample is predicted by the fit to all others.
  double heldOutError() const { return innerProduct(heldOut_, heldOut_); }

private:
  Series residuals_, heldOut_, leverages_;
  std::vector<Series> basis_;
};

/// A second degree is fitted only to this many samples, which is twice its terms in space.
constexpr std::size_t kEnoughForSquares = 20;

std::array<Series, 3> coordinatesAt(const Vectors& places, Span<Index> rows) {
  std::array<Series, 3> coordinates;
  for (int axis = 0; axis < 3; ++axis) {
    coordinates[axis].resize(rows.size());
    std::transform(rows.begin(), rows.end(), std::begin(coordinates[axis]),
                   [&](Index at) { return places[at][axis] - places[rows[0]][axis]; });
  }
  return coordinates;
}

std::vector<Index> finiteRowsOf(const std::vector<double>& values) {
  std::vector<Index> rows;
  for (Index at = 0; at < values.size(); ++at) {
    if (std::isfinite(values[at])) {
      rows.push_back(at);
    }
  }
  return rows;
}

/// `(values - origin) / unit` at some rows.
Series picked(const double* values, Span<Index> rows, double origin = 0, double unit = 1) {
  Series series(rows.size());
  std::transform(rows.begin(), rows.end(), std::begin(series),
                 [&](Index at) { return (values[at] - origin) / unit; });
  return series;
}

/// Halves `rows` across their longest side until each part is small, and visits the parts.
template <class Visit>
void forEachPatch(const Vectors& places, Index* first, Index* last, const Visit& visit) {
  if (static_cast<std::size_t>(last - first) <= kLargestPatch) {
    visit(Span<Index>(first, last));
    return;
  }
  Eigen::AlignedBox3d box;
  std::for_each(first, last, [&](Index at) { box.extend(places[at]); });
  int axis = 0;
  box.sizes().maxCoeff(&axis);
  Index* middle = first + (last - first) / 2;
  std::nth_element(first, middle, last, [&](Index a, Index b) {
    return std::pair(places[a][axis], a) < std::pair(places[b][axis], b);
  });
  forEachPatch(places, first, middle, visit);
  forEachPatch(places, middle, last, visit);
}

/// Held-out errors, summed over patches.
struct Errors {
  double without = 0;
  std::array<double, 3> with{};  ///< a slope; bends and twists too; ripples too
  int freedom = 0;
};

void addErrors(const std::array<Series, 3>& coordinates, Series heights, const Series& values,
               Errors& errors) {
  const double low = heights.min(), range = heights.max() - low;
  heights = (heights - low) / (range > 0 ? range : 1);
  GrowingFit fit(values);
  fit.addDegree(1, coordinates);
  if (values.size() >= kEnoughForSquares) {
    fit.addDegree(2, coordinates);
  }
  errors.without += fit.heldOutError();
  errors.freedom += std::max(0, fit.freedom() - 1);

  const int reserve = std::max(1, fit.freedom() / 2);
  const auto add = [&](const Series& term) {
    if (fit.freedom() > reserve) {
      fit.add(term);
    }
  };
  const auto addWaves = [&](int first, int last) {
    for (int halves = first; halves <= last; ++halves) {
      add(std::cos(halves * static_cast<double>(EIGEN_PI) * heights));
    }
  };
  add(heights);
  errors.with[0] += fit.heldOutError();
  addWaves(2, 3);
  for (const Series& coordinate : coordinates) {
    add(heights * coordinate);
  }
  errors.with[1] += fit.heldOutError();
  addWaves(4, 12);
  errors.with[2] += fit.heldOutError();
}

}  // namespace

std::vector<DrawnValues> valuesAt(const Vectors& drawn, const Cloud& cloud,
                                  const std::vector<Field>& fields) {
  std::vector<std::uint64_t> hashes(drawn.size());
  std::transform(drawn.begin(), drawn.end(), hashes.begin(), hashOf);
  const ArrayView& points = cloud.parts[0];
  std::vector<std::pair<std::size_t, std::size_t>> found;  // a row, and its place among the drawn
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Vector point = cloud.scale.cwiseProduct(row(points, i));
    if (const std::uint64_t hash = hashOf(point); hash <= hashes.back()) {
      const std::size_t at = std::lower_bound(hashes.begin(), hashes.end(), hash) - hashes.begin();
      if (drawn[at] == point) {
        found.emplace_back(i, at);
      }
    }
  }
  // Of samples at one point the greatest value is taken, as that depends on neither order nor ranks.
  std::vector<DrawnValues> columns;
  for (const Field& field : fields) {
    const int components = field.values.components(), count = std::min(components, kMostComponents);
    double magnitude = 0;
    for (int index = 0; index < count; ++index) {
      std::vector<double> values(drawn.size(), kNaN);
      for (const auto& [i, at] : found) {
        const double value = i < field.values.size() ? field.values(i, index * components / count) : kNaN;
        values[at] = std::isfinite(value) ? std::fmax(values[at], value) : values[at];
      }
      for (const std::vector<double>& other : listsOfEachRank(cloud.team, values)) {
        std::transform(values.begin(), values.end(), other.begin(), values.begin(),
                       [](double a, double b) { return std::fmax(a, b); });
      }
      const auto [mean, deviation] = meanAndDeviation(values);
      magnitude = std::max(magnitude, std::hypot(mean, deviation));
      columns.push_back({field.name, std::move(values)});
    }
    std::for_each(columns.end() - count, columns.end(),
                  [&](DrawnValues& column) { column.magnitude = magnitude; });
  }
  return columns;
}

Heights::Heights(Vectors places, const std::vector<double>& heights)
    : places_(std::move(places)), heights_(heights.data(), heights.size()) {
  Eigen::AlignedBox3d box;
  for (const Vector& place : places_) {
    box.extend(place);
  }
  stretch_ = box.sizes().unaryExpr([](double size) { return std::isnormal(size) ? 1 / size : 0; });
  for (Vector& place : places_) {
    place = stretch_.cwiseProduct(place - box.min());
  }
  heights_ -= heights[0];
}

double Heights::leftBy(int degree) const {
  std::vector<Index> rows(places_.size());
  std::iota(rows.begin(), rows.end(), 0);
  const std::array<Series, 3> coordinates = coordinatesAt(places_, rows);
  GrowingFit fit(heights_);
  const double deviation = fit.residual();
  fit.addDegree(1, coordinates);
  if (degree > 1 && rows.size() >= kEnoughForSquares) {
    fit.addDegree(2, coordinates);
  }
  return deviation > 0 ? fit.residual() / deviation : 0;
}

bool Heights::areBowed() const {
  return leftBy(2) < 0.5 * leftBy(1);
}

Vector Heights::slope() const {
  const Vector mean = Spread(places_).mean;
  Eigen::Matrix3d squares = 1e-9 * Eigen::Matrix3d::Identity();  // for the coordinates that are constant
  Vector moments = Vector::Zero();
  for (std::size_t i = 0; i < places_.size(); ++i) {
    const Vector offset = places_[i] - mean;
    squares += offset * offset.transpose();
    moments += heights_[i] * offset;
  }
  return stretch_.cwiseProduct(Eigen::Matrix3d(squares.inverse()) * moments);
}

bool Heights::explain(const std::vector<double>& values, double leastGain) const {
  const auto [mean, deviation] = meanAndDeviation(values);
  if (!(deviation > leastGain)) {
    return false;
  }
  const std::vector<Index> rows = finiteRowsOf(values);
  GrowingFit fit(picked(values.data(), rows, mean, deviation));
  fit.addDegree(1, coordinatesAt(places_, rows));
  const double without = fit.residual();
  fit.add(picked(&heights_[0], rows));
  return fit.freedom() > 0 && fit.residual() < std::exp(-kSurprise) * without &&
         deviation * without > leastGain * std::sqrt(rows.size());
}

bool Heights::areFollowedBy(const std::vector<double>& values, double leastGain) const {
  const auto [mean, deviation] = meanAndDeviation(values);
  if (!(deviation > leastGain)) {
    return false;
  }
  std::vector<Index> rows = finiteRowsOf(values);
  Errors errors;
  forEachPatch(places_, rows.data(), rows.data() + rows.size(),
               [&, mean = mean, deviation = deviation](Span<Index> patch) {
                 addErrors(coordinatesAt(places_, patch), picked(&heights_[0], patch),
                           picked(values.data(), patch, mean, deviation), errors);
               });
  const double with = *std::min_element(errors.with.begin(), errors.with.end());
  return errors.freedom > 0 &&
         with < kErrorLeft * std::exp(-2 * kSurprise / errors.freedom) * errors.without &&
         deviation * std::sqrt((errors.without - with) / static_cast<double>(rows.size())) > leastGain;
}

bool Heights::keepApart(const std::vector<double>& values, double leastDifference) const {
  std::map<Point, std::vector<double>> columns;
  for (std::size_t i = 0; i < values.size(); ++i) {
    columns[toPoint((places_[i] / kOnePlace).array().round())].push_back(values[i]);
  }
  std::size_t parted = 0;
  for (const auto& [place, column] : columns) {
    parted +=
        column.size() >= kTallColumn && meanAndDeviation(column).second > leastDifference ? column.size() : 0;
  }
  return 2 * parted > values.size();
}

Heights heightsAlong(int axis, const Vector& kept, const Vectors& drawn) {
  Vectors places;
  std::vector<double> heights;
  for (const Vector& point : drawn) {
    places.emplace_back(kept.cwiseProduct(point));
    heights.push_back(point[axis]);
  }
  return {std::move(places), heights};
}

std::pair<double, double> meanAndDeviation(const std::vector<double>& values) {
  std::vector<double> finite;
  std::copy_if(values.begin(), values.end(), std::back_inserter(finite),
               [](double value) { return std::isfinite(value); });
  const auto count = static_cast<double>(finite.size());
  double mean = 0, farthest = 0, squares = 0;
  for (const double value : finite) {
    mean += value / count;
  }
  for (const double value : finite) {
    farthest = std::max(farthest, std::abs(value - mean));
  }
  for (const double value : finite) {  // by the farthest, so that no square overflows
    squares += farthest > 0 ? std::pow((value - mean) / farthest, 2) / count : 0;
  }
  return {mean, farthest * std::sqrt(squares)};
}

}  // namespace natural_neighbor
