// SPDX-License-Identifier: GPL-3.0-or-later
// Each factor is set so that twice the estimate covers nearly as many held-out errors as it would for a
// normal distribution. With the allowance for few holes, it then covers 86 to 97% of new ones.
#include "tuning/ErrorRules.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "placement/Survey.h"

namespace natural_neighbor {
namespace {

constexpr double kCovered = 0.93;

/// A held-out value: the place on a curve, and the factor there that would just cover its error.
struct Needed {
  double place, factor;
  std::uint64_t block;
  bool operator<(const Needed& other) const {
    return std::pair(place, factor) < std::pair(other.place, other.factor);
  }
};

/// The errors in one hole rise and fall together, so a few holes tell of the next as little as a few numbers
/// tell of a variance. Larger holes count for more.
double allowanceFor(const Needed* first, const Needed* last) {
  // Student's quantile would give 1.2, but the holes' errors have longer tails than normal ones. With 2.5,
  // about as many are covered in wide gaps if `kCovered` is 0.95, but more in narrow ones.
  constexpr double kOfOneHole = 4;
  std::map<std::uint64_t, double> counts;
  std::for_each(first, last, [&](const Needed& each) { ++counts[each.block]; });
  double squares = 0;
  for (const auto& [block, count] : counts) {
    squares += std::pow(count / static_cast<double>(last - first), 2);
  }
  return 1 + kOfOneHole * squares;
}

/// Through the middles of bins of what is `needed`. Each bin spans a ratio of places.
ErrorGrowth::Curve curveThrough(std::vector<Needed> needed, double ratio) {
  constexpr std::size_t kLeastInBin = 100;  // five of them then lie past the quantile
  constexpr std::size_t kLeast = 10;
  std::sort(needed.begin(), needed.end());
  ErrorGrowth::Curve curve;
  for (std::size_t first = 0, end = 0; first < needed.size() && needed.size() >= kLeast; first = end) {
    end = std::min(first + kLeastInBin, needed.size());
    while (end < needed.size() &&
           (needed[end].place < ratio * needed[first].place || needed.size() - end < kLeastInBin)) {
      ++end;
    }
    std::vector<double> factors(end - first);
    std::transform(&needed[first], needed.data() + end, factors.begin(),
                   [](const Needed& each) { return each.factor; });
    if (const double place = needed[(first + end) / 2].place; curve.empty() || place > curve.back()[0]) {
      curve.push_back(
          {place, quantile(factors, kCovered) * allowanceFor(&needed[first], needed.data() + end)});
    }
  }
  return curve;
}

/// Gaps may be wider than any that can be held out. Up to four times that width, a factor that has been
/// growing goes on by the same power.
void prolong(ErrorGrowth::Curve& curve) {
  constexpr double kFurther = 2, kMostPower = 2;  // the places are roots of widths
  const auto last = curve.back();
  const auto isFarBefore = [&](const auto& each) { return each[0] * std::sqrt(kFurther) <= last[0]; };
  const auto before = std::find_if(curve.rbegin(), curve.rend() - 1, isFarBefore);
  if ((*before)[1] > 0 && (*before)[1] < last[1]) {
    const double power = std::log(last[1] / (*before)[1]) / std::log(last[0] / (*before)[0]);
    curve.push_back({kFurther * last[0], last[1] * std::pow(kFurther, std::min(power, kMostPower))});
  }
}

/// What estimates are made of, for one component of a held-out sample.
struct Ingredients {
  double miss, spread, distance;  // the last is the root of a width
  std::uint64_t block;
  double estimate(double ofSpread, double ofDistance) const {
    return std::sqrt(ofSpread * spread * spread + ofDistance * distance * distance);
  }
};

/// Appends to the list of each component.
void addIngredients(const Folds& folds, const HeldOut& heldOut, const QueryOptions& options,
                    const Runner& runner, std::vector<std::vector<Ingredients>>& lists) {
  const auto errorsBy = [&](const ErrorRule& rule, const Runner& part) {
    return heldOut.errors(std::vector(lists.size(), rule), options, part);
  };
  const std::vector<double> found = heldOut.predictions(options, runner.part(0, 0.5)),
                            spread = errorsBy({1, 0, {}}, runner.part(0.5, 0.9)),
                            distance = errorsBy({0, 1, {}}, runner.part(0.9, 1));
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (std::isfinite(found[i] + spread[i]) && distance[i] > 0) {
      lists[i % lists.size()].push_back(
          {folds.missOf(i, found[i]), spread[i], distance[i], folds.blocks[i / lists.size()]});
    }
  }
}

/// Where the neighbors happen to agree, their distance still counts, by a share of what is usual.
std::array<double, 2> factorsFor(const std::vector<Ingredients>& list) {
  constexpr double kOfDistance = 0.8;
  // This scale counts only without a curve, and so without its allowance.
  constexpr double kCoveredAlone = 0.95;
  std::vector<double> ratios(list.size());
  std::transform(list.begin(), list.end(), ratios.begin(),
                 [](const Ingredients& each) { return each.spread / each.distance; });
  const double usual = quantile(ratios, 0.5), ofDistance = kOfDistance * usual * usual;
  ratios.clear();
  for (const Ingredients& each : list) {
    if (const double estimate = each.estimate(1, ofDistance); estimate > 0) {
      ratios.push_back(each.miss / (2 * estimate));
    }
  }
  const double scale = ratios.size() < 10 ? 1 : quantile(ratios, kCoveredAlone);
  return {scale * scale, scale * scale * ofDistance};
}

}  // namespace

void learnErrorsInGaps(const Folds& folds, const HeldOut& heldOut, const HoleDigger& dig,
                       const QueryOptions& options, FieldChoice& choice, const Runner& runner) {
  // A hole has queries at every distance from its shore, so few widths serve.
  constexpr double kWider = 3;
  constexpr double kBin = 1.2;  // gaps of up to 1.44 times the width share one
  const Subsample& subsample = folds.subsample;
  std::vector<std::vector<Ingredients>> lists(subsample.field.values.components());
  addIngredients(folds, heldOut, options, runner.part(0, 0.2), lists);
  for (const std::vector<Ingredients>& list : lists) {
    const auto factors = factorsFor(list);
    choice.errorFactors.insert(choice.errorFactors.end(), factors.begin(), factors.end());
  }

  std::vector<Folds> others{Folds(subsample, true)};
  const double widest = folds.widestSide();
  for (double side = widest; folds.side > 0 && side > 1.5 * folds.side; side /= kWider) {
    others.push_back(Folds::ofWidth(subsample, side));
    if (others.size() > 4) {  // blocks would fall between the thinned samples
      break;
    }
  }
  for (std::size_t index = 0; index < others.size(); ++index) {
    const Runner part = runner.part(0.2, 1).nth(index, others.size());
    const HeldOut trials = index == 0 ? HeldOut(others[index], subsample.options, part.part(0, 0.5))
                                      : dig(others[index], part.part(0, 0.5));
    addIngredients(others[index], trials, options, part.part(0.5, 1), lists);
  }
  for (std::size_t component = 0; component < lists.size(); ++component) {
    std::vector<Needed> needed;
    for (const Ingredients& each : lists[component]) {
      const double* factors = &choice.errorFactors[2 * component];
      if (const double estimate = each.estimate(factors[0], factors[1]); estimate > 0) {
        needed.push_back({each.distance * each.distance, each.miss / (2 * estimate), each.block});
      }
    }
    ErrorGrowth::Curve curve = curveThrough(std::move(needed), kBin);
    if (curve.size() > 1) {
      prolong(curve);
    } else {
      curve.clear();  // one width tells no more than the factors do
    }
    choice.errorGrowth.push_back({curve, {}});
  }
}

void learnErrorsPastHull(const Subsample& subsample, const QueryOptions& options, FieldChoice& choice,
                         const Runner& runner) {
  constexpr double kBin = 1.44;
  const Folds caps = Folds::ofCaps(subsample);
  const HeldOut heldOut(caps, subsample.options, runner.part(0, 0.4));
  const std::vector<double> found = heldOut.predictions(options, runner.part(0.4, 0.7));
  // Curves that are 0, 1 and the way itself take an estimate apart.
  const double far = 10 * subsample.frame.size();
  const auto errorsWith = [&](const ErrorGrowth::Curve& pastHull, bool atTheHull, std::size_t step) {
    std::vector<ErrorRule> rules = errorRulesOf(choice);
    for (ErrorRule& rule : rules) {
      rule.growth = {atTheHull ? rule.growth.inGaps : ErrorGrowth::Curve{{0, 0}}, pastHull};
    }
    return heldOut.errors(rules, options, runner.part(0.7, 1).nth(step, 3));
  };
  const std::vector<double> atHull = errorsWith({{0, 0}}, true, 0), plain = errorsWith({{0, 1}}, false, 1),
                            byWay = errorsWith({{0, 0}, {far, far}}, false, 2);
  for (std::size_t component = 0; component < choice.errorGrowth.size(); ++component) {
    std::vector<Needed> needed;
    for (std::size_t i = component; i < found.size(); i += choice.errorGrowth.size()) {
      if (const double half = caps.missOf(i, found[i]) / 2; std::isfinite(half) && byWay[i] > 0) {
        needed.push_back({byWay[i] / plain[i],
                          std::sqrt(std::max(0.0, half * half - atHull[i] * atHull[i])) / plain[i],
                          caps.blocks[i / choice.errorGrowth.size()]});
      }
    }
    ErrorGrowth::Curve& curve = choice.errorGrowth[component].pastHull =
        curveThrough(std::move(needed), kBin);
    curve.insert(curve.begin(), curve.empty() ? 0 : 1, {0, 0});  // no step at the hull
  }
}

std::vector<ErrorRule> errorRulesOf(const FieldChoice& choice) {
  std::vector<ErrorRule> rules(choice.errorFactors.size() / 2);
  for (std::size_t component = 0; component < rules.size(); ++component) {
    rules[component] = {
        choice.errorFactors[2 * component], choice.errorFactors[2 * component + 1],
        component < choice.errorGrowth.size() ? choice.errorGrowth[component] : ErrorGrowth()};
  }
  return rules;
}

}  // namespace natural_neighbor
