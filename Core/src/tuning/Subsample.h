// SPDX-License-Identifier: GPL-3.0-or-later
// As much of one field's samples as it takes to judge choices by, however many there are.
#pragma once

#include <vector>

#include "model/Model.h"

namespace natural_neighbor {

/// Some rows of one field, copied.
struct SomeRows {
  SomeRows(const Samples& samples, const Field& field, const std::vector<Index>& rows);
  Samples view() const;
  /// Joins those of all ranks, in their order.
  void gather(Team& team);

  std::vector<Point> points;
  std::vector<double> values, gradients, weights, uncertainty;
  Field field;
};

class Subsample {
public:
  /// Up to this many samples are taken whole.
  static constexpr std::size_t kMost = 12000;

  /// With a `team`, each rank gives its own samples, and all get the subsample of the whole.
  Subsample(const Samples& all, const Field& ofAll, const SampleOptions& options, const Runner& runner,
            Team* team = nullptr);

  /// The model of some of the field's rows, with those options. It serves any `heldOut` alone.
  Model modelOf(const std::vector<Index>& rows, const SampleOptions& options, const Runner& runner,
                const std::vector<Index>& heldOut = {}, const SmoothingRule& smoothing = {}) const;

  /// How far the typical point of the hull is from the nearest sample, in the frame of `options`.
  double gap() const;
  Team* team() const { return team_; }

  const SampleOptions options;
  const Frame frame;
  Samples samples;  ///< the given ones, or with a team those that it draws on
  Field field;
  std::vector<Index> thinned;  ///< rows from all over
  /// Rows from all over, and all those in some patches, which so keep their true spacing. Only the patches'
  /// middles are `judged`.
  std::vector<Index> rows;
  std::vector<bool> judged;

private:
  /// The rows that have a value, in spatial order.
  struct Pool {
    Pool(const Samples& samples, const Field& field, const Placement& placement, const Runner& runner);
    /// Those that chance keeps, if it keeps that share.
    LargeArray<IndexedPoint> thinnedBy(double share) const;
    std::vector<std::pair<double, Index>> nearest(const Vector& position, std::size_t count) const;

    LargeArray<IndexedPoint> sorted;
    BoxTree tree;
  };

  std::vector<Vector> middlesOfPatches(LargeArray<IndexedPoint> fromAllOver) const;
  void drawFromRanks(double share, const Runner& runner);
  void addPatches(const Pool& pool, double share);

  Team* team_;
  Pool own_;
  std::optional<SomeRows> drawn_;
};

}  // namespace natural_neighbor
