// SPDX-License-Identifier: GPL-3.0-or-later
// Fields that each miss a few samples share most of a triangulation, and most of an evaluation.
#pragma once

#include "model/Model.h"

namespace natural_neighbor {

/// The subsets that miss only a few of the samples that any has, if there are several and nothing else
/// shapes the sites.
struct NearlyWhole {
  NearlyWhole(const std::vector<Subset>& subsets, const Model& model);
  /// That of `all`. Null if there are no members, if a sample was moved, or if the samples are too few or too
  /// flat, as each member will then find itself.
  std::shared_ptr<const SiteSet> siteSet(const Samples& samples, const SitePlan& plan,
                                         const Runner& runner) const;

  std::vector<std::size_t> members;
  Subset all;
  bool small = false;     ///< a member's mesh is too small to share out among threads
  bool onDemand = false;  ///< the members are triangulated only when a query needs that
};

/// The sites of most of the samples of `whole`.
std::shared_ptr<const SiteSet> siteSetOfRest(const std::shared_ptr<const SiteSet>& whole, Subset subset,
                                             const SitePlan& plan, bool onDemand, const Runner& runner);

/// Nothing without a `whole`, or if a member has no sites.
std::optional<SharedMesh> shareMesh(const std::shared_ptr<const SiteSet>& whole,
                                    const std::vector<Group>& groups, const NearlyWhole& nearlyWhole,
                                    const Runner& runner);

}  // namespace natural_neighbor
