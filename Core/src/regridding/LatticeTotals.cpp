// SPDX-License-Identifier: GPL-3.0-or-later
// Samples are sorted by the layer of cells that holds them, and each layer of points is added up by itself.
// That keeps to the cache, and gives each point its terms in one order, whatever the threads.
#include <algorithm>

#include "NaturalNeighbor/Error.h"
#include "regridding/Lattice.h"
#include "regridding/Totals.h"
#include "samples/Metric.h"
#include "support/Buckets.h"

namespace natural_neighbor {
namespace {

/// Between which two points of an axis a sample lies.
struct Interval {
  std::array<Index, 2> ends;
  double along;  ///< from 0 to 1
  bool outside;
};

/// One axis of the whole image. If it covers its period more than once, its *distinct* points are the first.
struct Ruler {
  NN_INLINE Interval intervalAt(double index) const {
    constexpr double kFar = 1e300;
    index = std::abs(index) < kFar ? index : index > 0 ? kFar : -kFar;
    const double last = distinct - 1;
    if (turn > 0) {
      index -= turn * std::floor(index / turn);
      if (closed && index > last) {
        return {{distinct - 1, 0}, rounded(std::min(1.0, (index - last) / (turn - last))), false};
      }
      index -= index - last > turn - index ? turn : 0;
    }
    const double inside = std::min(std::max(index, 0.0), last);
    const auto lower = static_cast<Index>(inside);
    return {{lower, std::min(lower + 1, distinct - 1)},
            rounded(inside - lower),
            std::abs(index - inside) > slack};
  }
  double rounded(double along) const { return nearest ? std::floor(along + 0.5) : along; }
  /// How many points are at the place of one.
  double copiesOf(std::size_t point) const {
    const std::size_t later = (count - 1 - point % distinct) / distinct;
    return static_cast<double>(1 + later);
  }

  std::size_t count = 1;
  Index distinct = 1;
  double turn = 0, slack = 0;
  bool closed = false;  ///< the last distinct point and the first are neighbors
  bool nearest = false;
};

/// For each point of a layer and each column: the sums below a layer of cells, and above it.
using LayerSums = std::vector<CarefulSum<Eigen::Array2d>>;

class Depositor {
public:
  /// None if the image is no lattice in the domain.
  static std::optional<Depositor> of(const TotalsTask& task) {
    // In steps: an image with a wider one covers only a part of the period.
    constexpr double kWidestSeam = 1.5;
    const SampleOptions& options = task.options;
    const Grid& whole = *task.whole;
    const std::array<bool, 3> used{whole.dimensions[0] > 1, whole.dimensions[1] > 1, whole.dimensions[2] > 1};
    const Domain domain = options.domain;
    const bool map = domain == Domain::LongitudeLatitude;
    const int most = domain == Domain::Sphere                                  ? -1
                     : domain == Domain::Line                                  ? 1
                     : domain == Domain::Volume || domain == Domain::Automatic ? 3
                                                                               : 2;
    const Vector kept(domain != Domain::YZPlane, domain != Domain::XZPlane,
                      domain != Domain::XYPlane && !map);
    const auto lattice =
        Lattice::of(whole, used, Metric{options.axisScale, options.axisRotation}.matrix() * kept.asDiagonal(),
                    map ? Vector(360 / options.axisScale[0], 0, 0) : toVector(options.period));
    if (!lattice || options.boundaries || std::count(used.begin(), used.end(), true) > most) {
      return std::nullopt;
    }
    Depositor found{*lattice, {}, used[2] ? 2 : used[1] ? 1 : 0};
    const Vector far = pointOf(whole, Vector(whole.dimensions[0], whole.dimensions[1], whole.dimensions[2]));
    const Vector rounding = (task.amounts.points.singlePrecision() ? 2.4e-7 : 1e-14) *
                            far.cwiseAbs().cwiseMax(lattice->origin.cwiseAbs());
    for (int axis = 0; axis < 3; ++axis) {
      Ruler& ruler = found.rulers[axis];
      const auto count = static_cast<double>(ruler.count = whole.dimensions[axis]);
      const double turn = lattice->turn[axis];
      const bool repeats =
          turn > 0 && std::abs(turn - std::round(turn)) < 1e-9 * turn && count >= std::round(turn);
      if ((turn > 0 && !repeats && count - 1 >= turn) || count >= kNone) {
        return std::nullopt;
      }
      ruler.turn = repeats ? std::round(turn) : turn;
      ruler.distinct = static_cast<Index>(repeats ? ruler.turn : count);
      ruler.closed = turn > 0 && ruler.turn - (ruler.distinct - 1) <= kWidestSeam;
      ruler.slack = lattice->toIndex.row(axis).cwiseAbs().dot(rounding);
      ruler.nearest = task.method == Method::Nearest;
    }
    return found;
  }

  NN_INLINE std::array<Interval, 3> intervalsAt(const Vector& point) const {
    const Vector index = lattice.indexOf(point);
    return {rulers[0].intervalAt(index[0]), rulers[1].intervalAt(index[1]), rulers[2].intervalAt(index[2])};
  }

  /// Gives each sample its layer of cells, or kNone, and returns those that lie outside.
  std::vector<std::size_t> findLayers(const Amounts& amounts, const Runner& runner,
                                      LargeArray<Index>& layers) const {
    layers.resize(amounts.end - amounts.begin);
    return runner.collect<std::size_t>(
        layers.size(), 1 << 16, [&](std::size_t first, std::size_t last, auto& outside) {
          for (std::size_t at = first; at < last; ++at) {
            layers[at] = kNone;
            if (const Vector point = row(amounts.points, amounts.begin + at); amounts.isPlaced(point)) {
              const std::array<Interval, 3> cell = intervalsAt(point);
              layers[at] = cell[across].ends[0];
              if (cell[0].outside || cell[1].outside || cell[2].outside) {
                outside.push_back(amounts.begin + at);
              }
            }
          }
        });
  }

  /// `first` has the indices of the piece's first point in the whole image.
  void fill(const Amounts& amounts, const Buckets& inLayer, const Piece& piece,
            const std::array<std::size_t, 3>& first, const Runner& runner) const {
    constexpr std::size_t kTasks = 16;  // each goes through one more layer than it has
    const std::size_t count = piece.grid->dimensions[across], width = amounts.width();
    const Ruler& ruler = rulers[across];
    runner.forRanges(count, count / kTasks + 1, [&](std::size_t begin, std::size_t end, int) {
      LayerSums sums(width * (across > 0 ? rulers[0].distinct : 1) * (across > 1 ? rulers[1].distinct : 1),
                     {{0, 0}, {0, 0}});
      if (const std::size_t own = (first[across] + begin) % ruler.distinct; own > 0 || ruler.closed) {
        add(amounts, inLayer[(own + ruler.distinct - 1) % ruler.distinct], sums);
      }
      for (std::size_t layer = begin; layer < end; ++layer) {
        for (auto& sum : sums) {
          sum = {{sum.high[1], 0}, {sum.low[1], 0}};
        }
        add(amounts, inLayer[(first[across] + layer) % ruler.distinct], sums);
        write(amounts, sums, piece, first, layer);
        runner.report(0);
      }
    });
  }

  /// The corners of a sample's cell within a layer, and how far up it lies to the next.
  struct Footing {
    std::array<std::size_t, 4> places;
    std::array<double, 4> shares;
    double up;
  };

  NN_INLINE void findFooting(const Vector& point, Footing& footing) const {
    const auto [x, y, z] = intervalsAt(point);
    const std::size_t alongX = across > 0 ? 1 : 0, alongY = across > 1 ? rulers[0].distinct : 0;
    const double right = across > 0 ? x.along : 0, back = across > 1 ? y.along : 0;
    NN_UNROLL
    for (int corner = 0; corner < 4; ++corner) {
      footing.places[corner] = y.ends[corner / 2] * alongY + x.ends[corner % 2] * alongX;
      footing.shares[corner] = (corner % 2 == 1 ? right : 1 - right) * (corner >= 2 ? back : 1 - back);
    }
    footing.up = across == 2 ? z.along : across == 1 ? y.along : x.along;
  }

  /// Each step is a short loop over a run of samples, in which the processor can wait for many at once.
  void add(const Amounts& amounts, Span<Index> samples, LayerSums& sums) const {
    constexpr std::size_t kRun = 256;
    const std::size_t width = amounts.width(), corners = std::size_t{1} << across;
    std::vector<double> columns(kRun * width);
    std::array<Vector, kRun> points;
    std::array<Footing, kRun> footings;
    for (std::size_t first = 0; first < samples.size(); first += kRun) {
      const std::size_t count = std::min(kRun, samples.size() - first);
      for (std::size_t i = 0; i < count; ++i) {
        points[i] = row(amounts.points, amounts.begin + samples[first + i]);
      }
      amounts.read(Span<Index>{samples.begin() + first, samples.begin() + first + count}, amounts.begin,
                   columns.data());
      for (std::size_t i = 0; i < count; ++i) {
        findFooting(points[i], footings[i]);
        __builtin_prefetch(sums.data() + footings[i].places[0] * width, 1);
        __builtin_prefetch(sums.data() + footings[i].places[2] * width, 1);
      }
      for (std::size_t column = 0; column < width; ++column) {
        for (std::size_t i = 0; i < count; ++i) {
          const Footing& footing = footings[i];
          const Eigen::Array2d both =
              columns[i * width + column] * Eigen::Array2d(1 - footing.up, footing.up);
          for (std::size_t corner = 0; corner < corners; ++corner) {
            sums[footing.places[corner] * width + column].add(footing.shares[corner] * both);
          }
        }
      }
    }
  }

  void write(const Amounts& amounts, const LayerSums& sums, const Piece& piece,
             const std::array<std::size_t, 3>& first, std::size_t layer) const {
    const std::size_t width = amounts.width(), columns = across > 0 ? piece.grid->dimensions[0] : 1,
                      rows = across > 1 ? piece.grid->dimensions[1] : 1;
    // Each one's distinct point, and its share.
    std::vector<std::pair<std::size_t, double>> alongX(columns, {0, 1});
    for (std::size_t i = 0; i < columns && across > 0; ++i) {
      alongX[i] = {(first[0] + i) % rulers[0].distinct, 1 / rulers[0].copiesOf(first[0] + i)};
    }
    for (std::size_t j = 0; j < rows; ++j) {
      const std::size_t start = across > 1 ? (first[1] + j) % rulers[1].distinct * rulers[0].distinct : 0;
      const double share = 1 / (rulers[across].copiesOf(first[across] + layer) *
                                (across > 1 ? rulers[1].copiesOf(first[1] + j) : 1));
      for (std::size_t i = 0; i < columns; ++i) {
        amounts.write(piece.totals, (layer * rows + j) * columns + i, [&](std::size_t column) {
          return share * alongX[i].second * sums[(start + alongX[i].first) * width + column].value()[0];
        });
      }
    }
  }

  Lattice lattice;
  std::array<Ruler, 3> rulers;
  int across;  ///< the last axis with several points, by which there are layers
};

/// Sends each sample, as its point and its columns, to the ranks that have a corner of its cell.
std::vector<double> sendToPieces(const TotalsTask& task, const Depositor& depositor) {
  const Amounts& amounts = task.amounts;
  std::vector<Grid> own;
  std::transform(task.pieces.begin(), task.pieces.end(), std::back_inserter(own),
                 [](const Piece& piece) { return *piece.grid; });
  const std::vector<std::vector<Grid>> grids = listsOfEachRank(task.team, own);
  const std::size_t words = (grids.size() + 63) / 64;
  // For each distinct point of each axis, a bit for each rank.
  std::array<std::vector<std::uint64_t>, 3> ranksAt;
  for (int axis = 0; axis < 3; ++axis) {
    const Index distinct = depositor.rulers[axis].distinct;
    ranksAt[axis].resize(distinct * words);
    for (std::size_t rank = 0; rank < grids.size(); ++rank) {
      for (const Grid& grid : grids[rank]) {
        for (std::size_t i = 0; i < grid.dimensions[axis]; ++i) {
          ranksAt[axis][(grid.first[axis] - task.whole->first[axis] + i) % distinct * words + rank / 64] |=
              std::uint64_t{1} << rank % 64;
        }
      }
    }
  }
  std::vector<std::vector<double>> messages(grids.size());
  std::vector<double> numbers(3 + amounts.width());
  for (std::size_t sample = amounts.begin; sample < amounts.end; ++sample) {
    const Vector point = row(amounts.points, sample);
    if (!amounts.isPlaced(point)) {
      continue;
    }
    std::copy_n(point.data(), 3, numbers.begin());
    amounts.read(sample, &numbers[3]);
    const std::array<Interval, 3> cell = depositor.intervalsAt(point);
    for (std::size_t word = 0; word < words; ++word) {
      std::uint64_t ranks = ~std::uint64_t{0};
      for (int axis = 0; axis < 3; ++axis) {
        ranks &= ranksAt[axis][cell[axis].ends[0] * words + word] |
                 ranksAt[axis][cell[axis].ends[1] * words + word];
      }
      for (; ranks != 0; ranks &= ranks - 1) {
        std::vector<double>& message = messages[64 * word + __builtin_ctzll(ranks)];
        message.insert(message.end(), numbers.begin(), numbers.end());
      }
    }
  }
  std::vector<double> all;
  for (const std::vector<double>& list : exchangeLists(*task.team, messages)) {
    all.insert(all.end(), list.begin(), list.end());
  }
  return all;
}

/// Makes those the samples of `amounts`, and returns the numbers that it then views.
std::vector<std::vector<double>> unpacked(const std::vector<double>& received, Amounts& amounts) {
  const std::size_t stride = 3 + amounts.width(), count = received.size() / stride;
  std::vector<std::vector<double>> arrays;
  std::size_t column = 0;
  const auto take = [&](int width) {
    std::vector<double>& array = arrays.emplace_back(count * width);
    for (std::size_t sample = 0; sample < count; ++sample) {
      std::copy_n(&received[sample * stride + column], width, &array[sample * width]);
    }
    column += width;
    return ArrayView(array.data(), count, width);
  };
  amounts.points = take(3);
  for (Field& field : amounts.fields) {
    field.values = take(field.values.components());
  }
  amounts.begin = 0;
  amounts.end = count;
  return arrays;
}

}  // namespace

std::optional<std::vector<std::size_t>> shareOnLattice(const TotalsTask& task, const Runner& runner) {
  const std::optional<Depositor> depositor = Depositor::of(task);
  if (!depositor) {
    return std::nullopt;
  }
  Amounts amounts = task.amounts;
  LargeArray<Index> layers;
  std::vector<std::size_t> outside = depositor->findLayers(amounts, runner.part(0, 0.2), layers);
  std::vector<std::vector<double>> received;
  if (task.team) {
    received = unpacked(sendToPieces(task, *depositor), amounts);
    depositor->findLayers(amounts, runner.part(0.2, 0.2), layers);
  }
  if (layers.size() >= kNone) {
    throw Error(ErrorCode::TooLarge, "There are more than 4 billion samples in one process. Use more ranks.");
  }
  const Buckets inLayer(layers, depositor->rulers[depositor->across].distinct, runner.part(0.2, 0.3));
  layers = LargeArray<Index>();
  for (std::size_t index = 0; index < task.pieces.size(); ++index) {
    const Piece& piece = task.pieces[index];
    const auto firstOn = [&](int axis) {
      return static_cast<std::size_t>(piece.grid->first[axis] - task.whole->first[axis]);
    };
    depositor->fill(amounts, inLayer, piece, {firstOn(0), firstOn(1), firstOn(2)},
                    runner.part(0.3, 1).nth(index, task.pieces.size()));
  }
  return outside;
}

}  // namespace natural_neighbor
