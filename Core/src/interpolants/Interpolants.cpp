// SPDX-License-Identifier: GPL-3.0-or-later
#include "interpolants/Interpolants.h"

#include <algorithm>

namespace natural_neighbor {

CoordinateKind coordinatesOf(Method method) {
  switch (method) {
    case Method::Laplace:
      return CoordinateKind::Laplace;
    case Method::Barycentric:
      return CoordinateKind::Barycentric;
    case Method::Nearest:
      return CoordinateKind::Nearest;
    case Method::HiyoshiC2:
      return CoordinateKind::Hiyoshi;
    default:
      return CoordinateKind::Sibson;
  }
}

bool isSmooth(Method method) {
  return (coordinatesOf(method) == CoordinateKind::Sibson && method != Method::Sibson) ||
         needsHessians(method);
}

bool needsHessians(Method method) {
  return method == Method::Cubic || method == Method::HiyoshiC2;
}

bool asksForRim(const QueryOptions& options) {
  return options.smoothRim || options.extrapolation == Extrapolation::Smooth;
}

bool needsGradients(const QueryOptions& options) {
  return isSmooth(options.method) || options.extrapolation == Extrapolation::Linear || asksForRim(options);
}

bool isPlainMean(Method method, const SiteData& data) {
  return data.columns->size() == 1 && !isSmooth(method) && method != Method::Nearest &&
         !(*data.columns)[0].categorical && !data.slopes && !data.errorRules;
}

Interpolant::Interpolant(const QueryOptions& options)
    : method_(options.method),
      smooth_(isSmooth(options.method)),
      extendsLinearly_(options.extrapolation == Extrapolation::Linear) {}

void Interpolant::setOffsets(const SiteData& data, const Vector& point, const Coordinates& coordinates) {
  terms_.resize(coordinates.terms.size());
  for (std::size_t i = 0; i < terms_.size(); ++i) {
    const Term& term = coordinates.terms[i];
    terms_[i] = {term.weight, toPoint(point - data.positions[term.site]), term.weight, {}, {}};
  }
}

/// Blends the first terms at the point that they alone reproduce, and leaves the others linear.
void Interpolant::blendFirst(Terms& terms, std::size_t count, const Vector& rise) const {
  const auto first = terms.begin(), last = first + static_cast<std::ptrdiff_t>(count);
  double share = 0;
  Vector shift = Vector::Zero();
  std::for_each(first, last, [&](const auto& term) {
    share += term.coordinate;
    shift += term.coordinate * toVector(term.offset);
  });
  std::for_each(first, last,
                [&](auto& term) { term.offset = toPoint(toVector(term.offset) - shift / share + rise); });
  if (count < 2 || std::any_of(first, last, [](const auto& term) {
        return toVector(term.offset).squaredNorm() < 1e-100;
      })) {
    return;
  }
  std::for_each(first, last, [&](auto& term) { term.coordinate /= share; });
  scalar::blend(method_, terms.data(), terms.data() + count);
  std::for_each(first, last, [&](auto& term) {
    term.coordinate *= share;
    term.ofValue *= share;
    term.ofGradient = toPoint(share * toVector(term.ofGradient));
    std::for_each(term.ofHessian.begin(), term.ofHessian.end(), [&](double& entry) { entry *= share; });
  });
}

/// All are blended alike. But a piece of a contour is straight, so what its two ends would bend it by is
/// taken out again, in full on the piece, and ever less beside it.
void Interpolant::blendOverContours(const Coordinates& coordinates) {
  rounded_ = terms_;
  blendFirst(rounded_, rounded_.size(), coordinates.rise);
  for (const std::array<Index, 2>& ends : coordinates.pieces) {
    pair_ = {terms_[ends[0]], terms_[ends[1]]};
    blendFirst(pair_, 2, coordinates.rise);
    const double share = pair_[0].coordinate + pair_[1].coordinate, fading = share * share;
    for (std::size_t end = 0; end < 2; ++end) {
      auto& term = rounded_[ends[end]];
      term.ofValue -= fading * (pair_[end].ofValue - pair_[end].coordinate);
      term.ofGradient = toPoint(toVector(term.ofGradient) - fading * toVector(pair_[end].ofGradient));
      for (std::size_t entry = 0; entry < term.ofHessian.size(); ++entry) {
        term.ofHessian[entry] -= fading * pair_[end].ofHessian[entry];
      }
    }
  }
}

/// Fills in the terms, unless the value is the plain weighted mean.
bool Interpolant::blend(const SiteData& data, const Vector& query, const Coordinates& coordinates) {
  const bool smooth = smooth_ && coordinates.terms.size() > 1;
  const bool extends = (extendsLinearly_ || data.levelling > 0) && !coordinates.beyond.isZero(0);
  const bool beside = !coordinates.aside.isZero(0);
  if (!smooth && !extends && !beside) {
    return false;
  }
  setOffsets(data, query - coordinates.beyond - coordinates.aside, coordinates);
  const double way = extends && data.levelling > 0 ? coordinates.beyond.norm() / data.levelling : 0;
  const Vector further = coordinates.aside + (!extends  ? 0
                                              : way > 0 ? std::tanh(way) / way
                                                        : 1) *
                                                 coordinates.beyond;
  rounded_.clear();
  if (smooth && data.onContours && coordinates.onBreaklines > 0) {
    blendOverContours(coordinates);
  }
  if (smooth && (beside || coordinates.onBreaklines > 0)) {
    blendFirst(terms_, terms_.size() - coordinates.onBreaklines, coordinates.rise);
  } else if (smooth) {
    scalar::blend(method_, terms_.data(), terms_.data() + terms_.size());
  }
  for (Terms* terms : {&terms_, &rounded_}) {
    for (std::size_t i = 0; (extends || beside) && i < terms->size(); ++i) {
      auto& term = (*terms)[i];
      term.ofGradient = toPoint(toVector(term.ofGradient) + term.coordinate * further);
    }
  }
  return true;
}

double Interpolant::sumOf(const Terms& terms, const SiteData& data, const Coordinates& coordinates,
                          std::size_t column) const {
  double sum = 0;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    const std::size_t at = coordinates.terms[i].site * data.columns->size() + column;
    sum += terms[i].ofValue * data.values[at];
    for (int axis = 0; axis < data.dimension; ++axis) {
      sum += terms[i].ofGradient[axis] * data.gradients[at * data.stride() + axis];
    }
    for (int entry = data.dimension; needsHessians(method_) && entry < data.stride(); ++entry) {
      sum += terms[i].ofHessian[entry - data.dimension] * data.gradients[at * data.stride() + entry];
    }
  }
  return sum;
}

/// It is rounded as far as the breaklines around it are contours.
double Interpolant::smoothValue(const SiteData& data, const Coordinates& coordinates,
                                std::size_t column) const {
  double ofLines = 0, ofContours = 0;
  for (std::size_t i = terms_.size() - coordinates.onBreaklines; i < rounded_.size(); ++i) {
    const Term& term = coordinates.terms[i];
    ofLines += term.weight;
    ofContours += data.onContours[term.site * data.columns->size() + column] != 0 ? term.weight : 0;
  }
  const double creased = sumOf(terms_, data, coordinates, column);
  return ofContours > 0
             ? creased + ofContours / ofLines * (sumOf(rounded_, data, coordinates, column) - creased)
             : creased;
}

double Interpolant::plainValue(const SiteData& data, const Coordinates& coordinates, std::size_t column) {
  const Column& kind = (*data.columns)[column];
  if (kind.categorical) {
    return vote(data, coordinates, column);
  }
  double sum = 0;
  for (const Term& term : coordinates.terms) {
    sum += term.weight * data.values[term.site * data.columns->size() + column];
  }
  return std::clamp(sum, kind.lowest, kind.highest);  // against rounding alone
}

double Interpolant::errorOf(const SiteData& data, const Vector& query, const Coordinates& coordinates,
                            std::size_t column) {
  const auto doubtAt = [&](const Vector& point) {
    const Vector& first = data.positions[coordinates.terms[0].site];
    // A query that is taken for a sample is at it.
    const bool atSample =
        coordinates.terms.size() == 1 && (point - first).norm() < 64 * kEpsilon * (1 + query.norm());
    setOffsets(data, atSample ? first : point, coordinates);
    return scalar::doubtOf(terms_.data(), terms_.size(), data, column, [&](std::size_t i) {
      return coordinates.terms[i].site * data.columns->size() + column;
    });
  };
  const auto& [inGaps, pastHull] = data.errorRules[column].growth;
  if (pastHull.empty() || coordinates.beyond.isZero(0)) {
    return doubtAt(query).error(inGaps);
  }
  const double added =
      scalar::alongCurve(pastHull, coordinates.beyond.norm()) * std::sqrt(doubtAt(query).variance);
  return std::hypot(doubtAt(query - coordinates.beyond).error(inGaps), added);
}

void Interpolant::evaluate(const SiteData& data, const Vector& query, const Coordinates& coordinates,
                           int lane, LaneValues* values) {
  const bool blended = data.gradients && blend(data, query, coordinates);
  for (std::size_t i = 0; data.met && i < coordinates.terms.size(); ++i) {
    data.met->push_back({coordinates.terms[i].site, laneBit(lane)});
  }
  for (std::size_t index = 0; index < data.columns->size(); ++index) {
    double sum = 0;
    if (data.errorRules) {
      sum = errorOf(data, query, coordinates, index);
    } else if (blended && !(*data.columns)[index].categorical) {
      sum = smoothValue(data, coordinates, index);
    } else {
      sum = plainValue(data, coordinates, index);
    }
    values[index][lane] = sum;
  }
}

/// The class with the greatest summed coordinate. Of classes that tie but for rounding, the smallest.
double Interpolant::vote(const SiteData& data, const Coordinates& coordinates, std::size_t column) {
  votes_.clear();
  for (const Term& term : coordinates.terms) {
    votes_.emplace_back(data.values[term.site * data.columns->size() + column], term.weight);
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
