// SPDX-License-Identifier: GPL-3.0-or-later
#include <Eigen/LU>
#include <algorithm>

#include "domains/Neighborhood.h"
#include "rim/Rim.h"
#include "support/IndexMap.h"

namespace natural_neighbor {
namespace {

/// Calls `visit(other)` for the corners of the cells around a site, with repeats.
template <int D, class Visit>
void forEachCornerAround(const Mesh<D>& mesh, Index site, IndexMap& seen, const Visit& visit) {
  std::vector<Index> cells(mesh.cellAt[site] == kNone ? 0 : 1, mesh.cellAt[site]);
  seen.clear();
  for (std::size_t next = 0; next < cells.size(); ++next) {
    const Cell<D>& cell = mesh.cells[cells[next]];
    for (int i = 0; i <= D; ++i) {
      visit(cell.vertex[i]);
      if (cell.vertex[i] != site && !cell.link[i].isBorder() && seen.insert(cell.link[i].cell())) {
        cells.push_back(cell.link[i].cell());
      }
    }
  }
}

class RimNeighborhood final : public Neighborhood {
public:
  RimNeighborhood(const Rim& rim, Triangulation real, std::unique_ptr<Neighborhood> wider)
      : rim_(rim), triangulation_(real), wider_(std::move(wider)) {}

  void exclude(Index site) override { wider_->exclude(excluded_ = site); }

  /// In a strip that is thinner than its rows of samples are apart, ghosts part each row from the next, and
  /// no fit would know the slope along the strip. Such a site keeps the neighbors that it has without ghosts.
  Span<Index> neighbors(Index site) override {
    if (findAmongGhosts(site) && isInAFlatRow(site)) {
      const auto add = [&](Index other) {
        if (other != site && other != excluded_ &&
            std::find(real_.begin(), real_.end(), other) == real_.end()) {
          real_.push_back(other);
        }
      };
      std::visit([&](auto* each) { forEachCornerAround(each->mesh(), site, seen_, add); }, triangulation_);
    }
    return real_;
  }

  /// Away from the rim, the lists are those of the wider triangulation, which joins them quickly.
  Span<Index> neighborsOfAll(Span<Index> sites) override {
    const Span<Index> all = wider_->neighborsOfAll(sites);
    Index last = 0;
    for (const Index site : all) {
      last = std::max(last, site);
    }
    return rim_.isGhost(last) ? Neighborhood::neighborsOfAll(sites) : all;
  }

  void amongNeighbors(Index site, Coordinates& result) override {
    wider_->amongNeighbors(site, result);
    if (std::any_of(result.terms.begin(), result.terms.end(),
                    [&](const Term& term) { return rim_.isGhost(term.site); })) {
      result.clear();
    }
  }

  void solveAtExcluded(const QueryRules& rules, const Vector& normal, Coordinates& result) override {
    wider_->solveAtExcluded(rules, normal, result);
    if (result.terms.empty() && rules.queryWeight) {
      wider_->solveAtExcluded(Rim::forHidden(rules), normal, result);
    }
  }

private:
  /// A site that ghosts all but surround gets the real sites beyond those too. Which ones depends on the
  /// order in which the ghosts are listed, and so do the values that earlier releases stored.
  /// It fills `real_`, and tells whether any neighbor is a ghost.
  bool findAmongGhosts(Index site) {
    const Span<Index> all = wider_->neighbors(site);
    real_.resize(all.size());
    std::size_t count = 0;
    for (const Index other : all) {
      real_[count] = other;
      count += rim_.isGhost(other) ? 0 : 1;
    }
    const auto enough = static_cast<std::size_t>(rim_.wider().dimension());
    if (count >= enough) {
      real_.resize(count);
      return count < all.size();
    }
    real_.clear();
    through_.assign(1, site);
    seen_.clear();
    seen_.insert(site);
    for (std::size_t next = 0; next < through_.size() && real_.size() < enough; ++next) {
      for (const Index other : wider_->neighbors(through_[next])) {
        if (seen_.insert(other)) {
          (rim_.isGhost(other) ? through_ : real_).push_back(other);
        }
      }
    }
    return true;
  }

  /// Whether `real_` and the neighbors of those lie on one line through a site, or in a volume in one plane.
  bool isInAFlatRow(Index site) {
    // In radians. Rows that are more crooked tell the slope across them, and chance makes no two rings so
    // flat.
    constexpr double kFlat = 0.1;
    const std::vector<Vector>& positions = rim_.wider().sites().positions;
    Eigen::Matrix3d spread = Eigen::Matrix3d::Zero();  // its determinant sums the squares of the angles
    spread(2, 2) = rim_.wider().dimension() == 2 ? 1 : 0;
    double count = 0;
    const auto staysFlat = [&](Span<Index> sites) {
      for (const Index other : sites) {
        if (other != site && !rim_.isGhost(other)) {
          const Vector way = positions[other] - positions[site];
          spread += way * way.transpose() / way.squaredNorm();
          ++count;
        }
      }
      return spread.determinant() < kFlat * kFlat * std::pow(count / 2, rim_.wider().dimension());
    };
    bool flat = staysFlat(real_);
    for (std::size_t at = 0, ring = flat ? real_.size() : 0; at < ring; ++at) {
      flat = staysFlat(wider_->neighbors(real_[at]));
    }
    return flat;
  }

  const Rim& rim_;
  Triangulation triangulation_;
  Index excluded_ = kNone;
  std::unique_ptr<Neighborhood> wider_;
  std::vector<Index> real_, through_;
  IndexMap seen_;
};

}  // namespace

NeighborhoodMaker Rim::neighborhoods(const Runner& runner) const {
  return [this, &wider = wider_->neighborhoods(runner)] {
    return std::make_unique<RimNeighborhood>(*this, triangulation_, wider());
  };
}

}  // namespace natural_neighbor
