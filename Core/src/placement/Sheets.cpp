// SPDX-License-Identifier: GPL-3.0-or-later
#include "placement/Sheets.h"

#include <algorithm>

#include "placement/Layers.h"
#include "placement/Patch.h"

namespace natural_neighbor {
namespace {

/// A few straight lines often look like a curtain, so more is asked of those.
bool mostlySmooth(const std::vector<SamplePatch>& patches, bool strictly = false) {
  return shareOf(patches, [](const SamplePatch& patch) { return patch.smooth(); }) >=
             (strictly ? 0.95 : 0.7) &&
         shareOf(patches, [](const SamplePatch& patch) { return patch.smooth() && patch.surrounds; }) >=
             (strictly ? 0.72 : 0.45);
}

/// Whether a patch has further sheets both above and below it. That of one body has the other side alone.
bool liesBetweenSheets(const Vector& probe, const SamplePatch& patch, const Vectors& points) {
  std::array<bool, 2> found{};
  for (const Vector& point : points) {
    const double height = patch.normal.dot(point - probe), aside = patch.normal.cross(point - probe).norm();
    if (std::abs(height) < 1.5 && aside < 0.3 && aside < std::abs(height)) {
      found[height > 0] = true;
    }
  }
  return found[0] && found[1];
}

/// Whether the samples fall apart, at gaps wider than `reach`, into parts that lie over one another.
bool fallIntoLayers(const Vectors& points, double reach) {
  Vectors left = points;
  std::vector<Spread> parts;
  while (!left.empty()) {
    Vectors part{left.back()};
    left.pop_back();
    for (std::size_t next = 0; next < part.size(); ++next) {
      const auto near = std::partition(left.begin(), left.end(), [&](const Vector& other) {
        return (other - part[next]).squaredNorm() > reach * reach;
      });
      part.insert(part.end(), near, left.end());
      left.erase(near, left.end());
    }
    if (20 * part.size() > points.size()) {
      parts.emplace_back(part);
    }
  }
  for (std::size_t i = 0; i < parts.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const Vector offset = parts[i].axes.transpose() * (parts[j].mean - parts[i].mean);
      const double width = std::min(parts[i].deviation[1], parts[j].deviation[1]);
      if (offset.tail<2>().norm() < width && width > 0.5 * reach &&
          (std::abs(offset[0]) < width || parts[i].deviation[0] < 0.25 * parts[i].deviation[1])) {
        return true;
      }
    }
  }
  return false;
}

Vectors normalsOf(const std::vector<SamplePatch>& patches) {
  Vectors normals(patches.size());
  std::transform(patches.begin(), patches.end(), normals.begin(),
                 [](const SamplePatch& patch) { return patch.normal; });
  return normals;
}

double medianOf(const std::vector<SamplePatch>& patches, double SamplePatch::*measure) {
  std::vector<double> values;
  values.reserve(patches.size());
  for (const SamplePatch& patch : patches) {
    values.push_back(patch.*measure);
  }
  return quantile(values, 0.5);
}

}  // namespace

bool isCurvedSheet(const Cloud& cloud, const Vectors& drawn) {
  const View view = evenView(drawn, 3);
  const Vectors probes = firstOf(drawn, kProbes);
  const std::vector<SamplePatch> patches = patchesAround(probes, view, &cloud, drawn);
  if (!mostlySmooth(patches) || nearestLieAcross(probes, view, cloud, drawn, normalsOf(patches))) {
    return false;
  }
  if (lieOnFewLines(drawn) || (!mostlySmooth(patches, true) && runDownLines(cloud, drawn))) {
    return false;
  }
  // Layers are parallel, lie between one another, or keep their distance. The sides of a body meet.
  const double alignment = commonNormal(patches).norm();
  const Vectors seen = view(drawn);
  const double between = shareOf(patches, [&](const SamplePatch& patch) {
    return liesBetweenSheets(seen[&patch - patches.data()], patch, seen);
  });
  const double lying = shareOf(patches, [&](const SamplePatch& patch) {
    return std::abs(patch.normal.dot(view.matrix.col(2).normalized())) > 0.2;
  });
  const std::vector<double> gaps = verticalGaps(cloud, drawn);
  if (alignment > 0.9999 || (alignment > 0.45 && between > 0.4) ||
      (lying > 0.8 && 2 * gaps.size() > probes.size() &&
       quantile(gaps, 0.1) > std::max(1e-6, 0.7 * quantile(gaps, 0.9)))) {
    return false;
  }
  const Vectors few = firstOf(drawn, 800);
  return !fallIntoLayers(view(few),
                         medianOf(patchesAround(probes, view, nullptr, few), &SamplePatch::radius));
}

bool lieOnSheet(const Vectors& queries, const Cloud& cloud, const Vectors& drawn) {
  const std::vector<SamplePatch> patches =
      patchesAround(firstOf(queries, kProbes), evenView(drawn, 3), &cloud, drawn);
  const auto isOn = [](const SamplePatch& patch) {
    return patch.height < 0.15 + 3 * std::min(patch.roughness, 0.2);
  };
  const double over = shareOf(patches, [](const SamplePatch& patch) { return patch.surrounds; });
  const double on =
      shareOf(patches, [&](const SamplePatch& patch) { return patch.surrounds && isOn(patch); });
  return over > 0 ? on >= 0.65 * over : shareOf(patches, isOn) >= 0.8;
}

Vector thickening(const Cloud& cloud, const Vectors& drawn) {
  const Spread spread(drawn);
  const double factor = spread.deviation[1] / spread.deviation[0];
  if (!(factor > 3.5 && factor < 1e5)) {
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
  const double smooth = shareOf(patches, [](const SamplePatch& patch) { return patch.roughness < 0.2; });
  return confused > 0.2 && smooth > 0.5 ? Vector(factor * axis) : Vector::Zero();
}

}  // namespace natural_neighbor
