// SPDX-License-Identifier: GPL-3.0-or-later
// What the C functions share.
#pragma once

#include <functional>
#include <map>
#include <optional>

#include "NaturalNeighbor/Boundaries.h"
#include "NaturalNeighbor/Interpolator.h"
#include "NaturalNeighbor/Selection.h"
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

struct nn_task {
  nn::Control control(nn_progress progress) const;
  /// Throws unless nn_build has been called.
  const nn::Interpolator& built() const;

  nn::Settings settings;
  nn::Cache cache;
  nn::Samples samples;
  std::vector<nn::Offer> offers;
  nn::Purpose expected;
  std::vector<nn::Field> expectedFields;
  nn::SampleOptions placed;
  std::shared_ptr<nn::Boundaries> boundaries;  // those of `placed`
  std::optional<nn::Interpolator> interpolator;
};

namespace natural_neighbor::native {

/// Turns what `work` throws into a status.
int guarded(const std::function<void()>& work) noexcept;

/// Empty for null.
ArrayView viewOf(const nn_array* array);
std::vector<OutputView> outputsOf(const nn_array* arrays, std::size_t count);
Grid gridOf(const nn_grid& grid);

}  // namespace natural_neighbor::native
