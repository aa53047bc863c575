// SPDX-License-Identifier: GPL-3.0-or-later
// All but values: coordinates, derivatives, cross-validation and the tessellation.
#include "Calls.h"

using namespace natural_neighbor::native;

namespace {

void giveFaces(const std::vector<nn::VoronoiCell>& cells, nn_result& result) {
  std::vector<std::size_t> counts, lengths, points;
  std::size_t first = 0;
  for (const nn::VoronoiCell& cell : cells) {
    counts.push_back(0);
    for (std::size_t at = 0; at < cell.faces.size(); at += 1 + cell.faces[at], ++counts.back()) {
      lengths.push_back(cell.faces[at]);
      for (std::size_t i = 1; i <= cell.faces[at]; ++i) {
        points.push_back(first + cell.faces[at + i]);
      }
    }
    first += cell.corners.size();
  }
  result.add("face_counts", counts);
  result.add("face_lengths", lengths);
  result.add("face_points", points);
}

}  // namespace

int nn_coordinates(const nn_task* task, const nn_array* points, const nn_array* normals, nn_progress progress,
                   nn_result* result) {
  return guarded([&] {
    const nn::NeighborTable table = task->built().coordinates(
        nn::Queries{viewOf(points).asPoints(), viewOf(normals)}, task->control(progress));
    result->add("offsets", table.offsets);
    std::vector<double>&samples = result->numbers["samples"], &coordinates = result->numbers["coordinates"],
    &measures = result->numbers["measures"];
    for (const nn::Neighbor& neighbor : table.neighbors) {
      samples.push_back(static_cast<double>(neighbor.sample));
      coordinates.push_back(neighbor.coordinate);
      measures.push_back(neighbor.stolenMeasure);
    }
  });
}

int nn_derivatives(const nn_task* task, const nn_array* gradients, const nn_array* hessians,
                   nn_progress progress) {
  return guarded([&] {
    const std::size_t count = task->fieldCount();
    task->built().derivatives({outputsOf(gradients, count), outputsOf(hessians, count)},
                              task->control(progress));
  });
}

int nn_cross_validate(const nn_task* task, const nn_array* normals, nn_progress progress, nn_result* result) {
  return guarded([&] {
    const nn::CrossValidation found = task->job->crossValidate(viewOf(normals), task->control(progress));
    result->texts["notes"] = task->job->notesOn(found.report);
    for (const std::vector<nn::Score>& scores : found.scores) {
      std::vector<std::string>& methods = result->texts["methods"] = {};
      for (const nn::Score& score : scores) {
        if (score.method == task->settings.queries.method) {
          result->numbers["chosen"] = {static_cast<double>(methods.size())};
        }
        methods.emplace_back(nn::name(score.method));
        result->add("errors", std::array{static_cast<double>(score.count), score.rootMeanSquare,
                                         score.meanAbsolute, score.bias, score.maximum});
        result->add("predictions", score.predictions);
      }
    }
  });
}

int nn_tessellate(const nn_task* task, nn_progress progress, nn_result* result) {
  return guarded([&] {
    const nn::TessellationMesh mesh = task->job->tessellate(task->control(progress));
    const nn::Tessellation& parts = mesh.tessellation;
    result->texts["notes"] = task->job->notesOn(parts.report);
    result->add("dimension", std::array{parts.dimension});
    result->add("rows", mesh.rows);
    result->add("corners", mesh.corners);
    result->add("merged", parts.merged);
    for (const nn::Point& point : mesh.points) {
      result->add("points", point);
    }
    for (const std::vector<double>& values : parts.mergedValues) {
      result->add("values", values);
    }
    result->add("line_points", mesh.linePoints);
    for (const std::vector<double>& values : parts.lineValues) {
      result->add("line_values", values);
    }
    giveFaces(parts.cells, *result);
    for (const nn::VoronoiCell& cell : parts.cells) {
      result->add("cell_samples", std::array{cell.sample});
      result->add("cell_sizes", std::array{cell.corners.size()});
      result->add("face_sizes", std::array{cell.faces.size()});
      result->add("faces", cell.faces);
      for (const nn::Point& corner : cell.corners) {
        result->add("cell_points", corner);
      }
    }
  });
}
