// SPDX-License-Identifier: GPL-3.0-or-later
#include "NaturalNeighbor/CrossValidation.h"

#include <algorithm>
#include <cmath>

#include "analysis/SiteRange.h"
#include "evaluation/Model.h"
#include "gradients/GradientFitter.h"
#include "interpolants/Interpolants.h"
#include "options/OptionTable.h"

namespace natural_neighbor {
namespace {

/// What all threads of one group share.
struct Task {
  const Samples& samples;
  const ArrayView& normals;
  Duplicates duplicates;
  const Model& model;
  const Group& group;
  std::vector<QueryOptions> methods;
  std::vector<QueryRules> rules;
  std::vector<std::vector<Score>>& scores;
};

/// Predicts samples from a local copy of their neighbors, whose gradients are fitted without them.
class Predictor {
public:
  Predictor(const Task& task, std::unique_ptr<Neighborhood> neighborhood)
      : task_(task),
        geometry_(*task.group.support->geometry),
        table_(task.group.table),
        fitter_(geometry_, table_, task.methods[0].gradientFit, std::move(neighborhood)),
        columns_(table_.columns),
        result_(table_.width()) {
    for (Column& column : columns_) {  // without one of some duplicates, a value may leave the merged range
      column.lowest = -kInfinity;
      column.highest = kInfinity;
    }
    for (std::size_t method = 0; method < task.methods.size(); ++method) {
      interpolants_.emplace_back(task.methods[method]);
      solvers_.push_back(geometry_.newSolver(task.rules[method]));
    }
  }

  void predictAt(Index site) {
    const Members& members = task_.group.support->members;
    const Span<Index> rows = members.of(site), lighter = members.lighterAt(site);
    // The site goes only with its last sample. Before that, only its values change.
    const bool goes = rows.size() == 1 && lighter.empty() && !geometry_.hidden(site);
    fitter_.neighborhood().exclude(goes ? site : kNone);
    for (const Index row : rows) {
      const bool changes = !goes && !geometry_.hidden(site);
      if (changes) {
        mergeOthers(row, rows.size() > 1 ? rows : lighter);
      }
      fitter_.replaceValues(changes ? site : kNone, others_.data());
      predict(site, row, goes);
    }
    fitter_.replaceValues(kNone, nullptr);
    for (const Index row : lighter) {
      predict(site, row, false);
    }
  }

private:
  void mergeOthers(Index row, Span<Index> rows) {
    const ArrayView& weights = task_.samples.weights;
    const auto weightOf = [&](Index other) { return weights.empty() ? 0 : weights(other); };
    const Index heaviest = *std::max_element(rows.begin(), rows.end(),
                                             [&](Index a, Index b) { return weightOf(a) < weightOf(b); });
    others_.resize(table_.width());
    for (std::size_t index = 0; index < table_.width(); ++index) {
      const Column& column = table_.columns[index];
      coincident_.clear();
      for (const Index other : rows) {
        if (other != row && weightOf(other) == weightOf(heaviest)) {
          coincident_.push_back(task_.samples.fields[column.field].values(other, column.component));
        }
      }
      others_[index] = mergeValues(coincident_, task_.duplicates, column.categorical);
    }
  }

  void predict(Index site, Index row, bool excluded) {
    const Vector& position = geometry_.sites().positions[site];
    const double reach = task_.model.frame.lengthOf(task_.methods[0].maximumDistance);
    if (reach > 0 && geometry_.anyWithin(position, reach, kNone, excluded ? site : kNone) == kNone) {
      return;
    }
    const Vector normal = task_.normals.empty()
                              ? Vector::Zero()
                              : task_.model.frame.normalToDomain(natural_neighbor::row(task_.normals, row));
    slots_.clear();
    positions_.clear();
    values_.clear();
    gradients_.clear();
    for (std::size_t method = 0; method < task_.methods.size(); ++method) {
      if (method == 0 || task_.rules[method].kind != task_.rules[method - 1].kind) {
        if (excluded) {
          fitter_.neighborhood().solveAtExcluded(task_.rules[method], normal, coordinates_);
        } else {
          solvers_[method]->restart();
          solvers_[method]->solve(position, normal, coordinates_);
        }
        copyNeighbors();
      }
      if (coordinates_.terms.empty()) {
        continue;
      }
      const SiteData data{&columns_, geometry_.dimension(), positions_.data(), values_.data(),
                          gradients_.data()};
      interpolants_[method].evaluate(data, position, coordinates_, 0, result_.data());
      for (std::size_t index = 0; index < table_.width(); ++index) {
        const Column& column = table_.columns[index];
        task_.scores[column.field][method]
            .predictions[std::size_t{row} * column.components + column.component] = result_[index][0];
      }
    }
  }

  /// Makes the terms refer to local copies of their sites.
  void copyNeighbors() {
    const std::size_t stride = table_.width() * geometry_.dimension();
    for (Term& term : coordinates_.terms) {
      Index& slot = slots_[term.site];
      if (slot == kNone) {
        slot = static_cast<Index>(positions_.size());
        positions_.push_back(geometry_.sites().positions[term.site]);
        values_.insert(values_.end(), fitter_.valuesAt(term.site),
                       fitter_.valuesAt(term.site) + table_.width());
        gradients_.resize(positions_.size() * stride);
        fitter_.gradientsAt(term.site, gradients_.data() + slot * stride);
      }
      term.site = slot;
    }
  }

  const Task& task_;
  const Geometry& geometry_;
  const ValueTable& table_;
  GradientFitter fitter_;
  std::vector<Interpolant> interpolants_;
  std::vector<std::unique_ptr<Solver>> solvers_;
  Coordinates coordinates_;
  IndexMap slots_;
  std::vector<Vector> positions_;
  std::vector<double> values_, gradients_, others_, coincident_;
  std::vector<Column> columns_;
  std::vector<LaneValues> result_;
};

void summarize(const ArrayView& values, std::vector<Score>& scores) {
  const std::size_t components = values.components();
  for (std::size_t row = 0; row < values.size(); ++row) {
    if (std::any_of(scores.begin(), scores.end(),
                    [&](const Score& score) { return std::isnan(score.predictions[row * components]); })) {
      continue;
    }
    for (Score& score : scores) {
      ++score.count;
      for (int component = 0; component < values.components(); ++component) {
        const double residual = values(row, component) - score.predictions[row * components + component];
        score.rootMeanSquare += residual * residual;
        score.meanAbsolute += std::abs(residual);
        score.bias += residual;
        score.maximum = std::max(score.maximum, std::abs(residual));
      }
    }
  }
  for (Score& score : scores) {
    const double numbers = score.count == 0 ? kNaN : static_cast<double>(score.count * components);
    score.rootMeanSquare = std::sqrt(score.rootMeanSquare / numbers);
    score.meanAbsolute /= numbers;
    score.bias /= numbers;
    score.maximum = score.count == 0 ? kNaN : score.maximum;
  }
}

}  // namespace

CrossValidation crossValidate(const Samples& samples, const SampleOptions& sampleOptions,
                              const QueryOptions& queryOptions, const Control& control,
                              const ArrayView& normals) {
  return crossValidate(samples, sampleOptions, queryOptions, control, normals, nullptr);
}

CrossValidation crossValidate(const Samples& samples, const SampleOptions& sampleOptions,
                              const QueryOptions& queryOptions, const Control& control,
                              const ArrayView& normals, Team* team) {
  if (!normals.empty() && (normals.size() != samples.points.size() || normals.components() != 3)) {
    throw Error(ErrorCode::InvalidArgument, "Normals need three components for each sample.");
  }
  const Runner runner(control);
  Purpose purpose = purposeOf(!samples.fields.empty(), !samples.weights.empty(), queryOptions);
  purpose.atSamples = true;
  SampleOptions placed = sampleOptions;
  placed.placement = std::make_shared<Placement>(placeFor(purpose, samples.points, sampleOptions));
  const Model model(samples, placed, runner.part(0, 0.05));
  model.rulesFor(model.groups[0], queryOptions, false);  // the caller's own method must work here

  std::vector<QueryOptions> methods;
  for (std::size_t number = 0; number < choicesOf("Method").size(); ++number) {
    if (const auto method = static_cast<Method>(number); model.offers(method)) {
      methods.emplace_back(queryOptions).method = method;
    }
  }
  CrossValidation result{{}, model.report};
  for (const Field& field : samples.fields) {
    std::vector<Score>& scores = result.scores.emplace_back();
    for (const QueryOptions& options : methods) {
      scores.push_back(
          {options.method, std::vector<double>(field.values.size() * field.values.components(), kNaN)});
    }
  }

  for (std::size_t index = 0; index < model.groups.size(); ++index) {
    const Group& group = model.groups[index];
    if (!group.support || group.fields.empty()) {
      continue;
    }
    Task task{samples, normals, sampleOptions.duplicates, model, group, methods, {}, result.scores};
    for (const QueryOptions& options : methods) {
      task.rules.push_back(model.rulesFor(group, options, false));
    }
    const Runner part = runner.part(0.05, 1).nth(index, model.groups.size());
    const NeighborhoodMaker& newNeighborhood = group.support->geometry->neighborhoods(part.part(0, 0.02));
    const Index count = group.support->geometry->sites().size();
    const SiteRange range(count, team);
    part.part(0.02, 1).forRangesWith(
        range.last - range.first, 32, [&] { return std::make_unique<Predictor>(task, newNeighborhood()); },
        [&](Predictor& predictor, Index begin, Index end) {
          for (Index site = begin; site < end; ++site) {
            predictor.predictAt(range.first + site);
          }
        });
    exchangeResults(count, team, [&](Index site, const auto& visit) {
      for (const Span<Index> rows :
           {group.support->members.of(site), group.support->members.lighterAt(site)}) {
        for (const std::size_t row : rows) {
          for (const Column& column : group.table.columns) {
            for (Score& score : result.scores[column.field]) {
              visit(score.predictions[row * column.components + column.component]);
            }
          }
        }
      }
    });
  }
  for (std::size_t field = 0; field < samples.fields.size(); ++field) {
    summarize(samples.fields[field].values, result.scores[field]);
  }
  return result;
}

}  // namespace natural_neighbor
