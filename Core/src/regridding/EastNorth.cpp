// SPDX-License-Identifier: GPL-3.0-or-later
#include "regridding/EastNorth.h"

#include <algorithm>
#include <locale>
#include <sstream>

#include "analysis/Scores.h"
#include "model/CheckSamples.h"
#include "options/Combinations.h"

namespace natural_neighbor {
namespace {

/// The gradients of a vector's three components, a row for each.
using Slopes = Eigen::Matrix<double, 3, 3, Eigen::RowMajor>;

std::vector<double> valuesInSpace(const Frame& frame, const ArrayView& points, const ArrayView& values) {
  const int width = values.components() + 1;
  std::vector<double> encoded(values.size() * width);
  Vector greatest = Vector::Zero();
  for (std::size_t at = 0; at < values.size(); ++at) {
    const Compass compass(frame, row(points, at));
    const Vector vector = values(at, 0) * compass.along(0) + values(at, 1) * compass.along(1);
    // A point that has no direction is left out for that, and not for its value.
    Eigen::Map<Vector> own(&encoded[at * width]);
    own = compass.along(1).allFinite() ? vector : Vector(Vector::Zero());
    std::fill_n(own.data() + 3, width - 3, values(at, 2));
    greatest = own.allFinite() ? greatest.cwiseMax(own.cwiseAbs()) : greatest;
  }
  // A flow around an axis has only rounding along it, which would pass for noise or for conflicts.
  const double rounding = values.singlePrecision() || points.singlePrecision() ? 1e-6 : 1e-14;
  for (int axis = 0; axis < 3; ++axis) {
    for (std::size_t at = 0; greatest[axis] < rounding * greatest.maxCoeff() && at < values.size(); ++at) {
      encoded[at * width + axis] *= 0;
    }
  }
  return encoded;
}

std::vector<double> gradientsInSpace(const Frame& frame, const ArrayView& points, const Field& field) {
  const int width = 3 * (field.values.components() + 1);
  std::vector<double> encoded(field.gradients.size() * width);
  for (std::size_t at = 0; at < field.gradients.size(); ++at) {
    const Compass compass(frame, row(points, at));
    const auto gradientOf = [&](int part) {
      return Vector(field.gradients(at, 3 * part), field.gradients(at, 3 * part + 1),
                    field.gradients(at, 3 * part + 2));
    };
    Eigen::Map<Slopes> slopes(&encoded[at * width]);
    for (const int direction : {0, 1}) {
      slopes += compass.along(direction) * gradientOf(direction).transpose() +
                field.values(at, direction) * compass.turnOf(direction);
    }
    std::copy_n(gradientOf(2).data(), width - 9, slopes.data() + 9);
  }
  return encoded;
}

/// The variance of two directions is spread over three.
std::vector<double> errorsInSpace(const Field& field) {
  const ArrayView& errors = field.uncertainty;
  const int width = field.values.components() + 1, last = errors.components() - 1;
  std::vector<double> encoded(errors.size() * width);
  for (std::size_t at = 0; at < errors.size(); ++at) {
    std::fill_n(&encoded[at * width], width, errors(at, last));
    std::fill_n(&encoded[at * width], 3,
                std::hypot(errors(at, 0), errors(at, std::min(1, last))) / std::sqrt(3.0));
  }
  return encoded;
}

/// And back: the same for east and for north.
double errorOnSphere(const double* errors) {
  return std::hypot(errors[0], errors[1], errors[2]) / std::sqrt(2.0);
}

Vector gradientAlong(int direction, const Compass& compass, const double* values, const double* slopes) {
  return Eigen::Map<const Slopes>(slopes).transpose() * compass.along(direction) +
         compass.turnOf(direction).transpose() * Eigen::Map<const Vector>(values);
}

void storeAt(const OutputView& view, std::size_t first, const double* numbers, int count) {
  for (int i = 0; i < count; ++i) {
    view.set(first + i, numbers[i]);
  }
}

}  // namespace

EastNorth::EastNorth(const Samples& samples, const SampleOptions& options, const Placement& placement,
                     const std::set<std::string>& names)
    : frame_(placement) {
  Features(placement, options, !samples.weights.empty()).with(Feature::EastNorthArrays).check();
  checkSamples(samples, options);
  for (std::size_t index = 0; index < samples.fields.size(); ++index) {
    const Field& field = samples.fields[index];
    if (names.count(field.name) == 0) {
      continue;
    }
    const int components = field.values.components();
    if (components != 2 && components != 3) {
      throw Error(
          ErrorCode::InvalidArgument,
          "'" + field.name + "' has " + std::to_string(components) +
              " component(s). For EastNorthArrays, join the parts east, north and perhaps up in one array.");
    }
    Vectors& vectors = all_.emplace_back(Vectors{index, components, {}});
    const auto widen = [&](const ArrayView& values) {
      for (std::size_t at = 0; at < values.size(); ++at) {
        for (int part = 0; part < components && row(values, at).allFinite(); ++part) {
          Range& range = vectors.ranges[part];
          range = {std::min(range.lowest, values(at, part)), std::max(range.highest, values(at, part))};
        }
      }
    };
    widen(field.values);
    if (options.boundaries && options.boundaries->values.count(field.name) > 0) {
      const std::vector<double>& onLines = options.boundaries->values.at(field.name);
      widen({onLines.data(), onLines.size() / components, components});
    }
  }
}

void EastNorth::encode(Samples& samples, SampleOptions& options, Store& store) const {
  const auto keep = [&](std::vector<double> numbers, int width) {
    const std::vector<double>& kept = store.emplace_back(std::move(numbers));
    return ArrayView(kept.data(), kept.size() / width, width);
  };
  for (const Vectors& vectors : all_) {
    Field& field = samples.fields[vectors.field];
    const int width = vectors.components + 1;
    field.gradients = keep(gradientsInSpace(frame_, samples.points, field), 3 * width);
    field.uncertainty = keep(errorsInSpace(field), width);
    field.values = keep(valuesInSpace(frame_, samples.points, field.values), width)
                       .withSinglePrecision(field.values.singlePrecision());
    if (options.boundaries && options.boundaries->values.count(field.name) > 0) {
      auto lines = std::make_shared<Boundaries>(*options.boundaries);
      std::vector<double>& values = lines->values[field.name];
      const std::size_t count = lines->breaklines.points.size();
      // Others have the wrong size, and must keep one that is refused.
      values =
          values.size() == count * vectors.components
              ? valuesInSpace(frame_, lines->breaklines.points, {values.data(), count, vectors.components})
              : std::vector<double>(1);
      options.boundaries = std::move(lines);
    }
  }
}

std::vector<OutputView> EastNorth::roomFor(std::vector<OutputView> views, std::size_t count, int each,
                                           Store& store) const {
  for (const Vectors& vectors : all_) {
    if (vectors.field < views.size() && (views[vectors.field].doubles || views[vectors.field].floats)) {
      const std::size_t size = count * each * (vectors.components + 1);
      requireMemory(static_cast<double>(size) * sizeof(double), "Use fewer points or fewer EastNorthArrays.");
      views[vectors.field] = store.emplace_back(size).data();
    }
  }
  return views;
}

void EastNorth::decodeValue(const Vectors& vectors, const Compass& compass, const double* encoded,
                            bool keepInRange, double* values) const {
  for (int part = 0; part < vectors.components; ++part) {
    const double value = part < 2 ? compass.along(part).dot(Eigen::Map<const Vector>(encoded)) : encoded[3];
    values[part] = keepInRange ? Component().bound(value, vectors.ranges[part]) : value;
  }
}

void EastNorth::decode(const std::function<Vector(std::size_t)>& placeOf, std::size_t count,
                       const Output& encoded, const QueryOptions& options, const Runner& runner,
                       const Output& output) const {
  const auto isNull = [&](const double* numbers, int size) {
    return std::isnan(numbers[0]) ||
           std::all_of(numbers, numbers + size, [&](double number) { return number == options.nullValue; });
  };
  runner.forEach(count, [&](std::size_t at) {
    const Compass compass(frame_, placeOf(at));
    for (const Vectors& vectors : all_) {
      const int components = vectors.components, width = components + 1;
      const auto numbersIn = [&](const std::vector<OutputView>& views, int each) -> const double* {
        return views.empty() || !views[vectors.field].doubles
                   ? nullptr
                   : views[vectors.field].doubles + at * width * each;
      };
      const double *values = numbersIn(encoded.fields, 1), *slopes = numbersIn(encoded.gradients, 3),
                   *errors = numbersIn(encoded.errors, 1);
      Vector kept = Vector::Constant(options.nullValue), free = kept;
      if (!isNull(values, width)) {
        decodeValue(vectors, compass, values, options.keepInRange, kept.data());
        decodeValue(vectors, compass, values, false, free.data());
      }
      storeAt(output.fields[vectors.field], at * components, kept.data(), components);
      for (int part = 0; slopes && part < components; ++part) {
        constexpr double kRounding = 1e-9;  // of the range. A value that is cut off by more has no slope
        const Range& range = vectors.ranges[part];
        Vector gradient = part < 2 ? gradientAlong(part, compass, values, slopes) : Vector(slopes + 9);
        gradient *= std::abs(kept[part] - free[part]) > kRounding * (range.highest - range.lowest) ? 0 : 1;
        gradient = isNull(values, width) && isNull(slopes, 3 * width) ? Vector::Constant(options.nullValue)
                                                                      : gradient;
        storeAt(output.gradients[vectors.field], 3 * (at * components + part), gradient.data(), 3);
      }
      for (int part = 0; errors && part < components; ++part) {
        output.errors[vectors.field].set(at * components + part, isNull(errors, width) ? options.nullValue
                                                                 : part < 2            ? errorOnSphere(errors)
                                                                                       : errors[3]);
      }
    }
  });
}

void EastNorth::decode(const ArrayView& points, const std::vector<OutputView>& values,
                       const DerivativeOutput& encoded, const DerivativeOutput& output) const {
  for (std::size_t at = 0; at < points.size(); ++at) {
    const Compass compass(frame_, row(points, at));
    for (const Vectors& vectors : all_) {
      const std::size_t first = at * (vectors.components + 1);
      const double *own = values[vectors.field].doubles + first,
                   *slopes = encoded.gradients[vectors.field].doubles + 3 * first;
      for (int part = 0; part < vectors.components; ++part) {
        const std::size_t entry = at * vectors.components + part;
        const Vector gradient = part < 2 ? gradientAlong(part, compass, own, slopes) : Vector(slopes + 9);
        storeAt(output.gradients[vectors.field], 3 * entry, gradient.data(), 3);
        if (output.hessians.empty()) {
          continue;
        }
        const auto hessianOf = [&](int axis) {
          return Eigen::Matrix3d(encoded.hessians[vectors.field].doubles + 9 * (first + axis));
        };
        Eigen::Matrix3d hessian = part < 2 ? compass.bendOf(part, Vector(own)) : hessianOf(3);
        for (int axis = 0; axis < 3 && part < 2; ++axis) {
          const Eigen::Matrix3d both = Vector(slopes + 3 * axis) * compass.turnOf(part).row(axis);
          hessian += compass.along(part)[axis] * hessianOf(axis) + both + both.transpose();
        }
        storeAt(output.hessians[vectors.field], 9 * entry, hessian.data(), 9);
      }
    }
  }
}

void EastNorth::decode(const Samples& given, const QueryOptions& options, CrossValidation& result) const {
  for (const Vectors& vectors : all_) {
    for (Score& score : result.scores[vectors.field]) {
      std::vector<double> predictions(given.points.size() * vectors.components);
      for (std::size_t at = 0; at < given.points.size(); ++at) {
        decodeValue(vectors, Compass(frame_, row(given.points, at)),
                    &score.predictions[at * (vectors.components + 1)], options.keepInRange,
                    &predictions[at * vectors.components]);
      }
      score = {score.method, std::move(predictions)};
    }
    summarize(given.fields[vectors.field], result.scores[vectors.field]);
  }
}

void EastNorth::decode(const Tuning& tuning, std::vector<std::string>& listed) const {
  for (const Vectors& vectors : all_) {
    const std::vector<double>& noise = tuning.fields[vectors.field].noise;
    if (noise.size() < 3 || listed.empty()) {
      continue;
    }
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(3);
    for (int part = 0; part < vectors.components; ++part) {
      text << (part == 0 ? "[" : ", ") << (part < 2 ? errorOnSphere(noise.data()) : noise.back());
    }
    std::string& line = listed[vectors.field];
    line = line.substr(0, line.rfind('[')).append(text.str()).append("]");
  }
}

}  // namespace natural_neighbor
