// SPDX-License-Identifier: GPL-3.0-or-later
// CGAL's own functions, used well: bulk insertion, a hint for each query, and values by index.
#pragma once

#include <chrono>
#include <vector>

#include "NaturalNeighbor/Arrays.h"

namespace natural_neighbor::bench {

struct Problem {
  std::vector<Point> samples;
  std::vector<double> values;
  std::vector<Point> queries;  ///< a part of the real ones, if those would take minutes
  std::vector<Point> normals;
  bool unordered = false;  ///< the queries are sorted in space first, which is timed
};

struct PeerResult {
  double buildSeconds = 0;
  double evaluateSeconds = 0;
  std::vector<double> values;
};

PeerResult cgalPlane(const Problem& problem);
/// In a volume, or on a surface if there are normals.
PeerResult cgalSpace(const Problem& problem);

template <class Action>
double seconds(const Action& action) {
  const auto start = std::chrono::steady_clock::now();
  action();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Times a peer. `indexed(points)` gives pairs of its points and their rows. `sort(queries)` and
/// `valueAt(triangulation, query)` make up the evaluation.
template <class Triangulation, class Indexed, class Sort, class ValueAt>
PeerResult timePeer(const Problem& problem, const Indexed& indexed, const Sort& sort, ValueAt valueAt) {
  const auto samples = indexed(problem.samples);
  auto queries = indexed(problem.queries);
  PeerResult result;
  result.values.resize(queries.size());
  Triangulation triangulation;
  result.buildSeconds = seconds([&] { triangulation.insert(samples.begin(), samples.end()); });
  result.evaluateSeconds = seconds([&] {
    if (problem.unordered) {
      sort(queries);
    }
    for (const auto& query : queries) {
      result.values[query.second] = valueAt(triangulation, query);
    }
  });
  return result;
}

}  // namespace natural_neighbor::bench
