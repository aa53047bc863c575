// SPDX-License-Identifier: GPL-3.0-or-later
#include "NaturalNeighbor/Interpolator.h"

#include "analysis/Blank.h"
#include "analysis/Derivatives.h"
#include "evaluation/Evaluate.h"
#include "tuning/FieldModels.h"

namespace natural_neighbor {

Interpolator::Interpolator(const Samples& samples, const SampleOptions& options, const Control& control,
                           Cache* cache)
    : Interpolator(samples, options, control, cache, nullptr) {}

Interpolator::Interpolator(const Samples& samples, const SampleOptions& options, const Control& control,
                           Cache* cache, const Demand* demand)
    : models_(std::make_shared<const FieldModels>(samples, tuned(samples, options, {}, false, control),
                                                  Runner(control), cache ? std::move(cache->model_) : nullptr,
                                                  demand)) {
  if (cache) {
    cache->model_ = models_->parts[0].model;
    for (const FieldModels::Part& part : models_->parts) {
      cache->builds_ += part.model->builds;
    }
  }
}

const Placement& Interpolator::placement() const {
  return models_->parts[0].model->placement();
}

const Report& Interpolator::report() const {
  return models_->report;
}

Statistics Interpolator::evaluate(const Queries& queries, const Output& output, const QueryOptions& options,
                                  const Control& control) const {
  const auto source = [&](const Frame& frame, const Runner& runner) {
    return pointSource(queries, frame, runner);
  };
  return models_->evaluate(source, queries.points.size(), output, options, Runner(control));
}

Statistics Interpolator::evaluate(const Grid& grid, const Output& output, const QueryOptions& options,
                                  const Control& control) const {
  const auto source = [&](const Frame& frame, const Runner&) { return gridSource(grid, frame); };
  return models_->evaluate(source, grid.size(), output, options, Runner(control));
}

NeighborTable Interpolator::coordinates(const Queries& queries, const QueryOptions& options,
                                        const Control& control) const {
  const Runner runner(control);
  const FieldModels::Part& first = models_->parts[0];
  const auto source = pointSource(queries, first.model->frame(), runner.part(0, 0.1));
  return evaluateCoordinates(*first.model, *source, models_->optionsFor(first, options), runner.part(0.1, 1));
}

std::vector<Neighbor> Interpolator::coordinates(const Point& query, const QueryOptions& options) const {
  const Queries queries{ArrayView(query.data(), 1, 3)};
  const FieldModels::Part& first = models_->parts[0];
  return evaluateCoordinates(*first.model, *pointSource(queries, first.model->frame(), Runner()),
                             models_->optionsFor(first, options), Runner())
      .neighbors;
}

void Interpolator::derivatives(const DerivativeOutput& output, GradientFit fit,
                               const Control& control) const {
  derivatives(output, fit, control, nullptr);
}

void Interpolator::derivatives(const DerivativeOutput& output, GradientFit fit, const Control& control,
                               Team* team) const {
  if (output.gradients.size() != models_->fieldCount ||
      (!output.hessians.empty() && output.hessians.size() != models_->fieldCount)) {
    throw Error(ErrorCode::InvalidArgument, "The output needs one array for each of the samples' fields.");
  }
  const Runner runner(control);
  for (std::size_t index = 0; index < models_->parts.size(); ++index) {
    const FieldModels::Part& part = models_->parts[index];
    fitDerivatives(*part.model, fit, {part.own(output.gradients), part.own(output.hessians)},
                   runner.nth(index, models_->parts.size()), team);
  }
}

std::string Interpolator::explainBlank(std::size_t valid, const Purpose& purpose, const QueryOptions& options,
                                       Team* team) const {
  const FieldModels::Part& first = models_->parts[0];
  return natural_neighbor::explainBlank(*first.model, valid, purpose, models_->optionsFor(first, options),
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
