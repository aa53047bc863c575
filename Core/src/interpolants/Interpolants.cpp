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
         !(*data.columns)[0].categorical && !data.slopes && !data.errorFactors;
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
void Interpolant::blendFirst(std::size_t count) {
  const auto first = terms_.begin(), last = first + static_cast<std::ptrdiff_t>(count);
  double share = 0;
  Vector shift = Vector::Zero();
  std::for_each(first, last, [&](const auto& term) {
    share += term.coordinate;
    shift += term.coordinate * toVector(term.offset);
  });
  std::for_each(first, last,
                [&](auto& term) { term.offset = toPoint(toVector(term.offset) - shift / share); });
  if (count < 2 || std::any_of(first, last, [](const auto& term) {
        return toVector(term.offset).squaredNorm() < 1e-100;
      })) {
    return;
  }
  std::for_each(first, last, [&](auto& term) { term.coordinate /= share; });
  scalar::blend(method_, terms_.data(), terms_.data() + count);
  std::for_each(first, last, [&](auto& term) {
    term.coordinate *= share;
    term.ofValue *= share;
    term.ofGradient = toPoint(share * toVector(term.ofGradient));
    std::for_each(term.ofHessian.begin(), term.ofHessian.end(), [&](double& entry) { entry *= share; });
  });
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
  if (smooth && (beside || coordinates.onBreaklines > 0)) {
    blendFirst(terms_.size() - coordinates.onBreaklines);
  } else if (smooth) {
    scalar::blend(method_, terms_.data(), terms_.data() + terms_.size());
  }
  for (std::size_t i = 0; (extends || beside) && i < terms_.size(); ++i) {
    for (int axis = 0; axis < 3; ++axis) {
      terms_[i].ofGradient[axis] += terms_[i].coordinate * further[axis];
    }
  }
  return true;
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

void Interpolant::evaluate(const SiteData& data, const Vector& query, const Coordinates& coordinates,
                           int lane, LaneValues* values) {
  const bool blended = data.gradients && blend(data, query, coordinates);
  if (data.errorFactors) {  // a query that is taken for a sample is at it
    const bool atSample =
        coordinates.terms.size() == 1 &&
        (query - data.positions[coordinates.terms[0].site]).norm() < 64 * kEpsilon * (1 + query.norm());
    setOffsets(data, atSample ? data.positions[coordinates.terms[0].site] : query, coordinates);
  }
  for (std::size_t i = 0; data.met && i < coordinates.terms.size(); ++i) {
    data.met->push_back({coordinates.terms[i].site, laneBit(lane)});
  }
  const std::size_t width = data.columns->size();
  for (std::size_t index = 0; index < width; ++index) {
    double sum = 0;
    if (data.errorFactors) {
      sum = scalar::spreadOf(terms_.data(), terms_.size(), data, index,
                             [&](std::size_t i) { return coordinates.terms[i].site * width + index; });
    } else if (blended && !(*data.columns)[index].categorical) {
      for (std::size_t i = 0; i < terms_.size(); ++i) {
        const std::size_t at = coordinates.terms[i].site * width + index;
        sum += terms_[i].ofValue * data.values[at];
        for (int axis = 0; axis < data.dimension; ++axis) {
          sum += terms_[i].ofGradient[axis] * data.gradients[at * data.stride() + axis];
        }
        for (int entry = data.dimension; needsHessians(method_) && entry < data.stride(); ++entry) {
          sum += terms_[i].ofHessian[entry - data.dimension] * data.gradients[at * data.stride() + entry];
        }
      }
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
