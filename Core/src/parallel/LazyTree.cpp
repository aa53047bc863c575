// SPDX-License-Identifier: GPL-3.0-or-later
#include "parallel/LazyTree.h"

#include <algorithm>
#include <cmath>

namespace natural_neighbor {
namespace {

/// It spans a few of the points, and its outer bins take those beyond. It bears on speed alone.
class BinGrid {
public:
  BinGrid(const OwnPoints& points, int dimension) : dimension_(dimension) {
    // So many points share a bin if they are even. With more bins, dealing the points out misses the cache.
    constexpr double kInABin = 256, kMostBins = 1 << 15;
    constexpr Index kSpanned = 1024;
    BoxTree::Box box(Vector(points.size() > 0 ? points.position(0) : Vector::Zero()));
    for (std::size_t point = 0; point < points.size(); point += points.size() / kSpanned + 1) {
      box.extend(points.position(static_cast<Index>(point)));
    }
    side_ =
        static_cast<Index>(std::pow(std::clamp(points.size() / kInABin, 1.0, kMostBins), 1.0 / dimension));
    origin_ = box.min();
    scale_ = box.sizes().cwiseMax(1e-100).cwiseInverse() * side_;
  }

  Index size() const { return side_ * side_ * (dimension_ == 3 ? side_ : 1); }

  Index binOf(const Vector& position) const {
    Index bin = 0;
    for (int axis = 0; axis < dimension_; ++axis) {
      const double place = (position[axis] - origin_[axis]) * scale_[axis];
      bin = bin * side_ + static_cast<Index>(std::min(std::max(0.0, place), side_ - 1.0));
    }
    return bin;
  }

private:
  int dimension_;
  Index side_;
  Vector origin_, scale_;
};

}  // namespace

LazyTree::LazyTree(const OwnPoints& points, int dimension, const Runner& runner)
    : points_(points), dimension_(dimension), members_(points.size()) {
  constexpr Index kBetweenReports = 1 << 16;
  const BinGrid grid(points, dimension);
  std::vector<Bin> all(grid.size());
  LargeArray<std::uint16_t> binOf(points.size());
  const auto deal = [&](Index point) __attribute__((flatten)) {
    const Vector position = points.position(point);
    Bin& bin = all[binOf[point] = static_cast<std::uint16_t>(grid.binOf(position))];
    bin.box.extend(position);
    ++bin.count;
  };
  for (Index point = 0; point < points.size(); ++point) {
    deal(point);
    if (point % kBetweenReports == 0) {
      runner.report(static_cast<double>(point) / points.size());
    }
  }

  LargeArray<IndexedPoint> order;
  std::vector<Index> next(all.size());
  for (Index at = 0, first = 0; at < all.size(); first += all[at++].count) {
    next[at] = all[at].first = first;
    if (all[at].count > 0) {
      order.push_back({all[at].box.center(), at});
    }
  }
  for (Index point = 0; point < points.size(); ++point) {
    members_[next[binOf[point]]++] = point;
  }

  sortInSpace(order, dimension, Runner());
  for (const IndexedPoint& each : order) {
    bins_.push_back(std::move(all[each.index]));
  }
  tree_ = BoxTree(static_cast<Index>(bins_.size()), [&](Box& box, Index at) { box.extend(bins_[at].box); });
}

const LazyTree::Sorted& LazyTree::sorted(const Bin& bin) const {
  if (!bin.sorted) {
    LargeArray<IndexedPoint> points(bin.count);
    std::transform(&members_[bin.first], &members_[bin.first] + bin.count, points.begin(), [&](Index point) {
      return IndexedPoint{points_.position(point), point};
    });
    sortInSpace(points, dimension_, Runner());
    BoxTree tree(bin.count, [&](Box& box, Index at) { box.extend(points[at].position); });
    bin.sorted = std::make_unique<Sorted>(Sorted{std::move(points), std::move(tree)});
  }
  return *bin.sorted;
}

void LazyTree::listRows(const Box& region, std::vector<std::size_t>& rows) const {
  const auto meets = [&](const Box& box, double = 0) { return region.intersects(box); };
  tree_.search(region.min(), meets, [&](Index at) {
    const Bin& bin = bins_[at];
    const bool whole = region.contains(bin.box);
    std::for_each_n(&members_[bin.first], meets(bin.box) ? bin.count : 0, [&](Index point) {
      if (whole || region.contains(points_.position(point))) {
        points_.listRows(point, rows);
      }
    });
  });
}

}  // namespace natural_neighbor
