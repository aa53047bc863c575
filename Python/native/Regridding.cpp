// SPDX-License-Identifier: GPL-3.0-or-later
// Means over cells, totals, and the gaps of an image.
#include "Calls.h"

using namespace natural_neighbor::native;

int nn_average(const nn_task* task, const nn_cells* cells, const nn_array* outputs, const nn_array* gradients,
               const nn_array* errors, char* valid, nn_progress progress) {
  return guarded([&] {
    const std::size_t count = task->fieldCount();
    task->built().average(
        {cells->boxes ? std::optional(gridOf(*cells->boxes)) : std::nullopt,
         {cells->flat[0] != 0, cells->flat[1] != 0, cells->flat[2] != 0},
         viewOf(cells->points).asPoints(),
         cells->corners,
         cells->owners,
         cells->parts,
         cells->count},
        {outputsOf(outputs, count), valid, outputsOf(gradients, count), outputsOf(errors, count)},
        task->control(progress));
  });
}

int nn_share_totals(const nn_task* task, const char* const* names, const nn_array* amounts, size_t count,
                    const nn_piece* pieces, size_t piece_count, nn_progress progress, nn_result* result) {
  return guarded([&] {
    std::vector<nn::Field> fields(count);
    for (std::size_t i = 0; i < count; ++i) {
      fields[i] = {names[i], viewOf(&amounts[i])};
    }
    std::vector<nn::Piece> own;
    for (const nn_piece* piece = pieces; piece != pieces + piece_count; ++piece) {
      own.push_back({viewOf(piece->points).asPoints(),
                     piece->grid ? std::optional(gridOf(*piece->grid)) : std::nullopt, piece->block,
                     piece->flags});
      for (const nn::OutputView& view : outputsOf(piece->totals, count)) {
        own.back().totals.push_back(view.doubles);
      }
    }
    result->texts["notes"] = task->job->shareTotals(fields, own, task->control(progress));
  });
}

int nn_around_gaps(const nn_task* task, const size_t* dimensions, const char* absent, nn_result* result) {
  return guarded([&] {
    const auto points =
        nn::pointsAroundGaps({dimensions[0], dimensions[1], dimensions[2]}, absent, false, task->settings);
    result->add(points ? "points" : "all", points.value_or(std::vector<std::size_t>(1)));
  });
}
