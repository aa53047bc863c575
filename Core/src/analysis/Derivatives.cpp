// SPDX-License-Identifier: GPL-3.0-or-later
#include "analysis/Derivatives.h"

#include "analysis/SiteRange.h"
#include "gradients/GradientTable.h"
#include "options/OptionTable.h"

namespace natural_neighbor {
namespace {

/// Writes the `size` numbers of one column of one row.
void store(const OutputView& view, const Column& column, std::size_t row, const double* numbers, int size) {
  for (int i = 0; i < size; ++i) {
    view.set((row * column.components + column.component) * size + i, numbers[i]);
  }
}

/// Lets `visit` read or change each of those.
template <class Visit>
void revise(const OutputView& view, const Column& column, std::size_t row, int size, const Visit& visit) {
  for (int i = 0; i < size; ++i) {
    const std::size_t at = (row * column.components + column.component) * size + i;
    double number = view.doubles ? view.doubles[at] : view.floats[at];
    visit(number);
    view.set(at, number);
  }
}

}  // namespace

void fitDerivatives(const Model& model, GradientFit kind, const DerivativeOutput& output,
                    const Runner& runner, Team* team) {
  const bool withHessians = !output.hessians.empty();
  checkChoice("GradientFit", static_cast<int>(kind));
  const auto write = [&](const Column& column, std::size_t row, const Vector& position,
                         const Derivatives& derivatives) {
    const Eigen::Matrix3d toDomain = model.frame.jacobianAt(position);
    const Vector gradient = toDomain.transpose() * derivatives.gradient;
    store(output.gradients[column.field], column, row, gradient.data(), 3);
    if (withHessians) {
      const Eigen::Matrix3d hessian = toDomain.transpose() * derivatives.hessian * toDomain +
                                      model.frame.bendingAt(position, derivatives.gradient);
      store(output.hessians[column.field], column, row, hessian.data(), 9);
    }
  };
  for (std::size_t index = 0; index < model.groups.size(); ++index) {
    const Group& group = model.groups[index];
    for (std::size_t row = 0; row < model.sampleCount; ++row) {
      for (std::size_t column = 0;
           column < group.table.width() && !(group.siteSet && group.siteSet->included[row]); ++column) {
        write(group.table.columns[column], row, Vector::UnitX(),
              {Vector::Constant(kNaN), Eigen::Matrix3d::Constant(kNaN)});
      }
    }
    if (!group.siteSet) {
      continue;
    }
    const Geometry& geometry = *group.siteSet->geometry;
    const SiteRange range(geometry.sites().size(), team);
    const Runner part = runner.nth(index, model.groups.size());
    fitEachSite(
        geometry, geometry.neighborhoods(part.part(0, 0.3)), group.table, kind, range.first, range.last,
        part.part(0.3, 1), [&](GradientFitter& fitter, Index site) {
          const Span<Index> own = group.siteSet->members.before(model.sampleCount, site);
          if (own.empty()) {
            return;
          }
          // A hidden sample takes the derivatives of the one in whose cell it lies.
          const std::vector<Derivatives>& fitted =
              fitter.fit(geometry.hidden(site) ? geometry.nearest(geometry.sites().positions[site]) : site,
                         withHessians);
          for (const Span<Index> rows : {own, group.siteSet->members.lighterAt(site)}) {
            for (const Index row : rows) {
              for (std::size_t column = 0; column < fitted.size(); ++column) {
                write(group.table.columns[column], row, geometry.sites().positions[site], fitted[column]);
              }
            }
          }
        });
    exchangeResults(geometry.sites().size(), team, [&](Index site, const auto& visit) {
      const Span<Index> own = group.siteSet->members.before(model.sampleCount, site);
      for (const Span<Index> rows : {own, own.empty() ? own : group.siteSet->members.lighterAt(site)}) {
        for (const Index row : rows) {
          for (const Column& column : group.table.columns) {
            revise(output.gradients[column.field], column, row, 3, visit);
            if (withHessians) {
              revise(output.hessians[column.field], column, row, 9, visit);
            }
          }
        }
      }
    });
  }
}

}  // namespace natural_neighbor
