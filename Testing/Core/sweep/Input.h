// SPDX-License-Identifier: GPL-3.0-or-later
// A case's settings, samples, lines and queries. All is made in a unit square or cube, and then placed.
#pragma once

#include "Cases.h"
#include "NaturalNeighbor/Boundaries.h"
#include "NaturalNeighbor/Settings.h"

namespace natural_neighbor::sweep {

struct Sample {
  Point point;
  double weight;
  /// A field that is linear in the domain and does not change along a period, one that follows one direction,
  /// an angle and a class.
  std::array<double, 4> values;
  std::size_t id;
};

struct Input {
  explicit Input(const Case& given);

  /// From the unit square or cube into the world.
  Point placed(const Point& unit) const;
  double linearAt(const Point& point) const;

  Case of;
  int dimension;
  bool curved;
  Point origin{0, 0, 0}, slope{0, 0, 0};  ///< of the linear field
  Settings settings;
  std::vector<Sample> samples;
  std::vector<Point> queries, normals;  ///< the samples come first
  std::shared_ptr<Boundaries> lines;

private:
  void makeSettings();
  void makeLines();
};

}  // namespace natural_neighbor::sweep
