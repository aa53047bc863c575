// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "domains/Mesh.h"
#include "support/BoxTree.h"

namespace natural_neighbor {

template <int D>
struct HullFacet {
  std::array<Index, D> vertex;
  Vector normal;  ///< of unit length, inwards
  /// In a volume: the facet across the edge opposite each vertex, if the two are coplanar; else kNone.
  std::array<Index, D> coplanar;
};

template <int D>
struct HullPoint {
  Index facet = kNone;
  std::array<double, D> barycentric{};  ///< in that facet; exactly 0 on its boundary
  Vector offset = Vector::Zero();       ///< from the hull to the query
};

/// The boundary of a mesh without its peeled cells: the convex hull, to within rounding.
template <int D>
class Hull {
public:
  Hull(const Mesh<D>& mesh, const Vector& rounding);

  const std::vector<HullFacet<D>>& facets() const { return facets_; }

  /// The point of the hull that is closest to `query`, if there is one within `reach`.
  std::optional<HullPoint<D>> closest(const Vector& query, double reach) const;

  /// The same among some facets, which is quickest if the closest comes first.
  HullPoint<D> closestAmong(Span<Index> facets, const Vector& query) const;
  /// The facets within `reach` of a point, and some more. None if those are over `most`.
  std::vector<Index> fewWithin(const Vector& point, double reach, std::size_t most) const;

  /// Calls `visit(facet)` for all facets within `reach` of a point, and for some more.
  template <class Visit>
  void forEachNear(const Vector& point, double reach, const Visit& visit) const {
    tree_.forEachWithin(point, reach * reach, [&](Index facet) { visit(facets_[facet]); });
  }

private:
  void joinFlatFaces(const Vector& rounding);
  HullPoint<D> closestOn(Index facet, const Vector& query) const;
  bool mayComeWithin(Index facet, const Vector& query, double square) const;
  void tryFacet(Index facet, const Vector& query, double& least, std::optional<HullPoint<D>>& best) const;

  const Sites& sites_;
  std::vector<HullFacet<D>> facets_;
  // In each facet's plane: the unit normal that leaves it opposite each vertex.
  std::vector<std::array<Vector, D>> sides_;
  BoxTree tree_;
};

}  // namespace natural_neighbor
