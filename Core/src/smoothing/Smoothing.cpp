// SPDX-License-Identifier: GPL-3.0-or-later
#include "smoothing/Smoothing.h"

#include <algorithm>
#include <cmath>

namespace natural_neighbor {
namespace {

/// Adds up what patches say, in their order, so that the number of threads plays no part.
class MeanOfPatches {
public:
  /// A site that only the very edge of a patch reaches keeps its own value.
  static constexpr double kOwnWeight = 1e-9;

  MeanOfPatches(const Observations& given, bool withDetails)
      : given_(given.values),
        weights_(given_.size(), kOwnWeight),
        sums_{std::vector<double>(given_.size()),
              std::vector<SmoothingDetails>(withDetails ? given_.size() : 0, {kOwnWeight, kOwnWeight})} {}

  void add(const PatchResults& found) {
    for (const auto& [entry, weight, value] : found.results) {
      weights_[entry] += weight;
      sums_.values[entry] += weight * value;
    }
    for (std::size_t i = 0; i < found.details.size(); ++i) {
      SmoothingDetails& sum = sums_.details[found.results[i].entry];
      for (const auto member : kMembers) {
        sum.*member += found.results[i].weight * (found.details[i].*member);
      }
    }
  }

  SmoothedValues take() {
    for (std::size_t entry = 0; entry < weights_.size(); ++entry) {
      // Its own value fades out altogether, as it may be a fill value.
      const double ofPatches = weights_[entry] - kOwnWeight, own = std::max(0.0, kOwnWeight - ofPatches);
      sums_.values[entry] =
          ofPatches > 0 ? (sums_.values[entry] + own * given_[entry]) / (ofPatches + own) : given_[entry];
      for (std::size_t i = 0; i < kMembers.size() && !sums_.details.empty(); ++i) {
        sums_.details[entry].*kMembers[i] /= weights_[entry];
      }
    }
    return std::move(sums_);
  }

private:
  static constexpr std::array kMembers{&SmoothingDetails::leverage, &SmoothingDetails::trust,
                                       &SmoothingDetails::squares, &SmoothingDetails::freedom};

  const std::vector<double>& given_;
  std::vector<double> weights_;
  SmoothedValues sums_;
};

/// That of a smoothed value, given the samples. Where few are near, the noise of all counts too.
double varianceOfSmoothed(const Observations& given, std::size_t entry, const SmoothingDetails& details,
                          double noise) {
  constexpr double kFreedomOfAll = 5;
  const double single =
      given.stated ? 1
                   : (details.squares + kFreedomOfAll * noise * noise) / (details.freedom + kFreedomOfAll);
  return single * given.varianceAt(entry) * details.leverage / std::max(details.trust, 1e-100);
}

void storeSmoothed(const SiteMap& map, const Observations& given, const SmoothedValues& found,
                   const SmoothingRule& rule, ValueTable& table) {
  // Of trust: eleven standard errors, which a kink in clean data stays under.
  constexpr double kBlunder = 0.002;
  for (Index site = 0; site < map.size(); ++site) {
    for (const Component& component : given.components) {
      const std::size_t first = site * table.width() + component.column;
      double* columns = &table.values[first];
      bool changed = false;
      for (std::size_t part = 0; part < component.width(); ++part) {
        const std::size_t entry = map.originalOf(site) * given.width + component.column - given.first + part;
        if (rule.blundersAlone && found.details[entry].trust > kBlunder) {
          continue;
        }
        changed = true;
        columns[part] = given.unit * (given.varianceAt(entry) == 0 ? given.values : found.values)[entry];
        if (!rule.noise.empty()) {
          const double noise = rule.noise[component.index] * rateOfColumns(component) / given.unit;
          table.errors[first + part] =
              given.unit * std::sqrt(varianceOfSmoothed(given, entry, found.details[entry], noise));
        }
      }
      if (changed && component.turn != 0) {
        component.encode(component.decode(columns), columns);
      }
      for (std::size_t part = 0; part < component.width(); ++part) {
        Column& column = table.columns[component.column + part];
        column.lowest = std::min(column.lowest, columns[part]);
        column.highest = std::max(column.highest, columns[part]);
      }
    }
  }
}

}  // namespace

SmoothedValues smoothValues(const SitesInSpace& sites, const Observations& given, const SmoothingTask& task,
                            const Runner& runner) {
  constexpr std::size_t kValuesInTask = 500, kTasksAThread = 8;
  struct Worker {
    PatchFinder finder;
    PatchSmoother smoother;
  };
  const NeighborhoodMaker& newNeighborhood = sites.geometry.neighborhoods(runner.part(0, 0.15));
  const std::vector<PatchCentre> centres = centresOfPatches(sites, task.radius, runner.part(0.15, 0.2));
  const std::size_t inTask = 1 + kValuesInTask * centres.size() / given.values.size();
  // Large patches have much to say, so no more of them wait than keep the threads busy.
  std::vector<PatchResults> waiting(runner.threads() * (inTask > 1 ? kTasksAThread : 2));
  std::vector<std::unique_ptr<Worker>> workers(runner.threads());
  const int dimension = sites.space.frame.dimension();
  MeanOfPatches mean(given, task.withDetails);
  const std::size_t inWave = inTask * waiting.size(), waves = (centres.size() + inWave - 1) / inWave;
  for (std::size_t wave = 0; wave < waves; ++wave) {
    const auto smoothSome = [&](std::size_t begin, std::size_t end, int thread) {
      std::unique_ptr<Worker>& worker = workers[thread];
      if (!worker) {
        worker.reset(new Worker{{sites, task.radius, newNeighborhood()},
                                {given, task, dimension, dimension > sites.space.placement.dimension()}});
      }
      for (std::size_t at = begin; at < end; ++at) {
        const PatchCentre& centre = centres[wave * inWave + at];
        worker->smoother.smooth(worker->finder.around(centre.site), centre.strength, waiting[begin / inTask]);
      }
    };
    runner.part(0.2, 1)
        .nth(wave, waves)
        .forRanges(std::min(inWave, centres.size() - wave * inWave), inTask, smoothSome);
    for (PatchResults& found : waiting) {
      mean.add(found);
      found.results.clear();
      found.details.clear();
    }
  }
  return mean.take();
}

void smoothTable(const SitesInSpace& sites, const GivenValues& given, const std::vector<SmoothingRule>& rules,
                 const Runner& runner, ValueTable& table, const std::vector<bool>* leftOut) {
  for (std::size_t index = 0; index < table.components.size() && sites.map.originalCount() > 1; ++index) {
    const Component& component = table.components[index];
    const SmoothingRule& rule = rules[component.field];
    if (component.index > 0 || rule.length == 0) {
      continue;
    }
    const Runner part = runner.nth(index, table.components.size());
    const Observations own(given, component.field, table, sites.map, rule.robust, part.part(0, 0));
    const SmoothingTask task{radiusOfPatches(sites.space.frame, rule.length), rule.robust,
                             rule.blundersAlone || !rule.noise.empty(), leftOut};
    table.errors.resize(rule.noise.empty() ? table.errors.size() : table.values.size());
    storeSmoothed(sites.map, own, smoothValues(sites, own, task, part), rule, table);
  }
}

}  // namespace natural_neighbor
