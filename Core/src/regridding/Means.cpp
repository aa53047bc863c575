// SPDX-License-Identifier: GPL-3.0-or-later
#include "regridding/Means.h"

#include <algorithm>
#include <map>

#include "values/Component.h"

namespace natural_neighbor {
namespace {

/// One number of each of some nodes.
struct NodeColumn {
  template <class Visit>
  void forEachValid(const Visit& visit) const {
    for (std::size_t at = 0; at < nodes.size(); ++at) {
      if (!std::isnan(numbers[at * stride])) {
        visit(numbers[at * stride], nodes[at].weight);
      }
    }
  }

  /// A constant keeps its bits, and no mean leaves the range of its terms.
  double mean() const {
    double total = 0, sum = 0, lowest = kInfinity, highest = -kInfinity;
    forEachValid([&](double, double weight) { total += weight; });
    forEachValid([&](double number, double weight) {
      sum += weight / total * number;
      lowest = std::min(lowest, number);
      highest = std::max(highest, number);
    });
    return total > 0 ? std::clamp(sum, lowest, highest) : kNaN;
  }

  double meanAngle(double turn) const {
    Component angle;
    angle.turn = turn;
    Eigen::Vector2d sum = Eigen::Vector2d::Zero(), columns;
    bool any = false;
    forEachValid([&](double number, double weight) {
      angle.encode(number, columns.data());
      sum += weight * columns;
      any = true;
    });
    return any ? angle.decode(sum.data()) : kNaN;
  }

  /// Of two that are equal but for rounding, the first.
  double commonest() const {
    std::map<double, double> weights;
    forEachValid([&](double number, double weight) { weights[number] += weight; });
    std::pair<double, double> best{kNaN, 0};
    for (const auto& entry : weights) {
      best = entry.second > (1 + 1e-9) * best.second ? std::pair<double, double>(entry) : best;
    }
    return best.first;
  }

  Span<Node> nodes;
  const double* numbers;
  std::size_t stride;
};

}  // namespace

NodeResults::NodeResults(const std::vector<Field>& fields, const Output& wanted, std::size_t count)
    : fields_(fields), wanted_(wanted) {
  for (const auto kind : {&Output::fields, &Output::gradients, &Output::errors}) {
    for (std::size_t field = 0; field < (wanted.*kind).size(); ++field) {
      const OutputView& view = (wanted.*kind)[field];
      const std::size_t size =
          count * fields[field].values.components() * (kind == &Output::gradients ? 3 : 1);
      (room_.*kind)
          .emplace_back(view.doubles || view.floats ? numbers_.emplace_back(size + 1).data() : nullptr);
    }
  }
}

void NodeResults::storeMeans(const std::vector<Node>& nodes, std::size_t begin, std::size_t end, double null,
                             std::size_t cell) const {
  bool valid = false;
  for (const auto kind : {&Output::fields, &Output::gradients, &Output::errors}) {
    for (std::size_t index = 0; index < (room_.*kind).size(); ++index) {
      const Field& field = fields_[index];
      const double* numbers = (room_.*kind)[index].doubles;
      const OutputView& view = (wanted_.*kind)[index];
      const std::size_t width = field.values.components() * (kind == &Output::gradients ? 3 : 1);
      const bool isAngle = kind == &Output::fields && field.turn != 0;
      for (std::size_t part = 0; numbers && part < width; ++part) {
        const NodeColumn column{{nodes.data() + begin, nodes.data() + end},
                                numbers + (begin < end ? begin * width + part : 0),
                                width};
        double mean = field.categorical ? column.commonest()
                      : isAngle         ? column.meanAngle(field.turn)
                                        : column.mean();
        mean = isAngle && view.floats && static_cast<float>(mean) >= field.turn ? 0 : mean;
        valid = valid || !std::isnan(mean);
        view.set(cell * width + part, std::isnan(mean) && !field.categorical ? null : mean);
      }
    }
  }
  if (wanted_.valid) {
    wanted_.valid[cell] = static_cast<char>(valid);
  }
}

}  // namespace natural_neighbor
