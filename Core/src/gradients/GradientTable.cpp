// SPDX-License-Identifier: GPL-3.0-or-later
#include "gradients/GradientTable.h"

namespace natural_neighbor {

void fitEachSite(const Geometry& geometry, const SiteMap& map, const NeighborhoodMaker& newNeighborhood,
                 const ValueTable& table, GradientFit kind, Index first, Index last, const Runner& runner,
                 const std::function<bool(const GradientFitter&, Index)>& expects,
                 const std::function<void(GradientFitter&, Index)>& visit) {
  constexpr Index kTogether = 128;  // enough to fill the lanes with stencils of one size
  runner.forRangesWith(
      last - first, kTogether,
      [&] { return std::make_unique<GradientFitter>(geometry, map, table, kind, newNeighborhood()); },
      [&](GradientFitter& fitter, Index begin, Index end) {
        std::array<Index, kTogether> expected;
        Index* next = expected.data();
        for (Index site = first + begin; site < first + end; ++site) {
          *next = site;
          next += expects(fitter, site) ? 1 : 0;
        }
        fitter.expect({expected.data(), next});
        for (Index site = first + begin; site < first + end; ++site) {
          visit(fitter, site);
        }
      });
}

std::vector<double> fitGradientTable(const Geometry& geometry, const SiteMap& map,
                                     const NeighborhoodMaker& newNeighborhood, const ValueTable& table,
                                     GradientFit kind, bool withHessians, const std::vector<bool>& wanted,
                                     const Runner& runner) {
  const std::size_t stride = table.width() * termCount(geometry.dimension(), withHessians ? 2 : 1);
  std::vector<double> gradients(geometry.sites().size() * stride);
  const auto counts = [&](Index site) {
    return !geometry.hidden(site) && map.originalOf(site) == site && (wanted.empty() || wanted[site]);
  };
  fitEachSite(
      geometry, map, newNeighborhood, table, kind, 0, geometry.sites().size(), runner,
      [&](const GradientFitter& fitter, Index site) {
        return counts(site) && fitter.needsFit(site, withHessians);
      },
      [&](GradientFitter& fitter, Index site) {
        if (counts(site)) {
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
