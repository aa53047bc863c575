// SPDX-License-Identifier: GPL-3.0-or-later
#include "NaturalNeighbor/Tessellation.h"

#include <algorithm>

#include "model/Model.h"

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

void addGeometry(const Model& model, const ArrayView& points, const Runner& runner, Tessellation& result) {
  const SiteSet& siteSet = *model.groups[0].siteSet;
  const Geometry& geometry = *siteSet.geometry;
  result.dimension = model.placement.dimension();
  const auto isSample = [&](Index site) { return siteSet.members.of(site)[0] < model.sampleCount; };
  const std::vector<Index> all = geometry.simplices();
  for (const Index* simplex = all.data(); simplex != all.data() + all.size();
       simplex += result.dimension + 1) {
    if (std::all_of(simplex, simplex + result.dimension + 1, isSample)) {
      std::transform(simplex, simplex + result.dimension + 1, std::back_inserter(result.simplices),
                     [&](Index site) { return siteSet.members.of(site)[0]; });
    }
  }
  std::vector<VoronoiCell>& cells = result.cells;
  cells.resize(siteSet.included.size());
  runner.forRangesWith(geometry.sites().size(), 256, geometry.cellCutters(),
                       [&](CellCutter& cutter, Index begin, Index end) {
                         std::vector<Vector> corners;
                         for (Index site = begin; site < end; ++site) {
                           const Index sample = siteSet.members.of(site)[0];
                           VoronoiCell& cell = cells[sample];
                           cell.sample = sample;
                           corners.clear();
                           if (!geometry.hidden(site) && isSample(site)) {
                             cutter.cut(site, corners, cell.faces);
                           }
                           for (const Vector& corner : corners) {
                             cell.corners.push_back(toPoint(model.frame.toWorld(corner)));
                           }
                           if (model.placement.domain == Domain::LongitudeLatitude && !corners.empty()) {
                             unwrap(points(sample, 0), model.placement.axisScale, cell.corners);
                           }
                         }
                       });
  const auto isFlat = [&](const VoronoiCell& cell) {
    return static_cast<int>(cell.corners.size()) <= result.dimension;
  };
  cells.erase(std::remove_if(cells.begin(), cells.end(), isFlat), cells.end());
}

void addMergedValues(const Samples& samples, const Model& model, Duplicates rule, const Runner& runner,
                     Tessellation& result) {
  const SiteSet& siteSet = *model.groups[0].siteSet;
  Members shared{{}, {0}};
  for (Index site = 0; site < siteSet.geometry->sites().size(); ++site) {
    if (const Span<Index> rows = siteSet.members.before(model.sampleCount, site); rows.size() > 1) {
      shared.rows.insert(shared.rows.end(), rows.begin(), rows.end());
      shared.offsets.push_back(static_cast<Index>(shared.rows.size()));
      const Vector& position = siteSet.geometry->sites().positions[site];
      for (const Index member : rows) {
        const Vector point = row(samples.points, member);
        result.mergedPoints.push_back(
            toPoint(model.frame.toDomain(point) == position ? point : model.frame.moveTo(point, position)));
      }
    }
  }
  result.merged.assign(shared.rows.begin(), shared.rows.end());
  const auto count = static_cast<Index>(shared.offsets.size() - 1);
  Conflicts conflicts(samples);
  for (std::size_t field = 0; field < samples.fields.size(); ++field) {
    const ValueTable table = makeValueTable(samples.fields, {field}, shared, count, rule, runner, conflicts);
    std::vector<double>& values = result.mergedValues.emplace_back();
    for (Index site = 0; site < count; ++site) {
      for (std::size_t copy = 0; copy < shared.of(site).size(); ++copy) {
        values.insert(values.end(), table.row(site), table.row(site) + table.width());
      }
    }
  }
  if (!model.merging.asked()) {
    conflicts.addTo(samples, result.report);
  }
}

}  // namespace

Tessellation tessellate(const Samples& samples, const SampleOptions& options, const Control& control) {
  SampleOptions chosen = options;
  chosen.placement = std::make_shared<Placement>(
      placeSamples(tessellating(!samples.fields.empty(), !samples.weights.empty()), samples, options));
  if (chosen.placement->domain == Domain::Surface) {
    throw Error(ErrorCode::Unsupported,
                "The Surface domain has no tessellation. Choose a plane, Sphere or Volume.");
  }
  if (options.periodic()) {
    throw Error(ErrorCode::Unsupported, "The tessellation has no Period. Set it to 0.");
  }
  checkSamples(samples, chosen);
  const Runner runner(control);
  const Model model({samples.points, {}, samples.weights}, chosen, runner.part(0, 0.4));
  model.rulesFor(model.groups[0], {}, false);  // one sample is not enough
  Tessellation result;
  result.report = model.report;
  addGeometry(model, samples.points, runner.part(0.4, 1), result);
  addMergedValues(samples, model, options.duplicates, runner.part(1, 1), result);
  return result;
}

}  // namespace natural_neighbor
