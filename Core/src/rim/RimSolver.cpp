// SPDX-License-Identifier: GPL-3.0-or-later
// Coordinates among samples and ghosts, for the queries that the samples' own hull admits.
#include "rim/Rim.h"

namespace natural_neighbor {
namespace {

QueryRules withKind(QueryRules rules, CoordinateKind kind) {
  rules.kind = kind;
  return rules;
}

QueryRules withExtrapolation(QueryRules rules, Extrapolation extrapolation) {
  rules.extrapolation = extrapolation;
  return rules;
}

class RimSolver final : public Solver {
public:
  RimSolver(const Rim& rim, const Geometry& real, const Geometry& wider, const QueryRules& rules)
      : rim_(rim),
        real_(real.newSolver(rules.queryWeight ? rules : withKind(rules, CoordinateKind::Barycentric))),
        wider_(wider.newSolver(withExtrapolation(rules, Extrapolation::HullProjection))),
        lastResort_(rules.queryWeight ? wider.newSolver(Rim::forHidden(rules)) : nullptr),
        goesOn_(rules.extrapolation == Extrapolation::Smooth) {}

  void restart() override {
    real_->restart();
    wider_->restart();
    if (lastResort_) {
      lastResort_->restart();
    }
  }

  void solve(const Vector& query, const Vector& normal, Coordinates& result) override {
    real_->solve(query, normal, result);
    const Vector beyond = result.beyond;
    if (result.terms.empty() || (result.terms.size() == 1 && (!goesOn_ || beyond.isZero(0)))) {
      return;  // it is invalid, or takes the value of one sample
    }
    const Vector place = goesOn_ ? query : Vector(query - beyond);
    wider_->solve(place, normal, among_);
    if (among_.terms.empty() && lastResort_) {
      lastResort_->solve(place, normal, among_);
    }
    if (!among_.terms.empty()) {
      std::swap(result, among_);
      result.beyond += goesOn_ ? Vector::Zero() : beyond;
      rim_.handToTwins(goesOn_ ? beyond.norm() : 0, result);
    }
  }

private:
  const Rim& rim_;
  std::unique_ptr<Solver> real_, wider_, lastResort_;
  bool goesOn_;
  Coordinates among_;
};

/// Lets the lanes through that are clearly within the real hull, or farther outside than `resumes`.
template <int D>
class RimPackets final : public PacketEvaluator {
public:
  RimPackets(const Triangulated<D>& real, const QueryRules& rules, std::unique_ptr<PacketEvaluator> wider,
             double resumes)
      : real_(real),
        solver_(real.newSolver(
            withExtrapolation(withKind(rules, CoordinateKind::Barycentric), Extrapolation::None))),
        wider_(std::move(wider)),
        margin_(4 * rules.rounding.norm()),
        resumes_(resumes) {}

  void restart() override {
    solver_->restart();
    wider_->restart();
  }

  PacketResult evaluate(const Batch& batch, LaneMask lanes, LaneValues* values, WeightLog* log) override {
    if (lanes == 0) {
      return {};
    }
    BoxTree::Box box;
    forEachLane(lanes, [&](int lane) { box.extend(batch.at(lane)); });
    const double reach = box.diagonal().norm() / 2 + margin_;
    if (resumes_ < kInfinity && !real_.hull().closest(box.center(), reach + resumes_)) {
      return wider_->evaluate(batch, lanes, values, log);
    }
    LaneMask inside = lanes, outside = 0;
    real_.hull().forEachNear(box.center(), reach, [&](const HullFacet<D>& facet) {
      const Vector& corner = real_.sites().positions[facet.vertex[0]];
      forEachLane(facet.normal.dot(box.center() - corner) > reach ? 0 : lanes & ~outside, [&](int lane) {
        const double depth = facet.normal.dot(batch.at(lane) - corner);
        inside &= depth > margin_ ? ~LaneMask{0} : ~laneBit(lane);
        outside |= depth < -margin_ ? laneBit(lane) : 0;
      });
    });
    // No facet parts the lanes that are left, so one tells for all.
    if (inside != 0) {
      solver_->solve(batch.at(firstLane(inside)), Vector::Zero(), coordinates_);
      outside |= coordinates_.terms.empty() ? std::exchange(inside, 0) : 0;
    }
    PacketResult result = inside != 0 ? wider_->evaluate(batch, inside, values, log) : PacketResult();
    result.outside = outside;
    return result;
  }

private:
  const Triangulated<D>& real_;
  std::unique_ptr<Solver> solver_;
  std::unique_ptr<PacketEvaluator> wider_;
  double margin_, resumes_;
  Coordinates coordinates_;
};

}  // namespace

QueryRules Rim::forHidden(const QueryRules& rules) {
  return withKind(withExtrapolation(rules, Extrapolation::HullProjection), CoordinateKind::Barycentric);
}

std::unique_ptr<Solver> Rim::newSolver(const QueryRules& rules) const {
  return std::make_unique<RimSolver>(*this, *real_, *wider_, rules);
}

std::unique_ptr<PacketEvaluator> Rim::newPackets(const QueryRules& rules, Method method,
                                                 const SiteData& data) const {
  std::unique_ptr<PacketEvaluator> wider =
      rules.queryWeight ? nullptr : wider_->newPackets(rules, method, data);
  if (!wider) {
    return wider;
  }
  const double resumes = rules.extrapolation == Extrapolation::Smooth ? reachOfTwins_ : kInfinity;
  return std::visit(
      [&](auto* real) {
        return std::unique_ptr<PacketEvaluator>(new RimPackets(*real, rules, std::move(wider), resumes));
      },
      triangulation_);
}

}  // namespace natural_neighbor
