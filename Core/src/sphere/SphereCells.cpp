// SPDX-License-Identifier: GPL-3.0-or-later
// The Voronoi cells of a sphere's sites: which of them touch, and their shapes.
#include <algorithm>

#include "coordinates/PatchNeighborhood.h"
#include "sphere/Sphere.h"
#include "support/ConvexPolygon.h"

namespace natural_neighbor {
namespace {

class SphereStar {
public:
  SphereStar(const Sphere& sphere, const Incidence<2>& incidence) : sphere_(sphere), incidence_(incidence) {}

  static Vector normalAt(const Vector& position) { return position; }

  /// Appends the number of true neighbors, those, and then the sites that only an edge joins it to.
  void list(Index site, std::vector<Index>& list) {
    const Mesh<2>& mesh = sphere_.mesh();
    const std::size_t head = list.size();
    list.push_back(0);
    ties_.clear();
    for (const Index index : incidence_.around(site)) {
      const Cell<2>& cell = mesh.cells[index];
      const auto own =
          static_cast<int>(std::find(cell.vertex.begin(), cell.vertex.end(), site) - cell.vertex.begin());
      const Index next = cell.vertex[(own + 1) % 3], previous = cell.vertex[(own + 2) % 3];
      (sphere_.isTiedEdge(index, (own + 2) % 3) ? ties_ : list).push_back(next);
      if (cell.link[(own + 1) % 3].isBorder()) {
        list.push_back(previous);
      }
    }
    list[head] = static_cast<Index>(list.size() - head - 1);
    list.insert(list.end(), ties_.begin(), ties_.end());
  }

private:
  const Sphere& sphere_;
  const Incidence<2>& incidence_;
  std::vector<Index> ties_;
};

/// Cuts a cell out of its site's tangent plane, in which great circles are straight. It ends at the hull.
class SphereCutter final : public CellCutter {
public:
  SphereCutter(const Sphere& sphere, std::shared_ptr<const Incidence<2>> incidence)
      : sphere_(sphere), incidence_(std::move(incidence)), star_(sphere, *incidence_) {}

  void cut(Index site, std::vector<Vector>& corners, std::vector<std::size_t>&) override {
    const Tangent tangent(sphere_.sites().positions[site]);
    neighbors_.clear();
    star_.list(site, neighbors_);
    polygon_.reset(Vector2::Constant(-1e3), Vector2::Constant(1e3));
    for (Index i = 1; i <= neighbors_[0]; ++i) {
      const Vector lifted = tangent.lift(sphere_.sites().positions[neighbors_[i]]);
      polygon_.cut(lifted.head<2>(), -lifted[2], 0);
    }
    double reach = 0;
    for (const ConvexPolygon::Corner& corner : polygon_.corners()) {
      reach = std::max(reach, corner.position.norm());
    }
    for (const Vector& normal : sphere_.hullNear(tangent.pole, reach)) {
      polygon_.cut({-normal.dot(tangent.first), -normal.dot(tangent.second)}, normal.dot(tangent.pole), 0);
    }
    for (std::size_t i = 0; neighbors_[0] > 0 && i < polygon_.corners().size(); ++i) {
      const Vector2& position = polygon_.corners()[i].position;
      if ((polygon_.after(i).position - position).norm() > 1e-14) {
        corners.push_back(tangent.toDirection(position.homogeneous()));
      }
    }
  }

private:
  const Sphere& sphere_;
  std::shared_ptr<const Incidence<2>> incidence_;
  SphereStar star_;
  std::vector<Index> neighbors_;
  ConvexPolygon polygon_;
};

}  // namespace

NeighborhoodMaker Sphere::findNeighbors(const Runner& runner) const {
  return patchNeighborhoods<SphereStar, 2>(*this, {}, runner);
}

CutterMaker Sphere::cellCutters() const {
  return [this, incidence = std::make_shared<const Incidence<2>>(mesh_, false)] {
    return std::make_unique<SphereCutter>(*this, incidence);
  };
}

}  // namespace natural_neighbor
