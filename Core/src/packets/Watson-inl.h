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
#include "packets/WideTerm-inl.h"

template <int D>
class Watson {
public:
  /// In a plane, with `column`, the values of that one column are summed directly, and no terms are made.
  Watson(const Sites& sites, CoordinateKind kind, const double* column)
      : column_(column), power_(powerOf(kind, D)), sites_(sites.size(), (D + 1) * Flood<D>::kCapacity) {}

  bool direct() const { return D == 2 && column_ != nullptr; }

  void restart() { carefulRows_ = failures_ = 0; }

  [[gnu::noinline]] void prepare(const Packet<D>& packet, Span<typename Flood<D>::Reached> reached) {
    const std::size_t count = reached.size();
    reached_ = reached;
    Prepared* cells = cells_.reserve(count / kWidth + 1);
    corners_.resize(std::max(corners_.size(), count));
    std::transform(reached.begin(), reached.end(), cellRows_.reset(count),
                   [](const auto& each) { return static_cast<std::uint8_t>(each.rows); });
    base_ = direct() && count > 0 ? column_[packet.mesh.cells[reached[0].cell].vertex[0]] : 0;
    const Cell<D>* all = packet.mesh.cells.data();
    const Sites& sites = *packet.mesh.sites;
    const Vector* positions = sites.positions.data();
    // Numbers are written well before they are read as packs, which would otherwise wait for the writes.
    for (std::size_t first = 0; first < count; first += kChunk * kWidth) {
      const std::size_t size = std::min(kChunk * kWidth, count - first);
      Corners<D>* corners = corners_.data() + first;
      for (std::size_t i = 0; i < size; ++i) {
        const Corners<D> vertex =
            gathered_[i / kWidth].put(i % kWidth, all[reached[first + i].cell], positions);
        NN_UNROLL
        for (int corner = 0; corner <= D; ++corner) {
          corners[i][corner] = vertex[corner];
          if (direct()) {
            values_[corner][i] = column_[vertex[corner]] - base_;
          }
        }
      }
      for (std::size_t i = 0; i < size && sites.weighted(); ++i) {
        gathered_[i / kWidth].weight[i % kWidth] = sites.weights[corners[i][0]];
      }
      for (std::size_t block = 0; block * kWidth < size; ++block, ++cells) {
        cells->set(gathered_[block], packet);
        if (direct()) {
          setValues(*cells, block);
        }
      }
    }
    if (!direct()) {
      numberSites(reached);
    }
  }

  /// The terms of a row whose queries have the power weights `weight`. `sure` gets the lanes to trust.
  NN_INLINE Span<RowTerm> termsOf(const Packet<D>& packet, int row, const Pack& weight, LaneMask& sure) {
    addUpWell<false>(packet, row, weight, sure);
    RowTerm* next = terms_.data();
    for (std::size_t word = 0; word < slotRows_.words(); ++word) {
      for (std::uint64_t bits = slotRows_.items(word, row); bits != 0; bits &= bits - 1, ++next) {
        const std::size_t slot = 64 * word + firstLane(bits);
        next->weight = load(&weights_[slot * kWidth]);
        next->site = sites_.key(slot);
        store(Pack(0.0), &weights_[slot * kWidth]);
      }
    }
    return {terms_.data(), next};
  }

  NN_INLINE Pack valueOf(const Packet<D>& packet, int row, const Pack& weight, LaneMask& sure) {
    const Sums sums = addUpWell<true>(packet, row, weight, sure);
    return sums.value / sums.total + base_;
  }

  /// The derivatives of the row's terms, D each. `sure` gets the lanes that are far enough from all poles,
  /// which are of the second order here.
  [[gnu::noinline]] const Pack* slopesOf(const Packet<D>& packet, int row, const Pack& weight,
                                         LaneMask& sure) {
    const std::array<Pack, D> point = packet.at(row);
    const Pack own = weight - dot(point, point);
    slopeSums_.resize(std::max(slopeSums_.size(), sites_.size() * D * kWidth));
    Pack near(0.0);
    for (std::size_t word = 0; word < cellRows_.words(); ++word) {
      for (std::uint64_t bits = cellRows_.items(word, row); bits != 0; bits &= bits - 1) {
        const std::size_t index = 64 * word + firstLane(bits);
        const Prepared& cells = cells_.data()[index / kWidth];
        const int lane = index % kWidth;
        const Term term(cells, lane, point, own, power_);
        const std::array<Pack, D> rate = term.logarithmicSlope(cells, lane, point, power_);
        near = near + where(typename Term::Volumes(term.volume).least <
                                Pack(200 * laneOf(cells.form.leastVolume, lane)),
                            where(term.inside, 1.0));
        NN_UNROLL
        for (int i = 0; i <= D; ++i) {
          const Pack scale = cells.form.timesSize(lane, i, term.scale);
          NN_UNROLL
          for (int axis = 0; axis < D; ++axis) {
            double* sum = &slopeSums_[(corners_[index][i] * D + axis) * kWidth];
            store(mulAdd(scale, mulAdd(rate[axis], term.volume[i], laneOf(cells.form.normal[i][axis], lane)),
                         load(sum)),
                  sum);
          }
        }
      }
    }
    sure = bitsOf(near < Pack(1.0));
    Pack* next = slopes_.reserve(sites_.size() * D);
    for (std::size_t word = 0; word < slotRows_.words(); ++word) {
      for (std::uint64_t bits = slotRows_.items(word, row); bits != 0; bits &= bits - 1) {
        for (int axis = 0; axis < D; ++axis) {
          double* sum = &slopeSums_[((64 * word + firstLane(bits)) * D + axis) * kWidth];
          *next++ = load(sum);
          store(Pack(0.0), sum);
        }
      }
    }
    return slopes_.data();
  }

private:
  using Prepared = WatsonCells<D>;
  using Term = WatsonTerm<D>;
  using Sums = WatsonSums;
  static constexpr std::size_t kChunk = 4;

  NN_INLINE void setValues(Prepared& cells, std::size_t block) const {
    cells.valueSlope[0] = cells.valueSlope[1] = cells.valueLevel = Pack(0.0);
    NN_UNROLL
    for (int corner = 0; corner <= D; ++corner) {
      const Pack value = load(&values_[corner][block * kWidth]);
      cells.valueLevel = mulAdd(value, cells.form.level[corner], cells.valueLevel);
      cells.valueSlope[0] = mulAdd(value, cells.form.normal[corner][0], cells.valueSlope[0]);
      cells.valueSlope[1] = mulAdd(value, cells.form.normal[corner][1], cells.valueSlope[1]);
    }
  }

  void numberSites(Span<typename Flood<D>::Reached> reached) {
    sites_.clear();
    for (std::size_t i = 0; i < reached.size(); ++i) {
      NN_UNROLL
      for (Index& corner : corners_[i]) {
        corner = sites_.number(corner);
      }
    }
    terms_.reserve(sites_.size());
    weights_.resize(std::max(weights_.size(), sites_.size() * kWidth));
    std::uint8_t* rowsAt = slotRows_.reset(sites_.size());
    const Corners<D>* slots = corners_.data();
    for (const auto [cell, rows] : reached) {
      for (const Index slot : Corners<D>(*slots++)) {
        rowsAt[slot] |= static_cast<std::uint8_t>(rows);
      }
    }
  }

  /// Quickly, and if that leaves a lane in doubt, with care. Where it keeps doing so, ever more rows start
  /// with care.
  template <bool Direct>
  NN_INLINE Sums addUpWell(const Packet<D>& packet, int row, const Pack& weight, LaneMask& sure) {
    const LaneMask open = packet.openIn(row);
    const bool quick = carefulRows_ == 0;
    Sums sums;
    if (quick) {
      sums = addUp<Direct, false>(packet, row, weight);
    } else {
      addUpWithCare<Direct>(packet, row, weight, sums);
    }
    sure = sums.sure(D == 3 || !quick);
    if (quick && (open & ~sure) == 0) {
      failures_ = 0;
      return sums;
    }
    carefulRows_ = quick ? (1 << std::min(failures_++, 5)) - 1 : carefulRows_ - 1;
    double least = kInfinity;
    for (int lane = 0; lane < kWidth; ++lane) {
      const double total = laneOf(sums.total, lane);
      least = (open >> lane & 1U) != 0 && total > 0 ? std::min(least, total) : least;
    }
    const bool stale = least < std::exchange(usualTotal_, least) / 2;
    if ((quick || stale) && (open & ~sure) != 0 && least < kInfinity) {
      std::fill_n(weights_.begin(), Direct ? 0 : sites_.size() * kWidth, 0);
      addUpWithCare<Direct>(packet, row, weight, sums);
      sure = sums.sure(true);
    }
    return sums;
  }

  template <bool Direct>
  [[gnu::noinline]] void addUpWithCare(const Packet<D>& packet, int row, const Pack& weight, Sums& sums) {
    sums = addUp<Direct, true>(packet, row, weight);
  }

  template <bool Direct>
  NN_INLINE void addWide(const Packet<D>& packet, int row, const Pack& weight, std::size_t index,
                         Sums& sums) {
    const Cell<D>& cell = packet.mesh.cells[reached_[index].cell];
    std::array<Pack, D + 1> shares;
    wideTerm(cell, packet, row, weight, power_, shares);
    const int last =
        D == 3 && cell.vertex[D] < cell.vertex[D - 1] ? 1 : 0;  // swapped, as `corners_` ascend there
    for (int i = 0; i <= D; ++i) {
      sums.total = sums.total + shares[i];
      sums.addSquare(shares[i] * 8.0);
      if constexpr (Direct) {
        sums.value = mulAdd(shares[i], column_[cell.vertex[i]] - base_, sums.value);
      } else {
        double* sum = &weights_[corners_[index][i < 2 ? i : i ^ last] * kWidth];
        store(load(sum) + shares[i], sum);
      }
    }
  }

  template <bool Direct, bool Careful>
  NN_INLINE Sums addUp(const Packet<D>& packet, int row, const Pack& weight) {
    const Pack mostError(4e5 * usualTotal_);
    const std::array<Pack, D> point = packet.at(row);
    const Pack own = weight - dot(point, point);
    double* weights = weights_.data();
    Sums sums;
    for (std::size_t word = 0; word < cellRows_.words(); ++word) {
      for (std::uint64_t bits = cellRows_.items(word, row); bits != 0; bits &= bits - 1) {
        const std::size_t index = 64 * word + firstLane(bits);
        const Prepared& cells = cells_.data()[index / kWidth];
        const int lane = index % kWidth;
        const Term term(cells, lane, point, own, power_);
        if constexpr (Careful) {
          const Pack error = term.wholeError(cells, lane, sums);
          if (bitsOf(mostError < error) != 0) {
            addWide<Direct>(packet, row, weight, index, sums);
            continue;
          }
          sums.addSquare(error);
        }
        sums.total = mulAdd(term.scale, laneOf(cells.form.volume, lane), sums.total);
        if constexpr (Direct && D == 2) {
          sums.value =
              mulAdd(term.scale, linear(cells.valueSlope, cells.valueLevel, lane, point), sums.value);
        } else if constexpr (!Direct) {
          NN_UNROLL
          for (int i = 0; i <= D; ++i) {
            double* sum = weights + corners_[index][i] * kWidth;
            store(mulAdd(term.scale, cells.form.timesSize(lane, i, term.volume[i]), load(sum)), sum);
          }
        }
        if constexpr (!Careful && D == 2) {
          sums.error = mulAdd(magnitude(term.scale), laneOf(cells.roughError, lane), sums.error);
          sums.intrusion = mulAdd(magnitude(term.inverse), laneOf(cells.leastProduct, lane), sums.intrusion);
        } else if constexpr (!Careful) {
          term.estimateError(cells, lane, sums);
        }
      }
    }
    if constexpr (Careful) {
      sums.intrusion =
          sums.intrusion + choose(Pack(0.0) < clearanceOf(packet, row, point, own), Pack(0.0), 1.0);
    }
    return sums;
  }

  /// Positive in the open lanes that are clearly within some sphere. At a lattice's sample, rounding may
  /// leave out its own cells, and take in another on the same sphere.
  NN_INLINE Pack clearanceOf(const Packet<D>& packet, int row, const std::array<Pack, D>& point,
                             const Pack& own) const {
    const LaneMask open = packet.openIn(row);
    Pack clearance(0.0);
    for (std::size_t word = 0; word < cellRows_.words(); ++word) {
      for (std::uint64_t bits = cellRows_.items(word, row); bits != 0; bits &= bits - 1) {
        const std::size_t index = 64 * word + firstLane(bits);
        const Prepared& cells = cells_.data()[index / kWidth];
        const int lane = index % kWidth;
        clearance = greater(clearance, Term(cells, lane, point, own, power_).clearance(cells, lane));
        if ((open & ~bitsOf(Pack(0.0) < clearance)) == 0) {
          return clearance;
        }
      }
    }
    return clearance;
  }

  const double* column_;
  double usualTotal_ = 0;  // of the last row that needed care
  int carefulRows_ = 0, failures_ = 0;
  Span<typename Flood<D>::Reached> reached_;
  double base_ = 0;  // a value nearby
  int power_;
  std::array<GatheredCells<D>, kChunk> gathered_;
  std::array<std::array<double, kChunk * kWidth>, D + 1> values_{};
  Scratch<Prepared> cells_;
  std::vector<Corners<D>> corners_;  // by cell: its sites, and then their slots
  RowIndex cellRows_, slotRows_;
  Numbering sites_;                // their numbers are slots
  std::vector<double> weights_;    // by slot and lane; zero between rows
  std::vector<double> slopeSums_;  // the same, with D for each slot
  Scratch<RowTerm> terms_;
  Scratch<Pack> slopes_;
};

#endif
