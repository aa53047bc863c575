// SPDX-License-Identifier: GPL-3.0-or-later
// Natural neighbor interpolation of scattered samples. Input that cannot work throws `Error`.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "NaturalNeighbor/Arrays.h"
#include "NaturalNeighbor/Data.h"
#include "NaturalNeighbor/Error.h"
#include "NaturalNeighbor/Options.h"
#include "NaturalNeighbor/Placement.h"
#include "NaturalNeighbor/Tuning.h"

namespace natural_neighbor {

struct Model;
struct FieldModels;
struct Demand;
class Findings;

/// Carries triangulations and fitted gradients from one `Interpolator` to the next. Each is used again
/// only if all that it depends on is the same, judged by content. Once values change
/// on the same samples, it also carries the weights of queries that stay the same, as far as memory allows.
/// From one `Job` to the next it carries the choices of tuning too. For one thread at a time.
class Cache {
public:
  /// How many triangulations had to be built so far.
  std::size_t builds() const { return builds_; }
  /// Frees the memory.
  void clear() {
    model_.reset();
    findings_.reset();
  }

private:
  friend class Interpolator;
  friend class Job;
  std::shared_ptr<const Findings> findings_;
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
  /// The ranks of a `team`, which all have all samples, share the work.
  void derivatives(const DerivativeOutput& output, GradientFit fit = GradientFit::Quadratic,
                   const Control& control = {}) const;
  void derivatives(const DerivativeOutput& output, GradientFit fit, const Control& control, Team* team) const;

  /// If `valid` is under a tenth of the purpose's queries: why, and which option to try. Else empty.
  /// With a `team`, each rank gives its own queries and count.
  std::string explainBlank(std::size_t valid, const Purpose& purpose, const QueryOptions& options = {},
                           Team* team = nullptr) const;

private:
  friend class Job;
  Interpolator(const Samples& samples, const SampleOptions& options, const Control& control, Cache* cache,
               const Demand* demand);

  std::shared_ptr<const FieldModels> models_;
};

/// One call for the simplest case: `values[i]` at `points[i]`, interpolated at `queries`.
std::vector<double> interpolate(const std::vector<Point>& points, const std::vector<double>& values,
                                const std::vector<Point>& queries, const QueryOptions& options = {});

}  // namespace natural_neighbor
