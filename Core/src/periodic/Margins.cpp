// SPDX-License-Identifier: GPL-3.0-or-later
#include "periodic/Margins.h"

#include <algorithm>
#include <cmath>

#include "domains/ConvexHull.h"

namespace natural_neighbor {

Margins::Margins(const Sites& originals, const Space& space) : space_(space) {
  // In spacings. The widest empty sphere among a million uniform samples is about 4.7 across in a plane,
  // and 3.4 in a volume.
  constexpr double kWidthInPlane = 5.5, kWidthInVolume = 3.8;
  const Periods& periods = space.periods;
  Eigen::AlignedBox3d places;
  for (const Vector& position : originals.positions) {
    places.extend(periods.placeOf(position));
  }
  const int dimension = space.placement.dimension();
  Eigen::Matrix3d edges =
      space.frame.matrix() * Vector(periods.open().select(places.sizes(), periods.lengths())).asDiagonal();
  // The sphere whose centre is among the samples is at most as wide as the window, and so is any cap.
  sure_ = 2 * edges.norm();
  widestCap_ = periods.diagonal();
  findSides(originals, places);
  if (dimension == 2) {
    edges.row(2) = toVector(space.placement.axes[2]);
  }
  const double spacing = std::pow(std::abs(edges.determinant()) / originals.size(), 1.0 / dimension);
  first_ = std::clamp(spacing * (dimension == 2 ? kWidthInPlane : kWidthInVolume), 1e-9 * sure_, sure_);
}

/// The hull is a slab if one axis does not repeat, and a prism if two do not.
void Margins::findSides(const Sites& originals, const Eigen::AlignedBox3d& places) {
  const Periods& periods = space_.periods;
  std::vector<Vector> open;
  for (int axis = 0; axis < 3; ++axis) {
    open.insert(open.end(), periods.open()[axis] ? 1 : 0, Vector::Unit(axis));
  }
  if (open.size() == 1) {
    sides_ = {{periods.normalOf(open[0]), periods.positionOf(places.min())},
              {periods.normalOf(-open[0]), periods.positionOf(places.max())}};
  }
  if (open.size() == 2) {
    std::vector<Vector> section(originals.size());
    std::transform(
        originals.positions.begin(), originals.positions.end(), section.begin(), [&](const Vector& position) {
          return Vector(open[0].dot(periods.placeOf(position)), open[1].dot(periods.placeOf(position)), 0);
        });
    section = convexHullOf(section);
    const auto positionOf = [&](const Vector& corner) {
      return periods.positionOf(corner[0] * open[0] + corner[1] * open[1]);
    };
    for (std::size_t i = 0; i < section.size() && section.size() > 1; ++i) {
      const Vector &from = section[i], &to = section[(i + 1) % section.size()];
      sides_.emplace_back(periods.normalOf((from[1] - to[1]) * open[0] + (to[0] - from[0]) * open[1]),
                          positionOf(from));
      widestCap_ = std::max(widestCap_, periods.diagonal() + (positionOf(to) - positionOf(from)).norm());
    }
  }
}

double Margins::depthOf(const Vector& position) const {
  double least = kInfinity;
  for (const Side& side : sides_) {
    least = std::min(least, side.signedDistance(position));
  }
  return least;
}

/// A cap of that depth and of this width holds about as much as a sphere of the given width.
double Margins::atDepth(double depth, double width) const {
  const double ratio = width / std::clamp(depth, 1e-30 * width, width);
  return std::min(width + widestCap_, width * (space_.placement.planar() ? ratio : std::sqrt(ratio)));
}

bool Margins::covers(const Vector& centre, double radius, double width) const {
  const Periods& periods = space_.periods;
  const Eigen::Array3d half = periods.lengths() / 2;
  if ((half == 0 || (periods.placeOf(centre).array() - half).abs() + radius * periods.reach().array() < half)
          .all()) {
    return true;
  }
  const double depth = depthOf(centre);
  const double across =
      depth >= 0 ? 2 * radius : 2 * std::sqrt(std::max(0.0, (radius + depth) * (radius - depth)));
  return (depth >= 0 ? across : std::min(across, widestCap_)) <= atDepth(depth + radius, width);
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
      if (cell.link[facet].isBorder() && depthOf((sum - mesh.position(cell.vertex[facet])) / D) > onSide) {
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
