// SPDX-License-Identifier: GPL-3.0-or-later
// A landmark is around the boxes whose centres are less than a step away on each axis. Slender boxes are
// counted in blocks that are as wide as long, and for those a step is a block.
#include "regridding/BoxCounts.h"

#include <algorithm>

#include "regridding/Lattice.h"

namespace natural_neighbor {
namespace {

/// The blocks along one axis. They start at the whole image's multiples of `side`, so that no split into
/// pieces moves them.
struct BlockAxis {
  BlockAxis(const Grid& grid, int axis, double widening) {
    constexpr double kWidest = 1e9;
    const auto wide = static_cast<std::ptrdiff_t>(std::min(kWidest, std::ceil(widening)));
    side = wide;
    before = (grid.first[axis] % wide + wide) % wide;
    count = blockOf(grid.dimensions[axis] - 1) + 1;
  }

  std::size_t blockOf(std::size_t box) const { return (before + box) / side; }

  /// Those that a landmark at a box's `index` is around. The axis repeats after `turn` boxes, unless that is
  /// 0.
  void listNear(double index, double turn, std::vector<std::size_t>& blocks) const {
    const auto wide = static_cast<double>(side), end = static_cast<double>(count);
    const double place = (index + static_cast<double>(before) - (wide - 1) / 2) / wide, period = turn / wide;
    blocks.clear();
    for (double own = period > 0 ? place - period * std::floor((place + 1) / period) : place;
         own < end && own >= -1; own += period > 0 ? period : kInfinity) {
      for (const double block : {std::floor(own), std::floor(own) + 1}) {
        blocks.insert(blocks.end(), block >= 0 && block < end ? 1 : 0,
                      static_cast<std::size_t>(std::max(0.0, block)));
      }
    }
  }

  std::size_t side, before;  ///< in boxes: of each, and the part of the first that the grid does not have
  std::size_t count;
};

using Blocks = std::array<BlockAxis, 3>;

Blocks blocksOf(const Grid& grid, const std::array<bool, 3>& flat, const Frame& frame) {
  Eigen::Matrix3d edges;
  for (int axis = 0; axis < 3; ++axis) {
    edges.col(axis) = (flat[axis] ? 0 : 1) * frame.matrix() * toVector(grid.steps[axis]);
  }
  const Vector widening = BrickShape(frame, Vector::Zero(), edges).widening;
  return {{{grid, 0, widening[0]}, {grid, 1, widening[1]}, {grid, 2, widening[2]}}};
}

std::vector<std::uint8_t> spreadToBoxes(const std::vector<std::uint8_t>& ofBlocks, const Blocks& blocks,
                                        const Grid& grid) {
  const auto [columns, rows, layers] = grid.dimensions;
  std::vector<std::size_t> blockOfColumn(columns);
  for (std::size_t i = 0; i < columns; ++i) {
    blockOfColumn[i] = blocks[0].blockOf(i);
  }
  std::vector<std::uint8_t> counts(grid.size());
  for (std::size_t line = 0; line < rows * layers; ++line) {
    const std::size_t j = blocks[1].blockOf(line % rows), k = blocks[2].blockOf(line / rows);
    const std::uint8_t* own = &ofBlocks[(k * blocks[1].count + j) * blocks[0].count];
    std::transform(blockOfColumn.begin(), blockOfColumn.end(), &counts[line * columns],
                   [own](std::size_t i) { return own[i]; });
  }
  return counts;
}

}  // namespace

std::vector<std::uint8_t> landmarksByBox(const Grid& grid, const std::array<bool, 3>& flat,
                                         const Landmarks& landmarks) {
  const Space& space = landmarks.space();
  const Vector period =
      space.frame.degrees() ? Vector(360 / space.placement.axisScale[0], 0, 0) : space.periods.lengths();
  const auto lattice = space.placement.domain == Domain::Sphere
                           ? std::nullopt
                           : Lattice::of(grid, {!flat[0], !flat[1], !flat[2]}, space.frame.matrix(), period);
  const Blocks blocks = blocksOf(grid, flat, space.frame);
  bool finer = lattice.has_value();  // than a period
  for (int axis = 0; axis < 3 && finer; ++axis) {
    finer = lattice->turn[axis] == 0 || lattice->turn[axis] >= static_cast<double>(blocks[axis].side);
  }
  if (!finer) {
    return std::vector<std::uint8_t>(grid.size(), kFewLandmarks);
  }
  std::vector<std::uint8_t> counts(blocks[0].count * blocks[1].count * blocks[2].count);
  std::array<std::vector<std::size_t>, 3> near;
  for (const Vector& position : landmarks.positions()) {
    const Vector index = lattice->indexOf(space.frame.toWorld(position));
    for (int axis = 0; axis < 3; ++axis) {
      blocks[axis].listNear(index[axis], lattice->turn[axis], near[axis]);
    }
    for (const std::size_t k : near[2]) {
      for (const std::size_t j : near[1]) {
        for (const std::size_t i : near[0]) {
          std::uint8_t& count = counts[(k * blocks[1].count + j) * blocks[0].count + i];
          count += count < kFewLandmarks ? 1 : 0;
        }
      }
    }
  }
  if (counts.size() != grid.size()) {
    counts = spreadToBoxes(counts, blocks, grid);
  }
  return counts;
}

}  // namespace natural_neighbor
