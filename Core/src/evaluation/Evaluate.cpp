// SPDX-License-Identifier: GPL-3.0-or-later
#include "evaluation/Evaluate.h"

#include <algorithm>
#include <cmath>

#include "evaluation/Differences.h"
#include "queries/Store.h"
#include "cache/WeightLogs.h"

namespace natural_neighbor {
namespace {

/// One thread's means, with an evaluator for each setup.
struct Worker {
  Worker(const std::vector<Setup>& setups, bool withPackets) : differences(setups.size()) {
    placed.batch.normal.fill(Vector::Zero());
    for (const Setup& setup : setups) {
      if (setup.data.slopes && setup.geometry) {
        differences[groups.size()].emplace(setup);
      }
      groups.emplace_back(setup, withPackets);
      values.resize(std::max(values.size(), setup.data.columns->size() * (setup.data.slopes ? 4 : 1)));
    }
  }

  PlacedBatch placed;
  BatchCoordinates coordinates;
  std::vector<GroupEvaluator> groups;
  std::vector<std::optional<Differences>> differences;
  std::vector<LaneValues> values;
  std::size_t valid = 0;
};

/// Calls `visit(worker)` with each batch in `worker.placed`. `logsOfGroups` is empty, or has one for each setup.
template <class Visit>
Statistics forEachBatch(const std::vector<Setup>& setups, std::vector<WeightLogs> logsOfGroups, bool withPackets,
                        const QuerySource& source, const Runner& runner, const Visit& visit) {
  logsOfGroups.resize(setups.size());
  const auto makeWorker = [&] {
    return std::make_unique<Worker>(setups, withPackets && source.queryCount() >= kLeastPacket);
  };
  const auto runTask = [&](Worker& worker, std::size_t begin, std::size_t end) {
    const std::size_t task = begin / source.batchesInTask();
    for (std::size_t group = 0; group < setups.size(); ++group) {
      worker.groups[group].restart(logsOfGroups[group].start(task));
      if (worker.differences[group]) {
        worker.differences[group]->restart();
      }
    }
    for (std::size_t index = begin; index < end; ++index) {
      source.fill(index, worker.placed);
      if (const auto& periodicity = setups[0].model->periodicity) {
        periodicity->wrap(worker.placed.batch);
      }
      if (worker.placed.present != 0) {
        visit(worker);
      }
      if (index % 8 == 7) {
        runner.report(0);  // a task may take seconds among large cavities
      }
    }
    for (std::size_t group = 0; group < setups.size(); ++group) {
      logsOfGroups[group].end(task, worker.groups[group].log());
    }
  };
  const auto workers = runner.forRangesWith(source.batchCount(), source.batchesInTask(), makeWorker, runTask);
  std::for_each(logsOfGroups.begin(), logsOfGroups.end(), [](WeightLogs& logs) { logs.keep(); });
  runner.endPhase("evaluation");

  Statistics total;
  total.queries = source.queryCount() * setups[0].model->groups.size();
  for (const auto& worker : workers) {
    total.valid += worker ? worker->valid : 0;
    for (std::size_t group = 0; worker && group < setups.size(); ++group) {
      const Statistics part = worker->groups[group].statistics();
      total.single += part.single;
      total.extended += part.extended;
      total.exact += part.exact;
    }
  }
  return total;
}

/// `slopes` is null, or has those of the column, which are 0 where it is cut off.
void keepInRange(const Column& column, LaneValues& values, LaneValues* slopes, int dimension) {
  for (int lane = 0; lane < kBatchSize; ++lane) {
    const double kept = std::min(std::max(values[lane], column.lowest), column.highest);
    for (int axis = 0; slopes && kept != values[lane] && axis < dimension; ++axis) {
      slopes[axis][lane] = 0;
    }
    values[lane] = kept;
  }
}

void storeGradients(const Setup& setup, const PlacedBatch& placed, const LaneValues* slopes, LaneMask valid,
                    const Column& column, const OutputView& view) {
  const Frame& frame = setup.model->frame;
  const int dimension = frame.dimension();
  std::array<LaneValues, 3> world{};
  for (int axis = 0; axis < 3 && !frame.degrees(); ++axis) {
    for (int own = 0; own < dimension; ++own) {
      const double factor = frame.matrix()(own, axis);
      for (int lane = 0; lane < kBatchSize; ++lane) {
        world[axis][lane] += factor * slopes[own][lane];
      }
    }
  }
  forEachLane(frame.degrees() ? valid : 0, [&](int lane) {
    const Vector turned = frame.jacobianAt(placed.batch.at(lane)).transpose() *
                          Vector(slopes[0][lane], slopes[1][lane], slopes[2][lane]);
    for (int axis = 0; axis < 3; ++axis) {
      world[axis][lane] = turned[axis];
    }
  });
  for (int axis = 0; axis < 3; ++axis) {
    storeLanes(placed, world[axis], valid, setup.options.nullValue, view, 3 * column.component + axis,
               3 * column.components);
  }
}

/// `values` has an entry for each of the group's columns, and then those of any slopes.
void storeGroup(const Setup& setup, const PlacedBatch& placed, LaneValues* values, LaneMask valid,
                const Output& output) {
  const std::vector<Column>& columns = setup.group->table.columns;
  for (std::size_t index = 0; index < columns.size(); ++index) {
    const Column& column = columns[index];
    LaneValues* slopes = setup.data.slopes ? values + columns.size() + index * setup.data.dimension : nullptr;
    if (setup.options.keepInRange) {
      keepInRange(column, values[index], slopes, setup.data.dimension);
    }
    storeLanes(placed, values[index], valid, column.categorical ? kNaN : setup.options.nullValue,
               output.fields[column.field], column.component, column.components);
    if (slopes) {
      storeGradients(setup, placed, slopes, column.categorical ? 0 : valid, column,
                     output.gradients[column.field]);
    }
  }
}

/// Takes the shared's members through a batch, with the last evaluator for all of them. Returns the valid
/// lanes.
LaneMask evaluateShared(const SharedMesh& shared, const std::vector<Setup>& setups, Worker& worker,
                       const Output& output) {
  const Batch& batch = worker.placed.batch;
  LaneValues* values = worker.values.data();
  const LaneMask valid = worker.groups.back().values(batch, batch.lanes, values);
  LaneMask anyValid = 0;
  for (std::size_t member = 0; member < shared.members.size(); ++member) {
    const std::size_t group = shared.members[member];
    const LaneMask again = batch.lanes & worker.groups.back().lanesMarked(member % 64);
    const LaneMask own = (valid & ~again) | worker.groups[group].values(batch, again, values);
    storeGroup(setups[group], worker.placed, values, own, output);
    anyValid |= own;
    values += setups[group].data.columns->size();
  }
  return anyValid;
}

}  // namespace

Statistics evaluateFields(const Model& model, const QuerySource& source, const Output& output,
                          const QueryOptions& options, const Runner& runner) {
  const bool slopes = !output.gradients.empty();
  // Gradients and the nearest sample depend on more than a query's neighbors.
  const bool joins = model.shared && !needsGradients(options) && options.maximumDistance == 0 && !slopes;
  const double fitShare = needsGradients(options) ? 0.5 : 0;
  std::vector<Setup> setups;
  std::vector<WeightLogs> logsOfGroups;
  for (const Group& group : model.groups) {
    const Runner part = runner.part(0, fitShare).nth(setups.size(), model.groups.size());
    Setup& setup = setups.emplace_back(model, group, options, source.singlePrecision());
    setup.prepareValues(part);
    setup.data.slopes = slopes;
    logsOfGroups.push_back(joins || slopes || setup.rim ? WeightLogs() : WeightLogs(group, source, setup.rules, options));
  }
  std::vector<bool> joined(model.groups.size());
  if (joins) {
    setups.emplace_back(model, model.shared->group, options, source.singlePrecision()).data.marks =
        model.shared->marks.data();
    std::for_each(model.shared->members.begin(), model.shared->members.end(),
                  [&](std::size_t group) { joined[group] = true; });
  }
  return forEachBatch(setups, std::move(logsOfGroups), true, source, runner.part(fitShare, 1),
                      [&](Worker& worker) {
                        const Batch& batch = worker.placed.batch;
                        LaneValues* values = worker.values.data();
                        LaneMask anyValid = joins ? evaluateShared(*model.shared, setups, worker, output) : 0;
                        for (std::size_t group = 0; group < model.groups.size(); ++group) {
                          if (joined[group]) {
                            continue;
                          }
                          const LaneMask valid = worker.groups[group].values(batch, batch.lanes, values);
                          if (worker.differences[group]) {
                            worker.differences[group]->find(batch, valid & ~worker.groups[group].sloped(),
                                                            values + model.groups[group].table.width());
                          }
                          storeGroup(setups[group], worker.placed, values, valid, output);
                          anyValid |= valid;
                        }
                        worker.valid += countLanes(anyValid);
                        if (output.valid) {
                          storeMask(worker.placed, anyValid, output.valid);
                        }
                      });
}

void evaluateErrors(const Model& model, const QuerySource& source, const std::vector<OutputView>& errors,
                    const std::vector<std::vector<double>>& factors, const QueryOptions& options,
                    const Runner& runner) {
  std::vector<Setup> setups;
  std::vector<std::vector<double>> byGroup(model.groups.size());
  for (std::size_t index = 0; index < model.groups.size(); ++index) {
    for (const std::size_t field : model.groups[index].fields) {
      byGroup[index].insert(byGroup[index].end(), factors[field].begin(), factors[field].end());
    }
    setups.emplace_back(model, model.groups[index], options, source.singlePrecision())
        .prepareErrors(byGroup[index].data(), runner.part(0, 0.5).nth(index, model.groups.size()));
  }
  const Output output{errors};
  forEachBatch(setups, {}, true, source, runner.part(0.5, 1), [&](Worker& worker) {
    for (std::size_t group = 0; group < setups.size(); ++group) {
      const LaneMask valid =
          worker.groups[group].values(worker.placed.batch, worker.placed.batch.lanes, worker.values.data());
      storeGroup(setups[group], worker.placed, worker.values.data(), valid, output);
    }
  });
}

NeighborTable evaluateCoordinates(const Model& model, const QuerySource& source, const QueryOptions& options,
                                  const Runner& runner) {
  const SiteSet* siteSet = model.groups[0].siteSet.get();
  const double measureUnit = std::pow(model.frame.unit(), model.placement.dimension());
  std::vector<std::vector<Neighbor>> lists(source.queryCount());
  const std::vector<Setup> setups{{model, model.groups[0], options, source.singlePrecision()}};
  forEachBatch(setups, {}, false, source, runner, [&](Worker& worker) {
    forEachLane(worker.groups[0].coordinates(worker.placed.batch, worker.coordinates), [&](int lane) {
      const Coordinates& coordinates = worker.coordinates[lane];
      std::vector<Neighbor>& list = lists[worker.placed.base + worker.placed.offset[lane]];
      list.reserve(coordinates.terms.size());
      for (const Term& term : coordinates.terms) {
        const Index own = siteSet->members.of(term.site)[0];
        const bool copy = model.periodicity && own >= model.sampleCount;
        list.push_back({copy ? model.origins[own - model.sampleCount] : own, term.weight,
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
