// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

#include "domains/Mesh.h"
#include "periodic/Sides.h"
#include "samples/SiteMap.h"

namespace natural_neighbor {

/// How far past the window sites must be copied, for a *width* that does for those in the middle. Each cell
/// of the endless tiling is a copy of one at an original. So there are enough copies if, of each of those
/// whose sphere crosses a face of the window, the sphere is no wider than the margin.
///
/// Where an axis does not repeat, the hull has *sides*. Spheres there are huge, but only a cap of each lies
/// among the samples, and the flatter that is, the wider it may be. So margins widen towards the sides.
class Margins {
public:
  Margins(const Sites& originals, const Space& space);

  /// The bounds of the originals' places.
  const Eigen::AlignedBox3d& places() const { return places_; }
  const Sides& sides() const { return sides_; }
  /// One that is likely to do for evenly spread samples, and one that does for any.
  double firstWidth() const { return first_; }
  double sureWidth() const { return sure_; }
  /// A site's margin, as a length in the domain.
  double at(const Vector& position, double width) const { return atDepth(sides_.depthOf(position), width); }
  /// `width` if that was enough for this mesh, and else the next to try.
  template <int D>
  double widthFor(const Mesh<D>& mesh, const SiteMap& map, double width) const;

private:
  double atDepth(double depth, double width) const;
  bool covers(const Vector& centre, double radius, double width) const;

  const Space& space_;
  Sides sides_;
  Eigen::AlignedBox3d places_;
  double first_, sure_;
};

}  // namespace natural_neighbor
