// SPDX-License-Identifier: GPL-3.0-or-later
#include "model/Model.h"

#include <algorithm>
#include <atomic>
#include <cmath>

#include "model/Reuse.h"
#include "model/SharedMesh.h"
#include "model/Stretched.h"
#include "samples/Subsets.h"
#include "values/LineValues.h"
#include "walls/Contours.h"

namespace natural_neighbor {
namespace {

Placement placeChecked(const Samples& samples, const SampleOptions& options) {
  Placement placement = placeSamples({!samples.fields.empty()}, samples, options);
  checkSamples(samples, options);
  return placement;
}

/// The points of the breaklines at which a field has all its components.
std::vector<bool> linePointsOf(const std::vector<double>& values, std::size_t count) {
  std::vector<bool> included(count, !values.empty());
  for (std::size_t at = 0; at < values.size(); ++at) {
    if (!std::isfinite(values[at])) {
      included[at / (values.size() / count)] = false;
    }
  }
  return included;
}

std::size_t countHidden(const SiteSet& set) {
  std::size_t count = 0;
  for (Index site = 0; site < set.map.size(); ++site) {
    count +=
        set.map.lighterAt(site).size() + (set.geometry().hidden(site) ? set.map.samplesAt(site).size() : 0);
  }
  return count;
}

}  // namespace

Model::Model(const Samples& samples, const SampleOptions& options, const Runner& runner,
             std::shared_ptr<const Model> previous, const Demand* demand,
             const std::vector<SmoothingRule>& smoothing)
    : weighted(!samples.weights.empty()),
      plan(placeChecked(samples, options), options, weighted),
      sampleCount(samples.points.size()) {
  // A smoothed value depends on more than a part would hold.
  build(samples, options.duplicates, runner, std::move(previous),
        anySmooths(smoothing) && !(demand && demand->trial) ? nullptr : demand, smoothing);
  for (std::size_t at = 0; demand && demand->trial && at < demand->points[0].size(); ++at) {
    plan.space.periods.wrap(trialQueries.emplace_back(frame().toDomain(row(demand->points[0], at))));
  }
}

void Model::build(const Samples& samples, Duplicates duplicates, const Runner& runner,
                  std::shared_ptr<const Model> previous, const Demand* demand,
                  const std::vector<SmoothingRule>& smoothing) {
  lineValues = valuesOnLines(samples, *plan.lines, plan.space, report.unlinedFields);
  std::vector<Subset> subsets = groupFields(samples);
  const NearlyWhole nearlyWhole(subsets, *this);

  const Reuse reuse(previous.get(), *this, samples, subsets, nearlyWhole.all, runner.part(0, 0));
  previous.reset();
  reuse.passSiteSets(groups);
  runner.endPhase("checking");

  const double ofSites = anySmooths(smoothing) ? 0.3 : 0.97;
  const double wholeShare = nearlyWhole.members.empty() ? 0 : 0.5 * ofSites;
  const auto whole =
      reuse.whole ? reuse.whole : nearlyWhole.siteSet(samples, plan, runner.part(0, wholeShare));
  makeSiteSets(samples, std::move(subsets), whole, nearlyWhole, demand, runner.part(wholeShare, ofSites));

  gatherValues(samples, duplicates, runner.part(ofSites, ofSites + 0.03));
  if (anySmooths(smoothing)) {
    smooth({samples.fields, lineValues, duplicates}, smoothing, reuse, runner.part(ofSites + 0.03, 1));
  }
  reuse.passFitsAndWeights(groups);
  shared = shareMesh(whole, groups, nearlyWhole, runner.part(1, 1));
  reportOnSites();
  runner.endPhase("values");
}

/// Returns each group's subset.
std::vector<Subset> Model::groupFields(const Samples& samples) {
  const Subsets ofSamples = subsetsOf(samples, placement(), report);
  const std::size_t linePoints = plan.lines->breaklines.points.size();
  std::vector<Subset> subsets;
  std::vector<std::size_t> rowsOf;  // by group, among `ofSamples`
  for (std::size_t field = 0; field < samples.fields.size(); ++field) {
    std::vector<bool> onLines = linePointsOf(lineValues[field], linePoints);
    std::size_t group = 0;
    while (group < groups.size() &&
           (rowsOf[group] != ofSamples.ofField[field] || subsets[group].linePoints != onLines)) {
      ++group;
    }
    if (group == groups.size()) {
      groups.emplace_back();
      subsets.push_back({ofSamples.rows[rowsOf.emplace_back(ofSamples.ofField[field])], std::move(onLines)});
    }
    groups[group].fields.push_back(field);
  }
  if (groups.empty()) {
    groups.emplace_back();
    subsets.push_back({ofSamples.rows[0], std::vector<bool>(linePoints, true)});
  }
  return subsets;
}

/// For the groups that have none yet. One with too few samples is left without, unless all are.
void Model::makeSiteSets(const Samples& samples, std::vector<Subset> subsets,
                         const std::shared_ptr<const SiteSet>& whole, const NearlyWhole& nearlyWhole,
                         const Demand* demand, const Runner& runner) {
  const std::vector<std::size_t>& members = nearlyWhole.members;
  std::vector<std::optional<Error>> failures(groups.size());
  std::atomic<std::size_t> made = 0;
  runner.forJobs(groups.size(), whole && nearlyWhole.small, [&](std::size_t index, const Runner& part) {
    Group& group = groups[index];
    try {
      if (!group.siteSet || group.siteSet->partial) {
        const std::shared_ptr<const SiteSet> before = std::move(group.siteSet);
        group.siteSet =
            whole && std::binary_search(members.begin(), members.end(), index)
                ? siteSetOfRest(whole, std::move(subsets[index]), plan, nearlyWhole.onDemand, part)
                : makeSiteSet(samples, std::move(subsets[index]), plan, part, demand, before);
        made += group.siteSet != before ? 1 : 0;
      }
    } catch (const Error& error) {
      if (error.code() != ErrorCode::TooFewSamples && error.code() != ErrorCode::Degenerate) {
        throw;
      }
      failures[index] = error;
    }
  });
  builds = made;
  for (std::size_t index = 0; index < groups.size(); ++index) {
    for (std::size_t at = 0; failures[index] && at < groups[index].fields.size(); ++at) {
      report.unusableFields.push_back(samples.fields[groups[index].fields[at]].name);
    }
  }
  if (std::none_of(groups.begin(), groups.end(),
                   [](const Group& group) { return group.siteSet != nullptr; })) {
    const std::string name = report.unusableFields.empty() ? "" : report.unusableFields[0];
    const std::string lacking = std::count(report.missingFields.begin(), report.missingFields.end(), name) > 0
                                    ? " (Samples with NaN or infinity in '" + name + "' do not count.)"
                                    : "";
    const Error& failure = failures[0].value();
    throw Error(failure.code(),
                failure.what() + lacking +
                    (plan.merging.asked() ? " (That is after MergeTolerance and MergeInCells.)" : ""));
  }
}

void Model::gatherValues(const Samples& samples, Duplicates duplicates, const Runner& runner) {
  const GivenValues given{samples.fields, lineValues, duplicates};
  const SiteMap none;
  Conflicts conflicts(samples);
  for (std::size_t index = 0; index < groups.size(); ++index) {
    Group& group = groups[index];
    const SiteSet* set = group.siteSet.get();
    // Ranges and conflicts are those of all sites.
    const SiteMap& map = !set ? none : set->partial ? *set->partial->mapOfAll : set->map;
    group.table = makeValueTable(given, group.fields, map, runner.nth(index, groups.size()), conflicts);
    if (set && set->partial) {
      group.table.keepSites(set->partial->sites);
    }
    if (set) {
      addGivenGradients(given, set->map, frame(), set->geometry().sites(), group.table);
    }
    if (set && set->walled && !plan.lines->breaklines.empty()) {
      markContours(*set->walled, set->map, group.table);
    }
  }
  if (!plan.merging.asked()) {
    conflicts.addTo(samples, report);
  }
}

void Model::smooth(const GivenValues& given, const std::vector<SmoothingRule>& rules, const Reuse& reuse,
                   const Runner& runner) {
  for (std::size_t index = 0; index < groups.size(); ++index) {
    Group& group = groups[index];
    for (const std::size_t number : group.fields) {
      const Field& field = given.fields[number];
      const SmoothingRule& rule = rules[number];
      group.smoothedFrom.addAll(number, field.values, field.gradients, field.uncertainty, field.turn,
                                field.categorical, given.onLines[number], given.rule, rule.length,
                                rule.robust, rule.blundersAlone, rule.noise);
    }
    if (group.siteSet && !reuse.passSmoothed(index, group)) {
      smoothTable({group.siteSet->geometry(), group.siteSet->map, plan.space}, given, rules,
                  runner.nth(index, groups.size()), group.table);
    }
  }
  runner.endPhase("smoothing");
}

void Model::reportOnSites() {
  constexpr double kThinnest = 8;  // in tolerances: a thinner region lies between lines that are meant as one
  if (shared && shared->neighbors && !hasThinCells(shared->group.siteSet->plain->triangulation().value())) {
    return;  // all groups are members, and need not be triangulated for this
  }
  for (const Group& group : groups) {
    if (!group.siteSet) {
      continue;
    }
    const SiteSet& set = *group.siteSet;
    report.hidden = std::max(report.hidden, weighted ? countHidden(set) : 0);
    if (set.walled) {
      const std::vector<Vector> empty = set.walled->walled.emptyPlaces(
          kThinnest * set.walled->tolerance,
          [&](const Vector& place) { return plan.space.periods.inWindow(place); });
      for (std::size_t i = report.emptyRegions.size(); i < empty.size(); ++i) {
        report.emptyRegions.push_back(toPoint(frame().toWorld(empty[i])));
      }
    } else if (!weighted && !plan.closed() && set.plain->triangulation()) {
      report.stretched = report.stretched || looksStretched(*set.plain->triangulation(), group.table);
    }
  }
}

}  // namespace natural_neighbor
