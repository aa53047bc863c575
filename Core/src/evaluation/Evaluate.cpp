// SPDX-License-Identifier: GPL-3.0-or-later
#include "evaluation/Evaluate.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <numeric>

#include "evaluation/GroupEvaluator.h"
#include "gradients/GradientTable.h"

namespace natural_neighbor {
namespace {

struct Worker {
  PlacedBatch placed;
  BatchCoordinates coordinates;
  std::vector<GroupEvaluator> groups;
  std::vector<LaneValues> values;
  std::size_t valid = 0;
};

/// Calls `visit(worker)` with each batch in `worker.placed`. Workers give values for
/// all groups, or else coordinates for the first.
template <class Visit>
Statistics forEachBatch(const Model& model, bool withValues, const QuerySource& source,
                        const QueryOptions& options, const Runner& runner, const Visit& visit) {
  const std::size_t groupCount = withValues ? model.groups.size() : 1;
  std::vector<QueryRules> rules;
  std::vector<const double*> gradients(groupCount);
  double fitShare = 0;
  for (std::size_t index = 0; index < groupCount; ++index) {
    const Group& group = model.groups[index];
    rules.push_back(model.rulesFor(group, options, source.singlePrecision()));
    if (withValues && needsGradients(options) && group.support) {
      fitShare = 0.5;
      const auto fit = [&] {
        return fitGradientTable(*group.support->geometry, group.table, options.gradientFit,
                                runner.part(0, fitShare).nth(index, groupCount));
      };
      gradients[index] = (*group.gradients)[static_cast<std::size_t>(options.gradientFit)].get(fit).data();
    }
  }
  const auto makeWorker = [&] {
    auto worker = std::make_unique<Worker>();
    worker->placed.batch.normal.fill(Vector::Zero());
    for (std::size_t group = 0; group < groupCount; ++group) {
      worker->groups.emplace_back(model, model.groups[group], rules[group], options,
                                  withValues && source.queryCount() >= kLeastPacket, gradients[group]);
      worker->values.resize(std::max(worker->values.size(), model.groups[group].table.width()));
    }
    return worker;
  };
  const auto workers = runner.part(fitShare, 1)
                           .forRangesWith(source.batchCount(), QuerySource::kBatchesInTask, makeWorker,
                                          [&](Worker& worker, std::size_t begin, std::size_t end) {
                                            for (GroupEvaluator& group : worker.groups) {
                                              group.restart();
                                            }
                                            for (std::size_t index = begin; index < end; ++index) {
                                              source.fill(index, worker.placed);
                                              if (worker.placed.present != 0) {
                                                visit(worker);
                                              }
                                            }
                                          });
  Statistics total;
  total.queries = source.queryCount() * groupCount;
  for (const auto& worker : workers) {
    total.valid += worker ? worker->valid : 0;
    for (std::size_t group = 0; worker && group < groupCount; ++group) {
      const Statistics part = worker->groups[group].statistics();
      total.single += part.single;
      total.extended += part.extended;
      total.exact += part.exact;
    }
  }
  return total;
}

/// Writes `valueOf(lane)` for the lanes that are present, `stride` numbers a query.
template <class T, class ValueOf>
void scatter(const PlacedBatch& placed, T* data, std::size_t stride, const ValueOf& valueOf) {
  T* first = data + placed.base * stride;
  const std::size_t* offset = placed.offset;
  if (placed.present == ~LaneMask{0}) {
    NN_UNROLL
    for (int lane = 0; lane < kBatchSize; ++lane) {
      first[offset[lane] * stride] = static_cast<T>(valueOf(lane));
    }
  } else {
    forEachLane(placed.present,
                [&](int lane) { first[offset[lane] * stride] = static_cast<T>(valueOf(lane)); });
  }
}

template <class T>
void store(const PlacedBatch& placed, const LaneValues& values, const Column& column, T* data) {
  scatter(placed, data + column.component, column.components, [&values](int lane) { return values[lane]; });
}

void storeMask(const PlacedBatch& placed, LaneMask valid, char* mask) {
  if (placed.runsOfEight != 0 && (valid == 0 || valid == placed.present)) {
    forEachLane(placed.runsOfEight,
                [&](int lane) { std::memset(mask + placed.base + placed.offset[lane], valid != 0, 8); });
  } else {
    scatter(placed, mask, 1, [valid](int lane) { return valid >> lane & 1U; });
  }
}

}  // namespace

Statistics evaluateFields(const Model& model, const QuerySource& source, const Output& output,
                          const QueryOptions& options, const Runner& runner) {
  const auto isNull = [](const OutputView& view) { return !view.doubles && !view.floats; };
  if (output.fields.size() != model.fieldCount ||
      (source.queryCount() > 0 && std::any_of(output.fields.begin(), output.fields.end(), isNull))) {
    throw Error(ErrorCode::InvalidArgument, "The output needs one array for each of the samples' fields.");
  }
  return forEachBatch(model, true, source, options, runner, [&](Worker& worker) {
    const PlacedBatch& placed = worker.placed;
    LaneMask anyValid = 0;
    for (std::size_t group = 0; group < model.groups.size(); ++group) {
      const LaneMask valid =
          worker.groups[group].values(placed.batch, worker.coordinates, worker.values.data());
      anyValid |= valid;
      LaneValues* values = worker.values.data();
      for (const Column& column : model.groups[group].table.columns) {
        forEachLane(placed.present & ~valid,
                    [&](int lane) { (*values)[lane] = column.categorical ? kNaN : options.nullValue; });
        const OutputView& view = output.fields[column.field];
        if (view.doubles) {
          store(placed, *values, column, view.doubles);
        } else {
          store(placed, *values, column, view.floats);
        }
        ++values;
      }
    }
    worker.valid += countLanes(anyValid);
    if (output.valid) {
      storeMask(placed, anyValid, output.valid);
    }
  });
}

NeighborTable evaluateCoordinates(const Model& model, const QuerySource& source, const QueryOptions& options,
                                  const Runner& runner) {
  const Support* support = model.groups[0].support.get();
  const double measureUnit = std::pow(model.frame.unit(), model.placement.dimension());
  std::vector<std::vector<Neighbor>> lists(source.queryCount());
  forEachBatch(model, false, source, options, runner, [&](Worker& worker) {
    forEachLane(worker.groups[0].coordinates(worker.placed.batch, worker.coordinates), [&](int lane) {
      const Coordinates& coordinates = worker.coordinates[lane];
      std::vector<Neighbor>& list = lists[worker.placed.base + worker.placed.offset[lane]];
      list.reserve(coordinates.terms.size());
      for (const Term& term : coordinates.terms) {
        list.push_back({support->members.of(term.site)[0], term.weight,
                        term.weight * coordinates.measure / measureUnit});
      }
      std::sort(list.begin(), list.end(),
                [](const Neighbor& a, const Neighbor& b) { return a.sample < b.sample; });
    });
  });
  NeighborTable table;
  table.offsets.push_back(0);
  for (const std::vector<Neighbor>& list : lists) {
    table.neighbors.insert(table.neighbors.end(), list.begin(), list.end());
    table.offsets.push_back(table.neighbors.size());
  }
  return table;
}

}  // namespace natural_neighbor
