// SPDX-License-Identifier: GPL-3.0-or-later
#include "surface/TangentCell.h"

#include <algorithm>
#include <cmath>

namespace natural_neighbor {
namespace {

/// Enough to certify most cells without a second search.
constexpr std::size_t kNearestCount = 20;
/// The samples span about 1. A cell that reaches farther than this counts as unbounded.
constexpr double kFarthestCorner = 1e8;

}  // namespace

TangentCell::TangentCell(const Surface& surface, const Vector& rounding)
    : surface_(surface),
      rounding_(rounding.norm()),
      farDistance_(surface.tree().bounds().diagonal().norm() *
                   std::max(1.0 / 3, 4 / std::sqrt(surface.sites().size()))),
      nearest_(surface) {}

const NearestSites& TangentCell::moveTo(const Vector& query, Excluded excluded) {
  query_ = query;
  excluded_ = excluded;
  nearest_.find(query, kNearestCount, excluded);
  return nearest_;
}

TangentCell::Projected TangentCell::project(Index site) const {
  const Vector offset = surface_.sites().positions[site] - query_;
  return {site, {first_.dot(offset), second_.dot(offset)}, offset.squaredNorm() / 2};
}

/// Beyond the border of a bowl, the bowl's far side closes a query's cell. Such a site is more than 45
/// degrees off the tangent plane and a third of the samples' extent away; more where they are few.
bool TangentCell::acrossTheBody(const Projected& site) const {
  return 2 * site.level > farDistance_ * farDistance_ && site.position.squaredNorm() < site.level;
}

void TangentCell::cutByNearest(ConvexPolygon& polygon, const Projected& owner) const {
  for (const Projected& other : projected_) {
    polygon.cut(other.position - owner.position, other.level - owner.level, other.site);
  }
}

/// A site cuts the polygon only if it is nearer than the owner to one of the corners: if it is in the
/// ball around that corner. Balls within the reach of the nearest sites need no search, and nor do
/// those of a piece's corners on the boundary of the cell, which is certified by then.
void TangentCell::cutByOthers(ConvexPolygon& polygon, const Projected& owner) {
  const auto findBalls = [&] {
    balls_.clear();
    for (const ConvexPolygon::Corner& corner : polygon.corners()) {
      const double toQuery = corner.position.squaredNorm();
      const double surplus = 2 * (owner.level - owner.position.dot(corner.position));
      if ((owner.site == kNone || surplus > 1e-12 * owner.level) &&
          std::sqrt(toQuery) + std::sqrt(std::abs(toQuery + surplus)) >= nearest_.reach()) {
        balls_.push_back({inSpace(corner.position), (toQuery + surplus) * (1 + 8 * kEpsilon)});
      }
    }
  };
  findBalls();
  const double known = nearest_.reach() * nearest_.reach() * (1 - 8 * kEpsilon) / 2;
  surface_.tree().search(
      owner.site == kNone ? query_ : surface_.sites().positions[owner.site],
      [&](const BoxTree::Box& box, double) {
        return std::any_of(balls_.begin(), balls_.end(), [&](const Ball& ball) {
          return BoxTree::squaredDistance(box, ball.centre) <= ball.squaredRadius;
        });
      },
      [&](Index site) {
        const Projected other = project(site);
        if (other.level >= known && !excluded_.has(site) &&
            polygon.cut(other.position - owner.position, other.level - owner.level, site)) {
          findBalls();
        }
      });
}

void TangentCell::findGaps() {
  gaps_.clear();
  const std::vector<ConvexPolygon::Corner>& corners = cell_.corners();
  for (std::size_t i = 0; i < corners.size(); ++i) {
    if (corners[i].label != kNone && cell_.after(i).label == kNone) {
      std::size_t next = i;
      while (cell_.after(next).label == kNone) {
        next = (next + 1) % corners.size();
      }
      gaps_.push_back({project(corners[i].label), project(cell_.after(next).label)});
    }
  }
}

/// Whether the cell runs on through the middle of a gap for ever, or until it is across the body.
/// One ray tells this quickly, where building such a cell would take all samples along the border.
bool TangentCell::leadsAway(const Gap& gap) const {
  const Vector2 from = gap.from.position.normalized(), chord = gap.to.position.normalized() - from;
  const Vector2 direction =
      gap.from.site == gap.to.site ? Vector2(-from) : Vector2(chord[1], -chord[0]).normalized();
  const double baseline = std::max(gap.from.position.norm(), gap.to.position.norm());
  const Vector forward = direction[0] * first_ + direction[1] * second_;
  double length = kFarthestCorner;
  Projected stop;
  surface_.tree().search(
      query_,
      [&](const BoxTree::Box& box, double) {
        const Vector corner = (forward.array() > 0).select(box.max(), box.min());
        return forward.dot(corner - query_) > 0 && BoxTree::squaredDistance(box, query_ + length * forward) <=
                                                       length * length * (1 + 8 * kEpsilon);
      },
      [&](Index site) {
        // Samples along a straight border, ahead only by their rounding, do not count.
        const Projected other = project(site);
        const double ahead = direction.dot(other.position);
        if (ahead * length > other.level && !excluded_.has(site) &&
            ahead > rounding_ * (1 + other.position.norm() / baseline)) {
          length = other.level / ahead;
          stop = other;
        }
      });
  return stop.site == kNone || acrossTheBody(stop);
}

/// Builds the cell within a square that grows until it holds it. False if the cell is unbounded,
/// and then `gaps_` has where.
bool TangentCell::close() {
  const Projected query;
  const auto isOpen = [&] {
    return std::any_of(cell_.corners().begin(), cell_.corners().end(),
                       [](const ConvexPolygon::Corner& corner) { return corner.label == kNone; });
  };
  double half = firstHalfWidth();
  for (bool first = true; first || half < 32 * kFarthestCorner; first = false, half *= 32) {
    cell_.reset(Vector2::Constant(-half), Vector2::Constant(half));
    cutByNearest(cell_, query);
    findGaps();
    if (first && std::any_of(gaps_.begin(), gaps_.end(), [&](const Gap& gap) { return leadsAway(gap); })) {
      return false;
    }
    cutByOthers(cell_, query);
    if (!isOpen()) {
      return true;
    }
    findGaps();
  }
  return false;
}

/// The border runs straight between two samples. A query may be beyond that chord by rounding, or, next
/// to one of them, by as much as the surface bends away from the plane there.
void TangentCell::solveOnBorder(Coordinates& result) const {
  for (const Gap& gap : gaps_) {
    const Vector2 chord = gap.to.position - gap.from.position;
    const double along = -gap.from.position.dot(chord) / chord.squaredNorm();
    const auto height = [](const Projected& site) {
      return std::sqrt(std::abs(2 * site.level - site.position.squaredNorm()));
    };
    const double length = chord.norm();
    const bool beside = gap.from.site == projected_[0].site || gap.to.site == projected_[0].site;
    const double slack =
        rounding_ + (beside ? std::min(std::sqrt(height(gap.from) * height(gap.to)), 0.05 * length) : 0);
    if (along >= 0 && along <= 1 && std::abs(cross(gap.from.position, gap.to.position)) <= slack * length &&
        !acrossTheBody(gap.from) && !acrossTheBody(gap.to)) {
      result.terms = {{gap.from.site, 1 - along}, {gap.to.site, along}};
      result.normalize();
      return;
    }
  }
}

/// Divides the cell among the sites whose cells were there before. `result` comes with the cell's
/// neighbors. A site that the query covers wholly is none of them, but borders on another's piece.
void TangentCell::divide(Coordinates& result) {
  for (std::size_t i = 0; i < result.terms.size(); ++i) {
    const Projected owner = project(result.terms[i].site);
    piece_.assign(cell_);
    cutByNearest(piece_, owner);
    cutByOthers(piece_, owner);
    result.terms[i].weight = piece_.area();
    for (const ConvexPolygon::Corner& corner : piece_.corners()) {
      if (owners_.insert(corner.label)) {
        result.terms.emplace_back(corner.label, 0);
      }
    }
  }
}

void TangentCell::setPlane(const Vector& normal) {
  first_ = normal.unitOrthogonal();
  second_ = normal.cross(first_);
  projected_.clear();
  for (const NearestSites::Entry& entry : nearest_.entries()) {
    projected_.push_back(project(entry.site));
  }
}

void TangentCell::listNeighbors(const Vector& normal, std::vector<Index>& list) {
  setPlane(normal);
  if (!close()) {
    cell_.reset(Vector2::Constant(-firstHalfWidth()), Vector2::Constant(firstHalfWidth()));
    cutByNearest(cell_, {});
    cutByOthers(cell_, {});
  }
  for (std::size_t i = 0; i < cell_.corners().size(); ++i) {
    const ConvexPolygon::Corner& corner = cell_.corners()[i];
    if (corner.label == kNone) {
      continue;
    }
    const Projected other = project(corner.label);
    const double distance = std::sqrt(2 * other.level),
                 noise = std::clamp(8 * rounding_, 1e-7 * distance, 1e-3 * distance);
    if ((cell_.after(i).position - corner.position).norm() > noise && !acrossTheBody(other)) {
      list.push_back(corner.label);
    }
  }
}

void TangentCell::solve(const Vector& normal, CoordinateKind kind, Coordinates& result) {
  result.clear();
  setPlane(normal);
  if (!close()) {
    solveOnBorder(result);
    return;
  }
  owners_.clear();
  for (std::size_t i = 0; i < cell_.corners().size(); ++i) {
    const ConvexPolygon::Corner& corner = cell_.corners()[i];
    Index& slot = owners_[corner.label];
    if (slot == kNone) {
      slot = static_cast<Index>(result.terms.size());
      result.terms.emplace_back(corner.label, 0);
    }
    result.terms[slot].weight +=
        (cell_.after(i).position - corner.position).norm() / project(corner.label).position.norm();
  }
  result.normalize();
  const auto closesFromAfar = [&](const Term& term) {
    return term.weight > 1e-6 && acrossTheBody(project(term.site));
  };
  if (std::any_of(result.terms.begin(), result.terms.end(), closesFromAfar)) {
    result.clear();
    solveOnBorder(result);
  } else if (kind == CoordinateKind::Sibson) {
    owners_.clear();
    for (const Term& term : result.terms) {
      owners_.insert(term.site);
    }
    divide(result);
    result.measure = result.normalize();
  }
}

}  // namespace natural_neighbor
