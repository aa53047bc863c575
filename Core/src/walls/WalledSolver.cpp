// SPDX-License-Identifier: GPL-3.0-or-later
// A cavity stops at walls, so a query's neighbors are the nodes that it can see.
#include <algorithm>

#include "coordinates/Barycentric.h"
#include "coordinates/KeepNearest.h"
#include "coordinates/QuickPlanar.h"
#include "coordinates/SibsonLaplace.h"
#include "sphere/SphereCavity.h"
#include "support/IndexMap.h"
#include "walls/Walled.h"

namespace natural_neighbor {
namespace {

class WalledSolver final : public Solver {
public:
  WalledSolver(const Walled& domain, const QueryRules& rules)
      : domain_(domain),
        mesh_(domain.walled.mesh),
        rules_(rules),
        kind_(rules.kind == CoordinateKind::Nearest ? CoordinateKind::Sibson : rules.kind),
        quick_(mesh_, kind_ == CoordinateKind::Sibson),
        finder_(mesh_),
        // Beside the hull, the plain sphere's coordinates must stay.
        onSphere_(mesh_, kind_,
                  [&domain](Index from, Index to) { return !domain.isClear(from) || !domain.isClear(to); }) {}

  void restart() override { near_ = kNone; }

  void solve(const Vector& query, const Vector&, Coordinates& result) override {
    // A cavity that closes around the query holds it, and so spares the long walk among thin triangles.
    if ((rules_.kind == CoordinateKind::Sibson || rules_.kind == CoordinateKind::Laplace) &&
        !domain_.ground.round && domain_.valid(near_) && quick_.solve(query[0], query[1], near_, result)) {
      domain_.nodeValues.toSites(query, kNone, result, scratch_, slots_);
      return;
    }
    result.clear();
    const Index cell = domain_.locate(query, near_);
    bool nearest = rules_.kind == CoordinateKind::Nearest;
    if (domain_.valid(cell)) {
      if (const Index site = siteAt(query, mesh_.cells[cell]); site != kNone) {
        result.terms.emplace_back(site, 1);
        return;
      }
      domain_.ground.round ? solveOnSphere(query, cell, result) : solveInside(query, cell, result);
    } else if (!solveIfOnOutline(query, cell, result) && extrapolatesFrom(cell)) {
      solveOnEdge(query, closestOnOwnSide(query), result);
      nearest = nearest || rules_.extrapolation == Extrapolation::Nearest;
    }
    for (const Term& term : result.terms) {  // a sample on the outline, which rounding has put outside
      if (term.weight > 0.5 && isAtSite(query, term.site, rules_.rounding) && !domain_.valid(cell)) {
        result.terms = {{domain_.walled.pointOf[term.site], 1}};
        return;
      }
    }
    domain_.nodeValues.toSites(query, kNone, result, scratch_, slots_);
    if (nearest && !result.terms.empty()) {
      const Index site = domain_.nearest(query);
      if (domain_.valid(cell)
              ? domain_.clear[site] != 0
              : domain_.hull && domain_.faults.crossings(query, domain_.sites().positions[site]) == 0) {
        result.terms.assign(1, {site, 1});
      }
      keepNearest(domain_.sites(), query, result);
    }
  }

private:
  bool extrapolatesFrom(Index cell) const {
    return domain_.hull && rules_.extrapolation != Extrapolation::None &&
           (cell == kNone || domain_.walled.stateOf[cell] == WalledMesh::State::Outside);
  }

  bool isAtSite(const Vector& query, Index node, const Vector& rounding) const {
    return domain_.walled.pointOf[node] < domain_.sites().size() &&
           withinRounding(mesh_.position(node) - query, rounding);
  }

  Index siteAt(const Vector& query, const Cell<2>& cell) const {
    for (const Index node : cell.vertex) {
      if (isAtSite(query, node, domain_.rounding().arithmetic)) {
        return domain_.walled.pointOf[node];
      }
    }
    return kNone;
  }

  /// On a wall there is no cell to steal with, and the coordinates are those of the edge.
  void solveInside(const Vector& query, Index cell, Coordinates& result) {
    if (kind_ != CoordinateKind::Barycentric) {
      if (Index start = cell;
          kind_ != CoordinateKind::Hiyoshi && quick_.solve(query[0], query[1], start, result)) {
        return;
      }
      finder_.find(cell, query, 0, false, cavity_);
      const auto holdsQuery = [&](Index facet) {
        const FacetPoints<2> ends = cavity_.facetPoints(facet);
        return withinRounding(Foot(*ends[0], *ends[1], query).offset, domain_.rounding().arithmetic);
      };
      if (std::none_of(cavity_.borderFacets.begin(), cavity_.borderFacets.end(), holdsQuery) &&
          cavityCoordinates(cavity_, kind_, true, result)) {
        return;
      }
    }
    barycentricCoordinates(mesh_, mesh_.cells[cell], query, result);
  }

  void solveOnSphere(const Vector& query, Index cell, Coordinates& result) {
    if (const Tangent tangent(query);
        kind_ == CoordinateKind::Barycentric || !onSphere_.addUp(tangent, cell, result)) {
      onSphere_.barycentric(tangent, cell, result);
    }
  }

  void solveOnEdge(const Vector& query, Index edge, Coordinates& result) const {
    if (edge != kNone) {
      const Foot foot = domain_.outline.footOn(edge, query);
      const Edge nodes = domain_.nodesOf(domain_.outlineEdges[edge]);
      result.terms = {{nodes[0], 1 - foot.along}, {nodes[1], foot.along}};
      result.normalize();
      result.beyond = foot.offset;
    }
  }

  /// Or on it. A wall bends to the points within its tolerance, and so may leave out what the given line has.
  bool isWithinGivenOutline(const Vector& query) const {
    for (int axis = 0; axis < domain_.ground.dimension(); ++axis) {
      if (const Vector step = rules_.rounding[axis] * Vector::Unit(axis);
          domain_.encloses(query + step) || domain_.encloses(query - step)) {
        return true;
      }
    }
    return false;
  }

  /// Whether a query in a cell is clearly farther than `reach` from its edges, and so from all edges.
  bool isWellWithin(const Cell<2>& cell, const Vector& query, double reach) const {
    for (int facet = 0; facet < 3; ++facet) {
      const FacetPoints<2> ends = mesh_.facetPoints(cell, facet);
      if (domain_.ground.round) {
        if (ends[0]->cross(*ends[1] - *ends[0]).normalized().dot(query - *ends[0]) <= 2 * reach) {
          return false;
        }
      } else if (const FacetPlane<2> edge(ends);
                 edge.side(query) <= edge.margin(query, Vector::Constant(2 * reach))) {
        return false;
      }
    }
    return true;
  }

  bool solveIfOnOutline(const Vector& query, Index cell, Coordinates& result) const {
    const double reach = rules_.rounding.norm() + domain_.tolerance;
    if (cell != kNone && isWellWithin(mesh_.cells[cell], query, reach)) {
      return false;
    }
    solveOnEdge(query, domain_.outline.closest(query, reach), result);
    if (!withinRounding(result.beyond, 2 * rules_.rounding) && !isWithinGivenOutline(query)) {
      result.clear();
    }
    return !result.terms.empty();
  }

  /// The closest edge of the outline to which the way crosses no fault. Failing that, it crosses an even
  /// number, and may so come back to the query's side.
  Index closestOnOwnSide(const Vector& query) const {
    constexpr double kInwards = 1e-3;  // of the way to its cell's middle, so that a fault's two sides differ
    std::tuple<int, double, Index> best{3, kInfinity, kNone};
    domain_.outline.tree().search(
        query,
        [&](const BoxTree::Box&, double distance) {
          return std::get<0>(best) > 0 || distance <= std::get<1>(best);
        },
        [&](Index item) {
          const Index edge = domain_.outline.at(item);
          const Vector offset = domain_.outline.footOn(edge, query).offset, foot = query - offset;
          if (std::tuple(0, offset.squaredNorm(), edge) < best) {
            const Vector middle = domain_.walled.middleOf(domain_.outlineEdges[edge].cell());
            const int crossed = domain_.faults.crossings(query, foot + kInwards * (middle - foot));
            best = std::min(best, {crossed == 0 ? 0 : 1 + crossed % 2, offset.squaredNorm(), edge});
          }
        });
    return std::get<2>(best);
  }

  const Walled& domain_;
  const Mesh<2>& mesh_;
  QueryRules rules_;
  CoordinateKind kind_;
  QuickPlanar quick_;
  CavityFinder<2> finder_;
  Cavity<2> cavity_;
  SphereCavity onSphere_;
  Coordinates scratch_;
  IndexMap slots_;
  Index near_ = kNone;
};

/// Lets the batches through whose neighbors are all clear of the lines.
class WalledPackets final : public PacketEvaluator {
public:
  WalledPackets(const Walled& domain, const QueryRules& rules, std::unique_ptr<PacketEvaluator> plain)
      : domain_(domain), plain_(std::move(plain)), margin_(2 * rules.rounding.norm() + domain.tolerance) {}

  void restart() override {
    near_ = kNone;
    last_.reset();
    plain_->restart();
  }

  PacketResult evaluate(const Batch& batch, LaneMask lanes, LaneValues* values, WeightLog*) override {
    if (lanes == 0) {
      return {};
    }
    const Ground ground = domain_.ground;
    const BoxTree::Box box = boxOf(batch, lanes);
    if (ground.round && box.diagonal().norm() > 1) {
      return {};  // such a box may have no middle on the sphere
    }
    const Vector centre = ground.settle(box.center());
    const double margin = margin_ + (ground.round ? box.diagonal().squaredNorm() / 4 : 0);  // arcs bulge
    const std::optional<Vector> before = std::exchange(last_, centre);
    if (before && domain_.zones.isCalm(BoxTree::Box(box.min().array() - margin, box.max().array() + margin)
                                           .extend(ground.boxOf({*before, centre})))) {
      return lastValid_ ? plain_->evaluate(batch, lanes, values, nullptr) : PacketResult{0, lanes};
    }
    const double radius = box.diagonal().norm() / 2 + margin;
    const Index cell = domain_.locate(centre, near_);
    lastValid_ = domain_.valid(cell);
    if (!domain_.valid(cell)) {
      return {0, domain_.outline.anyWithin(centre, radius) ? 0 : lanes};
    }
    return isClear(cell, centre, radius) ? plain_->evaluate(batch, lanes, values, nullptr) : PacketResult();
  }

private:
  BoxTree::Box boxOf(const Batch& batch, LaneMask lanes) const {
    BoxTree::Box box(Vector::Zero(), Vector::Zero());
    if (lanes != firstLanes(kBatchSize)) {
      box.setEmpty();
      forEachLane(lanes, [&](int lane) { box.extend(batch.at(lane)); });
    }
    for (int axis = 0; axis < domain_.ground.dimension() && lanes == firstLanes(kBatchSize); ++axis) {
      const Eigen::Map<const Eigen::Array<double, kBatchSize, 1>> numbers(batch.position[axis].data());
      box.min()[axis] = numbers.minCoeff();
      box.max()[axis] = numbers.maxCoeff();
    }
    return box;
  }

  bool isClear(Index start, const Vector& centre, double radius) {
    const Mesh<2>& mesh = domain_.walled.mesh;
    seen_.clear();
    seen_.insert(start);
    cells_.assign(1, start);
    for (std::size_t next = 0; next < cells_.size(); ++next) {
      const Cell<2>& cell = mesh.cells[cells_[next]];
      if (const Cap circle = circleOf(domain_.ground, mesh, cell);
          next > 0 && (circle.centre - centre).norm() > circle.radius + radius) {
        continue;
      }
      if (next > 600 || !domain_.hasClearCorners(cell)) {
        return false;
      }
      for (const Link link : cell.link) {
        if (!link.isBorder() && seen_.insert(link.cell())) {
          cells_.push_back(link.cell());
        }
      }
    }
    return true;
  }

  const Walled& domain_;
  std::unique_ptr<PacketEvaluator> plain_;
  double margin_;
  IndexMap seen_;
  std::vector<Index> cells_;
  Index near_ = kNone;
  std::optional<Vector> last_;  // the middle of the batch before
  bool lastValid_ = false;
};

}  // namespace

std::unique_ptr<Solver> Walled::newSolver(const QueryRules& rules) const {
  return std::make_unique<WalledSolver>(*this, rules);
}

std::unique_ptr<PacketEvaluator> Walled::newPackets(const QueryRules& rules, Method method,
                                                    const SiteData& data) const {
  std::unique_ptr<PacketEvaluator> inner = plain.newPackets(rules, method, data);
  return inner ? std::make_unique<WalledPackets>(*this, rules, std::move(inner)) : nullptr;
}

}  // namespace natural_neighbor
