// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>

#include "placement/HeightField.h"
#include "placement/Layers.h"
#include "placement/Ovals.h"
#include "placement/Sheets.h"

namespace natural_neighbor {

/// What can be told of some samples. Each fact is found when it is first asked for, on all ranks at once.
/// Lengths are those of `cloud`: scaled, and brought near 1.
class Evidence {
public:
  /// `placement` has the samples' bounds, scale and precision.
  Evidence(const ArrayView& points, const Placement& placement, const Purpose& purpose, Team* team);

  /// The dimension of the least flat that holds the samples: 1, 2 or 3. It allows for rounding, printed
  /// digits and a solver's noise, unless the samples form layers within those.
  int span();
  /// Whether they are that flat across an axis.
  bool flatAcross(int axis);

  bool queriesOnSphere();
  bool manyOnSphere();
  bool queriesOnSheet();
  bool heightField();
  /// Whether a volume would hold no query, and the XY plane some.
  bool queriesOnlyOnTheMap() const;
  bool stacked() const { return areStacked(cloud, drawn()); }

  std::optional<Ball> sphere();
  /// How far printing moved the samples, in the world's units; 0 unless that bends a flat of theirs.
  /// `onto` projects onto the domain.
  Vector printing(const Eigen::Matrix3d& onto, int dimension);

  const Vectors& drawn() const;

  Cloud cloud;
  Vector rounding;  ///< as the samples are stored

private:
  /// Whether the samples are flat. The rows of `across` are the directions off the flat, or zero.
  bool thinAcross(const Eigen::Matrix3d& across);
  const Vector& printed();
  /// With the samples' scale and team.
  Cloud alike(Cloud queries) const;

  const Placement& placement_;
  const Purpose& purpose_;
  Vector size_, arithmetic_;
  double noise_;

  mutable std::optional<Vectors> drawn_;
  std::optional<Vector> printed_;
  std::optional<int> span_;
  std::array<std::optional<bool>, 3> flatAcross_;
};

}  // namespace natural_neighbor
