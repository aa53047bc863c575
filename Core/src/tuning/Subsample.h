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

  std::vector<Point> points;
  std::vector<double> values, gradients, weights;
  const Field& field;
};

class Subsample {
public:
  /// Up to this many samples are taken whole.
  static constexpr std::size_t kMost = 12000;

  Subsample(const Samples& samples, const Field& field, const SampleOptions& options, const Runner& runner);

  /// The model of some of the field's rows, with those options. It serves any `heldOut` alone.
  Model modelOf(const std::vector<Index>& rows, const SampleOptions& options, const Runner& runner,
                const std::vector<Index>& heldOut = {}) const;

  /// How far the typical point of the hull is from the nearest sample, in the frame of `options`.
  double gap() const;

  const Samples& samples;
  const Field& field;
  const SampleOptions options;
  const Frame frame;
  std::vector<Index> thinned;  ///< rows from all over
  /// Rows from all over, and all those in some patches, which so keep their true spacing. Only the patches'
  /// middles are `judged`.
  std::vector<Index> rows;
  std::vector<bool> judged;

private:
  std::vector<Index> thinnedTo(std::size_t count) const;
  std::vector<std::pair<double, Index>> nearest(const Vector& position, std::size_t count) const;
  void addPatches();

  LargeArray<IndexedPoint> sorted_;
  BoxTree tree_;
};

}  // namespace natural_neighbor
