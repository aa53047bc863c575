// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "domains/Triangulated.h"

namespace natural_neighbor {

/// Most of the sites of a plane. They are triangulated when something first needs that, on its thread alone.
class Rest final : public Geometry {
public:
  /// See `triangulateRest`.
  Rest(Sites sites, std::shared_ptr<const Triangulated<2>> whole, std::vector<Index> numberOf)
      : Geometry(2, std::move(sites), whole->rounding()),
        whole_(std::move(whole)),
        numberOf_(std::move(numberOf)) {}

  std::unique_ptr<Solver> newSolver(const QueryRules& rules) const override { return own().newSolver(rules); }
  std::unique_ptr<PacketEvaluator> newPackets(const QueryRules& rules, Method method,
                                              const SiteData& data) const override {
    return own().newPackets(rules, method, data);
  }
  std::vector<Index> simplices() const override { return own().simplices(); }
  CutterMaker cellCutters() const override { return own().cellCutters(); }
  std::optional<Triangulation> triangulation() const override { return &own(); }

private:
  NeighborhoodMaker findNeighbors(const Runner& runner) const override { return own().neighborhoods(runner); }

  const Triangulated<2>& own() const {
    return *own_.get(
        [&] { return std::make_unique<Triangulated<2>>(sites(), *whole_, numberOf_, Runner()); });
  }

  std::shared_ptr<const Triangulated<2>> whole_;
  std::vector<Index> numberOf_;
  Lazy<std::unique_ptr<const Triangulated<2>>> own_;
};

}  // namespace natural_neighbor
