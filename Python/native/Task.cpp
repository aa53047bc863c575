// SPDX-License-Identifier: GPL-3.0-or-later
// From settings and samples to values.
#include "Calls.h"
#include "NaturalNeighbor/Warnings.h"

using namespace natural_neighbor::native;

namespace {

void giveImage(const nn::Job& job, nn_result& result) {
  const nn::ImageLayout& layout = job.image();
  result.add("origin", layout.origin);
  result.add("spacing", layout.spacing);
  result.add("dimensions", layout.dimensions);
  for (const nn::Point& axis : layout.axes) {
    result.add("axes", axis);
  }
}

void givePlacement(nn_task& task, nn_result& result) {
  const nn::Placement& placement = task.job->placement();
  const nn::ArrayView& points = task.given.samples.points;
  task.isPlaced = true;
  result.texts["domain"] = {nn::name(placement.domain)};
  result.texts["notes"] = task.job->takeNotes();
  if (nn::addsElevation(task.given.offers, placement) && task.job->interpolates() && !task.job->fillsGaps) {
    std::vector<double>& heights = result.numbers["heights"];
    for (std::size_t i = 0; i < points.size(); ++i) {
      heights.push_back(placement.height({points(i, 0), points(i, 1), points(i, 2)}));
    }
  }
}

/// What is built keeps the lines that it was built with.
nn::Boundaries& boundariesOf(nn_task& task) {
  std::shared_ptr<nn::Boundaries>& lines = task.given.lines;
  if (lines.use_count() != 1) {
    lines = std::make_shared<nn::Boundaries>(lines ? *lines : nn::Boundaries());
  }
  return *lines;
}

std::vector<std::size_t> endsIn(const nn_array* ends) {
  const nn::ArrayView given = viewOf(ends);
  std::vector<std::size_t> numbers(given.size());
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    numbers[i] = static_cast<std::size_t>(given(i));
  }
  return numbers;
}

}  // namespace

nn_task* nn_new_task() {
  return new (std::nothrow) nn_task;
}

void nn_free_task(nn_task* task) {
  delete task;
}

int nn_set(nn_task* task, const char* option, const char* value) {
  return guarded([&] { task->settings.set(option, value); });
}

int nn_choose(nn_task* task, int list, const char* const* names, size_t count) {
  return guarded([&] {
    const std::set<std::string> chosen(names, names + count);
    nn::Settings& settings = task->settings;
    if (list >= 2) {
      *std::array{&settings.classArrays, &settings.angleArrays, &settings.eastNorthArrays,
                  &settings.totalArrays}
           .at(list - 2) = chosen;
    } else {
      settings.arrays.at(list) = names ? std::optional(chosen) : std::nullopt;
    }
  });
}

int nn_samples(nn_task* task, const nn_array* points, const nn_array* weights) {
  return guarded([&] {
    task->given = {};
    task->given.samples = {viewOf(points).asPoints(), {}, viewOf(weights)};
    task->job.emplace(task->settings, task->given, &task->cache);
    task->isPlaced = task->isBuilt = false;
  });
}

int nn_inherit(nn_task* task, const nn_task* other) {
  return guarded([&] { task->cache = other->cache; });
}

int nn_lines(nn_task* task, int kind, const nn_array* points, const nn_array* ends) {
  return guarded([&] {
    nn::Boundaries& all = boundariesOf(*task);
    nn::Chains& chains =
        *std::array{&all.boundary, &all.polygons, &all.faults, &all.breaklines}.at(kind) = {};
    const nn::ArrayView places = viewOf(points).asPoints();
    for (std::size_t i = 0; i < places.size(); ++i) {
      chains.points.push_back({places(i, 0), places(i, 1), places(i, 2)});
    }
    chains.ends = endsIn(ends);
    all.singlePrecision = all.singlePrecision || places.singlePrecision();
  });
}

int nn_blocks(nn_task* task, const nn_array* ends) {
  return guarded([&] { boundariesOf(*task).blockEnds = endsIn(ends); });
}

int nn_line_values(nn_task* task, const char* name, const nn_array* values) {
  return guarded([&] {
    const nn::ArrayView given = viewOf(values);
    std::vector<double>& copy = boundariesOf(*task).values[name] = {};
    for (std::size_t i = 0; i < given.size() * given.components(); ++i) {
      copy.push_back(given(i / given.components(), static_cast<int>(i % given.components())));
    }
  });
}

int nn_offer(nn_task* task, const char* name, int numbers, nn_result* result) {
  return guarded([&] {
    task->given.offers.push_back({name, numbers != 0});
    result->numbers["use"] = {static_cast<double>(nn::useOf(task->given.offers.back(), task->settings))};
    result->numbers["values"] = {nn::holdsValues(task->given.offers.back()) ? 1.0 : 0.0};
  });
}

int nn_components(nn_task* task, int count) {
  return guarded([&] { task->given.offers.at(task->given.offers.size() - 1).components = count; });
}

int nn_describe_choice(const nn_task* task, int elsewhere, nn_result* result) {
  return guarded([&] {
    result->texts["notes"] = nn::describeChoice(task->given.offers, elsewhere != 0, task->settings);
  });
}

int nn_expect_values(nn_task* task, const char* name, const nn_array* values) {
  return guarded([&] { task->given.expectedFields.push_back({name, viewOf(values)}); });
}

int nn_expect(nn_task* task, const nn_array* points, const nn_grid* grid) {
  return guarded([&] {
    if (grid) {
      task->job->expect(gridOf(*grid));
    } else {
      task->job->expect(viewOf(points).asPoints());
    }
  });
}

int nn_field(nn_task* task, const char* name, const nn_array* values, int classes,
             const nn_array* gradients) {
  return guarded([&] {
    task->isBuilt = false;
    task->given.samples.fields.push_back(
        {name, viewOf(values), classes != 0, viewOf(gradients), nn::turnOf(name, task->settings)});
  });
}

int nn_uncertainty(nn_task* task, const nn_array* errors) {
  return guarded([&] {
    std::vector<nn::Field>& fields = task->given.samples.fields;
    task->isBuilt = false;
    (fields.empty() ? task->given.errors : fields.back().uncertainty) = viewOf(errors);
  });
}

int nn_plan(nn_task* task, int work, int flags, const nn_array* slopes, nn_progress progress,
            nn_result* result) {
  return guarded([&] {
    task->given.flags = flags;
    task->job->fillsGaps = (flags & NN_FILLS_GAPS) != 0;
    task->given.slopes = viewOf(slopes);
    task->job->plan(static_cast<nn::Work>(work), task->control(progress));
    givePlacement(*task, *result);
    result->texts["choices"] = task->job->choices();
    if (static_cast<nn::Work>(work) == nn::Work::Image) {
      giveImage(*task->job, *result);
    }
  });
}

int nn_prepare(nn_task* task, nn_progress progress, nn_result* result) {
  return guarded([&] {
    task->isBuilt = false;
    task->job->prepare(task->control(progress));
    task->isBuilt = true;
    result->texts["notes"] = task->job->takeNotes();
  });
}

int nn_place(nn_task* task, int use, int elsewhere, nn_result* result) {
  return guarded([&] {
    task->given.flags = elsewhere != 0 ? NN_VALUES_ELSEWHERE : 0;
    task->job->place(use == NN_FOR_SAMPLES        ? nn::Work::Gradients
                     : use == NN_FOR_IMAGE        ? nn::Work::Image
                     : use == NN_FOR_TESSELLATION ? nn::Work::Tessellation
                                                  : nn::Work::Resampling);
    givePlacement(*task, *result);
    if (use == NN_FOR_IMAGE) {
      task->job->layOut();
      giveImage(*task->job, *result);
    }
  });
}

int nn_require_memory(const nn_task* task, int work, double count, double bytes_each) {
  return guarded([&] {
    nn::requireMemory(static_cast<nn::Work>(work), count, bytes_each,
                      task->isPlaced ? task->job->placement() : nn::Placement());
  });
}

int nn_tune(nn_task* task, int for_image, nn_progress progress, nn_result* result) {
  return guarded([&] {
    task->job->tune(task->control(progress));
    result->texts["choices"] = task->job->choices();
    if (for_image != 0 && (task->isPlaced || task->job->isTuned())) {
      task->job->layOut();
      giveImage(*task->job, *result);
    }
  });
}

int nn_build(nn_task* task, nn_progress progress, nn_result* result) {
  return guarded([&] {
    task->isBuilt = false;
    task->job->build(task->control(progress));
    task->isBuilt = true;
    result->texts["notes"] = task->job->takeNotes();
  });
}

int nn_evaluate(const nn_task* task, const nn_array* points, const nn_array* normals, const nn_grid* grid,
                const nn_array* outputs, char* valid, nn_progress progress) {
  return nn_evaluate_all(task, points, normals, grid, outputs, nullptr, nullptr, valid, progress);
}

int nn_evaluate_all(const nn_task* task, const nn_array* points, const nn_array* normals, const nn_grid* grid,
                    const nn_array* outputs, const nn_array* gradients, const nn_array* errors, char* valid,
                    nn_progress progress) {
  return guarded([&] {
    const std::size_t count = task->fieldCount();
    const nn::Output output{outputsOf(outputs, count), valid, outputsOf(gradients, count),
                            outputsOf(errors, count)};
    if (grid) {
      task->built().evaluate(gridOf(*grid), output, task->control(progress));
    } else {
      task->built().evaluate(nn::Queries{viewOf(points).asPoints(), viewOf(normals)}, output,
                             task->control(progress));
    }
  });
}

int nn_explain(const nn_task* task, size_t valid, nn_result* result) {
  return guarded([&] { result->texts["notes"] = task->built().notesOnBlank(valid); });
}

int nn_explain_at(const nn_task* task, const nn_array* points, const nn_grid* grid, size_t valid,
                  nn_result* result) {
  return guarded([&] {
    nn::Purpose asked;
    if (grid) {
      asked.grids = {gridOf(*grid)};
    } else {
      asked.queries = {viewOf(points).asPoints()};
    }
    result->texts["notes"] = task->built().notesOnBlank(valid, asked);
  });
}

int nn_explain_noise(const nn_task* task, nn_result* result) {
  return guarded([&] { result->texts["notes"] = task->built().notesOnNoise(); });
}

int nn_cause(const char* warning, nn_result* result) {
  return guarded([&] { result->texts["cause"] = {nn::causeOf(warning)}; });
}
