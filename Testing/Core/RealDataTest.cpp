// SPDX-License-Identifier: GPL-3.0-or-later
// Tests on the data sets in the folder that NN_DATA_DIR names.
#include <algorithm>
#include <cmath>

#include "support/Fixtures.h"

namespace natural_neighbor::testing {
namespace {

struct Survey {
  std::string file, x, y, z, value;
};

class RealData : public ::testing::TestWithParam<Survey> {
protected:
  void SetUp() override {
    const Survey& survey = GetParam();
    const auto table = readData(survey.file + ".csv");
    if (!table) {
      GTEST_SKIP() << "NN_DATA_DIR is not set";
    }
    samples = pointsOf(*table, survey.x, survey.y, survey.z);
    values = table->at(survey.value);
  }

  /// Half of them anywhere in the bounds, half between samples that follow one another.
  Points queries(std::size_t count) const {
    const Box box = place(samples, {}, true).bounds;
    Points points = randomPoints(3, count, 1);
    for (std::size_t i = 0; i < count; ++i) {
      const auto first = static_cast<std::size_t>(points[i][0] * static_cast<double>(samples.size() - 1));
      const Point share = points[i];
      for (int axis = 0; axis < 3; ++axis) {
        const double anywhere = box.lower[axis] + share[axis] * (box.upper[axis] - box.lower[axis]);
        const double between = 0.6 * samples[first][axis] + 0.4 * samples[first + 1][axis];
        points[i][axis] = i % 2 == 0 ? anywhere : between + 1e-5 * (anywhere - between);
      }
    }
    return points;
  }

  Points samples;
  Values values;
};

TEST_P(RealData, SibsonMatchesCgalOnExactNumbers) {
  const Points points = queries(GetParam().z.empty() ? 400 : 12);
  EXPECT_LT(difference(coordinatesOf(Interpolator({samples, {{"v", values}}}), points),
                       (GetParam().z.empty() ? cgalSibson2 : cgalSibson3)(samples, points)),
            1e-10);
}

TEST_P(RealData, NoHoleBetweenSamples) {
  Points between;
  for (std::size_t i = 1; i < samples.size(); i += 1 + samples.size() / 5000) {
    between.push_back(moved({samples[i]}, 0.5, moved({samples[i - 1]}, 0.5)[0])[0]);
  }
  const Point origin = samples[0];
  const auto plane = [&](const Point& point) {
    return linear({point[0] - origin[0], point[1] - origin[1], point[2] - origin[2]});
  };
  const Interpolator interpolator({samples, {{"v", sampled(samples, plane)}}});
  const double size = interpolator.placement().bounds.upper[0] - interpolator.placement().bounds.lower[0];
  for (const Method method : {Method::Sibson, Method::Laplace, Method::Barycentric}) {
    EXPECT_LT(difference(evaluate(interpolator, between, with(method)), sampled(between, plane)),
              1e-10 * size);
  }
}

INSTANTIATE_TEST_SUITE_P(
    Surveys, RealData,
    ::testing::Values(Survey{"meuse", "x", "y", "", "zinc"}, Survey{"davis_topo", "x", "y", "", "z"},
                      Survey{"metpy_nn_sites", "x", "y", "", "z"},
                      Survey{"nnc_ex2_shiptrack", "x", "y", "", "z"},
                      Survey{"nnc_ex6_contours_utm", "x", "y", "", "z"},
                      Survey{"baja_bathymetry", "longitude", "latitude", "", "bathymetry_m"},
                      Survey{"sliver_hull", "x", "y", "", "z"},
                      Survey{"babbitt_boreholes", "x", "y", "z", "cu"},
                      Survey{"woce_a03_ocean", "lon", "lat", "pressure_dbar", "temperature_c"},
                      Survey{"fiji_quakes", "long", "lat", "depth", "mag"}),
    [](const auto& info) { return info.param.file; });

TEST(Boreholes, TheRimTrustsNoWildSlopeAcrossAHole) {
  const auto table = readData("babbitt_boreholes.csv");
  if (!table) {
    GTEST_SKIP() << "NN_DATA_DIR is not set";
  }
  const Points all = pointsOf(*table, "x", "y", "z");
  Points samples;
  Values grades;
  for (std::size_t row = 2; row < all.size(); row += 5) {
    samples.push_back(all[row]);
    grades.push_back(table->at("cu")[row]);
  }
  QueryOptions options;
  options.smoothRim = true;
  const double highest = *std::max_element(grades.begin(), grades.end());
  const Values found = evaluate(Interpolator({samples, {{"cu", grades}}}, in(Domain::Volume)), all, options);
  EXPECT_GT(countValid(found), samples.size());
  EXPECT_EQ(std::count_if(found.begin(), found.end(),
                          [&](double value) { return std::abs(value) > 1.1 * highest; }),
            0);
}

TEST(MetPy, SameValuesAndSamePointsOutside) {
  const auto sites = readData("metpy_nn_sites.csv"), expected = readData("metpy_nn_expected.csv");
  if (!sites || !expected) {
    GTEST_SKIP() << "NN_DATA_DIR is not set";
  }
  const Values values =
      interpolate(pointsOf(*sites, "x", "y"), sites->at("z"), pointsOf(*expected, "x", "y"));
  EXPECT_EQ(countValid(values), 10000U - 4607U);
  EXPECT_LT(difference(values, expected->at("expected")), 1e-8);
}

}  // namespace
}  // namespace natural_neighbor::testing
