// SPDX-License-Identifier: GPL-3.0-or-later
#include "samples/Angles.h"

#include <algorithm>
#include <cmath>

#include "NaturalNeighbor/Error.h"
#include "support/Types.h"

namespace natural_neighbor {
namespace {

constexpr double kFullTurn = 6.28318530717958647692;

/// Puts room for `size` numbers in place of a field's view, if it has one.
std::vector<double> redirect(std::vector<OutputView>& views, std::size_t field, std::size_t size) {
  const bool wanted = !views.empty() && (views[field].doubles || views[field].floats);
  std::vector<double> room(wanted ? size : 0);
  if (wanted) {
    views[field] = room.data();
  }
  return room;
}

/// An angle's `size` derivatives, from those of its cosine and then its sine.
void writeRates(const double* vector, const double* rates, std::size_t size, double turn,
                const OutputView& view, std::size_t at) {
  const double scale = turn / kFullTurn / (vector[0] * vector[0] + vector[1] * vector[1]);
  for (std::size_t i = 0; i < size; ++i) {
    view.set(at * size + i, scale * (vector[0] * rates[size + i] - vector[1] * rates[i]));
  }
}

}  // namespace

std::vector<double> unitVectors(const ArrayView& angles, double turn) {
  std::vector<double> vectors;
  vectors.reserve(2 * angles.size() * angles.components());
  for (std::size_t at = 0; at < angles.size(); ++at) {
    for (int component = 0; component < angles.components(); ++component) {
      const double radians = std::remainder(angles(at, component), turn) / turn * kFullTurn;
      vectors.insert(vectors.end(), {std::cos(radians), std::sin(radians)});
    }
  }
  return vectors;
}

double angleOf(double cosine, double sine, double turn) {
  const double share = std::atan2(sine, cosine) / kFullTurn;
  return turn * (share < -1e-13 ? share + 1 : share <= 0 ? 0 : share);
}

Angles::Angles(const Samples& samples) {
  for (std::size_t index = 0; index < samples.fields.size(); ++index) {
    const Field& field = samples.fields[index];
    if (field.turn == 0) {
      continue;
    }
    if (!(field.turn > 0 && field.turn < kInfinity) || field.categorical) {
      throw Error(ErrorCode::InvalidArgument,
                  "The angles in '" + field.name + "' need a positive turn, and cannot be classes.");
    }
    const auto components = static_cast<std::size_t>(field.values.components());
    Directions own{index, field.turn, components, unitVectors(field.values, field.turn), {}};
    const bool sloped = field.gradients.size() == field.values.size() &&
                        field.gradients.components() == 3 * field.values.components();
    for (std::size_t i = 0; sloped && i < own.vectors.size(); ++i) {
      const double rate = (i % 2 == 0 ? -own.vectors[i + 1] : own.vectors[i - 1]) * kFullTurn / field.turn;
      for (int axis = 0; axis < 3; ++axis) {
        own.gradients.push_back(
            rate * field.gradients(i / 2 / components, static_cast<int>(i / 2 % components) * 3 + axis));
      }
    }
    fields_.push_back(std::move(own));
  }
}

Samples Angles::asVectors(Samples samples) const {
  for (const Directions& own : fields_) {
    Field& field = samples.fields[own.field];
    const int components = 2 * field.values.components();
    field.values = ArrayView(own.vectors.data(), field.values.size(), components)
                       .withSinglePrecision(field.values.singlePrecision());
    field.gradients =
        ArrayView(own.gradients.data(), own.gradients.empty() ? 0 : field.values.size(), 3 * components);
  }
  return samples;
}

void Angles::evaluate(const Output& output, std::size_t count, double nullValue,
                      const std::function<void(const Output&)>& work) const {
  Output inner = output;
  std::vector<std::array<std::vector<double>, 3>> rooms;
  rooms.reserve(fields_.size());
  for (const Directions& own : fields_) {
    const std::size_t size = 2 * count * own.components;
    rooms.push_back({redirect(inner.fields, own.field, size), redirect(inner.gradients, own.field, 3 * size),
                     redirect(inner.errors, own.field, size)});
  }
  work(inner);
  for (std::size_t index = 0; index < fields_.size(); ++index) {
    const Directions& own = fields_[index];
    const auto& [vectors, gradients, errors] = rooms[index];
    const OutputView& view = output.fields[own.field];
    for (std::size_t at = 0; 2 * at < vectors.size(); ++at) {
      const double cosine = vectors[2 * at], sine = vectors[2 * at + 1],
                   angle = angleOf(cosine, sine, own.turn);
      const bool null = cosine == nullValue && sine == nullValue;
      view.set(at, null ? nullValue : view.floats && static_cast<float>(angle) >= own.turn ? 0 : angle);
      if (!gradients.empty()) {
        writeRates(&vectors[2 * at], &gradients[6 * at], 3, own.turn, output.gradients[own.field], at);
      }
      for (std::size_t axis = 0; null && !gradients.empty() && axis < 3; ++axis) {
        output.gradients[own.field].set(3 * at + axis, nullValue);
      }
      if (!errors.empty()) {
        const double radians =
            std::hypot(errors[2 * at] * sine, errors[2 * at + 1] * cosine) / (cosine * cosine + sine * sine);
        output.errors[own.field].set(at, null ? nullValue : std::min(radians / kFullTurn, 0.5) * own.turn);
      }
    }
  }
}

void Angles::differentiate(const DerivativeOutput& output,
                           const std::function<void(const DerivativeOutput&)>& work) const {
  DerivativeOutput inner = output;
  std::vector<std::array<std::vector<double>, 2>> rooms;
  rooms.reserve(fields_.size());
  for (const Directions& own : fields_) {
    rooms.push_back({redirect(inner.gradients, own.field, 3 * own.vectors.size()),
                     redirect(inner.hessians, own.field, 9 * own.vectors.size())});
  }
  work(inner);
  for (std::size_t index = 0; index < fields_.size(); ++index) {
    const Directions& own = fields_[index];
    for (const std::size_t order : {0, 1}) {
      const std::vector<double>& rates = rooms[index][order];
      const std::size_t size = order == 0 ? 3 : 9;
      for (std::size_t at = 0; 2 * size * at < rates.size(); ++at) {
        writeRates(&own.vectors[2 * at], &rates[2 * size * at], size, own.turn,
                   (order == 0 ? output.gradients : output.hessians)[own.field], at);
      }
    }
  }
}

}  // namespace natural_neighbor
