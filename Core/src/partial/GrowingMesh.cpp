// SPDX-License-Identifier: GPL-3.0-or-later
#include "partial/GrowingMesh.h"

#include <algorithm>

#include "domains/Locate.h"
#include "support/IndexMap.h"
#include "support/Lazy.h"

namespace natural_neighbor {
namespace {

/// Facets that lack their neighbor. Those that find none among the others are on the hull.
template <int D>
class OpenFacets {
public:
  explicit OpenFacets(LargeArray<Cell<D>>& cells) : cells_(cells) {}

  void add(Index cell, int facet) {
    std::array<Index, D> corners;
    for (int i = 0; i < D; ++i) {
      corners[i] = cells_[cell].vertex[kFacetVertices<D>[facet][i]];
    }
    std::sort(corners.begin(), corners.end());
    facets_.emplace_back(corners, Link(cell, facet));
    cells_[cell].link[facet] = Link::outside();
  }

  void join() {
    std::sort(facets_.begin(), facets_.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    for (std::size_t i = 1; i < facets_.size(); ++i) {
      if (facets_[i - 1].first == facets_[i].first) {
        const Link one = facets_[i - 1].second, other = facets_[i].second;
        cells_[one.cell()].link[one.facet()] = other;
        cells_[other.cell()].link[other.facet()] = one;
      }
    }
  }

private:
  LargeArray<Cell<D>>& cells_;
  std::vector<std::pair<std::array<Index, D>, Link>> facets_;
};

}  // namespace

template <int D>
GrowingMesh<D>::GrowingMesh(const Sites& all, std::vector<Index> chosen, const Runner& runner)
    : sites_(std::move(chosen)), taken_(all.size()) {
  mesh_.sites = &all;
  mesh_.cells = cellsOf(sites_, runner);
  ordered_ = mesh_.cells.size();
  for (const Index site : sites_) {
    taken_[site] = true;
  }
}

template <int D>
LargeArray<Cell<D>> GrowingMesh<D>::cellsOf(const std::vector<Index>& sites, const Runner& runner) const {
  LargeArray<Cell<D>> cells = triangulate<D>(mesh_.sites->someOf(sites), runner);
  runner.part(1, 1).forEach(cells.size(), [&](std::size_t cell) {
    for (Index& site : cells[cell].vertex) {
      site = sites[site];
    }
  });
  return cells;
}

/// Those whose spheres may hold a new site, and those behind the facets of the hull that one may see.
template <int D>
std::vector<Index> GrowingMesh<D>::cellsAtRisk(const std::vector<std::pair<Index, Index>>& more,
                                               const Runner& runner) {
  const LargeArray<Cell<D>>& cells = mesh_.cells;
  const Lazy<std::vector<Link>> hull;
  const auto findHull = [&] {
    std::vector<Link> facets;
    for (Index cell = 0; cell < cells.size(); ++cell) {
      for (int facet = 0; facet <= D && !isGone(cell); ++facet) {
        facets.insert(facets.end(), cells[cell].link[facet].isOutside() ? 1 : 0, Link(cell, facet));
      }
    }
    return facets;
  };
  std::vector<Index> all = runner.collect<Index>(more.size(), 64, [&](Index begin, Index end, auto& found) {
    IndexMap seen;
    for (Index at = begin; at < end; ++at) {
      const Vector& point = mesh_.position(more[at].first);
      const WalkEnd located = locate(mesh_, more[at].second, point);
      std::size_t head = found.size();
      seen.clear();
      seen.insert(located.cell);
      found.push_back(located.cell);
      for (const Link facet : located.outside() ? Span<Link>(hull.get(findHull)) : Span<Link>()) {
        if (beyond<D>(mesh_.facetPoints(cells[facet.cell()], facet.facet()), point) &&
            seen.insert(facet.cell())) {
          found.push_back(facet.cell());
        }
      }
      for (; head < found.size(); ++head) {
        for (const Link link : cells[found[head]].link) {
          if (!link.isOutside() && seen.insert(link.cell()) &&
              Circumsphere<D>(mesh_, cells[link.cell()]).meets(point)) {
            found.push_back(link.cell());
          }
        }
      }
    }
    sortDistinct(found);
  });
  sortDistinct(all);
  return all;
}

template <int D>
std::size_t GrowingMesh<D>::insert(std::vector<std::pair<Index, Index>> more, const Runner& runner) {
  std::sort(more.begin(), more.end());
  more.erase(std::unique(more.begin(), more.end(), [](auto a, auto b) { return a.first == b.first; }),
             more.end());
  const std::vector<Index> atRisk = cellsAtRisk(more, runner.part(0, 0.2));
  LargeArray<Cell<D>>& cells = mesh_.cells;
  std::vector<Index> around;
  std::vector<bool> listed(taken_.size());
  const auto list = [&](Index site) {
    around.insert(around.end(), listed[site] ? 0 : 1, site);
    listed[site] = true;
  };
  std::for_each(more.begin(), more.end(), [&](const auto& each) { list(each.first); });
  for (const Index cell : atRisk) {
    std::for_each(cells[cell].vertex.begin(), cells[cell].vertex.end(), list);
  }
  std::sort(around.begin(), around.end());
  const LargeArray<Cell<D>> patch = cellsOf(around, runner.part(0.2, 1));

  // The patch has the cells around the new sites as they will be, and of those at risk all that stay.
  runner.part(1, 1).forRanges(atRisk.size(), 1024, [&](std::size_t begin, std::size_t end, int) {
    for (std::size_t at = begin; at < end; ++at) {
      Cell<D>& cell = cells[atRisk[at]];
      if (!std::binary_search(patch.begin(), patch.end(), cell,
                              [](const Cell<D>& a, const Cell<D>& b) { return a.vertex < b.vertex; })) {
        cell.vertex[0] = kNone;
      }
    }
  });
  OpenFacets<D> open(cells);
  for (const Index cell : atRisk) {
    for (int facet = 0; facet <= D && !isGone(cell); ++facet) {
      if (cells[cell].link[facet].isOutside()) {
        open.add(cell, facet);
      }
    }
  }
  for (const Index cell : atRisk) {
    for (const Link link : cells[cell].link) {
      if (isGone(cell) && !link.isOutside() && !isGone(link.cell())) {
        open.add(link.cell(), link.facet());
      }
    }
  }
  std::vector<Index> place(patch.size(), kNone);
  for (std::size_t at = 0; at < patch.size(); ++at) {
    if (!std::all_of(patch[at].vertex.begin(), patch[at].vertex.end(),
                     [&](Index site) { return has(site); })) {
      place[at] = static_cast<Index>(cells.size());
      cells.push_back(patch[at]);
    }
  }
  for (const Index cell : place) {
    for (int facet = 0; facet <= D && cell != kNone; ++facet) {
      if (Link& link = cells[cell].link[facet]; link.isOutside() || place[link.cell()] == kNone) {
        open.add(cell, facet);
      } else {
        link = Link(place[link.cell()], link.facet());
      }
    }
  }
  open.join();
  for (const auto& each : more) {
    sites_.push_back(each.first);
    taken_[each.first] = true;
  }
  return around.size();
}

template <int D>
std::pair<std::vector<Index>, LargeArray<Cell<D>>> GrowingMesh<D>::finish(const Runner& runner) {
  const LargeArray<Cell<D>>& old = mesh_.cells;
  std::sort(sites_.begin(), sites_.end());
  LargeArray<Index> numberOf(taken_.size()), place(old.size());
  for (Index site = 0; site < sites_.size(); ++site) {
    numberOf[sites_[site]] = site;
  }
  std::vector<std::pair<Corners<D>, Index>> later;
  for (auto cell = static_cast<Index>(ordered_); cell < old.size(); ++cell) {
    later.insert(later.end(), isGone(cell) ? 0 : 1, {old[cell].vertex, cell});
  }
  std::sort(later.begin(), later.end());
  Index count = 0;
  auto next = later.begin();
  for (Index cell = 0; cell < ordered_; ++cell) {
    if (!isGone(cell)) {
      for (; next != later.end() && next->first < old[cell].vertex; ++next) {
        place[next->second] = count++;
      }
      place[cell] = count++;
    }
  }
  std::for_each(next, later.end(), [&](const auto& each) { place[each.second] = count++; });
  LargeArray<Cell<D>> cells(count);
  runner.forEach(old.size(), [&](Index index) {
    if (!isGone(index)) {
      Cell<D>& cell = cells[place[index]] = old[index];
      for (int i = 0; i <= D; ++i) {
        cell.vertex[i] = numberOf[cell.vertex[i]];
        cell.link[i] =
            cell.link[i].isOutside() ? cell.link[i] : Link(place[cell.link[i].cell()], cell.link[i].facet());
      }
    }
  });
  mesh_.cells = LargeArray<Cell<D>>();
  return {std::move(sites_), std::move(cells)};
}

template class GrowingMesh<2>;
template class GrowingMesh<3>;

}  // namespace natural_neighbor
