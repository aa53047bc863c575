// SPDX-License-Identifier: GPL-3.0-or-later
// Compiles the packet kernels for each instruction set, and picks one when the program runs.
#include <algorithm>
#include <optional>
#include <utility>

#include "domains/Canvas.h"
#include "domains/Locate.h"
#include "domains/Triangulated.h"
#include "domains/WeightLog.h"
#include "interpolants/Interpolants.h"
#include "support/Numbering.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "packets/PacketEvaluator.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace natural_neighbor::HWY_NAMESPACE {
namespace {

constexpr int kLeastWidth = 8;

#include "packets/Blend-inl.h"
#include "packets/Painter-inl.h"
#include "packets/Raster-inl.h"
#include "packets/Watson-inl.h"

template <int D>
class Evaluator final : public PacketEvaluator {
public:
  Evaluator(const Triangulated<D>& domain, const QueryRules& rules, Method method, const SiteData& data)
      : packet_(domain, rules),
        flood_(domain.mesh()),
        blender_(method, data),
        watson_(domain.sites(), rules.kind, isPlainMean(method, data) ? data.values : nullptr),
        barycentric_(rules.kind == CoordinateKind::Barycentric),
        interpolatesWeights_(packet_.weighted && !rules.queryWeight) {
    weights_.fill(rules.queryWeight.value_or(0));
  }

  void restart() override {
    packet_.restart();
    flood_.restart();
    pause_ = lastPause_ = 0;
    stride_ = kRows;
    watson_.restart();
  }

  PacketResult evaluate(const Batch& batch, LaneMask lanes, LaneValues* values, WeightLog* log) override {
    log_ = D == 3 && !barycentric_ ? log : nullptr;  // the others are found as quickly as they are read
    PacketResult result;
    if (log_ && log_->plays()) {
      play(batch, lanes, values);
    } else {
      result = find(batch, lanes, values);
      record(kRows, {});
    }
    if (log_) {
      log_->pass(&result);
    }
    return result;
  }

private:
  void record(int row, Span<RowTerm> terms) {
    if (log_) {
      std::array<int, 2> head{row, static_cast<int>(terms.size())};
      log_->pass(&head);
      std::for_each(terms.begin(), terms.end(), [&](const RowTerm& term) { log_->write(&term, kTermBytes); });
    }
  }

  void play(const Batch& batch, LaneMask lanes, LaneValues* values) {
    std::array<int, 2> head{};
    log_->pass(&head);
    if (head[0] < kRows) {
      packet_.start(batch, lanes);
    }
    for (; head[0] < kRows; log_->pass(&head)) {
      RowTerm* terms = played_.reserve(head[1]);
      for (int i = 0; i < head[1]; ++i) {
        log_->read(terms + i, kTermBytes);
      }
      LaneMask sure = 0;
      blender_.evaluate(packet_, head[0], {terms, terms + head[1]}, values, sure);
    }
  }

  PacketResult find(const Batch& batch, LaneMask lanes, LaneValues* values) {
    if (countLanes(lanes) < kLeastPacket || pause_-- > 0) {
      return {};
    }
    packet_.start(batch, lanes);
    sloped_ = 0;
    bool paid = true;
    const LaneMask done = packet_.open == 0 ? 0
                          : barycentric_    ? byRaster(values, paid)
                                            : byCavities(values, paid);
    // Where packets do not pay, they are tried ever more rarely.
    pause_ = lastPause_ = paid ? 0 : 2 * lastPause_ + 1;
    return {done, packet_.outside, done & sloped_};
  }

  LaneMask byRaster(LaneValues* values, bool& paid) {
    paid = raster_.draw(packet_) < kBatchSize / 2;
    LaneMask done = 0;
    for (int row = 0; row < kRows; ++row) {
      LaneMask sure = (packet_.open & lanesOfRow(row)) >> row * kWidth;
      if (sure != 0) {
        const Span<RowTerm> terms = raster_.termsOf(row);
        blender_.evaluate(packet_, row, terms, values, sure);
        if (blender_.wantsSlopes()) {
          blender_.differentiate(packet_, row, terms, raster_.slopesOf(row, terms), values);
          sloped_ |= lanesOfRow(row);
        }
        done |= sure << row * kWidth;
      }
    }
    return done;
  }

  void interpolateWeights() {
    raster_.draw(packet_);
    for (int row = 0; row < kRows; ++row) {
      Pack sum(0.0), total(0.0);
      for (const RowTerm& term : raster_.termsOf(row)) {
        sum = mulAdd(term.weight, packet_.mesh.sites->weights[term.site], sum);
        total = total + term.weight;
      }
      store(choose(Pack(0.0) < total, sum / total, -1e100), &weights_[row * kWidth]);
    }
  }

  [[gnu::noinline]] LaneMask byCavities(LaneValues* values, bool& paid) {
    if (interpolatesWeights_) {
      interpolateWeights();
    }
    // Where cavities are too large for one search, it takes fewer rows at a time.
    LaneMask done = 0;
    for (int row = 0; row < kRows;) {
      const int rows = row == 0 ? stride_ : std::min(stride_, row & -row);
      const LaneMask waiting = packet_.open & ~(firstLanes(rows * kWidth) << row * kWidth);
      packet_.open &= ~waiting;
      const bool found = flood_.run(packet_, packet_.weighted ? &weights_ : nullptr);
      done |= found ? addUp(values) : 0;
      packet_.open |= waiting;
      if (found) {
        row += rows;
        stride_ = std::min(kRows, stride_ * (4 * flood_.reached().size() < Flood<D>::kCapacity ? 2 : 1));
      } else if (flood_.full() && rows > 1) {
        stride_ = rows / 2;
      } else {
        break;
      }
    }
    paid = 4 * countLanes(done) >= countLanes(packet_.open);
    return done;
  }

  LaneMask addUp(LaneValues* values) {
    watson_.prepare(packet_, flood_.reached());
    LaneMask done = 0;
    for (int row = 0; row < kRows; ++row) {
      if ((packet_.open & lanesOfRow(row)) != 0) {
        LaneMask sure = 0;
        const Pack weight = load(&weights_[row * kWidth]);
        if (watson_.direct()) {
          store(blender_.clamp(watson_.valueOf(packet_, row, weight, sure), 0), &values[0][row * kWidth]);
        } else {
          const Span<RowTerm> terms = watson_.termsOf(packet_, row, weight, sure);
          record(row, terms);
          blender_.evaluate(packet_, row, terms, values, sure);
          if (LaneMask clear = 0; blender_.wantsSlopes() && !interpolatesWeights_) {
            blender_.differentiate(packet_, row, terms, watson_.slopesOf(packet_, row, weight, clear),
                                   values);
            sloped_ |= clear << row * kWidth;
          }
        }
        done |= sure << row * kWidth;
      }
    }
    return done & packet_.open;
  }

  static constexpr std::size_t kTermBytes = sizeof(Pack) + sizeof(Index);  // without its padding

  Packet<D> packet_;
  Raster<D> raster_;
  Flood<D> flood_;
  LaneValues weights_;
  Blender<D, Packet<D>> blender_;
  Watson<D> watson_;
  LaneMask sloped_ = 0;
  WeightLog* log_ = nullptr;
  Scratch<RowTerm> played_;
  int stride_ = kRows;
  int pause_ = 0, lastPause_ = 0;  // in batches
  bool barycentric_, interpolatesWeights_;
};

/// Paints a canvas when its first batch comes, and leaves the lanes in doubt to packets.
class CanvasEvaluator final : public PacketEvaluator {
public:
  CanvasEvaluator(const Triangulated<2>& domain, const QueryRules& rules, Method method, const SiteData& data)
      : packets_(domain, rules, method, data),
        painter_(domain, rules, data.values),
        column_((*data.columns)[0]) {}

  void restart() override {
    packets_.restart();
    tried_ = false;
  }

  PacketResult evaluate(const Batch& batch, LaneMask lanes, LaneValues* values, WeightLog* log) override {
    if (batch.canvas && !std::exchange(tried_, true)) {
      // If only a part of this batch is wanted, little of the canvas may be.
      painted_ = lanes == batch.lanes && painter_.paint(*batch.canvas);
    }
    if (!batch.canvas || !painted_) {
      return packets_.evaluate(batch, lanes, values, log);
    }
    LaneMask done = 0;
    for (int row = 0; row < kRows; ++row) {
      LaneMask sure = 0;
      const Pack value = painter_.valueAt(batch.firstSpot + batch.canvas->spotsOfBatch[row], sure);
      if ((lanes & lanesOfRow(row)) != 0) {
        store(clampTo(column_, value), &values[0][row * kWidth]);
      }
      done |= sure << row * kWidth & lanes;
    }
    if (done == lanes) {
      return {done};
    }
    PacketResult rest = packets_.evaluate(batch, lanes & ~done, &ofRest_, log);
    forEachLane(rest.done, [&](int lane) { values[0][lane] = ofRest_[lane]; });
    rest.done |= done;
    return rest;
  }

private:
  Evaluator<2> packets_;
  LaneValues ofRest_;
  Painter painter_;
  const Column& column_;
  bool tried_ = false, painted_ = false;
};

PacketEvaluator* newEvaluator(Triangulation domain, const QueryRules& rules, Method method,
                              const SiteData& data) {
  if (const auto* plane = std::get_if<0>(&domain)) {
    if (data.paints) {
      return new CanvasEvaluator(**plane, rules, method, data);
    }
    return new Evaluator<2>(**plane, rules, method, data);
  }
  return new Evaluator<3>(*std::get<1>(domain), rules, method, data);
}

}  // namespace
}  // namespace natural_neighbor::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace natural_neighbor {

HWY_EXPORT(newEvaluator);

template <int D>
std::unique_ptr<PacketEvaluator> Triangulated<D>::newPackets(const QueryRules& rules, Method method,
                                                             const SiteData& data) const {
  if (method == Method::Nearest && (sites().weighted() || rules.queryWeight)) {
    return nullptr;
  }
  return std::unique_ptr<PacketEvaluator>(HWY_DYNAMIC_DISPATCH(newEvaluator)(this, rules, method, data));
}

template std::unique_ptr<PacketEvaluator> Triangulated<2>::newPackets(const QueryRules&, Method,
                                                                      const SiteData&) const;
template std::unique_ptr<PacketEvaluator> Triangulated<3>::newPackets(const QueryRules&, Method,
                                                                      const SiteData&) const;

}  // namespace natural_neighbor
#endif
