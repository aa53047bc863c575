// SPDX-License-Identifier: GPL-3.0-or-later
// One piece of work, from settings to results and notes. The filters, the C interface and the Python package
// all go through this, and keep only the reading and writing of their own data.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "NaturalNeighbor/CrossValidation.h"
#include "NaturalNeighbor/Regridding.h"
#include "NaturalNeighbor/Selection.h"
#include "NaturalNeighbor/Tessellation.h"

namespace natural_neighbor {

class EastNorth;
class Landmarks;

/// The caller's samples, as far as this rank has them. Views must hold until `share`, or the job's end.
class SampleSource {
public:
  virtual ~SampleSource() = default;

  /// The points and the weights, and no fields.
  virtual Samples points() = 0;
  virtual std::vector<Offer> arrays() = 0;
  /// The arrays that `useOf` chooses, but for totals. Where that is cheaper, `numbers` gives the same for the
  /// choice of domain.
  virtual std::vector<Field> fields() = 0;
  virtual std::vector<Field> numbers() { return fields(); }
  virtual std::shared_ptr<const Boundaries> boundaries() { return nullptr; }
  /// See `describeChoice`.
  virtual bool hasValuesElsewhere() { return false; }
  /// Whether the job may add the field Elevation after the others, with these gradients: see `addsElevation`.
  virtual bool takesElevation() { return true; }
  virtual ArrayView gradientsOfElevation() { return {}; }
  /// For all fields that have none of their own: see `Field::uncertainty`.
  virtual ArrayView uncertainty() { return {}; }
  /// With several ranks: sends `rows[i]` to rank i, and from then on has those that were sent here.
  virtual void share(const std::vector<std::vector<std::size_t>>& /*rows*/) {}
};

/// The ranks of a team make the same calls in the same order. The const members may be called from several
/// threads, unless there is a team.
class Job {
public:
  /// All four must outlive it. The settings of the samples are read now, and the others when they are needed.
  Job(const Settings& settings, SampleSource& source, Cache* cache = nullptr, Team* team = nullptr);

  /// Tells of this rank's queries, before the domain is chosen; or of its part of the image, after `plan`.
  void expect(const ArrayView& queries) { expected_.queries.push_back(queries); }
  void expect(const Grid& queries) { expected_.grids.push_back(queries); }
  /// With several ranks, tells of the cells around those queries too, if `average` will be called.
  void expect(const Cells& cells) { expectedCells_.push_back(cells); }

  /// Chooses the domain and all that depends on the values, and lays out the image if that is the work.
  void plan(Work work, const Control& control = {});
  /// After `plan`: fetches the samples that this rank needs, checks that the result fits in memory, and
  /// builds what the work needs. If queries are expected, it may then serve no others.
  void prepare(const Control& control = {});
  /// Its share of the time, beside that of the expected queries.
  double shareOfPreparing() const;

  /// The steps of those two, for callers that take them one at a time.
  void place(Work work);
  void tune(const Control& control = {});
  void layOut();
  void build(const Control& control = {});

  const Placement& placement() const {
    return options_.placement ? *options_.placement : interpolator().placement();
  }
  const ImageLayout& image() const { return image_; }
  bool isTuned() const { return options_.tuning != nullptr; }
  /// What was chosen for each field, as property settings.
  std::vector<std::string> choices() const;
  bool hasElevation() const;
  /// False if all chosen arrays are totals. Nothing is then built, and `shareTotals` is the only result.
  bool interpolates() const;
  /// This rank's samples, with all their fields.
  Samples samples() const;

  /// Shares each sample's `amounts` among the pieces of a destination, and returns what users should hear of
  /// it. With several ranks it is called between `plan` and `prepare`. For an image, the pieces are parts of
  /// that.
  std::vector<std::string> shareTotals(const std::vector<Field>& amounts, const std::vector<Piece>& pieces,
                                       const Control& control = {}) const;

  /// The other results. The first five need `prepare` or `build`. With the setting CellAverages, a grid's
  /// points stand for the boxes around them, other queries are refused, and `average` takes any cells.
  Statistics evaluate(const Queries& queries, const Output& output, const Control& control = {}) const;
  Statistics evaluate(const Grid& grid, const Output& output, const Control& control = {}) const;
  Statistics average(const Cells& cells, const Output& output, const Control& control = {}) const;
  NeighborTable coordinates(const Queries& queries, const Control& control = {}) const;
  void derivatives(const DerivativeOutput& output, const Control& control = {}) const;
  CrossValidation crossValidate(const ArrayView& normals, const Control& control = {}) const;
  /// For the first rank alone, which makes all of it.
  TessellationMesh tessellate(const Control& control = {}) const;

  /// What users should hear: of the steps since the last call, of a result's report, and of why only `valid`
  /// of the expected queries got a value, if those are few.
  std::vector<std::string> takeNotes() { return std::exchange(notes_, {}); }
  std::vector<std::string> notesOn(const Report& report) const;
  std::vector<std::string> notesOnBlank(std::size_t valid) const { return notesOnBlank(valid, expected_); }
  /// The same for the queries of a purpose.
  std::vector<std::string> notesOnBlank(std::size_t valid, const Purpose& asked) const;

  /// For those who take gradients: a note that points to Smoothing, if it is off and values are mostly noise.
  /// It is among those of the steps if the settings have ComputeGradient or the method Automatic.
  std::vector<std::string> notesOnNoise() const;

  /// With no more samples than this on all ranks, each takes them all.
  std::size_t gatherLimit = 0;
  /// The queries are the places of missing values, so that those need no note.
  bool fillsGaps = false;

private:
  const Interpolator& interpolator() const;
  SampleOptions options() const;
  /// The samples and their options as they are interpolated.
  struct Encoded;
  Encoded encoded() const;
  template <class Places>
  Statistics evaluateAt(const Places& places, const Output& output, const QueryOptions& options,
                        const Control& control) const;
  void buildFor(const Demand* demand, const Control& control);
  void measureHeights();
  void share(const std::vector<std::vector<std::size_t>>& rows);
  bool mayShare() const;
  bool mayTuneOverRanks() const;
  void gatherAll();
  void gatherAroundQueries(const Control& control);
  void checkMemory() const;

  const Settings& settings_;
  SampleSource& source_;
  Cache* cache_;
  Team* team_;
  Work work_ = Work::Resampling;
  SampleOptions options_;
  Purpose expected_;
  std::vector<Cells> expectedCells_;
  std::size_t sampleCount_ = 0;  // on all ranks
  ImageLayout image_;
  std::vector<double> heights_;
  bool gathered_ = false;
  std::optional<Report> leftOut_;  // if ranks have only a part of the samples each, what all of them left out
  std::optional<Interpolator> interpolator_;
  // Of the interpolator, as the caller has them. Their views give only their shapes.
  std::vector<Field> fields_;
  std::shared_ptr<const EastNorth> eastNorth_;
  std::shared_ptr<const Landmarks> landmarks_;
  std::vector<std::string> notes_;
};

}  // namespace natural_neighbor
