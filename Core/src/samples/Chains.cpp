// SPDX-License-Identifier: GPL-3.0-or-later
#include "samples/Chains.h"

#include <algorithm>
#include <locale>
#include <sstream>

#include "NaturalNeighbor/Error.h"

namespace natural_neighbor {

std::string placeOf(const Point& point) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(9);
  text << "(" << point[0] + 0.0 << ", " << point[1] + 0.0 << ", " << point[2] + 0.0 << ")";
  return text.str();
}

void checkBoundaries(const Boundaries& boundaries) {
  for (const auto& [name, chains] : {std::pair("Boundary", &boundaries.boundary),
                                     {"Boundary", &boundaries.polygons},
                                     {"Faults", &boundaries.faults},
                                     {"Breaklines", &boundaries.breaklines}}) {
    if (!std::is_sorted(chains->ends.begin(), chains->ends.end()) ||
        (chains->ends.empty() ? 0 : chains->ends.back()) != chains->points.size()) {
      throw Error(ErrorCode::InvalidArgument,
                  std::string(name) + ": the ends of the lines must ascend to the number of points.");
    }
    for (std::size_t i = 0; i < chains->points.size(); ++i) {
      if (!(toVector(chains->points[i]).cwiseAbs().sum() < 1e30)) {
        throw Error(ErrorCode::InvalidArgument, std::string(name) + ": point " + std::to_string(i) + " is " +
                                                    placeOf(chains->points[i]) +
                                                    ", which is no place. Take it out.");
      }
    }
  }
}

std::vector<Segment> outerEdges(const Chains& polygons) {
  std::vector<std::pair<Point, Point>> edges;
  polygons.forEach([&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      edges.emplace_back(std::minmax(polygons.points[i], polygons.points[i + 1 == end ? begin : i + 1]));
    }
  });
  std::sort(edges.begin(), edges.end());
  std::vector<Segment> outer;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (i + 1 < edges.size() && edges[i] == edges[i + 1]) {
      ++i;
    } else if (edges[i].first != edges[i].second) {
      outer.push_back({toVector(edges[i].first), toVector(edges[i].second)});
    }
  }
  return outer;
}

}  // namespace natural_neighbor
