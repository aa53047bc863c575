// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <unordered_set>

#include "NaturalNeighbor/Data.h"
#include "NaturalNeighbor/Error.h"
#include "NaturalNeighbor/Placement.h"
#include "parallel/Probe.h"
#include "samples/MakeSites.h"

namespace natural_neighbor {

/// A rank's own samples, as it hands them out to others. No rank gets one twice.
class Holdings {
public:
  Holdings(const Samples& samples, const std::vector<bool>& included, const Frame& frame, int ranks,
           const Runner& runner);

  std::size_t size() const { return points_.size(); }
  const Vector& position(std::size_t index) const { return points_[index].position; }
  const BoxTree::Box& bounds() const { return tree_.bounds(); }
  double heaviest() const { return heaviest_; }

  std::vector<SharedSample> answer(int rank, const std::vector<Probe>& probes);
  /// The samples within `margin` of the boundary of any of `boxes`.
  std::vector<SharedSample> shell(int rank, const std::vector<BoxTree::Box>& boxes, double margin);
  /// Appends the rows of all that a rank was given, and of those in `boxes`. Some may come twice.
  void listRows(int rank, const std::vector<BoxTree::Box>& boxes, std::vector<std::size_t>& rows) const;

private:
  double weight(Index index) const {
    return weights_.empty() ? 0 : weights_(points_[index].index) * weightUnit_;
  }
  void give(int rank, Index index, std::vector<SharedSample>& given);
  /// Both fill `found_`.
  void findFarthest(const Probe& probe);
  void findInSphere(int rank, const Probe& probe);

  int dimension_;
  ArrayView weights_;
  double weightUnit_, heaviest_ = -kInfinity;
  LargeArray<IndexedPoint> points_;
  BoxTree tree_;
  std::vector<std::unordered_set<Index>> given_;  // by rank
  std::vector<std::pair<double, Index>> found_;
};

}  // namespace natural_neighbor
