// SPDX-License-Identifier: GPL-3.0-or-later
// Times the core library's evaluation and CGAL's on one problem, and prints the result as JSON.
//
// Usage: TimeKernels plane|volume|surface FOLDER [NX NY NZ] [phases]
// With `phases` it prints, in place of that, each phase's seconds on one thread, and those that no other
// could share. FOLDER has raw doubles: samples (n x 3), values (n), and without a grid, queries and normals
// (m x 3).
#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <string>

#include "NaturalNeighbor/Interpolator.h"
#include "Peer.h"

namespace natural_neighbor::bench {
namespace {

template <class T>
std::vector<T> read(const std::filesystem::path& path) {
  std::vector<T> items(std::filesystem::exists(path) ? std::filesystem::file_size(path) / sizeof(T) : 0);
  std::ifstream(path, std::ios::binary).read(reinterpret_cast<char*>(items.data()), items.size() * sizeof(T));
  return items;
}

template <class Action>
double bestOfThree(const Action& action) {
  return std::min({seconds(action), seconds(action), seconds(action)});
}

/// About `budget` of a grid's points, and their ids: evenly spread bands of rows, each run to and fro.
std::vector<std::size_t> bandsOf(const Grid& grid, std::size_t budget, std::vector<Point>& points) {
  constexpr std::size_t kBand = 8;
  const auto [nx, ny, nz] = grid.dimensions;
  const std::size_t stride = (grid.size() / budget) | 1U;
  std::vector<std::size_t> ids;
  for (std::size_t row = 0; row < ny * nz; ++row) {
    for (std::size_t step = 0; row / kBand % stride == stride / 2 && step < nx; ++step) {
      const std::array<std::size_t, 3> index{row % 2 == 0 ? step : nx - 1 - step, row % ny, row / ny};
      Point& point = points.emplace_back(grid.origin);
      for (int axis = 0; axis < 3; ++axis) {
        point[axis] += static_cast<double>(index[axis]) * grid.steps[axis][axis];
      }
      ids.push_back(row * nx + index[0]);
    }
  }
  return ids;
}

void run(const std::vector<std::string>& arguments) {
  const std::filesystem::path folder = arguments.at(1);
  Problem problem;
  problem.samples = read<Point>(folder / "samples");
  problem.values = read<double>(folder / "values");
  const std::vector<Point> queries = read<Point>(folder / "queries");
  problem.normals = read<Point>(folder / "normals");
  const bool planar = arguments.at(0) == "plane";
  const Domain domain = planar ? Domain::XYPlane : problem.normals.empty() ? Domain::Volume : Domain::Surface;
  const auto cgal = planar ? cgalPlane : cgalSpace;
  const bool phases = arguments.back() == "phases";
  std::string times;
  Control control{1, {}};
  control.timing = [&](const Phase& phase) {
    times += (times.empty() ? "\"" : ", \"") + std::string(phase.name) + "\": [" +
             std::to_string(phase.seconds) + ", " + std::to_string(phase.serialSeconds) + "]";
  };
  const Interpolator interpolator({problem.samples, {{"values", problem.values}}}, {domain},
                                  phases ? control : Control());

  std::optional<Grid> grid;
  std::vector<std::size_t> ids;
  if (queries.empty()) {
    const std::array<int, 3> size{std::stoi(arguments.at(2)), std::stoi(arguments.at(3)),
                                  std::stoi(arguments.at(4))};
    grid = layOutImage(interpolator.placement(), {{}, size}).grid();
    ids = bandsOf(*grid, planar ? 1'000'000 : grid->size() / 52, problem.queries);
  } else {
    problem.unordered = true;
    problem.queries = queries;
    for (std::size_t id = 0; id < queries.size(); ++id) {
      ids.push_back(id);
    }
  }

  std::vector<double> values(grid ? grid->size() : queries.size());
  if (phases) {
    interpolator.evaluate(grid.value_or(Grid()), {{values.data()}}, {}, control);
    std::cout << "{" << times << "}\n";
    return;
  }
  Statistics statistics;
  const auto evaluateOn = [&](int threads) {
    return bestOfThree([&] {
      statistics = grid ? interpolator.evaluate(*grid, {{values.data()}}, {}, {threads, {}})
                        : interpolator.evaluate(Queries{queries, problem.normals}, {{values.data()}}, {},
                                                {threads, {}});
    });
  };
  const double oneThread = evaluateOn(1), twoThreads = evaluateOn(2);

  PeerResult peer = cgal(problem);
  for (int again = 0; again < 2; ++again) {  // the best of three, as for ours
    const PeerResult other = cgal(problem);
    peer.buildSeconds = std::min(peer.buildSeconds, other.buildSeconds);
    peer.evaluateSeconds = std::min(peer.evaluateSeconds, other.evaluateSeconds);
  }
  double agreeing = 0;
  for (std::size_t i = 0; i < ids.size(); ++i) {
    const double ours = values[ids[i]], theirs = peer.values[i];
    agreeing +=
        std::abs(ours - theirs) <= 1e-8 * (1 + std::abs(ours)) || (std::isnan(ours) && std::isnan(theirs));
  }

  const auto all = static_cast<double>(values.size()), part = static_cast<double>(ids.size());
  std::cout << "{\"queries\": " << all << ", \"one_thread\": " << oneThread
            << ", \"two_threads\": " << twoThreads << ", \"cgal_build\": " << peer.buildSeconds
            << ", \"cgal_evaluate\": " << peer.evaluateSeconds * all / part
            << ", \"agreeing\": " << agreeing / part
            << ", \"single\": " << static_cast<double>(statistics.single) / all
            << ", \"extended\": " << static_cast<double>(statistics.extended) / all
            << ", \"exact\": " << static_cast<double>(statistics.exact) / all << "}\n";
}

}  // namespace
}  // namespace natural_neighbor::bench

int main(int count, char** arguments) {
  try {
    natural_neighbor::bench::run({arguments + 1, arguments + count});
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "TimeKernels: " << error.what() << "\n";
    return 1;
  }
}
