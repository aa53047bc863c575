// SPDX-License-Identifier: GPL-3.0-or-later
#include "region/Enclosure.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>
#include <set>

#include "NaturalNeighbor/Error.h"
#include "domains/Predicates.h"
#include "region/Segments.h"

namespace natural_neighbor {
namespace {

using Triangle = Shell::Facet;

/// 1 or -1, by its direction, if the way from a point along x crosses a segment, seen along z. Else 0.
int crossingOf(const Vector& point, const Segment& ends) {
  const int rise = static_cast<int>(ends[1][1] > point[1]) - static_cast<int>(ends[0][1] > point[1]);
  return rise != 0 && sideOfLine(ends[0], ends[1], point) == rise ? rise : 0;
}

/// The same for the way along z, and a triangle.
int crossingOf(const Vector& point, const Triangle& corners) {
  const auto& [a, b, c] = corners;
  const int turn =
      crossingOf(point, Segment{a, b}) + crossingOf(point, Segment{b, c}) + crossingOf(point, Segment{c, a});
  return turn != 0 && beyond<3>({&a, turn > 0 ? &b : &c, turn > 0 ? &c : &b}, point) ? turn : 0;
}

bool comesWithin(const Segment& ends, const Vector& point, double reach) {
  return Foot(ends[0], ends[1], point).offset.norm() <= reach;
}

bool comesWithin(const Triangle& triangle, const Vector& point, double reach) {
  const Vector normal = (triangle[1] - triangle[0]).cross(triangle[2] - triangle[0]);
  if (std::abs(normal.dot(point - triangle[0])) > reach * normal.norm()) {
    return false;
  }
  bool above = true;
  for (int i = 0; i < 3; ++i) {
    const Vector &from = triangle[i], &to = triangle[(i + 1) % 3];
    if (comesWithin(Segment{from, to}, point, reach)) {
      return true;
    }
    above = above && (to - from).cross(point - from).dot(normal) > 0;
  }
  return above;
}

/// For each body, whether it runs along each of its edges as often one way as the other.
template <std::size_t D>
std::vector<bool> faceOneWay(const std::vector<std::array<Vector, D>>& facets,
                             const std::vector<Index>& bodyOf) {
  std::vector<bool> oneWay(bodyOf.empty() ? 0 : 1 + *std::max_element(bodyOf.begin(), bodyOf.end()), true);
  std::vector<std::tuple<Index, Point, Point>> forth, back;
  for (std::size_t facet = 0; facet < facets.size() && D == 3; ++facet) {
    for (std::size_t i = 0; i < D; ++i) {
      const Point from = toPoint(facets[facet][i]), to = toPoint(facets[facet][(i + 1) % D]);
      if (from != to) {
        (from < to ? forth : back).emplace_back(bodyOf[facet], std::min(from, to), std::max(from, to));
      }
    }
  }
  std::sort(forth.begin(), forth.end());
  std::sort(back.begin(), back.end());
  decltype(forth) unmatched;
  std::set_symmetric_difference(forth.begin(), forth.end(), back.begin(), back.end(),
                                std::back_inserter(unmatched));
  for (const auto& edge : unmatched) {
    oneWay[std::get<0>(edge)] = false;
  }
  return oneWay;
}

}  // namespace

template <std::size_t D>
std::vector<Index> connectedParts(const std::vector<std::array<Vector, D>>& facets, int dimension) {
  std::vector<Vector> corners;
  for (const auto& facet : facets) {
    corners.insert(corners.end(), facet.begin(), facet.end());
  }
  const std::vector<Index> order = spatialOrder(corners, dimension);
  boost::disjoint_sets_with_storage<> sets(facets.size());
  for (std::size_t at = 1; at < order.size(); ++at) {
    if (corners[order[at]] == corners[order[at - 1]]) {
      sets.union_set(order[at] / D, order[at - 1] / D);
    }
  }
  std::vector<Index> parts(facets.size());
  for (std::size_t facet = 0; facet < facets.size(); ++facet) {
    parts[facet] = static_cast<Index>(sets.find_set(facet));
  }
  return parts;
}

template <int D>
Enclosure<D>::Enclosure(std::vector<Facet> facets, const Periods& periods)
    : facets_(std::move(facets)), rule_(Rule::Odd), periods_(periods) {
  arrange(periods.any() ? connectedParts(facets_) : std::vector<Index>(facets_.size()));
}

template <int D>
Enclosure<D>::Enclosure(std::vector<Facet> facets, std::vector<Index> bodyOf, const Periods& periods)
    : facets_(std::move(facets)),
      facesOneWay_(faceOneWay(facets_, bodyOf)),
      rule_(Rule::Any),
      periods_(periods) {
  arrange(std::move(bodyOf));
}

template <int D>
void Enclosure<D>::arrange(std::vector<Index> bodyOf) {
  constexpr double kMostCopies = 1e4;  // each costs a search for every query
  std::vector<Vector> middles(facets_.size(), Vector::Zero());
  for (std::size_t facet = 0; facet < facets_.size(); ++facet) {
    for (const Vector& corner : facets_[facet]) {
      middles[facet] += corner;
      places_.extend(periods_.placeOf(corner));
    }
  }
  if (!facets_.empty() &&
      Periods::countOf(periods_.stepsBetween(places_, periods_.window(Vector::Zero()))) > kMostCopies) {
    throw Error(ErrorCode::InvalidArgument,
                "The boundary covers over 10,000 periods. Check Period, or clip the boundary.");
  }
  const std::vector<Facet> given = std::exchange(facets_, {});
  facets_.reserve(given.size());
  bodyOf_.reserve(given.size());
  for (const Index index : spatialOrder(middles, D)) {
    facets_.push_back(given[index]);
    bodyOf_.push_back(bodyOf[index]);
  }
  tree_ = BoxTree(static_cast<Index>(facets_.size()), [&](BoxTree::Box& box, Index at) {
    std::for_each(facets_[at].begin(), facets_[at].end(), [&](const Vector& corner) { box.extend(corner); });
  });
}

template <int D>
void Enclosure<D>::forEachCopy(const Vector& point, double reach,
                               const std::function<void(const Vector&)>& visit) const {
  if (!facets_.empty()) {
    constexpr double kSlack = 1e-9;  // of a period, for the rounding of places
    const Vector place = periods_.placeOf(point),
                 slack = reach * periods_.reach() + kSlack * periods_.lengths();
    Periods::forEachOf(periods_.stepsBetween({place - slack, place + slack}, places_),
                       [&](const Vector& steps) { visit(point + periods_.shiftOf(steps)); });
  }
}

template <int D>
bool Enclosure<D>::encloses(const Vector& point) const {
  constexpr int kAlong = D == 2 ? 0 : 2;
  std::set<Index> holders;
  forEachCopy(point, 0, [&](const Vector& copy) {
    BoxTree::Box way(copy, copy);
    way.max()[kAlong] = kInfinity;
    std::map<Index, int> windings;
    tree_.search(
        copy, [&](const BoxTree::Box& box, double) { return box.intersects(way); },
        [&](Index at) {
          if (const int crossing = crossingOf(copy, facets_[at]); crossing != 0) {
            windings[bodyOf_[at]] += crossing;
          }
        });
    for (const auto& [body, winding] : windings) {
      if (rule_ == Rule::Any && facesOneWay_[body] ? winding != 0 : winding % 2 != 0) {
        holders.insert(body);
      }
    }
  });
  return rule_ == Rule::Any ? !holders.empty() : holders.size() % 2 == 1;
}

template <int D>
bool Enclosure<D>::anyWithin(const Vector& point, double reach) const {
  bool found = false;
  forEachCopy(point, reach, [&](const Vector& copy) {
    found = found || tree_.anyWithin(copy, reach * reach,
                                     [&](Index at) { return comesWithin(facets_[at], copy, reach); });
  });
  return found;
}

template class Enclosure<2>;
template class Enclosure<3>;
template std::vector<Index> connectedParts(const std::vector<Segment>&, int);

}  // namespace natural_neighbor
