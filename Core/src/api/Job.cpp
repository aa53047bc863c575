// SPDX-License-Identifier: GPL-3.0-or-later
#include "NaturalNeighbor/Job.h"

#include <algorithm>
#include <numeric>

#include "NaturalNeighbor/Sharing.h"
#include "NaturalNeighbor/Warnings.h"
#include "api/Encoded.h"
#include "api/Notes.h"
#include "partial/Demand.h"
#include "placement/Survey.h"
#include "regridding/Averages.h"
#include "regridding/CellBricks.h"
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
  if (work != Work::Tessellation && interpolates()) {
    tune(control);
  }
  if (work == Work::Image) {
    layOut();
  }
}

void Job::prepare(const Control& control) {
  if (!interpolates()) {
    return;
  }
  if (work_ == Work::Resampling || work_ == Work::Image) {
    gatherAroundQueries(control);
  } else {
    gatherAll();
  }
  checkMemory();
  if (work_ != Work::CrossValidation && work_ != Work::Tessellation) {
    // Gradients and means look far from a query, and a rank that has a share of the samples has its part
    // already.
    const Demand demand{expected_.queries, expected_.grids, settings_.queryOptions(), settings_.computeError};
    buildFor(hasQueries(work_) && !settings_.computeGradient && !settings_.cellAverages && !leftOut_
                 ? &demand
                 : nullptr,
             control);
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
  sampleCount_ = sumOfRanks(team_, own.points.size());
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
  SampleOptions placed = options();
  // Totals need no samples that span the image. If its box and its shape are given, theirs must not flatten
  // it.
  const std::array<int, 3>& sides = settings_.samplingDimensions;
  if (work == Work::Image && !interpolates() && placed.domain == Domain::Automatic && !placed.boundaries &&
      !settings_.useInputBounds && (sampleCount_ <= 3 || *std::min_element(sides.begin(), sides.end()) > 1)) {
    placed.domain = Domain::Volume;
  }
  options_.placement = std::make_shared<Placement>(placeFor(purpose, own.points, placed, team_));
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
    const Encoded all = encoded();
    const auto lines = options_.boundaries;
    options_ =
        tunedWith(cache_ ? cache_->findings_ : none, all.samples, all.options, settings_.queryOptions(),
                  settings_.computeError, control, overRanks ? team_ : nullptr);
    options_.boundaries = lines;
    eastNorth_ = all.eastNorth;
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
  const Encoded all = encoded();
  fields_ = samples().fields;
  eastNorth_ = all.eastNorth;
  const Interpolator& built =
      interpolator_.emplace(Interpolator(all.samples, all.options, control, cache_, demand));
  landmarks_ = settings_.cellAverages
                   ? std::make_shared<const Landmarks>(all.samples, all.options, built.placement(),
                                                       std::max(sampleCount_, all.samples.points.size()),
                                                       Runner({control.threads, {}}))
                   : nullptr;
  Report report = leftOut_ ? reportOfAllRanks(*leftOut_, built.report(), *team_) : built.report();
  report.missing = fillsGaps ? 0 : report.missing;
  const bool takesGradients = (work_ == Work::Resampling || work_ == Work::Image) &&
                              (settings_.computeGradient || settings_.queries.method == Method::Automatic);
  for (const std::vector<std::string>& notes :
       {describe(report, built.placement()),
        notesOnPoles(fields_.empty() ? std::vector<Offer>() : source_.arrays(), settings_, built.placement(),
                     expected_, team_),
        notesOnRim(*built.models_, settings_.queryOptions()),
        takesGradients ? notesOnNoise() : std::vector<std::string>()}) {
    notes_.insert(notes_.end(), notes.begin(), notes.end());
  }
}

std::vector<std::string> Job::choices() const {
  std::vector<std::string> listed = isTuned() ? options_.tuning->listed : std::vector<std::string>();
  if (eastNorth_ && isTuned()) {
    eastNorth_->decode(*options_.tuning, listed);
  }
  return listed;
}

bool Job::interpolates() const {
  std::array<int, 4> counts{};  // by use
  for (const Offer& array : settings_.totalArrays.empty() ? std::vector<Offer>() : source_.arrays()) {
    ++counts[static_cast<std::size_t>(useOf(array, settings_))];
  }
  const auto any = [&](Use use) { return counts[static_cast<std::size_t>(use)] > 0; };
  return (work_ != Work::Resampling && work_ != Work::Image) || !any(Use::Totals) || any(Use::Values) ||
         any(Use::Classes);
}

bool Job::hasElevation() const {
  return options_.placement && work_ != Work::Coordinates && work_ != Work::Tessellation && !fillsGaps &&
         interpolates() && source_.takesElevation() && addsElevation(source_.arrays(), placement());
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

Job::Encoded Job::encoded() const {
  Encoded all{samples(), options(), nullptr, std::make_shared<EastNorth::Store>()};
  const std::vector<Field>& fields = all.samples.fields;
  if (std::any_of(fields.begin(), fields.end(),
                  [&](const Field& field) { return settings_.eastNorthArrays.count(field.name) > 0; })) {
    all.options.placement = std::make_shared<Placement>(placeSamples({}, all.samples, all.options));
    all.eastNorth = std::make_shared<const EastNorth>(all.samples, all.options, *all.options.placement,
                                                      settings_.eastNorthArrays);
    all.eastNorth->encode(all.samples, all.options, *all.store);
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
  for (const Cells& cells : expectedCells_) {
    regions.emplace_back(corners.emplace_back(regionAround(cells, placement())));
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

std::vector<std::string> Job::notesOn(const Report& report) const {
  return describe(report, options_.placement ? placement() : Placement());
}

std::vector<std::string> Job::notesOnNoise() const {
  return options_.smoothing == Smoothing::None ? notesOnNoisy(fields_, *interpolator().models_, team_)
                                               : std::vector<std::string>();
}

std::vector<std::string> Job::notesOnBlank(std::size_t valid, const Purpose& asked) const {
  const std::string note = interpolator().explainBlank(valid, asked, settings_.queryOptions(), team_);
  return std::vector<std::string>(note.empty() ? 0 : 1, note);
}

}  // namespace natural_neighbor
