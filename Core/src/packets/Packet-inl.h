// SPDX-License-Identifier: GPL-3.0-or-later
// A batch as the kernels see it: rows of kWidth lanes, measured from a point among them.
#if defined(NN_PACKET_INL) == defined(HWY_TARGET_TOGGLE)  // once for each instruction set
#ifdef NN_PACKET_INL
#undef NN_PACKET_INL
#else
#define NN_PACKET_INL
#endif

#include "packets/Formulas-inl.h"
#include "packets/Rows-inl.h"

/// For each of some items, the rows that it concerns; and for a row, its items.
class RowIndex {
public:
  /// Returns each item's rows, for the caller to fill in.
  std::uint8_t* reset(std::size_t size) {
    bytes_.assign((size + 63) / 64 * 64, 0);
    return bytes_.data();
  }
  std::size_t words() const { return bytes_.size() / 64; }

  /// Which of the 64 items from 64 `word` on concern a row. Callers loop over words and bits themselves: with
  /// an iterator, Sibson takes up to a tenth longer.
  NN_INLINE std::uint64_t items(std::size_t word, int row) const {
    const hn::CappedTag<std::uint8_t, 64> tag;
    const std::uint8_t* bytes = bytes_.data() + word * 64;
    const auto bit = hn::Set(tag, static_cast<std::uint8_t>(1U << row));
    std::uint64_t all = 0;
    NN_UNROLL
    for (std::size_t first = 0; first < 64; first += hn::Lanes(tag)) {
      std::uint64_t bits = 0;
      hn::StoreMaskBits(tag, hn::TestBit(hn::LoadU(tag, bytes + first), bit),
                        reinterpret_cast<std::uint8_t*>(&bits));
      all |= bits << first;
    }
    return all;
  }

private:
  std::vector<std::uint8_t> bytes_;
};

template <int D>
class Packet {
public:
  Packet(const Triangulated<D>& domain, const QueryRules& rules)
      : mesh(domain.mesh()),
        weighted(domain.sites().weighted() || rules.queryWeight.value_or(0) != 0),
        atSample(domain.rounding().atSample()),
        domain_(domain),
        rounding_(rules.rounding) {}

  void restart() {
    lastCell_ = kNone;
    lastExit_.reset();
  }

  void start(const Batch& batch, LaneMask lanes) {
    batch_ = &batch;
    open = lanes;
    outside = 0;
    origin = batch.at(firstLane(lanes));
    for (int axis = 0; axis < D; ++axis) {
      for (int lane = 0; lane < kBatchSize; lane += kWidth) {
        store(load(&batch.position[axis][lane]) - origin[axis], &offset[axis][lane]);
      }
    }
    // An idle lane copies a busy one of its row, so that it widens nothing.
    for (LaneMask idle = ~lanes; idle != 0; idle &= idle - 1) {
      const LaneMask busy = lanes & lanesOfRow(firstLane(idle) / kWidth);
      for (int axis = 0; axis < D; ++axis) {
        offset[axis][firstLane(idle)] = busy != 0 ? offset[axis][firstLane(busy)] : 0;
      }
    }
    Pack farthest(0.0);
    for (int row = 0; row < kRows; ++row) {
      farthest = greater(farthest, norm1(at(row)));
    }
    radius = highestOf(farthest);
    if (lastExit_) {
      dropOutside(*lastExit_);
    }
  }

  NN_INLINE std::array<Pack, D> at(int row) const {
    std::array<Pack, D> point;
    NN_UNROLL
    for (int axis = 0; axis < D; ++axis) {
      point[axis] = load(&offset[axis][row * kWidth]);
    }
    return point;
  }

  /// A row's open lanes, numbered from 0.
  NN_INLINE LaneMask openIn(int row) const { return open >> row * kWidth & lanesOfRow(0); }

  /// A row's coordinates as they were given.
  NN_INLINE Pack positions(int row, int axis) const { return load(&batch_->position[axis][row * kWidth]); }

  /// The cell that holds a lane. If it has none it is closed, with all that are clearly outside like it.
  Index locateLane(int lane) {
    const Vector query = batch_->at(lane);
    const WalkEnd location =
        locate(mesh, lastCell_ != kNone ? lastCell_ : mesh.cellAt[domain_.nearest(query)], query);
    lastCell_ = location.cell;
    if (location.outside()) {
      dropOutside(lastExit_.emplace(mesh.facetPoints(mesh.cells[location.cell], location.exit)));
    } else if (!mesh.peeled[location.cell]) {
      return location.cell;
    }
    open &= ~laneBit(lane);
    return kNone;
  }

  /// Closes the lanes that are beyond a facet of the hull, or on it to within rounding.
  void keepWithin(const Cell<D>& cell, int facet) {
    const FacetPlane<D> plane(mesh.facetPoints(cell, facet));
    if (cell.link[facet].isOutside()) {
      dropOutside(plane);
    }
    open &= ~below(plane, 1);
  }

  const Mesh<D>& mesh;
  const bool weighted;
  const double atSample;
  Vector origin;
  double radius = 0;  ///< bounds the lanes' offsets
  std::array<LaneValues, D> offset;
  LaneMask open = 0, outside = 0;

private:
  /// The lanes whose side of a plane is less than its margin, or with `sign` -1, than minus that.
  LaneMask below(const FacetPlane<D>& plane, double sign) const {
    const double margin = plane.marginAround(origin, Vector::Constant(radius), rounding_);
    const Pack limit(sign * margin - plane.side(origin));
    LaneMask lanes = 0;
    for (int row = 0; row < kRows; ++row) {
      const std::array<Pack, D> point = at(row);
      Pack side(0.0);
      NN_UNROLL
      for (int axis = 0; axis < D; ++axis) {
        side = mulAdd(point[axis], plane.normal[axis], side);
      }
      lanes |= bitsOf(side < limit) << row * kWidth;
    }
    return lanes;
  }

  void dropOutside(const FacetPlane<D>& plane) {
    outside |= open & below(plane, -1);
    open &= ~outside;
  }

  const Triangulated<D>& domain_;
  Vector rounding_;
  const Batch* batch_ = nullptr;
  Index lastCell_ = kNone;
  std::optional<FacetPlane<D>> lastExit_;
};

#endif
