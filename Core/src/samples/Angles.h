// SPDX-License-Identifier: GPL-3.0-or-later
// A direction is interpolated as its unit vector: a cosine and a sine for each component.
#pragma once

#include <functional>
#include <vector>

#include "NaturalNeighbor/Data.h"

namespace natural_neighbor {

std::vector<double> unitVectors(const ArrayView& angles, double turn);
/// From 0 up to `turn`.
double angleOf(double cosine, double sine, double turn);

class Angles {
public:
  explicit Angles(const Samples& samples);

  /// The same samples, with vectors in place of angles. They view this object.
  Samples asVectors(Samples samples) const;

  /// Both let `work` fill an output for the vectors, and turn that into one for the angles.
  void evaluate(const Output& output, std::size_t count, double nullValue,
                const std::function<void(const Output&)>& work) const;
  void differentiate(const DerivativeOutput& output,
                     const std::function<void(const DerivativeOutput&)>& work) const;

private:
  struct Directions {
    std::size_t field;
    double turn;
    std::size_t components;
    std::vector<double> vectors, gradients;
  };
  std::vector<Directions> fields_;
};

}  // namespace natural_neighbor
