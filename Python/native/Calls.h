// SPDX-License-Identifier: GPL-3.0-or-later
// What the C functions share.
#pragma once

#include <functional>
#include <map>
#include <optional>

#include "NaturalNeighbor/Boundaries.h"
#include "NaturalNeighbor/Job.h"
#include "natural_neighbor.h"

namespace nn = natural_neighbor;

struct nn_result {
  template <class Numbers>
  void add(const std::string& name, const Numbers& more) {
    std::vector<double>& list = numbers[name];
    list.insert(list.end(), more.begin(), more.end());
  }

  std::map<std::string, std::vector<double>> numbers;
  std::map<std::string, std::vector<std::string>> texts;
};

/// What the caller has told of, as a job's source.
struct nn_samples_given final : nn::SampleSource {
  nn::Samples points() override { return {samples.points, {}, samples.weights}; }
  std::vector<nn::Offer> arrays() override { return offers; }
  std::vector<nn::Field> fields() override { return samples.fields; }
  std::vector<nn::Field> numbers() override { return expectedFields; }
  std::shared_ptr<const nn::Boundaries> boundaries() override { return lines; }
  bool hasValuesElsewhere() override { return (flags & NN_VALUES_ELSEWHERE) != 0; }
  bool takesElevation() override { return (flags & NN_WITH_ELEVATION) != 0; }
  nn::ArrayView gradientsOfElevation() override { return slopes; }
  nn::ArrayView uncertainty() override { return errors; }

  nn::Samples samples;
  nn::ArrayView slopes, errors;
  std::vector<nn::Offer> offers;
  std::vector<nn::Field> expectedFields;
  std::shared_ptr<nn::Boundaries> lines;
  int flags = 0;
};

struct nn_task {
  nn::Control control(nn_progress progress) const;
  /// Throws unless the fields that there are now have been built.
  const nn::Job& built() const;
  std::size_t fieldCount() const { return given.samples.fields.size() + (job->hasElevation() ? 1 : 0); }

  nn::Settings settings;
  nn::Cache cache;
  nn_samples_given given;
  std::optional<nn::Job> job{std::in_place, settings, given, &cache};
  bool isPlaced = false, isBuilt = false;
};

namespace natural_neighbor::native {

/// Turns what `work` throws into a status.
int guarded(const std::function<void()>& work) noexcept;

/// Empty for null.
ArrayView viewOf(const nn_array* array);
std::vector<OutputView> outputsOf(const nn_array* arrays, std::size_t count);
Grid gridOf(const nn_grid& grid);

}  // namespace natural_neighbor::native
