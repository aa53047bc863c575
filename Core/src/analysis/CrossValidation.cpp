// SPDX-License-Identifier: GPL-3.0-or-later
#include "NaturalNeighbor/CrossValidation.h"

#include <algorithm>
#include <cmath>

#include "analysis/Predictor.h"
#include "analysis/Scores.h"
#include "analysis/SiteRange.h"
#include "options/OptionTable.h"
#include "periodic/WithoutCopies.h"
#include "support/Hash.h"
#include "tuning/FieldModels.h"

namespace natural_neighbor {
namespace {

std::vector<std::array<Index, 2>> extremesOf(const Group& group) {
  const SiteMap& map = group.siteSet->map;
  std::vector<std::array<Index, 2>> extremes;
  for (const Component& component : group.table.components) {
    std::array<Index, 2>& own = extremes.emplace_back(std::array{kNone, kNone});
    for (Index site = 0; site < map.size(); ++site) {
      const double value = group.table.valueAt(site, component);
      own[0] = value == component.range.lowest ? map.originalOf(site) : own[0];
      own[1] = value == component.range.highest || value + component.turn == component.range.highest
                   ? map.originalOf(site)
                   : own[1];
    }
  }
  return extremes;
}

/// `only` is null, or tells which sites are predicted.
void predictGroup(const Validation& task, const std::vector<bool>* only, Team* team, const Runner& runner) {
  const Setup& any = task.methods[0];
  const SiteMap& map = any.group->siteSet->map;
  const NeighborhoodMaker& newNeighborhood = any.geometry->neighborhoods(runner.part(0, 0.02));
  const NeighborhoodMaker newWider = any.rim ? any.rim->neighborhoods(runner.part(0.02, 0.04)) : nullptr;
  const auto newPredictor = [&] {
    return std::make_unique<Predictor>(task, withoutCopies(newNeighborhood(), *any.geometry, map),
                                       any.rim ? withoutCopies(newWider(), any.rim->wider(), map) : nullptr);
  };
  const SiteRange range(map.size(), team);
  runner.part(0.04, 1).forRangesWith(range.last - range.first, 32, newPredictor,
                                     [&](Predictor& predictor, Index begin, Index end) {
                                       for (Index site = begin; site < end; ++site) {
                                         if (!only || (*only)[range.first + site]) {
                                           predictor.predictAt(range.first + site);
                                         }
                                       }
                                     });
  exchangeResults(map.size(), team, [&](Index site, const auto& visit) {
    map.forEachRowAt(site, [&](Row sample) {
      for (const Component& component : any.group->table.components) {
        for (Score& score : task.scores[component.field]) {
          visit(score.predictions[component.at(numberOf(sample))]);
        }
      }
    });
  });
}

/// A sample must have no part in the values that predict it. To smooth anew for each would take too long, so
/// the sites are dealt into folds. `own` is the task's copy of the group.
void predictSmoothed(const Validation& task, const std::vector<SmoothingRule>& rules, Group& own, Team* team,
                     const Runner& runner) {
  constexpr std::size_t kFolds = 16;  // with that share missing, a smoothed value errs 3% more
  const SitesInSpace sites{own.siteSet->geometry(), own.siteSet->map, task.methods[0].model->plan.space};
  const ValueTable given = own.table;
  for (std::size_t fold = 0; fold < kFolds; ++fold) {
    std::vector<bool> leftOut(sites.map.size());
    for (Index site = 0; site < leftOut.size(); ++site) {
      leftOut[site] = (hashOf(sites.geometry.sites().positions[site]) >> 32) % kFolds == fold;
    }
    const Runner part = runner.nth(fold, kFolds);
    smoothTable(sites, task.given, rules, part.part(0, 0.6), own.table = given, &leftOut);
    predictGroup(task, &leftOut, team, part.part(0.6, 1));
  }
}

/// For each of the model's fields, the predictions of each method that it has.
std::vector<std::vector<Score>> predictAll(const Samples& samples, const Model& model, Duplicates duplicates,
                                           const std::vector<SmoothingRule>& smoothing,
                                           const QueryOptions& asked, const ArrayView& normals, Team* team,
                                           const Runner& runner) {
  checkQueryOptions(model, asked);  // the caller's own method must work here
  std::vector<QueryOptions> methods;
  for (std::size_t number = 0; number < choicesOf("Method").size(); ++number) {
    if (const auto method = static_cast<Method>(number); model.offers(method)) {
      methods.emplace_back(asked).method = method;
    }
  }
  std::vector<std::vector<Score>> scores(samples.fields.size());
  for (std::size_t field = 0; field < scores.size(); ++field) {
    const ArrayView& values = samples.fields[field].values;
    for (const QueryOptions& options : methods) {
      scores[field].push_back(
          {options.method, std::vector<double>(values.size() * values.components(), kNaN)});
    }
  }
  for (std::size_t index = 0; index < model.groups.size(); ++index) {
    std::optional<Group> smoothed;
    const Group& group = anySmooths(smoothing) ? smoothed.emplace(model.groups[index]) : model.groups[index];
    if (!group.siteSet || group.fields.empty()) {
      continue;
    }
    const Runner part = runner.nth(index, model.groups.size());
    Validation task{samples.weights, normals, {samples.fields, model.lineValues, duplicates}, {}, {}, scores};
    for (const QueryOptions& options : methods) {
      Setup& setup = task.methods.emplace_back(model, group, options, false);
      setup.rim = setup.wantsRim() ? &group.siteSet->rim(model.plan.space.periods, part.part(0, 0)) : nullptr;
    }
    if (asked.keepInRange) {
      task.extremes = extremesOf(group);
    }
    if (smoothed) {
      predictSmoothed(task, smoothing, *smoothed, team, part);
    } else {
      predictGroup(task, nullptr, team, part);
    }
  }
  return scores;
}

}  // namespace

CrossValidation crossValidate(const Samples& samples, const SampleOptions& sampleOptions,
                              const QueryOptions& queryOptions, const Control& control,
                              const ArrayView& normals) {
  return crossValidate(samples, sampleOptions, queryOptions, control, normals, nullptr);
}

CrossValidation crossValidate(const Samples& samples, const SampleOptions& sampleOptions,
                              const QueryOptions& queryOptions, const Control& control,
                              const ArrayView& normals, Team* team) {
  if (!normals.empty() && (normals.size() != samples.points.size() || normals.components() != 3)) {
    throw Error(ErrorCode::InvalidArgument, "Normals need three components for each sample.");
  }
  const Runner runner(control);
  Purpose purpose = purposeOf(!samples.fields.empty(), !samples.weights.empty(), queryOptions);
  purpose.atSamples = true;
  SampleOptions placed = sampleOptions;
  placed.fitsGradients = true;
  placed.placement = std::make_shared<Placement>(placeSamples(purpose, samples, sampleOptions));
  placed = tuned(samples, placed, queryOptions, false, control);
  placed.smoothing = Smoothing::None;
  const FieldModels models(samples, placed, runner.part(0, 0.05), nullptr);

  CrossValidation result{std::vector<std::vector<Score>>(samples.fields.size()), models.report};
  for (std::size_t index = 0; index < models.parts.size(); ++index) {
    const FieldModels::Part& part = models.parts[index];
    const QueryOptions chosen = models.optionsFor(part, queryOptions);
    auto scores = predictAll({samples.points, part.own(samples.fields), samples.weights}, *part.model,
                             placed.duplicates, models.smoothingOf(part, sampleOptions), chosen, normals,
                             team, runner.part(0.05, 1).nth(index, models.parts.size()));
    for (std::size_t field = 0; field < scores.size(); ++field) {
      std::vector<Score>& own = result.scores[part.fields[field]] = std::move(scores[field]);
      if (queryOptions.method == Method::Automatic) {
        const auto isChosen = [&](const Score& score) { return score.method == chosen.method; };
        own.push_back({Method::Automatic, std::find_if(own.begin(), own.end(), isChosen)->predictions});
      }
    }
  }
  for (std::size_t field = 0; field < samples.fields.size(); ++field) {
    summarize(samples.fields[field], result.scores[field]);
  }
  return result;
}

}  // namespace natural_neighbor
