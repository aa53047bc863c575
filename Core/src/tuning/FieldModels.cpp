// SPDX-License-Identifier: GPL-3.0-or-later
#include "tuning/FieldModels.h"

#include <algorithm>
#include <tuple>

#include "evaluation/Evaluate.h"
#include "queries/Store.h"
#include "tuning/Anisotropy.h"
#include "tuning/ErrorRules.h"
#include "tuning/SmoothingLength.h"

namespace natural_neighbor {
namespace {

auto keyOf(const FieldChoice& choice) {
  return std::tie(choice.method, choice.gradientFit, choice.smoothRim, choice.axisScale, choice.axisRotation);
}

void addTo(Report& all, const Report& part) {
  for (const auto count : {&Report::missing, &Report::conflicting, &Report::hidden}) {
    all.*count = std::max(all.*count, part.*count);
  }
  for (const auto names : {&Report::unusableFields, &Report::missingFields, &Report::conflictingFields,
                           &Report::unlinedFields}) {
    (all.*names).insert((all.*names).end(), (part.*names).begin(), (part.*names).end());
  }
}

/// A field with too few values cannot be a model by itself, so it goes with one that can.
bool canStandAlone(const Samples& samples, const Field& field) {
  std::size_t finite = 0;
  for (std::size_t at = 0; at < samples.points.size() && finite < 16; ++at) {
    finite += std::isfinite(field.values(at)) ? 1 : 0;
  }
  return finite == std::min<std::size_t>(16, samples.points.size());
}

}  // namespace

QueryOptions withChoice(QueryOptions options, const FieldChoice& choice) {
  if (options.method == Method::Automatic) {
    options.method = choice.method;
    options.gradientFit = choice.gradientFit;
    options.smoothRim = options.smoothRim || choice.smoothRim;
  }
  return options;
}

FieldModels::FieldModels(const Samples& samples, const SampleOptions& options, const Runner& runner,
                         std::shared_ptr<const Model> previous, const Demand* demand)
    : tuning(options.tuning), fieldCount(samples.fields.size()) {
  checkSamples(samples, options);
  if (tuning && tuning->fields.size() != fieldCount) {
    throw Error(ErrorCode::InvalidArgument, "The options were tuned for other fields. Tune them anew.");
  }
  std::vector<std::size_t> weak;
  for (std::size_t field = 0; field < fieldCount; ++field) {
    const auto alike = std::find_if(parts.begin(), parts.end(), [&](const Part& part) {
      return !tuning || keyOf(tuning->fields[part.fields[0]]) == keyOf(tuning->fields[field]);
    });
    if (alike != parts.end()) {
      alike->fields.push_back(field);
    } else if (!tuning || tuning->overRanks || canStandAlone(samples, samples.fields[field])) {
      parts.push_back({{field}, nullptr});
    } else {
      weak.push_back(field);
    }
  }
  parts.resize(std::max<std::size_t>(1, parts.size()));
  parts[0].fields.insert(parts[0].fields.end(), weak.begin(), weak.end());
  for (std::size_t index = 0; index < parts.size(); ++index) {
    Part& part = parts[index];
    const FieldChoice* choice = tuning && fieldCount > 0 ? &tuning->fields[part.fields[0]] : nullptr;
    Demand own = demand ? *demand : Demand();
    own.options = optionsFor(part, own.options);
    part.model = std::make_shared<const Model>(
        Samples{samples.points, part.own(samples.fields), samples.weights},
        choice ? withMetric(options, {choice->axisScale, choice->axisRotation}) : options,
        runner.nth(index, parts.size()), std::exchange(previous, nullptr), demand ? &own : nullptr,
        smoothingOf(part, options));
    if (index == 0) {
      report = part.model->report;
    } else {
      addTo(report, part.model->report);
    }
  }
  report.stretched = report.stretched && !(tuning && tuning->anisotropy);
}

std::vector<SmoothingRule> FieldModels::smoothingOf(const Part& part, const SampleOptions& options) const {
  std::vector<SmoothingRule> rules;
  for (const FieldChoice& choice : tuning ? part.own(tuning->fields) : std::vector<FieldChoice>()) {
    rules.push_back(smoothingRuleOf(options, choice, tuning->errors));
  }
  return rules;
}

QueryOptions FieldModels::optionsFor(const Part& part, const QueryOptions& options) const {
  return !tuning || !tuning->methods
             ? options
             : withChoice(options, part.fields.empty() ? FieldChoice() : tuning->fields[part.fields[0]]);
}

Statistics FieldModels::evaluate(const SourceFor& sourceFor, std::size_t count, const Output& output,
                                 const QueryOptions& options, const Runner& runner) const {
  const auto fits = [&](const std::vector<OutputView>& views) {
    return views.empty() || views.size() == fieldCount;
  };
  if (output.fields.size() != fieldCount || !fits(output.gradients) || !fits(output.errors) ||
      (count > 0 && std::any_of(output.fields.begin(), output.fields.end(), isNull))) {
    throw Error(ErrorCode::InvalidArgument, "The output needs one array for each of the samples' fields.");
  }
  if (!output.errors.empty() && !(tuning && tuning->errors)) {
    throw Error(ErrorCode::InvalidArgument,
                "Errors need the samples' options to be tuned for them. Call tuned first.");
  }
  Statistics total;
  std::vector<char> valid(parts.size() > 1 ? count : 0), anyValid(valid.size());
  for (std::size_t index = 0; index < parts.size(); ++index) {
    const Part& part = parts[index];
    const Runner share = runner.nth(index, parts.size());

    const auto source = sourceFor(part.model->frame(), share.part(0, 0.05));
    const Output own{part.own(output.fields), parts.size() > 1 ? valid.data() : output.valid,
                     part.own(output.gradients), part.own(output.errors)};
    std::vector<std::vector<ErrorRule>> rules(own.errors.size());
    for (std::size_t i = 0; i < own.errors.size(); ++i) {
      rules[i] = errorRulesOf(tuning->fields[part.fields[i]]);
    }
    const Statistics found =
        evaluateFields(*part.model, *source, own, optionsFor(part, options), share.part(0.05, 1), rules);
    total = {total.queries + found.queries, total.single + found.single, total.extended + found.extended,
             total.exact + found.exact, found.valid};
    std::transform(valid.begin(), valid.end(), anyValid.begin(), anyValid.begin(), std::bit_or<>());
  }
  if (parts.size() > 1) {
    total.valid = std::count(anyValid.begin(), anyValid.end(), 1);
    std::copy_n(anyValid.begin(), output.valid ? count : 0, output.valid);
  }
  return total;
}

}  // namespace natural_neighbor
