// SPDX-License-Identifier: GPL-3.0-or-later
#include "parallel/Holdings.h"

#include <algorithm>

namespace natural_neighbor {

Holdings::Holdings(const OwnPoints& own, const ArrayView& weights, const Space& space, int ranks,
                   const Runner& runner)
    : own_(own),
      dimension_(space.frame.dimension()),
      periods_(space.periods),
      weights_(weights),
      weightUnit_(space.frame.unit() * space.frame.unit()),
      tree_(own, dimension_, runner),
      given_(ranks),
      spent_(ranks) {
  if (weights.empty() && size() > 0) {
    heaviest_ = 0;
  }
  for (Index index = 0; !weights.empty() && index < size(); ++index) {
    heaviest_ = std::max(heaviest_, weight(index));
  }
}

std::uint64_t Holdings::keyOf(const Item& item) {
  std::uint64_t key = 0;
  for (int axis = 0; axis < 3; ++axis) {
    key = key << 10 | static_cast<std::uint64_t>(item.steps[axis] + kMostSteps);
  }
  return key << 32 | item.index;
}

void Holdings::give(int rank, const Item& item, std::vector<SharedSample>& given) {
  if (given_[rank].insert(keyOf(item)).second) {
    given.push_back({position(item.index) + periods_.shiftOf(item.steps), weight(item.index)});
  }
}

template <class Visit>
void Holdings::forEachCopy(const BoxTree::Box& box, double margin, const Visit& visit) const {
  if (size() > 0) {
    Periods::forEachOf(stepsBetween(periods_, bounds(), box, margin),
                       [&](const Vector& steps) { visit(steps, box.translated(-periods_.shiftOf(steps))); });
  }
}

void Holdings::findFarthest(const Probe& probe) {
  double farthest = 0;
  tree_.search(
      probe.start + 4 * probe.centre,
      [&](const BoxTree::Box& box, double) { return probe.reach(box) > farthest; },
      [&](Index index, const Vector& position) {
        if (const double reach = probe.centre.dot(position - probe.start); reach > farthest) {
          farthest = reach;
          found_.assign(1, {index, Vector::Zero()});
        }
      });
}

void Holdings::findInCopy(int rank, Probe probe, const Vector& steps) {
  probe.centre -= periods_.shiftOf(steps);
  probe.start -= periods_.shiftOf(steps);
  const auto limit = [&] { return found_.size() < most_ ? kInfinity : found_.front().distance; };
  tree_.search(
      probe.start,
      [&](const BoxTree::Box& box, double distance) {
        return distance < limit() && probe.meets(box, heaviest_);
      },
      [&](Index index, const Vector& position) {
        const Item item{index, steps, (position - probe.start).squaredNorm()};
        if (item.distance >= limit() ||
            (position - probe.centre).squaredNorm() - weight(index) > probe.squaredRadius ||
            given_[rank].count(keyOf(item)) > 0) {
          return;
        }
        if (found_.size() == most_) {
          std::pop_heap(found_.begin(), found_.end());
          found_.pop_back();
        }
        found_.push_back(item);
        std::push_heap(found_.begin(), found_.end());
      });
}

/// The copies around the start come first, and those farther out only if these have nothing.
void Holdings::findInSphere(int rank, const Probe& probe, double reach) {
  const Vector own = bounds().center(), foot = own + periods_.alongShifts(probe.start - own);
  const Vector middle = periods_.stepsIn(probe.start - own);
  const BoxTree::Box near =
      stepsBetween(periods_, {own, own}, {foot, foot}, reach + bounds().diagonal().norm() / 2);
  const BoxTree::Box all = probe.stepsOf(periods_, bounds())
                               .intersection(near)
                               .intersection({Vector::Constant(-kMostSteps), Vector::Constant(kMostSteps)});
  BoxTree::Box done;
  for (double ring = 1; !all.isEmpty() && found_.empty() && !done.contains(all); ++ring) {
    const BoxTree::Box next(Vector(middle.array() - ring), Vector(middle.array() + ring));
    Periods::forEachOf(next.intersection(all), [&](const Vector& steps) {
      if (!done.contains(steps)) {
        findInCopy(rank, probe, steps);
      }
    });
    done = next;
  }
}

std::vector<SharedSample> Holdings::answer(int rank, const std::vector<Probe>& probes, std::size_t most,
                                           double reach) {
  most_ = most;
  // They are given only at the end, or spheres that overlap would each take further ones.
  std::vector<Item> chosen;
  for (const Probe& probe : probes) {
    const std::tuple key(toPoint(probe.centre), toPoint(probe.start), probe.squaredRadius);
    if (spent_[rank].count(key) > 0) {
      continue;
    }
    found_.clear();
    if (probe.isPlane()) {
      findFarthest(probe);
    } else {
      findInSphere(rank, probe, reach);
    }
    if (found_.empty() && probe.centre.allFinite() && !std::isnan(probe.squaredRadius)) {
      spent_[rank].insert(key);
    }
    chosen.insert(chosen.end(), found_.begin(), found_.end());
  }
  std::vector<SharedSample> given;
  for (const Item& item : chosen) {
    give(rank, item, given);
  }
  return given;
}

std::vector<SharedSample> Holdings::shell(int rank, const std::vector<BoxTree::Box>& boxes, double margin) {
  std::vector<SharedSample> given;
  for (const BoxTree::Box& each : boxes) {
    forEachCopy(each, margin, [&](const Vector& steps, const BoxTree::Box& region) {
      const auto near = [&](const Vector& point, double slack) {
        return (closestOnBoundary(region, point, dimension_) - point).norm() <= margin + slack;
      };
      tree_.search(
          region.min(),
          [&](const BoxTree::Box& box, double) { return near(box.center(), box.diagonal().norm()); },
          [&](Index index, const Vector& position) {
            if (near(position, 0)) {
              give(rank, {index, steps}, given);
            }
          });
    });
  }
  return given;
}

void Holdings::listRows(int rank, const std::vector<BoxTree::Box>& boxes,
                        std::vector<std::size_t>& rows) const {
  for (const std::uint64_t key : given_[rank]) {
    own_.listRows(static_cast<Index>(key), rows);
  }
  for (const BoxTree::Box& each : boxes) {
    forEachCopy(each, 0, [&](const Vector&, const BoxTree::Box& region) { tree_.listRows(region, rows); });
  }
}

void Holdings::listRowsNear(const Vector& point, double reach, std::vector<std::size_t>& rows) const {
  forEachCopy({point, point}, reach, [&](const Vector&, const BoxTree::Box& moved) {
    tree_.search(
        moved.min(), [&](const BoxTree::Box&, double square) { return square <= reach * reach; },
        [&](Index index, const Vector& position) {
          if ((position - moved.min()).norm() <= reach) {
            own_.listRows(index, rows);
          }
        });
  });
}

}  // namespace natural_neighbor
