// SPDX-License-Identifier: GPL-3.0-or-later
#include "placement/Sheets.h"

#include <algorithm>

#include "placement/Layers.h"
#include "placement/Patch.h"

namespace natural_neighbor {
namespace {

// Lengths are in deviations of all samples, or for a patch in its widths.
/// The shares of patches that are smooth, and that surround their probe too. Edges and borders spoil the
/// rest.
constexpr double kSmoothShare = 0.7, kSurroundingShare = 0.45;
/// Another sheet is sought in a column this high and this wide, which holds a few of the drawn samples.
constexpr double kColumnHeight = 1.5, kColumnWidth = 0.3;
/// Mean squared cosines of the normals: planes that are parallel to half a degree, and more alike than the
/// third that a closed body has. Then two fifths of the patches between others make layers.
constexpr double kParallelSheets = 0.9999, kAligned = 0.45, kBetween = 0.4;
/// A patch lies if its normal rises by over 11 degrees. If four fifths do, and nearly all gaps above them are
/// within this share of the widest, the sheets keep their distance.
constexpr double kLies = 0.2, kLying = 0.8, kSameGap = 0.7;
/// A query is on a patch within this height, plus three times its roughness as far as that is a sheet's.
constexpr double kOnPatch = 0.15, kSheetsRoughness = 0.2;
/// Of the queries over patches, two thirds must be on them; if there are none, more of those beside them.
constexpr double kQueriesOn = 0.65, kQueriesBeside = 0.8;
/// A body is thin if it is this many times as wide as thick. Beyond the second it is flat but for noise.
constexpr double kThinBody = 3.5, kFlatBody = 1e5;
/// It is thickened if the other side intrudes on a fifth of the patches.
constexpr double kConfused = 0.2;

bool mostlySmooth(const std::vector<SamplePatch>& patches) {
  return shareOf(patches, [](const SamplePatch& patch) { return patch.smooth(); }) >= kSmoothShare &&
         shareOf(patches, [](const SamplePatch& patch) { return patch.smooth() && patch.surrounds; }) >=
             kSurroundingShare;
}

/// Whether a patch has further sheets both above and below it. That of one body has the other side alone.
bool liesBetweenSheets(const Vector& probe, const SamplePatch& patch, const Vectors& points) {
  std::array<bool, 2> found{};
  for (const Vector& point : points) {
    const double height = patch.normal.dot(point - probe), aside = patch.normal.cross(point - probe).norm();
    if (std::abs(height) < kColumnHeight && aside < kColumnWidth && aside < std::abs(height)) {
      found[height > 0] = true;
    }
  }
  return found[0] && found[1];
}

Vectors normalsOf(const std::vector<SamplePatch>& patches) {
  Vectors normals(patches.size());
  std::transform(patches.begin(), patches.end(), normals.begin(),
                 [](const SamplePatch& patch) { return patch.normal; });
  return normals;
}

}  // namespace

bool isCurvedSheet(const Cloud& cloud, const Vectors& drawn) {
  const View view = evenView(drawn, 3);
  const Vectors probes = firstOf(drawn, kProbes);
  const std::vector<SamplePatch> patches = patchesAround(probes, view, &cloud, drawn);
  if (!mostlySmooth(patches) || nearestLieAcross(probes, view, cloud, drawn, normalsOf(patches))) {
    return false;
  }
  // Layers are parallel, lie between one another, or keep their distance. The sides of a body meet.
  const double alignment = commonNormal(patches).norm();
  const Vectors seen = view(drawn);
  const double between = shareOf(patches, [&](const SamplePatch& patch) {
    return liesBetweenSheets(seen[&patch - patches.data()], patch, seen);
  });
  const double lying = shareOf(patches, [&](const SamplePatch& patch) {
    return std::abs(patch.normal.dot(view.matrix.col(2).normalized())) > kLies;
  });
  const std::vector<double> gaps = verticalGaps(cloud, drawn);
  return !(alignment > kParallelSheets || (alignment > kAligned && between > kBetween) ||
           (lying > kLying && 2 * gaps.size() > probes.size() &&
            quantile(gaps, 0.1) > std::max(1e-6, kSameGap * quantile(gaps, 0.9))));
}

bool lieOnSheet(const Vectors& queries, const Cloud& cloud, const Vectors& drawn) {
  const std::vector<SamplePatch> patches =
      patchesAround(firstOf(queries, kProbes), evenView(drawn, 3), &cloud, drawn);
  const auto isOn = [](const SamplePatch& patch) {
    return patch.height < kOnPatch + 3 * std::min(patch.roughness, kSheetsRoughness);
  };
  const double over = shareOf(patches, [](const SamplePatch& patch) { return patch.surrounds; });
  const double on =
      shareOf(patches, [&](const SamplePatch& patch) { return patch.surrounds && isOn(patch); });
  return over > 0 ? on >= kQueriesOn * over : shareOf(patches, isOn) >= kQueriesBeside;
}

Vector thickening(const Cloud& cloud, const Vectors& drawn) {
  const Spread spread(drawn);
  const double factor = spread.deviation[1] / spread.deviation[0];
  if (!(factor > kThinBody && factor < kFlatBody)) {
    return Vector::Zero();
  }
  const Vector axis = spread.axes.col(0);
  const View plain{Eigen::Matrix3d::Identity() / spread.deviation[2], spread.mean};
  const View thick{(Eigen::Matrix3d::Identity() + (factor - 1) * axis * axis.transpose()) * plain.matrix,
                   spread.mean};
  const Vectors probes = firstOf(drawn, 2 * kProbes);
  const std::vector<SamplePatch> patches = patchesAround(probes, thick, &cloud, drawn);
  const std::vector<Vectors> near = nearestTo(probes, 24, plain, cloud, drawn);
  // Samples that are as near as a patch is wide, and that the thicker body has well off that patch.
  const double confused = shareOf(patches, [&](const SamplePatch& patch) {
    const std::size_t probe = &patch - patches.data();
    const auto intrudes = [&](const Vector& point) {
      const Vector offset = point - probes[probe];
      return (plain.matrix * offset).norm() < patch.radius &&
             std::abs(patch.normal.dot(thick.matrix * offset)) > patch.radius;
    };
    return std::any_of(near[probe].begin(), near[probe].end(), intrudes) ||
           std::any_of(drawn.begin(), drawn.end(), intrudes);
  });
  return confused > kConfused ? Vector(factor * axis) : Vector::Zero();
}

}  // namespace natural_neighbor
