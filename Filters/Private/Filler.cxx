// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/Filler.h"

#include <vtkDoubleArray.h>
#include <vtkImageData.h>
#include <vtkMatrix3x3.h>
#include <vtkNew.h>
#include <vtkPartitionedDataSet.h>
#include <vtkPartitionedDataSetCollection.h>
#include <vtkPointData.h>

#include <algorithm>
#include <deque>

#include "Private/Resampler.h"
#include "Private/read/Normals.h"
#include "Private/write/FilledLeaf.h"

namespace natural_neighbor::filters {
namespace {

/// If all leaves on all ranks are pieces of one image, whose lattice the domain does not shear: their grids.
std::vector<Grid> PiecesOfOneImage(const std::vector<NumberedLeaf>& leaves, const Request& request,
                                   Ranks& ranks) {
  const Point& scale = request.samples.axisScale;
  const bool mayTurn =
      request.samples.domain == Domain::Automatic && scale[0] == scale[1] && scale[1] == scale[2];
  const bool hasLines = request.Lines.Boundary || request.Lines.Faults || request.Lines.Breaklines;
  int others = hasLines || !(request.Weights.Name.empty() || request.Weights.Name == "None") ? 1 : 0;
  std::vector<Grid> own, all;
  for (const NumberedLeaf& leaf : leaves) {
    auto* image = vtkImageData::SafeDownCast(leaf.Data);
    if (leaf.Data->GetNumberOfPoints() > 0) {
      others += image && (mayTurn || image->GetDirectionMatrix()->IsIdentity()) ? 0 : 1;
      own.push_back(GridOf(leaf.Data).value_or(Grid()));
    }
  }
  for (const std::vector<Grid>& grids : listsOfEachRank(&ranks, own)) {
    all.insert(all.end(), grids.begin(), grids.end());
  }
  const auto isAlike = [&](const Grid& grid) {
    return grid.origin == all[0].origin && grid.steps == all[0].steps;
  };
  return sumOfRanks(&ranks, others) == 0 && std::all_of(all.begin(), all.end(), isAlike)
             ? all
             : std::vector<Grid>();
}

/// All known points, or of an image only those that the gaps depend on. Their shape must not choose the
/// domain then.
vtkSmartPointer<vtkDataObject> SamplesAround(const std::deque<Gaps>& all, const std::vector<Grid>& image,
                                             Request& request) {
  const auto isSolid = [](const Grid& grid) {
    return *std::min_element(grid.dimensions.begin(), grid.dimensions.end()) > 1;
  };
  if (request.samples.domain == Domain::Automatic && std::any_of(image.begin(), image.end(), isSolid)) {
    request.samples.domain = Domain::Volume;
  }
  auto samples = vtkSmartPointer<vtkPartitionedDataSetCollection>::New();
  for (const Gaps& gaps : all) {
    const std::optional<Grid> grid = image.empty() ? std::nullopt : GridOf(gaps.Leaf.Data);
    const auto block = static_cast<unsigned>(gaps.Leaf.Block);
    samples->SetNumberOfPartitionedDataSets(std::max(block + 1, samples->GetNumberOfPartitionedDataSets()));
    samples->SetPartition(
        block, samples->GetNumberOfPartitions(block),
        gaps.Samples(grid ? pointsAroundGaps(grid->dimensions, gaps.Absent.data(), image.size() > 1, request)
                          : std::nullopt));
  }
  return samples;
}

HeldView NormalsAt(const std::vector<vtkIdType>& points, const ArrayView& all) {
  vtkNew<vtkDoubleArray> some;
  some->SetNumberOfComponents(3);
  for (std::size_t at = 0; at < points.size() && !all.empty(); ++at) {
    some->InsertNextTuple3(all(points[at], 0), all(points[at], 1), all(points[at], 2));
  }
  return ViewOf(some);
}

/// The samples and the queries are plain points, whichever the input's were.
Request AtPoints(Request request) {
  if (std::exchange(request.sampleLocation, Location::Points) == Location::Cells) {
    request.arrays[0] = request.arrays[1];
    request.Weights.OnPoints = request.Uncertainty.OnPoints = true;
  }
  request.queryLocation = Location::Points;
  request.computeGradient = request.useNullValue = request.cellAverages = request.MarkBlanks = false;
  return request;
}

}  // namespace

std::vector<std::string> FillGaps(Request request, vtkDataObject* input, vtkDataObject* output) {
  Ranks ranks;
  request.queryOptions();
  request.totalArrays.clear();
  const Location where = request.sampleLocation;
  std::vector<std::string> notes = DescribeSkipped(input, where, "SampleLocation", ranks);
  const std::vector<NumberedLeaf> leaves = LeavesOf(input, where, ranks);
  const std::vector<LeafPair> copies = CopyStructure(input, where, output);
  output->GetFieldData()->PassData(input->GetFieldData());
  std::deque<Gaps> all;
  std::deque<FilledLeaf> filled;
  vtkNew<vtkPartitionedDataSet> queries;
  std::vector<LeafPair> results;
  Schema schema;
  std::size_t count = 0;
  for (std::size_t index = 0; index < leaves.size(); ++index) {
    const Gaps& gaps = all.emplace_back(leaves[index], request);
    filled.emplace_back(gaps, where, copies[index].Output);
    const auto points = gaps.Queries();
    queries->SetPartition(static_cast<unsigned>(index), points);
    results.push_back({points, points});
    schema.Merge(Schema(gaps.Leaf.Data));
    count += gaps.Arrays.empty() ? 0 : gaps.Points.size();
  }
  schema.Merge(ranks);
  const bool elsewhere =
      HasArrays(input, where == Location::Points ? Location::Cells : Location::Points, ranks);
  const std::vector<std::string> ofChoice = describeChoice(schema.Offers(), elsewhere, request);
  const bool any = sumOfRanks(&ranks, count) > 0;
  if (any) {
    const vtkSmartPointer<vtkDataObject> samples =
        SamplesAround(all, PiecesOfOneImage(leaves, request, ranks), request);
    request.Filled = output;
    Execution execution(Work::Resampling, AtPoints(request), samples);
    std::vector<HeldQueries> places = execution.PlanFor(queries);
    const std::vector<HeldView> normals =
        execution.TakesNormals() ? NormalsOf(leaves, ranks) : std::vector<HeldView>();
    for (std::size_t index = 0; index < normals.size(); ++index) {
      places[index].Normals = NormalsAt(all[index].Points, normals[index].View);
    }
    Resample(execution, places, results);
    execution.Label(output);
    const std::vector<std::string> more = execution.Warnings();
    notes.insert(notes.end(), more.begin(), more.end());
  } else {
    notes.insert(notes.end(), ofChoice.begin(), ofChoice.end());
  }
  for (std::size_t index = 0; index < leaves.size(); ++index) {
    filled[index].Fill(any ? results[index].Output->GetAttributes(vtkDataObject::POINT) : nullptr,
                       request.computeError);
  }
  return ranks.rank() == 0 ? notes : std::vector<std::string>();
}

}  // namespace natural_neighbor::filters
