// SPDX-License-Identifier: GPL-3.0-or-later
#include "NaturalNeighbor/CrossValidation.h"

#include <algorithm>
#include <cmath>

#include "analysis/Predictor.h"
#include "analysis/SiteRange.h"
#include "options/OptionTable.h"
#include "tuning/FieldModels.h"

namespace natural_neighbor {
namespace {

void predictGroup(const Validation& task, Team* team, const Runner& runner) {
  const SiteSet& siteSet = *task.group.siteSet;
  const NeighborhoodMaker& newNeighborhood = siteSet.geometry->neighborhoods(runner.part(0, 0.02));
  const NeighborhoodMaker newWider = task.rim ? task.rim->neighborhoods(runner.part(0.02, 0.04)) : nullptr;
  const Index count = siteSet.geometry->sites().size();
  const SiteRange range(count, team);
  runner.part(0.04, 1).forRangesWith(
      range.last - range.first, 32,
      [&] { return std::make_unique<Predictor>(task, newNeighborhood(), newWider ? newWider() : nullptr); },
      [&](Predictor& predictor, Index begin, Index end) {
        for (Index site = begin; site < end; ++site) {
          predictor.predictAt(range.first + site);
        }
      });
  exchangeResults(count, team, [&](Index site, const auto& visit) {
    const Span<Index> own = siteSet.members.before(task.model.sampleCount, site);
    for (const Span<Index> rows : {own, own.empty() ? own : siteSet.members.lighterAt(site)}) {
      for (const std::size_t row : rows) {
        for (const Column& column : task.group.table.columns) {
          for (Score& score : task.scores[column.field]) {
            visit(score.predictions[row * column.components + column.component]);
          }
        }
      }
    }
  });
}

/// For each of the model's fields, the predictions of each method that it has.
std::vector<std::vector<Score>> predictAll(const Samples& samples, const Model& model, Duplicates duplicates,
                                           const QueryOptions& asked, const ArrayView& normals, Team* team,
                                           const Runner& runner) {
  model.rulesFor(model.groups[0], asked, false);  // the caller's own method must work here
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
    const Group& group = model.groups[index];
    if (!group.siteSet || group.fields.empty()) {
      continue;
    }
    const Runner part = runner.nth(index, model.groups.size());
    const auto makeRim = [&] { return Rim(*group.siteSet->geometry, part.part(0, 0)); };
    Validation task{
        samples, normals, duplicates, model,
        group,   methods, {},         model.hasRim(methods[0]) ? &group.siteSet->rim.get(makeRim) : nullptr,
        scores};
    for (const QueryOptions& options : methods) {
      task.rules.push_back(model.rulesFor(group, options, false));
    }
    predictGroup(task, team, part);
  }
  return scores;
}

void turnToAngles(double turn, std::vector<double>& predictions) {
  for (std::size_t i = 0; 2 * i < predictions.size(); ++i) {
    predictions[i] = angleOf(predictions[2 * i], predictions[2 * i + 1], turn);
  }
  predictions.resize(predictions.size() / 2);
}

void summarize(const Field& field, std::vector<Score>& scores) {
  for (std::size_t index = 0; field.turn != 0 && index < scores.size(); ++index) {
    turnToAngles(field.turn, scores[index].predictions);
  }
  const ArrayView& values = field.values;
  const std::size_t components = values.components();
  for (std::size_t row = 0; row < values.size(); ++row) {
    if (std::any_of(scores.begin(), scores.end(),
                    [&](const Score& score) { return std::isnan(score.predictions[row * components]); })) {
      continue;
    }
    for (Score& score : scores) {
      ++score.count;
      for (int component = 0; component < values.components(); ++component) {
        const double residual =
            residualOf(field, values(row, component), score.predictions[row * components + component]);
        score.rootMeanSquare += residual * residual;
        score.meanAbsolute += std::abs(residual);
        score.bias += residual;
        score.maximum = std::max(score.maximum, std::abs(residual));
      }
    }
  }
  for (Score& score : scores) {
    const double numbers = score.count == 0 ? kNaN : static_cast<double>(score.count * components);
    score.rootMeanSquare = std::sqrt(score.rootMeanSquare / numbers);
    score.meanAbsolute /= numbers;
    score.bias /= numbers;
    score.maximum = score.count == 0 ? kNaN : score.maximum;
  }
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
  const FieldModels models(samples, tuned(samples, placed, queryOptions, false, control), runner.part(0, 0.05),
                          nullptr);

  CrossValidation result{std::vector<std::vector<Score>>(samples.fields.size()), models.report};
  for (std::size_t index = 0; index < models.parts.size(); ++index) {
    const FieldModels::Part& part = models.parts[index];
    const QueryOptions chosen = models.optionsFor(part, queryOptions);
    auto scores = predictAll(
        {samples.points, part.own(models.angles.asVectors(samples).fields), samples.weights}, *part.model,
        placed.duplicates, chosen, normals, team, runner.part(0.05, 1).nth(index, models.parts.size()));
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
