// SPDX-License-Identifier: GPL-3.0-or-later
// Fields for which different choices were made each get a model of their own.
#pragma once

#include "NaturalNeighbor/Tuning.h"
#include "model/Model.h"
#include "queries/QuerySource.h"

namespace natural_neighbor {

/// `options`, with the choice in place of Method::Automatic.
QueryOptions withChoice(QueryOptions options, const FieldChoice& choice);

/// All that an `Interpolator` knows.
struct FieldModels {
  struct Part {
    /// The items of this part's fields; none of none.
    template <class T>
    std::vector<T> own(const std::vector<T>& items) const {
      std::vector<T> picked;
      for (std::size_t i = 0; i < fields.size() && !items.empty(); ++i) {
        picked.push_back(items[fields[i]]);
      }
      return picked;
    }

    std::vector<std::size_t> fields;
    std::shared_ptr<const Model> model;
  };

  /// The first part takes over what it can of `previous`.
  FieldModels(const Samples& samples, const SampleOptions& options, const Runner& runner,
              std::shared_ptr<const Model> previous, const Demand* demand = nullptr);

  std::vector<SmoothingRule> smoothingOf(const Part& part, const SampleOptions& options) const;
  QueryOptions optionsFor(const Part& part, const QueryOptions& options) const;

  using SourceFor = std::function<std::unique_ptr<QuerySource>(const Frame&, const Runner&)>;
  Statistics evaluate(const SourceFor& sourceFor, std::size_t count, const Output& output,
                      const QueryOptions& options, const Runner& runner) const;

  std::vector<Part> parts;  ///< in the order of their first field; at least one
  std::shared_ptr<const Tuning> tuning;
  std::size_t fieldCount;
  Report report;
};

}  // namespace natural_neighbor
