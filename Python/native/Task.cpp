// SPDX-License-Identifier: GPL-3.0-or-later
// From settings and samples to values.
#include "Calls.h"
#include "NaturalNeighbor/Tessellation.h"
#include "NaturalNeighbor/Warnings.h"

using namespace natural_neighbor::native;

namespace {

void layOut(nn_task& task, nn_result& result) {
  const nn::ImageLayout layout = nn::layOutImage(*task.placed.placement, task.settings.imageOptions());
  result.add("origin", layout.origin);
  result.add("spacing", layout.spacing);
  result.add("dimensions", layout.dimensions);
  for (const nn::Point& axis : layout.axes) {
    result.add("axes", axis);
  }
  task.placed.mergeInCells = task.settings.mergeInCells ? std::optional(layout.grid()) : std::nullopt;
}

nn::Boundaries& boundariesOf(nn_task& task) {
  if (!task.boundaries || task.interpolator) {
    task.boundaries = std::make_shared<nn::Boundaries>(task.boundaries ? *task.boundaries : nn::Boundaries());
    task.placed.boundaries = task.boundaries;
  }
  return *task.boundaries;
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
    if (list == 2 || list == 3) {
      (list == 2 ? task->settings.classArrays : task->settings.angleArrays) = chosen;
    } else {
      task->settings.arrays.at(list) = names ? std::optional(chosen) : std::nullopt;
    }
  });
}

int nn_samples(nn_task* task, const nn_array* points, const nn_array* weights) {
  return guarded([&] {
    task->samples = {viewOf(points).asPoints(), {}, viewOf(weights)};
    task->offers.clear();
    task->expected = {};
    task->expectedFields.clear();
    task->placed = task->settings.samples;
    task->boundaries.reset();
    task->interpolator.reset();
  });
}

int nn_lines(nn_task* task, int kind, const nn_array* points, const nn_array* ends) {
  return guarded([&] {
    nn::Boundaries& all = boundariesOf(*task);
    nn::Chains& chains =
        *std::array{&all.boundary, &all.polygons, &all.faults, &all.breaklines}.at(kind) = {};
    const nn::ArrayView places = viewOf(points).asPoints(), stops = viewOf(ends);
    for (std::size_t i = 0; i < places.size(); ++i) {
      chains.points.push_back({places(i, 0), places(i, 1), places(i, 2)});
    }
    for (std::size_t i = 0; i < stops.size(); ++i) {
      chains.ends.push_back(static_cast<std::size_t>(stops(i)));
    }
    all.singlePrecision = all.singlePrecision || places.singlePrecision();
  });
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
    task->offers.push_back({name, numbers != 0});
    result->numbers["use"] = {static_cast<double>(nn::useOf(task->offers.back(), task->settings))};
    result->numbers["values"] = {nn::holdsValues(task->offers.back()) ? 1.0 : 0.0};
  });
}

int nn_expect_values(nn_task* task, const char* name, const nn_array* values) {
  return guarded([&] { task->expectedFields.push_back({name, viewOf(values)}); });
}

int nn_expect(nn_task* task, const nn_array* points, const nn_grid* grid) {
  return guarded([&] {
    if (grid) {
      task->expected.grids.push_back(gridOf(*grid));
    } else {
      task->expected.queries.push_back(viewOf(points).asPoints());
    }
  });
}

int nn_place(nn_task* task, int use, int elsewhere, nn_result* result) {
  return guarded([&] {
    const nn::Settings& settings = task->settings;
    const nn::ArrayView& points = task->samples.points;
    const bool weighted = !task->samples.weights.empty();
    nn::Purpose purpose = nn::purposeOf(task->offers, weighted, settings);
    purpose.queries = task->expected.queries;
    purpose.grids = task->expected.grids;
    purpose.atSamples = use == NN_FOR_SAMPLES;
    if (use == NN_FOR_IMAGE) {
      purpose = nn::forImage(purpose, settings.imageOptions());
    } else if (use == NN_FOR_TESSELLATION) {
      purpose = nn::tessellating(purpose.hasFields, weighted);
    }
    task->placed.placement.reset();
    task->placed.fitsGradients = use == NN_FOR_SAMPLES || nn::fitsGradients(settings);
    const nn::Placement placement =
        nn::placeSamples(purpose, nn::Samples{points, task->expectedFields}, task->placed);
    task->placed.placement = std::make_shared<nn::Placement>(placement);
    result->texts["domain"] = {nn::name(placement.domain)};
    result->texts["notes"] = nn::describeChoice(task->offers, elsewhere != 0, settings);
    if (nn::addsElevation(task->offers, placement)) {
      std::vector<double>& heights = result->numbers["heights"];
      for (std::size_t i = 0; i < points.size(); ++i) {
        heights.push_back(placement.height({points(i, 0), points(i, 1), points(i, 2)}));
      }
    }
    if (use == NN_FOR_IMAGE) {
      layOut(*task, *result);
    }
  });
}

int nn_tune(nn_task* task, int for_image, nn_progress progress, nn_result* result) {
  return guarded([&] {
    task->placed = nn::tuned(task->samples, task->placed, task->settings.queryOptions(),
                             task->settings.computeError, task->control(progress));
    result->texts["choices"] = task->placed.tuning ? task->placed.tuning->listed : std::vector<std::string>();
    if (for_image != 0 && task->placed.placement) {
      layOut(*task, *result);
    }
  });
}

int nn_field(nn_task* task, const char* name, const nn_array* values, int classes,
             const nn_array* gradients) {
  return guarded([&] {
    task->interpolator.reset();
    task->samples.fields.push_back(
        {name, viewOf(values), classes != 0, viewOf(gradients), nn::turnOf(name, task->settings)});
  });
}

int nn_require_memory(const nn_task* task, int work, double count, double bytes_each) {
  return guarded([&] {
    nn::requireMemory(static_cast<nn::Work>(work), count, bytes_each,
                      task->placed.placement ? *task->placed.placement : nn::Placement());
  });
}

int nn_build(nn_task* task, nn_progress progress, nn_result* result) {
  return guarded([&] {
    task->interpolator.emplace(task->samples, task->placed, task->control(progress), &task->cache);
    result->texts["notes"] = nn::describe(task->built().report(), task->built().placement());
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
    const std::size_t count = task->samples.fields.size();
    const nn::Output output{outputsOf(outputs, count), valid, outputsOf(gradients, count),
                            outputsOf(errors, count)};
    const nn::QueryOptions options = task->settings.queryOptions();
    if (grid) {
      task->built().evaluate(gridOf(*grid), output, options, task->control(progress));
    } else {
      task->built().evaluate(nn::Queries{viewOf(points).asPoints(), viewOf(normals)}, output, options,
                             task->control(progress));
    }
  });
}

int nn_explain(const nn_task* task, size_t valid, nn_result* result) {
  return guarded([&] {
    if (const std::string note =
            task->built().explainBlank(valid, task->expected, task->settings.queryOptions());
        !note.empty()) {
      result->texts["notes"] = {note};
    }
  });
}

int nn_cause(const char* warning, nn_result* result) {
  return guarded([&] { result->texts["cause"] = {nn::causeOf(warning)}; });
}
