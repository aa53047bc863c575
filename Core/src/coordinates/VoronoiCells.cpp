// SPDX-License-Identifier: GPL-3.0-or-later
// The Voronoi or power cells of a plane or a volume.
#include <algorithm>

#include "domains/Incidence.h"
#include "domains/Triangulated.h"
#include "support/ConvexPolygon.h"

namespace natural_neighbor {
namespace {

/// normal . x <= level, with the origin at the cell's site.
struct HalfSpace {
  Vector normal;
  double level;
};

/// Cuts cells out of the samples' bounds with the bisectors to their neighbors.
template <int D>
class BoxCutter final : public CellCutter {
public:
  BoxCutter(const Triangulated<D>& domain, std::shared_ptr<const Incidence<D>> incidence)
      : domain_(domain), incidence_(std::move(incidence)) {}

  void cut(Index site, std::vector<Vector>& corners, std::vector<std::size_t>& faces) override {
    const Vector& centre = domain_.sites().positions[site];
    const BoxTree::Box box = domain_.tree().bounds().translated(-centre);
    findBisectors(site);
    corners_.clear();
    if constexpr (D == 2) {
      polygon_.reset(box.min().head<2>(), box.max().head<2>());
      addFace(Vector::Zero(), Vector::UnitX(), Vector::UnitY(), sides_.size(), faces);
      faces.clear();
    } else {
      for (int axis = 0; axis < 3; ++axis) {
        sides_.push_back({Vector::Unit(axis), box.max()[axis]});
        sides_.push_back({-Vector::Unit(axis), -box.min()[axis]});
      }
      const Vector2 half = Vector2::Constant(box.diagonal().norm());
      for (std::size_t side = 0; side < sides_.size(); ++side) {
        const Vector& normal = sides_[side].normal;
        const Vector first = normal.unitOrthogonal();
        polygon_.reset(-half, half);
        addFace(sides_[side].level * normal, first, normal.cross(first), side, faces);
      }
    }
    for (const Vector& corner : corners_) {
      corners.emplace_back(centre + corner);
    }
  }

private:
  void findBisectors(Index site) {
    const Sites& sites = domain_.sites();
    neighbors_.clear();
    for (const Index cell : incidence_->around(site)) {
      const auto& vertices = domain_.mesh().cells[cell].vertex;
      std::copy_if(vertices.begin(), vertices.end(), std::back_inserter(neighbors_),
                   [&](Index other) { return other != site; });
    }
    sortDistinct(neighbors_);
    sides_.clear();
    double shortest = kInfinity;
    for (const Index other : neighbors_) {
      const Vector edge = sites.positions[other] - sites.positions[site];
      const double length = edge.norm();
      sides_.push_back({edge / length, (length + (sites.weight(site) - sites.weight(other)) / length) / 2});
      shortest = std::min(shortest, length);
    }
    // The bisectors of a lattice meet at one corner but for rounding, and that should be one corner.
    weld_ = std::max(1e-13, std::min(16 * domain_.rounding().stored.norm() + 1e-11, 1e-3 * shortest));
  }

  /// Cuts `polygon_`, which lies in the plane of side `own`, by the other sides.
  void addFace(const Vector& origin, const Vector& first, const Vector& second, std::size_t own,
               std::vector<std::size_t>& faces) {
    for (std::size_t side = 0; side < sides_.size() && !polygon_.corners().empty(); ++side) {
      const Vector& normal = sides_[side].normal;
      if (side != own) {
        polygon_.cut({normal.dot(first), normal.dot(second)}, sides_[side].level - normal.dot(origin), 0);
      }
    }
    const std::size_t known = corners_.size();
    face_.clear();
    for (const ConvexPolygon::Corner& corner : polygon_.corners()) {
      const Vector point = origin + corner.position[0] * first + corner.position[1] * second;
      const auto same = [&](const Vector& other) { return (other - point).squaredNorm() <= weld_ * weld_; };
      const std::size_t index = std::find_if(corners_.begin(), corners_.end(), same) - corners_.begin();
      if (index == corners_.size()) {
        corners_.push_back(point);
      }
      if (std::find(face_.begin(), face_.end(), index) == face_.end()) {
        face_.push_back(index);
      }
    }
    if (face_.size() < 3) {
      corners_.resize(known);
      return;
    }
    faces.push_back(face_.size());
    faces.insert(faces.end(), face_.begin(), face_.end());
  }

  const Triangulated<D>& domain_;
  std::shared_ptr<const Incidence<D>> incidence_;
  std::vector<Index> neighbors_;
  std::vector<HalfSpace> sides_;
  std::vector<Vector> corners_;
  std::vector<std::size_t> face_;
  ConvexPolygon polygon_;
  double weld_ = 0;
};

}  // namespace

template <int D>
CutterMaker Triangulated<D>::cellCutters() const {
  return [this, incidence = std::make_shared<const Incidence<D>>(mesh_, true)] {
    return std::make_unique<BoxCutter<D>>(*this, incidence);
  };
}

template CutterMaker Triangulated<2>::cellCutters() const;
template CutterMaker Triangulated<3>::cellCutters() const;

}  // namespace natural_neighbor
