// SPDX-License-Identifier: GPL-3.0-or-later
// From the coordinates of a row of queries to their values: what Interpolant does for one.
#if defined(NN_BLEND_INL) == defined(HWY_TARGET_TOGGLE)  // once for each instruction set
#ifdef NN_BLEND_INL
#undef NN_BLEND_INL
#else
#define NN_BLEND_INL
#endif

#include "packets/Dual-inl.h"
#include "packets/Formulas-inl.h"
#include "packets/Rows-inl.h"

/// Against rounding alone.
NN_INLINE Pack clampTo(const Column& column, const Pack& value) {
  return lesser(greater(value, column.lowest), column.highest);
}

/// `Lanes` has the queries' offsets `at(row)` from its `origin`.
template <int D, class Lanes>
class Blender {
public:
  Blender(Method method, const SiteData& data)
      : method_(method), smooth_(isSmooth(method)), data_(data), width_(data.columns->size()) {}

  NN_INLINE Pack clamp(const Pack& value, std::size_t column) const {
    return clampTo((*data_.columns)[column], value);
  }

  /// Writes a row of `values`. Takes the lanes in which a tie must be broken out of `sure`.
  NN_INLINE void evaluate(const Lanes& packet, int row, Span<RowTerm> terms, LaneValues* values,
                          LaneMask& sure) {
    for (std::size_t i = 0; data_.met && i < terms.size(); ++i) {
      data_.met->push_back({terms[i].site, bitsOf(Pack(0.0) < magnitude(terms[i].weight)) << row * kWidth});
    }
    if (method_ == Method::Nearest) {
      takeNearest(packet, row, terms, values, sure);
      return;
    }
    Pack total(0.0);
    for (const RowTerm& term : terms) {
      total = total + term.weight;
    }
    const Pack scale = Pack(1.0) / total;
    if (smooth_ || data_.errorRules) {
      prepareSmooth(packet, row, terms, scale);
    }
    for (std::size_t index = 0; index < width_; ++index) {
      const Column& column = (*data_.columns)[index];
      Pack value(0.0);
      if (data_.errorRules) {
        value = doubtOf(smoothTerms_.data(), terms.size(), data_, index, [&](std::size_t i) {
                  return terms[i].site * width_ + index;
                }).error(data_.errorRules[index].growth.inGaps);
      } else if (column.categorical) {
        value = vote(terms, index, total, sure);
      } else if (smooth_) {
        value = smoothValue(terms, index);
      } else {
        for (const RowTerm& term : terms) {
          value = mulAdd(term.weight, data_.values[term.site * width_ + index], value);
        }
        value = clamp(value * scale, index);
      }
      store(value, &values[index][row * kWidth]);
    }
  }

  bool wantsSlopes() const { return data_.slopes && method_ != Method::Nearest; }

  /// Writes the derivatives of a row that has been evaluated. `slopes` are those of the terms, D each.
  [[gnu::noinline]] void differentiate(const Lanes& packet, int row, Span<RowTerm> terms, const Pack* slopes,
                                       LaneValues* values) {
    Dual<D> total(0.0);
    SmoothTerm<Dual<D>, D>* duals = dualTerms_.reserve(terms.size());
    for (std::size_t i = 0; i < terms.size(); ++i) {
      duals[i].coordinate.value = terms[i].weight;
      for (int axis = 0; axis < D; ++axis) {
        duals[i].coordinate.slope[axis] = slopes[i * D + axis];
      }
      total = total + duals[i].coordinate;
    }
    const Dual<D> scale = Dual<D>(1.0) / total;
    for (std::size_t i = 0; i < terms.size() && smooth_; ++i) {
      duals[i].coordinate = duals[i].coordinate * scale;
      const std::array<Pack, D> offset = offsetFrom(terms[i].site, packet, row);
      for (int axis = 0; axis < D; ++axis) {
        duals[i].offset[axis] = Dual<D>(0.0);
        duals[i].offset[axis].value = offset[axis];
        duals[i].offset[axis].slope[axis] = Pack(1.0);
      }
    }
    blend(method_, duals, duals + terms.size());
    for (std::size_t column = 0; column < width_; ++column) {
      const Pack value = load(&values[column][row * kWidth]);
      for (int axis = 0; axis < D; ++axis) {
        Pack sum(0.0);
        for (std::size_t i = 0; i < terms.size(); ++i) {
          const std::size_t at = terms[i].site * width_ + column;
          sum = mulAdd((smooth_ ? duals[i].ofValue : duals[i].coordinate).slope[axis],
                       Pack(data_.values[at]) - value, sum);
          for (int entry = 0; entry < usedDerivatives_; ++entry) {
            const Dual<D>& factor = entry < D ? duals[i].ofGradient[entry] : duals[i].ofHessian[entry - D];
            sum = mulAdd(factor.slope[axis], data_.gradients[at * data_.stride() + entry], sum);
          }
        }
        store(smooth_ ? sum : sum * scale.value, &values[width_ + column * D + axis][row * kWidth]);
      }
    }
  }

private:
  NN_INLINE std::array<Pack, D> offsetFrom(Index site, const Lanes& packet, int row) const {
    std::array<Pack, D> offset = packet.at(row);
    NN_UNROLL
    for (int axis = 0; axis < D; ++axis) {
      offset[axis] = offset[axis] - (data_.positions[site][axis] - packet.origin[axis]);
    }
    return offset;
  }

  NN_INLINE void prepareSmooth(const Lanes& packet, int row, Span<RowTerm> terms, const Pack& scale) {
    SmoothTerm<Pack, D>* smooth = smoothTerms_.reserve(terms.size());
    for (std::size_t i = 0; i < terms.size(); ++i) {
      smooth[i].coordinate = terms[i].weight * scale;
      const std::array<Pack, D> offset = offsetFrom(terms[i].site, packet, row);
      NN_UNROLL
      for (int axis = 0; axis < D; ++axis) {
        smooth[i].offset[axis] = offset[axis];
      }
    }
    blend(method_, smooth, smooth + terms.size());
  }

  NN_INLINE Pack smoothValue(Span<RowTerm> terms, std::size_t column) const {
    const SmoothTerm<Pack, D>* smooth = smoothTerms_.data();
    Pack sum(0.0);
    for (std::size_t i = 0; i < terms.size(); ++i) {
      const std::size_t at = terms[i].site * width_ + column;
      Pack part = smooth[i].ofValue * data_.values[at];
      NN_UNROLL
      for (int axis = 0; axis < D; ++axis) {
        part = mulAdd(smooth[i].ofGradient[axis], data_.gradients[at * data_.stride() + axis], part);
      }
      for (int entry = D; entry < usedDerivatives_; ++entry) {
        part = mulAdd(smooth[i].ofHessian[entry - D], data_.gradients[at * data_.stride() + entry], part);
      }
      sum = sum + part;
    }
    return sum;
  }

  /// The labels of the greatest scores, lane by lane.
  struct Contest {
    NN_INLINE Contest() : winner(0.0), best(-kInfinity), next(-kInfinity) {}
    NN_INLINE void enter(double label, const Pack& score) {
      winner = choose(best < score, label, winner);
      next = greater(next, lesser(best, score));
      best = greater(best, score);
    }
    Pack winner, best, next;
  };

  Pack vote(Span<RowTerm> terms, std::size_t column, const Pack& total, LaneMask& sure) {
    classes_.clear();
    tallies_.clear();
    for (const RowTerm& term : terms) {
      const double label = data_.values[term.site * width_ + column];
      const std::size_t index = std::find(classes_.begin(), classes_.end(), label) - classes_.begin();
      if (index == classes_.size()) {
        classes_.push_back(label);
        tallies_.resize(tallies_.size() + kWidth);
      }
      store(load(&tallies_[index * kWidth]) + term.weight, &tallies_[index * kWidth]);
    }
    Contest contest;
    for (std::size_t index = 0; index < classes_.size(); ++index) {
      contest.enter(classes_[index], load(&tallies_[index * kWidth]));
    }
    sure &= bitsOf(total * 1e-8 < contest.best - contest.next);
    return contest.winner;
  }

  /// The nearest sample is always a neighbor.
  void takeNearest(const Lanes& packet, int row, Span<RowTerm> terms, LaneValues* values,
                   LaneMask& sure) const {
    Contest contest;
    for (const RowTerm& term : terms) {
      const std::array<Pack, D> offset = offsetFrom(term.site, packet, row);
      contest.enter(term.site, Pack(0.0) - dot(offset, offset));
    }
    sure &= bitsOf(contest.next < contest.best * (1 + 1e-8));
    std::array<double, kWidth> sites;
    store(contest.winner, sites.data());
    for (std::size_t column = 0; column < width_; ++column) {
      for (int lane = 0; lane < kWidth; ++lane) {
        values[column][row * kWidth + lane] =
            data_.values[static_cast<std::size_t>(sites[lane]) * width_ + column];
      }
    }
  }

  Method method_;
  bool smooth_;
  SiteData data_;
  std::size_t width_;
  int usedDerivatives_ = needsHessians(method_) ? data_.stride() : smooth_ ? D : 0;
  Scratch<SmoothTerm<Pack, D>> smoothTerms_;
  Scratch<SmoothTerm<Dual<D>, D>> dualTerms_;
  std::vector<double> classes_, tallies_;
};

#endif
