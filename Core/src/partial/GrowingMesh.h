// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <utility>
#include <vector>

#include "domains/Mesh.h"
#include "support/BoxTree.h"

namespace natural_neighbor {

/// A cell's sphere. It errs on the side of too much, and loses no digits if it is huge.
template <int D>
class Circumsphere {
public:
  Circumsphere(const Mesh<D>& mesh, const Cell<D>& cell)
      : corner_(mesh.position(cell.vertex[0])), offset_(cell.centreOffset()), radius_(offset_.norm()) {}

  /// As it is seen along orthonormal axes, which are rows.
  Circumsphere along(const Eigen::Matrix3d& axes) const {
    Circumsphere turned = *this;
    turned.corner_ = axes * corner_;
    turned.offset_ = axes * offset_;
    return turned;
  }

  /// Negative inside.
  double powerOf(const Vector& point) const { return (point - corner_).dot(point - corner_ - 2 * offset_); }

  /// The sphere through a point within this one, and through the circle that this shares with another, which
  /// does not hold the point. `corner` is on that circle.
  Circumsphere through(const Vector& point, const Circumsphere& other, const Vector& corner) const {
    const double share = powerOf(point) / (powerOf(point) - other.powerOf(point));
    Circumsphere found = *this;
    found.corner_ = corner;
    found.offset_ = (1 - share) * (centre() - corner) + share * (other.centre() - corner);
    found.radius_ = found.offset_.norm();
    return found;
  }

  Vector centre() const { return corner_ + offset_; }
  double radius() const { return radius_; }

  /// Whether it comes within `margin` of a point, or of a box.
  bool meets(const Vector& point, double margin = 0) const { return reaches(point - corner_, margin); }
  bool meets(const BoxTree::Box& box, double margin = 0) const {
    return reaches(offset_.cwiseMax(box.min() - corner_).cwiseMin(box.max() - corner_), margin);
  }

private:
  bool reaches(const Vector& step, double margin) const {
    const double length = step.lpNorm<1>();
    return step.dot(step - 2 * offset_) <=
           margin * (2 * radius_ + margin) + 32 * kEpsilon * length * (length + radius_);
  }

  Vector corner_, offset_;
  double radius_;
};

/// The triangulation of some of the sites, which takes more in bulk: CGAL triangulates those with the corners
/// of the cells that they may destroy. Cells keep their numbers, and sites have those among all.
template <int D>
class GrowingMesh {
public:
  /// The sites have no weights, and the chosen ones span the domain.
  GrowingMesh(const Sites& all, std::vector<Index> chosen, const Runner& runner);

  const Mesh<D>& mesh() const { return mesh_; }
  bool isGone(Index cell) const { return mesh_.cells[cell].vertex[0] == kNone; }
  bool has(Index site) const { return taken_[site]; }

  /// Each new site comes with a cell near it. Returns how many sites that took CGAL.
  std::size_t insert(std::vector<std::pair<Index, Index>> more, const Runner& runner);
  /// The sites, ascending, and what `triangulate` would give for them.
  std::pair<std::vector<Index>, LargeArray<Cell<D>>> finish(const Runner& runner);

private:
  std::vector<Index> cellsAtRisk(const std::vector<std::pair<Index, Index>>& more, const Runner& runner);
  LargeArray<Cell<D>> cellsOf(const std::vector<Index>& sites, const Runner& runner) const;

  Mesh<D> mesh_;
  std::vector<Index> sites_;
  std::vector<bool> taken_;
  std::size_t ordered_;  // the first cells, which are in the order of their vertices
};

}  // namespace natural_neighbor
