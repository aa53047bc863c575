// SPDX-License-Identifier: GPL-3.0-or-later
// Cells are divided along the edge of the valid region, and their parts among the samples. Most boxes of a
// fine image need neither, and get the value at their centre.
#include "regridding/Averages.h"

#include <algorithm>
#include <atomic>
#include <numeric>

#include "NaturalNeighbor/Error.h"
#include "regridding/BoxCounts.h"
#include "regridding/CellBricks.h"
#include "regridding/Means.h"
#include "regridding/ValidEdge.h"
#include "support/Hash.h"

namespace natural_neighbor {
namespace {

class Averager {
public:
  Averager(const Cells& cells, const Averaged& what, const Output& output)
      : cells_(cells),
        what_(what),
        landmarks_(what.landmarks),
        output_(output),
        edge_(what, cells.points.singlePrecision()),
        options_(what.options) {
    options_.nullValue = kNaN;
  }

  void overBoxes(const Control& control) const {
    const Grid& grid = *cells_.boxes;
    what_.onGrid(grid, output_, what_.options, narrowed(control, 0, 0.2));
    Grid corners = grid;
    std::array<std::size_t, 8> offsets{};  // of a box's corners, among those
    for (std::size_t axis = 0, stride = 1; axis < 3; stride *= corners.dimensions[axis++]) {
      const std::size_t more = cells_.flat[axis] ? 0 : 1;
      corners.dimensions[axis] += more;
      corners.origin =
          toPoint(toVector(corners.origin) - 0.5 * static_cast<double>(more) * toVector(grid.steps[axis]));
      for (std::size_t corner = 0; corner < 8; ++corner) {
        offsets[corner] += (corner >> axis & more) * stride;
      }
    }
    const LargeArray<Validity> validity = edge_.validityAt(corners, narrowed(control, 0.2, 0.4));
    const std::vector<std::uint8_t> counts = landmarksByBox(grid, cells_.flat, landmarks_);
    const auto listOpen = [&](std::size_t begin, std::size_t end,
                              std::vector<std::pair<std::size_t, bool>>& open) {
      for (std::size_t line = begin; line < end; ++line) {
        const Validity* at =
            &validity[(line / grid.dimensions[1] * corners.dimensions[1] + line % grid.dimensions[1]) *
                      corners.dimensions[0]];
        for (std::size_t box = line * grid.dimensions[0]; box < (line + 1) * grid.dimensions[0];
             ++box, ++at) {
          unsigned differences = 0;
          std::for_each(offsets.begin(), offsets.end(),
                        [&](std::size_t offset) { differences |= at[offset] ^ at[0]; });
          const bool isCut =
              differences != 0 || (at[0] != 0) != (output_.valid[box] != 0) ||
              (at[0] == 0 && counts[box] > 0 && landmarks_.anyIn(landmarks_.shapeOf(boxOf(cells_, box))));
          if (isCut || (at[0] != 0 && counts[box] >= kFewLandmarks)) {
            open.emplace_back(box, isCut);
          }
        }
      }
    };
    const auto open =
        Runner(narrowed(control, 0.4, 0.4))
            .collect<std::pair<std::size_t, bool>>(grid.size() / grid.dimensions[0], 16, listOpen);
    inRounds(
        open.size(), [&](std::size_t at) { return open[at].first; },
        [&](std::size_t at) {
          return std::optional(CellPart{boxOf(cells_, open[at].first), open[at].first, open[at].second});
        },
        narrowed(control, 0.4, 1));
  }

  void overMesh(const Control& control) const {
    const NodeResults none(what_.fields, output_, 0);
    Runner(narrowed(control, 0, 0)).forEach(cells_.count, [&](std::size_t cell) {
      none.storeMeans({}, 0, 0, what_.options.nullValue, cell);
    });
    const LargeArray<Validity> validity = edge_.validityAt(cells_.points, narrowed(control, 0, 0.3));
    const auto ownerOf = [&](std::size_t part) { return static_cast<std::size_t>(cells_.owners[part]); };
    inRounds(
        cells_.parts, ownerOf,
        [&](std::size_t part) {
          std::array<Validity, 8> own;
          std::transform(cells_.corners + 8 * part, cells_.corners + 8 * part + 8, own.begin(),
                         [&](std::int64_t point) { return validity[point]; });
          return edge_.ifValid(partOf(cells_, part), ownerOf(part), own);
        },
        narrowed(control, 0.3, 1));
  }

private:
  /// About how many landmarks all parts are divided among. Thin parts that lie side by side, layers and
  /// slices each have them again.
  template <class PartAt>
  std::size_t landmarksIn(std::size_t count, const PartAt& partAt) const {
    constexpr std::size_t kLookedAt = 64;
    constexpr int kMost = 1 << 17;
    constexpr double kInBrick = 0.3;    // of those around it
    constexpr double kOfSheared = 0.6;  // the power that `Quadrature::isTooLong` comes to
    double found = 0;
    for (std::size_t at = 0; at < kLookedAt && count > 0; ++at) {
      std::vector<ShapedPart> slices;
      if (const std::optional<CellPart> part =
              partAt(hashOf(Vector(static_cast<double>(at), 0, 0)) % count)) {
        edge_.addSlices({*part, landmarks_.shapeOf(part->brick)}, slices);
      }
      for (const auto& [slice, shape] : slices) {
        const int dimension = landmarks_.space().placement.dimension();
        if (landmarks_.isSheared(shape)) {
          found += std::pow(landmarks_.countAround(landmarks_.cubeAround(slice.brick, shape.centre), kMost),
                            kOfSheared);
        } else if (shape.isSlender() || slice.brick.dimension() > dimension) {
          found += std::pow(kInBrick * landmarks_.countAround(shape, kMost),
                            static_cast<double>(__builtin_popcount(shape.longAxes)) / dimension);
        }
      }
    }
    return std::max(landmarks_.positions().size(),
                    static_cast<std::size_t>(found / kLookedAt * static_cast<double>(count)));
  }

  /// Takes so many parts at a time as keeps their nodes in a few hundred megabytes, but all of a cell
  /// together.
  template <class CellOf, class PartAt>
  void inRounds(std::size_t count, const CellOf& cellOf, const PartAt& partAt, const Control& control) const {
    constexpr std::size_t kParts = 1 << 17;
    const std::size_t step = count / (1 + (count + landmarksIn(count, partAt)) / kParts) + 1;
    for (std::size_t begin = 0, end = 0; begin < count; begin = end) {
      for (end = std::min(count, begin + step); end < count && cellOf(end) == cellOf(end - 1);) {
        ++end;
      }
      const Control own = narrowed(control, static_cast<double>(begin) / static_cast<double>(count),
                                   static_cast<double>(end) / static_cast<double>(count));
      std::vector<std::size_t> cells(end - begin);
      std::vector<CellPart> parts =
          Runner(narrowed(own, 0, 0))
              .collect<CellPart>(end - begin, 1024, [&](std::size_t first, std::size_t last, auto& list) {
                for (std::size_t at = first; at < last; ++at) {
                  cells[at] = cellOf(begin + at);
                  if (const std::optional<CellPart> part = partAt(begin + at)) {
                    list.push_back(*part);
                  }
                }
              });
      cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
      edge_.follow(narrowed(own, 0, 0.2), parts);
      average(cells, parts, narrowed(own, 0.2, 1));
    }
  }

  void average(const std::vector<std::size_t>& cells, const std::vector<CellPart>& parts,
               const Control& control) const {
    std::vector<std::size_t> order(parts.size());
    std::vector<std::size_t> ends(parts.size() + 1);  // of each one's nodes, in that order
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return parts[a].cell < parts[b].cell; });
    const Runner runner(narrowed(control, 0, 0.2));
    std::atomic<std::size_t> count = 0;
    // A cell that spans many periods has all samples many times over.
    const auto tell = [&](std::size_t more) {
      constexpr double kBytesOfANode = 200;  // with its copies, as it is sorted and evaluated
      requireMemory(
          kBytesOfANode * static_cast<double>(count += more),
          "That is only a part: CellAverages evaluates around each sample of each cell. Use cells that span "
          "fewer periods, or fewer layers of them.");
      runner.report(0);
    };
    const auto addNodes = [&](std::size_t begin, std::size_t end, std::vector<Node>& list) {
      Quadrature quadrature(landmarks_, list, tell);
      for (std::size_t at = begin; at < end; ++at) {
        const std::size_t before = list.size();
        quadrature.add(parts[order[at]].brick, parts[order[at]].isCut);
        ends[at + 1] = list.size() - before;
      }
    };
    const std::vector<Node> nodes = runner.collect<Node>(parts.size(), parts.size() / 64 + 1, addNodes);
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    std::vector<Point> points(nodes.size()), normals(what_.takesNormals ? nodes.size() : 0);
    std::transform(nodes.begin(), nodes.end(), points.begin(), [](const Node& node) { return node.point; });
    std::transform(nodes.data(), nodes.data() + normals.size(), normals.begin(),
                   [](const Node& node) { return node.normal; });
    const NodeResults results(what_.fields, output_, nodes.size());
    what_.atPoints({ArrayView(points).withSinglePrecision(cells_.points.singlePrecision()), normals},
                   results.room(), options_, narrowed(control, 0.2, 1));
    Runner(narrowed(control, 1, 1))
        .forRanges(cells.size(), cells.size() / 64 + 1, [&](std::size_t begin, std::size_t end, int) {
          std::size_t next =
              std::partition_point(order.begin(), order.end(),
                                   [&](std::size_t part) { return parts[part].cell < cells[begin]; }) -
              order.begin();
          for (std::size_t at = begin; at < end; ++at) {
            const std::size_t first = next;
            while (next < order.size() && parts[order[next]].cell == cells[at]) {
              ++next;
            }
            results.storeMeans(nodes, ends[first], ends[next], what_.options.nullValue, cells[at]);
          }
        });
  }

  const Cells& cells_;
  const Averaged& what_;
  const Landmarks& landmarks_;
  const Output& output_;
  ValidEdge edge_;
  QueryOptions options_;  // for nodes
};

}  // namespace

Statistics averageOver(const Cells& cells, const Averaged& what, const Output& output,
                       const Control& control) {
  checkCells(cells);
  const auto fits = [&](const std::vector<OutputView>& views) {
    return views.empty() || views.size() == what.fields.size();
  };
  if (output.fields.size() != what.fields.size() || !fits(output.gradients) || !fits(output.errors)) {
    throw Error(ErrorCode::InvalidArgument, "The output needs one array for each of the samples' fields.");
  }
  std::vector<char> valid(output.valid ? 0 : cells.size());
  Output withMask = output;
  withMask.valid = output.valid ? output.valid : valid.data();
  if (const Averager averager(cells, what, withMask); cells.size() > 0) {
    cells.boxes ? averager.overBoxes(control) : averager.overMesh(control);
  }
  Statistics statistics;
  statistics.queries = cells.size();
  statistics.valid = std::count(withMask.valid, withMask.valid + cells.size(), 1);
  return statistics;
}

}  // namespace natural_neighbor
