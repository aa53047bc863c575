// SPDX-License-Identifier: GPL-3.0-or-later
// A case of the sweep is one value for each factor: the filter, its options, and the kind of samples.
#pragma once

#include <map>
#include <optional>
#include <random>
#include <set>
#include <string>
#include <vector>

namespace natural_neighbor::sweep {

struct Case {
  bool is(const std::string& factor, const std::string& value) const { return values.at(factor) == value; }
  /// Whether a factor has another value than its first.
  bool has(const std::string& factor) const;
  bool isTuned() const {
    return is("Method", "Automatic") || has("ComputeError") || has("AutomaticAnisotropy") || has("Smoothing");
  }
  Case with(const std::string& factor, const std::string& value) const;
  Case without(std::initializer_list<const char*> factors) const;
  /// Those that it has, as `parse` takes them.
  std::string text() const;
  static Case parse(const std::string& text);

  /// The words with which the table of combinations refuses it, up to any name of a domain.
  std::set<std::string> refusals() const;

  std::map<std::string, std::string> values;
  std::uint64_t seed = 0;
};

/// Cases that between them have every pair of values in every filter that has both. The other values are
/// random, so many triples come too. A pair that can work at all comes in a case that the table does not
/// refuse.
std::vector<Case> coveringCases(std::uint64_t seed);

/// The same case with another value for one of its filter's factors.
Case changed(const Case& given, std::mt19937_64& random);

}  // namespace natural_neighbor::sweep
