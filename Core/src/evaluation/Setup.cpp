// SPDX-License-Identifier: GPL-3.0-or-later
#include "evaluation/Setup.h"

#include <cmath>

#include "gradients/GradientTable.h"

namespace natural_neighbor {
namespace {

WiderTable widen(const Rim& rim, const ValueTable& table, std::vector<double> derivatives,
                 const Runner& runner) {
  const std::size_t width = table.width(), count = rim.wider().sites().size();
  const std::size_t stride = width * termCount(rim.wider().dimension(), 2);
  WiderTable wider{table.columns, {table.values.begin(), table.values.end()}, std::move(derivatives)};
  wider.values.resize(count * width);
  wider.derivatives.resize(count * stride);
  for (Column& column : wider.columns) {
    column.lowest = -kInfinity;
    column.highest = kInfinity;
  }
  const Rim::RowsOf rowsOf = [&](Index site) {
    return std::pair<const double*, const double*>(table.row(site), wider.derivatives.data() + site * stride);
  };
  runner.forEach(count, [&](Index site) {
    if (rim.isGhost(site)) {
      rim.extend(site, table.columns, rowsOf, kNone, wider.values.data() + site * width,
                 wider.derivatives.data() + site * stride);
    }
  });
  return wider;
}

}  // namespace

double levellingOf(const Model& model, const Geometry& geometry, const QueryOptions& options) {
  return options.extrapolation != Extrapolation::Smooth || model.takesRim()
             ? 0
             : 2 * model.frame.size() / std::pow(geometry.sites().size(), 1.0 / model.placement.dimension());
}

Setup::Setup(const Model& model, const Group& group, const QueryOptions& asked, bool singlePrecisionQueries)
    : model(&model),
      group(&group),
      options(asked),
      geometry(group.siteSet ? group.siteSet->geometry.get() : nullptr),
      rules(model.rulesFor(group, asked, singlePrecisionQueries)),
      data{&group.table.columns, model.frame.dimension(),
           geometry ? geometry->sites().positions.data() : nullptr, group.table.values.data(), nullptr} {}

const std::vector<double>& Setup::derivatives(GradientFit fit, const Runner& runner) const {
  const Fitted& fitted = (*group->gradients)[static_cast<std::size_t>(fit)];
  return (data.hessians ? fitted.withHessians : fitted.gradients).get([&] {
    return fitGradientTable(*geometry, geometry->neighborhoods(runner.part(0, 0.3)), group->table, fit,
                            data.hessians, runner.part(0.3, 1));
  });
}

void Setup::prepareValues(const Runner& runner) {
  if (!geometry || !needsGradients(options)) {
    return;
  }
  const bool rimmed = model->hasRim(options);
  data.hessians = rimmed || needsHessians(options.method);
  data.levelling = levellingOf(*model, *geometry, options);
  if (!rimmed) {
    data.gradients = derivatives(options.gradientFit, runner).data();
  } else {
    rim = &group->siteSet->rim.get([&] { return Rim(*geometry, runner.part(0, 0.3)); });
    const WiderTable& wider =
        (*group->gradients)[static_cast<std::size_t>(options.gradientFit)].wider.get([&] {
          return widen(*rim, group->table,
                       fitGradientTable(*geometry, rim->neighborhoods(runner.part(0.3, 0.5)), group->table,
                                        options.gradientFit, true, runner.part(0.5, 0.98)),
                       runner.part(0.98, 1));
        });
    data.columns = &wider.columns;
    data.positions = rim->wider().sites().positions.data();
    data.values = wider.values.data();
    data.gradients = wider.derivatives.data();
  }
  runner.endPhase("gradients");
}

void Setup::prepareErrors(const double* factors, const Runner& runner) {
  options.method = Method::Sibson;
  options.keepInRange = false;
  rules.kind = CoordinateKind::Sibson;
  data.errorFactors = factors;
  data.gradients = geometry ? derivatives(GradientFit::Quadratic, runner).data() : nullptr;
}

}  // namespace natural_neighbor
