// SPDX-License-Identifier: GPL-3.0-or-later
// Checks and cleans the samples, groups their fields, and builds a geometry for each group.
#include "model/Model.h"

#include <algorithm>
#include <cmath>
#include <exception>
#include <string>

#include "model/SharedMesh.h"
#include "model/MakeGeometry.h"
#include "model/Reuse.h"
#include "model/Stretched.h"
#include "interpolants/Interpolants.h"
#include "options/OptionTable.h"
#include "samples/MoreRows.h"
#include "samples/Subsets.h"

namespace natural_neighbor {
namespace {

std::shared_ptr<const SiteSet> makeSiteSet(const Samples& samples, std::vector<bool> included,
                                           const Model& model, const Runner& runner) {
  auto siteSet = std::make_shared<SiteSet>();
  siteSet->included = std::move(included);
  Sites sites;
  makeSites(samples.points, samples.weights, siteSet->included, model.frame, model.merging,
            runner.part(0, 0.1), sites, siteSet->members);
  siteSet->geometry = makeGeometry(std::move(sites), model.placement, model.frame,
                                   runner.part(0.1, model.enclosing ? 0.4 : 1));
  if (model.enclosing) {
    siteSet->geometry = model.enclosing->around(std::move(siteSet->geometry), siteSet->members,
                                                runner.part(0.4, 1), siteSet->emptyRegions);
  }
  return siteSet;
}

/// Null if its samples are too few or too flat, as each part of them will then find itself.
std::shared_ptr<const SiteSet> makeWhole(const Samples& samples, std::vector<bool> included,
                                         const Model& model, const Runner& runner) {
  try {
    return makeSiteSet(samples, std::move(included), model, runner);
  } catch (const Error& error) {
    if (error.code() == ErrorCode::Cancelled) {
      throw;
    }
    return nullptr;
  }
}

std::size_t countHidden(const SiteSet& siteSet) {
  std::size_t count = siteSet.members.lighterRows.size();
  for (Index site = 0; site < siteSet.geometry->sites().size(); ++site) {
    count += siteSet.geometry->hidden(site) ? siteSet.members.of(site).size() : 0;
  }
  return count;
}

}  // namespace

void checkSamples(const Samples& samples, const SampleOptions& options) {
  const std::size_t count = samples.points.size();
  if (count >= kNone / 2) {
    throw Error(ErrorCode::TooLarge, "There are more than 2 billion samples. Use fewer.");
  }
  checkChoice("Duplicates", static_cast<int>(options.duplicates));
  if (!samples.weights.empty() && (samples.weights.size() != count || samples.weights.components() != 1)) {
    throw Error(ErrorCode::InvalidArgument,
                "The weights need one number for each sample. Choose a scalar array.");
  }
  if (!(options.mergeTolerance >= 0 && options.mergeTolerance < kInfinity)) {
    throw Error(ErrorCode::InvalidArgument,
                "MergeTolerance must be positive, or 0 to merge only what rounding has parted.");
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

Model::Model(const Samples& samples, const SampleOptions& options, const Runner& runner,
             std::shared_ptr<const Model> previous)
    : placement(placeSamples({!samples.fields.empty()}, samples, options)),
      frame(placement),
      merging{frame.lengthOf(options.mergeTolerance), options.mergeInCells,
              !placement.planar() && placement.domain != Domain::Line, placement.singlePrecision},
      weighted(!samples.weights.empty()),
      sampleCount(samples.points.size()),
      fieldCount(samples.fields.size()) {
  checkSamples(samples, options);
  if (weighted && !placement.takesWeights()) {
    throw Error(ErrorCode::Unsupported,
                "The " + std::string(name(placement.domain)) +
                    " domain has no weights. Set WeightArray to None, or choose another Domain.");
  }
  checkChoice("Outline", static_cast<int>(options.outline));
  if (options.bounded()) {
    enclosing = std::make_shared<Enclosing>(options, placement, samples);
  }
  std::vector<std::string> unlined;
  if (options.periodic()) {
    periodicity.emplace(options, placement);
    buildPeriodic(samples, options.duplicates, runner, std::move(previous));
  } else if (options.boundaries && !options.boundaries->breaklines.empty()) {
    build(MoreRows(samples, *options.boundaries, placement, unlined).samples, options.duplicates, runner,
          std::move(previous));
  } else {
    build(samples, options.duplicates, runner, std::move(previous));
    return;
  }
  Report own;  // what the further rows lack is no fault of the samples
  subsetsOf(samples, placement, own);
  report.missing = own.missing;
  report.missingFields = own.missingFields;
  report.unlinedFields = std::move(unlined);
}

void Model::buildPeriodic(const Samples& samples, Duplicates duplicates, const Runner& runner,
                          std::shared_ptr<const Model> previous) {
  double done = 0;
  for (double width = periodicity->firstWidth(sampleCount);; width *= 2) {
    const double before = std::exchange(done, (done + 9) / 10);
    std::vector<Point> points = periodicity->copies(samples.points, width, origins);
    build(MoreRows(samples, std::move(points), origins).samples, duplicates, runner.part(before, done),
          std::exchange(previous, nullptr));
    if (std::all_of(groups.begin(), groups.end(), [&](const Group& group) {
          return !group.siteSet || periodicity->suffices(*group.siteSet->geometry, width);
        })) {
      return;
    }
    groups.clear();
    shared.reset();
    report = {};
  }
}

void Model::build(const Samples& samples, Duplicates duplicates, const Runner& runner,
                  std::shared_ptr<const Model> previous) {
  auto [subsets, subsetOfField] = subsetsOf(samples, placement, report);
  groups.resize(subsets.size());
  for (std::size_t field = 0; field < fieldCount; ++field) {
    groups[subsetOfField[field]].fields.push_back(field);
  }
  std::vector<bool> all;
  const std::vector<std::size_t> alike =
      takesRim() && !weighted && !merging.asked() ? nearlyWhole(subsets, all) : std::vector<std::size_t>();
  if (!alike.empty()) {
    subsets.push_back(all);
  }
  const std::vector<Group> kept = reusableGroups(previous.get(), *this, samples, subsets, runner.part(0, 0));
  previous.reset();
  runner.endPhase("checking");

  const double wholeShare = alike.empty() ? 0 : 0.5;
  std::shared_ptr<const SiteSet> whole;
  if (!alike.empty()) {
    whole = kept.back().siteSet ? kept.back().siteSet
                                : makeWhole(samples, all, *this, runner.part(0, wholeShare));
    whole = whole && whole->members.unmerged.empty() ? whole : nullptr;
  }
  Conflicts conflicts(samples);
  std::optional<Error> failure;
  for (std::size_t index = 0; index < groups.size(); ++index) {
    Group& group = groups[index];
    const Runner part = runner.part(wholeShare, 1).nth(index, groups.size());
    try {
      group.siteSet = kept[index].siteSet;
      if (!group.siteSet) {
        group.siteSet = !whole || !std::binary_search(alike.begin(), alike.end(), index)
                            ? makeSiteSet(samples, std::move(subsets[index]), *this, part.part(0, 0.97))
                        : subsets[index] == all
                            ? whole
                            : siteSetOfRest(*whole, std::move(subsets[index]), placement, part.part(0, 0.97));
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
    const Index siteCount = group.siteSet ? group.siteSet->geometry->sites().size() : 0;
    const Members none;
    group.table = makeValueTable(samples.fields, group.fields, group.siteSet ? group.siteSet->members : none,
                                 siteCount, duplicates, part.part(0.97, 1), conflicts);
    if (group.siteSet) {
      addGivenGradients(samples.fields, group.siteSet->members, duplicates, frame,
                        group.siteSet->geometry->sites(), group.table);
      for (std::size_t i = report.emptyRegions.size(); i < group.siteSet->emptyRegions.size(); ++i) {
        report.emptyRegions.push_back(toPoint(frame.toWorld(group.siteSet->emptyRegions[i])));
      }
    }
    if (kept[index].siteSet && sameValues(group.table, kept[index].table)) {
      group.gradients = kept[index].gradients;
      group.weightCache = kept[index].weightCache;
    } else if (kept[index].siteSet && !enclosing) {
      group.weightCache = std::make_shared<WeightCache>(kept[index].weightCache.get());
    }
    report.stretched = report.stretched || (group.siteSet && takesRim() && !weighted &&
                                            looksStretched(*group.siteSet->geometry, group.table));
    report.hidden = std::max(report.hidden, group.siteSet ? countHidden(*group.siteSet) : 0);
  }
  if (std::none_of(groups.begin(), groups.end(),
                   [](const Group& group) { return group.siteSet != nullptr; })) {
    const std::string lacking = report.missing == 0 ? ""
                                                    : " (Samples with NaN or infinity in '" +
                                                          report.unusableFields[0] + "' do not count.)";
    throw Error(failure->code(),
                failure->what() + lacking +
                    (merging.asked() ? " (That is after MergeTolerance and MergeInCells.)" : ""));
  }
  if (!merging.asked()) {
    conflicts.rows.resize(periodicity ? sampleCount : conflicts.rows.size());
    conflicts.addTo(samples, report);
  }
  if (whole &&
      std::all_of(alike.begin(), alike.end(), [&](std::size_t index) { return groups[index].siteSet; })) {
    shared = join(whole, groups, alike, runner.part(1, 1));
  }
  runner.endPhase("values");
}

QueryRules Model::rulesFor(const Group& group, const QueryOptions& options,
                           bool singlePrecisionQueries) const {
  if (!(options.maximumDistance >= 0)) {
    throw Error(ErrorCode::InvalidArgument, "MaximumDistance must be positive, or 0 for no limit.");
  }
  if (!std::isfinite(options.queryWeight.value_or(0))) {
    throw Error(ErrorCode::InvalidArgument, "QueryWeight must be a finite number.");
  }
  checkChoice("Method", static_cast<int>(options.method));
  checkChoice("Extrapolation", static_cast<int>(options.extrapolation));
  checkChoice("GradientFit", static_cast<int>(options.gradientFit));
  const auto hasTwo = [](const Group& each) {
    return each.siteSet && each.siteSet->geometry->sites().size() > 1;
  };
  if (options.extrapolation == Extrapolation::None && std::none_of(groups.begin(), groups.end(), hasTwo)) {
    throw Error(ErrorCode::TooFewSamples,
                "Too few samples: all are at one position, and a line needs at least 2. Add samples, or set "
                "Extrapolation.");
  }
  if (periodicity && !periodicity->fitsGradients() && needsGradients(options)) {
    throw Error(ErrorCode::InvalidArgument,
                "This method fits gradients. Leave the samples' option fitsGradients on.");
  }
  QueryRules rules;
  rules.kind = coordinatesOf(options.method);
  rules.extrapolation = options.extrapolation;
  if (options.method == Method::Automatic) {
    throw Error(ErrorCode::InvalidArgument,
                "Method Automatic needs the samples' options to be tuned for it. Call tuned first.");
  }
  if (options.method == Method::HiyoshiC2 && !offers(options.method)) {
    throw Error(ErrorCode::Unsupported,
                "Hiyoshi C2 is for lines, and for planes without weights. Choose Cubic, which is as "
                "accurate, or Farin C1.");
  }
  if (options.method == Method::Nearest && options.extrapolation == Extrapolation::Smooth) {
    rules.extrapolation = Extrapolation::Nearest;
  }
  if (!offers(options.method)) {
    throw Error(
        ErrorCode::Unsupported,
        "The Surface domain has no triangles, and so no Barycentric method. Choose Sibson or Laplace.");
  }
  rules.rounding = frame.rounding(placement.singlePrecision || singlePrecisionQueries);
  if (weighted && options.queryWeight && group.siteSet) {
    rules.queryWeight =
        *options.queryWeight * frame.unit() * frame.unit() - group.siteSet->geometry->sites().commonWeight;
  }
  return rules;
}

}  // namespace natural_neighbor
