// SPDX-License-Identifier: GPL-3.0-or-later
#include "Cases.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <sstream>

#include "src/options/Combinations.h"

namespace natural_neighbor::sweep {
namespace {

struct Factor {
  std::string name;
  std::vector<std::string> values;
  std::string filters;   ///< by their first letters
  double chance = 0.15;  ///< of another value than the first, where a case does not ask for one
};

const std::vector<std::string> kFilters{"Resample",     "Image",       "Neighbors",
                                        "Tessellation", "Derivatives", "CrossValidation"};

/// A new option joins this list, and `settingsOf` or `inputOf`.
const std::vector<Factor>& allFactors() {
  const std::vector<std::string> flag{"0", "1"};
  static const std::vector<Factor> factors{
      {"Samples", {"random", "lattice", "duplicated", "gappy", "few"}, "RINTDC", 0.7},
      {"Stored", {"plain", "far", "floats", "turned"}, "RINTDC", 0.4},
      {"Domain",
       {"XY Plane", "XZ Plane", "YZ Plane", "Best Fit Plane", "Volume", "Surface", "Line", "Sphere",
        "Longitude Latitude", "Automatic"},
       "RINTDC",
       0.7},
      {"Method",
       {"Sibson", "Laplace", "Barycentric", "Nearest", "Sibson C1", "Sibson C1 Square", "Farin C1",
        "Quadratic", "Cubic", "Hiyoshi C2", "Automatic"},
       "RINC",
       0.7},
      {"GradientFit", {"Quadratic", "Cubic", "Sibson", "Spline"}, "RIDC", 0.3},
      {"UseInputGradients", flag, "RIC"},
      {"SmoothRim", flag, "RIC", 0.3},
      {"KeepInRange", flag, "RIC"},
      {"ComputeGradient", flag, "RI", 0.5},
      {"ComputeError", flag, "RI", 0.05},
      {"ComputeHessian", flag, "D", 0.5},
      {"Extrapolation", {"None", "Nearest", "Hull Projection", "Linear", "Smooth"}, "RIC", 0.5},
      {"MaximumDistance", {"0", "0.17"}, "RINC"},
      {"Duplicates", {"Mean", "First", "Minimum", "Maximum"}, "RITDC", 0.3},
      {"MergeTolerance", {"0", "0.06"}, "RINTDC"},
      {"MergeInCells", flag, "I"},
      {"Outline", {"Convex Hull", "Concave", "Input Cells"}, "RINTDC", 0.25},
      {"OutlineLength", {"0", "0.43"}, "RINTDC", 0.3},
      {"Period", {"none", "all", "first", "but the first"}, "RINTDC", 0.3},
      {"AxisScale", {"1 1 1", "2 0.7 1.3"}, "RINTDC", 0.25},
      {"AxisRotation", {"0 0 0", "20 -15 35"}, "RINTDC", 0.25},
      {"AutomaticAnisotropy", flag, "RIDC", 0.05},
      {"Smoothing", {"None", "Automatic", "Robust"}, "RIDC", 0.08},
      {"SmoothingLength", {"0", "0.23"}, "RIDC", 0.6},
      {"UncertaintyArray", flag, "RIDC", 0.3},
      {"WeightArray", flag, "RINTDC"},
      {"QueryWeightMode", {"Interpolated", "Constant"}, "RINC", 0.3},
      {"UseNullValue", flag, "RIC"},
      {"EstimateNormals", {"1", "0"}, "RNC", 0.5},
      {"Boundary", {"none", "polygons", "lines"}, "RINTDC", 0.2},
      {"Faults", flag, "RINTDC", 0.2},
      {"Breaklines", flag, "RINTDC"},
      {"AngleArrays", flag, "RIDC", 0.3},
      {"CategoricalArrays", flag, "RI", 0.3},
      {"EastNorthArrays", flag, "RIDC", 0.5},
      {"TotalArrays", flag, "RI", 0.2},
      {"CellAverages", flag, "RI", 0.05},
      {"Missing", flag, "RITDC", 0.3},
      {"NumberOfThreads", {"1", "2"}, "RINTDC", 0.05}};
  return factors;
}

/// How many of a factor's values a filter has.
std::size_t choicesIn(const Factor& factor, const std::string& filter) {
  if (factor.filters.find(filter[0]) == std::string::npos) {
    return 1;
  }
  return factor.name == "Method" && filter == "Neighbors" ? 4 : factor.values.size();
}

Case plainCase(const std::string& filter) {
  Case plain{{{"Filter", filter}}};
  for (const Factor& factor : allFactors()) {
    plain.values[factor.name] = factor.values[0];
  }
  return plain;
}

enum class Verdict { Refused, Idle };
struct Rule {
  Feature feature;
  std::vector<Feature> with, in;
  Verdict verdict;
  std::string words;
};
std::vector<Feature> bitsOf(std::vector<Feature> features) {
  return features;
}

/// A tuned case builds a hundred models, and with a period a volume or a plane with lines has ten to fifty
/// copies of each sample. Those come together only for one seed in ten.
bool isSlow(const Case& given) {
  return given.has("Period") && given.isTuned() &&
         (given.is("Domain", "Volume") || given.has("Boundary") || given.has("Faults") ||
          given.has("Breaklines") || given.has("Outline"));
}

using Pair = std::array<std::size_t, 4>;  // a factor and its value, and a later one and its

std::set<Pair> pairsIn(const std::string& filter) {
  const std::vector<Factor>& factors = allFactors();
  std::set<Pair> pairs;
  for (std::size_t a = 0; a < factors.size(); ++a) {
    for (std::size_t b = a + 1; b < factors.size(); ++b) {
      const std::size_t first = choicesIn(factors[a], filter), second = choicesIn(factors[b], filter);
      for (std::size_t i = 0; first > 1 && second > 1 && i < first * second; ++i) {
        pairs.insert({a, i / second, b, i % second});
      }
    }
  }
  return pairs;
}

}  // namespace

bool Case::has(const std::string& factor) const {
  static const Case plain = plainCase("");
  return !is(factor, plain.values.at(factor));
}

Case Case::with(const std::string& factor, const std::string& value) const {
  Case other = *this;
  other.values.at(factor) = value;
  return other;
}

Case Case::without(std::initializer_list<const char*> factors) const {
  static const Case plain = plainCase("");
  Case other = *this;
  for (const char* factor : factors) {
    other.values.at(factor) = plain.values.at(factor);
  }
  return other;
}

std::string Case::text() const {
  std::string text = std::to_string(seed);
  for (const auto& [factor, value] : values) {
    text.append(has(factor) ? std::string(",").append(factor).append("=").append(value) : "");
  }
  return text;
}

Case Case::parse(const std::string& text) {
  Case found = plainCase("");
  std::istringstream words(text);
  words >> found.seed;
  words.ignore();
  for (std::string factor, value; std::getline(words, factor, '=') && std::getline(words, value, ',');) {
    found.values.at(factor) = value;
  }
  return found;
}

std::set<std::string> Case::refusals() const {
  static const std::vector<Rule> rules{
#include "Combinations.inc"
  };
  const bool cells = is("Outline", "Input Cells") && !has("Boundary");
  const std::map<Feature, bool> used{
      {Feature::AxisPlane, is("Domain", "XY Plane") || is("Domain", "XZ Plane") || is("Domain", "YZ Plane") ||
                               is("Domain", "Automatic")},
      {Feature::BestFitPlane, is("Domain", "Best Fit Plane")},
      {Feature::Volume, is("Domain", "Volume")},
      {Feature::Line, is("Domain", "Line")},
      {Feature::Surface, is("Domain", "Surface")},
      {Feature::Sphere, is("Domain", "Sphere")},
      {Feature::LongitudeLatitude, is("Domain", "Longitude Latitude")},
      {Feature::WeightArray, has("WeightArray")},
      {Feature::Boundary, has("Boundary")},
      {Feature::BoundaryOfLines, is("Boundary", "lines")},
      {Feature::Faults, has("Faults")},
      {Feature::Breaklines, has("Breaklines")},
      {Feature::Outline, cells || is("Outline", "Concave")},
      {Feature::Period, has("Period")},
      {Feature::MergeInCells, has("MergeInCells")},
      {Feature::AxisRotation, has("AxisRotation") && has("AxisScale")},
      {Feature::EastNorthArrays, has("EastNorthArrays")},
      {Feature::DuplicatesMinimum, is("Duplicates", "Minimum")},
      {Feature::DuplicatesMaximum, is("Duplicates", "Maximum")},
      {Feature::CellAverages, has("CellAverages")},
      {Feature::PointsOffAGrid, is("Filter", "Resample")},
      {Feature::Barycentric, is("Method", "Barycentric")},
      {Feature::HiyoshiC2, is("Method", "Hiyoshi C2")},
      {Feature::Tessellation, is("Filter", "Tessellation")},
      {Feature::ResampleToImage, is("Filter", "Image")}};
  const auto isUsed = [&](Feature feature) { return used.at(feature); };
  std::set<std::string> words;
  for (const Rule& rule : rules) {
    if (rule.verdict == Verdict::Refused && isUsed(rule.feature) &&
        std::any_of(rule.with.begin(), rule.with.end(), isUsed) &&
        (rule.in.empty() || std::any_of(rule.in.begin(), rule.in.end(), isUsed))) {
      const std::size_t blank = rule.words.find("{domain}");
      words.insert(
          blank == std::string::npos
              ? rule.words
              : std::string(rule.words)
                    .replace(blank, 8, is("Domain", "Automatic") ? "XY Plane" : values.at("Domain")));
    }
  }
  return words;
}

std::vector<Case> coveringCases(std::uint64_t seed) {
  const std::vector<Factor>& factors = allFactors();
  std::mt19937_64 random(seed);
  std::vector<Case> cases;
  for (const std::string& filter : kFilters) {
    for (std::set<Pair> open = pairsIn(filter); !open.empty();) {
      const Pair wanted = *std::next(open.begin(), static_cast<std::ptrdiff_t>(random() % open.size()));
      Case found = plainCase(filter);
      std::vector<std::size_t> chosen(factors.size()), order(factors.size());
      const auto take = [&](std::size_t factor, std::size_t value) {
        found.values[factors[factor].name] = factors[factor].values[chosen[factor] = value];
      };
      take(wanted[0], wanted[1]);
      take(wanted[2], wanted[3]);
      const bool refused = !found.refusals().empty(), takesSlow = seed % 10 == 0;
      std::iota(order.begin(), order.end(), 0);
      std::shuffle(order.begin(), order.end(), random);
      for (const std::size_t factor : order) {
        const std::size_t choices = choicesIn(factors[factor], filter);
        if (factor != wanted[0] && factor != wanted[2] && choices > 1 &&
            static_cast<double>(random() % 100) < 100 * factors[factor].chance) {
          take(factor, 1 + random() % (choices - 1));
          take(factor,
               refused || (found.refusals().empty() && (takesSlow || !isSlow(found))) ? chosen[factor] : 0);
        }
      }
      found.seed = random() % 1000000;
      cases.push_back(found);
      open.erase(wanted);
      for (std::size_t i = 0; i < factors.size() * factors.size() && !refused; ++i) {
        open.erase(
            {i / factors.size(), chosen[i / factors.size()], i % factors.size(), chosen[i % factors.size()]});
      }
    }
  }
  std::shuffle(cases.begin(), cases.end(), random);
  return cases;
}

Case changed(const Case& given, std::mt19937_64& random) {
  const Factor& factor = allFactors()[random() % allFactors().size()];
  return given.with(factor.name, factor.values[random() % choicesIn(factor, given.values.at("Filter"))]);
}

}  // namespace natural_neighbor::sweep
