// SPDX-License-Identifier: GPL-3.0-or-later
#include "NaturalNeighbor/Tessellation.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "analysis/Simplices.h"
#include "evaluation/Setup.h"
#include "values/LineValues.h"

namespace natural_neighbor {
namespace {

/// A cell of the sphere as a polygon on a map: its longitudes run on past the date line, near those of
/// its sample, and if it holds a pole it reaches along the map's edge.
void unwrap(double longitude, const Point& scale, std::vector<Point>& corners) {
  const double turn = 360 / scale[0];
  corners.push_back(corners[0]);
  for (Point& corner : corners) {
    corner[0] = longitude += std::remainder(corner[0] - longitude, turn);
  }
  const double winding = corners.back()[0] - corners[0][0], pole = std::copysign(90 / scale[1], winding);
  if (std::abs(winding) < turn / 2) {
    corners.pop_back();
  } else {
    corners.insert(corners.end(), {{longitude, pole, corners[0][2]}, {corners[0][0], pole, corners[0][2]}});
  }
}

/// From a site in the window to the period in which a sample of it was given.
Vector shiftTo(const Vector& point, const Vector& site, const Space& space) {
  return space.periods.shiftOf(space.periods.stepsIn(space.frame.toDomain(point) - site));
}

void addCells(const Model& model, const ArrayView& points, const Runner& runner, Tessellation& result) {
  const SiteMap& map = model.groups[0].siteSet->map;
  const Geometry& geometry = model.groups[0].siteSet->geometry();
  std::vector<VoronoiCell>& cells = result.cells;
  cells.resize(model.sampleCount);
  runner.forRangesWith(
      map.size(), 256, geometry.cellCutters(), [&](CellCutter& cutter, Index begin, Index end) {
        std::vector<Vector> corners;
        for (Index site = begin; site < end; ++site) {
          if (map.roleOf(site) != SiteMap::Role::Sample || geometry.hidden(site)) {
            continue;
          }
          const std::size_t sample = numberOf(map.samplesAt(site)[0]);
          const Vector shift =
              shiftTo(row(points, sample), geometry.sites().positions[site], model.plan.space);
          VoronoiCell& cell = cells[sample];
          cell.sample = sample;
          corners.clear();
          cutter.cut(site, corners, cell.faces);
          for (const Vector& corner : corners) {
            cell.corners.push_back(toPoint(model.frame().toWorld(corner + shift)));
          }
          if (model.placement().domain == Domain::LongitudeLatitude && !corners.empty()) {
            unwrap(points(sample, 0), model.placement().axisScale, cell.corners);
          }
        }
      });
  const auto isFlat = [&](const VoronoiCell& cell) {
    return static_cast<int>(cell.corners.size()) <= result.dimension;
  };
  cells.erase(std::remove_if(cells.begin(), cells.end(), isFlat), cells.end());
}

void addMerged(const Model& model, const Samples& samples, const ValueTable& table, Tessellation& result) {
  const SiteSet& set = *model.groups[0].siteSet;
  result.mergedValues.resize(samples.fields.size());
  for (Index site = 0; site < set.map.size(); ++site) {
    const Span<Row> rows = set.map.samplesAt(site);
    const std::size_t count =
        rows.size() + set.map.lighterAt(site).size() + set.map.linePointsAt(site).size();
    for (const Row sample : count > 1 ? rows : Span<Row>()) {
      const Vector point = row(samples.points, numberOf(sample)), &own = set.plain->sites().positions[site];
      const Vector position = own + shiftTo(point, own, model.plan.space);
      result.merged.push_back(numberOf(sample));
      result.mergedPoints.push_back(
          toPoint(model.frame().toDomain(point) == position ? point : model.frame().moveTo(point, position)));
      for (const Component& component : table.components) {
        result.mergedValues[component.field].push_back(table.valueAt(site, component));
      }
    }
  }
}

}  // namespace

Tessellation tessellate(const Samples& samples, const SampleOptions& options, const Control& control) {
  SampleOptions chosen = options;
  chosen.placement = std::make_shared<Placement>(
      placeSamples(tessellating(!samples.fields.empty(), !samples.weights.empty()), samples, options));
  Features(chosen.placement->domain).with(Feature::Tessellation).check();
  checkSamples(samples, chosen);
  chosen.fitsGradients = true;  // the further rings of copies keep the bounds clear of the cells
  const Runner runner(control);
  const Model model({samples.points, {}, samples.weights}, chosen, runner.part(0, 0.4));
  checkQueryOptions(model, {});  // one sample is not enough
  Tessellation result;
  result.dimension = model.placement().dimension();
  result.report = model.report;

  const SiteMap& map = model.groups[0].siteSet->map;
  std::vector<std::string> unlined;
  std::vector<std::size_t> all(samples.fields.size());
  std::iota(all.begin(), all.end(), 0);
  Conflicts conflicts(samples);
  const ValueTable table =
      makeValueTable({samples.fields, valuesOnLines(samples, *model.plan.lines, model.plan.space, unlined),
                      options.duplicates},
                     all, map, runner.part(0.4, 0.4), conflicts);
  if (!model.plan.merging.asked()) {
    conflicts.addTo(samples, result.report);
  }
  addSimplices(model, samples, table, result);
  addCells(model, samples.points, runner.part(0.4, 1), result);
  addMerged(model, samples, table, result);
  return result;
}

}  // namespace natural_neighbor
