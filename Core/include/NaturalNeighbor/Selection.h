// SPDX-License-Identifier: GPL-3.0-or-later
// Which of a dataset's arrays are interpolated, and what that takes.
#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <map>
#include <string>
#include <vector>

#include "NaturalNeighbor/Settings.h"

namespace natural_neighbor {

/// An array that the samples have.
struct Offer {
  std::string name;
  bool numbers = true;  ///< and neither text nor ids
  int components = 0;   ///< if they are known, and belong together
};

/// Whether it holds values, and no flags or indices of VTK's.
bool holdsValues(const Offer& array);

enum class Use { None = 0, Values = 1, Classes = 2, Totals = 3 };
Use useOf(const Offer& array, const Settings& settings);

/// `Field::turn` for an array of numbers.
double turnOf(const std::string& array, const Settings& settings);

/// `SampleOptions::fitsGradients`, for resampling with these settings.
bool fitsGradients(const Settings& settings);

/// Whether the samples' heights above their plane are interpolated too, as the array Elevation.
bool addsElevation(const std::vector<Offer>& arrays, const Placement& placement);

/// What Domain::Automatic must know of the arrays and the settings.
Purpose purposeOf(const std::vector<Offer>& arrays, bool weighted, const Settings& settings);

/// Warnings of chosen arrays that are not there, and of values that are only `elsewhere`: on cells if the
/// samples are points, or the other way round.
std::vector<std::string> describeChoice(const std::vector<Offer>& arrays, bool elsewhere,
                                        const Settings& settings);

/// Labels of any kind as the ranks of their classes, in ascending order. Ranks are what `Field::categorical`
/// votes on: a double could not hold text, or every 64-bit label.
struct ClassRanks {
  /// `labelOf(sample)` gives an optional label.
  template <class LabelOf>
  ClassRanks(std::size_t count, const LabelOf& labelOf)
      : ranks(count, std::numeric_limits<double>::quiet_NaN()) {
    std::map<typename decltype(labelOf(0))::value_type, std::vector<std::size_t>> classes;
    for (std::size_t sample = 0; sample < count; ++sample) {
      if (const auto label = labelOf(sample)) {
        classes[*label].push_back(sample);
      }
    }
    for (const auto& entry : classes) {
      for (const std::size_t sample : entry.second) {
        ranks[sample] = static_cast<double>(examples.size());
      }
      examples.push_back(entry.second[0]);
    }
  }

  std::vector<double> ranks;          ///< by sample; NaN where there is no label
  std::vector<std::size_t> examples;  ///< by rank: a sample of that class
};

enum class Work { Resampling = 0, Coordinates, Tessellation, Gradients, Hessians, CrossValidation, Image };

/// Throws if the result for `count` queries or samples, whose values take `bytesEach`, would not fit in
/// memory.
void requireMemory(Work work, double count, double bytesEach, const Placement& placement,
                   Team* team = nullptr);

}  // namespace natural_neighbor
