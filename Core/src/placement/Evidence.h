// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>

#include "placement/Dependence.h"
#include "placement/Ellipsoids.h"
#include "placement/HeightField.h"
#include "placement/Layers.h"
#include "placement/Sheets.h"
#include "samples/AffineHull.h"

namespace natural_neighbor {

/// What can be told of some samples. Each fact is found when it is first asked for, on all ranks at once.
/// Lengths are those of `cloud`: scaled, and brought near 1.
class Evidence {
public:
  /// `placement` has the samples' bounds, scale and precision. If `evened`, its axes in units of their own
  /// are stretched to the size of the longest.
  Evidence(const ArrayView& points, const Placement& placement, const Purpose& purpose, Team* team,
           bool evened = false);

  /// The dimension of the least flat that holds the samples: 1, 2 or 3. It allows for rounding, printed
  /// digits and a solver's noise, unless the samples form layers within those, or their values follow them.
  int span();
  /// The least flat that holds them but for their rounding alone.
  AffineHull hull() const;
  /// Whether they are that flat across an axis.
  bool flatAcross(int axis);

  bool queriesOnSphere();
  bool manyOnSphere();
  bool queriesOnSheet();
  bool heightField();
  /// No, unless that was asked.
  Answer knownAsHeightField() const { return heightField_; }
  /// Whether a volume would hold no query, and the XY plane some.
  bool queriesOnlyOnTheMap() const;
  bool stacked() const { return areStacked(cloud, drawn()); }

  std::optional<Ball> sphere();
  /// How far printing moved the samples, in the world's units; 0 unless that bends a flat of theirs.
  /// `onto` projects onto the domain.
  Vector printing(const Eigen::Matrix3d& onto, int dimension);

  const Vectors& drawn() const;
  /// No duplicates and no split among ranks change it.
  Placement::Filling filling() const;
  /// The fields at the drawn samples, as far as the purpose knows them.
  const std::vector<DrawnValues>& values() const;
  /// Whether any of those follows the heights, by more than a solver's noise would make it. Heights
  /// that are smooth help to predict any smooth field, so ask of those whether one follows them `exactly`.
  bool valuesFollow(const Heights& heights, bool exactly = false, bool evenCopiesOfZ = true) const;

  /// The samples' extent, the most that is taken for a solver's noise, and the errors of arithmetic in
  /// doubles.
  const Vector& size() const { return size_; }
  double noise() const { return noise_; }
  const Vector& arithmetic() const { return arithmetic_; }

  Cloud cloud;
  Vector rounding;  ///< as the samples are stored

private:
  /// Whether the samples are flat. The rows of `across` are the directions off the flat, or zero.
  bool thinAcross(const Eigen::Matrix3d& across);
  /// `dimension`, unless the values follow one of the further principal axes: then what rounding alone
  /// leaves.
  int spanWithValues(const Spread& spread, int dimension) const;
  /// The dimension of `hull`, by the drawn samples.
  int unroundedSpan() const;
  const Vector& printed();
  /// `sphere`, if there are enough samples to show it.
  std::optional<Ball> shownSphere();
  bool stackedOnSphere();
  /// With the samples' scale and team.
  Cloud alike(Cloud queries) const;

  const Placement& placement_;
  const Purpose& purpose_;
  Vector size_, arithmetic_;
  double noise_;
  bool stretched_ = false;
  Answer heightField_ = Answer::No;

  mutable std::optional<Vectors> drawn_;
  mutable std::optional<std::vector<DrawnValues>> values_;
  std::optional<Vector> printed_;
  std::optional<int> span_;
  std::array<std::optional<bool>, 3> flatAcross_;
};

}  // namespace natural_neighbor
