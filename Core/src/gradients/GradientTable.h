// SPDX-License-Identifier: GPL-3.0-or-later
// Derivatives at all sites.
#pragma once

#include <functional>
#include <vector>

#include "gradients/GradientFitter.h"

namespace natural_neighbor {

/// Calls `visit(fitter, site)` for the sites from `first` up to `last`, on all threads. The fitter is ready
/// for those that it `expects`.
void fitEachSite(const Geometry& geometry, const SiteMap& map, const NeighborhoodMaker& newNeighborhood,
                 const ValueTable& table, GradientFit kind, Index first, Index last, const Runner& runner,
                 const std::function<bool(const GradientFitter&, Index)>& expects,
                 const std::function<void(GradientFitter&, Index)>& visit);

/// For each site and each of the table's columns, the packed derivatives. A copy has those of its original.
/// Unless `wanted` is empty, they are 0 at the originals that it leaves out.
std::vector<double> fitGradientTable(const Geometry& geometry, const SiteMap& map,
                                     const NeighborhoodMaker& newNeighborhood, const ValueTable& table,
                                     GradientFit kind, bool withHessians, const std::vector<bool>& wanted,
                                     const Runner& runner);

}  // namespace natural_neighbor
