// SPDX-License-Identifier: GPL-3.0-or-later
#include "evaluation/Evaluate.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <numeric>

#include "evaluation/GroupEvaluator.h"
#include "evaluation/Taping.h"
#include "gradients/GradientTable.h"

namespace natural_neighbor {
namespace {

struct Worker {
  PlacedBatch placed;
  BatchCoordinates coordinates;
  std::vector<GroupEvaluator> groups;
  std::optional<GroupEvaluator> joint;
  std::vector<LaneValues> values;
  std::size_t valid = 0;
};

/// Gradients and the nearest sample depend on more than a query's neighbors.
const Joint* jointFor(const Model& model, const QueryOptions& options) {
  return model.joint && !needsGradients(options) && options.maximumDistance == 0 ? &*model.joint : nullptr;
}

/// Calls `visit(worker)` with each batch in `worker.placed`. Workers give values for
/// all groups, or else coordinates for the first.
template <class Visit>
Statistics forEachBatch(const Model& model, bool withValues, const QuerySource& source,
                        const QueryOptions& options, const Runner& runner, const Visit& visit) {
  const std::size_t groupCount = withValues ? model.groups.size() : 1;
  std::vector<QueryRules> rules;
  std::vector<const double*> gradients(groupCount);
  const Joint* joint = withValues ? jointFor(model, options) : nullptr;
  std::vector<Taping> tapings(groupCount);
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
      runner.endPhase("gradients");
    }
    if (withValues && !joint) {
      tapings[index] = Taping(group, source, rules.back(), options);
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
    if (joint) {
      worker->joint.emplace(model, joint->group, rules[joint->members[0]], options,
                            source.queryCount() >= kLeastPacket, nullptr, joint->marks.data());
      worker->values.resize(std::max(worker->values.size(), joint->group.table.width()));
    }
    return worker;
  };
  const auto runTask = [&](Worker& worker, std::size_t begin, std::size_t end) {
    const std::size_t task = begin / source.batchesInTask();
    for (std::size_t group = 0; group < groupCount; ++group) {
      worker.groups[group].restart(tapings[group].start(task));
    }
    if (worker.joint) {
      worker.joint->restart();
    }
    for (std::size_t index = begin; index < end; ++index) {
      source.fill(index, worker.placed);
      if (worker.placed.present != 0) {
        visit(worker);
      }
      if (index % 8 == 7) {
        runner.report(0);  // a task may take seconds among large cavities
      }
    }
    for (std::size_t group = 0; group < groupCount; ++group) {
      tapings[group].end(task, worker.groups[group].tape());
    }
  };
  const auto workers = runner.part(fitShare, 1)
                           .forRangesWith(source.batchCount(), source.batchesInTask(), makeWorker, runTask);
  std::for_each(tapings.begin(), tapings.end(), [](Taping& taping) { taping.keep(); });
  runner.endPhase("evaluation");

  Statistics total;
  total.queries = source.queryCount() * groupCount;
  for (const auto& worker : workers) {
    total.valid += worker ? worker->valid : 0;
    for (std::size_t group = 0; worker && group < groupCount + (joint ? 1 : 0); ++group) {
      const Statistics part = (group < groupCount ? worker->groups[group] : *worker->joint).statistics();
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
  std::vector<bool> joined(model.groups.size());
  if (const Joint* joint = jointFor(model, options)) {
    std::for_each(joint->members.begin(), joint->members.end(),
                  [&](std::size_t group) { joined[group] = true; });
  }
  return forEachBatch(model, true, source, options, runner, [&](Worker& worker) {
    const PlacedBatch& placed = worker.placed;
    const Batch& batch = placed.batch;
    LaneMask anyValid = 0;
    const auto storeGroup = [&](std::size_t group, LaneMask valid, LaneValues* values) {
      anyValid |= valid;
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
    };
    if (worker.joint) {
      LaneValues* values = worker.values.data();
      const LaneMask valid = worker.joint->values(batch, batch.lanes, values);
      for (std::size_t member = 0; member < model.joint->members.size(); ++member) {
        const std::size_t group = model.joint->members[member];
        const LaneMask again = batch.lanes & worker.joint->lanesMarked(member % 64);
        storeGroup(group, (valid & ~again) | worker.groups[group].values(batch, again, values), values);
        values += model.groups[group].table.width();
      }
    }
    for (std::size_t group = 0; group < model.groups.size(); ++group) {
      if (!joined[group]) {
        storeGroup(group, worker.groups[group].values(batch, batch.lanes, worker.values.data()),
                   worker.values.data());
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
