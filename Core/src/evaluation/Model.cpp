// SPDX-License-Identifier: GPL-3.0-or-later
// Checks and cleans the samples, groups their fields, and builds a geometry for each group.
#include "evaluation/Model.h"

#include <algorithm>
#include <cmath>
#include <exception>
#include <string>

#include "domains/Surface.h"
#include "domains/Triangulated.h"
#include "evaluation/Reuse.h"
#include "interpolants/Interpolants.h"
#include "samples/AffineHull.h"

namespace natural_neighbor {
namespace {

void checkSpan(const Sites& sites, const Placement& placement, const Vector& rounding) {
  const Index needed = placement.domain == Domain::Volume ? 4 : 3;
  const std::string domain = name(placement.domain);
  if (sites.size() < needed) {
    throw Error(ErrorCode::TooFewSamples, "Too few samples: the domain " + domain + " needs at least " +
                                              std::to_string(needed) + " at distinct positions, and has " +
                                              std::to_string(sites.size()) +
                                              ". Add samples, or choose another Domain.");
  }
  const int span = affineHull(
                       sites.size(), [&](std::size_t site) { return sites.positions[site]; }, rounding)
                       .dimension;
  if (span < 2) {
    throw Error(ErrorCode::Degenerate,
                "The samples are collinear in the domain " + domain +
                    ". Add samples off their line, choose another Domain, or set AxisScale if "
                    "the axes have very different units.");
  }
  if (span < 3 && placement.domain == Domain::Volume) {
    throw Error(
        ErrorCode::Degenerate,
        "The samples are coplanar, so they fill no volume. Set Domain to Automatic or Best Fit Plane.");
  }
}

std::unique_ptr<const Geometry> makeGeometry(Sites sites, const Model& model, const Runner& runner) {
  const Rounding rounding{model.frame.rounding(model.placement.singlePrecision), model.frame.rounding(false)};
  checkSpan(sites, model.placement, rounding.stored);
  if (model.placement.planar()) {
    return std::make_unique<Triangulated<2>>(std::move(sites), rounding, runner);
  }
  if (model.placement.domain == Domain::Volume) {
    return std::make_unique<Triangulated<3>>(std::move(sites), rounding, runner);
  }
  return std::make_unique<Surface>(std::move(sites), rounding);
}

std::shared_ptr<const Support> makeSupport(const Samples& samples, std::vector<bool> included,
                                           const Model& model, const Runner& runner) {
  auto support = std::make_shared<Support>();
  support->included = std::move(included);
  Sites sites;
  makeSites(samples.points, samples.weights, support->included, model.frame, runner.part(0, 0.1), sites,
            support->members);
  support->geometry = makeGeometry(std::move(sites), model, runner.part(0.1, 1));
  return support;
}

std::size_t countHidden(const Support& support) {
  std::size_t count = support.members.lighterRows.size();
  for (Index site = 0; site < support.geometry->sites().size(); ++site) {
    count += support.geometry->hidden(site) ? support.members.of(site).size() : 0;
  }
  return count;
}

/// Makes the model's groups and counts what is left out. Returns the rows that each group includes.
std::vector<std::vector<bool>> groupFields(const Samples& samples, Model& model) {
  std::vector<bool> usable(samples.points.size(), true);
  keepFinite(samples.points, usable);
  keepFinite(samples.weights, usable);
  model.report.nonFinite = std::count(usable.begin(), usable.end(), false);

  std::vector<std::vector<bool>> subsets;
  std::vector<bool> complete = usable;
  for (std::size_t field = 0; field < samples.fields.size(); ++field) {
    std::vector<bool> included = usable;
    keepFinite(samples.fields[field].values, included);
    const std::size_t group = std::find(subsets.begin(), subsets.end(), included) - subsets.begin();
    if (group == subsets.size()) {
      if (included != usable) {
        keepFinite(samples.fields[field].values, complete);
      }
      subsets.push_back(std::move(included));
      model.groups.emplace_back();
    }
    model.groups[group].fields.push_back(field);
  }
  model.report.missing = std::count(complete.begin(), complete.end(), false) - model.report.nonFinite;
  if (subsets.empty()) {
    subsets.push_back(std::move(usable));
    model.groups.emplace_back();
  }
  return subsets;
}

}  // namespace

void checkSamples(const Samples& samples, const SampleOptions& options) {
  const std::size_t count = samples.points.size();
  if (count >= kNone / 2) {
    throw Error(ErrorCode::TooLarge, "There are more than 2 billion samples. Use fewer.");
  }
  if (options.duplicates < Duplicates::Mean || options.duplicates > Duplicates::Maximum) {
    throw Error(ErrorCode::InvalidArgument, "Duplicates has an unknown value. Choose one from its list.");
  }
  if (!samples.weights.empty() && (samples.weights.size() != count || samples.weights.components() != 1)) {
    throw Error(ErrorCode::InvalidArgument,
                "The weights need one number for each sample. Choose a scalar array.");
  }
  if (!samples.weights.empty() &&
      (options.placement ? options.placement->domain : options.domain) == Domain::Surface) {
    throw Error(ErrorCode::Unsupported,
                "The Surface domain has no weights. Set WeightArray to None, or choose another Domain.");
  }
  for (const Field& field : samples.fields) {
    if (field.values.size() != count || field.values.components() < 1) {
      throw Error(ErrorCode::InvalidArgument,
                  "'" + field.name + "' has " + std::to_string(field.values.size()) + " values for " +
                      std::to_string(count) + " samples. Give one for each, or leave the array out.");
    }
    if (!field.gradients.empty() &&
        (field.gradients.size() != count || field.gradients.components() != 3 * field.values.components())) {
      throw Error(ErrorCode::InvalidArgument,
                  "The gradients of '" + field.name + "' need " +
                      std::to_string(3 * field.values.components()) +
                      " components a sample. Mend them, or turn UseInputGradients off.");
    }
    if (field.categorical && field.values.components() != 1) {
      throw Error(ErrorCode::InvalidArgument, "The classes in '" + field.name + "' need one component.");
    }
  }
}

void checkFit(GradientFit fit) {
  if (fit < GradientFit::Quadratic || fit > GradientFit::Sibson) {
    throw Error(ErrorCode::InvalidArgument, "GradientFit has an unknown value. Choose one from its list.");
  }
}

Model::Model(const Samples& samples, const SampleOptions& options, const Runner& runner,
             std::shared_ptr<const Model> previous)
    : placement(place(samples.points, options, !samples.fields.empty())),
      frame(placement),
      weighted(!samples.weights.empty()),
      sampleCount(samples.points.size()),
      fieldCount(samples.fields.size()) {
  checkSamples(samples, options);
  std::vector<std::vector<bool>> subsets = groupFields(samples, *this);
  const std::vector<Group> kept = reusableGroups(previous.get(), *this, samples, subsets, runner.part(0, 0));
  previous.reset();
  std::vector<char> conflicting(samples.points.size());
  std::optional<Error> failure;
  for (std::size_t index = 0; index < groups.size(); ++index) {
    Group& group = groups[index];
    const Runner part = runner.nth(index, groups.size());
    try {
      group.support = kept[index].support;
      if (!group.support) {
        group.support = makeSupport(samples, std::move(subsets[index]), *this, part.part(0, 0.97));
        ++builds;
      }
    } catch (const Error& error) {
      if (error.code() != ErrorCode::TooFewSamples && error.code() != ErrorCode::Degenerate) {
        throw;
      }
      failure = failure.value_or(error);
      for (const std::size_t field : group.fields) {
        report.unusableFields.push_back(samples.fields[field].name);
      }
    }
    const Index siteCount = group.support ? group.support->geometry->sites().size() : 0;
    const Members none;
    group.table = makeValueTable(samples.fields, group.fields, group.support ? group.support->members : none,
                                 siteCount, options.duplicates, part.part(0.97, 1), conflicting);
    if (group.support) {
      addGivenGradients(samples.fields, group.support->members, options.duplicates, frame, group.table);
    }
    if (kept[index].support && sameValues(group.table, kept[index].table)) {
      group.gradients = kept[index].gradients;
    }
    report.hidden = std::max(report.hidden, group.support ? countHidden(*group.support) : 0);
  }
  if (std::none_of(groups.begin(), groups.end(),
                   [](const Group& group) { return group.support != nullptr; })) {
    const std::string lacking = report.missing == 0 ? ""
                                                    : " (Samples with NaN or infinity in '" +
                                                          report.unusableFields[0] + "' do not count.)";
    throw Error(failure->code(), failure->what() + lacking);
  }
  report.conflicting = std::count(conflicting.begin(), conflicting.end(), 1);
}

QueryRules Model::rulesFor(const Group& group, const QueryOptions& options,
                           bool singlePrecisionQueries) const {
  if (!(options.maximumDistance >= 0)) {
    throw Error(ErrorCode::InvalidArgument, "MaximumDistance must be positive, or 0 for no limit.");
  }
  if (!std::isfinite(options.queryWeight.value_or(0))) {
    throw Error(ErrorCode::InvalidArgument, "QueryWeight must be a finite number.");
  }
  if (options.extrapolation < Extrapolation::None || options.extrapolation > Extrapolation::Linear) {
    throw Error(ErrorCode::InvalidArgument, "Extrapolation has an unknown value. Choose one from its list.");
  }
  checkFit(options.gradientFit);
  QueryRules rules;
  rules.kind = coordinatesOf(options.method);
  rules.extrapolation = options.extrapolation;
  if (!offers(options.method)) {
    throw Error(
        ErrorCode::Unsupported,
        "The Surface domain has no triangles, and so no Barycentric method. Choose Sibson or Laplace.");
  }
  rules.rounding = frame.rounding(placement.singlePrecision || singlePrecisionQueries);
  if (weighted && options.queryWeight && group.support) {
    rules.queryWeight =
        *options.queryWeight * frame.unit() * frame.unit() - group.support->geometry->sites().commonWeight;
  }
  return rules;
}

}  // namespace natural_neighbor
