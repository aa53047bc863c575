// SPDX-License-Identifier: GPL-3.0-or-later
#include "NaturalNeighbor/Warnings.h"

#include "api/Names.h"
#include "samples/Chains.h"

namespace natural_neighbor {

std::vector<std::string> describe(const Report& report, const Placement& placement) {
  std::vector<std::string> notes;
  const auto tell = [&](std::size_t count, const std::string& what, bool orMore = false) {
    if (count > 0) {
      notes.push_back((orMore ? "At least " : "") + std::to_string(count) +
                      (count == 1 ? " sample " : " samples ") + what);
    }
  };
  if (placement.forTheQueries && !placement.spherical()) {
    notes.emplace_back(
        "No query lies within the samples' volume, so Domain Automatic took the XY Plane, and heights play "
        "no part. "
        "Set Domain to choose yourself.");
  }
  if (placement.forTheQueries && placement.spherical()) {
    notes.emplace_back(
        "The samples lie on a sphere, so Domain Automatic took Sphere, and the image is filled by direction. "
        "To see "
        "the globe, resample onto a mesh of it; for a map, give longitudes and latitudes, and set Domain.");
  }
  if (placement.mayBeGround) {
    notes.emplace_back(
        "Domain Automatic took Volume, but there are too few samples to tell a layer from rough ground. If "
        "they are heights on a map, set Domain to XY Plane; else set it to Volume.");
  }
  if (placement.sharpEdge) {
    notes.emplace_back(
        "The two sides of the surface meet at a sharp edge, and their values may mix in a strip along it. To "
        "keep them apart, resample each side by itself.");
  }
  if (!placement.flattenedFields.empty()) {
    notes.push_back("Samples lie above one another along a direction that the domain " +
                    std::string(name(placement.domain)) + " drops, and the values of " +
                    listOfNames(placement.flattenedFields) +
                    " follow that direction, so the result mixes their levels. Set Domain to " +
                    (placement.domain == Domain::Line ? "a plane or Volume" : "Volume") +
                    ", with AxisScale if the axes have unlike units, or take one level at a time.");
  }
  if (report.stretched) {
    notes.emplace_back(
        "The samples lie a hundred times closer one way than another, and their values change much faster "
        "that way too, "
        "so the result may be far off. Turn AutomaticAnisotropy on, or set AxisScale.");
  }
  if (!report.emptyRegions.empty()) {
    notes.push_back("Regions that hold no sample get no values: " +
                    std::to_string(report.emptyRegions.size()) + ", the first at " +
                    placeOf(report.emptyRegions[0]) + ". Add a sample there, or move the lines around it.");
  }
  if (!report.unlinedFields.empty()) {
    notes.push_back("The breaklines have no values for " + listOfNames(report.unlinedFields) +
                    ", and play no part there. Give them arrays of the same names. Lines that lie at 0, far "
                    "from all ground, have no heights.");
  }
  tell(report.nonFinite, "left out for a coordinate or weight that is not finite.");
  tell(report.filled, "left out for a coordinate so far from all others that it must be a fill value.");
  tell(report.centred, "left out at the centre of the sphere, where there is no direction.");
  tell(report.missing,
       "left out of the arrays in which a value is missing: " + listOfNames(report.missingFields) + ".");
  tell(report.conflicting,
       "merged with others at the same place that have conflicting values in " +
           listOfNames(report.conflictingFields) + " (see Duplicates).",
       report.partial);
  tell(report.hidden, "hidden by the weights of others.", report.partial);
  for (const std::string& name : report.unusableFields) {
    notes.push_back("'" + name + "' has too few values to span the domain, and is null everywhere.");
  }
  return notes;
}

std::string causeOf(const std::string& warning) {
  std::string cause;
  bool inName = false;
  for (std::size_t i = 0; i < warning.size(); ++i) {
    const char c = warning[i];
    inName = c == '\'' ? !inName && (i == 0 || warning[i - 1] == ' ') : inName;
    if (inName || (c >= 'A' && c != 'e' && c != 's')) {  // nor exponents and plurals
      cause += c;
    }
  }
  return cause;
}

}  // namespace natural_neighbor
