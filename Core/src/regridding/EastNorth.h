// SPDX-License-Identifier: GPL-3.0-or-later
// East and north mean other directions at each place, and all at once at a pole. So such a vector is
// interpolated as a vector in space, and projected at the query. Its part upwards stays a number of its own.
#pragma once

#include <deque>
#include <set>

#include "NaturalNeighbor/Boundaries.h"
#include "NaturalNeighbor/CrossValidation.h"
#include "regridding/Compass.h"
#include "values/Component.h"

namespace natural_neighbor {

class EastNorth {
public:
  /// Keeps the numbers that views point to.
  using Store = std::deque<std::vector<double>>;

  /// For the fields with these names. Throws if they or the options do not suit.
  EastNorth(const Samples& samples, const SampleOptions& options, const Placement& placement,
            const std::set<std::string>& names);

  /// Puts those fields into space, with one component more: at the samples, and on any breaklines.
  void encode(Samples& samples, SampleOptions& options, Store& store) const;
  /// Views for which the interpolation of encoded fields can be asked, at `count` places with `each` numbers
  /// for a component. Those of other fields stay.
  std::vector<OutputView> roomFor(std::vector<OutputView> views, std::size_t count, int each,
                                  Store& store) const;

  /// From such views to the caller's. Either may lack gradients and errors.
  void decode(const std::function<Vector(std::size_t)>& placeOf, std::size_t count, const Output& encoded,
              const QueryOptions& options, const Runner& runner, const Output& output) const;
  /// `values` has the encoded fields as the interpolator has them at the samples.
  void decode(const ArrayView& points, const std::vector<OutputView>& values, const DerivativeOutput& encoded,
              const DerivativeOutput& output) const;
  void decode(const Samples& given, const QueryOptions& options, CrossValidation& result) const;
  /// Gives the noise in a line of `Tuning::listed` for the caller's components.
  void decode(const Tuning& tuning, std::vector<std::string>& listed) const;

private:
  struct Vectors {
    std::size_t field;
    int components;  ///< as the caller has them
    std::array<Range, 3> ranges;
  };

  void decodeValue(const Vectors& vectors, const Compass& compass, const double* encoded, bool keepInRange,
                   double* values) const;

  Frame frame_;
  std::vector<Vectors> all_;
};

}  // namespace natural_neighbor
