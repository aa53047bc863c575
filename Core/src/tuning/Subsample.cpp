// SPDX-License-Identifier: GPL-3.0-or-later
#include "tuning/Subsample.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "placement/Survey.h"
#include "samples/Subsets.h"

namespace natural_neighbor {
namespace {

constexpr std::size_t kPatches = 16, kInPatch = 500;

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
    append(field.uncertainty, at, uncertainty);
  }
}

Samples SomeRows::view() const {
  const int components = field.values.components();
  const ArrayView slopes(gradients.data(), gradients.empty() ? 0 : points.size(), 3 * components);
  const ArrayView errors(uncertainty.data(), uncertainty.empty() ? 0 : points.size(),
                         field.uncertainty.components());
  return {
      points,
      {{field.name, ArrayView(values.data(), points.size(), components), false, slopes, field.turn, errors}},
      weights};
}

void SomeRows::gather(Team& team) {
  const auto join = [&](auto& items) {
    for (const auto& list : listsOfEachRank(&team, std::exchange(items, {}))) {
      items.insert(items.end(), list.begin(), list.end());
    }
  };
  join(points), join(values), join(gradients), join(weights), join(uncertainty);
}

Subsample::Pool::Pool(const Samples& samples, const Field& field, const Placement& placement,
                      const Runner& runner) {
  Report unused;
  const Subsets subsets = subsetsOf({samples.points, {field}, samples.weights}, placement, unused);
  sorted = sortedRows(samples.points, subsets.rows[0], Frame(placement), runner);
  tree = BoxTree(
      static_cast<Index>(sorted.size()),
      [&](BoxTree::Box& box, Index at) { box.extend(sorted[at].position); }, runner);
}

LargeArray<IndexedPoint> Subsample::Pool::thinnedBy(double share) const {
  LargeArray<IndexedPoint> kept;
  std::copy_if(sorted.begin(), sorted.end(), std::back_inserter(kept), [&](const IndexedPoint& point) {
    return static_cast<double>(hashOf(point.position) >> 11) < 0x1p53 * share;
  });
  return kept;
}

std::vector<std::pair<double, Index>> Subsample::Pool::nearest(const Vector& position,
                                                               std::size_t count) const {
  return tree.nearest(position, count,
                      [&](Index at) { return (sorted[at].position - position).squaredNorm(); });
}

/// All goes by positions, so that neither the order of the input nor its split among ranks plays a part.
Subsample::Subsample(const Samples& all, const Field& ofAll, const SampleOptions& options,
                     const Runner& runner, Team* team)
    : options(options),
      frame(*options.placement),
      samples{all.points, {}, all.weights},
      field(ofAll),
      team_(team),
      own_(all, ofAll, *options.placement, runner) {
  const auto total = static_cast<double>(sumOfRanks(team, own_.sorted.size()));
  if (total == 0) {
    throw Error(ErrorCode::TooFewSamples, "No sample has a value in '" + field.name + "'.");
  }
  const double share = kMost / total;
  std::optional<Pool> gathered;
  if (team) {
    drawFromRanks(share, runner);
    gathered.emplace(samples, field, *options.placement, runner.part(1, 1));
  }
  const Pool& pool = gathered ? *gathered : own_;
  LargeArray<IndexedPoint> kept = pool.thinnedBy(share);
  sortInSpace(kept, frame.dimension(), Runner());
  std::for_each(kept.begin(), kept.end(),
                [&](const IndexedPoint& point) { thinned.push_back(static_cast<Index>(point.index)); });
  if (share < 1) {
    addPatches(pool, share);
  } else {
    rows = thinned;
    judged.assign(rows.size(), true);
  }
}

std::vector<Vector> Subsample::middlesOfPatches(LargeArray<IndexedPoint> fromAllOver) const {
  sortInSpace(fromAllOver, frame.dimension(), Runner());
  std::vector<Vector> middles;
  for (std::size_t patch = 0; patch < kPatches && !fromAllOver.empty(); ++patch) {
    middles.push_back(fromAllOver[(2 * patch + 1) * fromAllOver.size() / (2 * kPatches)].position);
  }
  return middles;
}

/// Each rank gives its thinned rows, and those that may be in a patch.
void Subsample::drawFromRanks(double share, const Runner& runner) {
  const LargeArray<IndexedPoint> kept = own_.thinnedBy(share);
  LargeArray<IndexedPoint> fromAllOver;
  for (const auto& list : listsOfEachRank(team_, std::vector(kept.begin(), kept.end()))) {
    fromAllOver.insert(fromAllOver.end(), list.begin(), list.end());
  }
  std::set<Index> chosen;
  std::for_each(kept.begin(), kept.end(),
                [&](const IndexedPoint& point) { chosen.insert(static_cast<Index>(point.index)); });
  for (const Vector& middle : middlesOfPatches(std::move(fromAllOver))) {
    const auto near = own_.nearest(middle, kInPatch);
    // No rank need give one beyond where another alone fills the patch.
    const std::vector<double> reaches =
        fromEachRank(team_, near.size() < kInPatch ? kInfinity : near.back().first);
    for (const auto& [square, at] : near) {
      if (square <= *std::min_element(reaches.begin(), reaches.end())) {
        chosen.insert(static_cast<Index>(own_.sorted[at].index));
      }
    }
    runner.report(1);
  }
  drawn_.emplace(samples, field, std::vector(chosen.begin(), chosen.end())).gather(*team_);
  const bool rounded = sumOfRanks<int>(team_, field.values.singlePrecision()) > 0;
  samples = drawn_->view();
  field = samples.fields[0];
  field.values = field.values.withSinglePrecision(rounded);
}

void Subsample::addPatches(const Pool& pool, double share) {
  std::map<Index, std::pair<Vector, bool>> chosen;
  for (const IndexedPoint& point : pool.thinnedBy(share * (kMost - kPatches * kInPatch) / kMost)) {
    chosen[static_cast<Index>(point.index)] = {point.position, false};
  }
  for (const Vector& middle : middlesOfPatches(pool.thinnedBy(share))) {
    const auto members = pool.nearest(middle, kInPatch);
    for (const auto& [square, at] : members) {
      if (square < members.back().first) {  // of those that tie, none
        const IndexedPoint& point = pool.sorted[at];
        chosen.try_emplace(static_cast<Index>(point.index), point.position, false).first->second.second |=
            square < members[members.size() / 2].first;
      }
    }
  }
  LargeArray<IndexedPoint> order;
  std::for_each(chosen.begin(), chosen.end(), [&](const auto& each) {
    order.push_back({each.second.first, each.first});
  });
  sortInSpace(order, frame.dimension(), Runner());
  for (const IndexedPoint& point : order) {
    judged.push_back(chosen[rows.emplace_back(static_cast<Index>(point.index))].second);
  }
}

Model Subsample::modelOf(const std::vector<Index>& some, const SampleOptions& chosen, const Runner& runner,
                         const std::vector<Index>& heldOut, const SmoothingRule& smoothing) const {
  const SomeRows queries(samples, field, heldOut);
  const Demand demand{{queries.points}, {}, {}, false, true};
  return {SomeRows(samples, field, some).view(), chosen, runner, nullptr, &demand, {smoothing}};
}

double Subsample::gap() const {
  SampleOptions once = options;
  once.period = {0, 0, 0};
  const Model model = modelOf(thinned, once, Runner());
  std::vector<double> distances;
  for (const Vector& probe : probesIn(model.groups[0].siteSet->geometry(), options.placement->dimension())) {
    distances.push_back(own_.sorted.empty() ? kInfinity : own_.nearest(frame.settle(probe), 1)[0].first);
  }
  for (const std::vector<double>& list : listsOfEachRank(team_, distances)) {
    std::transform(list.begin(), list.end(), distances.begin(), distances.begin(),
                   [](double a, double b) { return std::min(a, b); });
  }
  // A surface has no simplices. Among even samples, this is the same.
  for (std::size_t at = 0; options.placement->domain == Domain::Surface && at < own_.sorted.size();
       at += own_.sorted.size() / 400 + 1) {
    distances.push_back(own_.nearest(own_.sorted[at].position, 2).back().first);
  }
  return std::sqrt(quantile(distances, 0.5));
}

}  // namespace natural_neighbor
