// SPDX-License-Identifier: GPL-3.0-or-later
#include <algorithm>

#include "domains/Neighborhood.h"
#include "rim/Rim.h"
#include "support/IndexMap.h"

namespace natural_neighbor {
namespace {

class RimNeighborhood final : public Neighborhood {
public:
  RimNeighborhood(const Rim& rim, std::unique_ptr<Neighborhood> wider)
      : rim_(rim), wider_(std::move(wider)) {}

  void exclude(Index site) override { wider_->exclude(site); }

  /// A site that ghosts all but surround gets the real sites beyond those too. Which ones depends on the
  /// order in which the ghosts are listed, and so do the values that earlier releases stored.
  Span<Index> neighbors(Index site) override {
    const Span<Index> all = wider_->neighbors(site);
    real_.resize(all.size());
    std::size_t count = 0;
    for (const Index other : all) {
      real_[count] = other;
      count += rim_.isGhost(other) ? 0 : 1;
    }
    const auto enough = static_cast<std::size_t>(rim_.wider().dimension());
    if (count >= enough) {
      return {real_.data(), real_.data() + count};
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
    return {real_.data(), real_.data() + real_.size()};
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
  }

private:
  const Rim& rim_;
  std::unique_ptr<Neighborhood> wider_;
  std::vector<Index> real_, through_;
  IndexMap seen_;
};

}  // namespace

NeighborhoodMaker Rim::neighborhoods(const Runner& runner) const {
  return [this, &wider = wider_->neighborhoods(runner)] {
    return std::make_unique<RimNeighborhood>(*this, wider());
  };
}

}  // namespace natural_neighbor
