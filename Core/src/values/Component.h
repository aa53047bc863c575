// SPDX-License-Identifier: GPL-3.0-or-later
// The stages that a value passes: it is merged in its array's own meaning, encoded as columns, interpolated,
// decoded, and bounded.
#pragma once

#include <array>
#include <vector>

#include "NaturalNeighbor/Data.h"
#include "NaturalNeighbor/Options.h"
#include "support/Types.h"

namespace natural_neighbor {

/// For angles it is the shortest arc that holds them, and `highest` may pass a full turn.
struct Range {
  double lowest = kInfinity, highest = -kInfinity;
};

/// One component of one field. A number or a class is one column. An angle is two: its cosine and its sine.
struct Component {
  std::size_t field = 0;
  int index = 0, count = 1;  ///< among the field's components
  bool categorical = false;
  double turn = 0;         ///< see `Field::turn`
  std::size_t column = 0;  ///< its first
  Range range{};           ///< of the merged values

  std::size_t width() const { return turn == 0 ? 1 : 2; }
  /// Where it stands in the caller's arrays.
  std::size_t at(std::size_t tuple) const { return tuple * count + index; }

  /// The one value that the rule makes of several, which it leaves in ascending order. Angles ascend along
  /// the shortest arc that holds them, so the least of 350 and 10 degrees is 350.
  double merge(std::vector<double>& values, Duplicates rule) const;
  /// Both write `width()` items: a value's columns, and their derivatives by the value.
  void encode(double value, double* columns) const {
    if (turn == 0) {
      columns[0] = value;
    } else {
      encodeAngle(value, columns);
    }
  }
  std::array<double, 2> ratesOfColumns(const double* columns) const;
  /// An angle lies from 0 up to a turn.
  double decode(const double* columns) const;
  /// The derivatives of `decode` by each of the columns.
  std::array<double, 2> ratesOfValue(const double* columns) const;
  /// The closest value in a range.
  double bound(double value, const Range& within) const;

private:
  void encodeAngle(double value, double* columns) const;
  double withinOneTurn(double angle) const;
};

}  // namespace natural_neighbor
