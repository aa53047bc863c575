// SPDX-License-Identifier: GPL-3.0-or-later
#include "periodic/Margins.h"

#include <algorithm>
#include <cmath>

namespace natural_neighbor {

Margins::Margins(const Sites& originals, const Space& space)
    : space_(space),
      sides_(
          originals.size(), [&](std::size_t site) { return originals.positions[site]; }, space.periods) {
  // In spacings. The widest empty sphere among a million uniform samples is about 4.7 across in a plane,
  // and 3.4 in a volume.
  constexpr double kWidthInPlane = 5.5, kWidthInVolume = 3.8;
  const Periods& periods = space.periods;
  for (const Vector& position : originals.positions) {
    places_.extend(periods.placeOf(position));
  }
  const int dimension = space.placement.dimension();
  Eigen::Matrix3d edges =
      space.frame.matrix() * Vector(periods.open().select(places_.sizes(), periods.lengths())).asDiagonal();
  // The sphere whose centre is among the samples is at most as wide as the window, and so is any cap.
  sure_ = 2 * edges.norm();
  if (dimension == 2) {
    edges.row(2) = toVector(space.placement.axes[2]);
  }
  const double spacing = std::pow(std::abs(edges.determinant()) / originals.size(), 1.0 / dimension);
  first_ = std::clamp(spacing * (dimension == 2 ? kWidthInPlane : kWidthInVolume), 1e-9 * sure_, sure_);
}

/// A cap of that depth and of this width holds about as much as a sphere of the given width.
double Margins::atDepth(double depth, double width) const {
  const double ratio = width / std::clamp(depth, 1e-30 * width, width);
  return std::min(width + sides_.widestCap(), width * (space_.placement.planar() ? ratio : std::sqrt(ratio)));
}

bool Margins::covers(const Vector& centre, double radius, double width) const {
  const Periods& periods = space_.periods;
  const Eigen::Array3d half = periods.lengths() / 2;
  if ((half == 0 || (periods.placeOf(centre).array() - half).abs() + radius * periods.reach().array() < half)
          .all()) {
    return true;
  }
  const double depth = sides_.depthOf(centre);
  const double across =
      depth >= 0 ? 2 * radius : 2 * std::sqrt(std::max(0.0, (radius + depth) * (radius - depth)));
  return (depth >= 0 ? across : std::min(across, sides_.widestCap())) <= atDepth(depth + radius, width);
}

template <int D>
double Margins::widthFor(const Mesh<D>& mesh, const SiteMap& map, double width) const {
  const double onSide = 16 * space_.frame.rounding(space_.placement.singlePrecision).norm();
  const double wider = std::min(2 * width, sure_);
  for (Index index = 0; index < mesh.cells.size() && width < sure_; ++index) {
    const Cell<D>& cell = mesh.cells[index];
    if (mesh.peeled[index] || std::none_of(cell.vertex.begin(), cell.vertex.end(),
                                           [&](Index site) { return map.originalOf(site) == site; })) {
      continue;
    }
    Vector sum = Vector::Zero();
    std::for_each(cell.vertex.begin(), cell.vertex.end(), [&](Index site) { sum += mesh.position(site); });
    double squared = 0;  // with weights, the corners are not equally far from the centre
    for (int facet = 0; facet <= D; ++facet) {
      squared = std::max(
          squared, (mesh.position(cell.vertex[facet]) - mesh.position(cell.vertex[0]) - cell.centreOffset())
                       .squaredNorm());
      if (cell.link[facet].isBorder() &&
          sides_.depthOf((sum - mesh.position(cell.vertex[facet])) / D) > onSide) {
        return wider;  // the copies end here
      }
    }
    if (!covers(mesh.position(cell.vertex[0]) + cell.centreOffset(), std::sqrt(squared), width)) {
      return wider;
    }
  }
  return width;
}

template double Margins::widthFor(const Mesh<2>&, const SiteMap&, double) const;
template double Margins::widthFor(const Mesh<3>&, const SiteMap&, double) const;

}  // namespace natural_neighbor
