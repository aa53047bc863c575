// SPDX-License-Identifier: GPL-3.0-or-later
// What a job gives, in the caller's terms.
#include <algorithm>

#include "api/Encoded.h"
#include "options/Combinations.h"
#include "regridding/Averages.h"
#include "regridding/Lattice.h"
#include "regridding/Totals.h"

namespace natural_neighbor {
namespace {

std::size_t sizeOf(const Queries& queries) {
  return queries.points.size();
}
std::size_t sizeOf(const Grid& grid) {
  return grid.size();
}
Vector nthPointOf(const Queries& queries, std::size_t number) {
  return row(queries.points, number);
}

/// The centres of an image's cells.
Grid centresOf(Grid grid) {
  for (int axis = 0; axis < 3; ++axis) {
    if (grid.dimensions[axis] > 1) {
      --grid.dimensions[axis];
      grid.origin = toPoint(toVector(grid.origin) + toVector(grid.steps[axis]) / 2);
    }
  }
  return grid;
}

}  // namespace

std::vector<std::string> Job::shareTotals(const std::vector<Field>& amounts, const std::vector<Piece>& pieces,
                                          const Control& control) const {
  Team* team = team_ && team_->size() > 1 ? team_ : nullptr;
  const ArrayView points = source_.points().points;
  if (leftOut_) {
    throw Error(ErrorCode::InvalidArgument,
                "Ranks have one another's samples by now. Share the totals before preparing.");
  }
  // Once each rank has all samples, it takes its part of them.
  const std::size_t parts = gathered_ ? team_->size() : 1, own = gathered_ ? team_->rank() : 0;
  TotalsTask task{{points, amounts, options_.placement ? placement().limit : Placement().limit,
                   own * points.size() / parts, (own + 1) * points.size() / parts},
                  pieces,
                  std::nullopt,
                  options(),
                  settings_.queries.method,
                  team};
  if (work_ == Work::Image) {
    task.whole = settings_.queryLocation == Location::Cells ? centresOf(image_.grid()) : image_.grid();
    for (Piece& piece : task.pieces) {
      Grid& grid = piece.grid.value();
      grid = {task.whole->origin, task.whole->steps, grid.dimensions, grid.first};
      // A piece that is one point thick has no cells on that axis, but claims a layer of them.
      for (int axis = 0; axis < 3 && grid.size() > 0; ++axis) {
        grid.first[axis] =
            std::min<std::ptrdiff_t>(grid.first[axis], task.whole->dimensions[axis] - grid.dimensions[axis]);
      }
    }
  }
  Features(options_.domain).with(Feature::Period, options_.periodic()).check();
  return natural_neighbor::shareTotals(std::move(task), Runner(control));
}

template <class Places>
Statistics Job::evaluateAt(const Places& places, const Output& output, const QueryOptions& options,
                           const Control& control) const {
  if (!eastNorth_) {
    return interpolator().evaluate(places, output, options, control);
  }
  const std::size_t count = sizeOf(places);
  EastNorth::Store store;
  const Output room{eastNorth_->roomFor(output.fields, count, 1, store), output.valid,
                    eastNorth_->roomFor(output.gradients, count, 3, store),
                    eastNorth_->roomFor(output.errors, count, 1, store)};
  const Statistics statistics = interpolator().evaluate(places, room, options, control);
  eastNorth_->decode([&](std::size_t at) { return nthPointOf(places, at); }, count, room, options,
                     Runner({control.threads, {}}), output);
  return statistics;
}

Statistics Job::evaluate(const Queries& queries, const Output& output, const Control& control) const {
  if (settings_.cellAverages) {
    Features(placement().domain).with(Feature::CellAverages).with(Feature::PointsOffAGrid).check();
  }
  return evaluateAt(queries, output, settings_.queryOptions(), control);
}

Statistics Job::evaluate(const Grid& grid, const Output& output, const Control& control) const {
  const auto isFlat = [&](int axis) {
    return (work_ == Work::Image ? image_.grid() : grid).dimensions[axis] == 1;
  };
  return settings_.cellAverages ? average({grid, {isFlat(0), isFlat(1), isFlat(2)}}, output, control)
                                : evaluateAt(grid, output, settings_.queryOptions(), control);
}

Statistics Job::average(const Cells& cells, const Output& output, const Control& control) const {
  const Domain domain = interpolator().placement().domain;
  if (!landmarks_) {
    throw Error(ErrorCode::InvalidArgument, "Means over cells need CellAverages. Set it before building.");
  }
  const auto at = [this](const auto& places, const Output& room, const QueryOptions& options,
                         const Control& own) { this->evaluateAt(places, room, options, own); };
  return averageOver(cells,
                     {fields_, *landmarks_, settings_.queryOptions(),
                      domain == Domain::Surface && !settings_.estimateNormals, at, at},
                     output, control);
}

NeighborTable Job::coordinates(const Queries& queries, const Control& control) const {
  return interpolator().coordinates(queries, settings_.queryOptions(), control);
}

void Job::derivatives(const DerivativeOutput& output, const Control& control) const {
  if (!eastNorth_) {
    interpolator().derivatives(output, settings_.queries.gradientFit, control, team_);
    return;
  }
  const Encoded all = encoded();
  const std::size_t count = all.samples.points.size();
  const DerivativeOutput room{eastNorth_->roomFor(output.gradients, count, 3, *all.store),
                              eastNorth_->roomFor(output.hessians, count, 9, *all.store)};
  interpolator().derivatives(room, settings_.queries.gradientFit, control, team_);
  // The turn of the compass acts on the vectors as they are after merging and smoothing.
  Output values;
  for (const Field& field : all.samples.fields) {
    values.fields.emplace_back(all.store->emplace_back(count * field.values.components()).data());
  }
  interpolator().evaluate(Queries{all.samples.points}, values, {}, {control.threads, {}});
  for (std::size_t field = 0; field < values.fields.size(); ++field) {
    const ArrayView& given = all.samples.fields[field].values;
    for (std::size_t at = 0, width = given.components(); at < count * width; ++at) {
      double& value = values.fields[field].doubles[at];
      value =
          std::isnan(value) ? given(at / width, static_cast<int>(at % width)) : value;  // outside a boundary
    }
  }
  eastNorth_->decode(all.samples.points, values.fields, room, output);
}

CrossValidation Job::crossValidate(const ArrayView& normals, const Control& control) const {
  const Encoded all = encoded();
  CrossValidation result = natural_neighbor::crossValidate(all.samples, all.options, settings_.queryOptions(),
                                                           control, normals, team_);
  if (all.eastNorth) {
    all.eastNorth->decode(samples(), settings_.queryOptions(), result);
  }
  return result;
}

TessellationMesh Job::tessellate(const Control& control) const {
  return tessellateAsMesh(samples(), options(), control);
}

}  // namespace natural_neighbor
