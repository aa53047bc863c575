// SPDX-License-Identifier: GPL-3.0-or-later
// Sibson's coordinates on a sphere, for a row of queries at a time. As in Watson's form, each triangle of a
// cavity gives each corner a the area of a triangle of centres: its own, C, and the new ones G_ca and G_ab.
// With the L of Sphere.h, G_ab = L_a x L_b, and the three span the volume det(L_a, L_b, L_c)^2. The area
// follows from that by the formula of Van Oosterom and Strackee (1983).
#include <algorithm>

#include "interpolants/Interpolants.h"
#include "sphere/Sphere.h"
#include "support/Numbering.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sphere/SpherePackets.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace natural_neighbor::HWY_NAMESPACE {
namespace {

constexpr int kLeastWidth = 8;

#include "packets/Blend-inl.h"

using Triple = std::array<Pack, 3>;

NN_INLINE Pack arcTangent(const Pack& t) {
  if (bitsOf(Pack(0.03) < magnitude(t)) == 0) {
    const Pack s = t * t;
    return t * mulAdd(s, mulAdd(s, mulAdd(s, mulAdd(s, 1.0 / 9, -1.0 / 7), 0.2), -1.0 / 3), 1.0);
  }
  Pack result;
  for (int i = 0; i < kParts; ++i) {
    result.part[i] = hn::CallAtan(Tag(), t.part[i]);
  }
  return result;
}

NN_INLINE Pack fusedDot(const Triple& a, const Triple& b) {
  return mulAdd(a[0], b[0], mulAdd(a[1], b[1], a[2] * b[2]));
}

/// A batch's directions, as the blender wants them.
struct Directions {
  NN_INLINE Triple at(int row) const {
    return {load(&batch->position[0][row * kWidth]), load(&batch->position[1][row * kWidth]),
            load(&batch->position[2][row * kWidth])};
  }

  const Batch* batch = nullptr;
  Vector origin = Vector::Zero();
};

/// Tangent, for a row.
struct Tangents {
  NN_INLINE explicit Tangents(const Triple& directions) : pole(directions) {
    const Pack sign = choose(pole[2] < Pack(0.0), -1.0, 1.0), a = Pack(-1.0) / (sign + pole[2]),
               b = pole[0] * pole[1] * a;
    first = {mulAdd(sign * pole[0], pole[0] * a, 1.0), sign * b, Pack(0.0) - sign * pole[0]};
    second = {b, mulAdd(pole[1], pole[1] * a, sign), Pack(0.0) - pole[1]};
  }

  NN_INLINE Triple offsetTo(const Vector& site) const {
    return {Pack(site[0]) - pole[0], Pack(site[1]) - pole[1], Pack(site[2]) - pole[2]};
  }
  NN_INLINE Triple lift(const Vector& site) const {
    const Triple offset = offsetTo(site);
    return {fusedDot(first, offset), fusedDot(second, offset), fusedDot(offset, offset) * -0.5};
  }

  Triple pole, first, second;
};

class SphereEvaluator final : public PacketEvaluator {
public:
  SphereEvaluator(const Sphere& sphere, const QueryRules& rules, Method method, const SiteData& data)
      : sphere_(sphere), mesh_(sphere.mesh()), margin_(2 * rules.rounding.norm()), blender_(method, data) {}

  void restart() override {
    lastCell_ = kNone;
    pause_ = lastPause_ = 0;
  }

  PacketResult evaluate(const Batch& batch, LaneMask lanes, LaneValues* values, WeightLog*) override {
    if (countLanes(lanes) < kLeastPacket || pause_-- > 0) {
      return {};
    }
    directions_.batch = &batch;
    const SphereLocation start = sphere_.locate(Tangent(batch.at(firstLane(lanes))), lastCell_);
    lastCell_ = start.cell;
    if (start.outside) {
      return {};
    }
    const bool paid = flood(start.cell, lanes);
    pause_ = lastPause_ = paid ? 0 : 2 * lastPause_ + 1;
    LaneMask done = 0;
    for (int row = 0; paid && row < kRows; ++row) {
      if ((lanes & lanesOfRow(row)) != 0) {
        LaneMask sure = addUp(row);
        if (sure != 0) {
          blender_.evaluate(directions_, row, {terms_.data(), terms_.data() + termCount_}, values, sure);
          done |= sure << row * kWidth;
        }
      }
    }
    return {done & lanes, 0};
  }

private:
  static constexpr Index kCapacity = 512;

  struct Reached {
    Index cell;
    std::array<Index, 3> slot;
    double thinness;  ///< its longest edge over its shortest
  };

  /// Finds the triangles whose circle meets a cap around the lanes, and closes lanes at or past the hull.
  bool flood(Index start, LaneMask& lanes) {
    const Batch& batch = *directions_.batch;
    const Vector middle = (batch.at(firstLane(lanes)) + batch.at(63 - __builtin_clzll(lanes))).normalized();
    double radius = 0;
    forEachLane(lanes, [&](int lane) { radius = std::max(radius, (batch.at(lane) - middle).squaredNorm()); });
    radius = std::sqrt(radius) * (1 + 1e-6) + margin_;
    const std::size_t limit = std::min<std::size_t>(kCapacity - 8, 7 * countLanes(lanes));
    cells_.clear();
    sites_.clear();
    reached_.clear();
    cells_.number(start);
    for (std::size_t head = 0; head < cells_.size(); ++head) {
      const Index index = cells_.key(head);
      const Cap& cap = sphere_.cap(index);
      if (const double reach = cap.radius * (1 + 1e-6) + radius;
          (cap.centre - middle).squaredNorm() > reach * reach) {
        continue;
      }
      const Cell<2>& cell = mesh_.cells[index];
      Reached& added = reached_.emplace_back();
      added.cell = index;
      double shortest = kInfinity, longest = 0;
      for (int i = 0; i < 3; ++i) {
        added.slot[i] = sites_.number(cell.vertex[i]);
        const Vector& from = mesh_.position(cell.vertex[(i + 1) % 3]);
        const Vector edge = mesh_.position(cell.vertex[(i + 2) % 3]) - from;
        shortest = std::min(shortest, edge.squaredNorm());
        longest = std::max(longest, edge.squaredNorm());
        if (cell.link[i].isBorder()) {
          const Vector inwards = from.cross(edge).normalized();
          forEachLane(lanes, [&](int lane) {
            lanes &= inwards.dot(batch.at(lane) - from) > margin_ ? ~LaneMask{0} : ~laneBit(lane);
          });
        } else {
          cells_.number(cell.link[i].cell());
        }
      }
      added.thinness = std::sqrt(longest / shortest);
      if (cells_.size() > limit) {
        return false;
      }
    }
    terms_.reserve(sites_.size());
    return radius < 0.5;
  }

  NN_INLINE void addTerm(Index slot, const Pack& weight) {
    RowTerm* terms = terms_.data();
    if (termOf_[slot] == kNone) {
      termOf_[slot] = termCount_;
      terms[termCount_].weight = weight;
      terms[termCount_++].site = sites_.key(slot);
    } else {
      terms[termOf_[slot]].weight = terms[termOf_[slot]].weight + weight;
    }
  }

  /// Fills in the terms of a row, and returns the lanes to trust.
  LaneMask addUp(int row) {
    const Tangents tangent(directions_.at(row));
    termOf_.assign(sites_.size(), kNone);
    termCount_ = 0;
    Pack total(0.0), error(0.0);
    LaneMask doubtful = 0;
    for (const Reached& reached : reached_) {
      const Cap& cap = sphere_.cap(reached.cell);
      const Triple toCentre = tangent.offsetTo(cap.centre);
      const double reach = cap.radius * (1 + 1e-6) + margin_;
      if (bitsOf(fusedDot(toCentre, toCentre) < Pack(reach * reach)) == 0) {
        continue;
      }
      std::array<Triple, 3> lifted, fresh;  // fresh[i] is the new centre on the edge opposite corner i
      NN_UNROLL
      for (int i = 0; i < 3; ++i) {
        lifted[i] = tangent.lift(mesh_.position(mesh_.cells[reached.cell].vertex[i]));
      }
      NN_UNROLL
      for (int i = 0; i < 3; ++i) {
        fresh[i] = cross(lifted[(i + 1) % 3], lifted[(i + 2) % 3]);
      }
      const Pack volume = fusedDot(lifted[0], fresh[0]);
      const Mask inside = volume < Pack(0.0);
      const Triple centre{fresh[0][0] + fresh[1][0] + fresh[2][0], fresh[0][1] + fresh[1][1] + fresh[2][1],
                          fresh[0][2] + fresh[1][2] + fresh[2][2]};
      const Pack centreLength = squareRoot(fusedDot(centre, centre));
      std::array<Pack, 3> sign, length, along;  // new centres are turned to the query's side of the sphere
      Pack least(kInfinity);
      NN_UNROLL
      for (int i = 0; i < 3; ++i) {
        sign[i] = choose(fresh[i][2] < Pack(0.0), -1.0, 1.0);
        length[i] = squareRoot(fusedDot(fresh[i], fresh[i]));
        along[i] = sign[i] * fusedDot(fresh[i], centre);
        least =
            lesser(least, magnitude(fresh[i][2]) + (lifted[(i + 1) % 3][2] + lifted[(i + 2) % 3][2]) * 1e-7);
      }
      NN_UNROLL
      for (int i = 0; i < 3; ++i) {
        const int j = (i + 1) % 3, k = (i + 2) % 3;
        const Pack both = sign[j] * sign[k], lengths = length[j] * length[k];
        const Pack cosine = mulAdd(mulAdd(both, fusedDot(fresh[j], fresh[k]), lengths), centreLength,
                                   mulAdd(along[j], length[k], along[k] * length[j]));
        least = lesser(least, cosine - lengths * centreLength * 0.1);
        const Pack area = arcTangent(where(inside, both * volume * volume / cosine));
        addTerm(reached.slot[i], area);
        total = total + area;
        error = mulAdd(magnitude(area), reached.thinness, error);
      }
      doubtful |= bitsOf(inside) & ~bitsOf(Pack(0.0) < least);
    }
    return bitsOf(error < total * 1e4) & ~doubtful;
  }

  const Sphere& sphere_;
  const Mesh<2>& mesh_;
  double margin_;
  Blender<3, Directions> blender_;
  Directions directions_;
  Numbering cells_{mesh_.cells.size(), kCapacity}, sites_{sphere_.sites().size(), 3 * kCapacity};
  std::vector<Reached> reached_;
  std::vector<Index> termOf_;  // by slot
  Scratch<RowTerm> terms_;
  Index termCount_ = 0, lastCell_ = kNone;
  int pause_ = 0, lastPause_ = 0;  // in batches
};

PacketEvaluator* newSphereEvaluator(const Sphere& sphere, const QueryRules& rules, Method method,
                                    const SiteData& data) {
  return new SphereEvaluator(sphere, rules, method, data);
}

}  // namespace
}  // namespace natural_neighbor::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace natural_neighbor {

HWY_EXPORT(newSphereEvaluator);

std::unique_ptr<PacketEvaluator> Sphere::newPackets(const QueryRules& rules, Method method,
                                                    const SiteData& data) const {
  const bool serves = rules.kind == CoordinateKind::Sibson || rules.kind == CoordinateKind::Nearest;
  return std::unique_ptr<PacketEvaluator>(
      serves ? HWY_DYNAMIC_DISPATCH(newSphereEvaluator)(*this, rules, method, data) : nullptr);
}

}  // namespace natural_neighbor
#endif
