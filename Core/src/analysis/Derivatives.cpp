// SPDX-License-Identifier: GPL-3.0-or-later
#include "analysis/Derivatives.h"

#include "analysis/SiteRange.h"
#include "gradients/GradientTable.h"
#include "options/OptionTable.h"

namespace natural_neighbor {
namespace {

/// Lets `visit` read or change the `size` numbers of one component of one row.
template <class Visit>
void revise(const OutputView& view, const Component& component, std::size_t row, int size,
            const Visit& visit) {
  for (std::size_t at = component.at(row) * size; at < (component.at(row) + 1) * size; ++at) {
    double number = view.doubles ? view.doubles[at] : view.floats[at];
    visit(number);
    view.set(at, number);
  }
}

/// Those of a component at a site, from those of the table's columns.
Derivatives decoded(const Component& component, const double* values,
                    const std::vector<Derivatives>& fitted) {
  const auto rates = component.ratesOfValue(values + component.column);
  const Derivatives &first = fitted[component.column],
                    &last = fitted[component.column + component.width() - 1];
  return {rates[0] * first.gradient + rates[1] * last.gradient,
          rates[0] * first.hessian + rates[1] * last.hessian};
}

void write(const Frame& frame, const Vector& position, const Derivatives& derivatives,
           const Component& component, std::size_t row, const DerivativeOutput& output) {
  const auto store = [&](const OutputView& view, const auto& numbers) {
    for (int i = 0; i < numbers.size(); ++i) {
      view.set(component.at(row) * numbers.size() + i, numbers(i));
    }
  };
  const Eigen::Matrix3d toDomain = frame.jacobianAt(position);
  store(output.gradients[component.field], Vector(toDomain.transpose() * derivatives.gradient));
  if (!output.hessians.empty()) {
    store(output.hessians[component.field],
          Eigen::Matrix3d(toDomain.transpose() * derivatives.hessian * toDomain +
                          frame.bendingAt(position, derivatives.gradient)));
  }
}

void fitGroup(const Model& model, const Group& group, GradientFit kind, const DerivativeOutput& output,
              const Runner& runner, Team* team) {
  const bool withHessians = !output.hessians.empty();
  const SiteMap& map = group.siteSet->map;
  const Geometry& geometry = group.siteSet->geometry();
  const SiteRange range(map.size(), team);
  fitEachSite(
      geometry, map, geometry.neighborhoods(runner.part(0, 0.3)), group.table, kind, range.first, range.last,
      runner.part(0.3, 1),
      [&](const GradientFitter&, Index site) {
        return map.roleOf(site) == SiteMap::Role::Sample && !geometry.hidden(site);
      },
      [&](GradientFitter& fitter, Index site) {
        if (map.roleOf(site) != SiteMap::Role::Sample) {
          return;
        }
        // A hidden sample takes the derivatives of the one in whose cell it lies.
        const Vector& position = geometry.sites().positions[site];
        const Index source = geometry.hidden(site) ? map.originalOf(geometry.nearest(position)) : site;
        const std::vector<Derivatives>& fitted = fitter.fit(source, withHessians);
        for (const Component& component : group.table.components) {
          const Derivatives own = decoded(component, group.table.row(source), fitted);
          map.forEachRowAt(site, [&](Row sample) {
            write(model.frame(), position, own, component, numberOf(sample), output);
          });
        }
      });
  exchangeResults(map.size(), team, [&](Index site, const auto& visit) {
    map.forEachRowAt(site, [&](Row sample) {
      for (const Component& component : group.table.components) {
        revise(output.gradients[component.field], component, numberOf(sample), 3, visit);
        if (withHessians) {
          revise(output.hessians[component.field], component, numberOf(sample), 9, visit);
        }
      }
    });
  });
}

}  // namespace

void fitDerivatives(const Model& model, GradientFit kind, const DerivativeOutput& output,
                    const Runner& runner, Team* team) {
  checkChoice("GradientFit", static_cast<int>(kind));
  const Derivatives none{Vector::Constant(kNaN), Eigen::Matrix3d::Constant(kNaN)};
  for (std::size_t index = 0; index < model.groups.size(); ++index) {
    const Group& group = model.groups[index];
    for (const Component& component : group.table.components) {
      for (std::size_t row = 0; row < model.sampleCount; ++row) {
        if (!group.siteSet || !group.siteSet->subset.samples[row]) {
          write(model.frame(), Vector::UnitX(), none, component, row, output);
        }
      }
    }
    if (group.siteSet) {
      fitGroup(model, group, kind, output, runner.nth(index, model.groups.size()), team);
    }
  }
}

}  // namespace natural_neighbor
