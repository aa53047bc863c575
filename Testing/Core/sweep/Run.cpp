// SPDX-License-Identifier: GPL-3.0-or-later
#include "Run.h"

#include <algorithm>
#include <cmath>

#include "support/ThreadTeam.h"

namespace natural_neighbor::sweep {
namespace {

class Source final : public SampleSource {
public:
  Source(const Input& input, std::vector<Sample> own, Team* team) : input_(input), team_(team) {
    take(std::move(own));
  }

  Samples points() override {
    return {ArrayView(points_).withSinglePrecision(input_.of.is("Stored", "floats")),
            {},
            input_.of.has("WeightArray") ? ArrayView(weights_) : ArrayView()};
  }
  std::vector<Offer> arrays() override { return {{"linear"}}; }
  std::vector<Field> fields() override {
    const Case& of = input_.of;
    std::vector<Field> all{
        {"linear", values_[0], false, of.has("UseInputGradients") ? ArrayView(slopes_) : ArrayView()},
        {"ridge", values_[1]}};
    all.insert(all.end(), of.has("AngleArrays") ? 1 : 0, {"angle", values_[2], false, {}, 360});
    all.insert(all.end(), of.has("CategoricalArrays") ? 1 : 0, {"class", values_[3], true});
    all.insert(all.end(), of.has("EastNorthArrays") ? 1 : 0, {"wind", {winds_.data(), samples.size(), 2}});
    return of.is("Filter", "Neighbors") ? std::vector<Field>() : all;
  }
  std::shared_ptr<const Boundaries> boundaries() override { return input_.lines; }
  ArrayView uncertainty() override {
    return input_.of.has("UncertaintyArray") ? ArrayView(errors_) : ArrayView();
  }
  bool takesElevation() override { return false; }
  void share(const std::vector<std::vector<std::size_t>>& rows) override {
    std::vector<std::vector<Sample>> sent(rows.size());
    for (std::size_t rank = 0; rank < rows.size(); ++rank) {
      std::transform(rows[rank].begin(), rows[rank].end(), std::back_inserter(sent[rank]),
                     [&](std::size_t row) { return samples[row]; });
    }
    std::vector<Sample> all;
    for (const std::vector<Sample>& list : exchangeLists(*team_, sent)) {
      all.insert(all.end(), list.begin(), list.end());
    }
    take(std::move(all));
  }

  std::vector<Sample> samples;

private:
  void take(std::vector<Sample> own) {
    samples = std::move(own);
    points_.clear();
    weights_.clear();
    errors_.clear();
    winds_.clear();
    values_ = {};
    for (const Sample& sample : samples) {
      points_.push_back(sample.point);
      weights_.push_back(sample.weight);
      errors_.push_back(0.02 * static_cast<double>(sample.id % 4));
      winds_.insert(winds_.end(), {sample.values[1], sample.values[2] / 100});
      for (std::size_t field = 0; field < values_.size(); ++field) {
        values_[field].push_back(sample.values[field]);
      }
    }
    slopes_.assign(samples.size(), input_.slope);
  }

  const Input& input_;
  Team* team_;
  std::vector<Point> points_, slopes_;
  std::vector<double> weights_, errors_, winds_;
  std::array<std::vector<double>, 4> values_;
};

/// That of the simplex of a point and some more.
double measureOf(const Point& apex, const std::vector<Point>& corners) {
  std::array<Point, 3> e{};
  for (std::size_t i = 0; i < 3 * corners.size(); ++i) {
    e[i / 3][i % 3] = corners[i / 3][i % 3] - apex[i % 3];
  }
  const Point n{e[0][1] * e[1][2] - e[0][2] * e[1][1], e[0][2] * e[1][0] - e[0][0] * e[1][2],
                e[0][0] * e[1][1] - e[0][1] * e[1][0]};
  return corners.size() == 1   ? std::hypot(e[0][0], e[0][1], e[0][2])
         : corners.size() == 2 ? std::hypot(n[0], n[1], n[2]) / 2
                               : std::abs(n[0] * e[2][0] + n[1] * e[2][1] + n[2] * e[2][2]) / 6;
}

double measureOf(const VoronoiCell& cell, int dimension) {
  const std::vector<Point>& corners = cell.corners;
  double sum = dimension == 1 ? measureOf(corners[0], {corners[1]}) : 0;
  for (std::size_t i = 2; dimension == 2 && i < corners.size(); ++i) {
    sum += measureOf(corners[0], {corners[i - 1], corners[i]});
  }
  for (std::size_t at = 0; at < cell.faces.size(); at += cell.faces[at] + 1) {
    for (std::size_t i = 3; i <= cell.faces[at]; ++i) {
      sum += measureOf(corners[0], {corners[cell.faces[at + 1]], corners[cell.faces[at + i - 1]],
                                    corners[cell.faces[at + i]]});
    }
  }
  return sum;
}

class Filter {
public:
  Filter(const Input& input, std::vector<Sample> own, Cache* cache, Team* team)
      : input_(input),
        source_(input, std::move(own), team),
        job_(input.settings, source_, cache, team),
        control_{input.settings.threads, {}} {}

  Outcome run() {
    static const std::map<std::string, std::pair<Work, void (Filter::*)()>> works{
        {"Resample", {Work::Resampling, &Filter::resample}},
        {"Image", {Work::Image, &Filter::resample}},
        {"Neighbors", {Work::Coordinates, &Filter::coordinates}},
        {"Tessellation", {Work::Tessellation, &Filter::tessellate}},
        {"Derivatives", {Work::Hessians, &Filter::derivatives}},
        {"CrossValidation", {Work::CrossValidation, &Filter::crossValidate}}};
    const auto [work, finish] = works.at(input_.of.values.at("Filter"));
    const bool atSamples = work != Work::Resampling && work != Work::Coordinates;
    found_.places = input_.queries;
    found_.places.resize(atSamples ? input_.samples.size() : input_.queries.size());
    if (!atSamples) {
      job_.expect(queries().points);
    }
    job_.plan(work, control_);
    if (work == Work::Image) {
      takeImage(job_.image().grid());
    }
    if (input_.of.has("TotalArrays")) {
      shareTotals(work == Work::Image ? std::optional(job_.image().grid()) : std::nullopt);
    }
    job_.prepare(control_);
    found_.valid.resize(found_.places.size());
    (this->*finish)();
    return found_;
  }

private:
  Queries queries() const {
    return {ArrayView(input_.queries).withSinglePrecision(input_.of.is("Stored", "floats")),
            input_.of.has("EstimateNormals") && input_.of.is("Domain", "Surface") ? ArrayView(input_.normals)
                                                                                  : ArrayView()};
  }

  void takeImage(const Grid& grid) {
    job_.expect(grid);
    if (input_.settings.cellAverages) {
      job_.expect(Cells{grid, {grid.dimensions[0] == 1, grid.dimensions[1] == 1, grid.dimensions[2] == 1}});
    }
    found_.places.assign(grid.size(), grid.origin);
    for (std::size_t i = 0; i < 3 * grid.size(); ++i) {
      for (std::size_t axis = 0, rest = i / 3; axis < 3; rest /= grid.dimensions[axis++]) {
        found_.places[i / 3][i % 3] +=
            static_cast<double>(rest % grid.dimensions[axis]) * grid.steps[axis][i % 3];
      }
    }
  }

  std::vector<OutputView> room(const std::string& suffix, std::size_t each, bool wanted = true) {
    std::vector<OutputView> views;
    for (const Field& field : wanted ? source_.fields() : std::vector<Field>()) {
      std::vector<double>& array = found_.arrays[field.name + suffix] =
          std::vector<double>(each * field.values.components() * found_.places.size());
      views.emplace_back(field.categorical && !suffix.empty() ? nullptr : array.data());
    }
    return views;
  }

  /// From the rows of the samples as this rank has them now, to their ids.
  void sortById() {
    for (auto& [name, array] : found_.arrays) {
      const std::vector<double> given = array;
      const std::size_t each = array.size() / source_.samples.size();
      for (std::size_t row = 0; row < source_.samples.size(); ++row) {
        std::copy_n(&given[row * each], each, &array[source_.samples[row].id * each]);
      }
    }
  }

  void shareTotals(const std::optional<Grid>& image) {
    std::vector<double> masses(source_.samples.size());
    std::transform(source_.samples.begin(), source_.samples.end(), masses.begin(),
                   [](const Sample& sample) { return static_cast<double>(1 + sample.id); });
    std::vector<double>& totals = found_.arrays["mass"] = std::vector<double>(found_.places.size());
    job_.shareTotals({{"mass", masses}}, {{queries().points, image, 0, nullptr, {totals.data()}}}, control_);
  }

  void resample() {
    const Output output{room("", 1), found_.valid.data(),
                        room("_Gradient", 3, input_.settings.computeGradient),
                        room("_Error", 1, input_.settings.computeError)};
    const Statistics statistics = input_.of.is("Filter", "Image")
                                      ? job_.evaluate(job_.image().grid(), output, control_)
                                      : job_.evaluate(queries(), output, control_);
    job_.notesOnBlank(statistics.valid);
  }

  void coordinates() {
    const NeighborTable table = job_.coordinates(queries(), control_);
    std::vector<double>& linear = found_.arrays["linear"] = std::vector<double>(found_.places.size());
    for (std::size_t query = 0; query < linear.size(); ++query) {
      for (std::size_t i = table.offsets[query]; i < table.offsets[query + 1]; ++i) {
        const std::size_t row = table.neighbors[i].sample, count = source_.samples.size();
        found_.valid[query] = 1;
        linear[query] += table.neighbors[i].coordinate *
                         input_.linearAt(row < count ? source_.samples[row].point
                                                     : input_.lines->breaklines.points.at(row - count));
      }
    }
  }

  void derivatives() {
    job_.derivatives({room("_Gradient", 3), room("_Hessian", 9, input_.settings.computeHessian)}, control_);
    sortById();
    std::fill(found_.valid.begin(), found_.valid.end(), 1);
  }

  void crossValidate() {
    std::vector<Point> normals;
    for (const Sample& sample : queries().normals.empty() ? std::vector<Sample>() : source_.samples) {
      normals.push_back(input_.normals[sample.id]);
    }
    const CrossValidation result = job_.crossValidate(normals, control_);
    for (std::size_t field = 0; field < result.scores.size(); ++field) {
      for (const Score& score : result.scores[field]) {
        if (score.method == input_.settings.queries.method) {
          found_.arrays[source_.fields()[field].name] = score.predictions;
        }
      }
    }
    sortById();
    const std::vector<double>& linear = found_.arrays.at("linear");
    std::transform(linear.begin(), linear.end(), found_.valid.begin(),
                   [](double value) { return !std::isnan(value); });
  }

  void tessellate() {
    const TessellationMesh mesh = job_.tessellate(control_);
    const int dimension = mesh.tessellation.dimension;
    double cells = 0, simplices = 0;
    for (const VoronoiCell& cell : mesh.tessellation.cells) {
      cells += measureOf(cell, dimension);
    }
    for (std::size_t at = 0; at < mesh.corners.size(); at += dimension + 1) {
      std::vector<Point> corners(dimension);
      std::transform(&mesh.corners[at + 1], &mesh.corners[at + 1] + dimension, corners.begin(),
                     [&](std::size_t i) { return mesh.points.at(i); });
      simplices += measureOf(mesh.points.at(mesh.corners[at]), corners);
    }
    found_.places.resize(1);
    found_.valid = {1};
    found_.arrays = {{"cells", {cells}}, {"simplices", {simplices}}};
  }

  const Input& input_;
  Source source_;
  Job job_;
  Control control_;
  Outcome found_;
};

}  // namespace

Outcome outcomeOf(const Input& input, Cache* cache) {
  try {
    return Filter(input, input.samples, cache, nullptr).run();
  } catch (const Error& error) {
    return {error, {}, {}, {}};
  }
}

Outcome outcomeOnTwoRanks(const Input& input) {
  const auto first = input.samples.begin(),
             middle = first + static_cast<std::ptrdiff_t>(input.samples.size() / 3);
  std::array<Outcome, 2> found;
  try {
    testing::onAllRanks(
        [&](Team& team) {
          found[team.rank()] =
              Filter(input,
                     {team.rank() == 0 ? first : middle, team.rank() == 0 ? middle : input.samples.end()},
                     nullptr, &team)
                  .run();
        },
        2);
  } catch (const Error& error) {
    return {error, {}, {}, {}};
  }
  return found[0];
}

}  // namespace natural_neighbor::sweep
