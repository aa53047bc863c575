// SPDX-License-Identifier: GPL-3.0-or-later
// A tile triangulates the sites in its box and a margin. A cell at one of its own sites is certain if its
// sphere, or for a cell at infinity its half-space, meets no leaf of the tree that the tile has not taken. It
// takes such leaves, round by round, until all those cells are certain.
#include "domains/Tile.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "NaturalNeighbor/Error.h"
#include "domains/Predicates.h"
#include "domains/Simplex.h"
#include "domains/Wide.h"
#include "support/Inline.h"

namespace natural_neighbor {
namespace {

/// A biased randomised insertion order (Amenta, Choi and Rote 2003): rounds that grow by a factor of
/// eight, each along the sites' curve, to and fro. A hash stands in for chance, so it is always the same.
std::vector<Index> inInsertionOrder(const std::vector<Index>& sites) {
  constexpr int kRounds = 16;
  const auto roundOf = [](std::uint64_t site) {
    std::uint64_t hash = (site + 1) * 0x9E3779B97F4A7C15ULL;
    hash = (hash ^ hash >> 31) * 0xBF58476D1CE4E5B9ULL;
    return kRounds - 1 - std::min(__builtin_clzll(hash | 1U) / 3, kRounds - 1);
  };
  std::array<Index, kRounds + 1> start{};
  for (const Index site : sites) {
    ++start[roundOf(site) + 1];
  }
  std::partial_sum(start.begin(), start.end(), start.begin());
  std::vector<Index> order(sites.size());
  auto next = start;
  for (const Index site : sites) {
    order[next[roundOf(site)]++] = site;
  }
  for (int round = 0; round < kRounds; round += 2) {
    std::reverse(order.begin() + start[round], order.begin() + start[round + 1]);
  }
  return order;
}

/// Where a site could lie that destroys a finite cell. It errs on the side of too much.
template <int D>
class ConflictZone {
public:
  ConflictZone(const Sites& sites, const Corners<D>& corners, const Tiling& tiling)
      : corner_(sites.positions[corners[0]]) {
    const auto rough = scalar::centreOf(scalar::simplexOf<double, D>(sites, corners));
    Cell<D> cell{corners, {}, rough.offset};
    double error = rough.error;
    if (!(error < 1e6 * scalar::norm1(rough.offset))) {
      setCentres(sites, &cell, 1);
      error = 0;
    }
    offset_ = cell.centreOffset();
    error = 16 * kEpsilon * (error + offset_.lpNorm<1>());
    const double lighter = (tiling.heaviest - sites.weight(corners[0])) * (1 + 1e-9);
    radius_ = std::sqrt(offset_.squaredNorm() + lighter) + 2 * error;
    slack_ = lighter + 4 * error * std::min(2 * radius_, tiling.tree.bounds().sizes().sum());
  }

  bool within(const BoxTree::Box& box) const {
    const Vector room = (offset_ - (box.min() - corner_)).cwiseMin((box.max() - corner_) - offset_);
    return room.head<D>().minCoeff() > radius_;
  }

  NN_INLINE bool meets(const BoxTree::Box& box) const {
    double power = 0;
    NN_UNROLL
    for (int axis = 0; axis < D; ++axis) {
      const double closest =
          std::min(std::max(offset_[axis], box.min()[axis] - corner_[axis]), box.max()[axis] - corner_[axis]);
      power += closest * (closest - 2 * offset_[axis]);
    }
    return !(power > slack_);
  }

private:
  Vector corner_, offset_;
  double radius_, slack_;
};

/// The same beyond a facet of the hull. A site in the facet's plane is a matter for the cell behind it.
template <int D>
struct Beyond {
  bool meets(const BoxTree::Box& box) const {
    const Vector low = box.min() - plane.origin, high = box.max() - plane.origin;
    return plane.normal.cwiseProduct(low).cwiseMax(plane.normal.cwiseProduct(high)).sum() +
               4 * D * kEpsilon * plane.bound.dot(low.cwiseAbs().cwiseMax(high.cwiseAbs())) >
           0;
  }

  FacetPlane<D> plane;
};

template <int D>
class TileBuilder {
public:
  TileBuilder(const Sites& sites, const Tiling& tiling, std::size_t tile, const TileWatcher& watcher)
      : sites_(sites), tiling_(tiling), tree_(tiling.tree), tile_(tile), watcher_(watcher) {}

  LargeArray<ListedCell<D>> run() {
    if (tiling_.tiles.size() == 1 || !takeWhatIsNeeded()) {
      watcher_.takesAll();
      std::vector<Index> rest;
      for (Index site = 0; site < sites_.size(); ++site) {
        if (taken_.empty() || !taken_[0][site / BoxTree::kLeafSize]) {
          rest.push_back(site);
        }
      }
      insert(rest);
    }
    return cgal_->spans() ? cgal_->list() : LargeArray<ListedCell<D>>();
  }

private:
  bool takeWhatIsNeeded() {
    for (Index level = 0; level < tree_.levels(); ++level) {
      taken_.emplace_back(tree_.width(level));
    }
    asked_.resize(tree_.width(0));
    const Tile& own = tiling_.tiles[tile_];
    tree_.search(
        tree_.bounds().min(), [&](const BoxTree::Box& box, double) { return box.intersects(own.seen); },
        [&](Index site) { ask(site / BoxTree::kLeafSize); });
    takeLeaves();
    for (std::size_t part = 0; part < 16 && !cgal_->spans(); ++part) {
      ask(static_cast<Index>(part * asked_.size() / 16));
      takeLeaves();
    }
    for (std::size_t quota = 2; cgal_->spans() && inserted_ < 4 * own.share; quota *= 4) {
      if (const bool pays = certify(quota); !pays || leaves_.empty()) {
        return pays;
      }
      takeLeaves();
    }
    return false;
  }

  void insert(const std::vector<Index>& sites) {
    const std::vector<Index> order = inInsertionOrder(sites);
    for (std::size_t first = 0; first < order.size(); first += 64) {
      const std::size_t count = std::min<std::size_t>(64, order.size() - first);
      cgal_->insert({&order[first], &order[first] + count});
      checkCellCount(cgal_->cellCount(), inserted_ += count);
      watcher_.inserted(count);
    }
  }

  void ask(Index leaf) {
    if (!asked_[leaf]) {
      asked_[leaf] = true;
      leaves_.push_back(leaf);
    }
  }

  void takeLeaves() {
    std::sort(leaves_.begin(), leaves_.end());
    std::vector<Index> sites;
    for (Index node : leaves_) {
      for (Index site = node * BoxTree::kLeafSize;
           site < std::min(sites_.size(), (node + 1) * BoxTree::kLeafSize); ++site) {
        sites.push_back(site);
      }
      for (std::vector<bool>& taken : taken_) {
        taken[node] = true;
        if ((node ^ 1U) < taken.size() && !taken[node ^ 1U]) {
          break;
        }
        node /= 2;
      }
    }
    leaves_.clear();
    insert(sites);
  }

  template <class Region>
  NN_INLINE bool isOpen(const Region& region, Index level, Index node) {
    ++looks_;
    return node < taken_[level].size() && !taken_[level][node] && region.meets(tree_.box(level, node));
  }

  /// Asks for the leaves that a region meets under an open node, the nearest first, until `quota` are met.
  /// Tells how many were.
  template <class Region>
  std::size_t askWithin(const Region& region, const Vector& near, Index level, Index node,
                        std::size_t quota) {
    for (; level > 0; --level) {
      const bool first = isOpen(region, level - 1, 2 * node),
                 second = isOpen(region, level - 1, 2 * node + 1);
      if (first && second) {
        const auto distance = [&](Index each) {
          return BoxTree::squaredDistance(tree_.box(level - 1, each), near);
        };
        const Index child = 2 * node + (distance(2 * node + 1) < distance(2 * node) ? 1 : 0);
        const std::size_t met = askWithin(region, near, level - 1, child, quota);
        return met == quota ? met : met + askWithin(region, near, level - 1, child ^ 1U, quota - met);
      }
      if (!first && !second) {
        return 0;
      }
      node = 2 * node + (second ? 1 : 0);
    }
    ask(node);
    return 1;
  }

  bool isOwn(Index site) const { return site != kNone && tiling_.tileOf[site] == tile_; }

  /// A cell that may be uncertain, and one of its sites that is in question.
  struct Doubt {
    Corners<D> corners;
    Index site;
  };

  /// The cells whose spheres leave the tile's box are all joined to those at infinity, so no other is looked
  /// at. It stops once it has more than `most`.
  std::vector<Doubt> listDoubts(std::size_t most) {
    const std::vector<bool> doubted = std::exchange(doubtful_, std::vector<bool>(sites_.size()));
    const bool first = doubted.empty();
    std::vector<Doubt> doubts;
    const auto visit = [&](const Corners<D>& corners) {
      if (doubts.size() > most) {
        return false;
      }
      const bool leaves = std::count(corners.begin(), corners.end(), kNone) > 0 ||
                          !ConflictZone<D>(sites_, corners, tiling_).within(tiling_.tiles[tile_].seen);
      const auto open = std::find_if(corners.begin(), corners.end(), [&](Index site) {
        return leaves && isOwn(site) && (first || doubted[site]);
      });
      if (open != corners.end()) {
        doubts.push_back({corners, *open});
      }
      return leaves;
    };
    if (first || D == 2) {
      cgal_->explore(visit);
    } else {
      cgal_->visitAround(doubted, visit);  // in a volume, those near the box are too many to test again
    }
    return doubts;
  }

  void check(const Doubt& doubt, std::size_t quota) {
    const Corners<D>& corners = doubt.corners;
    const auto meetsOthers = [&](const auto& region) {
      const Index top = tree_.levels() - 1;
      return isOpen(region, top, 0) && askWithin(region, sites_.positions[doubt.site], top, 0, quota) > 0;
    };
    const auto apex = std::find(corners.begin(), corners.end(), kNone) - corners.begin();
    FacetPoints<D> facet;
    for (int i = 0; i < D && apex <= D; ++i) {
      facet[i] = &sites_.positions[corners[kFacetVertices<D>[apex][i]]];
    }
    if (apex <= D ? meetsOthers(Beyond<D>{FacetPlane<D>(facet)})
                  : meetsOthers(ConflictZone<D>(sites_, corners, tiling_))) {
      for (const Index site : corners) {
        if (isOwn(site)) {
          doubtful_[site] = true;
        }
      }
    }
  }

  /// False if it gives up. Large spheres that graze many boxes can make it dearer to certify a few tiles than
  /// to take all sites. Cells are checked in passes over all of them, so the first shows what the round will
  /// cost.
  bool certify(std::size_t quota) {
    // A block or a blob that is cut in two has 0.3 to 0.6 doubts for a site, and gains by it. Thin slabs,
    // turned lattices, horizons and radar volumes have 0.7 to 1.1, and lose.
    constexpr double kMostDoubts = 0.65;
    constexpr std::size_t kLooksForASite = 200;  // as long as an insertion takes
    constexpr std::size_t kInPass = 256;
    const std::size_t share = tiling_.tiles[tile_].share;
    const std::size_t most = D == 3 && tiling_.tiles.size() == 2
                                 ? static_cast<std::size_t>(kMostDoubts * static_cast<double>(share))
                                 : kNone;
    const std::vector<Doubt> doubts = listDoubts(most);
    const bool mayGiveUp = tiling_.tiles.size() < 4;
    if (doubts.size() > most) {
      return false;
    }
    const std::size_t passes = mayGiveUp ? doubts.size() / kInPass + 1 : 1, before = looks_;
    for (std::size_t pass = 0; pass < passes; ++pass) {
      for (std::size_t at = pass; at < doubts.size(); at += passes) {
        check(doubts[at], quota);
        if (at % kInPass == 0) {
          watcher_.inserted(0);
        }
      }
      if (mayGiveUp && before + (looks_ - before) * passes / (pass + 1) > kLooksForASite * share) {
        return false;
      }
    }
    return true;
  }

  const Sites& sites_;
  const Tiling& tiling_;
  const BoxTree& tree_;
  std::size_t tile_, inserted_ = 0, looks_ = 0;
  const TileWatcher& watcher_;
  std::unique_ptr<Triangulator<D>> cgal_ = newTriangulator<D>(sites_);
  std::vector<std::vector<bool>> taken_;  // by level and node: whether all in it is
  std::vector<bool> asked_;               // by leaf
  std::vector<Index> leaves_;             // those asked for in this round
  std::vector<bool> doubtful_;  // by site: whether it is its own, and had an uncertain cell in the last round
};

}  // namespace

/// Samples usually make 7 tetrahedra each, but n of them on two skew lines make n^2 / 4 in all.
/// The limit follows the samples inserted so far, so that many such samples fail as early as few.
void checkCellCount(std::size_t cells, std::size_t sites) {
  if (cells > 4'000'000 + 50 * sites) {
    throw Error(ErrorCode::TooLarge,
                "The triangulation passes the limit of 4 million tetrahedra plus 50 for each sample. Samples "
                "that lie densely along a few skew lines or curves do this. Set MergeTolerance to thin them "
                "out, or add samples between them.");
  }
  if (cells >= Link::kMaximumCells) {
    throw Error(ErrorCode::TooLarge, "The triangulation has more than 536 million cells. Use fewer samples.");
  }
}

template <int D>
LargeArray<ListedCell<D>> triangulateTile(const Sites& sites, const Tiling& tiling, std::size_t tile,
                                          const TileWatcher& watcher) {
  return TileBuilder<D>(sites, tiling, tile, watcher).run();
}

template LargeArray<ListedCell<2>> triangulateTile<2>(const Sites&, const Tiling&, std::size_t,
                                                      const TileWatcher&);
template LargeArray<ListedCell<3>> triangulateTile<3>(const Sites&, const Tiling&, std::size_t,
                                                      const TileWatcher&);

}  // namespace natural_neighbor
