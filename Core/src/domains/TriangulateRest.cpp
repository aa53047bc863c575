// SPDX-License-Identifier: GPL-3.0-or-later
// A cell stays if it loses no vertex, and no new site may lie in its sphere. The holes are filled from a
// triangulation of the sites around them, and of the new ones.
#include <algorithm>
#include <numeric>

#include "domains/Mesh.h"

namespace natural_neighbor {
namespace {

/// A facet's vertices in ascending order, and then on which side of it the cell lies.
template <int D>
Corners<D> sideOf(const Corners<D>& cell, int facet) {
  Corners<D> side{};
  for (int i = 0; i < D; ++i) {
    side[i] = cell[kFacetVertices<D>[facet][i]];
    for (int j = i; j > 0 && side[j] < side[j - 1]; --j) {
      std::swap(side[j], side[j - 1]);
      side[D] ^= 1U;
    }
  }
  return side;
}

template <int D>
class HoleFiller {
public:
  template <class AtRisk>
  HoleFiller(const Mesh<D>& whole, const std::vector<Index>& numberOf, const AtRisk& atRisk,
             const Runner& runner)
      : old_(whole.cells), numberOf_(numberOf), place_(old_.size()) {
    gone_ = runner.collect<Index>(old_.size(), 1 << 15, [&](Index begin, Index end, auto& gone) {
      for (Index cell = begin; cell < end; ++cell) {
        const Corners<D> corners = cornersOf(cell);
        place_[cell] = atRisk(old_[cell]) ? kNone : *std::max_element(corners.begin(), corners.end());
        if (place_[cell] == kNone) {
          gone.push_back(cell);
        }
      }
    });
  }

  std::size_t lost() const { return gone_.size(); }

  /// The last `added` sites are new. False if no cell stays, or the sites around the holes are flat.
  bool fill(const Sites& sites, Index added, const Runner& runner) {
    std::vector<Index> around(added);
    std::iota(around.begin(), around.end(), sites.size() - added);
    for (const Index cell : gone_) {
      const Corners<D> corners = cornersOf(cell);
      std::copy_if(corners.begin(), corners.end(), std::back_inserter(around),
                   [](Index site) { return site != kNone; });
      for (int facet = 0; facet <= D; ++facet) {
        if (const Link link = old_[cell].link[facet]; !link.isOutside() && place_[link.cell()] != kNone) {
          shores_.push_back({sideOf<D>(corners, facet), link});
        }
      }
    }
    std::sort(shores_.begin(), shores_.end(), [](const Shore& a, const Shore& b) { return a.side < b.side; });
    sortDistinct(around);
    patch_ = triangulate<D>(sites.someOf(around), runner);
    shoreOf_.resize(patch_.size());
    std::vector<Index> starts(around.size() + 1, static_cast<Index>(shores_.size()));  // by lowest vertex
    for (Index at = 0, shore = 0; at < around.size(); ++at) {
      while (shore < shores_.size() && shores_[shore].side[0] < around[at]) {
        ++shore;
      }
      starts[at] = shore;
    }
    runner.part(1, 1).forRanges(patch_.size(), 1024, [&](Index begin, Index end, int) {
      for (Index cell = begin; cell < end; ++cell) {
        Corners<D>& vertex = patch_[cell].vertex;
        const Index lowest = vertex[0], second = *std::min_element(vertex.begin() + 1, vertex.end());
        for (Index& site : vertex) {
          site = around[site];
        }
        for (int facet = 0; facet <= D; ++facet) {
          const Index at = facet == 0 ? second : lowest;
          shoreOf_[cell][facet] = shoreAt(sideOf<D>(vertex, facet), starts[at], starts[at + 1]);
        }
      }
    });
    floodHoles();
    return gone_.empty() || !(patch_.empty() || shores_.empty());
  }

  LargeArray<Cell<D>> merge(const Runner& runner) {
    Index count = 0, next = 0;
    std::vector<Index> patchPlace(patch_.size());
    for (Index cell = 0; cell <= old_.size(); ++cell) {
      if (cell < old_.size() && place_[cell] == kNone) {
        continue;
      }
      while (next < fresh_.size() &&
             (cell == old_.size() || (patch_[fresh_[next]].vertex[0] <= numberOf_[old_[cell].vertex[0]] &&
                                      patch_[fresh_[next]].vertex < cornersOf(cell)))) {
        patchPlace[fresh_[next++]] = count++;
      }
      if (cell < old_.size()) {
        place_[cell] = count++;
      }
    }
    LargeArray<Cell<D>> cells(count);
    runner.forEach(old_.size(), [&](std::size_t index) {
      if (place_[index] != kNone) {
        Cell<D>& cell = cells[place_[index]] = {cornersOf(index), old_[index].link, old_[index].centre};
        for (Link& link : cell.link) {
          link = link.isOutside() || place_[link.cell()] == kNone ? Link::outside()
                                                                  : Link(place_[link.cell()], link.facet());
        }
      }
    });
    for (const Index index : fresh_) {
      Cell<D>& cell = cells[patchPlace[index]] = patch_[index];
      for (int facet = 0; facet <= D; ++facet) {
        Link& link = cell.link[facet];
        if (const Link shore = shoreOf_[index][facet]; !shore.isOutside()) {
          link = Link(place_[shore.cell()], shore.facet());
          cells[link.cell()].link[link.facet()] = Link(patchPlace[index], facet);
        } else if (!link.isOutside()) {
          link = Link(patchPlace[link.cell()], link.facet());
        }
      }
    }
    return cells;
  }

private:
  /// A hole's side of a facet, and the cell that stays on the other.
  struct Shore {
    Corners<D> side;
    Link link;
  };

  Corners<D> cornersOf(std::size_t cell) const {
    Corners<D> corners = old_[cell].vertex;
    for (Index& site : corners) {
      site = numberOf_[site];
    }
    return corners;
  }

  Link shoreAt(const Corners<D>& side, Index first, Index last) const {
    const Shore* end = shores_.data() + last;
    const Shore* found = std::partition_point(shores_.data() + first, end,
                                              [&](const Shore& shore) { return shore.side < side; });
    return found != end && found->side == side ? found->link : Link::outside();
  }

  void floodHoles() {
    std::vector<bool> found(patch_.size());
    for (Index cell = 0; cell < patch_.size(); ++cell) {
      if (std::any_of(shoreOf_[cell].begin(), shoreOf_[cell].end(),
                      [](Link link) { return !link.isOutside(); })) {
        found[cell] = true;
        fresh_.push_back(cell);
      }
    }
    for (std::size_t head = 0; head < fresh_.size(); ++head) {
      for (int facet = 0; facet <= D; ++facet) {
        const Link link = patch_[fresh_[head]].link[facet];
        if (shoreOf_[fresh_[head]][facet].isOutside() && !link.isOutside() && !found[link.cell()]) {
          found[link.cell()] = true;
          fresh_.push_back(link.cell());
        }
      }
    }
    std::sort(fresh_.begin(), fresh_.end());
  }

  const LargeArray<Cell<D>>& old_;
  const std::vector<Index>& numberOf_;
  LargeArray<Index> place_;  // by old cell: kNone if it goes, and in the end its new number
  std::vector<Index> gone_;
  std::vector<Shore> shores_;
  LargeArray<Cell<D>> patch_;
  std::vector<std::array<Link, D + 1>> shoreOf_;  // by cell of the patch
  std::vector<Index> fresh_;                      // its cells in the holes
};

}  // namespace

template <int D>
LargeArray<Cell<D>> triangulateRest(const Mesh<D>& whole, const std::vector<Index>& numberOf,
                                    const Sites& sites, const Runner& runner) {
  HoleFiller<D> filler(
      whole, numberOf, [](const Cell<D>&) { return false; }, runner.part(0, 0.1));
  return filler.fill(sites, 0, runner.part(0.1, 0.7)) ? filler.merge(runner.part(0.7, 1))
                                                      : triangulate<D>(sites, runner.part(0.7, 1));
}

template <int D>
LargeArray<Cell<D>> triangulateMore(const Mesh<D>& fewer, const std::function<bool(const Cell<D>&)>& atRisk,
                                    const Sites& sites, const Runner& runner) {
  std::vector<Index> numberOf(fewer.sites->size());
  std::iota(numberOf.begin(), numberOf.end(), 0);
  const auto mayGo = [&](const Cell<D>& cell) {
    return std::any_of(cell.link.begin(), cell.link.end(), [](Link link) { return link.isOutside(); }) ||
           atRisk(cell);
  };
  HoleFiller<D> filler(fewer, numberOf, mayGo, runner.part(0, 0.1));
  // Filling triangulates the sites around the holes and copies all cells, so most must stay for it to pay.
  const Index added = sites.size() - fewer.sites->size();
  const double share = static_cast<double>(filler.lost()) / static_cast<double>(fewer.cells.size() + 1);
  const bool pays = 2 * (added + share * fewer.sites->size()) < sites.size();
  return pays && filler.fill(sites, added, runner.part(0.1, 0.7))
             ? filler.merge(runner.part(0.7, 1))
             : triangulate<D>(sites, runner.part(0.7, 1));
}

template LargeArray<Cell<2>> triangulateMore(const Mesh<2>&, const std::function<bool(const Cell<2>&)>&,
                                             const Sites&, const Runner&);
template LargeArray<Cell<3>> triangulateMore(const Mesh<3>&, const std::function<bool(const Cell<3>&)>&,
                                             const Sites&, const Runner&);
template LargeArray<Cell<2>> triangulateRest(const Mesh<2>&, const std::vector<Index>&, const Sites&,
                                             const Runner&);
template LargeArray<Cell<3>> triangulateRest(const Mesh<3>&, const std::vector<Index>&, const Sites&,
                                             const Runner&);

}  // namespace natural_neighbor
