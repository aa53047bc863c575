// SPDX-License-Identifier: GPL-3.0-or-later
// The cell is {x : x . p <= level} for all projected sites p, so its edges are the corners of the convex hull
// of all p / level. The neighbors' old cells meet in it at the centres of the triangles that fill their ring.
#include "surface/QuickCell.h"

#include <algorithm>
#include <cmath>

namespace natural_neighbor {
namespace {

constexpr double kWanted = 90;  // sites in the list

/// The x with x . a = ofA and x . b = ofB.
Vector2 crossing(const Vector2& a, double ofA, const Vector2& b, double ofB) {
  return Vector2(ofA * b[1] - ofB * a[1], ofB * a[0] - ofA * b[0]) / cross(a, b);
}

bool turnsClearlyLeft(const Vector2& a, const Vector2& b) {
  const double turn = cross(a, b);
  return turn > 0 && turn * turn > 1e-6 * a.squaredNorm() * b.squaredNorm();
}

}  // namespace

bool QuickCell::gather(const Vector& query) {
  for (int attempt = 0; attempt < 2; ++attempt) {
    if (nextRadius_ == 0) {
      nearest_.find(query, 32, {});
      nextRadius_ = std::min(farDistance_, nearest_.reach() * std::sqrt(kWanted / 32));
    }
    centre_ = query;
    radius_ = nextRadius_;
    listed_ = 0;
    surface_.tree().search(
        query,
        [&](const BoxTree::Box&, double distance) {
          return distance <= radius_ * radius_ && listed_ < kCapacity - 8;
        },
        [&](Index site) {
          const Vector offset = surface_.sites().positions[site] - query;
          listedSite_[listed_] = site;
          listedOffset_[0][listed_] = offset[0];
          listedOffset_[1][listed_] = offset[1];
          listedOffset_[2][listed_] = offset[2];
          listed_ += offset.squaredNorm() <= radius_ * radius_ ? 1 : 0;
        });
    if (listed_ > kWanted / 3 && listed_ < kCapacity - 8) {
      nextRadius_ = std::min(farDistance_, radius_ * std::sqrt(std::sqrt(kWanted / listed_)));
      return true;
    }
    restart();
  }
  return false;
}

bool QuickCell::project(const Vector& query, const Vector& normal) {
  const Vector first = normal.unitOrthogonal(), second = normal.cross(first), shift = query - centre_;
  reach_ = (radius_ - shift.norm()) * (1 - 1e-9);
  for (int i = 0; i < listed_; ++i) {
    const double x = listedOffset_[0][i] - shift[0], y = listedOffset_[1][i] - shift[1],
                 z = listedOffset_[2][i] - shift[2];
    x_[i] = first[0] * x + first[1] * y + first[2] * z;
    y_[i] = second[0] * x + second[1] * y + second[2] * z;
    level_[i] = (x * x + y * y + z * z) / 2;
  }
  const double most = reach_ * reach_ / 2;
  double least = kInfinity;
  int count = 0;
  for (int i = 0; i < listed_; ++i) {
    const double level = level_[i];
    x_[count] = x_[i];
    y_[count] = y_[i];
    level_[count] = level;
    site_[count] = listedSite_[i];
    count += level <= most ? 1 : 0;
    least = std::min(least, level);
  }
  count_ = count;
  return count >= 3 && least > 1e-6 * most;
}

bool QuickCell::wrap() {
  Numbers u, v;
  for (int i = 0; i < count_; ++i) {
    const double scale = 1 / level_[i];
    u[i] = x_[i] * scale;
    v[i] = y_[i] * scale;
  }
  int current = 0;
  for (int i = 1; i < count_; ++i) {
    current = u[i] * u[i] + v[i] * v[i] > u[current] * u[current] + v[current] * v[current] ? i : current;
  }
  for (neighbors_ = 0; neighbors_ == 0 || current != ring_[0];) {
    if (neighbors_ == kMostNeighbors) {
      return false;
    }
    ring_[neighbors_++] = current;
    // The search starts out towards the origin, which a closed cell has on its left.
    const double fromU = u[current], fromV = v[current];
    double towardsU = -fromU, towardsV = -fromV;
    int next = -1;
    for (int i = 0; i < count_; ++i) {
      if (const double du = u[i] - fromU, dv = v[i] - fromV; towardsU * dv < towardsV * du) {
        towardsU = du;
        towardsV = dv;
        next = i;
      }
    }
    if (next < 0 || !turnsClearlyLeft({x_[current], y_[current]}, {x_[next], y_[next]})) {
      return false;
    }
    corner_[neighbors_ - 1] =
        crossing({x_[current], y_[current]}, level_[current], {x_[next], y_[next]}, level_[next]);
    current = next;
  }
  return std::all_of(corner_.begin(), corner_.begin() + neighbors_,
                     [&](const Vector2& corner) { return 4 * corner.squaredNorm() < reach_ * reach_; });
}

/// Whether no site is nearer to an old corner than `owner` is, of the list or beyond it.
bool QuickCell::certain(const Vector2& corner, int owner) const {
  const double own = corner.dot(at(owner)) - levelOf(owner), limit = own + 1e-13 * reach_ * reach_;
  double nearer = 0;
  for (int i = 0; i < count_; ++i) {
    nearer += corner[0] * x_[i] + corner[1] * y_[i] - level_[i] > limit ? 1 : 0;
  }
  return nearer == 0 && corner.norm() + std::sqrt(corner.squaredNorm() - 2 * own) < reach_;
}

/// Follows the old edge between two neighbors from `start`, and then those of the neighbors between them.
bool QuickCell::divide(int from, int to, const Vector2& start) {
  Vector2 end = corner_[from];
  int apex = -1;
  if (to > from + 1) {
    const Vector2 chord = at(to) - at(from);
    double least = kInfinity;
    for (int other = from + 1; other < to; ++other) {
      if (const Vector2 side = at(other) - at(from); cross(side, chord) > 0) {
        const Vector2 centre =
            crossing(side, levelOf(other) - levelOf(from), chord, levelOf(to) - levelOf(from));
        if (cross(centre, chord) < least) {
          least = cross(centre, chord);
          end = centre;
          apex = other;
        }
      }
    }
    if (apex < 0 || !turnsClearlyLeft(at(apex) - at(from), chord) || !certain(end, from)) {
      return false;
    }
  }
  weight_[from] -= cross(start, end);
  weight_[to] += cross(start, end);
  return apex < 0 || (divide(from, apex, end) && divide(apex, to, end));
}

bool QuickCell::attempt(const Vector& query, const Vector& normal, bool sibson, Coordinates& result) {
  if (!project(query, normal) || !wrap()) {
    return false;
  }
  for (int i = 0; i < neighbors_; ++i) {
    weight_[i] = cross(corner_[i == 0 ? neighbors_ - 1 : i - 1], corner_[i]) / (sibson ? 1 : levelOf(i));
  }
  if (sibson && !divide(0, neighbors_ - 1, corner_[neighbors_ - 1])) {
    return false;
  }
  result.clear();
  for (int i = 0; i < neighbors_; ++i) {
    result.terms.emplace_back(site_[ring_[i]], weight_[i]);
  }
  const double total = result.normalize();
  result.measure = sibson ? total / 2 : kNaN;
  return true;
}

bool QuickCell::solve(const Vector& query, const Vector& normal, bool sibson, Coordinates& result) {
  if ((query - centre_).norm() < 0.38 * radius_ && attempt(query, normal, sibson, result)) {
    return true;
  }
  return gather(query) && attempt(query, normal, sibson, result);
}

}  // namespace natural_neighbor
