// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "placement/Survey.h"

namespace natural_neighbor {

/// The samples around a point, out to where they first span a surface on all sides of it, or else prove to
/// span more. Rows of samples are thus taken together with the rows beside them.
struct SamplePatch {
  /// `near` is all samples out to some distance, the nearest first, and `drawn` a share of the others.
  SamplePatch(const Vector& point, Vectors near, const Vectors& drawn);

  /// Whether it is a smooth piece of a surface.
  bool smooth() const {
    // A dozen samples of a volume are over half as thick as wide, and a quadratic leaves most of that.
    constexpr double kBulge = 0.45, kBulgeInRows = 0.25, kRoughness = 0.13;
    return spansSurface && bulge < (inRows ? kBulgeInRows : kBulge) && roughness < kRoughness;
  }

  bool spansSurface = false;
  bool inRows = false;     ///< a quadratic fits any three rows, so it says less then
  bool surrounds = false;  ///< the point is over the patch, and not beside it
  Vector normal = Vector::UnitZ();
  double radius = 0;
  /// As shares of its width: its thickness, what a quadratic leaves of that, and the point's height over it.
  double bulge = 1, roughness = 1, height = 1;
};

/// Patches around `probes`, in `view`. Without a `cloud` they are made of the drawn samples alone.
std::vector<SamplePatch> patchesAround(const Vectors& probes, const View& view, const Cloud* cloud,
                                       const Vectors& drawn);

/// The direction that the patches' normals share most, times the mean of their squared cosines with it.
Vector commonNormal(const std::vector<SamplePatch>& patches);

}  // namespace natural_neighbor
