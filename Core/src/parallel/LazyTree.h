// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <memory>

#include "parallel/OwnPoints.h"
#include "support/BoxTree.h"

namespace natural_neighbor {

/// Searches a rank's points without sorting them all: other ranks ask about few, along their borders and the
/// hull. The points are dealt into the bins of a grid, and a bin gets its own tree when a search enters it.
class LazyTree {
public:
  using Box = BoxTree::Box;

  /// `points` must outlive it.
  LazyTree(const OwnPoints& points, int dimension, const Runner& runner);

  const Box& bounds() const { return tree_.bounds(); }

  /// As `BoxTree::search`, with `visit(point, position)`.
  template <class Wanted, class Visit>
  void search(const Vector& centre, const Wanted& wanted, const Visit& visit) const {
    tree_.search(centre, wanted, [&](Index at) {
      if (const Bin& bin = bins_[at]; wanted(bin.box, BoxTree::squaredDistance(bin.box, centre))) {
        const Sorted& inBin = sorted(bin);
        inBin.tree.search(centre, wanted, [&](Index item) {
          visit(static_cast<Index>(inBin.points[item].index), inBin.points[item].position);
        });
      }
    });
  }

  /// Appends the rows of the points in a region.
  void listRows(const Box& region, std::vector<std::size_t>& rows) const;

private:
  struct Sorted {
    LargeArray<IndexedPoint> points;
    BoxTree tree;
  };
  struct Bin {
    Box box;
    Index first = 0, count = 0;  // in `members_`
    mutable std::unique_ptr<Sorted> sorted;
  };

  const Sorted& sorted(const Bin& bin) const;

  const OwnPoints& points_;
  int dimension_;
  LargeArray<Index> members_;
  std::vector<Bin> bins_;  // those with any point, in spatial order
  BoxTree tree_;           // of the bins
};

}  // namespace natural_neighbor
