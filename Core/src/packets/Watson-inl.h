// SPDX-License-Identifier: GPL-3.0-or-later
// Sibson's and Laplace's coordinates for a row of queries, in Watson's form (1992). A cell whose sphere
// holds the query gives its corner a the weight
//   Q^k V^(D-1) / prod_{j != a} V_j,
// where Q is minus the query's power to the sphere, V the cell's volume, and V_j that which the query spans
// with facet j. For Sibson k = D. Laplace's weights are the derivative by Q, so k = D - 1.
//
// No cell needs to know its neighbors, and the terms vanish on the sphere, so no decision is close. But
// the terms have poles on the planes of facets, where they cancel: lanes near those are in sums.
//
// This file has no include guard: it is compiled once for each instruction set.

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
      prepare(packet.mesh.cells[reached[i].cell], packet, cells_[i]);
      cellRows_.add(i, reached[i].rows);
    }
    if (direct()) {
      gatherValues(reached.size());
    } else {
      numberSites(reached);
    }
  }

  /// The terms of a row whose queries have the power weights `weight`. `sure` gets the lanes to trust.
  NN_INLINE Span<RowTerm> termsOf(const Packet<D>& packet, int row, Pack weight, LaneMask& sure) {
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
    sure = sums.sure();
    return {terms_.data(), next};
  }

  NN_INLINE Pack valueOf(const Packet<D>& packet, int row, Pack weight, LaneMask& sure) {
    const Sums sums = addUp<true>(packet, row, weight);
    sure = sums.sure();
    return sums.value / sums.total + base_;
  }

private:
  /// For the sum of all worst cases. True errors are a small part of it.
  static constexpr double kTolerance = 1e-9;

  struct Prepared {
    CellForm<D> form;
    std::array<double, D> slope;  // Q = level + slope . x - |x|^2
    double level;
    double factor;                  // V^(D-1)
    double powerScale, mostMargin;  // turn Q and V into volumes of the same relative error
    union {
      std::array<Index, D + 1> slot;
      std::array<double, D + 1> value;  // less `base_`
    };
  };

  struct Sums {
    NN_INLINE Sums() : total(0.0), value(0.0), error(0.0), nearPole(Pack(0.0) < Pack(0.0)) {}
    NN_INLINE LaneMask sure() const {
      return bitsOf(hn::AndNot(nearPole, error < total * (kTolerance / kEpsilon)));
    }
    Pack total, value;
    Pack error;  // in roundoffs
    Mask nearPole;
  };

  NN_INLINE void prepare(const Cell<D>& cell, const Packet<D>& packet, Prepared& to) {
    to.form.set(cell, packet);
    std::array<double, D> corner;
    const double weight = packet.mesh.sites->weight(cell.vertex[0]);
    to.level = -weight;
    NN_UNROLL
    for (int axis = 0; axis < D; ++axis) {
      corner[axis] = packet.mesh.position(cell.vertex[0])[axis] - packet.origin[axis];
      to.slope[axis] = 2 * (corner[axis] + cell.centre[axis]);
      to.level -= corner[axis] * (corner[axis] + 2 * cell.centre[axis]);
    }
    const double reach = scalar::norm1(corner) + packet.radius;
    to.factor = D == 2 ? to.form.volume : to.form.volume * to.form.volume;

    to.powerScale = to.form.error / (reach * (reach + 2 * scalar::norm1(cell.centre)) + std::abs(weight));
    to.mostMargin = to.form.error * std::max(std::abs(to.form.volume) / to.form.volumeError, kEpsilon);
  }

  void gatherValues(std::size_t count) {
    base_ = count > 0 ? column_[cells_[0].form.vertex[0]] : 0;
    for (std::size_t i = 0; i < count; ++i) {
      std::array<double, D + 1> values;
      NN_UNROLL
      for (int corner = 0; corner <= D; ++corner) {
        values[corner] = column_[cells_[i].form.vertex[corner]] - base_;
      }
      cells_[i].value = values;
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
  NN_INLINE Sums addUp(const Packet<D>& packet, int row, Pack weight) {
    const std::array<Pack, D> point = packet.at(row);
    const Pack own = weight - dot(point, point);
    const Prepared* cells = cells_.data();
    double* weights = weights_.data();
    Sums sums;
    for (std::size_t word = 0; word < cellRows_.words(); ++word, cells += 64) {
      for (std::uint64_t bits = cellRows_.items(word, row); bits != 0; bits &= bits - 1) {
        add<Direct>(cells[firstLane(bits)], point, own, weights, sums);
      }
    }
    return sums;
  }

  template <bool Direct>
  NN_INLINE void add(const Prepared& cell, const std::array<Pack, D>& point, Pack own, double* weights,
                     Sums& sums) const {
    Pack depth = own + cell.level;
    std::array<Pack, D + 1> volume, size;
    NN_UNROLL
    for (int i = 0; i <= D; ++i) {
      depth = i < D ? mulAdd(point[i % D], cell.slope[i % D], depth) : depth;
      volume[i] = cell.form.across(i, point);
      size[i] = magnitude(volume[i]);
    }
    const Mask inside = Pack(0.0) < depth;
    const Pack power =
        (D == 2 ? depth : depth * depth) * (laplace_ ? Pack(cell.factor) : depth * cell.factor);
    const Pack product = volume[0] * volume[1] * (D == 2 ? volume[2] : volume[2] * volume[D]);
    const Pack scale = where(inside, power / product);
    sums.total = mulAdd(
        scale, D == 2 ? volume[0] + volume[1] + volume[2] : volume[0] + volume[1] + (volume[2] + volume[D]),
        sums.total);
    Pack value(0.0);
    NN_UNROLL
    for (int i = 0; i <= D; ++i) {
      if constexpr (Direct) {
        value = i == 0 ? volume[0] * cell.value[0] : mulAdd(volume[i], cell.value[i], value);
      } else {
        double* sum = weights + cell.slot[i] * kWidth;
        store(mulAdd(scale, volume[i], load(sum)), sum);
      }
    }
    if constexpr (Direct) {
      sums.value = mulAdd(scale, value, sums.value);
    }

    // The error of the least volume cancels with the cell across that facet. The next one's does not.
    const Pack low = lesser(size[0], size[1]), high = greater(size[0], size[1]);
    const Pack otherLow = D == 2 ? size[2] : lesser(size[2], size[D]);
    const Pack otherHigh = D == 2 ? size[2] : greater(size[2], size[D]);
    const Pack second = lesser(greater(low, otherLow), D == 2 ? high : lesser(high, otherHigh));
    const Pack margin = lesser(lesser(second, cell.mostMargin), depth * cell.powerScale);
    sums.error = mulAdd(magnitude(scale) * greater(high, otherHigh),
                        where(inside, Pack(cell.form.error) / margin), sums.error);
    sums.nearPole =
        hn::Or(sums.nearPole, hn::And(inside, lesser(low, otherLow) < Pack(cell.form.leastVolume)));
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
