// SPDX-License-Identifier: GPL-3.0-or-later
#include "gradients/GradientTable.h"

namespace natural_neighbor {

void fitEachSite(const Geometry& geometry, const ValueTable& table, GradientFit kind, Index first, Index last,
                 const Runner& runner, const std::function<void(GradientFitter&, Index)>& visit) {
  const NeighborhoodMaker& newNeighborhood = geometry.neighborhoods(runner.part(0, 0.3));
  runner.part(0.3, 1).forRangesWith(
      last - first, 256,
      [&] { return std::make_unique<GradientFitter>(geometry, table, kind, newNeighborhood()); },
      [&](GradientFitter& fitter, Index begin, Index end) {
        for (Index site = begin; site < end; ++site) {
          visit(fitter, first + site);
        }
      });
}

std::vector<double> fitGradientTable(const Geometry& geometry, const ValueTable& table, GradientFit kind,
                                     const Runner& runner) {
  const std::size_t stride = table.width() * geometry.dimension();
  std::vector<double> gradients(geometry.sites().size() * stride);
  fitEachSite(geometry, table, kind, 0, geometry.sites().size(), runner,
              [&](GradientFitter& fitter, Index site) {
                if (!geometry.hidden(site)) {
                  fitter.gradientsAt(site, gradients.data() + site * stride);
                }
              });
  return gradients;
}

}  // namespace natural_neighbor
