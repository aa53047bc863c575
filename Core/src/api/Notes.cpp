// SPDX-License-Identifier: GPL-3.0-or-later
#include "api/Notes.h"

#include <algorithm>

#include "analysis/Noise.h"
#include "api/Names.h"
#include "evaluation/Setup.h"
#include "placement/Survey.h"

namespace natural_neighbor {

std::vector<std::string> notesOnPoles(const std::vector<Offer>& arrays, const Settings& settings,
                                      const Placement& placement, const Purpose& expected, Team* team) {
  constexpr double kPolar = 75;  // degrees. There north turns four times as fast as one walks east
  std::vector<std::string> names;
  for (const Offer& array : arrays) {
    if (array.components == 2 && useOf(array, settings) == Use::Values &&
        settings.eastNorthArrays.count(array.name) + settings.angleArrays.count(array.name) == 0) {
      names.push_back(array.name);
    }
  }
  if (placement.domain != Domain::LongitudeLatitude || names.empty()) {
    return {};
  }
  const QueryCloud queries(expected);
  Cloud all = queries.cloud;
  all.team = team;
  Eigen::AlignedBox3d map = all.bounds([](const Vector& point) { return point; });
  map.extend(toVector(placement.bounds.lower)).extend(toVector(placement.bounds.upper));
  return std::vector<std::string>(
      std::max(-map.min()[1], map.max()[1]) * placement.axisScale[1] > kPolar ? 1 : 0,
      "The map reaches past 75 degrees, and the two components of " + listOfNames(names) +
          " are interpolated as plain numbers. If they point east and north, that is far off near a pole: "
          "set EastNorthArrays.");
}

std::vector<std::string> notesOnRim(const FieldModels& models, const QueryOptions& options) {
  const bool lost = std::any_of(models.parts.begin(), models.parts.end(), [&](const FieldModels::Part& part) {
    return losesRim(*part.model, models.optionsFor(part, options));
  });
  const std::string note =
      "The samples fill a layer that is thinner than they are far apart, so they get no smooth rim. To have "
      "one, stretch the layer with AxisScale or AutomaticAnisotropy.";
  return std::vector<std::string>(lost ? 1 : 0, note);
}

std::vector<std::string> notesOnNoisy(const std::vector<Field>& fields, const FieldModels& models,
                                      Team* team) {
  std::vector<std::size_t> own, all;
  for (const FieldModels::Part& part : models.parts) {
    for (const std::size_t field : noisyFields(*part.model)) {
      own.push_back(part.fields[field]);
    }
  }
  for (const std::vector<std::size_t>& list : listsOfEachRank(team, own)) {
    all.insert(all.end(), list.begin(), list.end());
  }
  sortDistinct(all);
  std::vector<std::string> names(all.size());
  std::transform(all.begin(), all.end(), names.begin(),
                 [&](std::size_t field) { return fields[field].name; });
  return std::vector<std::string>(names.empty() ? 0 : 1,
                                  "From one sample to the next, the values of " + listOfNames(names) +
                                      " differ mostly by noise, which the result and its slopes follow. Set "
                                      "Smoothing to Automatic to take it out.");
}

}  // namespace natural_neighbor
