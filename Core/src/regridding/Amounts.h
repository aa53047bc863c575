// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "NaturalNeighbor/Placement.h"
#include "support/Inline.h"
#include "support/Runner.h"
#include "support/Types.h"

namespace natural_neighbor {

/// A sum that keeps what rounding drops (Knuth). Else a million equal shares would be off by 1e-11.
template <class Number>
struct CarefulSum {
  NN_INLINE void add(const Number& term) {
    const Number sum = high + term, taken = sum - high;
    low += (high - (sum - taken)) + (term - taken);
    high = sum;
  }
  Number value() const { return high + low; }

  Number high, low;
};

/// What is to be shared out: some of this rank's samples, with a column for each component of each array.
struct Amounts {
  std::size_t width() const {
    std::size_t count = 0;
    std::for_each(fields.begin(), fields.end(),
                  [&](const Field& field) { count += field.values.components(); });
    return count;
  }
  /// Whether a sample has a place. The others are left out.
  bool isPlaced(const Vector& point) const { return withinLimit(point[0], point[1], point[2], limit); }
  /// Writes some samples' columns, with 0 for an array in which a value is missing. Returns whether none is.
  template <class Number>
  bool read(Span<Number> samples, std::size_t first, double* columns) const {
    const std::size_t stride = width();
    bool whole = true;
    for (const Field& field : fields) {
      const ArrayView values = field.values;
      const int count = values.components();
      // A short loop lets the processor wait for many scattered samples at once.
      for (int part = 0; part < count; ++part) {
        for (std::size_t i = 0; i < samples.size(); ++i) {
          columns[i * stride + part] = values(first + samples[i], part);
        }
      }
      for (std::size_t i = 0; i < samples.size(); ++i) {
        if (double* own = columns + i * stride;
            !std::all_of(own, own + count, [](double value) { return std::isfinite(value); })) {
          std::fill_n(own, count, 0);
          whole = false;
        }
      }
      columns += count;
    }
    return whole;
  }
  bool read(std::size_t sample, double* columns) const {
    return read(Span<std::size_t>{&sample, &sample + 1}, 0, columns);
  }
  /// Writes the columns of one point into the caller's arrays.
  template <class ValueOf>
  void write(const std::vector<double*>& totals, std::size_t point, const ValueOf& valueOf) const {
    for (std::size_t field = 0, column = 0; field < fields.size(); ++field) {
      for (int part = 0, count = fields[field].values.components(); part < count; ++part) {
        totals[field][point * count + part] = valueOf(column++);
      }
    }
  }

  /// What users should hear of the samples that are left out, and of those that lay `outside` the
  /// destination.
  std::vector<std::string> notes(const std::vector<std::size_t>& outside, Team* team,
                                 const Runner& runner) const;

  ArrayView points;
  std::vector<Field> fields;
  double limit = std::numeric_limits<double>::max();  ///< see `Placement::limit`
  std::size_t begin = 0, end = 0;                     ///< the samples that count
};

}  // namespace natural_neighbor
