// SPDX-License-Identifier: GPL-3.0-or-later
#include "HardInputs.h"

#include <cmath>

namespace natural_neighbor::testing {
namespace {

Points circle(int count) {
  Points points;
  for (int i = 0; i < count; ++i) {
    points.push_back({std::cos(2 * M_PI * i / count), std::sin(2 * M_PI * i / count), 0});
  }
  return points;
}

/// Dense, nearly straight lines of samples, far apart.
Points tracks(int dimension, int lines, int count) {
  const Points starts = randomPoints(dimension, lines, 5),
               wobble = randomPoints(dimension, count, 6, 0, 1e-9);
  Points points;
  for (const Point& start : starts) {
    for (int i = 0; i < count; ++i) {
      const double along = i / (count - 1.0);
      points.push_back({along, start[1] + 0.01 * along * start[0] + wobble[i][1], start[2] + wobble[i][2]});
    }
  }
  return points;
}

void addPlanes(std::vector<HardInput>& inputs) {
  const Points grid = lattice(2, 8);
  // Quarter steps fall on edges and samples; (1.2, 0.6) and its like fall on circles.
  const Points steps =
      joined(moved(lattice(2, 27, 0.25), 1, {0.25, 0.25, 0}), moved(lattice(2, 12, 0.2), 1, {1, 1, 0}));
  const Points samples = randomPoints(2, 300, 1), queries = randomPoints(2, 200, 2, 0.2, 0.8);
  const Point far{5e6, 5e6, 0};
  inputs.push_back({"Lattice", 2, grid, steps});
  inputs.push_back({"TurnedLattice", 2, turned(2, grid, M_PI / 6), turned(2, steps, M_PI / 6)});
  inputs.push_back(
      {"FarLattice", 2, moved(grid, 0.1, far), moved(randomPoints(2, 200, 3, 0.1, 6.9), 0.1, far)});
  inputs.push_back({"FarSamples", 2, moved(samples, 2, far), moved(queries, 2, far)});
  inputs.push_back({"Tiny", 2, moved(samples, 1e-9), moved(queries, 1e-9)});
  inputs.push_back({"Huge", 2, moved(samples, 1e12), moved(queries, 1e12)});
  inputs.push_back({"BeyondSquaring", 2, moved(samples, 1e-200), moved(queries, 1e-200)});
  inputs.push_back({"Cocircular", 2, circle(3000), joined({{0, 0, 0}}, randomPoints(2, 3, 4, -0.7, 0.7))});
  inputs.push_back({"Tracks", 2, tracks(2, 12, 500), randomPoints(2, 40, 7, 0.3, 0.6)});
  // As near as samples may be without being merged.
  inputs.push_back({"NearDuplicates", 2, joined(samples, moved(samples, 1, {2e-9, -6e-10, 0})), queries});
  inputs.push_back(
      {"NearSamples", 2, joined(grid, queries), moved(joined(queries, steps), 1, {1e-11, 1e-12, 0})});
  inputs.push_back({"Cluster", 2, joined(samples, moved(samples, 1e-8, {0.5, 0.5, 0})),
                    joined(queries, moved(queries, 1e-8, {0.5, 0.5, 0}))});
  Points nearEdge{{0, 0, 0},       {1, 0, 0},       {1, 1, 0},    {0, 1, 0},
                  {0.3, 1e-10, 0}, {0.6, 3e-12, 0}, {0.5, 0.4, 0}},
      beside;
  for (const double x : randomValues(20, 8, 0.05, 0.95)) {
    for (const double y : {1e-12, 2e-11, 1.5e-10, 1e-6}) {
      beside.push_back({x, y, 0});
    }
  }
  inputs.push_back({"JustInsideAnEdge", 2, turned(2, nearEdge, 0.4), turned(2, beside, 0.4)});
}

void addVolumes(std::vector<HardInput>& inputs) {
  const Points grid = lattice(3, 5);
  // On faces, edges and centres of cubes, on a face's circle, on a cube's sphere, and anywhere.
  const Points steps =
      joined({{1.5, 1.5, 2}, {1.5, 2, 2}, {1.5, 1.5, 1.5}, {2.2, 1.6, 2}, {2.2, 2, 1.6}, {1.25, 1.25, 1.75}},
             randomPoints(3, 6, 9, 0.1, 3.9));
  const Points samples = randomPoints(3, 200, 10), queries = randomPoints(3, 10, 11, 0.3, 0.7);
  const Point far{5e6, 5e6, 5e6};
  inputs.push_back({"Lattice3", 3, grid, steps});
  inputs.push_back({"TurnedLattice3", 3, turned(3, grid, 0.5), turned(3, steps, 0.5)});
  inputs.push_back({"FarSamples3", 3, moved(samples, 0.5, far), moved(queries, 0.5, far)});
  inputs.push_back({"Tiny3", 3, moved(samples, 1e-9), moved(queries, 1e-9)});
  inputs.push_back({"Huge3", 3, moved(samples, 1e12), moved(queries, 1e12)});
  inputs.push_back({"Cospherical", 3, sphere(100, 12), {{0, 0, 0}, {0.3, 0.5, -0.2}}});
  inputs.push_back({"Boreholes", 3, tracks(3, 20, 40), randomPoints(3, 3, 13, 0.4, 0.6)});
  inputs.push_back({"NearDuplicates3", 3, joined(samples, moved(samples, 1, {2e-9, -6e-10, 1e-9})), queries});
  inputs.push_back({"NearSamples3", 3, joined(samples, queries), moved(queries, 1, {1e-11, 1e-12, -1e-8})});
}

}  // namespace

std::vector<HardInput> hardInputs() {
  std::vector<HardInput> inputs;
  addPlanes(inputs);
  addVolumes(inputs);
  return inputs;
}

}  // namespace natural_neighbor::testing
