// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "model/Model.h"

namespace natural_neighbor {

/// Throws unless the model can be evaluated with these options.
void checkQueryOptions(const Model& model, const QueryOptions& options);
/// Whether they ask for a rim that would have an effect, but the samples are too thin a layer for one.
bool losesRim(const Model& model, const QueryOptions& options);

/// What all threads need to take queries through one group.
struct Setup {
  /// Checks the options. It serves for coordinates alone, until it is prepared for more.
  Setup(const Model& model, const Group& group, const QueryOptions& asked, bool singlePrecisionQueries);

  /// Fits the derivatives and makes the rim that values need, unless an earlier call has.
  void prepareValues(const Runner& runner);
  /// The same for estimated errors, which need no rim.
  void prepareErrors(const ErrorRule* ofColumns, const Runner& runner);
  /// For queries that come as canvases, once it is prepared. Sets `data.paints` if they can be painted.
  void allowPainting();

  bool wantsRim() const;
  std::unique_ptr<Solver> newSolver() const {
    return rim ? rim->newSolver(rules) : geometry->newSolver(rules);
  }

  const Model* model;
  const Group* group;
  QueryOptions options;
  const Geometry* geometry;  ///< null if the group has too few samples
  const Rim* rim = nullptr;
  const Region* region = nullptr;  ///< null for no limit but the hull's and the walls'
  Region::Limits limits;
  QueryRules rules;
  SiteData data;
  bool withPackets = false, listsNeighbors = false;
  bool fillsGaps = false;  ///< for all members of a shared mesh: see `GapFiller`

private:
  std::vector<bool> sitesToFit() const;
  const std::vector<double>& derivatives(GradientFit fit, const Runner& runner) const;
};

}  // namespace natural_neighbor
