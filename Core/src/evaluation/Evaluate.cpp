// SPDX-License-Identifier: GPL-3.0-or-later
#include "evaluation/Evaluate.h"

#include <algorithm>
#include <cmath>

#include "cache/WeightLogs.h"
#include "evaluation/Differences.h"
#include "evaluation/GapFiller.h"
#include "evaluation/Results.h"
#include "queries/Store.h"

namespace natural_neighbor {
namespace {

/// One thread's means, with an evaluator for each setup.
struct Worker {
  explicit Worker(const std::vector<Setup>& setups) : differences(setups.size()) {
    placed.batch.normal.fill(Vector::Zero());
    for (const Setup& setup : setups) {
      if (setup.data.slopes && setup.geometry) {
        differences[groups.size()].emplace(setup);
      }
      if (setup.fillsGaps) {
        gaps.emplace(setup);
      }
      groups.emplace_back(setup);
      values.resize(std::max(values.size(), setup.data.columns->size() * (setup.data.slopes ? 4 : 1)));
      errors.resize(std::max(errors.size(), setup.data.errorRules ? setup.data.columns->size() : 0));
    }
  }

  PlacedBatch placed;
  BatchCoordinates coordinates;
  std::vector<GroupEvaluator> groups;
  std::vector<std::optional<Differences>> differences;
  std::vector<LaneValues> values, errors;
  std::optional<GapFiller> gaps;
  std::vector<LaneMask> again, outside;  ///< by member of a shared mesh
  std::vector<LaneValues> ofMember;
  std::size_t valid = 0;
};

void wrap(const Periods& periods, Batch& batch) {
  forEachLane(periods.any() ? batch.lanes : 0, [&](int lane) {
    Vector position = batch.at(lane);
    batch.lanes &= periods.wrap(position) ? ~LaneMask{0} : ~laneBit(lane);
    batch.set(lane, position);
  });
}

/// Calls `visit(worker)` with each batch in `worker.placed`. `logsOfGroups` is empty, or has one for each
/// setup.
template <class Visit>
Statistics forEachBatch(const std::vector<Setup>& setups, std::vector<WeightLogs> logsOfGroups,
                        const QuerySource& source, const Runner& runner, const Visit& visit) {
  logsOfGroups.resize(setups.size());
  const bool paints = std::any_of(setups.begin(), setups.end(), [](const Setup& s) { return s.data.paints; });
  const auto makeWorker = [&] { return std::make_unique<Worker>(setups); };
  const auto runTask = [&](Worker& worker, std::size_t begin, std::size_t end) {
    const std::size_t task = begin / source.batchesInTask();
    for (std::size_t group = 0; group < setups.size(); ++group) {
      worker.groups[group].restart(logsOfGroups[group].start(task));
      if (worker.differences[group]) {
        worker.differences[group]->restart();
      }
    }
    if (paints) {
      source.findCanvas(begin, worker.placed);
    }
    for (std::size_t index = begin; index < end; ++index) {
      source.fill(index, worker.placed);
      wrap(setups[0].model->plan.space.periods, worker.placed.batch);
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

/// Takes the members of a shared mesh through a batch, with the last evaluator for all of them. Returns the
/// valid lanes.
LaneMask evaluateShared(const SharedMesh& shared, const std::vector<Setup>& setups, Worker& worker,
                        const Output& output) {
  const Batch& batch = worker.placed.batch;
  LaneValues* values = worker.values.data();
  const LaneMask valid = worker.groups.back().values(batch, batch.lanes, values);
  worker.again.assign(shared.members.size(), 0);
  worker.outside.assign(shared.members.size(), 0);
  if (worker.gaps) {
    worker.gaps->fill(batch, worker.groups.back().met(), values, worker.outside, worker.again);
  } else {
    for (const auto& [site, lanes] : worker.groups.back().met()) {
      for (const Index member : shared.lacking[site]) {
        worker.again[member] |= lanes & batch.lanes;
      }
    }
  }
  LaneMask anyValid = 0;
  for (std::size_t member = 0; member < shared.members.size(); ++member) {
    const std::size_t group = shared.members[member], width = setups[group].data.columns->size();
    worker.ofMember.resize(std::max(worker.ofMember.size(), width));
    const LaneMask anew = worker.groups[group].values(batch, worker.again[member], worker.ofMember.data());
    for (std::size_t column = 0; column < width; ++column) {
      forEachLane(anew, [&](int lane) { values[column][lane] = worker.ofMember[column][lane]; });
    }
    const LaneMask own = (valid & ~worker.again[member] & ~worker.outside[member]) | anew;
    storeResults(setups[group], worker.placed, {values, own}, output);
    anyValid |= own;
    values += width;
  }
  return anyValid;
}

/// How the members of a shared mesh are evaluated.
struct SharedPlan {
  SharedPlan(const Model& model, const QuerySource& source, const QueryOptions& options, bool valuesAlone) {
    constexpr std::size_t kQueriesForASite = 4;
    // Gradients and the nearest sample depend on more than a query's neighbors.
    together = model.shared && valuesAlone && !needsGradients(options) && options.maximumDistance == 0 &&
               options.method != Method::Nearest;
    withPackets =
        together && source.queryCount() > kQueriesForASite * model.shared->group.siteSet->map.size();
    fillsGaps = together && model.shared->neighbors && !withPackets &&
                options.extrapolation == Extrapolation::None && options.method != Method::Barycentric;
  }

  bool together;
  bool withPackets;  ///< a member's gaps hold enough queries for those
  bool fillsGaps;    ///< with no mesh of a member's own
};

/// The setup of all members together comes last.
void addShared(const SharedMesh& shared, const SharedPlan& plan, const QuerySource& source,
               std::vector<Setup>& setups) {
  Setup all(*setups[0].model, shared.group, setups[0].options, source.singlePrecision());
  all.withPackets = setups[0].withPackets;
  all.listsNeighbors = true;
  all.fillsGaps = plan.fillsGaps;
  for (const std::size_t group : shared.members) {
    setups[group].withPackets = plan.withPackets;
  }
  setups.push_back(std::move(all));
}

/// Takes one group through a batch. The setups of any errors follow those of all groups' values.
LaneMask evaluateGroup(std::size_t group, const std::vector<Setup>& setups, Worker& worker,
                       const Output& output) {
  const Batch& batch = worker.placed.batch;
  Found found{worker.values.data(), worker.groups[group].values(batch, batch.lanes, worker.values.data())};
  if (worker.differences[group]) {
    worker.differences[group]->find(batch, found.valid & ~worker.groups[group].sloped(), found.values,
                                    found.values + setups[group].group->table.width());
  }
  if (!output.errors.empty()) {
    found.errors = worker.errors.data();
    found.withErrors = worker.groups[setups.size() / 2 + group].values(batch, found.valid, found.errors);
  }
  storeResults(setups[group], worker.placed, found, output);
  return found.valid;
}

/// Votes and nearest samples break their ties as they go, which a log does not hold.
WeightLogs logsFor(const Setup& setup, const QuerySource& source) {
  const std::vector<Column>& columns = setup.group->table.columns;
  if (!setup.group->weightCache || setup.data.slopes || setup.rim ||
      setup.rules.kind == CoordinateKind::Nearest ||
      std::any_of(columns.begin(), columns.end(), [](const Column& column) { return column.categorical; })) {
    return {};
  }
  return {*setup.group->weightCache, source, setup.rules, setup.options.maximumDistance, setup.data.paints};
}

/// An angle's two columns have the same.
std::vector<ErrorRule> rulesOfColumns(const ValueTable& table,
                                      const std::vector<std::vector<ErrorRule>>& ofFields) {
  std::vector<ErrorRule> rules;
  for (const Component& component : table.components) {
    rules.insert(rules.end(), component.width(), ofFields[component.field][component.index]);
  }
  return rules;
}

/// In the order of the samples. Copies of one count as that one.
std::vector<Neighbor> neighborsOf(const Coordinates& coordinates, const Model& model) {
  const SiteMap& map = model.groups[0].siteSet->map;
  const double measure = coordinates.measure / std::pow(model.frame().unit(), model.placement().dimension());
  std::vector<Neighbor> list;
  list.reserve(coordinates.terms.size());
  for (const Term& term : coordinates.terms) {
    const Index site = map.originalOf(term.site);
    list.push_back({map.roleOf(site) == SiteMap::Role::Sample
                        ? numberOf(map.samplesAt(site)[0])
                        : model.sampleCount + numberOf(map.linePointsAt(site)[0]),
                    term.weight, term.weight * measure});
  }
  std::sort(list.begin(), list.end(),
            [](const Neighbor& a, const Neighbor& b) { return a.sample < b.sample; });
  for (std::size_t i = list.size(); i-- > 1;) {
    if (list[i].sample == list[i - 1].sample) {
      list[i - 1].coordinate += list[i].coordinate;
      list[i - 1].stolenMeasure += list[i].stolenMeasure;
      list.erase(list.begin() + static_cast<std::ptrdiff_t>(i));
    }
  }
  return list;
}

}  // namespace

Statistics evaluateFields(const Model& model, const QuerySource& source, const Output& output,
                          const QueryOptions& options, const Runner& runner,
                          const std::vector<std::vector<ErrorRule>>& errorRules) {
  const std::size_t count = model.groups.size();
  const bool slopes = !output.gradients.empty(), errors = !output.errors.empty();
  const SharedPlan plan(model, source, options, !slopes && !errors);
  const bool shares = plan.together;
  if (model.shared && model.shared->neighbors &&
      !plan.fillsGaps) {  // else each thread would wait for the same mesh
    runner.part(0, 0).forJobs(count, true, [&](std::size_t group, const Runner&) {
      model.groups[group].siteSet->geometry().triangulation();
    });
  }
  const double fitShare = needsGradients(options) || errors ? 0.5 : 0;
  auto nextFit = [&, done = std::size_t{0}]() mutable {
    return runner.part(0, fitShare).nth(done++, errors ? 2 * count : count);
  };
  std::vector<Setup> setups;
  std::vector<WeightLogs> logsOfGroups;
  for (const Group& group : model.groups) {
    Setup& setup = setups.emplace_back(model, group, options, source.singlePrecision());
    setup.prepareValues(nextFit());
    setup.data.slopes = slopes;
    if (source.hasCanvases()) {
      setup.allowPainting();
    }
    logsOfGroups.push_back(shares ? WeightLogs() : logsFor(setup, source));
  }
  std::vector<std::vector<ErrorRule>> rules(errors ? count : 0);
  for (std::size_t group = 0; group < rules.size(); ++group) {
    rules[group] = rulesOfColumns(model.groups[group].table, errorRules);
    setups.emplace_back(model, model.groups[group], options, source.singlePrecision())
        .prepareErrors(rules[group].data(), nextFit());
  }
  for (Setup& setup : setups) {
    setup.withPackets = source.queryCount() >= kLeastPacket;
  }
  std::vector<bool> isShared(count);
  if (shares) {
    addShared(*model.shared, plan, source, setups);
    std::for_each(model.shared->members.begin(), model.shared->members.end(),
                  [&](std::size_t group) { isShared[group] = true; });
  }
  // With more numbers for a query, the wait for memory is a small part of the time.
  const auto& components = model.groups[0].table.components;
  const OutputView* plainField =
      count == 1 && components.size() == 1 ? &output.fields[components[0].field] : nullptr;
  return forEachBatch(setups, std::move(logsOfGroups), source, runner.part(fitShare, 1), [&](Worker& worker) {
    prefetchPlaces(worker.placed, output.valid);
    if (plainField) {
      prefetchPlaces(worker.placed, plainField->doubles);
      prefetchPlaces(worker.placed, plainField->floats);
    }
    LaneMask anyValid = shares ? evaluateShared(*model.shared, setups, worker, output) : 0;
    for (std::size_t group = 0; group < count; ++group) {
      anyValid |= isShared[group] ? 0 : evaluateGroup(group, setups, worker, output);
    }
    worker.valid += countLanes(anyValid);
    if (output.valid) {
      storeMask(worker.placed, anyValid, output.valid);
    }
  });
}

NeighborTable evaluateCoordinates(const Model& model, const QuerySource& source, const QueryOptions& options,
                                  const Runner& runner) {
  std::vector<std::vector<Neighbor>> lists(source.queryCount());
  const std::vector<Setup> setups{{model, model.groups[0], options, source.singlePrecision()}};
  forEachBatch(setups, {}, source, runner, [&](Worker& worker) {
    forEachLane(worker.groups[0].coordinates(worker.placed.batch, worker.coordinates), [&](int lane) {
      lists[worker.placed.base + worker.placed.offset[lane]] = neighborsOf(worker.coordinates[lane], model);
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
