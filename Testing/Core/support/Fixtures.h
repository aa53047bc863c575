// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gtest/gtest.h>

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>

#include "NaturalNeighbor/Interpolator.h"
#include "Oracles.h"

namespace natural_neighbor::testing {

using Function = std::function<double(const Point&)>;

Values randomValues(std::size_t count, std::uint64_t seed, double low = 0, double high = 1);
/// In a square or a cube.
Points randomPoints(int dimension, std::size_t count, std::uint64_t seed, double low = 0, double high = 1);
/// Random points on the unit sphere, and on a torus of radii 1 and 0.4.
Points sphere(std::size_t count, std::uint64_t seed);
Points torus(std::size_t count, std::uint64_t seed, Points* normals = nullptr);
/// `count` points an axis, from the origin.
Points lattice(int dimension, int count, double step = 1);
/// Turned about the z axis in a plane, and about a skew axis that depends on the angle in a volume.
Points turned(int dimension, const Points& points, double angle);
Points moved(const Points& points, double scale, const Point& shift = {0, 0, 0});
Points joined(Points first, const Points& second);
std::vector<float> asFloats(const Points& points);
Values sampled(const Points& points, const Function& function);

double linear(const Point& point);
/// A polynomial with all terms of the second degree, and its gradient.
double quadratic(const Point& point);
Point quadraticGradient(const Point& point);
double wavy(const Point& point);

inline const std::vector<Method> kSmoothMethods{Method::SibsonC1, Method::SibsonC1Square, Method::FarinC1,
                                                Method::Quadratic};
inline const std::vector<GradientFit> kFits{GradientFit::Quadratic, GradientFit::Cubic, GradientFit::Sibson};

QueryOptions with(Method method, GradientFit fit = GradientFit::Quadratic,
                  Extrapolation extrapolation = Extrapolation::None);
SampleOptions in(Domain domain);

/// The first field at the queries.
Values evaluate(const Interpolator& interpolator, const Points& queries, const QueryOptions& options = {},
                const Control& control = {});
std::vector<Weights> coordinatesOf(const Interpolator& interpolator, const Points& queries,
                                   const QueryOptions& options = {}, const Points& normals = {});
Weights normalized(Weights weights);

/// The greatest difference. It is infinite if only one side has a result for some query.
double difference(const Values& a, const Values& b);
double difference(const std::vector<Weights>& a, const std::vector<Weights>& b);
double rmsDifference(const Values& a, const Values& b);
std::size_t countValid(const Values& values);

/// Whether `action` throws an Error with this code, and a message that has `words`.
::testing::AssertionResult refuses(const std::function<void()>& action, ErrorCode code,
                                   const std::string& words);

/// A table from the folder that NN_DATA_DIR names, by column; nothing if there is no such folder.
using Table = std::map<std::string, Values>;
std::optional<std::string> dataPath(const std::string& file);
std::optional<Table> readData(const std::string& file);
Points pointsOf(const Table& table, const std::string& x, const std::string& y, const std::string& z = "");

}  // namespace natural_neighbor::testing
