// SPDX-License-Identifier: GPL-3.0-or-later
// Joins the tiles' triangulations. A cell belongs to the tile of its lowest vertex, and so does a facet.
#include <algorithm>
#include <atomic>
#include <numeric>

#include "domains/Tile.h"
#include "domains/Wide.h"
#include "support/Inline.h"
#include "support/MemoryLimits.h"
#include "support/SpatialSort.h"

namespace natural_neighbor {
namespace {

/// Along a track or a borehole, eight times as many sites in a row reach eight times as far.
bool lieAlongCurves(const Sites& sites, int dimension) {
  constexpr std::size_t kProbes = 64;
  std::size_t along = 0;
  for (std::size_t probe = 0; probe < kProbes; ++probe) {
    const Vector* first = &sites.positions[probe * (sites.size() - 64) / kProbes];
    BoxTree::Box box;
    std::for_each(first, first + 4, [&](const Vector& site) { box.extend(site); });
    const double near = box.diagonal().norm();
    std::for_each(first, first + 32, [&](const Vector& site) { box.extend(site); });
    along += box.diagonal().norm() > (dimension == 2 ? 6 : 4.5) * near ? 1 : 0;
  }
  return 2 * along > kProbes;
}

/// Tiles keep CGAL's own structure small. In a volume their margins cost more, so they are larger; and among
/// curves, whose neighbors lie far away, much more.
std::size_t tileCount(const Sites& sites, int dimension, std::size_t threads) {
  const std::size_t count = sites.size(), most = dimension == 2 ? 32000 : 80000;
  const std::size_t least = count > 3000 && lieAlongCurves(sites, dimension) ? 20000 : 3000;
  return std::min(
      {((count + most - 1) / most + threads - 1) / threads * threads, count / least, std::size_t{60000}});
}

template <int D>
void sortCorners(ListedCell<D>& cell) {
  std::array<std::uint64_t, D + 1> pairs;
  for (int i = 0; i <= D; ++i) {
    pairs[i] = std::uint64_t{cell.vertex[i]} << 32 | cell.neighbor[i];
  }
  bool odd = false;
  const auto swapIf = [&](bool wanted, int i, int j) {
    const std::uint64_t change = (pairs[i] ^ pairs[j]) & -static_cast<std::uint64_t>(wanted);
    pairs[i] ^= change;
    pairs[j] ^= change;
    odd = odd != wanted;
  };
  const auto order = [&](int i, int j) { swapIf(pairs[j] < pairs[i], i, j); };
  if constexpr (D == 2) {
    order(0, 1), order(0, 2);
  } else {
    order(0, 1), order(2, 3), order(0, 2), order(1, 3), order(1, 2);
  }
  swapIf(odd, D - 1, D);
  for (int i = 0; i <= D; ++i) {
    cell.vertex[i] = static_cast<Index>(pairs[i] >> 32);
    cell.neighbor[i] = static_cast<Index>(pairs[i]);
  }
}

/// The facet of `cell` that `other` shares, summed without branches, which no processor could predict.
template <int D>
int facetTowards(const Corners<D>& cell, const Corners<D>& other) {
  int facet = 0;
  for (int i = 1; i <= D; ++i) {
    int shared = 0;
    for (const Index site : other) {
      shared |= static_cast<int>(site == cell[i]);
    }
    facet += i * (1 - shared);
  }
  return facet;
}

/// One of the cells that have the same lowest vertex. Its next two tell it from the others.
struct Sibling {
  std::uint64_t key;
  Index cell;
};

/// Numbers them in the order of their keys, from `first` on. A few are counted, which takes no branches.
void numberSiblings(Sibling* siblings, Index count, Index first, Index* numberOf) {
  constexpr Index kFew = 48;
  if (count > kFew) {
    std::sort(siblings, siblings + count, [](const Sibling& a, const Sibling& b) { return a.key < b.key; });
  }
  for (Index i = 0; i < count; ++i) {
    Index rank = count > kFew ? i : 0;
    for (Index other = 0; other < count && count <= kFew; ++other) {
      rank += siblings[other].key < siblings[i].key ? 1 : 0;
    }
    numberOf[siblings[i].cell] = first + rank;
  }
}

template <int D>
class Joiner {
public:
  Joiner(const Sites& sites, std::size_t tiles, const Runner& runner)
      : sites_(sites),
        tiling_(sites, D, tiles, runner),
        parts_(tiling_.tiles.size()),
        start_(sites.size() + 1) {
    runner.forEach(start_.size(), [&](std::size_t site) { start_[site] = 0; });
  }

  /// The first tile that takes all sites makes the others needless.
  void findCells(const Runner& runner) {
    struct Needless {};
    std::atomic<std::size_t> inserted = 0, sole = kNone;
    LargeArray<ListedCell<D>> all;
    runner.part(0, 0).forRanges(parts_.size(), 1, [&](std::size_t tile, std::size_t, int) {
      const auto tell = [&](std::size_t count) {
        runner.report(0.85 * static_cast<double>(inserted += count) / sites_.size());
        if (sole != kNone && sole != tile) {
          throw Needless();
        }
      };
      const auto claim = [&] {
        std::size_t none = kNone;
        sole.compare_exchange_strong(none, tile);
        tell(0);
      };
      try {
        LargeArray<ListedCell<D>> listed = triangulateTile<D>(sites_, tiling_, tile, {tell, claim});
        if (sole == tile) {
          all = std::move(listed);
        } else {
          keepOwn(tile, listed, Runner());
        }
      } catch (const Needless&) {
        return;
      }
    });
    if (sole != kNone) {
      std::fill(tiling_.tileOf.begin(), tiling_.tileOf.end(), 0);
      std::fill(start_.begin(), start_.end(), 0);
      parts_.assign(1, {});
      keepOwn(0, all, runner.part(0.85, 1));
    }
  }

  LargeArray<Cell<D>> join(const Runner& runner) {
    checkCellCount(std::accumulate(parts_.begin(), parts_.end(), std::size_t{0},
                                   [](std::size_t sum, const Part& part) { return sum + part.cells.size(); }),
                   sites_.size());
    std::partial_sum(start_.begin(), start_.end(), start_.begin());
    LargeArray<Cell<D>> cells(start_.back());
    runner.part(0, 0.4).forJobs(parts_.size(), parts_.size() > 1, [&](std::size_t tile, const Runner& part) {
      place(parts_[tile], cells, part);
    });
    runner.part(0.4, 0.5).forRanges(parts_.size(), 1, [&](std::size_t tile, std::size_t, int) {
      for (const auto& [one, other] : parts_[tile].seams) {
        const Index a = find(one, cells), b = find(other, cells);
        const int ofA = facetTowards<D>(one, other), ofB = facetTowards<D>(other, one);
        cells[a].link[ofA] = Link(b, ofB);
        cells[b].link[ofB] = Link(a, ofA);
      }
    });
    runner.part(0.5, 1).forRanges(cells.size(), 4096, [&](std::size_t begin, std::size_t end, int) {
      setCentres(sites_, &cells[begin], end - begin);
    });
    return cells;
  }

private:
  struct OwnCell {
    Corners<D> vertex;
    std::array<Link, D + 1> link;  ///< within the part; outside if there is none there
  };
  using Seam = std::pair<Corners<D>, Corners<D>>;
  struct Part {
    LargeArray<OwnCell> cells;  ///< in their final order
    std::vector<Seam> seams;    ///< neighbors that are not both its own
  };

  static bool isFinite(const Corners<D>& vertex) { return vertex[D] != kNone && vertex[D - 1] != kNone; }

  /// For each listed cell its place among the tile's own, or kNone; and how many those are.
  std::pair<LargeArray<Index>, Index> numberOwn(std::size_t tile, const LargeArray<ListedCell<D>>& listed,
                                                const Runner& runner) {
    LargeArray<Index> numberOf(listed.size());
    LargeArray<IndexedKey> groups(listed.size() + 1);  // each lowest vertex, and then where its cells start
    std::size_t groupCount = 0;
    for (Index index = 0; index < listed.size(); ++index) {
      const Corners<D>& vertex = listed[index].vertex;
      numberOf[index] =
          isFinite(vertex) && tiling_.tileOf[vertex[0]] == tile ? start_[vertex[0] + 1]++ : kNone;
      groups[groupCount] = IndexedKey{vertex[0]} << 32;
      groupCount += numberOf[index] == 0 ? 1 : 0;
    }
    sortByKey(groups.data(), groupCount);
    Index count = 0;
    for (std::size_t group = 0; group < groupCount; ++group) {
      groups[group] |= count;
      count += std::exchange(start_[(groups[group] >> 32) + 1], count);
    }
    groups[groupCount] = count;
    LargeArray<Sibling> siblings(count);
    runner.part(0, 0.5).forEach(listed.size(), [&](Index index) {
      if (const Corners<D>& vertex = listed[index].vertex; numberOf[index] != kNone) {
        siblings[start_[vertex[0] + 1] + numberOf[index]] = {std::uint64_t{vertex[1]} << 32 | vertex[2],
                                                             index};
      }
    });
    runner.part(0.5, 1).forRanges(groupCount, 256, [&](std::size_t begin, std::size_t end, int) {
      for (std::size_t group = begin; group < end; ++group) {
        const Index first = groups[group] & kNone, size = (groups[group + 1] & kNone) - first;
        numberSiblings(&siblings[first], size, first, numberOf.data());
        start_[(groups[group] >> 32) + 1] = size;
      }
    });
    return {std::move(numberOf), count};
  }

  void keepOwn(std::size_t tile, LargeArray<ListedCell<D>>& listed, const Runner& runner) {
    runner.part(0, 0.2).forEach(listed.size(), [&](Index index) { sortCorners(listed[index]); });
    const auto numbered = numberOwn(tile, listed, runner.part(0.2, 0.5));
    const LargeArray<Index>& numberOf = numbered.first;
    Part& part = parts_[tile];
    part.cells.resize(numbered.second);
    const auto keep = [&](const ListedCell<D>& cell, OwnCell& own) {
      own.vertex = cell.vertex;
      NN_UNROLL
      for (int facet = 0; facet <= D; ++facet) {
        const Index next = cell.neighbor[facet];
        own.link[facet] = numberOf[next] == kNone
                              ? Link::outside()
                              : Link(numberOf[next], facetTowards<D>(listed[next].vertex, cell.vertex));
      }
    };
    // Among curves in a volume, cells are made again many times, and so lie far from their neighbors.
    constexpr Index kAhead = 12;  // cells that take about as long as a fetch from memory
    [[maybe_unused]] const auto prefetch = [&](Index index) {
      for (const Index next : listed[index].neighbor) {
        __builtin_prefetch(&listed[next]);
      }
      if (numberOf[index] != kNone) {
        __builtin_prefetch(&part.cells[numberOf[index]], 1);
      }
    };
    part.seams =
        runner.part(0.5, 1).collect<Seam>(listed.size(), 8192, [&](Index begin, Index end, auto& seams) {
          for (Index index = begin; index < end; ++index) {
            const ListedCell<D>& cell = listed[index];
            if constexpr (D == 3) {
              prefetch(std::min(index + kAhead, end - 1));
            }
            // If its lowest vertex is another tile's, only the facet opposite that can be this one's.
            const Index next = cell.neighbor[0];
            if (numberOf[index] != kNone) {
              keep(cell, part.cells[numberOf[index]]);
            } else if ((index < next || numberOf[next] != kNone) && isFinite(cell.vertex) &&
                       isFinite(listed[next].vertex) &&
                       tiling_.tileOf[D == 2 ? std::min(cell.vertex[1], cell.vertex[2]) : cell.vertex[1]] ==
                           tile) {
              seams.emplace_back(cell.vertex, listed[next].vertex);
            }
          }
        });
  }

  void place(Part& part, LargeArray<Cell<D>>& cells, const Runner& runner) const {
    LargeArray<Index> places(part.cells.size());
    for (Index i = 0, before = kNone, shift = 0; i < places.size(); ++i) {
      const Index lowest = part.cells[i].vertex[0], fresh = lowest != std::exchange(before, lowest) ? 1 : 0;
      shift += (start_[lowest] - i - shift) & (0 - fresh);  // without a branch, which none could predict
      places[i] = i + shift;
    }
    runner.forEach(places.size(), [&](std::size_t i) {
      Cell<D>& cell = cells[places[i]];
      cell.vertex = part.cells[i].vertex;
      for (int facet = 0; facet <= D; ++facet) {
        const Link link = part.cells[i].link[facet];
        cell.link[facet] = link.isOutside() ? link : Link(places[link.cell()], link.facet());
      }
    });
    releasePages(part.cells.data(), part.cells.size() * sizeof(OwnCell));
    part.cells = LargeArray<OwnCell>();
  }

  Index find(const Corners<D>& corners, const LargeArray<Cell<D>>& cells) const {
    const Cell<D>*first = &cells[start_[corners[0]]], *last = cells.data() + start_[corners[0] + 1];
    return static_cast<Index>(
        std::partition_point(first, last, [&](const Cell<D>& cell) { return cell.vertex < corners; }) -
        cells.data());
  }

  const Sites& sites_;
  Tiling tiling_;
  std::vector<Part> parts_;
  LargeArray<Index> start_;  // by site: its first cell. Before `join`, one later, how many it has
};

}  // namespace

template <int D>
LargeArray<Cell<D>> triangulate(const Sites& sites, const Runner& runner) {
  Joiner<D> joiner(sites, tileCount(sites, D, runner.threads()), runner.part(0, 0));
  joiner.findCells(runner.part(0, 0.9));
  runner.endPhase("tiles");
  LargeArray<Cell<D>> cells = joiner.join(runner.part(0.9, 1));
  runner.endPhase("joining");
  return cells;
}

template LargeArray<Cell<2>> triangulate<2>(const Sites&, const Runner&);
template LargeArray<Cell<3>> triangulate<3>(const Sites&, const Runner&);

}  // namespace natural_neighbor
