// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <set>
#include <unordered_set>

#include "NaturalNeighbor/Data.h"
#include "parallel/LazyTree.h"
#include "parallel/Probe.h"

namespace natural_neighbor {

/// A rank's own samples, as it hands them out to others. With a period those are all their copies, without
/// end. No rank gets one twice.
class Holdings {
public:
  /// A copy is told from the others if it is no more periods away than this.
  static constexpr int kMostSteps = 500;

  /// `own` must outlive it.
  Holdings(const OwnPoints& own, const ArrayView& weights, const Space& space, int ranks,
           const Runner& runner);

  std::size_t size() const { return own_.size(); }
  Vector position(std::size_t index) const { return own_.position(static_cast<Index>(index)); }
  const BoxTree::Box& bounds() const { return tree_.bounds(); }
  double heaviest() const { return heaviest_; }

  /// Up to `most` for each sphere, of those that the rank has not been given. Copies that lie more than
  /// `reach` along the shifts from a sphere's start need not be found.
  std::vector<SharedSample> answer(int rank, const std::vector<Probe>& probes, std::size_t most,
                                   double reach);
  /// The samples within `margin` of the boundary of any of `boxes`.
  std::vector<SharedSample> shell(int rank, const std::vector<BoxTree::Box>& boxes, double margin);
  /// Appends the rows of all that a rank was given, and of those in `boxes`. Some may come twice.
  void listRows(int rank, const std::vector<BoxTree::Box>& boxes, std::vector<std::size_t>& rows) const;
  /// Appends those within `reach` of a point.
  void listRowsNear(const Vector& point, double reach, std::vector<std::size_t>& rows) const;

private:
  struct Item {
    Index index;
    Vector steps;
    double distance = 0;
    bool operator<(const Item& other) const { return distance < other.distance; }
  };

  static std::uint64_t keyOf(const Item& item);
  double weight(Index index) const {
    return weights_.empty() ? 0 : weights_(own_.firstRow(index)) * weightUnit_;
  }
  void give(int rank, const Item& item, std::vector<SharedSample>& given);
  /// Calls `visit(steps, box)` for each copy of the samples that may meet a box, with the box moved onto
  /// them.
  template <class Visit>
  void forEachCopy(const BoxTree::Box& box, double margin, const Visit& visit) const;
  /// These add to `found_`.
  void findFarthest(const Probe& probe);
  void findInSphere(int rank, const Probe& probe, double reach);
  void findInCopy(int rank, Probe probe, const Vector& steps);

  const OwnPoints& own_;
  int dimension_;
  Periods periods_;
  ArrayView weights_;
  double weightUnit_, heaviest_ = -kInfinity;
  LazyTree tree_;
  std::vector<std::unordered_set<std::uint64_t>> given_;  // by rank
  /// By rank, the probes that found nothing. Each round brings them again, and they never will.
  std::vector<std::set<std::tuple<Point, Point, double>>> spent_;
  std::vector<Item> found_;
  std::size_t most_ = 0;
};

}  // namespace natural_neighbor
