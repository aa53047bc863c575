// SPDX-License-Identifier: GPL-3.0-or-later
#include "NaturalNeighbor/Selection.h"

#include "NaturalNeighbor/Memory.h"
#include "interpolants/Interpolants.h"

namespace natural_neighbor {
namespace {

bool offers(const std::vector<Offer>& arrays, const std::string& name) {
  return std::any_of(arrays.begin(), arrays.end(), [&](const Offer& array) { return array.name == name; });
}

bool hasFields(const std::vector<Offer>& arrays, const Settings& settings) {
  return !settings.classArrays.empty() || std::any_of(arrays.begin(), arrays.end(), holdsValues);
}

}  // namespace

bool holdsValues(const Offer& array) {
  static const std::set<std::string> bookkeeping{
      "vtkValidPointMask", "vtkOriginalPointIds", "vtkOriginalCellIds", "vtkOriginalIndices",
      "vtkProcessId",      "vtkCompositeIndex",   "vtkGhostType",       "NaturalNeighborFilled"};
  return array.numbers && bookkeeping.count(array.name) == 0;
}

Use useOf(const Offer& array, const Settings& settings) {
  const auto& chosen = settings.arrays[settings.sampleLocation == Location::Cells];
  const auto count = [&](const std::set<std::string>& names) { return names.count(array.name); };
  const std::size_t special = count(settings.eastNorthArrays) + count(settings.totalArrays);
  if (special > 0 && special + count(settings.classArrays) + count(settings.angleArrays) > 1) {
    throw Error(ErrorCode::InvalidArgument,
                "'" + array.name +
                    "' can be in only one of CategoricalArrays, AngleArrays, EastNorthArrays and "
                    "TotalArrays. Take it out of the others.");
  }
  if (special > 0 && !array.numbers) {
    throw Error(ErrorCode::InvalidArgument,
                "'" + array.name + "' holds text or ids. Take it out of " +
                    (count(settings.totalArrays) > 0 ? "TotalArrays." : "EastNorthArrays."));
  }
  if (special > 0) {
    return count(settings.totalArrays) > 0 ? Use::Totals : Use::Values;
  }
  if (count(settings.classArrays) > 0) {
    return Use::Classes;
  }
  return holdsValues(array) &&
                 (!chosen || chosen->count(array.name) + settings.angleArrays.count(array.name) > 0)
             ? Use::Values
             : Use::None;
}

double turnOf(const std::string& array, const Settings& settings) {
  if (settings.angleArrays.count(array) == 0 || settings.classArrays.count(array) > 0) {
    return 0;
  }
  if (!(settings.anglePeriod > 0 && settings.anglePeriod < kInfinity)) {
    throw Error(ErrorCode::InvalidArgument,
                "AnglePeriod must be positive: 360 for degrees, or 180 for strikes.");
  }
  return settings.anglePeriod;
}

bool fitsGradients(const Settings& settings) {
  return needsGradients(settings.queries) || settings.queries.method == Method::Automatic ||
         settings.computeError;
}

bool addsElevation(const std::vector<Offer>& arrays, const Placement& placement) {
  return placement.planar() && !placement.flat && !offers(arrays, "Elevation");
}

Purpose purposeOf(const std::vector<Offer>& arrays, bool weighted, const Settings& settings) {
  return purposeOf(hasFields(arrays, settings), weighted, settings.queryOptions());
}

std::vector<std::string> describeChoice(const std::vector<Offer>& arrays, bool elsewhere,
                                        const Settings& settings) {
  const bool atPoints = settings.sampleLocation == Location::Points;
  std::vector<std::string> notes;
  if (elsewhere && !hasFields(arrays, settings)) {
    notes.emplace_back(
        atPoints
            ? "The input has cell arrays, but no point arrays. Set SampleLocation to Cell Centers to use "
              "them."
            : "The input has point arrays, but no cell arrays. Set SampleLocation to Points to use them.");
  }
  std::set<std::string> chosen = settings.arrays[!atPoints].value_or(std::set<std::string>());
  for (const auto* more :
       {&settings.classArrays, &settings.angleArrays, &settings.eastNorthArrays, &settings.totalArrays}) {
    chosen.insert(more->begin(), more->end());
  }
  for (const std::string& name : chosen) {
    if (!offers(arrays, name) && name != "vtkGhostType") {
      notes.push_back(std::string("The samples have no ") + (atPoints ? "point" : "cell") + " array '" +
                      name + "': take it out of the chosen arrays.");
    }
  }
  return notes;
}

void requireMemory(Work work, double count, double bytesEach, const Placement& placement, Team* team) {
  const bool volume = placement.domain == Domain::Volume;
  const auto require = [&](double bytes, const char* wayOut) { requireMemory(count * bytes, wayOut, team); };
  switch (work) {
    case Work::Image:
    case Work::Resampling:  // with the mask and the ghost flags
      return require(bytesEach + 3,
                     "Use fewer points (raise CellSize, or lower SamplingDimensions) or fewer PointArrays.");
    case Work::Coordinates:  // 200 bytes for the line to each neighbor
      return require(volume ? 3400 : 1200, "Use a destination with fewer points.");
    case Work::Tessellation:
      return require(volume ? 6000 : 1000, "Use fewer samples.");
    case Work::Gradients:
    case Work::Hessians:
      return require((volume ? 1100 : 300) + (work == Work::Hessians ? 25 : 7) * bytesEach,
                     "Use fewer samples or PointArrays, or turn ComputeHessian off.");
    case Work::CrossValidation:  // all methods in double, and the output
      return require(20 * bytesEach, "Use fewer samples or PointArrays.");
  }
}

}  // namespace natural_neighbor
