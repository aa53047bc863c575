// SPDX-License-Identifier: GPL-3.0-or-later
// The geometry behind the values, in any domain but a surface.
#pragma once

#include <cstddef>
#include <vector>

#include "NaturalNeighbor/Interpolator.h"

namespace natural_neighbor {

/// A sample's Voronoi or power cell, clipped to the samples' bounds; on a sphere, to their hull. A period
/// clips none, so the cells add up to one period.
struct VoronoiCell {
  std::size_t sample = 0;
  std::vector<Point> corners;  ///< the polygon; on a line, the two ends
  /// In a volume: for each face, its number of corners and then their indices, facing outwards.
  std::vector<std::size_t> faces;
};

/// A corner that is no sample where that was given: a sample's copy in another period, or a point of a line.
/// A point of a wall comes once for each side.
struct AddedCorner {
  Point point;         ///< in a plane, in the plane
  std::size_t sample;  ///< of which it is a copy, or which is nearest
  bool onLine;
};

/// Samples are named by their row; of those that coincide, the first stands for all.
struct Tessellation {
  int dimension = 2;
  std::vector<std::size_t> simplices;  ///< `dimension + 1` samples each, positively oriented
  std::vector<VoronoiCell> cells;      ///< by sample; hidden samples have none
  /// The samples that coincide with others, and for each field their merged values, a tuple each.
  std::vector<std::size_t> merged;
  std::vector<std::vector<double>> mergedValues;
  Report report;
  std::vector<Point> mergedPoints{};  ///< where each of `merged` was moved to, within the domain
  /// The further simplices, across a period's faces and beside lines. Their corners number the added ones on
  /// after the samples.
  std::vector<std::size_t> addedSimplices{};
  std::vector<AddedCorner> addedCorners{};
  std::vector<std::vector<double>> lineValues{};  ///< for each field, a tuple for each of those on lines
};

/// What `tessellate` asks of Domain::Automatic.
inline Purpose tessellating(bool hasFields, bool weighted) {
  Purpose purpose{hasFields};
  purpose.atSamples = true;
  purpose.takesSphere = !weighted;
  purpose.takesSurface = false;
  return purpose;
}

/// The Delaunay or regular triangulation and its dual. A missing value leaves no sample out here.
Tessellation tessellate(const Samples& samples, const SampleOptions& options = {},
                        const Control& control = {});

/// The triangulation as it is drawn. All usable samples are points, used or not, so that clean input keeps
/// its rows; merged ones are at their merged place and height. On a map of the sphere, a triangle across the
/// date line gets copies of its corners on one side.
struct TessellationMesh {
  Tessellation tessellation;
  std::vector<Point> points;
  std::vector<std::size_t> rows;     ///< the sample of each point
  std::vector<std::size_t> corners;  ///< the simplices, by their points
  /// The points on lines, whose values are `Tessellation::lineValues`. Their rows are the nearest samples.
  std::vector<std::size_t> linePoints{};
};

TessellationMesh tessellateAsMesh(Samples samples, const SampleOptions& options = {},
                                  const Control& control = {});

}  // namespace natural_neighbor
