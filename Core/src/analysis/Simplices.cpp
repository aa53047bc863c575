// SPDX-License-Identifier: GPL-3.0-or-later
#include "analysis/Simplices.h"

#include <algorithm>
#include <cmath>

namespace natural_neighbor {
namespace {

/// Corners are the nodes of a walled mesh, or else sites.
class SimplexList {
public:
  SimplexList(const Model& model, const Samples& samples, const ValueTable& table, Tessellation& result)
      : model_(model),
        set_(*model.groups[0].siteSet),
        samples_(samples),
        table_(table),
        positions_((set_.walled ? set_.walled->walled.nodes : set_.plain->sites()).positions),
        numbers_(positions_.size(), kUnknown),
        result_(result) {
    result.lineValues.resize(samples.fields.size());
  }

  void add(Span<Index> corners) {
    Vector middle = Vector::Zero();
    std::for_each(corners.begin(), corners.end(),
                  [&](Index corner) { middle += positions_[corner] / corners.size(); });
    const Periods& periods = model_.plan.space.periods;
    if (Index hint = kNone; (periods.any() && !periods.inWindow(keyOf(corners, middle))) ||
                            !set_.region->admits(middle, {}, hint)) {
      return;
    }
    const bool added = std::count_if(corners.begin(), corners.end(), [&](Index corner) {
                         return numberOfCorner(corner) >= model_.sampleCount;
                       }) > 0;
    for (const Index corner : corners) {
      (added ? result_.addedSimplices : result_.simplices).push_back(numbers_[corner]);
    }
  }

private:
  static constexpr std::size_t kUnknown = ~std::size_t{0};

  /// What tells the one copy of a simplex that is listed. Those of a lattice's square or cube share their
  /// circumcentre, and so stay together however each copy of that is divided. A sliver's is too far away, and
  /// with weights that centre says nothing of the cell.
  Vector keyOf(Span<Index> corners, const Vector& middle) const {
    constexpr double kFarthest = 2;  // in longest edges
    Eigen::Matrix3d edges = Eigen::Matrix3d::Identity();
    Vector halves = Vector::Zero();
    double longest = 0;  // squared, and of all edges, as copies list their corners in other orders
    for (int i = 1; i < static_cast<int>(corners.size()); ++i) {
      edges.row(i - 1) = positions_[corners[i]] - positions_[corners[0]];
      halves[i - 1] = edges.row(i - 1).squaredNorm() / 2;
      for (int j = 0; j < i; ++j) {
        longest = std::max(longest, (positions_[corners[i]] - positions_[corners[j]]).squaredNorm());
      }
    }
    const Vector offset = edges.inverse() * halves;
    return !set_.plain->sites().weighted() && offset.squaredNorm() < kFarthest * kFarthest * longest
               ? positions_[corners[0]] + offset
               : middle;
  }

  std::size_t numberOfCorner(Index corner) {
    if (numbers_[corner] != kUnknown) {
      return numbers_[corner];
    }
    const Vector& position = positions_[corner];
    const bool isSite = !set_.walled || set_.walled->nodeValues.isSite(corner);
    const std::array<Term, 3> sources = set_.walled ? set_.walled->nodeValues.sourcesOf(corner)
                                                    : std::array<Term, 3>{{{corner, 1}, {0, 0}, {0, 0}}};
    const bool onLine = !isSite || !hasSample(sources[0].site);
    const std::size_t sample = numberOf(set_.map.samplesAt(
        set_.map.originalOf(hasSample(sources[0].site) ? sources[0].site : nearestSample(position)))[0]);
    const Periods& periods = model_.plan.space.periods;
    if (!onLine &&
        (!periods.any() ||
         periods.stepsIn(position - model_.frame().toDomain(row(samples_.points, sample))).isZero(0))) {
      return numbers_[corner] = sample;
    }
    for (std::size_t i = 0; onLine && i < table_.components.size(); ++i) {
      result_.lineValues[table_.components[i].field].push_back(meanOf(table_.components[i], sources, sample));
    }
    result_.addedCorners.push_back({toPoint(model_.frame().toWorld(position)), sample, onLine});
    return numbers_[corner] = model_.sampleCount + result_.addedCorners.size() - 1;
  }

  bool hasSample(Index site) const {
    return set_.map.roleOf(set_.map.originalOf(site)) == SiteMap::Role::Sample;
  }

  Index nearestSample(const Vector& position) const {
    return set_.plain->tree()
        .nearest(position, 1,
                 [&](Index site) {
                   return hasSample(site) ? (set_.plain->sites().positions[site] - position).squaredNorm()
                                          : kInfinity;
                 })
        .at(0)
        .second;
  }

  /// Where the sources have no value, as a breakline has no class, that of the nearest sample stands in.
  double meanOf(const Component& component, const std::array<Term, 3>& sources, std::size_t sample) const {
    std::array<double, 2> sum{};
    for (const Term& source : sources) {
      for (std::size_t i = 0; i < component.width() && source.weight > 0; ++i) {
        sum[i] += source.weight * table_.row(source.site)[component.column + i];
      }
    }
    const double mean = component.decode(sum.data());
    return std::isnan(mean) || component.categorical
               ? samples_.fields[component.field].values(sample, component.index)
               : mean;
  }

  const Model& model_;
  const SiteSet& set_;
  const Samples& samples_;
  const ValueTable& table_;
  const std::vector<Vector>& positions_;
  std::vector<std::size_t> numbers_;
  Tessellation& result_;
};

}  // namespace

void addSimplices(const Model& model, const Samples& samples, const ValueTable& table, Tessellation& result) {
  const SiteSet& set = *model.groups[0].siteSet;
  SimplexList list(model, samples, table, result);
  for (Index cell = 0; set.walled && cell < set.walled->walled.mesh.cells.size(); ++cell) {
    if (const Corners<2>& nodes = set.walled->walled.mesh.cells[cell].vertex; set.walled->valid(cell)) {
      list.add({nodes.data(), nodes.data() + nodes.size()});
    }
  }
  const std::vector<Index> all = set.walled ? std::vector<Index>() : set.plain->simplices();
  for (const Index* simplex = all.data(); simplex != all.data() + all.size();
       simplex += result.dimension + 1) {
    list.add({simplex, simplex + result.dimension + 1});
  }
}

}  // namespace natural_neighbor
