// SPDX-License-Identifier: GPL-3.0-or-later
#include "interpolants/Interpolants.h"

#include <algorithm>

namespace natural_neighbor {

CoordinateKind coordinatesOf(Method method) {
  switch (method) {
    case Method::Sibson:
      return CoordinateKind::Sibson;
    case Method::Laplace:
      return CoordinateKind::Laplace;
    case Method::Barycentric:
      return CoordinateKind::Barycentric;
    case Method::Nearest:
      return CoordinateKind::Nearest;
  }
  throw Error(ErrorCode::InvalidArgument, "Method has an unknown value. Choose one from its list.");
}

void Interpolant::evaluate(const Coordinates& coordinates, int lane, LaneValues* values) {
  for (std::size_t index = 0; index < table_.width(); ++index) {
    const Column& column = table_.columns[index];
    if (column.categorical) {
      values[index][lane] = vote(coordinates, index);
      continue;
    }
    double sum = 0;
    for (const Term& term : coordinates.terms) {
      sum += term.weight * table_.row(term.site)[index];
    }
    values[index][lane] = std::clamp(sum, column.lowest, column.highest);  // against rounding alone
  }
}

/// The class with the greatest summed coordinate. Of classes that tie but for rounding, the smallest.
double Interpolant::vote(const Coordinates& coordinates, std::size_t column) {
  votes_.clear();
  for (const Term& term : coordinates.terms) {
    votes_.emplace_back(table_.row(term.site)[column], term.weight);
  }
  std::sort(votes_.begin(), votes_.end());
  double winner = 0, most = -1;
  for (auto vote = votes_.begin(); vote != votes_.end();) {
    const double candidate = vote->first;
    double sum = 0;
    for (; vote != votes_.end() && vote->first == candidate; ++vote) {
      sum += vote->second;
    }
    if (sum > most + 1e-10) {
      most = sum;
      winner = candidate;
    }
  }
  return winner;
}

}  // namespace natural_neighbor
