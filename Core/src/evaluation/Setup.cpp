// SPDX-License-Identifier: GPL-3.0-or-later
#include "evaluation/Setup.h"

#include <algorithm>
#include <cmath>

#include "gradients/GradientTable.h"
#include "options/OptionTable.h"

namespace natural_neighbor {
namespace {

/// Only the `wanted` ghosts get values; or all, if that is empty.
WiderTable widen(const Rim& rim, const ValueTable& table, std::vector<double> derivatives,
                 const std::vector<bool>& wanted, bool outside, const Runner& runner) {
  const std::size_t width = table.width(),
                    count = outside ? rim.sitesWithTwins() : rim.wider().sites().size();
  const std::size_t stride = width * termCount(rim.wider().dimension(), 2);
  WiderTable wider{table.columns, {table.values.begin(), table.values.end()}, std::move(derivatives), {}};
  wider.values.resize(count * width);
  wider.derivatives.resize(count * stride);
  for (Index site = 0; outside && site < count; ++site) {
    wider.positions.push_back(rim.positionOf(site));
  }
  for (Column& column : wider.columns) {
    column.lowest = -kInfinity;
    column.highest = kInfinity;
  }
  const Rim::RowsOf rowsOf = [&](Index site) {
    return std::pair<const double*, const double*>(table.row(site), wider.derivatives.data() + site * stride);
  };
  runner.forEach(count, [&](Index site) {
    if (rim.isGhost(site) && (wanted.empty() || wanted[site])) {
      rim.extend(
          site, table.columns, rowsOf, [](Index) { return false; }, outside,
          wider.values.data() + site * width, wider.derivatives.data() + site * stride);
    }
  });
  return wider;
}

bool callsForRim(const Model& model, const QueryOptions& options) {
  return asksForRim(options) && model.plan.roomForRim.hasHull &&
         model.plan.features.with(options.method).giveEffectTo(Feature::SmoothRim);
}

}  // namespace

void checkQueryOptions(const Model& model, const QueryOptions& options) {
  if (!(options.maximumDistance >= 0)) {
    throw Error(ErrorCode::InvalidArgument, "MaximumDistance must be positive, or 0 for no limit.");
  }
  if (!std::isfinite(options.queryWeight.value_or(0))) {
    throw Error(ErrorCode::InvalidArgument, "QueryWeight must be a finite number.");
  }
  checkChoice("Method", static_cast<int>(options.method));
  checkChoice("Extrapolation", static_cast<int>(options.extrapolation));
  checkChoice("GradientFit", static_cast<int>(options.gradientFit));
  const auto hasTwo = [](const Group& each) { return each.siteSet && each.siteSet->map.size() > 1; };
  if (options.extrapolation == Extrapolation::None &&
      std::none_of(model.groups.begin(), model.groups.end(), hasTwo)) {
    throw Error(ErrorCode::TooFewSamples,
                "Too few samples: all are at one position, and a line needs at least 2. Add samples, or set "
                "Extrapolation.");
  }
  if (!model.plan.fitsGradients && needsGradients(options)) {
    throw Error(ErrorCode::InvalidArgument,
                "This method fits gradients. Leave the samples' option fitsGradients on.");
  }
  if (options.method == Method::Automatic) {
    throw Error(ErrorCode::InvalidArgument,
                "Method Automatic needs the samples' options to be tuned for it. Call tuned first.");
  }
  model.plan.features.with(options.method).check();
}

bool losesRim(const Model& model, const QueryOptions& options) {
  return callsForRim(model, options) && !model.plan.roomForRim.isThere();
}

Setup::Setup(const Model& model, const Group& group, const QueryOptions& asked, bool singlePrecisionQueries)
    : model(&model),
      group(&group),
      options(asked),
      geometry(group.siteSet ? &group.siteSet->geometry() : nullptr),
      data{&group.table.columns, model.frame().dimension(),
           geometry ? geometry->sites().positions.data() : nullptr, group.table.values.data(), nullptr} {
  checkQueryOptions(model, options);
  const Frame& frame = model.frame();
  data.onContours = group.table.onContours.empty() ? nullptr : group.table.onContours.data();
  rules.kind = coordinatesOf(options.method);
  rules.extrapolation = options.extrapolation;
  rules.rounding = frame.rounding(model.placement().singlePrecision || singlePrecisionQueries);
  if (options.method == Method::Nearest && options.extrapolation == Extrapolation::Smooth) {
    rules.extrapolation = Extrapolation::Nearest;
  }
  if (model.plan.outline.shell && options.extrapolation == Extrapolation::None) {
    rules.extrapolation = Extrapolation::HullProjection;  // all within a shell is valid
  }
  if (!geometry) {
    return;
  }
  region = &*group.siteSet->region;
  limits = region->limitsFor(options.maximumDistance, singlePrecisionQueries);
  if (model.weighted && options.queryWeight) {
    rules.queryWeight = *options.queryWeight * frame.unit() * frame.unit() - geometry->sites().commonWeight;
  }
  if (options.extrapolation == Extrapolation::Smooth && !wantsRim()) {
    constexpr double kSpacings = 2;  // as far as the ghosts of a rim follow the slope
    const auto count = static_cast<double>(group.siteSet->map.originalCount());
    data.levelling = losesRim(model, options)
                         ? kSpacings * model.plan.roomForRim.thinLayer.value()
                         : kSpacings * frame.size() / std::pow(count, 1.0 / model.placement().dimension());
  }
}

bool Setup::wantsRim() const {
  return callsForRim(*model, options) && model->plan.roomForRim.isThere();
}

/// In a trial: the neighbors of its queries, and the sources of those that are ghosts. Else none, for all.
std::vector<bool> Setup::sitesToFit() const {
  std::vector<bool> wanted(model->trialQueries.empty() ? 0
                           : rim                       ? rim->sitesWithTwins()
                                                       : geometry->sites().size());
  QueryRules widest = rules;
  widest.kind = CoordinateKind::Sibson;
  const std::unique_ptr<Solver> solver = wanted.empty() ? nullptr
                                         : rim          ? rim->newSolver(widest)
                                                        : geometry->newSolver(widest);
  const auto want = [&](Index site) {
    if (site != kNone) {
      wanted[group->siteSet->map.originalOf(site)] = true;
    }
  };
  Coordinates coordinates;
  for (const Vector& query : model->trialQueries) {
    solver->solve(query, Vector::Zero(), coordinates);
    for (const Term& term : coordinates.terms) {
      if (rim && rim->isGhost(term.site)) {
        wanted[term.site] = true;
        const Ghost& ghost = rim->ghostAt(term.site);
        std::for_each(ghost.sources.begin(), ghost.sources.end(), want);
      } else {
        want(term.site);
      }
    }
  }
  return wanted;
}

const std::vector<double>& Setup::derivatives(GradientFit fit, const Runner& runner) const {
  const Fitted& fitted = (*group->gradients)[static_cast<std::size_t>(fit)];
  return (data.hessians ? fitted.withHessians : fitted.gradients).get([&] {
    return fitGradientTable(*geometry, group->siteSet->map, geometry->neighborhoods(runner.part(0, 0.3)),
                            group->table, fit, data.hessians, sitesToFit(), runner.part(0.3, 1));
  });
}

void Setup::prepareValues(const Runner& runner) {
  if (!geometry || !needsGradients(options)) {
    return;
  }
  const bool rimmed = wantsRim();
  data.hessians = rimmed || needsHessians(options.method);
  if (!rimmed) {
    data.gradients = derivatives(options.gradientFit, runner).data();
  } else {
    rim = &group->siteSet->rim(model->plan.space.periods, runner.part(0, 0.3));
    const bool outside = options.extrapolation == Extrapolation::Smooth;
    const WiderTable& wider =
        (*group->gradients)[static_cast<std::size_t>(options.gradientFit)].wider[outside ? 1 : 0].get([&] {
          const std::vector<bool> wanted = sitesToFit();
          return widen(
              *rim, group->table,
              fitGradientTable(*geometry, group->siteSet->map, rim->neighborhoods(runner.part(0.3, 0.5)),
                               group->table, options.gradientFit, true, wanted, runner.part(0.5, 0.98)),
              wanted, outside, runner.part(0.98, 1));
        });
    data.columns = &wider.columns;
    data.positions = outside ? wider.positions.data() : rim->wider().sites().positions.data();
    data.values = wider.values.data();
    data.gradients = wider.derivatives.data();
  }
  runner.endPhase("gradients");
}

void Setup::allowPainting() {
  constexpr double kMostValue = 1e200;  // so that no triangle's slope overflows, however thin it is
  data.paints = geometry && isPlainMean(options.method, data) &&
                (rules.kind == CoordinateKind::Sibson || rules.kind == CoordinateKind::Laplace) &&
                !geometry->sites().weighted() && rules.queryWeight.value_or(0) == 0 &&
                !model->plan.space.periods.any() &&
                std::max(-(*data.columns)[0].lowest, (*data.columns)[0].highest) < kMostValue;
}

void Setup::prepareErrors(const ErrorRule* ofColumns, const Runner& runner) {
  const Method method = std::exchange(options.method, Method::Sibson);
  options.keepInRange = false;
  rules.kind = CoordinateKind::Sibson;
  if (method == Method::Barycentric || method == Method::Nearest) {
    rules.queryWeight.reset();  // no query is hidden from those two
  }
  data.levelling = 0;
  data.errorRules = ofColumns;
  data.errors = group->table.errors.empty() ? nullptr : group->table.errors.data();
  data.gradients = geometry ? derivatives(GradientFit::Quadratic, runner).data() : nullptr;
}

}  // namespace natural_neighbor
