// SPDX-License-Identifier: GPL-3.0-or-later
#include "NaturalNeighbor/Interpolator.h"

#include "analysis/Derivatives.h"
#include "evaluation/Blank.h"
#include "evaluation/Evaluate.h"
#include "tuning/Ensemble.h"

namespace natural_neighbor {

Interpolator::Interpolator(const Samples& samples, const SampleOptions& options, const Control& control,
                           Cache* cache)
    : ensemble_(std::make_shared<const Ensemble>(samples, tuned(samples, options, {}, false, control),
                                                 Runner(control),
                                                 cache ? std::move(cache->model_) : nullptr)) {
  if (cache) {
    cache->model_ = ensemble_->parts[0].model;
    for (const Ensemble::Part& part : ensemble_->parts) {
      cache->builds_ += part.model->builds;
    }
  }
}

const Placement& Interpolator::placement() const {
  return ensemble_->parts[0].model->placement;
}

const Report& Interpolator::report() const {
  return ensemble_->report;
}

Statistics Interpolator::evaluate(const Queries& queries, const Output& output, const QueryOptions& options,
                                  const Control& control) const {
  const auto source = [&](const Frame& frame, const Runner& runner) {
    return pointSource(queries, frame, runner);
  };
  return ensemble_->evaluate(source, queries.points.size(), output, options, Runner(control));
}

Statistics Interpolator::evaluate(const Grid& grid, const Output& output, const QueryOptions& options,
                                  const Control& control) const {
  const auto source = [&](const Frame& frame, const Runner&) { return gridSource(grid, frame); };
  return ensemble_->evaluate(source, grid.size(), output, options, Runner(control));
}

NeighborTable Interpolator::coordinates(const Queries& queries, const QueryOptions& options,
                                        const Control& control) const {
  const Runner runner(control);
  const Ensemble::Part& first = ensemble_->parts[0];
  const auto source = pointSource(queries, first.model->frame, runner.part(0, 0.1));
  return evaluateCoordinates(*first.model, *source, ensemble_->optionsFor(first, options),
                             runner.part(0.1, 1));
}

std::vector<Neighbor> Interpolator::coordinates(const Point& query, const QueryOptions& options) const {
  const Queries queries{ArrayView(query.data(), 1, 3)};
  const Ensemble::Part& first = ensemble_->parts[0];
  return evaluateCoordinates(*first.model, *pointSource(queries, first.model->frame, Runner()),
                             ensemble_->optionsFor(first, options), Runner())
      .neighbors;
}

void Interpolator::derivatives(const DerivativeOutput& output, GradientFit fit,
                               const Control& control) const {
  derivatives(output, fit, control, nullptr);
}

void Interpolator::derivatives(const DerivativeOutput& output, GradientFit fit, const Control& control,
                               Team* team) const {
  if (output.gradients.size() != ensemble_->fieldCount ||
      (!output.hessians.empty() && output.hessians.size() != ensemble_->fieldCount)) {
    throw Error(ErrorCode::InvalidArgument, "The output needs one array for each of the samples' fields.");
  }
  const Runner runner(control);
  ensemble_->angles.differentiate(output, [&](const DerivativeOutput& ofVectors) {
    for (std::size_t index = 0; index < ensemble_->parts.size(); ++index) {
      const Ensemble::Part& part = ensemble_->parts[index];
      fitDerivatives(*part.model, fit, {part.own(ofVectors.gradients), part.own(ofVectors.hessians)},
                     runner.nth(index, ensemble_->parts.size()), team);
    }
  });
}

std::string Interpolator::explainBlank(std::size_t valid, const Purpose& purpose, const QueryOptions& options,
                                       Team* team) const {
  const Ensemble::Part& first = ensemble_->parts[0];
  return natural_neighbor::explainBlank(*first.model, valid, purpose, ensemble_->optionsFor(first, options),
                                        team);
}

std::vector<double> interpolate(const std::vector<Point>& points, const std::vector<double>& values,
                                const std::vector<Point>& queries, const QueryOptions& options) {
  std::vector<double> result(queries.size());
  Purpose purpose = purposeOf(true, false, options);
  purpose.queries = {queries};
  SampleOptions placed;
  const Samples samples{points, {{"values", values}}};
  placed.placement = std::make_shared<Placement>(placeSamples(purpose, samples, {}));
  Interpolator(samples, tuned(samples, placed, options))
      .evaluate(Queries{queries}, {{result.data()}}, options);
  return result;
}

}  // namespace natural_neighbor
