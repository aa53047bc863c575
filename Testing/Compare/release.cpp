// SPDX-License-Identifier: GPL-3.0-or-later
#include <exception>

#include "NaturalNeighbor/Interpolator.h"

namespace nn = natural_neighbor;

/// Returns the number of the domain that was chosen, or -1 if the samples were refused.
extern "C" int interpolate(const double* points, const double* values, std::size_t count, int components,
                           const double* queries, std::size_t queryCount, int singlePrecision, int method,
                           double* results) {
  try {
    const nn::Interpolator interpolator(
        {nn::ArrayView(points, count, 3).withSinglePrecision(singlePrecision != 0),
         {{"values", nn::ArrayView(values, count, components)}}});
    nn::QueryOptions options;
    options.method = static_cast<nn::Method>(method);
    interpolator.evaluate(nn::Queries{nn::ArrayView(queries, queryCount, 3)}, {{results}}, options);
    return static_cast<int>(interpolator.placement().domain);
  } catch (const std::exception&) {
    return -1;
  }
}
