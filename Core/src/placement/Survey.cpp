// SPDX-License-Identifier: GPL-3.0-or-later
#include "placement/Survey.h"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cstring>

namespace natural_neighbor {
namespace {

/// The distinct points of least key. Ties go by position.
template <class Key>
class Least {
public:
  struct Entry {
    Key key;
    Point point;
    bool operator<(const Entry& other) const {
      return std::tie(key, point) < std::tie(other.key, other.point);
    }
    bool operator==(const Entry& other) const { return point == other.point; }
  };

  explicit Least(std::size_t count) : count_(count) {}

  /// No point with a greater key is wanted.
  Key bound() const { return bound_; }
  void setBound(Key bound) { bound_ = bound; }

  NN_INLINE void offer(Key key, const Vector& point) {
    if (key <= bound_) {
      take(key, point[0], point[1], point[2]);
    }
  }

  const std::vector<Entry>& trim() {
    sortDistinct(entries_);
    if (entries_.size() >= count_) {
      entries_.resize(count_);
      bound_ = entries_.back().key;
    }
    return entries_;
  }

  Vectors ofAllRanks(Team* team) {
    for (const std::vector<Entry>& list : listsOfEachRank(team, trim())) {
      entries_.insert(entries_.end(), list.begin(), list.end());
    }
    Vectors points;
    for (const Entry& entry : trim()) {
      points.push_back(toVector(entry.point));
    }
    return points;
  }

private:
  [[gnu::noinline]] void take(Key key, double x, double y, double z) {
    entries_.push_back({key, {x, y, z}});
    if (entries_.size() >= 2 * count_) {
      trim();
    }
  }

  std::size_t count_;
  Key bound_ = std::numeric_limits<Key>::max();
  std::vector<Entry> entries_;
};

/// Tells at a glance which probes' boxes may hold a point: a bit for each, in slabs along each axis. The
/// slabs repeat.
class Sieve {
public:
  void add(std::size_t probe, const Vector& centre, double radius) {
    constexpr double kFarthest = 1e12;  // beyond it `slabOf` runs out of digits
    for (int axis = 0; axis < 3; ++axis) {
      const bool narrow = radius < kSlabs / kInUnit / 4 && std::abs(centre[axis]) < kFarthest;
      const std::size_t first = narrow ? slabOf(centre[axis] - radius) : 0,
                        more = narrow ? (slabOf(centre[axis] + radius) - first) % kSlabs : kSlabs - 1;
      for (std::size_t slab = first; slab <= first + more; ++slab) {
        masks_[axis][slab % kSlabs] |= std::uint64_t{1} << probe;
      }
    }
  }

  std::uint64_t at(const Vector& point) const {
    return masks_[0][slabOf(point[0])] & masks_[1][slabOf(point[1])] & masks_[2][slabOf(point[2])];
  }

private:
  static constexpr std::size_t kSlabs = 1024;
  static constexpr double kInUnit = 128;

  /// The sum has the rounded number in its last bits, and no branch is needed.
  static std::size_t slabOf(double x) {
    const double sum = x * kInUnit + 0x1.8p52;
    std::uint64_t bits = 0;
    std::memcpy(&bits, &sum, sizeof bits);
    return bits % kSlabs;
  }

  std::array<std::array<std::uint64_t, kSlabs>, 3> masks_{};
};

/// All of a small grid's points, and of a large one enough for its corners, edges and faces.
std::vector<Point> pointsOf(const Grid& grid) {
  constexpr std::size_t kMost = 33;
  std::array<std::vector<double>, 3> indices;
  for (int axis = 0; axis < 3; ++axis) {
    const std::size_t size = grid.dimensions[axis], count = std::min(size, kMost);
    for (std::size_t i = 0; i < count; ++i) {
      const std::size_t index = i * (size - 1) / std::max<std::size_t>(1, count - 1);
      indices[axis].push_back(static_cast<double>(grid.first[axis]) + static_cast<double>(index));
    }
  }
  std::vector<Point> points;
  for (const double k : indices[2]) {
    for (const double j : indices[1]) {
      for (const double i : indices[0]) {
        points.push_back(toPoint(toVector(grid.origin) + i * toVector(grid.steps[0]) +
                                 j * toVector(grid.steps[1]) + k * toVector(grid.steps[2])));
      }
    }
  }
  return points;
}

}  // namespace

QueryCloud::QueryCloud(const Purpose& purpose) : cloud{purpose.queries} {
  for (const Grid& grid : purpose.grids) {
    cloud.parts.emplace_back(gridPoints_.emplace_back(pointsOf(grid)));
  }
}

Vectors drawFrom(const Cloud& cloud, std::size_t count) {
  double total = 0;
  for (const ArrayView& part : cloud.parts) {
    total += static_cast<double>(part.size());
  }
  // A guess at the greatest hash saves most of the sorting. It fails if many points are repeated.
  Least<std::uint64_t> least(count);
  for (double share = (1.1 * static_cast<double>(count) + 32) / total;; share *= 8) {
    least = Least<std::uint64_t>(count);
    if (share < 1) {
      least.setBound(static_cast<std::uint64_t>(share * 0x1p64));
    }
    cloud.forEach([&](const Vector& point) { least.offer(hashOf(point), point); });
    if (share >= 1 || least.trim().size() == count) {
      return least.ofAllRanks(cloud.team);
    }
  }
}

Vectors View::operator()(const Vectors& points) const {
  Vectors seen(points.size());
  std::transform(points.begin(), points.end(), seen.begin(), *this);
  return seen;
}

Spread::Spread(Span<Vector> points) {
  const auto count = static_cast<double>(points.size());
  for (const Vector& point : points) {
    mean += (point - points[0]) / count;
  }
  mean += points[0];
  Eigen::Matrix3d covariance = Eigen::Matrix3d::Zero();
  for (const Vector& point : points) {
    covariance += (point - mean) * (point - mean).transpose();
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver(covariance / count);
  axes = solver.eigenvectors();
  deviation = solver.eigenvalues().cwiseMax(0.0).cwiseSqrt();
}

View evenView(const Vectors& points, int dimension) {
  // Axis by axis first, as the axes' units may differ by more than the squares of doubles can hold.
  Eigen::AlignedBox3d box;
  for (const Vector& point : points) {
    box.extend(point);
  }
  View view{Eigen::Matrix3d::Zero(), box.center()};
  for (int axis = 0; axis < dimension; ++axis) {
    view.matrix(axis, axis) = std::isnormal(box.sizes()[axis]) ? 1 / box.sizes()[axis] : 0;
  }
  const Vectors seen = view(points);
  const Spread spread(seen);
  const Vector stretch = spread.deviation.cwiseMax(1e-7).cwiseInverse();
  view.matrix = spread.axes * stretch.asDiagonal() * spread.axes.transpose() * view.matrix;
  view.matrix.bottomRows(3 - dimension).setZero();
  return view;
}

std::vector<Vectors> nearestTo(const Vectors& probes, std::size_t count, const View& view, const Cloud& cloud,
                               const Vectors& drawn) {
  const Vectors centres = view(probes), seen = view(drawn);
  std::vector<Least<double>> lists(probes.size(), Least<double>(count));
  std::vector<double> distances(seen.size());
  for (std::size_t probe = 0; probe < probes.size(); ++probe) {
    std::transform(seen.begin(), seen.end(), distances.begin(),
                   [&](const Vector& point) { return (point - centres[probe]).squaredNorm(); });
    if (distances.size() > count) {
      std::partial_sort(distances.data(), distances.data() + count, distances.data() + distances.size());
      lists[probe].setBound(distances[count - 1] * (1 + 1e-9));
    }
  }
  Sieve sieve;
  std::size_t done = 0, nextSieve = 0;
  cloud.forEach([&](const Vector& point) {
    if (done++ == nextSieve) {  // the bounds close in as more points are seen
      nextSieve = 2 * nextSieve + 4096;
      sieve = {};
      for (std::size_t probe = 0; probe < probes.size(); ++probe) {
        sieve.add(probe, centres[probe], std::sqrt(lists[probe].bound()));
      }
    }
    const Vector position = view(point);
    for (std::uint64_t near = sieve.at(position); near != 0; near &= near - 1) {
      const int probe = __builtin_ctzll(near);
      lists[probe].offer((position - centres[probe]).squaredNorm(), point);
    }
  });
  std::vector<Vectors> nearest;
  nearest.reserve(lists.size());
  for (Least<double>& list : lists) {
    nearest.push_back(list.ofAllRanks(cloud.team));
  }
  return nearest;
}

double quantile(std::vector<double> values, double share) {
  if (values.empty()) {
    return 0;
  }
  const auto at =
      values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), at, values.end());
  return *at;
}

}  // namespace natural_neighbor
