// SPDX-License-Identifier: GPL-3.0-or-later
#include "tuning/SmoothingLength.h"

#include <algorithm>
#include <cmath>

#include "placement/Survey.h"
#include "tuning/HeldOut.h"

namespace natural_neighbor {
namespace {

struct SmoothingScore {
  double error = kInfinity;
  double leverage = 1;  ///< the mean
};

/// Smooths a subsample at one length after another.
class LengthTrials {
public:
  LengthTrials(const Subsample& subsample, const Runner& runner)
      : robust_(subsample.options.smoothing == Smoothing::Robust),
        rows_(subsample.samples, subsample.field, subsample.rows),
        samples_(rows_.view()),
        model_(subsample.modelOf(subsample.rows, subsample.options, runner)),
        sites_{model_.groups[0].siteSet->geometry(), model_.groups[0].siteSet->map, model_.plan.space},
        given_({samples_.fields, model_.lineValues, subsample.options.duplicates}, 0, model_.groups[0].table,
               sites_.map, robust_, Runner()) {
    for (Index site = 0; site < sites_.map.size(); ++site) {
      const Span<Row> own = sites_.map.samplesAt(site);
      if (!own.empty() && !sites_.geometry.hidden(site) && subsample.judged[numberOf(own[0])]) {
        judged_.push_back(site);
      }
    }
    if (robust_ && hasAny()) {
      inSmallPatches_ = detailsInSmallPatches(runner.part(1, 1));
    }
  }

  bool hasAny() const { return judged_.size() > 1; }
  bool stated() const { return given_.stated; }

  /// The radius at which the typical patch holds about so many sites.
  double radiusHolding(std::size_t count) const {
    constexpr std::size_t kProbes = 32;
    const std::vector<Vector>& positions = sites_.geometry.sites().positions;
    std::vector<double> squares;
    for (std::size_t i = 0; i < judged_.size(); i += judged_.size() / kProbes + 1) {
      const Vector& place = positions[judged_[i]];
      const auto squareTo = [&](Index site) { return (positions[site] - place).squaredNorm(); };
      squares.push_back(sites_.geometry.tree().nearest(place, count, squareTo).back().first);
    }
    return std::sqrt(quantile(squares, 0.5));
  }
  int levelHolding(std::size_t count) const {
    return static_cast<int>(std::lround(levelOfRadius(model_.frame(), radiusHolding(count))));
  }

  SmoothingScore scoreAt(int level, const Runner& runner) const {
    const SmoothedValues found =
        smoothValues(sites_, given_, {radiusAtLevel(model_.frame(), level), robust_, true}, runner);
    SmoothingScore all{0, 0};
    for (std::size_t column = 0; column < given_.width; ++column) {
      const SmoothingScore own = scoreOf(found, column);
      all = {all.error + own.error, all.leverage + own.leverage / static_cast<double>(given_.width)};
    }
    return all;
  }

  /// For each component, the typical standard error of a single sample.
  std::vector<double> noise(const Runner& runner) const {
    const std::vector<SmoothingDetails> details =
        robust_ || given_.stated ? inSmallPatches_ : detailsInSmallPatches(runner);
    std::vector<double> noise;
    for (const Component& component : given_.components) {
      std::vector<double> variances;
      for (const Index site : judged_) {
        const std::size_t first = site * given_.width + component.column - given_.first,
                          last = first + component.width() - 1;
        if (given_.stated) {
          variances.push_back(given_.varianceAt(first));
        } else if (details[first].freedom > 1 && details[last].freedom > 1) {
          const auto varianceOf = [&](std::size_t entry) {
            return details[entry].squares / details[entry].freedom;
          };
          variances.push_back(varianceOf(first) + (last > first ? varianceOf(last) : 0));
        }
      }
      noise.push_back(variances.empty()
                          ? 0
                          : given_.unit * std::sqrt(quantile(variances, 0.5)) / rateOfColumns(component));
    }
    return noise;
  }

private:
  std::vector<SmoothingDetails> detailsInSmallPatches(const Runner& runner) const {
    // Twice as many as the polynomial has terms, or more on a line. In larger patches, what it misses of the
    // field would count as noise. Blunders are told only among more.
    const std::size_t count = std::array{24, 48, 70}[model_.frame().dimension() - 1];
    return smoothValues(sites_, given_, {radiusHolding(robust_ ? 3 * count / 2 : count), robust_, true},
                        runner)
        .details;
  }

  SmoothingScore scoreOf(const SmoothedValues& found, std::size_t column) const {
    constexpr double kRounding = 1e-12;     // of the values: below it, no length is better than another
    constexpr double kLeastFreedom = 0.05;  // with less, the residuals tell nothing
    // Blunders are told once, so that all lengths are judged on the same samples: a length that misses a peak
    // would else call that a blunder. One that is not told adds at most so many times the mean square.
    constexpr double kLeastTrust = 0.3, kMostSquare = 100;
    std::vector<std::size_t> entries;
    std::vector<double> variances;
    for (const Index site : judged_) {
      if (const std::size_t entry = site * given_.width + column; given_.varianceAt(entry) > 0) {
        entries.push_back(entry);
        variances.push_back(given_.varianceAt(entry));
      }
    }
    if (entries.empty()) {
      return {0, 1};
    }
    // The surest samples tell most, but a few of them must not decide alone.
    const double usual = given_.stated ? quantile(variances, 0.1) : 0;
    const auto weightOf = [&](std::size_t entry) {
      return (given_.stated ? usual : 1) / (given_.varianceAt(entry) + usual);
    };
    const auto squareOf = [&](std::size_t entry) {
      return weightOf(entry) * std::pow(given_.values[entry] - found.values[entry], 2);
    };
    double trusted = 0, trust = 0, squares = 0, leverage = 0, penalty = 0;
    for (const std::size_t entry : entries) {
      const double weight = std::pow(found.details[entry].trust, 4);
      trusted += weight * squareOf(entry);
      trust += weight;
    }
    for (const std::size_t entry : entries) {
      if (!robust_ || inSmallPatches_[entry].trust > kLeastTrust) {
        squares += std::min(squareOf(entry), robust_ ? kMostSquare * trusted / trust : kInfinity);
      }
      leverage += found.details[entry].leverage;
      penalty += 2 * weightOf(entry) * given_.varianceAt(entry) * found.details[entry].leverage;
    }
    const auto count = static_cast<double>(entries.size());
    const double freedom = 1 - leverage / count;
    return {given_.stated ? (squares + penalty) / count
            : freedom < kLeastFreedom
                ? kInfinity
                : std::max(squares / count / (freedom * freedom), robust_ ? 0 : kRounding * kRounding),
            leverage / count};
  }

  bool robust_;
  SomeRows rows_;
  Samples samples_;
  Model model_;
  SitesInSpace sites_;
  Observations given_;
  std::vector<Index> judged_;
  std::vector<SmoothingDetails> inSmallPatches_;  // if robust
};

/// Tries levels from `first` up, until two in a row are worse than the best, or `last` is reached.
struct LevelScan {
  LevelScan(const LengthTrials& trials, int first, int last, int step, const Runner& runner) : best(first) {
    std::vector<SmoothingScore> scores;
    std::size_t at = 0;
    for (int level = first;
         level <= std::max(first, last) && (scores.size() < at + 3 || scores[at].error == kInfinity);
         level += step) {
      top = level;
      scores.push_back(trials.scoreAt(level, runner));
      at = scores.back().error < scores[at].error ? scores.size() - 1 : at;
    }
    best = first + step * static_cast<int>(at);
    leverage = scores[at].leverage;
    isLeast = at == 0 || scores[at - 1].error == kInfinity;
    constexpr double kClearly = 1.01;  // twice the scatter of the difference between two levels
    isSettled = scores.back().error > kClearly * scores[at].error;
    if (!isLeast && at + 1 < scores.size()) {  // the lowest point of a parabola
      const double before = scores[at - 1].error - scores[at].error,
                   after = scores[at + 1].error - scores[at].error;
      best += after < kInfinity
                  ? static_cast<int>(std::lround(0.5 * step * (before - after) / (before + after)))
                  : 0;
    }
  }

  int best, top = 0;
  double leverage;
  bool isLeast, isSettled;
};

/// One in four of the rows that have a value, by their positions.
std::vector<Index> quarterOf(const Samples& samples, const Field& field, int round) {
  std::vector<Index> rows;
  for (Index at = 0; at < samples.points.size(); ++at) {
    if (std::isfinite(field.values(at)) && (hashOf(row(samples.points, at)) >> (32 + 2 * round) & 3U) == 0) {
      rows.push_back(at);
    }
  }
  return rows;
}

/// A subsample has the true spacing only in small places. If the best patches are larger than those, it is
/// drawn from ever fewer of the samples. What is best for those is then scaled back.
LevelScan scanLevels(const Samples& samples, const Field& field, const Subsample& subsample,
                     const LengthTrials& trials, int first, int round, const Runner& runner) {
  constexpr std::size_t kMostInAPatch = 250;  // the judged half of such a place
  constexpr int kWhole = 6;                   // the level at which one patch holds all, with even weights
  // The best radius goes with the number of samples to the power of -1 / (2 degree + 2 + dimension).
  constexpr double kLevelsInARound = 0.6;
  const int step = 4 / subsample.options.placement->dimension();
  const bool whole =
      std::all_of(subsample.judged.begin(), subsample.judged.end(), [](bool each) { return each; });
  LevelScan scan(trials, first,
                 whole ? kWhole : std::max(first + 2 * step, trials.levelHolding(kMostInAPatch)), step,
                 runner);
  if (whole || scan.isSettled) {
    scan.best -= static_cast<int>(std::lround(kLevelsInARound * round));
    return scan;
  }
  const SomeRows fewer(samples, field, quarterOf(samples, field, round));
  const Samples view = fewer.view();
  const Subsample next(view, view.fields[0], subsample.options, runner, subsample.team());
  const LengthTrials more(next, runner);
  if (more.hasAny()) {
    scan.best =
        std::max(scan.best, scanLevels(view, view.fields[0], next, more, scan.top, round + 1, runner).best);
    scan.isLeast = false;
    scan.leverage = 0;
  }
  return scan;
}

/// A rough field that has no noise is smoothed best at some short length too, but better not at all.
bool smoothingHelps(const Subsample& subsample, const SmoothingRule& rule, const SmoothingRule& otherwise,
                    const Runner& runner) {
  constexpr double kBetter = 0.995;  // Farin's own error is in both, and hides much of the gain
  const Folds folds(subsample, true);
  QueryOptions judge;
  judge.method = Method::FarinC1;
  const auto predictionsWith = [&](const SmoothingRule& tried) {
    return HeldOut(folds, subsample.options, runner, tried).predictions(judge, runner);
  };
  std::vector<double> base = predictionsWith(otherwise), misses;
  const std::vector<double> smoothed = predictionsWith(rule);
  const auto missOf = [&](std::size_t i) {
    return std::min(folds.missOf(i, base[i]), folds.missOf(i, smoothed[i]));
  };
  for (std::size_t i = 0; i < base.size() && rule.robust; ++i) {
    misses.insert(misses.end(), std::isnan(missOf(i)) ? 0 : 1, missOf(i));
  }
  // Blunders that are held out would outweigh all else. For normal noise this is five standard errors.
  const double most = rule.robust ? 3 * quantile(misses, 0.9) : kInfinity;
  for (std::size_t i = 0; i < base.size(); ++i) {
    base[i] = missOf(i) > most ? kNaN : base[i];
  }
  return Comparison(folds, base, smoothed).ratio < kBetter;
}

/// So that it is listed in full.
double withThreeDigits(double number) {
  const double exponent = std::floor(std::log10(number)) - 2, power = std::pow(10, std::abs(exponent));
  return exponent < 0 ? std::round(number * power) / power : std::round(number / power) * power;
}

double lengthAtLevel(const Subsample& subsample, int level) {
  return withThreeDigits(lengthOfPatches(subsample.frame, radiusAtLevel(subsample.frame, level)));
}

/// Half as many again as the polynomial has terms. With fewer it all but passes through them.
std::size_t leastInAPatch(const Subsample& subsample) {
  return std::array{10, 32, 52}[subsample.frame.dimension() - 1];
}

int levelForBlunders(const Subsample& subsample, const LengthTrials& trials) {
  return trials.levelHolding(3 * leastInAPatch(subsample));
}

}  // namespace

SmoothingRule ruleForBlunders(const Subsample& subsample, const Runner& runner) {
  const LengthTrials trials(subsample, runner);
  return {trials.hasAny() ? lengthAtLevel(subsample, levelForBlunders(subsample, trials)) : 0, true, true};
}

SmoothingRule smoothingRuleOf(const SampleOptions& options, const FieldChoice& choice, bool withErrors) {
  const bool alone = choice.smoothingLength == 0 && choice.blunderLength > 0;
  return {options.smoothing == Smoothing::None ? 0
          : alone                              ? choice.blunderLength
                                               : choice.smoothingLength,
          options.smoothing == Smoothing::Robust, alone,
          withErrors && !alone ? choice.noise : std::vector<double>()};
}

void chooseSmoothing(const Samples& samples, const Field& field, const Subsample& subsample,
                     FieldChoice& choice, const Runner& runner) {
  // Where a value follows its own sample less than this, the samples are plainly noisy. To a robust fit, a
  // clean step looks so too.
  constexpr double kPlainlyNoisy = 0.15;
  const SampleOptions& options = subsample.options;
  const LengthTrials trials(subsample, runner.part(0, 0.1));
  if (!trials.hasAny()) {
    return;
  }
  if (options.smoothingLength == 0) {
    const LevelScan scan =
        scanLevels(samples, field, subsample, trials, trials.levelHolding(leastInAPatch(subsample)), 0,
                   runner.part(0.1, 0.1));
    const bool robust = options.smoothing == Smoothing::Robust;
    const SmoothingRule rule{lengthAtLevel(subsample, scan.best), robust};
    const SmoothingRule otherwise{
        robust ? lengthAtLevel(subsample, std::max(scan.best, levelForBlunders(subsample, trials))) : 0,
        robust, true};
    const bool helps = trials.stated() || (!scan.isLeast && scan.leverage < kPlainlyNoisy && !robust) ||
                       smoothingHelps(subsample, rule, otherwise, runner.part(0.7, 0.7));
    choice.smoothingLength = helps ? rule.length : 0;
    choice.blunderLength = helps ? 0 : otherwise.length;
  }
  if (choice.smoothingLength > 0) {
    choice.noise = trials.noise(runner.part(0.9, 1));
  }
}

std::vector<double> smoothedValuesOf(const Subsample& subsample, const SmoothingRule& rule,
                                     const Runner& runner) {
  const ArrayView& given = subsample.field.values;
  const std::size_t components = given.components();
  std::vector<double> values(given.size() * components);
  for (std::size_t at = 0; at < values.size(); ++at) {
    values[at] = given(at / components, static_cast<int>(at % components));
  }
  const Model model = subsample.modelOf(subsample.rows, subsample.options, runner, {}, rule);
  const Group& group = model.groups[0];
  for (Index site = 0; site < group.siteSet->map.size(); ++site) {
    for (const Row sample : group.siteSet->map.samplesAt(site)) {
      for (const Component& component : group.table.components) {
        values[component.at(subsample.rows[numberOf(sample)])] = group.table.valueAt(site, component);
      }
    }
  }
  return values;
}

}  // namespace natural_neighbor
