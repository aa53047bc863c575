// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

#include "domains/Triangulated.h"
#include "samples/Frame.h"

namespace natural_neighbor {

/// Samples and queries are moved into one period, the *window*. Copies of the samples surround that, as far
/// as a `width` in the domain. The triangulation then tells whether that was far enough.
class Periodicity {
public:
  /// Throws if the domain cannot repeat.
  Periodicity(const SampleOptions& options, const Placement& placement);

  bool fitsGradients() const { return fitsGradients_; }
  /// One that is likely to do for evenly spread samples.
  double firstWidth(std::size_t count) const;
  /// The samples in the window, and then the copies. `origins` gets the sample of each copy.
  std::vector<Point> copies(const ArrayView& points, double width, std::vector<Index>& origins) const;
  bool suffices(const Geometry& geometry, double width) const;

  void wrap(Batch& batch) const;

private:
  template <int D>
  bool certifies(const Mesh<D>& mesh, double width, int rings) const;
  template <int D>
  bool meetsWindow(const Cell<D>& cell, const Mesh<D>& mesh) const;
  /// Along the world's axes, from the window's corner.
  Vector placeOf(const Vector& position) const { return toWorld_ * position - lower_; }
  bool nearFace(const Vector& place, double width) const;

  Placement placement_;
  Eigen::Matrix3d toDomain_, toWorld_;
  Vector period_, lower_, size_;
  Vector reach_;  // along each of the world's axes, of a unit in the domain
  bool fitsGradients_;
};

}  // namespace natural_neighbor
