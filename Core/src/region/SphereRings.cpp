// SPDX-License-Identifier: GPL-3.0-or-later
#include "region/SphereRings.h"

#include <algorithm>
#include <cmath>

#include "NaturalNeighbor/Error.h"
#include "region/Concave.h"
#include "region/GivenRings.h"
#include "support/Buckets.h"

namespace natural_neighbor {
namespace {

constexpr Ground kSphere{true};
constexpr double kAreaOfSphere = 12.566370614359172954;

/// The signed area of the triangle between a segment and the point opposite a reference (Van Oosterom and
/// Strackee, 1983). Around a ring these add up to the area on its left, less the whole if that has the
/// reference.
double areaAwayFrom(const Vector& reference, const Vector& from, const Vector& to) {
  return 2 * std::atan2(-reference.dot(from.cross(to)), 1 - reference.dot(from + to) + from.dot(to));
}

/// From such a sum.
bool smallerSideHasReference(double area) {
  constexpr double kHalves = 1e-9;  // of the sphere: the rounding of a million pieces
  const double spheres = std::round(area / kAreaOfSphere);
  if (std::abs(area / kAreaOfSphere - spheres) > 0.5 - kHalves) {
    throw Error(ErrorCode::InvalidArgument,
                "A ring of the Boundary halves the sphere, so it has no smaller side. Move it a little "
                "towards the side that you mean, or give it as Faults.");
  }
  return std::fmod(spheres, 2) != 0;
}

int polygonsAround(const Vector& reference, const Chains& polygons, const Frame& frame) {
  int count = 0;
  polygons.forEach([&](std::size_t begin, std::size_t end) {
    double area = 0;
    Vector from = begin < end ? frame.toDomain(toVector(polygons.points[end - 1])) : reference;
    for (std::size_t at = begin; at < end; ++at) {
      const Vector to = frame.toDomain(toVector(polygons.points[at]));
      area += areaAwayFrom(reference, from, to);
      from = to;
    }
    count += smallerSideHasReference(area) ? 1 : 0;
  });
  return count;
}

/// Follows edges, in their given order where it can. A ring closes whenever the way comes back to a point of
/// its own.
int ringsAround(const Vector& reference, const std::vector<Segment>& edges) {
  std::vector<Vector> ends;
  for (const Segment& edge : edges) {
    ends.insert(ends.end(), edge.begin(), edge.end());
  }
  std::vector<Index> pointOf(ends.size());
  std::vector<std::array<Index, 2>> pairs;
  for (const Index end : spatialOrder(ends, 3)) {
    pointOf[end] = pairs.empty() ? 0 : pairs.back()[0] + (ends[end] == ends[pairs.back()[1]] ? 0 : 1);
    pairs.push_back({pointOf[end], end});
  }
  const Buckets endsAt(pairs, ends.size());
  std::vector<bool> used(edges.size()), passed(ends.size());
  std::vector<std::pair<Index, double>> way;  // its points, and the area up to each
  const auto nextFrom = [&](Index end) {
    if (end + 1 < ends.size() && pointOf[end + 1] == pointOf[end] && !used[(end + 1) / 2]) {
      return end + 1;
    }
    const Span<Index> all = endsAt[pointOf[end]];
    const Index* found = std::find_if(all.begin(), all.end(), [&](Index other) { return !used[other / 2]; });
    return found == all.end() ? kNone : *found;
  };
  int count = 0;
  for (Index first = 0; first < ends.size(); first += 2) {
    way.assign(1, {pointOf[first], 0});
    passed[pointOf[first]] = true;
    for (Index end = used[first / 2] ? kNone : first; end != kNone; end = nextFrom(end ^ 1U)) {
      used[end / 2] = true;
      const Index point = pointOf[end ^ 1U];
      const double area = way.back().second + areaAwayFrom(reference, ends[end], ends[end ^ 1U]);
      if (!passed[point]) {
        passed[point] = true;
        way.emplace_back(point, area);
        continue;
      }
      for (; way.back().first != point; way.pop_back()) {
        passed[way.back().first] = false;
      }
      count += smallerSideHasReference(area - way.back().second) ? 1 : 0;
    }
    std::for_each(way.begin(), way.end(), [&](const auto& stop) { passed[stop.first] = false; });
  }
  return count;
}

}  // namespace

const std::vector<Vector>& spreadDirections() {
  static const std::vector<Vector> directions = [] {
    constexpr int kCount = 40;
    constexpr double kGoldenAngle = 2.399963229728653;
    std::vector<Vector> spiral;
    for (int i = 0; i < kCount; ++i) {
      const double z = 1 - (2 * i + 1.03) / kCount, ring = std::sqrt(1 - z * z),
                   turn = (i + 1) * kGoldenAngle;
      spiral.emplace_back(ring * std::cos(turn), ring * std::sin(turn), z);
    }
    return spiral;
  }();
  return directions;
}

SphereRings::SphereRings(const Boundaries& given, bool ofCells, const Frame& frame)
    : united_(ofCells && given.boundary.empty()) {
  edges_ = Segments(united_ ? edgesOfCells(given.polygons, frame) : edgesOfBoundary(given, frame), kSphere);
  double farthest = 0;
  for (const Vector& direction : spreadDirections()) {
    if (const Index closest = edges_.closest(direction, 3); closest != kNone || farthest == 0) {
      const double distance = closest == kNone ? 2 : edges_.footOn(closest, direction).offset.norm();
      reference_ = distance > farthest ? direction : reference_;
      farthest = std::max(farthest, distance);
    }
  }
  // Polygons that fit together may cover most of the sphere, as an ocean's mesh does.
  holders_ =
      !given.boundary.empty()
          ? ringsAround(reference_, facets())
          : polygonsAround(reference_, united_ ? given.polygons : withoutRepeats(given.polygons), frame);
  if (facets().size() < 3 && !(united_ && holders_ > 0)) {
    throw Error(ErrorCode::InvalidArgument,
                "The Boundary has no outline on the sphere. Each piece takes the shorter way round, so add "
                "points to long ones. For a closed surface, set Domain to Volume.");
  }
}

SphereRings::SphereRings(const Mesh<2>& mesh, const std::vector<bool>& cells)
    : edges_(outlineOfCells(mesh, cells), kSphere), holders_(1) {
  double greatest = 0;
  for (Index cell = 0; cell < cells.size(); ++cell) {
    const auto [a, b, c] = mesh.cells[cell].vertex;
    const Vector& corner = mesh.position(a);
    if (const double size = (mesh.position(b) - corner).cross(mesh.position(c) - corner).dot(corner);
        cells[cell] && size > greatest) {
      greatest = size;
      reference_ = (corner + mesh.position(b) + mesh.position(c)).normalized();
    }
  }
}

bool SphereRings::encloses(const Vector& point) const {
  // No arc leads to the opposite point, so the way to the far side has two.
  const Vector halfway = point.dot(reference_) > 0 ? reference_ : reference_.unitOrthogonal();
  const auto windings = [&](const Vector& from, const Vector& to) {
    return from == to ? 0 : edges_.windings(from, to);
  };
  const int holders = holders_ + windings(reference_, halfway) + windings(halfway, point);
  return united_ ? holders != 0 : holders % 2 != 0;
}

void checkLinesOnSphere(const Boundaries& given, const Frame& frame) {
  // Nearer than this to half a turn, a float's rounding would choose the way.
  constexpr double kOpposite = 1e-6;
  for (const auto& input : {std::pair("Boundary", &given.boundary),
                            {"Boundary", &given.polygons},
                            {"Faults", &given.faults},
                            {"Breaklines", &given.breaklines}}) {
    const std::vector<Point>& points = input.second->points;
    const auto refuse = [&](std::size_t at, const std::string& why) {
      throw Error(ErrorCode::InvalidArgument, input.first + (": the point " + placeOf(points[at])) + why);
    };
    input.second->forEach([&](std::size_t begin, std::size_t end) {
      const bool closes = input.second == &given.polygons && begin < end;
      Vector before = closes ? frame.toDomain(toVector(points[end - 1])) : Vector::Zero();
      for (std::size_t at = begin; at < end; ++at) {
        const Vector direction = frame.toDomain(toVector(points[at]));
        if (!direction.allFinite()) {
          refuse(at, frame.degrees()
                         ? " lies past a pole. Give longitude and latitude, in that order and in degrees."
                         : " is the centre of the sphere, which has no direction. Take it out.");
        }
        if ((direction + before).norm() < kOpposite) {
          refuse(at,
                 " is opposite the one before it, so no way between them is the shorter. Add a point on the "
                 "way.");
        }
        before = direction;
      }
    });
  }
}

}  // namespace natural_neighbor
