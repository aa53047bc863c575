// SPDX-License-Identifier: GPL-3.0-or-later
// What a rank asks of those that hold samples, and what it gets back. All is in the domain.
#pragma once

#include "samples/Periods.h"
#include "support/BoxTree.h"

namespace natural_neighbor {

struct SharedSample {
  Vector position;
  double weight;
};

/// The steps by which `moved` may be shifted so as to come within `margin` of `target`. With no period, that
/// is the one step of 0.
inline BoxTree::Box stepsBetween(const Periods& periods, const BoxTree::Box& moved,
                                 const BoxTree::Box& target, double margin) {
  const auto placesOf = [&](const BoxTree::Box& box, double wider) {
    BoxTree::Box places;
    for (int corner = 0; corner < 8; ++corner) {
      places.extend(periods.placeOf(box.corner(static_cast<BoxTree::Box::CornerType>(corner))));
    }
    return BoxTree::Box(places.min() - wider * periods.reach(), places.max() + wider * periods.reach());
  };
  return periods.any() ? periods.stepsBetween(placesOf(moved, 0), placesOf(target, margin))
                       : BoxTree::Box(Vector::Zero(), Vector::Zero());
}

/// Asks for samples that would change one cell of a triangulation, or one facet of its hull.
struct Probe {
  /// Samples with |p - centre|^2 - w at most `squaredRadius`: those nearest to `start`, if there are many.
  static Probe sphere(const Vector& centre, double squaredRadius, const Vector& start) {
    return {centre, start, squaredRadius};
  }
  /// The sample that lies farthest from `origin` along `outwards`, if any does.
  static Probe beyond(const Vector& origin, const Vector& outwards) { return {outwards, origin, kInfinity}; }

  bool isPlane() const { return squaredRadius == kInfinity; }

  /// How far a box reaches beyond the plane.
  double reach(const BoxTree::Box& box) const {
    return centre.dot((centre.array() > 0).select(box.max(), box.min()) - start);
  }

  /// Whether samples in a box, none above the weight `heaviest`, could answer.
  bool meets(const BoxTree::Box& box, double heaviest) const {
    return !box.isEmpty() &&
           (isPlane() ? reach(box) > 0 : BoxTree::squaredDistance(box, centre) - heaviest <= squaredRadius);
  }

  /// Those of the copies of a box that a sphere may meet. With a period there are no weights.
  BoxTree::Box stepsOf(const Periods& periods, const BoxTree::Box& box) const {
    return stepsBetween(periods, box, {centre, centre}, std::sqrt(std::max(0.0, squaredRadius)));
  }

  Vector centre;  ///< for a plane, its normal
  Vector start;
  double squaredRadius;
};

/// The point of a box's boundary that is closest to `point`.
inline Vector closestOnBoundary(const BoxTree::Box& box, const Vector& point, int dimension) {
  Vector closest = point.cwiseMax(box.min()).cwiseMin(box.max());
  if (closest == point) {
    int low = 0, high = 0;
    if ((point - box.min()).head(dimension).minCoeff(&low) <
        (box.max() - point).head(dimension).minCoeff(&high)) {
      closest[low] = box.min()[low];
    } else {
      closest[high] = box.max()[high];
    }
  }
  return closest;
}

}  // namespace natural_neighbor
