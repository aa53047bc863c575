// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "NaturalNeighbor/CrossValidation.h"
#include "evaluation/Setup.h"
#include "gradients/GradientFitter.h"
#include "support/IndexMap.h"

namespace natural_neighbor {

/// What all threads of one group share.
struct Validation {
  const ArrayView &weights, &normals;
  GivenValues given;
  std::vector<Setup> methods;  ///< for coordinates alone, but with any rim
  /// For each component, a site that has its lowest value and one that has its highest, if results are
  /// bounded.
  std::vector<std::array<Index, 2>> extremes;
  std::vector<std::vector<Score>>& scores;
};

/// Predicts samples from a local copy of their neighbors, whose derivatives are fitted without them. Ghosts
/// stay where they are, but are valued without them too.
class Predictor {
public:
  /// `wider` is the rim's neighborhood, if there is one.
  Predictor(const Validation& task, std::unique_ptr<Neighborhood> neighborhood,
            std::unique_ptr<Neighborhood> wider);

  void predictAt(Index site);

private:
  void mergeOthers(Index site, Row left);
  Range rangeWithout(Index site, const Component& component) const;
  void solve(std::size_t method, const Vector& position, const Vector& normal);
  void predict(Index site, Row sample);
  GradientFitter& fitterOf(Index site);
  Index slotOf(Index site);

  const Validation& task_;
  const Geometry& geometry_;
  const SiteMap& map_;
  const Rim* rim_;
  const ValueTable& table_;
  std::size_t stride_;                  // of a site's derivatives
  GradientFitter fitter_;               // has the rim's neighborhood, if there is one
  std::optional<GradientFitter> real_;  // and then this has the samples' own
  Index excluded_ = kNone;
  bool changed_ = false;  // the site stays, and has `others_` for its values
  std::vector<Interpolant> interpolants_;
  std::vector<std::unique_ptr<Solver>> solvers_;
  std::array<Coordinates, 5> found_;  // by kind, in slots
  Coordinates coordinates_;
  std::vector<char> onContours_;
  IndexMap slots_;
  std::vector<Vector> positions_;
  std::vector<double> values_, derivatives_, others_, coincident_;
  std::vector<Column> columns_;
  std::vector<LaneValues> result_;
};

}  // namespace natural_neighbor
