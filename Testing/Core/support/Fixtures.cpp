// SPDX-License-Identifier: GPL-3.0-or-later
#include "Fixtures.h"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <fstream>
#include <random>
#include <sstream>

namespace natural_neighbor::testing {

Values randomValues(std::size_t count, std::uint64_t seed, double low, double high) {
  std::mt19937_64 generator(seed);
  Values values(count);
  for (double& value : values) {
    value = low + (high - low) * static_cast<double>(generator() >> 11) * 0x1p-53;
  }
  return values;
}

Points randomPoints(int dimension, std::size_t count, std::uint64_t seed, double low, double high) {
  const Values numbers = randomValues(3 * count, seed, low, high);
  Points points(count);
  for (std::size_t i = 0; i < count; ++i) {
    points[i] = {numbers[3 * i], numbers[3 * i + 1], dimension == 3 ? numbers[3 * i + 2] : 0};
  }
  return points;
}

Points sphere(std::size_t count, std::uint64_t seed) {
  Points points = randomPoints(2, count, seed, -1, 1);
  for (Point& p : points) {
    const double radius = std::sqrt(1 - p[1] * p[1]);
    p = {radius * std::cos(M_PI * p[0]), radius * std::sin(M_PI * p[0]), p[1]};
  }
  return points;
}

Points torus(std::size_t count, std::uint64_t seed, Points* normals) {
  Points points, outwards;
  for (const Point& p : randomPoints(2, count, seed, 0, 2 * M_PI)) {
    outwards.push_back({std::cos(p[0]) * std::cos(p[1]), std::sin(p[0]) * std::cos(p[1]), std::sin(p[1])});
    points.push_back(moved({outwards.back()}, 0.4, {std::cos(p[0]), std::sin(p[0]), 0})[0]);
  }
  if (normals) {
    *normals = outwards;
  }
  return points;
}

std::vector<float> asFloats(const Points& points) {
  return {points.front().data(), points.front().data() + 3 * points.size()};
}

Points lattice(int dimension, int count, double step) {
  Points points;
  for (int k = 0; k < (dimension == 3 ? count : 1); ++k) {
    for (int j = 0; j < count; ++j) {
      for (int i = 0; i < count; ++i) {
        points.push_back({i * step, j * step, k * step});
      }
    }
  }
  return points;
}

Points turned(int dimension, const Points& points, double angle) {
  const Eigen::Vector3d axis = dimension == 2
                                   ? Eigen::Vector3d(0, 0, 1)
                                   : Eigen::Vector3d(std::sin(7 * angle), std::cos(3 * angle), 0.6);
  const Eigen::Matrix3d rotation = Eigen::AngleAxisd(angle, axis.normalized()).toRotationMatrix();
  Points result;
  for (const Point& point : points) {
    const Eigen::Vector3d image = rotation * Eigen::Vector3d(point.data());
    result.push_back({image[0], image[1], image[2]});
  }
  return result;
}

Points moved(const Points& points, double scale, const Point& shift) {
  Points result = points;
  for (Point& point : result) {
    point = {point[0] * scale + shift[0], point[1] * scale + shift[1], point[2] * scale + shift[2]};
  }
  return result;
}

Points joined(Points first, const Points& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Values sampled(const Points& points, const Function& function) {
  Values values(points.size());
  std::transform(points.begin(), points.end(), values.begin(), function);
  return values;
}

double linear(const Point& point) {
  return 1 + 2 * point[0] - 3 * point[1] + 0.5 * point[2];
}

double quadratic(const Point& point) {
  const auto [x, y, z] = point;
  return linear(point) + x * x - 2 * y * y + 0.5 * z * z + 3 * x * y - x * z + 2 * y * z;
}

Point quadraticGradient(const Point& point) {
  const auto [x, y, z] = point;
  return {2 + 2 * x + 3 * y - z, -3 - 4 * y + 3 * x + 2 * z, 0.5 + z - x + 2 * y};
}

double wavy(const Point& point) {
  return std::sin(3 * point[0] + point[2]) * std::cos(2 * point[1]);
}

QueryOptions with(Method method, GradientFit fit, Extrapolation extrapolation) {
  QueryOptions options;
  options.gradientFit = fit;
  options.extrapolation = extrapolation;
  options.method = method;
  return options;
}

SampleOptions in(Domain domain) {
  SampleOptions options;
  options.domain = domain;
  return options;
}

Values evaluate(const Interpolator& interpolator, const Points& queries, const QueryOptions& options,
                const Control& control) {
  Values values(queries.size());
  interpolator.evaluate(Queries{queries}, {{values.data()}}, options, control);
  return values;
}

std::vector<Weights> coordinatesOf(const Interpolator& interpolator, const Points& queries,
                                   const QueryOptions& options, const Points& normals) {
  const NeighborTable table = interpolator.coordinates(Queries{queries, normals}, options);
  std::vector<Weights> all(queries.size());
  for (std::size_t query = 0; query < queries.size(); ++query) {
    for (std::size_t i = table.offsets[query]; i < table.offsets[query + 1]; ++i) {
      all[query][table.neighbors[i].sample] = table.neighbors[i].coordinate;
    }
  }
  return all;
}

Weights normalized(Weights weights) {
  double total = 0;
  for (const auto& term : weights) {
    total += term.second;
  }
  for (auto& term : weights) {
    term.second /= total;
  }
  return weights;
}

double difference(const Values& a, const Values& b) {
  double worst = a.size() == b.size() ? 0 : INFINITY;
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) {
    if (std::isnan(a[i]) != std::isnan(b[i])) {
      return INFINITY;
    }
    worst = std::fmax(worst, std::abs(a[i] - b[i]));
  }
  return worst;
}

double difference(const std::vector<Weights>& a, const std::vector<Weights>& b) {
  double worst = 0;
  for (std::size_t query = 0; query < a.size(); ++query) {
    if (a[query].empty() != b.at(query).empty()) {
      return INFINITY;
    }
    Weights gap = a[query];
    for (const auto& [sample, weight] : b[query]) {
      gap[sample] -= weight;
    }
    for (const auto& term : gap) {
      worst = std::isnan(term.second) ? INFINITY : std::max(worst, std::abs(term.second));
    }
  }
  return worst;
}

double rmsDifference(const Values& a, const Values& b) {
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    sum += (a[i] - b.at(i)) * (a[i] - b[i]);
  }
  return std::sqrt(sum / static_cast<double>(a.size()));
}

std::size_t countValid(const Values& values) {
  return std::count_if(values.begin(), values.end(), [](double value) { return !std::isnan(value); });
}

::testing::AssertionResult refuses(const std::function<void()>& action, ErrorCode code,
                                   const std::string& words) {
  try {
    action();
  } catch (const Error& error) {
    if (error.code() == code && std::string(error.what()).find(words) != std::string::npos) {
      return ::testing::AssertionSuccess();
    }
    return ::testing::AssertionFailure() << "another error: " << error.what();
  }
  return ::testing::AssertionFailure() << "no error";
}

std::optional<std::string> dataPath(const std::string& file) {
  const char* folder = std::getenv("NN_DATA_DIR");
  return folder && *folder ? std::optional(folder + ("/" + file)) : std::nullopt;
}

std::optional<Table> readData(const std::string& file) {
  const auto path = dataPath(file);
  if (!path) {
    return std::nullopt;
  }
  std::ifstream stream(*path);
  std::string line, cell;
  if (!std::getline(stream, line)) {
    throw std::runtime_error("cannot read " + *path);
  }
  Table table;
  std::vector<Values*> columns;
  for (std::istringstream cells(line); std::getline(cells, cell, ',');) {
    columns.push_back(&table[cell]);
  }
  while (std::getline(stream, line)) {
    std::istringstream cells(line);
    for (Values* column : columns) {
      std::getline(cells, cell, ',');
      column->push_back(std::strtod(cell.c_str(), nullptr));
    }
  }
  return table;
}

Points pointsOf(const Table& table, const std::string& x, const std::string& y, const std::string& z) {
  Points points(table.at(x).size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    points[i] = {table.at(x)[i], table.at(y)[i], z.empty() ? 0 : table.at(z)[i]};
  }
  return points;
}

}  // namespace natural_neighbor::testing
