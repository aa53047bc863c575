// SPDX-License-Identifier: GPL-3.0-or-later
#include "periodic/WithoutCopies.h"

#include <algorithm>

#include "coordinates/KeepNearest.h"
#include "coordinates/PatchNeighborhood.h"
#include "domains/Triangulated.h"

namespace natural_neighbor {
namespace {

/// A copy that is gone passes its neighbors on to one another.
class WithoutCopies final : public Neighborhood {
public:
  WithoutCopies(std::unique_ptr<Neighborhood> whole, const Geometry& geometry, const SiteMap& map)
      : whole_(std::move(whole)),
        geometry_(geometry),
        map_(map),
        hasWalls_(geometry.nearWall(Vector::Zero(), kInfinity)) {}

  void exclude(Index site) override {
    whole_->exclude(kNone);
    excluded_ = site;
    const Span<Index> own = site == kNone ? Span<Index>() : whole_->neighbors(site);
    besideCopy_ = std::any_of(own.begin(), own.end(), [&](Index other) { return isGone(other); });
    const Span<Index> around = site == kNone ? Span<Index>() : neighbors(site);
    around_.assign(around.begin(), around.end());
    whole_->exclude(site);
  }

  Span<Index> neighbors(Index site) override {
    const Span<Index> own = whole_->neighbors(site);
    list_.assign(own.begin(), own.end());
    for (std::size_t i = 0, count = list_.size(); i < count; ++i) {
      const Span<Index> passed = isGone(list_[i]) ? whole_->neighbors(list_[i]) : Span<Index>();
      list_.insert(list_.end(), passed.begin(), passed.end());
    }
    list_.erase(std::remove_if(list_.begin(), list_.end(),
                               [&](Index other) { return other == site || isGone(other); }),
                list_.end());
    return list_;
  }

  bool leadsOn(Index site) const override { return whole_->leadsOn(site); }
  void passBreaklines(bool passes) override { whole_->passBreaklines(passes); }

  void amongNeighbors(Index site, Coordinates& result) override {
    whole_->amongNeighbors(site, result);
    if (hasCopy(result)) {
      result.clear();
    }
  }

  void solveAtExcluded(const QueryRules& rules, const Vector& normal, Coordinates& result) override {
    whole_->solveAtExcluded(rules, normal, result);
    const Coordinates& widest =
        hasWalls_ && rules.kind != CoordinateKind::Sibson ? solveSibson(rules, normal) : result;
    const bool besideWall = !widest.aside.isZero(0);
    if (besideWall && hasCopy(widest)) {
      result = widest;
      dropCopies(rules.kind, result);
      return;
    }
    // What lies outside the hull or the boundary does so without the copies too.
    if (result.terms.empty() || ((besideWall || !besideCopy_) && !hasCopy(result))) {
      return;
    }
    std::vector<Index> members = around_;
    for (const Index neighbor : around_) {
      const Span<Index> ring = neighbors(neighbor);
      members.insert(members.end(), ring.begin(), ring.end());
    }
    const Vector& position = geometry_.sites().positions[excluded_];
    result.clear();
    if (!members.empty() && geometry_.dimension() == 2) {
      Patch<Triangulated<2>>(geometry_, std::move(members)).solve(rules, position, result);
    } else if (!members.empty()) {
      Patch<Triangulated<3>>(geometry_, std::move(members)).solve(rules, position, result);
    }
  }

private:
  bool isGone(Index site) const { return map_.originalOf(site) == excluded_; }
  const Coordinates& solveSibson(QueryRules rules, const Vector& normal) {
    rules.kind = CoordinateKind::Sibson;
    whole_->solveAtExcluded(rules, normal, sibsons_);
    return sibsons_;
  }
  /// Beside a wall the region goes on past the samples, so no patch of those would do. A copy is then left
  /// out of Sibson's coordinates, and those serve for each kind.
  void dropCopies(CoordinateKind kind, Coordinates& result) const {
    const Vector& position = geometry_.sites().positions[excluded_];
    const auto isCopy = [&](const Term& term) { return isGone(term.site); };
    std::vector<Term>& terms = result.terms;
    result.onBreaklines -= std::count_if(
        terms.rbegin(), terms.rbegin() + static_cast<std::ptrdiff_t>(result.onBreaklines), isCopy);
    std::vector<std::array<Index, 2>>& pieces = result.pieces;
    const auto endsAtCopy = [&](const auto& ends) {
      return isCopy(terms[ends[0]]) || isCopy(terms[ends[1]]);
    };
    pieces.erase(std::remove_if(pieces.begin(), pieces.end(), endsAtCopy), pieces.end());
    for (std::array<Index, 2>& ends : pieces) {
      for (Index& end : ends) {
        end -= static_cast<Index>(std::count_if(terms.begin(), terms.begin() + end, isCopy));
      }
    }
    terms.erase(std::remove_if(terms.begin(), terms.end(), isCopy), terms.end());
    result.normalize();
    result.findAside(geometry_.sites().positions, position);
    if (kind == CoordinateKind::Nearest && !terms.empty()) {
      keepNearest(geometry_.sites(), position, result);
    }
  }
  bool hasCopy(const Coordinates& found) const {
    return std::any_of(found.terms.begin(), found.terms.end(),
                       [&](const Term& term) { return isGone(term.site); });
  }

  std::unique_ptr<Neighborhood> whole_;
  const Geometry& geometry_;
  const SiteMap& map_;
  bool hasWalls_;
  Index excluded_ = kNone;
  bool besideCopy_ = false;
  Coordinates sibsons_;
  std::vector<Index> around_, list_;
};

}  // namespace

std::unique_ptr<Neighborhood> withoutCopies(std::unique_ptr<Neighborhood> whole, const Geometry& geometry,
                                            const SiteMap& map) {
  return whole && map.hasCopies() ? std::make_unique<WithoutCopies>(std::move(whole), geometry, map)
                                  : std::move(whole);
}

}  // namespace natural_neighbor
