// SPDX-License-Identifier: GPL-3.0-or-later
// Sums the terms of WatsonTerm-inl.h over the cells that reach each row of a packet.
#if defined(NN_WATSON_INL) == defined(HWY_TARGET_TOGGLE)  // once for each instruction set
#ifdef NN_WATSON_INL
#undef NN_WATSON_INL
#else
#define NN_WATSON_INL
#endif

#include "packets/Flood-inl.h"
#include "packets/WatsonTerm-inl.h"

template <int D>
class Watson {
public:
  /// With `column`, the values of that one column are summed directly, and no terms are made.
  Watson(bool laplace, const double* column) : column_(column), laplace_(laplace) {}

  bool direct() const { return column_ != nullptr; }

  [[gnu::noinline]] void prepare(const Packet<D>& packet, Span<typename Flood<D>::Reached> reached) {
    if (cells_.size() < reached.size()) {
      cells_.resize(2 * reached.size());
    }
    cellRows_.reset(reached.size());
    for (std::size_t i = 0; i < reached.size(); ++i) {
      cells_[i].set(packet.mesh.cells[reached[i].cell], packet);
      cellRows_.add(i, reached[i].rows);
    }
    if (direct()) {
      gatherValues(reached.size());
    } else {
      numberSites(reached);
    }
  }

  /// The terms of a row whose queries have the power weights `weight`. `sure` gets the lanes to trust.
  NN_INLINE Span<RowTerm> termsOf(const Packet<D>& packet, int row, const Pack& weight, LaneMask& sure) {
    const Sums sums = addUp<false>(packet, row, weight);
    RowTerm* next = terms_.data();
    for (std::size_t word = 0; word < slotRows_.words(); ++word) {
      for (std::uint64_t bits = slotRows_.items(word, row); bits != 0; bits &= bits - 1, ++next) {
        const std::size_t slot = 64 * word + firstLane(bits);
        next->weight = load(&weights_[slot * kWidth]);
        next->site = sites_.key(slot);
        store(Pack(0.0), &weights_[slot * kWidth]);
      }
    }
    sure = sureLanes(packet, row, weight, sums);
    return {terms_.data(), next};
  }

  NN_INLINE Pack valueOf(const Packet<D>& packet, int row, const Pack& weight, LaneMask& sure) {
    const Sums sums = addUp<true>(packet, row, weight);
    sure = sureLanes(packet, row, weight, sums);
    return sums.value / sums.total + base_;
  }

private:
  using Prepared = WatsonCell<D>;
  using Term = WatsonTerm<D>;
  using Sums = WatsonSums;

  void gatherValues(std::size_t count) {
    base_ = count > 0 ? column_[cells_[0].form.vertex[0]] : 0;
    for (std::size_t i = 0; i < count; ++i) {
      Prepared& cell = cells_[i];
      cell.valueSlope = {};
      cell.valueLevel = 0;
      NN_UNROLL
      for (int corner = 0; corner <= D; ++corner) {
        const double value = column_[cell.form.vertex[corner]] - base_;
        cell.valueLevel += value * cell.form.level[corner];
        NN_UNROLL
        for (int axis = 0; axis < D; ++axis) {
          cell.valueSlope[axis] += value * cell.form.normal[corner][axis];
        }
      }
    }
  }

  void numberSites(Span<typename Flood<D>::Reached> reached) {
    sites_.clear();
    for (std::size_t i = 0; i < reached.size(); ++i) {
      std::array<Index, D + 1> slots;
      NN_UNROLL
      for (int corner = 0; corner <= D; ++corner) {
        slots[corner] = sites_.number(cells_[i].form.vertex[corner]);
      }
      cells_[i].slot = slots;
    }
    terms_.reserve(sites_.size());
    weights_.resize(std::max(weights_.size(), sites_.size() * kWidth));
    slotRows_.reset(sites_.size());
    for (std::size_t i = 0; i < reached.size(); ++i) {
      for (const Index slot : cells_[i].slot) {
        slotRows_.add(slot, reached[i].rows);
      }
    }
  }

  template <bool Direct>
  NN_INLINE Sums addUp(const Packet<D>& packet, int row, const Pack& weight) {
    const std::array<Pack, D> point = packet.at(row);
    const Pack own = weight - dot(point, point);
    double* weights = weights_.data();
    Sums sums;
    for (std::size_t word = 0; word < cellRows_.words(); ++word) {
      const Prepared* cells = cells_.data() + 64 * word;
      for (std::uint64_t bits = cellRows_.items(word, row); bits != 0; bits &= bits - 1) {
        const Prepared& cell = cells[firstLane(bits)];
        const Term term(cell, point, own, laplace_);
        sums.total = mulAdd(term.scale, cell.form.volume, sums.total);
        if constexpr (Direct) {
          sums.value = mulAdd(term.scale, linear(cell.valueSlope, cell.valueLevel, point), sums.value);
        } else {
          NN_UNROLL
          for (int i = 0; i <= D; ++i) {
            double* sum = weights + cell.slot[i] * kWidth;
            store(mulAdd(term.scale, term.volume[i], load(sum)), sum);
          }
        }
        if constexpr (D == 2) {
          sums.error = mulAdd(magnitude(term.scale), cell.roughError, sums.error);
          sums.intrusion = mulAdd(magnitude(term.inverse), cell.leastProduct, sums.intrusion);
        } else {
          term.estimateError(cell, sums);
        }
      }
    }
    return sums;
  }

  /// In a plane the rough estimate settles nearly all rows, in half the time. The rest get the close one.
  NN_INLINE LaneMask sureLanes(const Packet<D>& packet, int row, const Pack& weight, const Sums& sums) const {
    const LaneMask sure = sums.sure();
    return D == 3 || (packet.open >> row * kWidth & lanesOfRow(0) & ~sure) == 0
               ? sure
               : sure | checkClosely(packet, row, weight);
  }

  [[gnu::noinline]] LaneMask checkClosely(const Packet<D>& packet, int row, const Pack& weight) const {
    const std::array<Pack, D> point = packet.at(row);
    Sums sums;
    for (std::size_t word = 0; word < cellRows_.words(); ++word) {
      for (std::uint64_t bits = cellRows_.items(word, row); bits != 0; bits &= bits - 1) {
        const Prepared& cell = cells_[64 * word + firstLane(bits)];
        const Term term(cell, point, weight - dot(point, point), laplace_);
        sums.total = mulAdd(term.scale, cell.form.volume, sums.total);
        term.estimateError(cell, sums);
      }
    }
    return sums.sure();
  }

  const double* column_;
  double base_ = 0;  // a value nearby
  bool laplace_;
  std::vector<Prepared> cells_;
  RowIndex cellRows_, slotRows_;
  Numbering sites_{2 * Flood<D>::kCapacity};  // their numbers are slots
  std::vector<double> weights_;               // by slot and lane; zero between rows
  Scratch<RowTerm> terms_;
};

#endif
