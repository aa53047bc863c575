// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "model/Model.h"

namespace natural_neighbor {

/// What all threads need to take queries through one group.
struct Setup {
  /// For coordinates alone.
  Setup(const Model& model, const Group& group, const QueryOptions& asked, bool singlePrecisionQueries);

  /// Fits the derivatives and makes the rim that values need, unless an earlier call has.
  void prepareValues(const Runner& runner);
  /// The same for estimated errors, which need no rim.
  void prepareErrors(const double* factors, const Runner& runner);

  const Model* model;
  const Group* group;
  QueryOptions options;
  const Geometry* geometry;  ///< null if the group has too few samples
  const Rim* rim = nullptr;
  QueryRules rules;
  SiteData data;

private:
  const std::vector<double>& derivatives(GradientFit fit, const Runner& runner) const;
};

/// Where there is no rim, how far a smooth extrapolation follows the gradient: twice the samples' spacing.
double levellingOf(const Model& model, const Geometry& geometry, const QueryOptions& options);

}  // namespace natural_neighbor
