// SPDX-License-Identifier: GPL-3.0-or-later
// One query at a time in a plane or a volume: finds where it lies, and picks the rule for that place.
#include <algorithm>

#include "coordinates/Barycentric.h"
#include "coordinates/FlatFace.h"
#include "coordinates/QuickPlanar.h"
#include "coordinates/SibsonLaplace.h"
#include "domains/Locate.h"
#include "domains/Triangulated.h"

namespace natural_neighbor {
namespace {

template <int D>
class MeshSolver final : public Solver {
public:
  MeshSolver(const Triangulated<D>& domain, QueryRules rules)
      : domain_(domain), mesh_(domain.mesh()), rules_(std::move(rules)), finder_(mesh_) {
    if constexpr (D == 2) {
      if (usesCavity() && rules_.kind != CoordinateKind::Hiyoshi && !mesh_.sites->weighted() &&
          rules_.queryWeight.value_or(0) == 0) {
        quick_.emplace(mesh_, rules_.kind == CoordinateKind::Sibson);
      }
    } else {
      face_.emplace(domain.sites(), domain.hull());
    }
  }

  void restart() override { lastCell_ = lastSite_ = kNone; }

  void solve(const Vector& query, const Vector&, Coordinates& result) override {
    if (lastCell_ == kNone) {
      lastCell_ = mesh_.cellAt[domain_.nearest(query)];
    }
    if (!quick_ || !quick_->solve(query[0], query[1], lastCell_, result)) {
      solveChecked(query, result);
    }
  }

private:
  void solveChecked(const Vector& query, Coordinates& result) {
    result.clear();
    const WalkEnd location = locate(mesh_, lastCell_, query);
    lastCell_ = location.cell;
    const Cell<D>& cell = mesh_.cells[location.cell];
    if (location.outside()) {
      const FacetPlane<D> plane(mesh_.facetPoints(cell, location.exit));
      if (plane.side(query) < -plane.margin(query, rules_.rounding) ||
          !solveIfOnHull(query, rules_.rounding, result)) {
        extrapolate(query, result);
      }
    } else if (mesh_.peeled[location.cell]) {
      solveOnHull(query, *domain_.hull().closest(query, kInfinity), result);
    } else if (rules_.kind == CoordinateKind::Nearest) {
      solveNearest(query, cell, result);
    } else if (!solveIfAtSample(query, cell.vertex, result)) {
      solveInside(query, location.cell, result);
    }
  }

  void extrapolate(const Vector& query, Coordinates& result) {
    if (rules_.extrapolation == Extrapolation::Nearest) {
      lastSite_ = domain_.nearest(query, lastSite_);
      result.terms.emplace_back(lastSite_, 1);
    } else if (rules_.extrapolation != Extrapolation::None) {
      solveOnHull(query, *domain_.hull().closest(query, kInfinity), result);
    }
  }

  bool usesCavity() const {
    return rules_.kind != CoordinateKind::Barycentric && rules_.kind != CoordinateKind::Nearest;
  }
  bool usesQueryWeight() const { return rules_.queryWeight && usesCavity(); }

  /// A query that misses one of `corners` by the last bits of a double is at that sample.
  template <std::size_t N>
  bool solveIfAtSample(const Vector& query, const std::array<Index, N>& corners, Coordinates& result) {
    std::array<double, N> distance;
    for (std::size_t i = 0; i < N; ++i) {
      distance[i] = (mesh_.position(corners[i]) - query).squaredNorm();
    }
    const auto closest = std::min_element(distance.begin(), distance.end());
    closestCorner_ = corners[closest - distance.begin()];
    if (!withinRounding(mesh_.position(closestCorner_) - query, domain_.rounding().arithmetic) ||
        std::count_if(distance.begin(), distance.end(),
                      [&](double other) { return 1e-12 * other < *closest; }) > 1 ||
        (usesQueryWeight() && *rules_.queryWeight != mesh_.sites->weight(closestCorner_))) {
      return false;
    }
    result.terms.assign(1, {closestCorner_, 1});
    return true;
  }

  void solveNearest(const Vector& query, const Cell<D>& cell, Coordinates& result) {
    // With weights a sample may lie outside its own cell, and a query there still gets its value.
    if (!mesh_.sites->weighted() || !solveIfAtSample(query, cell.vertex, result)) {
      lastSite_ = domain_.nearest(query, lastSite_);
      result.terms.push_back({lastSite_, 1});
    }
  }

  double interpolateWeight(const Coordinates& linear) const {
    const double first = mesh_.sites->weight(linear.terms[0].site);
    double change = 0;
    for (const Term& term : linear.terms) {
      change += term.weight * (mesh_.sites->weight(term.site) - first);
    }
    return first + change;
  }

  void solveInside(const Vector& query, Index start, Coordinates& result) {
    if (rules_.kind == CoordinateKind::Barycentric) {
      count(barycentricCoordinates(mesh_, mesh_.cells[start], query, result));
      return;
    }
    double weight = rules_.queryWeight.value_or(0);
    if (mesh_.sites->weighted() && !rules_.queryWeight) {
      barycentricCoordinates(mesh_, mesh_.cells[start], query, result);
      weight = interpolateWeight(result);
    }
    // An interpolated weight hides a query only by rounding. Its barycentric coordinates then stand.
    if (!finder_.find(start, query, weight, mesh_.sites->weighted() || weight != 0, cavity_)) {
      return;
    }
    result.clear();
    if (solveIfNearHull(query, result)) {
      return;
    }
    if constexpr (D == 3) {
      cavity_.startFacetsAt(closestCorner_);
    }
    if (const auto precision = cavityCoordinates(cavity_, rules_.kind, true, result)) {
      count(*precision);
    } else {
      solveOnHull(query, *domain_.hull().closest(query, kInfinity), result);
    }
  }

  /// For a query inside the hull, but only by rounding. In a plane the coordinates run into those of
  /// the hull's edge anyway. In a volume they do not run into those of a flat face.
  bool solveIfNearHull(const Vector& query, Coordinates& result) {
    const Vector& rounding = D == 2 ? domain_.rounding().arithmetic : rules_.rounding;
    for (const Index facet : cavity_.borderFacets) {
      const FacetPoints<D> points = cavity_.facetPoints(facet);
      const FacetPlane<D> plane(points);
      if (plane.side(query) <= plane.margin(query, rounding)) {
        // Where samples are as close as their rounding, only a small part of it may be ignored.
        return solveIfOnHull(query, rounding.cwiseMin(1e-3 * (*points[1] - *points[0]).norm()), result);
      }
    }
    return false;
  }

  bool solveIfOnHull(const Vector& query, const Vector& rounding, Coordinates& result) {
    const auto point = domain_.hull().closest(query, rounding.norm());
    if (!point || !withinRounding(point->offset, rounding)) {
      return false;
    }
    solveOnHull(query, *point, result);
    return true;
  }

  void solveOnHull(const Vector& query, const HullPoint<D>& point, Coordinates& result) {
    const HullFacet<D>& facet = domain_.hull().facets()[point.facet];
    const Vector foot = query - point.offset;
    result.beyond = point.offset;
    if (solveIfAtSample(foot, facet.vertex, result)) {
      return;
    }
    for (int i = 0; i < D; ++i) {
      result.terms.emplace_back(facet.vertex[i], point.barycentric[i]);
    }
    result.normalize();
    if (rules_.kind == CoordinateKind::Nearest) {
      result.terms.assign(1, {domain_.nearest(foot, facet.vertex[0]), 1});
    } else if (usesQueryWeight() && hiddenOnHull(foot, result)) {
      result.clear();
    } else if (face_ && usesCavity()) {
      face_->refine(point.facet, foot, rules_.queryWeight.value_or(interpolateWeight(result)), rules_.kind,
                    result);
    }
  }

  /// Whether the query, lifted to |x|^2 - w, lies above the lifted facet that holds it.
  bool hiddenOnHull(const Vector& query, const Coordinates& linear) const {
    double depth = 0;
    for (const Term& term : linear.terms) {
      depth += term.weight * ((mesh_.position(term.site) - query).squaredNorm() +
                              (*rules_.queryWeight - mesh_.sites->weight(term.site)));
    }
    return depth < 0;
  }

  void count(Precision precision) {
    statistics.extended += precision != Precision::Double;
    statistics.exact += precision == Precision::Exact;
  }

  const Triangulated<D>& domain_;
  const Mesh<D>& mesh_;
  QueryRules rules_;
  std::optional<QuickPlanar> quick_;
  std::optional<FlatFace> face_;
  CavityFinder<D> finder_;
  Cavity<D> cavity_;
  Index lastCell_ = kNone;
  Index lastSite_ = kNone;
  Index closestCorner_ = kNone;
};

}  // namespace

template <int D>
std::unique_ptr<Solver> Triangulated<D>::newSolver(const QueryRules& rules) const {
  return std::make_unique<MeshSolver<D>>(*this, rules);
}

template std::unique_ptr<Solver> Triangulated<2>::newSolver(const QueryRules&) const;
template std::unique_ptr<Solver> Triangulated<3>::newSolver(const QueryRules&) const;

}  // namespace natural_neighbor
