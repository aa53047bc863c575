// SPDX-License-Identifier: GPL-3.0-or-later
// Natural neighbor interpolation of scattered samples. Input that cannot work throws `Error`.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "NaturalNeighbor/Arrays.h"
#include "NaturalNeighbor/Error.h"
#include "NaturalNeighbor/Options.h"
#include "NaturalNeighbor/Placement.h"

namespace natural_neighbor {

/// Values at the samples. A tuple with NaN or infinity leaves its sample out of this field alone.
struct Field {
  std::string name;  ///< for messages
  ArrayView values;  ///< n x components
  /// The values are classes (one component): a query gets that with the greatest summed coordinate.
  bool categorical = false;
  /// Empty, or n x 3 components in the world's axes. One that is not finite is fitted.
  ArrayView gradients{};
};

struct Samples {
  ArrayView points;  ///< n x 3
  std::vector<Field> fields;
  ArrayView weights{};  ///< empty, or n power weights: squared lengths, in scaled units
};

struct Queries {
  ArrayView points;     ///< m x 3
  ArrayView normals{};  ///< on a surface: empty, or m x 3. A missing or zero normal is estimated.
};

struct Output {
  std::vector<OutputView> fields;  ///< one for each of the samples' fields: m x components
  char* valid = nullptr;           ///< null, or m flags: 1 where any field got a value
};

/// Room for each field's derivatives at each sample, in the world's axes.
struct DerivativeOutput {
  std::vector<OutputView> gradients;   ///< n x 3 components
  std::vector<OutputView> hessians{};  ///< n x 9 components; or none at all
};

/// What had to be done to the samples. All is zero or empty for clean input.
struct Report {
  std::size_t nonFinite = 0;    ///< samples left out for a coordinate or weight that is not finite
  std::size_t missing = 0;      ///< samples left out of one field or more
  std::size_t conflicting = 0;  ///< samples merged with a coincident one that has other values
  std::size_t hidden = 0;       ///< samples whose power cell is empty
  std::vector<std::string> unusableFields;  ///< too few values are left: null everywhere
  std::size_t filled = 0;   ///< samples left out for a fill value, such as 9.97e36, in a coordinate
  std::size_t centred = 0;  ///< samples left out at the centre of a sphere
  std::vector<std::string> missingFields{}, conflictingFields{};
  bool partial =
      false;  ///< ranks each saw a part of the samples: `conflicting` and `hidden` are lower bounds
};

/// How an evaluation went.
struct Statistics {
  std::size_t queries = 0;
  std::size_t single = 0;    ///< were taken one at a time, and not in a SIMD packet
  std::size_t extended = 0;  ///< of those, were done again in more than double precision
  std::size_t exact = 0;     ///< of those, needed exact arithmetic
  std::size_t valid = 0;     ///< got a value in any field
};

struct Neighbor {
  std::size_t sample = 0;  ///< its row in `Samples`; the first of those that were merged
  double coordinate = 0;   ///< positive; a query's coordinates sum to 1
  /// Sibson only: the area or volume taken from the sample, in scaled units.
  /// NaN where the query has no bounded cell: on the hull, or at a sample.
  double stolenMeasure = 0;
};

/// The neighbors of query i are `neighbors[offsets[i]]` up to `neighbors[offsets[i + 1]]`.
struct NeighborTable {
  std::vector<std::size_t> offsets;
  std::vector<Neighbor> neighbors;
};

struct Model;

/// Carries triangulations and fitted gradients from one `Interpolator` to the next. Each is used again
/// only if all that it depends on is the same, judged by content. For one thread at a time.
class Cache {
public:
  /// How many triangulations had to be built so far.
  std::size_t builds() const { return builds_; }
  /// Frees the memory.
  void clear() { model_.reset(); }

private:
  friend class Interpolator;
  std::shared_ptr<const Model> model_;
  std::size_t builds_ = 0;
};

/// Samples, prepared once for any number of queries. It holds copies of all that it needs, and
/// its const members may be called from several threads at once.
class Interpolator {
public:
  explicit Interpolator(const Samples& samples, const SampleOptions& options = {},
                        const Control& control = {}, Cache* cache = nullptr);

  const Placement& placement() const;
  const Report& report() const;

  /// Interpolates every field at unordered points, or on a grid.
  Statistics evaluate(const Queries& queries, const Output& output, const QueryOptions& options = {},
                      const Control& control = {}) const;
  Statistics evaluate(const Grid& grid, const Output& output, const QueryOptions& options = {},
                      const Control& control = {}) const;

  /// The coordinates of queries among the samples of the first field. An invalid query has none.
  NeighborTable coordinates(const Queries& queries, const QueryOptions& options = {},
                            const Control& control = {}) const;
  std::vector<Neighbor> coordinates(const Point& query, const QueryOptions& options = {}) const;

  /// Fits derivatives, whether or not gradients were given. A sample that is left out gets NaN.
  void derivatives(const DerivativeOutput& output, GradientFit fit = GradientFit::Quadratic,
                   const Control& control = {}) const;

  /// If `valid` is under a tenth of the purpose's queries: why, and which option to try. Else empty.
  /// With a `team`, each rank gives its own queries and count.
  std::string explainBlank(std::size_t valid, const Purpose& purpose, const QueryOptions& options = {},
                           Team* team = nullptr) const;

private:
  std::shared_ptr<const Model> model_;
};

/// One call for the simplest case: `values[i]` at `points[i]`, interpolated at `queries`.
std::vector<double> interpolate(const std::vector<Point>& points, const std::vector<double>& values,
                                const std::vector<Point>& queries, const QueryOptions& options = {});

}  // namespace natural_neighbor
