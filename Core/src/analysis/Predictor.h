// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "NaturalNeighbor/CrossValidation.h"
#include "model/Model.h"
#include "gradients/GradientFitter.h"

namespace natural_neighbor {

/// What all threads of one group share.
struct Validation {
  const Samples& samples;
  const ArrayView& normals;
  Duplicates duplicates;
  const Model& model;
  const Group& group;
  std::vector<QueryOptions> methods;
  std::vector<QueryRules> rules;
  const Rim* rim;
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
  void mergeOthers(Index row, Span<Index> rows);
  void solve(std::size_t method, const Vector& position, const Vector& normal);
  void predict(Index site, Index row);
  Index slotOf(Index site);

  const Validation& task_;
  const Geometry& geometry_;
  const ValueTable& table_;
  std::size_t stride_;                  // of a site's derivatives
  GradientFitter fitter_;               // has the rim's neighborhood, if there is one
  std::unique_ptr<Neighborhood> real_;  // and then this is the samples' own
  Index excluded_ = kNone;
  std::vector<Interpolant> interpolants_;
  std::vector<std::unique_ptr<Solver>> solvers_;
  std::array<Coordinates, 5> found_;  // by kind, in slots
  Coordinates coordinates_;
  IndexMap slots_;
  std::vector<Vector> positions_;
  std::vector<double> values_, derivatives_, others_, coincident_;
  std::vector<Column> columns_;
  std::vector<LaneValues> result_;
};

}  // namespace natural_neighbor
