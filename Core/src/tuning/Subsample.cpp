// SPDX-License-Identifier: GPL-3.0-or-later
#include "tuning/Subsample.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "placement/Survey.h"
#include "samples/Subsets.h"

namespace natural_neighbor {
namespace {

double measureOf(const Vector* corners, int dimension) {
  const Vector first = corners[1] - corners[0];
  return dimension == 1   ? first.norm()
         : dimension == 2 ? first.cross(corners[2] - corners[0]).norm()
                          : std::abs(first.cross(corners[2] - corners[0]).dot(corners[3] - corners[0]));
}

/// Points that are spread evenly over the simplices.
std::vector<Vector> probesIn(const Geometry& geometry, int dimension) {
  constexpr int kProbeCount = 400;
  std::vector<Vector> corners, probes;
  for (const Index site : geometry.simplices()) {
    corners.push_back(geometry.sites().positions[site]);
  }
  std::vector<double> ends(corners.size() / (dimension + 1));
  for (std::size_t simplex = 0; simplex < ends.size(); ++simplex) {
    ends[simplex] =
        (simplex > 0 ? ends[simplex - 1] : 0) + measureOf(&corners[simplex * (dimension + 1)], dimension);
  }
  for (int probe = 0; probe < kProbeCount && !ends.empty(); ++probe) {
    const auto simplex =
        std::lower_bound(ends.begin(), ends.end(), (probe + 0.5) / kProbeCount * ends.back()) - ends.begin();
    Vector sum = Vector::Zero();
    double total = 0;
    for (int i = 0; i <= dimension; ++i) {
      const double weight =
          -std::log((static_cast<double>(hashOf(Vector(probe, i, 0)) >> 11) + 0.5) * 0x1p-53);
      sum += weight * corners[simplex * (dimension + 1) + i];
      total += weight;
    }
    probes.emplace_back(sum / total);
  }
  return probes;
}

}  // namespace

SomeRows::SomeRows(const Samples& samples, const Field& field, const std::vector<Index>& rows)
    : field(field) {
  const auto append = [](const ArrayView& array, Index at, std::vector<double>& list) {
    for (int component = 0; component < array.components() && !array.empty(); ++component) {
      list.push_back(array(at, component));
    }
  };
  for (const Index at : rows) {
    points.push_back(toPoint(row(samples.points, at)));
    append(field.values, at, values);
    append(field.gradients, at, gradients);
    append(samples.weights, at, weights);
  }
}

Samples SomeRows::view() const {
  const int components = field.values.components();
  const ArrayView slopes(gradients.data(), gradients.empty() ? 0 : points.size(), 3 * components);
  return {points,
          {{field.name, ArrayView(values.data(), points.size(), components), false, slopes, field.turn}},
          weights};
}

Subsample::Subsample(const Samples& samples, const Field& field, const SampleOptions& options,
                     const Runner& runner)
    : samples(samples), field(field), options(options), frame(*options.placement) {
  Report unused;
  const Subsets subsets = subsetsOf({samples.points, {field}, samples.weights}, *options.placement, unused);
  sorted_ = sortedRows(samples.points, subsets.rows[0], frame, runner);
  if (sorted_.empty()) {
    throw Error(ErrorCode::TooFewSamples, "No sample has a value in '" + field.name + "'.");
  }
  tree_ = BoxTree(
      static_cast<Index>(sorted_.size()),
      [&](BoxTree::Box& box, Index at) { box.extend(sorted_[at].position); }, runner);
  rows = thinned = thinnedTo(kMost);
  judged.assign(rows.size(), true);
  if (sorted_.size() > kMost) {
    addPatches();
  }
}

/// In spatial order, so that the order of the input plays no part.
std::vector<Index> Subsample::thinnedTo(std::size_t count) const {
  const double limit = 0x1p53 * static_cast<double>(count) / static_cast<double>(sorted_.size());
  std::vector<Index> kept;
  for (const IndexedPoint& point : sorted_) {
    if (static_cast<double>(hashOf(point.position) >> 11) < limit) {
      kept.push_back(static_cast<Index>(point.index));
    }
  }
  return kept;
}

std::vector<std::pair<double, Index>> Subsample::nearest(const Vector& position, std::size_t count) const {
  return tree_.nearest(position, count,
                       [&](Index at) { return (sorted_[at].position - position).squaredNorm(); });
}

void Subsample::addPatches() {
  constexpr std::size_t kPatches = 16, kInPatch = 500;
  std::map<Index, bool> chosen;
  for (const Index at : thinnedTo(kMost - kPatches * kInPatch)) {
    chosen[at] = false;
  }
  for (std::size_t patch = 0; patch < kPatches; ++patch) {
    const auto members =
        nearest(sorted_[(2 * patch + 1) * sorted_.size() / (2 * kPatches)].position, kInPatch);
    for (std::size_t rank = 0; rank < members.size(); ++rank) {
      chosen[static_cast<Index>(sorted_[members[rank].second].index)] |= rank < kInPatch / 2;
    }
  }
  rows.clear();
  judged.clear();
  for (const auto& [at, middle] : chosen) {
    rows.push_back(at);
    judged.push_back(middle);
  }
}

Model Subsample::modelOf(const std::vector<Index>& some, const SampleOptions& chosen, const Runner& runner,
                         const std::vector<Index>& heldOut) const {
  const SomeRows queries(samples, field, heldOut);
  const Demand demand{{queries.points}, {}, {}, false, true};
  return {SomeRows(samples, field, some).view(), chosen, runner, nullptr, &demand};
}

double Subsample::gap() const {
  SampleOptions once = options;
  once.period = {0, 0, 0};
  const Model model = modelOf(thinned, once, Runner());
  std::vector<double> distances;
  for (const Vector& probe : probesIn(model.groups[0].siteSet->geometry(), options.placement->dimension())) {
    distances.push_back(nearest(frame.settle(probe), 1)[0].first);
  }
  // A surface has no simplices. Among even samples, this is the same.
  for (std::size_t at = 0; options.placement->domain == Domain::Surface && at < sorted_.size();
       at += sorted_.size() / 400 + 1) {
    distances.push_back(nearest(sorted_[at].position, 2).back().first);
  }
  return std::sqrt(quantile(distances, 0.5));
}

}  // namespace natural_neighbor
