// SPDX-License-Identifier: GPL-3.0-or-later
#include "parallel/Holdings.h"

#include <algorithm>

namespace natural_neighbor {

Holdings::Holdings(const Samples& samples, const std::vector<bool>& included, const Frame& frame, int ranks,
                   const Runner& runner)
    : dimension_(frame.dimension()),
      weights_(samples.weights),
      weightUnit_(frame.unit() * frame.unit()),
      given_(ranks) {
  points_ = sortedRows(samples.points, included, frame, runner);
  tree_ = BoxTree(static_cast<Index>(size()), [&](BoxTree::Box& box, Index index) {
    box.extend(position(index));
    heaviest_ = std::max(heaviest_, weight(index));
  });
}

void Holdings::give(int rank, Index index, std::vector<SharedSample>& given) {
  if (given_[rank].insert(index).second) {
    given.push_back({position(index), weight(index)});
  }
}

void Holdings::findFarthest(const Probe& probe) {
  double farthest = 0;
  tree_.search(
      probe.start + 4 * probe.centre,
      [&](const BoxTree::Box& box, double) { return probe.reach(box) > farthest; },
      [&](Index index) {
        if (const double reach = probe.centre.dot(position(index) - probe.start); reach > farthest) {
          farthest = reach;
          found_.assign(1, {reach, index});
        }
      });
}

/// An early sphere may hold most of the samples. A few near the start split it, and the next round goes on.
void Holdings::findInSphere(int rank, const Probe& probe) {
  constexpr std::size_t kMost = 12;
  const auto limit = [&] { return found_.size() < kMost ? kInfinity : found_.front().first; };
  tree_.search(
      probe.start,
      [&](const BoxTree::Box& box, double distance) {
        return distance < limit() && probe.meets(box, heaviest_);
      },
      [&](Index index) {
        const double distance = (position(index) - probe.start).squaredNorm();
        if (distance >= limit() ||
            (position(index) - probe.centre).squaredNorm() - weight(index) > probe.squaredRadius ||
            given_[rank].count(index) > 0) {
          return;
        }
        if (found_.size() == kMost) {
          std::pop_heap(found_.begin(), found_.end());
          found_.pop_back();
        }
        found_.emplace_back(distance, index);
        std::push_heap(found_.begin(), found_.end());
      });
}

std::vector<SharedSample> Holdings::answer(int rank, const std::vector<Probe>& probes) {
  // They are given only at the end, or spheres that overlap would each take further ones.
  std::vector<Index> chosen;
  for (const Probe& probe : probes) {
    found_.clear();
    if (probe.isPlane()) {
      findFarthest(probe);
    } else {
      findInSphere(rank, probe);
    }
    for (const auto& each : found_) {
      chosen.push_back(each.second);
    }
  }
  std::vector<SharedSample> given;
  for (const Index index : chosen) {
    give(rank, index, given);
  }
  return given;
}

std::vector<SharedSample> Holdings::shell(int rank, const std::vector<BoxTree::Box>& boxes, double margin) {
  std::vector<SharedSample> given;
  for (const BoxTree::Box& region : boxes) {
    const auto near = [&](const Vector& point, double slack) {
      return (closestOnBoundary(region, point, dimension_) - point).norm() <= margin + slack;
    };
    tree_.search(
        region.min(),
        [&](const BoxTree::Box& box, double) {
          return !box.isEmpty() && near(box.center(), box.diagonal().norm());
        },
        [&](Index index) {
          if (near(position(index), 0)) {
            give(rank, index, given);
          }
        });
  }
  return given;
}

void Holdings::listRows(int rank, const std::vector<BoxTree::Box>& boxes,
                        std::vector<std::size_t>& rows) const {
  for (const Index index : given_[rank]) {
    rows.push_back(points_[index].index);
  }
  for (const BoxTree::Box& region : boxes) {
    tree_.search(
        region.min(), [&](const BoxTree::Box& box, double) { return box.intersects(region); },
        [&](Index index) {
          if (region.contains(position(index))) {
            rows.push_back(points_[index].index);
          }
        });
  }
}

}  // namespace natural_neighbor
