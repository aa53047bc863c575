// SPDX-License-Identifier: GPL-3.0-or-later
// Finds the cells whose spheres reach a packet's rows: the cavities of all its lanes in one search.
#if defined(NN_FLOOD_INL) == defined(HWY_TARGET_TOGGLE)  // once for each instruction set
#ifdef NN_FLOOD_INL
#undef NN_FLOOD_INL
#else
#define NN_FLOOD_INL
#endif

#include "packets/Packet-inl.h"

template <int D>
class Flood {
public:
  struct Reached {
    Index cell;
    RowMask rows;
  };

  /// More cells than this would not stay in the cache from one row to the next.
  static constexpr Index kCapacity = 16384;

  explicit Flood(const Mesh<D>& mesh) : cells_(mesh.cells.size(), kCapacity) {}

  void restart() { count_ = pause_ = 0; }

  /// False if the lanes lie so far apart among the samples that they are cheaper one at a time.
  /// `weights` are the lanes', or null.
  [[gnu::noinline]] bool run(Packet<D>& packet, const LaneValues* weights) {
    measureRows(packet, weights);
    cells_.clear();
    limit_ = std::min<std::size_t>(kCapacity - 8, (D == 2 ? 10 : 100) * countLanes(packet.open));
    RowMask rows = 0;
    keepThoseMet(packet);
    if (!follow(0, packet, rows) || !spread(packet, rows)) {
      return false;
    }
    for (int row = 0; row < kRows; ++row) {
      while ((rows >> row & 1U) == 0 && (packet.open & lanesOfRow(row)) != 0) {
        const Index start = packet.locateLane(firstLane(packet.open & lanesOfRow(row)));
        if (start != kNone) {
          cells_.number(start);
          rows |= RowMask{1} << row;
          if (!spread(packet, rows)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /// Whether the last search failed for want of room alone.
  bool full() const { return limit_ == kCapacity - 8; }

  Span<Reached> reached() const { return {reached_.get(), reached_.get() + count_}; }

private:
  template <std::size_t Count>
  NN_INLINE static void halve(const double* lower, const double* upper, std::array<double, Count>& lowest,
                              std::array<double, Count>& highest) {
    const Tag tag;
    for (std::size_t at = 0; at < Count; at += kPartWidth) {
      hn::Vec<Tag> even, odd;
      hn::LoadInterleaved2(tag, lower + 2 * at, even, odd);
      hn::StoreU(hn::Min(even, odd), tag, lowest.data() + at);
      hn::LoadInterleaved2(tag, upper + 2 * at, even, odd);
      hn::StoreU(hn::Max(even, odd), tag, highest.data() + at);
    }
  }

  void measureRows(const Packet<D>& packet, const LaneValues* weights) {
    for (int axis = 0; axis < D; ++axis) {
      // Of pairs, and then of pairs of those, so that no pack has to be searched across.
      std::array<double, kBatchSize / 2> lower, upper;
      std::array<double, kBatchSize / 4> lowest, highest;
      halve(packet.offset[axis].data(), packet.offset[axis].data(), lower, upper);
      halve(lower.data(), upper.data(), lowest, highest);
      halve(lowest.data(), highest.data(), lower_[axis], upper_[axis]);
    }
    for (int row = 0; row < kRows; ++row) {
      heaviest_[row] = weights ? highestOf(load(&(*weights)[row * kWidth])) : 0;
      if ((packet.open & lanesOfRow(row)) == 0) {
        heaviest_[row] = -kInfinity;
      }
    }
  }

  /// The rows whose boxes a cell's sphere may meet. It errs on the side of too many.
  NN_INLINE RowMask rowsMet(const Cell<D>& cell, const Packet<D>& packet) const {
    std::array<double, D> centre;
    NN_UNROLL
    for (int axis = 0; axis < D; ++axis) {
      centre[axis] = packet.mesh.position(cell.vertex[0])[axis] - packet.origin[axis] + cell.centre[axis];
    }
    const double squared = scalar::dot(cell.centre, cell.centre),
                 weight = packet.mesh.sites->weight(cell.vertex[0]);
    const Pack limit(squared - weight +
                     16 * kEpsilon * (squared + std::abs(weight) + packet.radius * packet.radius));
    Pack distance(0.0);
    NN_UNROLL
    for (int axis = 0; axis < D; ++axis) {
      const Pack gap =
          lesser(greater(centre[axis], load(lower_[axis].data())), load(upper_[axis].data())) - centre[axis];
      distance = mulAdd(gap, gap, distance);
    }
    return static_cast<RowMask>(bitsOf(distance < limit + load(heaviest_.data())));
  }

  /// A search starts from the cells of the last that it meets too, which saves the walk and most fronts.
  /// Where those are few, it does without for a while.
  void keepThoseMet(const Packet<D>& packet) {
    constexpr std::size_t kPause = 16;
    const std::size_t tried = D == 2 && pause_ == 0 ? count_ : 0;
    std::size_t count = 0;
    for (std::size_t i = 0; i < tried; ++i) {
      const Index index = reached_[i].cell;
      const RowMask rows = rowsMet(packet.mesh.cells[index], packet);
      reached_[count] = {index, rows};
      count += rows != 0;
    }
    for (std::size_t i = 0; i < count; ++i) {
      cells_.number(reached_[i].cell);
    }
    head_ = count_ = count;
    pause_ = pause_ > 0 ? pause_ - 1 : 4 * count < tried ? kPause : 0;
  }

  /// Cells and sites lie along one curve, so those a little way off in memory are the next batches'.
  static constexpr std::size_t kSitesAhead = 16;
  template <class List>
  NN_INLINE static void prefetchAround(const List& list, std::size_t at, std::size_t distance) {
    __builtin_prefetch(list.data() + std::min(at + distance, list.size()));
    __builtin_prefetch(list.data() + (at - std::min(at, distance)));
  }

  /// Queues the neighbors of the cells that were reached, from `first` on.
  NN_INLINE bool follow(std::size_t first, Packet<D>& packet, RowMask& allRows) {
    const Cell<D>* cells = packet.mesh.cells.data();
    for (std::size_t i = first, count = count_; i < count; ++i) {
      const Cell<D>& cell = cells[reached_[i].cell];
      allRows |= reached_[i].rows;
      if constexpr (D == 2) {
        prefetchAround(packet.mesh.cells, reached_[i].cell, 2 * kSitesAhead);
        prefetchAround(packet.mesh.sites->positions, cell.vertex[0], kSitesAhead);
      }
      NN_UNROLL
      for (int facet = 0; facet <= D; ++facet) {
        if (cell.link[facet].isBorder()) {
          packet.keepWithin(cell, facet);
        } else {
          __builtin_prefetch(cells + cell.link[facet].cell());
          cells_.number(cell.link[facet].cell());
        }
      }
      if (cells_.size() > limit_ && !raiseLimit(packet)) {
        return false;
      }
    }
    return true;
  }

  bool spread(Packet<D>& packet, RowMask& allRows) {
    const Cell<D>* cells = packet.mesh.cells.data();
    while (head_ < cells_.size()) {
      // A whole front is tested before any of it is followed, so that no branch waits for a test.
      const std::size_t first = count_;
      std::size_t count = count_, head = head_;
      for (const std::size_t end = cells_.size(); head < end; ++head) {
        const Index index = cells_.key(head);
        const RowMask rows = rowsMet(cells[index], packet);
        reached_[count] = {index, rows};
        count += rows != 0;
      }
      head_ = head;
      count_ = count;
      if (!follow(first, packet, allRows)) {
        return false;
      }
    }
    return true;
  }

  /// Between tracks and boreholes each cavity is large, and single queries are slow in proportion.
  bool raiseLimit(const Packet<D>& packet) {
    std::size_t cavity = 0;
    for (const Reached& each : reached()) {
      const Cell<D>& cell = packet.mesh.cells[each.cell];
      const Vector corner = packet.mesh.position(cell.vertex[0]) - packet.origin;
      cavity += corner.dot(corner + 2 * cell.centreOffset()) < 0;
    }
    const std::size_t limit = std::min<std::size_t>(kCapacity - 8, 2 * cavity * countLanes(packet.open));
    return limit > std::exchange(limit_, limit) + 64;
  }

  std::array<std::array<double, kRows>, D> lower_, upper_;
  std::array<double, kRows> heaviest_;
  Numbering cells_;
  std::unique_ptr<Reached[]> reached_{new Reached[kCapacity]};
  std::size_t head_ = 0, count_ = 0, limit_ = 0;
  std::size_t pause_ = 0;  // searches that are yet to start from no earlier one
};

#endif
