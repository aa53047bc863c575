// SPDX-License-Identifier: GPL-3.0-or-later
// A program as it was written against release 0.1. It must build and run with every later one: never adapt
// it.
#include <NaturalNeighbor/CrossValidation.h>
#include <NaturalNeighbor/Interpolator.h>
#include <NaturalNeighbor/Sharing.h>
#include <NaturalNeighbor/Tessellation.h>

#include <iostream>

namespace nn = natural_neighbor;

int main() {
  const std::vector<nn::Point> points{{0, 0, 0}, {2, 0, 0}, {0, 2, 0}, {2, 2, 0}, {1, 1, 0}},
      queries{{0.5, 1, 0}};
  const std::vector<double> values{0, 2, 4, 6, 3};
  const nn::Samples samples{points, {{"v", values}}};
  const nn::SampleOptions options{nn::Domain::XYPlane, nn::Duplicates::Mean, {1, 1, 1}};
  nn::Cache cache;
  const nn::Interpolator interpolator(samples, options, nn::Control{1, [](double) { return true; }}, &cache);

  const nn::Grid grid =
      nn::layOutImage(nn::place(points, options, true), {std::nullopt, {3, 3, 1}, 0}).grid();
  std::vector<float> image(grid.size());
  const nn::Statistics statistics = interpolator.evaluate(grid, {{image.data()}});
  std::vector<double> gradients(15);
  interpolator.derivatives({{gradients.data()}}, nn::GradientFit::Sibson);
  std::cout << nn::interpolate(points, values, queries)[0] << " " << image[5] << " " << statistics.queries
            << " " << gradients[13] << " " << interpolator.coordinates(queries[0]).size() << " "
            << nn::tessellate(samples).simplices.size() << " "
            << nn::crossValidate(samples).scores[0][0].predictions[4] << " " << interpolator.report().missing
            << " " << cache.builds() << " " << nn::name(nn::Method::Laplace);
  try {
    nn::Interpolator({queries, {}}, options);
  } catch (const nn::Error& error) {
    std::cout << " " << (error.code() == nn::ErrorCode::TooFewSamples) << "\n";
  }
}
