// SPDX-License-Identifier: GPL-3.0-or-later
#include "analysis/Scores.h"

#include <algorithm>

#include "support/Types.h"

namespace natural_neighbor {

void summarize(const Field& field, std::vector<Score>& scores) {
  const ArrayView& values = field.values;
  const std::size_t components = values.components();
  for (std::size_t row = 0; row < values.size(); ++row) {
    if (std::any_of(scores.begin(), scores.end(),
                    [&](const Score& score) { return std::isnan(score.predictions[row * components]); })) {
      continue;
    }
    for (Score& score : scores) {
      ++score.count;
      for (int component = 0; component < values.components(); ++component) {
        const double residual =
            residualOf(field, values(row, component), score.predictions[row * components + component]);
        score.rootMeanSquare += residual * residual;
        score.meanAbsolute += std::abs(residual);
        score.bias += residual;
        score.maximum = std::max(score.maximum, std::abs(residual));
      }
    }
  }
  for (Score& score : scores) {
    const double numbers = score.count == 0 ? kNaN : static_cast<double>(score.count * components);
    score.rootMeanSquare = std::sqrt(score.rootMeanSquare / numbers);
    score.meanAbsolute /= numbers;
    score.bias /= numbers;
    score.maximum = score.count == 0 ? kNaN : score.maximum;
  }
}

}  // namespace natural_neighbor
