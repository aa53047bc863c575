// SPDX-License-Identifier: GPL-3.0-or-later
#include "gradients/GradientTable.h"

namespace natural_neighbor {

void fitEachSite(const Geometry& geometry, const SiteMap& map, const NeighborhoodMaker& newNeighborhood,
                 const ValueTable& table, GradientFit kind, Index first, Index last, const Runner& runner,
                 const std::function<void(GradientFitter&, Index)>& visit) {
  runner.forRangesWith(
      last - first, 256,
      [&] { return std::make_unique<GradientFitter>(geometry, map, table, kind, newNeighborhood()); },
      [&](GradientFitter& fitter, Index begin, Index end) {
        for (Index site = begin; site < end; ++site) {
          visit(fitter, first + site);
        }
      });
}

std::vector<double> fitGradientTable(const Geometry& geometry, const SiteMap& map,
                                     const NeighborhoodMaker& newNeighborhood, const ValueTable& table,
                                     GradientFit kind, bool withHessians, const Runner& runner) {
  const std::size_t stride = table.width() * termCount(geometry.dimension(), withHessians ? 2 : 1);
  std::vector<double> gradients(geometry.sites().size() * stride);
  fitEachSite(geometry, map, newNeighborhood, table, kind, 0, geometry.sites().size(), runner,
              [&](GradientFitter& fitter, Index site) {
                if (!geometry.hidden(site) && map.originalOf(site) == site) {
                  fitter.derivativesAt(site, withHessians, gradients.data() + site * stride);
                }
              });
  for (Index site = 0; site < map.size() && map.hasCopies(); ++site) {
    if (map.roleOf(site) == SiteMap::Role::Copy) {
      std::copy_n(gradients.data() + map.originalOf(site) * stride, stride, gradients.data() + site * stride);
    }
  }
  return gradients;
}

}  // namespace natural_neighbor
