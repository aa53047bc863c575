// SPDX-License-Identifier: GPL-3.0-or-later
#include "walls/Masked.h"

#include <algorithm>

#include "domains/Neighborhood.h"
#include "walls/Segments.h"

namespace natural_neighbor {
namespace {

bool reaches(const Triangle& triangle, const Vector& point, double reach) {
  const Vector normal = (triangle[1] - triangle[0]).cross(triangle[2] - triangle[0]);
  if (std::abs(normal.dot(point - triangle[0])) > reach * normal.norm()) {
    return false;
  }
  bool above = true;
  for (int i = 0; i < 3; ++i) {
    const Vector &from = triangle[i], &to = triangle[(i + 1) % 3];
    if (Foot(from, to, point).offset.norm() <= reach) {
      return true;
    }
    above = above && (to - from).cross(point - from).dot(normal) > 0;
  }
  return above;
}

class MaskedSolver final : public Solver {
public:
  MaskedSolver(const Geometry& plain, const Shell& shell, QueryRules rules)
      : shell_(shell), margin_(rules.rounding.norm()) {
    if (rules.extrapolation == Extrapolation::None) {
      rules.extrapolation = Extrapolation::HullProjection;
    }
    plain_ = plain.newSolver(rules);
  }

  void restart() override { plain_->restart(); }

  void solve(const Vector& query, const Vector& normal, Coordinates& result) override {
    result.clear();
    if (shell_.encloses(query) || shell_.anyWithin(query, margin_)) {
      plain_->solve(query, normal, result);
    }
  }

private:
  const Shell& shell_;
  double margin_;
  std::unique_ptr<Solver> plain_;
};

class MaskedPackets final : public PacketEvaluator {
public:
  MaskedPackets(std::unique_ptr<PacketEvaluator> plain, const Shell& shell, const QueryRules& rules)
      : plain_(std::move(plain)), shell_(shell), margin_(rules.rounding.norm()) {}

  void restart() override { plain_->restart(); }

  PacketResult evaluate(const Batch& batch, LaneMask lanes, LaneValues* values, WeightLog*) override {
    if (lanes == 0) {
      return {};
    }
    BoxTree::Box box;
    forEachLane(lanes, [&](int lane) { box.extend(batch.at(lane)); });
    const bool parted = shell_.anyWithin(box.center(), box.diagonal().norm() / 2 + margin_);
    LaneMask inside = !parted && shell_.encloses(box.center()) ? lanes : 0;
    forEachLane(parted ? lanes : 0, [&](int lane) {
      inside |=
          shell_.encloses(batch.at(lane)) || shell_.anyWithin(batch.at(lane), margin_) ? laneBit(lane) : 0;
    });
    PacketResult result = inside != 0 ? plain_->evaluate(batch, inside, values, nullptr) : PacketResult();
    result.outside = lanes & ~inside;
    return result;
  }

private:
  std::unique_ptr<PacketEvaluator> plain_;
  const Shell& shell_;
  double margin_;
};

class Masked final : public Geometry {
public:
  Masked(std::unique_ptr<const Geometry> plain, std::shared_ptr<const Shell> shell)
      : Geometry(3, plain->sites(), plain->rounding()), plain_(std::move(plain)), shell_(std::move(shell)) {
    for (Index site = 0; site < sites().size(); ++site) {
      if (plain_->hidden(site)) {
        hide(site);
      }
    }
  }

  std::unique_ptr<Solver> newSolver(const QueryRules& rules) const override {
    return std::make_unique<MaskedSolver>(*plain_, *shell_, rules);
  }

  std::unique_ptr<PacketEvaluator> newPackets(const QueryRules& rules, Method method,
                                              const SiteData& data) const override {
    std::unique_ptr<PacketEvaluator> inner = plain_->newPackets(rules, method, data);
    return inner ? std::make_unique<MaskedPackets>(std::move(inner), *shell_, rules) : nullptr;
  }

  std::vector<Index> simplices() const override {
    const std::vector<Index> all = plain_->simplices();
    std::vector<Index> inside;
    for (const Index* corners = all.data(); corners != all.data() + all.size(); corners += 4) {
      Vector middle = Vector::Zero();
      std::for_each(corners, corners + 4, [&](Index site) { middle += sites().positions[site] / 4; });
      inside.insert(inside.end(), corners, corners + (shell_->encloses(middle) ? 4 : 0));
    }
    return inside;
  }

  CutterMaker cellCutters() const override { return plain_->cellCutters(); }

private:
  NeighborhoodMaker findNeighbors(const Runner& runner) const override {
    return plain_->neighborhoods(runner);
  }

  std::unique_ptr<const Geometry> plain_;
  std::shared_ptr<const Shell> shell_;
};

}  // namespace

Shell::Shell(const std::vector<Triangle>& triangles) {
  std::vector<Vector> middles(triangles.size());
  std::transform(triangles.begin(), triangles.end(), middles.begin(),
                 [](const Triangle& corners) { return Vector(corners[0] + corners[1] + corners[2]); });
  for (const Index index : spatialOrder(middles, 3)) {
    triangles_.push_back(triangles[index]);
  }
  tree_ = BoxTree(static_cast<Index>(triangles_.size()), [&](BoxTree::Box& box, Index at) {
    box.extend(triangles_[at][0]).extend(triangles_[at][1]).extend(triangles_[at][2]);
  });
}

/// Counts the triangles above the point.
bool Shell::encloses(const Vector& point) const {
  bool inside = false;
  tree_.search(
      point,
      [&](const BoxTree::Box& box, double) {
        return (box.min().head<2>().array() <= point.head<2>().array()).all() &&
               (point.array() <= box.max().array()).all();
      },
      [&](Index at) {
        const auto& [a, b, c] = triangles_[at];
        if ((crossesAlongX(point, a, b) != crossesAlongX(point, b, c)) != crossesAlongX(point, c, a)) {
          const Vector normal = (b - a).cross(c - a);
          inside = inside != (normal.dot(a - point) * normal[2] > 0);
        }
      });
  return inside;
}

bool Shell::anyWithin(const Vector& point, double reach) const {
  bool found = false;
  tree_.search(
      point, [&](const BoxTree::Box&, double distance) { return !found && distance <= reach * reach; },
      [&](Index at) { found = found || reaches(triangles_[at], point, reach); });
  return found;
}

std::unique_ptr<const Geometry> masked(std::unique_ptr<const Geometry> plain,
                                       std::shared_ptr<const Shell> shell) {
  return std::make_unique<Masked>(std::move(plain), std::move(shell));
}

}  // namespace natural_neighbor
