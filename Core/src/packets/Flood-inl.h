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

  /// False if the lanes lie so far apart among the samples that they are cheaper one at a time.
  /// `weights` are the lanes', or null.
  [[gnu::noinline]] bool run(Packet<D>& packet, const LaneValues* weights) {
    measureRows(packet, weights);
    cells_.clear();
    head_ = count_ = 0;
    limit_ = std::min<std::size_t>(kCapacity - 8, (D == 2 ? 10 : 100) * countLanes(packet.open));
    RowMask rows = 0;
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
  void measureRows(const Packet<D>& packet, const LaneValues* weights) {
    for (int axis = 0; axis < D; ++axis) {
      // A lane for each row, so that no pack has to be searched across.
      std::array<std::array<double, kRows>, kWidth> turned;
      for (int lane = 0; lane < kBatchSize; ++lane) {
        turned[lane % kWidth][lane / kWidth] = packet.offset[axis][lane];
      }
      Pack lower = load(turned[0].data()), upper = lower;
      for (int lane = 1; lane < kWidth; ++lane) {
        lower = lesser(lower, load(turned[lane].data()));
        upper = greater(upper, load(turned[lane].data()));
      }
      store(lower, lower_[axis].data());
      store(upper, upper_[axis].data());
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
      for (std::size_t i = first; i < count; ++i) {
        const Cell<D>& cell = cells[reached_[i].cell];
        allRows |= reached_[i].rows;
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
};

#endif
