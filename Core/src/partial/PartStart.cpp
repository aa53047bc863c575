// SPDX-License-Identifier: GPL-3.0-or-later
#include "partial/PartStart.h"

#include <algorithm>
#include <cmath>

#include "domains/Locate.h"
#include "gradients/Stencil.h"
#include "placement/Survey.h"

namespace natural_neighbor {

template <int D>
PartStart<D>::PartStart(const Untriangulated& all, const Footprint& footprint, const HullCorners<D>& corners,
                        const Runner& runner)
    : all_(all), footprint_(footprint), taken_(all.sites.size()) {
  std::for_each(corners.sites.begin(), corners.sites.end(), [&](Index site) { take(site); });
  findPoints(*corners.domain, runner.part(0, 0.3));
  takeBalls(runner.part(0.3, 1));
}

template <int D>
std::vector<Index> PartStart<D>::sites() const {
  std::vector<Index> chosen;
  for (Index site = 0; site < taken_.size(); ++site) {
    if (taken_[site].load(std::memory_order_relaxed)) {
      chosen.push_back(site);
    }
  }
  return chosen;
}

/// Those of the footprint that count. One outside the hull gets its values from the hull's closest point,
/// or from the nearest site.
template <int D>
void PartStart<D>::findPoints(const Triangulated<D>& hull, const Runner& runner) {
  const std::vector<Vector>& given = footprint_.points;
  const auto found =
      runner.part(0, 0.5).collect<Vector>(given.size(), 4096, [&](Index begin, Index end, auto& list) {
        WalkEnd last{0, -1};
        for (Index at = begin; at < end; ++at) {
          last = locate(hull.mesh(), last.cell, given[at]);
          if (!last.outside()) {
            list.push_back(given[at]);
          } else if (const auto closest = hull.hull().closest(
                         given[at], footprint_.extrapolates ? kInfinity : footprint_.radius)) {
            list.push_back(given[at] - closest->offset);
            takeNearest(given[at]);
          }
        }
      });
  if (found.empty()) {
    return;
  }
  // Along their own axes, the boxes of an oblique slice's points are flat.
  axes_ = Spread(found).axes.transpose().colwise().reverse();
  points_.resize(found.size());
  runner.part(0.5, 0.5).forEach(found.size(), [&](Index at) { points_[at] = {axes_ * found[at], at}; });
  sortInSpace(points_, 3, runner.part(0.5, 1));
  pointTree_ = BoxTree(
      static_cast<Index>(points_.size()),
      [&](BoxTree::Box& box, Index at) { box.extend(points_[at].position); }, runner.part(1, 1));
}

template <int D>
double PartStart<D>::distanceToNearest(const Vector& point, std::size_t count) const {
  return std::sqrt(
      all_.tree.nearest(point, count, [&](Index site) { return (position(site) - point).squaredNorm(); })
          .back()
          .first);
}

template <int D>
void PartStart<D>::takeNearest(const Vector& point) {
  std::vector<Index> near;
  findWithin({point, distanceToNearest(point, 1) * (1 + 1e-12) + 2 * footprint_.radius}, kNone, near);
  std::for_each(near.begin(), near.end(), [&](Index site) { take(site); });
}

/// False, and not all of them, if there are more than `most`.
template <int D>
bool PartStart<D>::findWithin(const Ball& ball, std::size_t most, std::vector<Index>& found) const {
  double squared = ball.radius * ball.radius;
  found.clear();
  all_.tree.forEachWithin(ball.centre, squared, [&](Index site) {
    if ((position(site) - ball.centre).squaredNorm() <= squared) {
      found.push_back(site);
      squared = found.size() > most ? -1 : squared;
    }
  });
  return squared >= 0;
}

/// Each ball's radius follows from how many sites the one before held.
template <int D>
void PartStart<D>::takeBalls(const Runner& runner) {
  // In spacings: among even samples few neighbors of a query lie farther away, and a ring adds about 1.4.
  const double reach = (D == 2 ? 3.2 : 2.7) + (footprint_.fits ? 1.4 * StencilMaker::kMostRings : 0);
  const double wanted = (D == 2 ? 3.14 : 4.19) * std::pow(reach, D);
  constexpr double kApart = 0.9;  // of a radius
  balls_ = runner.collect<Ball>(points_.size(), 2048, [&](Index begin, Index end, auto& balls) {
    std::vector<Index> found;
    double radius = distanceToNearest(pointAt(begin), 8) * std::pow(wanted / 8, 1.0 / D);
    for (Index at = begin; at < end; ++at) {
      const Vector centre = pointAt(at);
      if (!balls.empty() && (balls.back().centre - centre).norm() < kApart * balls.back().radius) {
        continue;
      }
      if (!findWithin({centre, radius}, static_cast<std::size_t>(3 * wanted), found) ||
          3.0 * found.size() < wanted) {
        radius = distanceToNearest(centre, static_cast<std::size_t>(wanted));
        findWithin({centre, radius}, kNone, found);
      }
      balls.push_back({centre, radius});
      std::for_each(found.begin(), found.end(), [&](Index site) { take(site); });
      radius *= std::pow(wanted / static_cast<double>(found.size() + 1), 0.5 / D);
    }
  });
  ballTree_ = BoxTree(static_cast<Index>(balls_.size()), [&](BoxTree::Box& box, Index at) {
    box.extend(Vector(balls_[at].centre.array() - balls_[at].radius));
    box.extend(Vector(balls_[at].centre.array() + balls_[at].radius));
  });
}

template <int D>
bool PartStart<D>::holdsAPoint(const Circumsphere<D>& given, double margin, Index& hint) const {
  const Circumsphere<D> sphere = given.along(axes_);
  const auto holds = [&](Index at) { return sphere.meets(points_[at].position, margin); };
  return holds(hint) || pointTree_.findFirst(
                            [&](const BoxTree::Box& box) { return sphere.meets(box, margin); }, holds, hint);
}

template <int D>
bool PartStart<D>::liesInABall(const Circumsphere<D>& sphere, Index& hint) const {
  const Vector centre = sphere.centre();
  const double radius = sphere.radius() * (1 + 1e-9) + footprint_.radius;
  const BoxTree::Box around(Vector(centre.array() - radius), Vector(centre.array() + radius));
  const auto holds = [&](Index at) {
    const double room = balls_[at].radius - radius;
    return room > 0 && (balls_[at].centre - centre).squaredNorm() < room * room;
  };
  return holds(hint) ||
         ballTree_.findFirst([&](const BoxTree::Box& box) { return box.contains(around); }, holds, hint);
}

template class PartStart<2>;
template class PartStart<3>;

}  // namespace natural_neighbor
