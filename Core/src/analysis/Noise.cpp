// SPDX-License-Identifier: GPL-3.0-or-later
// Around some sites, a quadratic is fitted to the nearest. Noise is what it leaves, unless next samples share
// that, as they do on rough ground.
#include "analysis/Noise.h"

#include <algorithm>
#include <cmath>

#include "placement/Survey.h"
#include "smoothing/WeightedFit.h"

namespace natural_neighbor {
namespace {

/// The sites nearest to one, and for each of them the next among those.
class Cluster {
public:
  Cluster(const Geometry& geometry, Index centre) {
    const std::vector<Vector>& positions = geometry.sites().positions;
    const std::size_t count = std::array{12, 24, 40}[geometry.dimension() - 1];  // four for each term
    const auto nearest = geometry.tree().nearest(
        positions[centre], count,
        [&](Index site) { return (positions[site] - positions[centre]).squaredNorm(); }, centre);
    for (const auto& [square, site] : nearest) {
      sites_.push_back(site);
      offsets_.emplace_back((positions[site] - positions[centre]) / std::sqrt(nearest.back().first));
    }
    for (const Vector& own : offsets_) {
      const auto distanceTo = [&](const Vector& other) {
        return &other == &own ? kInfinity : (other - own).squaredNorm();
      };
      next_.push_back(
          std::min_element(offsets_.begin(), offsets_.end(),
                           [&](const Vector& a, const Vector& b) { return distanceTo(a) < distanceTo(b); }) -
          offsets_.begin());
    }
  }

  void prepare(WeightedFit& fit) {
    fit.place(offsets_);
    fit.weigh(std::vector<double>(sites_.size(), 1));
    WeightedFit::Leverages leverages;
    fit.findLeverages(std::vector<double>(fit.terms()), {1, 1, 1}, {}, leverages);
    for (const double leverage : leverages.shrunk) {
      freedom_ += 1 - leverage;
    }
  }

  bool isNoisy(WeightedFit& fit, const ValueTable& table, std::size_t column) const {
    constexpr double kRounding = 1e-6;  // of the values, as floats have it
    constexpr double kMostly = 0.5;
    constexpr double kUnshared = 0.75;  // white noise has 0.93, and a Brownian surface 0.5
    const double unit = std::max(-table.columns[column].lowest, table.columns[column].highest);
    std::vector<double> values, coefficients, residuals;
    for (const Index site : sites_) {
      values.push_back((table.row(site)[column] - table.row(sites_[0])[column]) / unit);
    }
    fit.project(values, coefficients);
    for (std::size_t term = 0; term < coefficients.size(); ++term) {
      coefficients[term] *= fit.degreeOf(term) <= 2 ? 1 : 0;
    }
    fit.evaluate(coefficients, residuals);
    double noise = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
      residuals[i] -= values[i];
      noise += residuals[i] * residuals[i] / freedom_;
    }
    return noise > kRounding * kRounding && noise > kMostly * semivariance(values) &&
           semivariance(residuals) > kUnshared * noise;
  }

private:
  double semivariance(const std::vector<double>& values) const {
    double sum = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
      sum += std::pow(values[i] - values[next_[i]], 2);
    }
    return sum / static_cast<double>(2 * values.size());
  }

  std::vector<Index> sites_;
  std::vector<Vector> offsets_;
  std::vector<std::size_t> next_;
  double freedom_ = 0;
};

/// Those that are noisy in most places.
void addNoisyFields(const Group& group, std::size_t components, std::vector<std::size_t>& fields) {
  constexpr std::size_t kPlaces = 100;
  const Geometry& geometry = group.siteSet->geometry();
  const std::size_t count = geometry.sites().size();
  const std::unique_ptr<WeightedFit> fit = WeightedFit::make(geometry.dimension());
  std::vector<std::size_t> votes(components);
  for (std::size_t place = 0; place < kPlaces; ++place) {
    Cluster cluster(geometry, static_cast<Index>(place * count / kPlaces));
    cluster.prepare(*fit);
    for (std::size_t at = 0; at < components; ++at) {
      const std::size_t column = group.table.components[at].column;
      votes[at] +=
          !group.table.columns[column].categorical && cluster.isNoisy(*fit, group.table, column) ? 1 : 0;
    }
  }
  for (std::size_t at = 0; at < components; ++at) {
    fields.insert(fields.end(), 2 * votes[at] > kPlaces ? 1 : 0, group.table.components[at].field);
  }
}

}  // namespace

std::vector<std::size_t> noisyFields(const Model& model) {
  constexpr std::size_t kLeastSites = 200;  // on sparser surveys, smoothing gains next to nothing
  std::size_t left = 32;
  std::vector<std::size_t> fields;
  for (const Group& group : model.groups) {
    if (left > 0 && group.siteSet && group.siteSet->map.originalCount() >= kLeastSites) {
      const std::size_t components = std::min(left, group.table.components.size());
      addNoisyFields(group, components, fields);
      left -= components;
    }
  }
  sortDistinct(fields);
  return fields;
}

}  // namespace natural_neighbor
