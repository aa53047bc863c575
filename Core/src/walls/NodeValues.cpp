// SPDX-License-Identifier: GPL-3.0-or-later
#include "walls/NodeValues.h"

#include <algorithm>
#include <queue>
#include <tuple>

#include "region/Circles.h"
#include "walls/SiteRow.h"

namespace natural_neighbor {
namespace {

/// Where breaklines cross, the shortest piece is the most detailed, and gives the value. Of those that are as
/// short, to within `reach`, it is the one that was drawn first.
Index shortestAt(const Segments& lines, const Vector& point, double reach) {
  const std::vector<Index> found = lines.within(point, reach);
  const auto lengthOf = [&](Index line) { return (lines[line][1] - lines[line][0]).norm(); };
  double shortest = kInfinity;
  for (const Index line : found) {
    shortest = std::min(shortest, lengthOf(line));
  }
  Index first = kNone;
  for (const Index line : found) {
    first = lengthOf(line) <= shortest + reach ? std::min(first, line) : first;
  }
  return first;
}

/// A place a trifle aside from a node, by which it tells equally near samples apart, as those of a lattice.
/// The way there follows the node's wall, so neither the samples' order nor a turn of the whole decides.
Vector viewpointOf(const WalledMesh& walled, Index node) {
  constexpr double kAlong = 1e-5, kAcross = 0.618e-5;  // of an edge. No lattice has a row in that direction
  const Vector& position = walled.mesh.position(node);
  if (walled.mesh.cellAt[node] == kNone) {
    return position;
  }
  const Corners<2>& corners = walled.mesh.cells[walled.mesh.cellAt[node]].vertex;
  const Index next = corners[corners[0] == node ? 1 : corners[1] == node ? 2 : 0];
  const Vector edge = walled.mesh.position(next) - position;
  return position + kAlong * edge + kAcross * walled.ground.upAt(position).cross(edge);
}

}  // namespace

NodeValues::NodeValues(const WalledMesh& walled, const Geometry& samples, const Walls& walls,
                       const std::vector<char>& clear, const Runner& runner)
    : walled_(walled), positions_(samples.sites().positions) {
  classify(walls, runner.part(0, 0));
  const std::vector<Index> nearest = nearestSites(runner.part(0, 0));
  joinSites(nearest, clear, samples.rounding().stored.norm(), runner.part(0, 0));
  runner.forEach(nearest.size(), [&](Index node) {
    if (!hasValue(node) && nearest[node] != kNone) {
      takeFromSamples(node, nearest[node]);
    }
  });
  // Each round passes a row's far neighbors one step along it. Most sites have them at once.
  constexpr int kMostRounds = 4;
  for (int round = 0; round < kMostRounds; ++round) {
    if (!joinRows(runner.part(1, 1))) {
      break;
    }
  }
  runner.endPhase("values of nodes");
}

void NodeValues::classify(const Walls& walls, const Runner& runner) {
  const Index nodes = walled_.nodes.size();
  std::vector<Segment> ends;
  ends.reserve(walls.breaklines.size());
  for (const Edge& edge : walls.breaklines) {
    ends.push_back({positions_[edge[0]], positions_[edge[1]]});
  }
  const Segments breaklines(std::move(ends), walls.ground), faults(walls.faults, walls.ground);
  std::vector<int> sides(positions_.size());
  nodeOf_.assign(positions_.size(), kNone);
  for (Index node = 0; node < nodes; ++node) {
    const Index point = walled_.pointOf[node], cell = walled_.mesh.cellAt[node];
    if (point < positions_.size() && cell != kNone && walled_.stateOf[cell] != WalledMesh::State::Outside) {
      ++sides[point];
      nodeOf_[point] = node;
    }
  }
  ofNode_.resize(nodes);
  own_.resize(nodes);
  onBreakline_.resize(positions_.size());
  std::vector<Index> lineOf(positions_.size(), kNone);
  runner.forEach(nodes, [&](Index node) {
    ofNode_[node] = {{{0, 0}, {0, 0}, {0, 0}}};
    const Index point = walled_.pointOf[node];
    const Vector& position = walled_.nodes.positions[node];
    const Index line = walls.breaklines.empty()    ? kNone
                       : point < positions_.size() ? breaklines.closest(position, 2 * walls.tolerance)
                                                   : shortestAt(breaklines, position, 2 * walls.tolerance);
    if (point < positions_.size()) {
      if (node == point) {
        onBreakline_[point] = static_cast<char>(line != kNone);
        lineOf[point] = line;
      }
      own_[node] = static_cast<char>(line != kNone || sides[point] < 2 ||
                                     !faults.anyWithin(position, 2 * walls.tolerance));
      ofNode_[node][0] = {point, own_[node] != 0 ? 1.0 : 0.0};
    } else if (line != kNone) {
      const double along = breaklines.footOn(line, position).along;
      const int nearer = along < 0.5 ? 0 : 1;
      ofNode_[node][nearer] = {walls.breaklines[line][0], 1 - along};
      ofNode_[node][1 - nearer] = {walls.breaklines[line][1], along};
    }
  });
  settleTouchingParts(sides, walls.boundaryIsGiven);
  joinAlong(walls.breaklines, lineOf);
}

/// Parts of the region may touch at a sample, which then has several `sides`.
void NodeValues::settleTouchingParts(const std::vector<int>& sides, bool boundaryIsGiven) {
  // Only the widest can surround it when it is left out.
  for (Index node = 0; node < walled_.nodes.size(); ++node) {
    const Index site = walled_.pointOf[node];
    if (isSite(node) && sides[site] > 1 && !onBreakline(site) &&
        walled_.stateOf[walled_.mesh.cellAt[node]] != WalledMesh::State::Outside &&
        walled_.angleAt(node) > walled_.angleAt(nodeOf_[site])) {
      nodeOf_[site] = node;
    }
  }
  // Each part has that sample's value, and none must get another's by way of it.
  for (Index site = 0; boundaryIsGiven && site < positions_.size(); ++site) {
    if (sides[site] > 1 && isSite(site)) {
      onBreakline_[site] = 1;
    }
  }
}

/// `lineOf` has a piece of a breakline for each site that lies on any.
void NodeValues::joinAlong(const std::vector<Edge>& breaklines, const std::vector<Index>& lineOf) {
  std::vector<bool> disturbed(lineOf.size());
  for (Index site = 0; site < lineOf.size(); ++site) {
    if (const Index line = lineOf[site];
        line != kNone && site != breaklines[line][0] && site != breaklines[line][1]) {
      disturbed[breaklines[line][0]] = disturbed[breaklines[line][1]] = true;
    }
  }
  std::vector<Edge> pairs;
  for (const auto& [from, to] : breaklines) {
    pairs.insert(pairs.end(), disturbed[from] ? 0 : 1, {from, to});
    pairs.insert(pairs.end(), disturbed[to] ? 0 : 1, {to, from});
  }
  sortDistinct(pairs);
  joined_ = Buckets(pairs, lineOf.size());
}

/// For each node that is no site, the nearest sample that edges lead to; failing that, the nearest point of a
/// breakline.
std::vector<Index> NodeValues::nearestSites(const Runner& runner) const {
  const auto isSample = [&](Index node) { return isSite(node) && !onBreakline(walled_.pointOf[node]); };
  std::vector<Index> nearest(own_.size());
  LargeArray<double> distances(own_.size());
  LargeArray<Vector> viewpoints(own_.size());
  using Entry = std::pair<double, Index>;
  const auto offerTo = [&](Index node, Index site) {
    return Entry((viewpoints[node] - positions_[site]).squaredNorm(), site);
  };
  const auto improves = [&](Index node, Index site) {
    return site != nearest[node] && offerTo(node, site) < Entry(distances[node], nearest[node]);
  };
  runner.forEach(own_.size(), [&](Index node) {
    Entry best = isSample(node) ? Entry(0, walled_.pointOf[node]) : Entry(kInfinity, kNone);
    viewpoints[node] = isSample(node) ? walled_.mesh.position(node) : viewpointOf(walled_, node);
    if (!isSample(node)) {
      walled_.forEachNeighbor(node, [&](Index other) {
        best = isSample(other) ? std::min(best, offerTo(node, walled_.pointOf[other])) : best;
      });
    }
    std::tie(distances[node], nearest[node]) = best;
  });
  // Nodes pass their sites on in the order of their distances, so that of the cells decides nothing. Most
  // have nothing to pass on.
  const auto listPassers = [&](Index begin, Index end, std::vector<Entry>& passers) {
    for (Index node = begin; node < end; ++node) {
      bool passes = false;
      if (!isSample(node) && nearest[node] != kNone) {
        walled_.forEachNeighbor(node,
                                [&](Index other) { passes = passes || improves(other, nearest[node]); });
      }
      passers.insert(passers.end(), passes ? 1 : 0, {distances[node], node});
    }
  };
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> changed(
      std::greater<>(), runner.collect<Entry>(own_.size(), 4096, listPassers));
  const auto spread = [&] {
    while (!changed.empty()) {
      const Entry top = changed.top();
      changed.pop();
      if (const Index site = nearest[top.second]; top.first == distances[top.second]) {
        walled_.forEachNeighbor(top.second, [&](Index other) {
          if (improves(other, site)) {
            std::tie(distances[other], nearest[other]) = offerTo(other, site);
            changed.emplace(distances[other], other);
          }
        });
      }
    }
  };
  spread();
  for (Index node = 0; node < own_.size(); ++node) {
    if (nearest[node] == kNone && hasValue(node)) {
      nearest[node] = ofNode_[node][0].site;
      changed.emplace(distances[node] = 0, node);
    }
  }
  spread();
  return nearest;
}

void NodeValues::joinSites(const std::vector<Index>& nearest, const std::vector<char>& clear, double rounding,
                           const Runner& runner) {
  const auto siteOf = [&](Index node) { return isSite(node) ? walled_.pointOf[node] : nearest[node]; };
  const auto onLine = [&](Index node) { return isSite(node) && onBreakline(walled_.pointOf[node]); };
  // A round contour needs its chords, to see across the summit.
  const auto counts = [&](const Cell<2>& cell, int facet) {
    const Link link = cell.link[facet];
    return !isTiedEdge(walled_.ground, walled_.mesh, cell, facet, rounding) ||
           (std::all_of(cell.vertex.begin(), cell.vertex.end(), onLine) &&
            onLine(walled_.mesh.cells[link.cell()].vertex[link.facet()]));
  };
  const auto joinCorners = [&](Index begin, Index end, std::vector<Edge>& pairs) {
    for (Index index = begin; index < end; ++index) {
      const auto [a, b, c] = walled_.mesh.cells[index].vertex;
      const Corners<2> sites{siteOf(a), siteOf(b), siteOf(c)};
      const bool inside = walled_.stateOf[index] != WalledMesh::State::Outside;
      for (int i = 0; i < 3; ++i) {
        if (const Index from = sites[i];
            from != kNone && clear[from] == 0 && (inside || nodeOf_[from] == kNone)) {
          for (const int corner : kFacetVertices<2>[i]) {
            if (const Index to = sites[corner];
                to != from && to != kNone && counts(walled_.mesh.cells[index], 3 - i - corner)) {
              pairs.push_back({from, to});
            }
          }
        }
      }
    }
    sortDistinct(pairs);
  };
  std::vector<Edge> pairs = runner.collect<Edge>(walled_.mesh.cells.size(), 4096, joinCorners);
  for (Index site = 0; site < positions_.size(); ++site) {
    if (const Index node = nodeOf_[site]; node != kNone && !isSite(node) && nearest[node] != kNone) {
      pairs.push_back({site, nearest[node]});
    }
  }
  sortDistinct(pairs);
  neighbors_ = Buckets(pairs, positions_.size());
}

/// Between two banks, the walls' points part one transect from the next. A site whose neighbors are all in
/// its own would get its slope along the channel from their scatter, so it takes on their far neighbors.
/// Returns whether any did.
bool NodeValues::joinRows(const Runner& runner) {
  const auto listFar = [&](Index begin, Index end, std::vector<Edge>& pairs) {
    SiteRow own(positions_);
    for (Index site = begin; site < end; ++site) {
      own.reset(site, neighbors(site));
      const auto leadsTo = [&](Index from) { return onBreakline(from) ? Span<Index>() : neighbors(from); };
      const auto take = [&](Index other) {
        const bool far = own.isFarAside(other);
        pairs.insert(pairs.end(), far ? 1 : 0, {site, other});
        return far;
      };
      for (const Index other : leadsTo(site)) {
        for (const Index next : leadsTo(other)) {
          if (take(next)) {  // one alone would leave the twist of the surface open
            std::for_each(leadsTo(next).begin(), leadsTo(next).end(), take);
          }
        }
      }
    }
  };
  std::vector<Edge> pairs = runner.collect<Edge>(positions_.size(), 4096, listFar);
  if (pairs.empty()) {
    return false;
  }
  for (Index site = 0; site < positions_.size(); ++site) {
    for (const Index other : neighbors(site)) {
      pairs.push_back({site, other});
    }
  }
  sortDistinct(pairs);
  neighbors_ = Buckets(pairs, positions_.size());
  return true;
}

/// Franke and Little's weights, which fall to 0 at the fourth site, and so change smoothly along a wall.
void NodeValues::takeFromSamples(Index node, Index nearest) {
  std::array<std::pair<double, Index>, 4> found;
  found.fill({kInfinity, nearest});
  const auto consider = [&](Index site) {
    std::pair entry((positions_[site] - walled_.nodes.positions[node]).norm(), site);
    for (auto& kept : found) {
      if (entry < kept && !onBreakline(entry.second)) {
        std::swap(entry, kept);
      }
    }
  };
  consider(nearest);
  if (!onBreakline(nearest)) {
    std::for_each(neighbors(nearest).begin(), neighbors(nearest).end(), consider);
  }
  double total = 0;
  for (std::size_t i = 0; i < 3; ++i) {
    const double root = 1 / found[i].first - 1 / found[3].first;
    ofNode_[node][i] = {found[i].second, root * root};
    total += root * root;
  }
  constexpr double kTie = 1e-9;  // if all four are so equally far, rounding would choose the weights
  const bool tied = !(found[3].first > (1 + kTie) * found[0].first);
  if (tied || !(total > 0 && total < kInfinity)) {
    ofNode_[node] = {{{tied ? nearest : found[0].second, total = 1}, {0, 0}, {0, 0}}};
  }
  for (Term& term : ofNode_[node]) {
    term.weight /= total;
  }
}

void NodeValues::toSites(const Vector& query, Index excluded, Coordinates& result, Coordinates& scratch,
                         IndexMap& slots) const {
  std::vector<Term>& terms = result.terms;
  Vector sag = Vector::Zero();
  if (walled_.ground.round) {
    // No coordinates reproduce their query here, and an arc's points lie above its chord. Neither is a way
    // aside.
    result.rise.setZero();
    for (const Term& term : terms) {
      const Vector& position = walled_.nodes.positions[term.site];
      result.rise += term.weight * (query - result.beyond - position);
      if (const auto& ends = ofNode_[term.site]; ends[1].weight > 0 && onBreakline(ends[1].site)) {
        sag += term.weight * (position - ends[0].weight * positions_[ends[0].site] -
                              ends[1].weight * positions_[ends[1].site]);
      }
    }
  }
  if (std::all_of(terms.begin(), terms.end(), [&](const Term& term) { return isSite(term.site); })) {
    std::for_each(terms.begin(), terms.end(), [&](Term& term) { term.site = walled_.pointOf[term.site]; });
  } else {
    scratch.terms.swap(terms);
    terms.clear();
    slots.clear();
    for (const Term& term : scratch.terms) {
      for (const Term& source : ofNode_[term.site]) {
        if (source.weight > 0 && source.site != excluded) {
          Index& slot = slots[source.site];
          if (slot == kNone) {
            slot = static_cast<Index>(terms.size());
            terms.emplace_back(source.site, 0);
          }
          terms[slot].weight += term.weight * source.weight;
        }
      }
    }
    result.normalize();
    result.measure = kNaN;
    result.findAside(positions_, query);
    result.aside -= result.rise + sag;
  }
  result.onBreaklines = terms.end() - std::partition(terms.begin(), terms.end(), [&](const Term& term) {
                          return !onBreakline(term.site);
                        });
  listPieces(result, slots);
}

void NodeValues::listPieces(Coordinates& result, IndexMap& slots) const {
  result.pieces.clear();
  slots.clear();
  const auto end = static_cast<Index>(result.terms.size()),
             first = end - static_cast<Index>(result.onBreaklines);
  for (Index at = first; at < end; ++at) {
    slots[result.terms[at].site] = at;
  }
  for (Index at = first; at < end; ++at) {
    for (const Index site : joinedTo(result.terms[at].site)) {
      // A piece is listed from its later end, or from the only one that knows of it.
      if (const Index other = slots.find(site); other < at || (other != kNone && joinedTo(site).empty())) {
        result.pieces.push_back({other, at});
      }
    }
  }
}

}  // namespace natural_neighbor
