// SPDX-License-Identifier: GPL-3.0-or-later
// For each field: first the metric, then the smoothing and the method in that metric, then the size of that
// method's errors.
#include "NaturalNeighbor/Tuning.h"

#include <algorithm>
#include <cmath>
#include <locale>
#include <sstream>

#include "options/OptionTable.h"
#include "placement/Survey.h"
#include "region/GivenRings.h"
#include "region/Segments.h"
#include "rim/RoomForRim.h"
#include "tuning/Anisotropy.h"
#include "tuning/ErrorRules.h"
#include "tuning/FieldModels.h"
#include "tuning/Findings.h"
#include "tuning/HeldOut.h"
#include "tuning/SmoothingLength.h"

namespace natural_neighbor {
namespace {

/// The caller's options, as they bear on accuracy within the hull.
QueryOptions forTrials(QueryOptions options) {
  options.smoothRim = options.smoothRim || options.extrapolation == Extrapolation::Smooth;
  options.extrapolation = Extrapolation::None;
  options.maximumDistance = 0;
  options.nullValue = kNaN;
  return options;
}

bool areMostlyOn(const Chains& lines, const ArrayView& points, const Placement& placement) {
  constexpr std::size_t kLookedAt = 1000;
  const Frame frame(placement);
  const Segments segments(segmentsIn(lines, frame), {frame.spherical()});
  const double reach = 2 * frame.rounding(true).norm();
  int balance = 0;
  for (std::size_t at = 0; at < points.size(); at += points.size() / kLookedAt + 1) {
    const Vector position = frame.toDomain(row(points, at));
    balance += inRange(position) && segments.anyWithin(position, reach) ? 1 : -1;
  }
  return balance > 0;
}

/// Samples that are the points of breaklines would be predicted by those, whatever the method.
SampleOptions forTrials(SampleOptions options, const ArrayView& points) {
  options.mergeInCells.reset();
  options.fitsGradients = true;
  if (options.boundaries && !options.boundaries->breaklines.empty() &&
      areMostlyOn(options.boundaries->breaklines, points, *options.placement)) {
    Boundaries others = *options.boundaries;
    others.breaklines = {};
    others.values.clear();
    options.boundaries = std::make_shared<const Boundaries>(std::move(others));
  }
  return options;
}

Metric chooseMetric(const Subsample& subsample, const Runner& runner) {
  Metric best{subsample.options.placement->axisScale, subsample.options.placement->axisRotation};
  const std::vector<Metric> metrics = evenMetrics(subsample, runner.part(0, 0.4));
  if (metrics.empty()) {
    return best;
  }
  const Folds folds(subsample);
  const auto predict = [&](const Metric& metric, std::size_t index) {
    SampleOptions options = withMetric(subsample.options, metric);
    options.fitsGradients = false;
    const Runner part = runner.part(0.4, 1).nth(index, metrics.size() + 1);
    return HeldOut(folds, options, part.part(0, 0.5)).predictions({}, part.part(0.5, 1));
  };
  const std::vector<double> given = predict(best, 0);
  double least = 1;
  for (std::size_t index = 0; index < metrics.size(); ++index) {
    if (const Comparison trial(folds, given, predict(metrics[index], index + 1));
        trial.clearlyBetter && trial.ratio < 0.98 * least) {
      least = trial.ratio;
      best = metrics[index];
    }
  }
  return best;
}

void chooseMethod(const Folds& folds, const HeldOut& heldOut, bool takesRim, const QueryOptions& asked,
                  FieldChoice& choice, const Runner& runner) {
  struct Candidate {
    Method method;
    GradientFit fit;
    bool rim;
    double onlyBelow;  ///< it is tried if a smooth method before it had less than this times Sibson's error
  };
  // The simplest first.
  constexpr std::array<Candidate, 12> kCandidates{
      {{Method::Sibson, GradientFit::Quadratic, true, kInfinity},
       {Method::Quadratic, GradientFit::Quadratic, false, kInfinity},
       {Method::Quadratic, GradientFit::Quadratic, true, kInfinity},
       {Method::SibsonC1, GradientFit::Quadratic, false, kInfinity},
       {Method::FarinC1, GradientFit::Quadratic, false, kInfinity},
       {Method::SibsonC1Square, GradientFit::Quadratic, false, 1.1},
       {Method::SibsonC1, GradientFit::Quadratic, true, 1.1},
       {Method::FarinC1, GradientFit::Quadratic, true, 1.1},
       {Method::FarinC1, GradientFit::Spline, true, 1},
       {Method::Cubic, GradientFit::Cubic, true, 0.7},
       {Method::Cubic, GradientFit::Spline, true, 0.7},
       {Method::HiyoshiC2, GradientFit::Spline, true, 0.7}}};
  choice.method = Method::Sibson;
  choice.gradientFit = GradientFit::Quadratic;
  choice.smoothRim = false;
  const std::vector<double> base = heldOut.predictions(withChoice(asked, choice), runner.part(0, 0.1));
  double least = 1, leastSmooth = kInfinity;
  for (std::size_t index = 0; index < kCandidates.size(); ++index) {
    const Candidate& candidate = kCandidates[index];
    FieldChoice tried = choice;
    tried.method = candidate.method;
    tried.gradientFit = candidate.fit;
    tried.smoothRim = candidate.rim && takesRim;
    // Along a traced line, slopes are unsure. Quadratic follows only half of each.
    if (candidate.method == Method::Quadratic && !folds.valuesRepeat) {
      continue;
    }
    if (leastSmooth > candidate.onlyBelow || !heldOut.offers(candidate.method)) {
      continue;
    }
    const Comparison trial(
        folds, base,
        heldOut.predictions(withChoice(asked, tried), runner.part(0.1, 1).nth(index, kCandidates.size())));
    leastSmooth = isSmooth(candidate.method) ? std::min(leastSmooth, trial.ratio) : leastSmooth;
    if (trial.clearlyBetter && trial.ratio < 0.985 * least) {
      least = trial.ratio;
      choice = tried;
    }
  }
}

ArrayView viewLike(const ArrayView& given, const std::vector<double>& values) {
  return ArrayView(values.data(), given.size(), given.components())
      .withSinglePrecision(given.singlePrecision());
}

/// The steps for one field. Each is taken only if something that it depends on has changed.
class FieldTuner {
public:
  FieldTuner(const Samples& samples, const Field& field, const SampleOptions& options,
             const Features& features, Fingerprint causes, Findings& findings, FieldChoice& choice,
             Team* team)
      : samples_(samples),
        field_(field),
        options_(options),
        features_(features),
        causes_(causes),
        findings_(findings),
        choice_(choice),
        team_(team) {
    causes_.addAll(std::vector(field.name.begin(), field.name.end()), field.values, field.gradients,
                   field.turn, field.uncertainty);
    for (const Fingerprint& ofRank : fromEachRank(team, std::exchange(causes_, {}))) {
      causes_.add(ofRank);
    }
  }

  void run(const QueryOptions& given, const Tuning& wanted, const Runner& runner) {
    const QueryOptions asked = forTrials(given);
    if (wanted.anisotropy && features_.giveEffectTo(Feature::AutomaticAnisotropy)) {
      learnMetric(runner.part(0, 0.3));
    }
    causes_.addAll(choice_.axisScale, choice_.axisRotation);
    if (options_.smoothing != Smoothing::None) {
      causes_.addAll(options_.smoothing, options_.smoothingLength);
      learnSmoothing(runner.part(0.3, 0.4));
    }
    causes_.addAll(asked.keepInRange, asked.queryWeight.value_or(kInfinity));
    if (wanted.methods) {
      findings_.recall(causesWith(1, asked.smoothRim), choice_, [&] {
        const HeldOut& trials = heldOut(runner.part(0.4, 0.5));
        const Space space(*withMetric(options_, {choice_.axisScale, choice_.axisRotation}).placement,
                          options_.period);
        chooseMethod(*folds_, trials,
                     features_.giveEffectTo(Feature::SmoothRim) && RoomForRim(space).isThere(), asked,
                     choice_, runner.part(0.5, 0.7));
      });
    }
    if (wanted.errors) {
      learnErrors(withChoice(asked, choice_), given.extrapolation, runner.part(0.7, 1));
    }
  }

private:
  template <class... More>
  Fingerprint causesWith(int step, const More&... more) const {
    Fingerprint causes = causes_;
    causes.addAll(step, more...);
    return causes;
  }

  void learnMetric(const Runner& runner) {
    FieldChoice found;
    const bool robust = options_.smoothing == Smoothing::Robust;
    findings_.recall(causesWith(0, robust), found, [&] {
      Subsample& drawn = subsample_.emplace(samples_, field_, options_, runner.part(0, 0.25), team_);
      const ArrayView given = drawn.field.values;
      std::vector<double> cleaned;
      if (const Runner waiting = runner.part(0.25, 0.25); robust) {  // blunders would hide any grain
        cleaned = smoothedValuesOf(drawn, ruleForBlunders(drawn, waiting), waiting);
        drawn.field.values = viewLike(given, cleaned);
      }
      const Metric metric = chooseMetric(drawn, runner.part(0.25, 1));
      drawn.field.values = given;
      found.axisScale = metric.scale;
      found.axisRotation = metric.rotation;
    });
    if (found.axisScale != choice_.axisScale || found.axisRotation != choice_.axisRotation) {
      subsample_.reset();
    }
    choice_.axisScale = found.axisScale;
    choice_.axisRotation = found.axisRotation;
  }

  void learnSmoothing(const Runner& runner) {
    FieldChoice found = choice_;
    findings_.recall(causesWith(3), found, [&] {
      chooseSmoothing(samples_, field_, subsample(runner.part(0, 0.1)), found, runner.part(0.1, 1));
    });
    choice_.smoothingLength = found.smoothingLength;
    choice_.blunderLength = found.blunderLength;
    choice_.noise = found.noise;
  }

  void learnErrors(QueryOptions chosen, Extrapolation extrapolation, const Runner& runner) {
    FieldChoice found;
    causes_.addAll(chosen.method, chosen.gradientFit, chosen.smoothRim);
    findings_.recall(causesWith(2), found, [&] {
      const HeldOut& trials = heldOut(runner.part(0, 0.2));
      learnErrorsInGaps(
          *folds_, trials, [&](const Folds& holes, const Runner& part) { return dig(holes, part); }, chosen,
          found, runner.part(0.2, 0.8));
    });
    if (extrapolation != Extrapolation::None) {
      chosen.extrapolation = extrapolation;
      findings_.recall(causesWith(4, extrapolation), found, [&] {
        learnErrorsPastHull(judged(runner.part(0.8, 0.85)), chosen, found, runner.part(0.85, 1));
      });
    }
    choice_.errorFactors = found.errorFactors;
    choice_.errorGrowth = found.errorGrowth;
  }

  Subsample& subsample(const Runner& runner) {
    return subsample_ ? *subsample_
                      : subsample_.emplace(samples_, field_,
                                           withMetric(options_, {choice_.axisScale, choice_.axisRotation}),
                                           runner, team_);
  }

  /// Methods are judged on the values that they will get.
  const Subsample& judged(const Runner& runner) {
    Subsample& drawn = subsample(runner.part(0, 0.6));
    if (const SmoothingRule rule = smoothingRuleOf(options_, choice_); rule.length > 0 && smoothed_.empty()) {
      smoothed_ = smoothedValuesOf(drawn, rule, runner.part(0.6, 1));
      unsmoothed_ = drawn.field.values;
      drawn.field.values = viewLike(unsmoothed_, smoothed_);
    }
    return drawn;
  }

  /// Smoothing is less sure on a hole's shore, so it is done again without the samples in the holes. Among
  /// thinned samples it would be less sure everywhere.
  HeldOut dig(const Folds& holes, const Runner& runner) {
    Subsample& drawn = subsample(runner);
    if (smoothed_.empty() || drawn.thinned != drawn.rows) {
      return {holes, drawn.options, runner};
    }
    const ArrayView smoothed = std::exchange(drawn.field.values, unsmoothed_);
    HeldOut models(holes, drawn.options, runner, smoothingRuleOf(options_, choice_));
    drawn.field.values = smoothed;
    return models;
  }

  const HeldOut& heldOut(const Runner& runner) {
    if (!heldOut_) {
      const Subsample& drawn = judged(runner.part(0, 0.5));
      heldOut_.emplace(folds_.emplace(drawn), drawn.options, runner.part(0.5, 1));
    }
    return *heldOut_;
  }

  const Samples& samples_;
  const Field& field_;
  const SampleOptions& options_;
  Features features_;
  Fingerprint causes_;
  Findings& findings_;
  FieldChoice& choice_;
  Team* team_;
  std::vector<double> smoothed_;
  ArrayView unsmoothed_;
  std::optional<Subsample> subsample_;
  std::optional<Folds> folds_;
  std::optional<HeldOut> heldOut_;
};

std::string listOf(const std::string& field, const FieldChoice& choice, const Tuning& tuning, bool smooths) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(15);
  text << field << ": ";
  if (tuning.methods) {
    text << "Method='" << name(choice.method) << "', GradientFit='"
         << choicesOf("GradientFit")[static_cast<std::size_t>(choice.gradientFit)]
         << "', SmoothRim=" << choice.smoothRim << ", ";
  }
  if (tuning.anisotropy) {
    const auto &scale = choice.axisScale, &rotation = choice.axisRotation;
    text << "AxisScale=[" << scale[0] << ", " << scale[1] << ", " << scale[2] << "], AxisRotation=["
         << rotation[0] << ", " << rotation[1] << ", " << rotation[2] << "]" << (smooths ? ", " : "");
  }
  if (smooths) {
    const bool several = choice.noise.size() > 1;
    text << "SmoothingLength=" << choice.smoothingLength << ", Noise=" << (several ? "[" : "");
    text.precision(3);
    for (std::size_t component = 0; component < choice.noise.size(); ++component) {
      text << (component > 0 ? ", " : "") << choice.noise[component];
    }
    text << (several ? "]" : "");
  }
  return text.str();
}

}  // namespace

SampleOptions tuned(const Samples& samples, SampleOptions options, const QueryOptions& queries,
                    bool withErrors, const Control& control) {
  std::shared_ptr<const Findings> none;
  return tunedWith(none, samples, std::move(options), queries, withErrors, control);
}

SampleOptions tunedWith(std::shared_ptr<const Findings>& earlier, const Samples& samples,
                        SampleOptions options, const QueryOptions& queries, bool withErrors,
                        const Control& control, Team* team) {
  if (options.tuning || !needsTuning(options, queries, withErrors)) {
    return options;
  }
  options.placement = std::make_shared<Placement>(placeSamples({!samples.fields.empty()}, samples, options));
  checkSamples(samples, options);
  const Features features(*options.placement, options, sumOfRanks<int>(team, !samples.weights.empty()) > 0);
  features.with(queries.method).check();
  Tuning tuning;
  tuning.methods = queries.method == Method::Automatic;
  tuning.anisotropy = tuning.methods || options.automaticAnisotropy;
  tuning.errors = withErrors;
  tuning.overRanks = team != nullptr;
  const SampleOptions forFolds = forTrials(options, samples.points);
  const bool smooths = options.smoothing != Smoothing::None;
  const Runner runner(control);
  const Fingerprint causes = fingerprintOf(samples, options);
  const auto findings = std::make_shared<Findings>(earlier.get());
  for (const Field& field : samples.fields) {
    FieldChoice choice{tuning.methods ? Method::Sibson : queries.method, queries.gradientFit,
                       queries.smoothRim, options.placement->axisScale, options.placement->axisRotation};
    choice.smoothingLength = smooths && !field.categorical ? options.smoothingLength : 0;
    choice.noise.resize(smooths ? field.values.components() : 0);
    try {
      if (!field.categorical) {
        FieldTuner(samples, field, forFolds, features, causes, *findings, choice, team)
            .run(queries, tuning, runner.nth(tuning.fields.size(), samples.fields.size()));
      }
    } catch (const Error& error) {
      if (error.code() == ErrorCode::Cancelled) {
        throw;
      }  // samples that cannot be judged keep the plain choice, and building them tells what is wrong
    }
    choice.smoothRim = choice.smoothRim || queries.smoothRim;
    for (int component = 0; choice.errorFactors.size() < std::size_t{2} * field.values.components();
         ++component) {
      choice.errorFactors.push_back(component % 2 == 0 ? 1 : 0);
    }
    if (tuning.anisotropy || smooths) {
      tuning.listed.push_back(listOf(field.name, choice, tuning, smooths));
    }
    tuning.fields.push_back(choice);
  }
  const auto first = std::find_if(samples.fields.begin(), samples.fields.end(),
                                  [](const Field& field) { return !field.categorical; });
  if (first != samples.fields.end()) {
    const FieldChoice& choice = tuning.fields[first - samples.fields.begin()];
    options = withMetric(options, {choice.axisScale, choice.axisRotation});
  }
  earlier = findings;
  options.tuning = std::make_shared<Tuning>(std::move(tuning));
  return options;
}

}  // namespace natural_neighbor
