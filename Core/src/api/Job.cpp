// SPDX-License-Identifier: GPL-3.0-or-later
#include "NaturalNeighbor/Job.h"

#include <algorithm>
#include <numeric>

#include "NaturalNeighbor/Sharing.h"
#include "NaturalNeighbor/Warnings.h"
#include "analysis/Noise.h"
#include "api/Names.h"
#include "partial/Demand.h"
#include "tuning/FieldModels.h"
#include "tuning/Findings.h"

namespace natural_neighbor {
namespace {

bool hasQueries(Work work) {
  return work == Work::Resampling || work == Work::Image || work == Work::Coordinates;
}

double countOf(const Purpose& expected) {
  return static_cast<double>(countPoints(expected.queries, expected.grids));
}

std::vector<Point> cornersOf(const Grid& grid) {
  std::vector<Point> corners;
  for (int corner = 0; corner < 8 && grid.size() > 0; ++corner) {
    const auto indexOn = [&](int axis) {
      return static_cast<double>((corner >> axis & 1) * (grid.dimensions[axis] - 1));
    };
    corners.push_back(toPoint(pointOf(grid, {indexOn(0), indexOn(1), indexOn(2)})));
  }
  return corners;
}

}  // namespace

Job::Job(const Settings& settings, SampleSource& source, Cache* cache, Team* team)
    : settings_(settings), source_(source), cache_(cache), team_(team), options_(settings.samples) {}

void Job::plan(Work work, const Control& control) {
  place(work);
  if (work != Work::Tessellation) {
    tune(control);
  }
  if (work == Work::Image) {
    layOut();
  }
}

void Job::prepare(const Control& control) {
  if (work_ == Work::Resampling || work_ == Work::Image) {
    gatherAroundQueries(control);
  } else {
    gatherAll();
  }
  checkMemory();
  if (work_ != Work::CrossValidation && work_ != Work::Tessellation) {
    // Gradients may step far from a query, and a rank that has a share of the samples has its part already.
    const Demand demand{expected_.queries, expected_.grids, settings_.queryOptions(), settings_.computeError};
    buildFor(hasQueries(work_) && !settings_.computeGradient && !leftOut_ ? &demand : nullptr, control);
  }
}

double Job::shareOfPreparing() const {
  constexpr double kQueriesForASample = 20;
  const double own = kQueriesForASample * static_cast<double>(source_.points().points.size());
  return own / (own + countOf(expected_) + 1);
}

void Job::place(Work work) {
  work_ = work;
  const Samples own = source_.points();
  const std::vector<Offer> arrays = source_.arrays();
  const bool weighted = sumOfRanks<int>(team_, !own.weights.empty()) > 0;
  Purpose purpose = purposeOf(arrays, weighted, settings_);
  purpose.queries = expected_.queries;
  purpose.grids = expected_.grids;
  purpose.atSamples = !hasQueries(work);
  if (work == Work::Image) {
    purpose = forImage(purpose, settings_.imageOptions());
  } else if (work == Work::Tessellation) {
    purpose = tessellating(purpose.hasFields, weighted);
  }
  purpose.fields = [&] { return source_.numbers(); };
  options_.placement.reset();
  options_.fitsGradients = !hasQueries(work) || fitsGradients(settings_);
  options_.placement = std::make_shared<Placement>(placeFor(purpose, own.points, options(), team_));
  const std::vector<std::string> notes = describeChoice(arrays, source_.hasValuesElsewhere(), settings_);
  notes_.insert(notes_.end(), notes.begin(), notes.end());
  measureHeights();
}

void Job::tune(const Control& control) {
  if (!isTuned() && needsTuning(options_, settings_.queries, settings_.computeError)) {
    const bool overRanks = mayTuneOverRanks();
    if (!overRanks) {
      gatherAll();
    }
    std::shared_ptr<const Findings> none;
    options_ = tunedWith(cache_ ? cache_->findings_ : none, samples(), options(), settings_.queryOptions(),
                         settings_.computeError, control, overRanks ? team_ : nullptr);
  }
}

void Job::layOut() {
  image_ = layOutImage(placement(), settings_.imageOptions());
  options_.mergeInCells = settings_.mergeInCells ? std::optional(image_.grid()) : std::nullopt;
}

void Job::build(const Control& control) {
  buildFor(nullptr, control);
}

void Job::buildFor(const Demand* demand, const Control& control) {
  interpolator_.reset();
  const Samples all = samples();
  fieldNames_.clear();
  for (const Field& field : all.fields) {
    fieldNames_.push_back(field.name);
  }
  const Interpolator& built = interpolator_.emplace(Interpolator(all, options(), control, cache_, demand));
  const std::vector<std::string> notes = describe(
      leftOut_ ? reportOfAllRanks(*leftOut_, built.report(), *team_) : built.report(), built.placement());
  notes_.insert(notes_.end(), notes.begin(), notes.end());
  if ((work_ == Work::Resampling || work_ == Work::Image) &&
      (settings_.computeGradient || settings_.queries.method == Method::Automatic)) {
    const std::vector<std::string> more = notesOnNoise();
    notes_.insert(notes_.end(), more.begin(), more.end());
  }
}

bool Job::hasElevation() const {
  return options_.placement && work_ != Work::Coordinates && work_ != Work::Tessellation &&
         source_.takesElevation() && addsElevation(source_.arrays(), placement());
}

void Job::measureHeights() {
  const ArrayView points = source_.points().points;
  heights_.resize(hasElevation() ? points.size() : 0);
  for (std::size_t i = 0; i < heights_.size(); ++i) {
    heights_[i] = placement().height(toPoint(row(points, i)));
  }
}

Samples Job::samples() const {
  Samples all = source_.points();
  all.fields = source_.fields();
  if (hasElevation()) {
    all.fields.push_back(
        {"Elevation", heights_, false, source_.gradientsOfElevation(), turnOf("Elevation", settings_)});
  }
  const ArrayView uncertainty = options_.smoothing == Smoothing::None ? ArrayView() : source_.uncertainty();
  for (Field& field : all.fields) {
    field.uncertainty = field.uncertainty.empty() ? uncertainty : field.uncertainty;
  }
  return all;
}

SampleOptions Job::options() const {
  SampleOptions all = options_;
  if (auto lines = source_.boundaries()) {
    all.boundaries = std::move(lines);
  }
  return all;
}

void Job::share(const std::vector<std::vector<std::size_t>>& rows) {
  source_.share(rows);
  measureHeights();
}

bool Job::mayShare() const {
  return team_ && team_->size() > 1 && !gathered_ && (work_ == Work::Resampling || work_ == Work::Image) &&
         canShare(placement(), options()) && sumOfRanks(team_, source_.points().points.size()) > gatherLimit;
}

/// Which of some duplicates is the first, only the source knows. A field with few values needs them all.
bool Job::mayTuneOverRanks() const {
  constexpr std::size_t kManyValues = 32;
  if (!mayShare() || options_.duplicates == Duplicates::First) {
    return false;
  }
  const std::vector<Field> fields = samples().fields;
  return std::all_of(fields.begin(), fields.end(), [&](const Field& field) {
    std::size_t count = 0;
    for (std::size_t at = 0; at < field.values.size() && count < kManyValues; ++at) {
      count += std::isfinite(field.values(at)) ? 1 : 0;
    }
    return sumOfRanks(team_, count) >= kManyValues;
  });
}

void Job::gatherAll() {
  if (team_ && team_->size() > 1 && !std::exchange(gathered_, true)) {
    std::vector<std::size_t> all(source_.points().points.size());
    std::iota(all.begin(), all.end(), 0);
    share(std::vector(team_->size(), all));
  }
}

void Job::gatherAroundQueries(const Control& control) {
  const QueryOptions queries = settings_.queryOptions();
  if (!mayShare()) {
    gatherAll();
    return;
  }
  std::vector<ArrayView> regions = expected_.queries;
  std::vector<std::vector<Point>> corners(expected_.grids.size());
  for (std::size_t i = 0; i < corners.size(); ++i) {
    regions.emplace_back(corners[i] = cornersOf(expected_.grids[i]));
  }
  const Control waiting{control.threads, [&](double) { return !control.progress || control.progress(0); }};
  const Sharing sharing =
      shareSamples(samples(), options(), regions, queries, *team_, waiting, settings_.computeGradient);
  leftOut_ = sharing.whole ? std::nullopt : std::optional(sharing.report);
  gathered_ = sharing.whole;
  share(sharing.rows);
}

void Job::checkMemory() const {
  constexpr double kBytesOfAClass = 40;  // its rank, and a label that may be text
  const Samples all = samples();
  double bytes = 0;
  for (const Field& field : all.fields) {
    bytes += field.categorical ? kBytesOfAClass
                               : field.values.components() * (field.values.singlePrecision() ? 4 : 8);
  }
  const bool idle = work_ == Work::Tessellation && team_ && team_->rank() > 0;
  const int arrays =
      hasQueries(work_) ? 1 + (settings_.computeGradient ? 3 : 0) + (settings_.computeError ? 1 : 0) : 1;
  requireMemory(work_,
                hasQueries(work_) ? countOf(expected_)
                : idle            ? 0
                                  : static_cast<double>(all.points.size()),
                arrays * bytes, placement(), team_);
}

const Interpolator& Job::interpolator() const {
  if (!interpolator_) {
    throw Error(ErrorCode::InvalidArgument, "Nothing is triangulated yet. Build first.");
  }
  return *interpolator_;
}

Statistics Job::evaluate(const Queries& queries, const Output& output, const Control& control) const {
  return interpolator().evaluate(queries, output, settings_.queryOptions(), control);
}

Statistics Job::evaluate(const Grid& grid, const Output& output, const Control& control) const {
  return interpolator().evaluate(grid, output, settings_.queryOptions(), control);
}

NeighborTable Job::coordinates(const Queries& queries, const Control& control) const {
  return interpolator().coordinates(queries, settings_.queryOptions(), control);
}

void Job::derivatives(const DerivativeOutput& output, const Control& control) const {
  interpolator().derivatives(output, settings_.queries.gradientFit, control, team_);
}

CrossValidation Job::crossValidate(const ArrayView& normals, const Control& control) const {
  return natural_neighbor::crossValidate(samples(), options(), settings_.queryOptions(), control, normals,
                                         team_);
}

TessellationMesh Job::tessellate(const Control& control) const {
  return tessellateAsMesh(samples(), options(), control);
}

std::vector<std::string> Job::notesOn(const Report& report) const {
  return describe(report, options_.placement ? placement() : Placement());
}

std::vector<std::string> Job::notesOnNoise() const {
  if (options_.smoothing != Smoothing::None) {
    return {};
  }
  std::vector<std::size_t> own, all;
  for (const FieldModels::Part& part : interpolator().models_->parts) {
    for (const std::size_t field : noisyFields(*part.model)) {
      own.push_back(part.fields[field]);
    }
  }
  for (const std::vector<std::size_t>& list : listsOfEachRank(team_, own)) {
    all.insert(all.end(), list.begin(), list.end());
  }
  sortDistinct(all);
  std::vector<std::string> names(all.size());
  std::transform(all.begin(), all.end(), names.begin(),
                 [&](std::size_t field) { return fieldNames_[field]; });
  return std::vector<std::string>(names.empty() ? 0 : 1,
                                  "From one sample to the next, the values of " + listOfNames(names) +
                                      " differ mostly by noise, which the result and its slopes follow. Set "
                                      "Smoothing to Automatic to take it out.");
}

std::vector<std::string> Job::notesOnBlank(std::size_t valid, const Purpose& asked) const {
  const std::string note = interpolator().explainBlank(valid, asked, settings_.queryOptions(), team_);
  return std::vector<std::string>(note.empty() ? 0 : 1, note);
}

}  // namespace natural_neighbor
