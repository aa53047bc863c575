// SPDX-License-Identifier: GPL-3.0-or-later
// For each field: first the metric, then the method in that metric, then the size of that method's errors.
#include "NaturalNeighbor/Tuning.h"

#include <algorithm>
#include <cmath>
#include <locale>
#include <sstream>

#include "options/OptionTable.h"
#include "placement/Survey.h"
#include "tuning/Anisotropy.h"
#include "tuning/FieldModels.h"
#include "tuning/Findings.h"
#include "tuning/HeldOut.h"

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

void chooseMethod(const Folds& folds, const HeldOut& heldOut, bool hasHull, const QueryOptions& asked,
                  FieldChoice& choice, const Runner& runner) {
  struct Candidate {
    Method method;
    GradientFit fit;
    bool rim;
    double onlyBelow;  ///< it is tried if a smooth method before it had less than this times Sibson's error
  };
  // The simplest first.
  constexpr std::array<Candidate, 10> kCandidates{
      {{Method::Sibson, GradientFit::Quadratic, true, kInfinity},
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
    const FieldChoice tried{candidate.method, candidate.fit, candidate.rim && hasHull, choice.axisScale,
                            choice.axisRotation};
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

/// Where the neighbors happen to agree, their distance still counts, by a share of what is usual. The whole
/// is then scaled until twice the estimate covers as many held-out errors as it would for a normal
/// distribution, nearly.
std::vector<double> errorFactors(const Folds& folds, const HeldOut& heldOut, const QueryOptions& options,
                                 const Runner& runner) {
  constexpr double kOfDistance = 0.8, kCovered = 0.95;
  const std::vector<double> found = heldOut.predictions(options, runner.part(0, 0.5)),
                            spread = heldOut.errors(1, 0, options, runner.part(0.5, 0.9)),
                            distance = heldOut.errors(0, 1, options, runner.part(0.9, 1));
  const std::size_t components = folds.subsample.field.values.components();
  std::vector<double> factors;
  for (std::size_t component = 0; component < components; ++component) {
    std::vector<std::size_t> usable;
    std::vector<double> ratios;
    for (std::size_t i = component; i < found.size(); i += components) {
      if (std::isfinite(found[i] + spread[i]) && distance[i] > 0) {
        usable.push_back(i);
        ratios.push_back(spread[i] / distance[i]);
      }
    }
    const double usual = quantile(ratios, 0.5), ofDistance = kOfDistance * usual * usual;
    ratios.clear();
    for (const std::size_t i : usable) {
      if (const double estimate = std::hypot(spread[i], std::sqrt(ofDistance) * distance[i]); estimate > 0) {
        ratios.push_back(folds.missOf(i, found[i]) / (2 * estimate));
      }
    }
    const double scale = ratios.size() < 10 ? 1 : quantile(ratios, kCovered);
    factors.insert(factors.end(), {scale * scale, scale * scale * ofDistance});
  }
  return factors;
}

/// The three steps for one field. Each is taken only if something that it depends on has changed.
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
                   field.turn);
    for (const Fingerprint& ofRank : fromEachRank(team, std::exchange(causes_, {}))) {
      causes_.add(ofRank);
    }
  }

  void run(const QueryOptions& asked, const Tuning& wanted, const Runner& runner) {
    if (wanted.anisotropy && features_.giveEffectTo(Feature::AutomaticAnisotropy)) {
      learnMetric(runner.part(0, 0.4));
    }
    causes_.addAll(choice_.axisScale, choice_.axisRotation, asked.keepInRange,
                   asked.queryWeight.value_or(kInfinity));
    if (wanted.methods) {
      findings_.recall(causesWith(1, asked.smoothRim), choice_, [&] {
        const HeldOut& trials = heldOut(runner.part(0.4, 0.5));
        chooseMethod(*folds_, trials, features_.giveEffectTo(Feature::SmoothRim), asked, choice_,
                     runner.part(0.5, 0.9));
      });
    }
    if (const QueryOptions chosen = withChoice(asked, choice_); wanted.errors) {
      FieldChoice found;
      findings_.recall(causesWith(2, chosen.method, chosen.gradientFit, chosen.smoothRim), found, [&] {
        const HeldOut& trials = heldOut(runner.part(0.9, 0.95));
        found.errorFactors = errorFactors(*folds_, trials, chosen, runner.part(0.95, 1));
      });
      choice_.errorFactors = found.errorFactors;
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
    findings_.recall(causesWith(0), found, [&] {
      const Metric metric = chooseMetric(
          subsample_.emplace(samples_, field_, options_, runner.part(0, 0.25), team_), runner.part(0.25, 1));
      found.axisScale = metric.scale;
      found.axisRotation = metric.rotation;
    });
    if (found.axisScale != choice_.axisScale || found.axisRotation != choice_.axisRotation) {
      subsample_.reset();
    }
    choice_.axisScale = found.axisScale;
    choice_.axisRotation = found.axisRotation;
  }

  const HeldOut& heldOut(const Runner& runner) {
    if (!subsample_) {
      subsample_.emplace(samples_, field_, withMetric(options_, {choice_.axisScale, choice_.axisRotation}),
                         runner.part(0, 0.5), team_);
    }
    return heldOut_ ? *heldOut_
                    : heldOut_.emplace(folds_.emplace(*subsample_), subsample_->options, runner.part(0.5, 1));
  }

  const Samples& samples_;
  const Field& field_;
  const SampleOptions& options_;
  Features features_;
  Fingerprint causes_;
  Findings& findings_;
  FieldChoice& choice_;
  Team* team_;
  std::optional<Subsample> subsample_;
  std::optional<Folds> folds_;
  std::optional<HeldOut> heldOut_;
};

std::string listOf(const std::string& field, const FieldChoice& choice, bool withMethod) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(15);
  text << field << ": ";
  if (withMethod) {
    text << "Method='" << name(choice.method) << "', GradientFit='"
         << choicesOf("GradientFit")[static_cast<std::size_t>(choice.gradientFit)]
         << "', SmoothRim=" << choice.smoothRim << ", ";
  }
  const auto &scale = choice.axisScale, &rotation = choice.axisRotation;
  text << "AxisScale=[" << scale[0] << ", " << scale[1] << ", " << scale[2] << "], AxisRotation=["
       << rotation[0] << ", " << rotation[1] << ", " << rotation[2] << "]";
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
  SampleOptions forFolds = options;
  forFolds.mergeInCells.reset();
  forFolds.fitsGradients = true;
  const Runner runner(control);
  const Fingerprint causes = fingerprintOf(samples, options);
  const auto findings = std::make_shared<Findings>(earlier.get());
  for (const Field& field : samples.fields) {
    FieldChoice choice{tuning.methods ? Method::Sibson : queries.method, queries.gradientFit,
                       queries.smoothRim, options.placement->axisScale, options.placement->axisRotation};
    try {
      if (!field.categorical) {
        FieldTuner(samples, field, forFolds, features, causes, *findings, choice, team)
            .run(forTrials(queries), tuning, runner.nth(tuning.fields.size(), samples.fields.size()));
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
    if (tuning.anisotropy) {
      tuning.listed.push_back(listOf(field.name, choice, tuning.methods));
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
