// SPDX-License-Identifier: GPL-3.0-or-later
#include "NaturalNeighbor/Interpolator.h"

#include "analysis/Derivatives.h"
#include "evaluation/Blank.h"
#include "evaluation/Evaluate.h"

namespace natural_neighbor {

Interpolator::Interpolator(const Samples& samples, const SampleOptions& options, const Control& control,
                           Cache* cache)
    : model_(std::make_shared<const Model>(samples, options, Runner(control),
                                           cache ? std::move(cache->model_) : nullptr)) {
  if (cache) {
    cache->model_ = model_;
    cache->builds_ += model_->builds;
  }
}

const Placement& Interpolator::placement() const {
  return model_->placement;
}

const Report& Interpolator::report() const {
  return model_->report;
}

Statistics Interpolator::evaluate(const Queries& queries, const Output& output, const QueryOptions& options,
                                  const Control& control) const {
  const Runner runner(control);
  const auto source = pointSource(queries, model_->frame, runner.part(0, 0.1));
  return evaluateFields(*model_, *source, output, options, runner.part(0.1, 1));
}

Statistics Interpolator::evaluate(const Grid& grid, const Output& output, const QueryOptions& options,
                                  const Control& control) const {
  return evaluateFields(*model_, *gridSource(grid, model_->frame), output, options, Runner(control));
}

NeighborTable Interpolator::coordinates(const Queries& queries, const QueryOptions& options,
                                        const Control& control) const {
  const Runner runner(control);
  const auto source = pointSource(queries, model_->frame, runner.part(0, 0.1));
  return evaluateCoordinates(*model_, *source, options, runner.part(0.1, 1));
}

std::vector<Neighbor> Interpolator::coordinates(const Point& query, const QueryOptions& options) const {
  const Queries queries{ArrayView(query.data(), 1, 3)};
  return evaluateCoordinates(*model_, *pointSource(queries, model_->frame, Runner()), options, Runner())
      .neighbors;
}

void Interpolator::derivatives(const DerivativeOutput& output, GradientFit fit,
                               const Control& control) const {
  derivatives(output, fit, control, nullptr);
}

void Interpolator::derivatives(const DerivativeOutput& output, GradientFit fit, const Control& control,
                               Team* team) const {
  fitDerivatives(*model_, fit, output, Runner(control), team);
}

std::string Interpolator::explainBlank(std::size_t valid, const Purpose& purpose, const QueryOptions& options,
                                       Team* team) const {
  return natural_neighbor::explainBlank(*model_, valid, purpose, options, team);
}

std::vector<double> interpolate(const std::vector<Point>& points, const std::vector<double>& values,
                                const std::vector<Point>& queries, const QueryOptions& options) {
  std::vector<double> result(queries.size());
  Purpose purpose = purposeOf(true, false, options);
  purpose.queries = {queries};
  SampleOptions placed;
  placed.placement = std::make_shared<Placement>(placeFor(purpose, points, {}));
  Interpolator({points, {{"values", values}}}, placed).evaluate(Queries{queries}, {{result.data()}}, options);
  return result;
}

}  // namespace natural_neighbor
