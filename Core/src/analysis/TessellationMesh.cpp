// SPDX-License-Identifier: GPL-3.0-or-later
#include <cmath>

#include "NaturalNeighbor/Tessellation.h"
#include "support/Types.h"

namespace natural_neighbor {
namespace {

/// Adds a point that has all that another has, but lies farther east.
std::size_t repeatPoint(std::size_t point, double shift, const Samples& samples, TessellationMesh& mesh) {
  if (const auto line = std::lower_bound(mesh.linePoints.begin(), mesh.linePoints.end(), point);
      line != mesh.linePoints.end() && *line == point) {
    for (std::size_t field = 0; field < mesh.tessellation.lineValues.size(); ++field) {
      std::vector<double>& values = mesh.tessellation.lineValues[field];
      const std::size_t width = samples.fields[field].values.components();
      values.resize(values.size() + width);
      std::copy_n(&values[(line - mesh.linePoints.begin()) * width], width, &values[values.size() - width]);
    }
    mesh.linePoints.push_back(mesh.points.size());
  }
  mesh.rows.push_back(mesh.rows[point]);
  mesh.points.push_back(toPoint(toVector(mesh.points[point]) + shift * Vector::UnitX()));
  return mesh.points.size() - 1;
}

}  // namespace

TessellationMesh tessellateAsMesh(Samples samples, const SampleOptions& options, const Control& control) {
  SampleOptions placed = options;
  placed.placement = std::make_shared<Placement>(
      placeSamples(tessellating(!samples.fields.empty(), !samples.weights.empty()), samples, options));
  const Placement& placement = *placed.placement;
  // Above a sphere, the height counts from its centre.
  const bool raised = placement.planar() && !placement.flat, round = placement.domain == Domain::Sphere;
  const auto radiusTo = [&](const Point& point) {
    return Vector(toVector(point) - toVector(placement.origin));
  };
  const auto heightOf = [&](const Point& point) {
    return round ? radiusTo(point).norm() : raised ? placement.height(point) : 0;
  };
  std::vector<Point> points(samples.points.size());
  std::vector<double> heights(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    points[i] = toPoint(row(samples.points, i));
    heights[i] = heightOf(points[i]);
  }
  samples.fields.push_back(
      {"Elevation", ArrayView(heights).withSinglePrecision(samples.points.singlePrecision())});
  TessellationMesh mesh{tessellate(samples, placed, control), {}, {}, {}};
  Tessellation& parts = mesh.tessellation;
  for (std::size_t i = 0; i < parts.merged.size(); ++i) {
    const Point& point = parts.mergedPoints[i];
    const Vector up = round ? radiusTo(point).normalized() : toVector(placement.axes[2]);
    points[parts.merged[i]] =
        toPoint(toVector(point) + (parts.mergedValues.back()[i] - heightOf(point)) * up);
  }
  parts.mergedValues.pop_back();

  const auto addPoint = [&](std::size_t sample, double shift) {
    mesh.rows.push_back(sample);
    mesh.points.push_back({points[sample][0] + shift, points[sample][1], points[sample][2]});
    return mesh.points.size() - 1;
  };
  std::vector<std::size_t> pointOf(points.size());
  for (std::size_t sample = 0; sample < points.size(); ++sample) {
    pointOf[sample] = placement.holds(points[sample]) ? addPoint(sample, 0) : 0;
  }
  const double turn = 360 / placement.axisScale[0];
  for (std::size_t i = 0; i < parts.simplices.size(); ++i) {
    const std::size_t sample = parts.simplices[i], first = parts.simplices[i - i % (parts.dimension + 1)];
    const double turns = placement.domain == Domain::LongitudeLatitude
                             ? std::round((points[first][0] - points[sample][0]) / turn)
                             : 0;
    mesh.corners.push_back(turns == 0 ? pointOf[sample] : addPoint(sample, turns * turn));
  }
  const std::size_t firstAdded = mesh.points.size();
  for (const AddedCorner& corner : parts.addedCorners) {
    const double height = corner.onLine ? parts.lineValues.back()[mesh.linePoints.size()]
                                        : placement.height(points[corner.sample]);
    mesh.linePoints.insert(mesh.linePoints.end(), corner.onLine ? 1 : 0, mesh.points.size());
    mesh.rows.push_back(corner.sample);
    mesh.points.push_back(
        toPoint(toVector(corner.point) + (raised ? height : 0) * toVector(placement.axes[2])));
  }
  parts.lineValues.pop_back();
  // The corners on a map's lines are not in their samples' range of longitude, so each goes near its own
  // sample.
  const auto turnsBetween = [&](const Point& from, const Point& to) {
    return placement.domain == Domain::LongitudeLatitude ? std::round((to[0] - from[0]) / turn) : 0;
  };
  for (std::size_t point = firstAdded; point < mesh.points.size(); ++point) {
    mesh.points[point][0] += turn * turnsBetween(mesh.points[point], points[mesh.rows[point]]);
  }
  for (std::size_t i = 0; i < parts.addedSimplices.size(); ++i) {
    const std::size_t corner = parts.addedSimplices[i], before = i % (parts.dimension + 1);
    std::size_t point = corner < points.size() ? pointOf[corner] : firstAdded + corner - points.size();
    if (const double turns =
            before == 0
                ? 0
                : turnsBetween(mesh.points[point], mesh.points[mesh.corners[mesh.corners.size() - before]]);
        turns != 0) {
      point = repeatPoint(point, turns * turn, samples, mesh);
    }
    mesh.corners.push_back(point);
  }
  return mesh;
}

}  // namespace natural_neighbor
