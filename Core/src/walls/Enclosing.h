// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "samples/Chains.h"
#include "samples/Frame.h"
#include "walls/Masked.h"

namespace natural_neighbor {

/// The caller's boundaries and outline, checked and in the domain.
class Enclosing {
public:
  /// Throws if they cannot work there.
  Enclosing(const SampleOptions& options, const Placement& placement, const Samples& samples);

  /// Whether there is more of a boundary than the convex hull.
  bool closed() const { return concave_ || given_->encloses(); }
  bool operator==(const Enclosing& other) const;

  /// The geometry that respects them, around the `plain` one of the same sites.
  std::unique_ptr<const Geometry> around(std::unique_ptr<const Geometry> plain, const Members& members,
                                         const Runner& runner, std::vector<Vector>& emptyRegions) const;

private:
  void takeLines(const Frame& frame);
  void takeSurface(const Frame& frame, bool ofInput);

  std::shared_ptr<const Boundaries> given_;
  bool concave_;
  double length_, rounding_;
  std::size_t sampleCount_;
  std::vector<Segment> boundary_, faults_;
  std::shared_ptr<const Shell> shell_;
};

}  // namespace natural_neighbor
