// SPDX-License-Identifier: GPL-3.0-or-later
// Views of the caller's arrays. The library never keeps a view past the call that received it.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

namespace natural_neighbor {

using Point = std::array<double, 3>;

/// A read-only `size` x `components` array of float or double, one tuple after another.
class ArrayView {
public:
  ArrayView() = default;
  ArrayView(const double* data, std::size_t size, int components = 1)
      : doubles_(data), size_(size), components_(components), stored_(components) {}
  ArrayView(const float* data, std::size_t size, int components = 1)
      : floats_(data), size_(size), components_(components), stored_(components), singlePrecision_(true) {}
  ArrayView(const std::vector<double>& values) : ArrayView(values.data(), values.size()) {}
  ArrayView(const std::vector<Point>& points)
      : ArrayView(points.empty() ? nullptr : points.front().data(), points.size(), 3) {}

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  int components() const { return components_; }

  double operator()(std::size_t tuple, int component = 0) const {
    const std::size_t index = tuple * stored_ + component;
    return component >= stored_ ? 0 : floats_ ? floats_[index] : doubles_[index];
  }

  /// Points with one or two coordinates, as if zeros followed.
  ArrayView asPoints() const {
    ArrayView view = *this;
    view.components_ = components_ < 3 ? 3 : components_;
    return view;
  }

  /// Whether the numbers were rounded to float, which sets how far off a hull a point may lie.
  bool singlePrecision() const { return singlePrecision_; }
  /// For doubles that were copied from floats.
  ArrayView withSinglePrecision(bool rounded) const {
    ArrayView view = *this;
    view.singlePrecision_ = singlePrecision_ || rounded;
    return view;
  }

private:
  const double* doubles_ = nullptr;
  const float* floats_ = nullptr;
  std::size_t size_ = 0;
  int components_ = 1, stored_ = 1;
  bool singlePrecision_ = false;
};

/// Where results go: room for one tuple a query, as float or double. One of the two is set.
struct OutputView {
  OutputView(double* data) : doubles(data) {}
  OutputView(float* data) : floats(data) {}

  void set(std::size_t index, double value) const {
    if (doubles) {
      doubles[index] = value;
    } else {
      floats[index] = static_cast<float>(value);
    }
  }

  double* doubles = nullptr;
  float* floats = nullptr;
};

/// Queries on a lattice: `origin + i steps[0] + j steps[1] + k steps[2]`, with i running fastest.
/// The indices start at `first`, so that a part of a grid has the very points of the whole.
struct Grid {
  Point origin{0, 0, 0};
  std::array<Point, 3> steps{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  std::array<std::size_t, 3> dimensions{1, 1, 1};
  std::array<std::ptrdiff_t, 3> first{0, 0, 0};

  std::size_t size() const { return dimensions[0] * dimensions[1] * dimensions[2]; }
};

}  // namespace natural_neighbor
