// SPDX-License-Identifier: GPL-3.0-or-later
// Blocks of a grid.
#include <algorithm>

#include "queries/QuerySource.h"

namespace natural_neighbor {
namespace {

class GridSource final : public QuerySource {
public:
  GridSource(const Grid& grid, const Frame& frame) : grid_(grid), frame_(frame) {
    // Each bit of a lane's number doubles the block along its shortest side. Lanes thus run along a
    // Z curve, and any aligned run of them is a compact block too.
    Vector length;
    for (int axis = 0; axis < 3; ++axis) {
      length[axis] =
          (frame.matrix() * toVector(grid.steps[axis])).norm();  // on a map of the sphere, at its equator
    }
    for (int bit = 0; bit < 6; ++bit) {
      const int axis = shortestSide(length, block_, grid.dimensions);
      for (int lane = 0; lane < kBatchSize; ++lane) {
        step_[axis][lane] += (lane >> bit & 1) * static_cast<double>(block_[axis]);
      }
      block_[axis] *= 2;
      spot_[axis] *= bit < 3 ? 2 : 1;
    }
    for (int axis = 0; axis < 3; ++axis) {
      blocks_[axis] = (grid.dimensions[axis] + block_[axis] - 1) / block_[axis];
      length[axis] *= static_cast<double>(block_[axis]);
    }
    for (std::size_t size = 1; size < kMostInTask; size *= 2) {
      tile_[shortestSide(length, tile_, blocks_)] *= 2;
    }
    for (int axis = 0; axis < 3; ++axis) {
      tiles_[axis] = (blocks_[axis] + tile_[axis] - 1) / tile_[axis];
    }
    for (int lane = 0; lane < kBatchSize; ++lane) {
      const auto step = [&](int axis) { return static_cast<std::size_t>(step_[axis][lane]); };
      offset_[lane] = step(0) + grid.dimensions[0] * (step(1) + grid.dimensions[1] * step(2));
      runsOfEight_ |= block_[0] >= 8 && step(0) % 8 == 0 ? laneBit(lane) : 0;
    }
    for (int corner = 0; corner < 8; ++corner) {
      const auto end = [&](int axis) {
        return static_cast<double>(grid.first[axis]) +
               (corner >> axis & 1) * static_cast<double>(grid.dimensions[axis] + kBatchSize);
      };
      allInRange_ = allInRange_ && inRange(position(end(0), end(1), end(2)));
    }
    allInRange_ = allInRange_ && !frame.spherical();  // its centre and past its poles are nowhere
    findAlignment();
    tabulateAxes();
    tabulateAngles();
  }

  void identify(Bytes& key) const override { append(&grid_, 1, key); }
  std::size_t queryCount() const override { return grid_.size(); }
  std::size_t batchCount() const override { return tiles_[0] * tiles_[1] * tiles_[2] * kMostInTask; }

  bool hasCanvases() const override {
    const int first = tracks_[0].index, second = tracks_[1].index;
    return aligned_ && allInRange_ && frame_.dimension() == 2 && first != second &&
           grid_.dimensions[first] > 1 && grid_.dimensions[second] > 1 &&
           grid_.dimensions[first] * grid_.dimensions[second] == grid_.size() &&
           block_[first] * block_[second] == kBatchSize && tile_[first] * tile_[second] == kMostInTask;
  }

  void findCanvas(std::size_t index, PlacedBatch& placed) const override {
    Canvas& canvas = placed.canvas;
    Triple size, start = blockStart(index);
    for (std::size_t axis = 0, blocks = batchesInTask(); axis < 3;
         blocks /= std::min(blocks, tile_[axis++])) {
      size[axis] = std::min(blocks, tile_[axis]) * block_[axis];
      start[axis] -= start[axis] % size[axis];
    }
    for (int axis = 0; axis < 2; ++axis) {
      const auto [world, along] = tracks_[axis];
      const std::size_t end = std::min(start[along] + size[along], blocks_[along] * block_[along]);
      placed.canvasStart[axis] = start[along];
      const double scale = frame_.matrix()(axis, world), step = scale * grid_.steps[along][world];
      canvas.pitch[axis] = step * static_cast<double>(spot_[along]);
      const double farthest = std::abs(static_cast<double>(grid_.first[along])) + static_cast<double>(end);
      canvas.rounding[axis] =
          2 * kEpsilon * (std::abs(scale * grid_.origin[world]) + std::abs(step) * farthest);
      canvas.axes[axis].clear();
      for (std::size_t first = start[along]; first < end; first += spot_[along]) {
        canvas.axes[axis].push_back(alignedOn<Canvas::Lanes>(axis, first));
      }
    }
    for (std::size_t row = 0; row < canvas.spotsOfBatch.size(); ++row) {
      const auto step = [&](int axis) {
        return static_cast<std::size_t>(step_[tracks_[axis].index][8 * row]);
      };
      canvas.spotsOfBatch[row] = spotAt(step(0), step(1), canvas);
    }
    placed.batch.canvas = &canvas;
  }

  void fill(std::size_t index, PlacedBatch& placed) const override {
    const Triple start = blockStart(index);
    placed.present = lanesInGrid(start);
    placed.batch.lanes = placed.present;
    if (placed.present == 0) {
      return;
    }
    placed.base = start[0] + grid_.dimensions[0] * (start[1] + grid_.dimensions[1] * start[2]);
    placed.offset = offset_.data();
    placed.runsOfEight = placed.present == ~LaneMask{0} ? runsOfEight_ : 0;
    const auto first = [&](int axis) {
      return static_cast<double>(grid_.first[axis]) + static_cast<double>(start[axis]);
    };
    const double i = first(0), j = first(1), k = first(2);
    if (aligned_) {
      fillAligned(start, placed.batch);
      const auto within = [&](int axis) { return start[tracks_[axis].index] - placed.canvasStart[axis]; };
      placed.batch.firstSpot = placed.batch.canvas ? spotAt(within(0), within(1), placed.canvas) : 0;
    } else if (!longitudes_.empty()) {
      for (int lane = 0; lane < kBatchSize; ++lane) {
        placed.batch.set(lane, directionOf(longitudes_[start[0] + static_cast<std::size_t>(step_[0][lane])],
                                           latitudes_[start[1] + static_cast<std::size_t>(step_[1][lane])]));
      }
    } else {
      for (int lane = 0; lane < kBatchSize; ++lane) {
        placed.batch.set(lane, position(i + step_[0][lane], j + step_[1][lane], k + step_[2][lane]));
      }
    }
    for (int lane = 0; lane < kBatchSize && !allInRange_; ++lane) {
      if (!inRange(placed.batch.at(lane))) {
        placed.batch.lanes &= ~laneBit(lane);
        placed.batch.set(lane, Vector::Zero());
      }
    }
  }

private:
  using Triple = std::array<std::size_t, 3>;

  struct Track {
    int world = 0, index = 0;
  };

  static int shortestSide(const Vector& length, const Triple& size, const Triple& limit) {
    int best = 0;
    double shortest = kInfinity;
    for (int axis = 0; axis < 3; ++axis) {
      const double side = length[axis] * static_cast<double>(size[axis]);
      if (size[axis] < limit[axis] && side < shortest) {
        shortest = side;
        best = axis;
      }
    }
    return best;
  }

  Vector position(double i, double j, double k) const {
    const auto along = [&](int axis) {
      return grid_.steps[0][axis] * i + grid_.steps[1][axis] * j + grid_.steps[2][axis] * k +
             grid_.origin[axis];
    };
    return frame_.toDomain({along(0), along(1), along(2)});
  }

  /// Usually each axis of the domain follows one axis of the world, and that follows one of the grid.
  void findAlignment() {
    for (int axis = 0; axis < frame_.dimension() && aligned_; ++axis) {
      Track& track = tracks_[axis];
      frame_.matrix().row(axis).cwiseAbs().maxCoeff(&track.world);
      const Vector steps(grid_.steps[0][track.world], grid_.steps[1][track.world],
                         grid_.steps[2][track.world]);
      steps.cwiseAbs().maxCoeff(&track.index);
      aligned_ = !frame_.oblique() && !frame_.spherical() && (steps.array() != 0).count() <= 1;
    }
  }

  /// The number of the spot that is so many queries from the canvas's start, on the axes of the domain.
  int spotAt(std::size_t x, std::size_t y, const Canvas& canvas) const {
    return static_cast<int>((x >> __builtin_ctzll(spot_[tracks_[0].index])) * canvas.axes[1].size() +
                            (y >> __builtin_ctzll(spot_[tracks_[1].index])));
  }

  /// A map of the sphere needs sines and cosines only once for each column and row.
  void tabulateAngles() {
    const auto& steps = grid_.steps;
    if (!frame_.degrees() || steps[0][1] != 0 || steps[1][0] != 0 || steps[2][0] != 0 || steps[2][1] != 0) {
      return;
    }
    for (int axis = 0; axis < 2; ++axis) {
      for (std::size_t i = 0; i < blocks_[axis] * block_[axis]; ++i) {
        const double index = static_cast<double>(grid_.first[axis]) + static_cast<double>(i);
        (axis == 0 ? longitudes_ : latitudes_)
            .push_back(frame_.angleOf(axis, steps[axis][axis] * index + grid_.origin[axis]));
      }
    }
  }

  /// The same numbers as `position` gives, without its terms that are zero.
  template <class Lanes = LaneValues>
  Lanes alignedOn(int axis, std::size_t start) const {
    const auto [world, index] = tracks_[axis];
    const double scale = frame_.matrix()(axis, world), step = grid_.steps[index][world];
    const double first = static_cast<double>(grid_.first[index]) + static_cast<double>(start);
    Lanes numbers;
    for (std::size_t lane = 0; lane < numbers.size(); ++lane) {
      numbers[lane] = scale * (step * (first + step_[index][lane]) + grid_.origin[world]);
    }
    return numbers;
  }

  /// Blocks that start level with one another have the same numbers on that axis. They are kept if that takes
  /// little memory beside the results.
  void tabulateAxes() {
    constexpr std::size_t kLeastLevel = 16;
    for (int axis = 0; axis < frame_.dimension() && aligned_; ++axis) {
      const int index = tracks_[axis].index;
      const bool pays = blocks_[(index + 1) % 3] * blocks_[(index + 2) % 3] >= kLeastLevel;
      for (std::size_t block = 0; block < blocks_[index] && pays; ++block) {
        ofBlocks_[axis].push_back(alignedOn(axis, block * block_[index]));
      }
    }
  }

  void fillAligned(const Triple& start, Batch& batch) const {
    for (int axis = 0; axis < frame_.dimension(); ++axis) {
      if (const int index = tracks_[axis].index; ofBlocks_[axis].empty()) {
        batch.position[axis] = alignedOn(axis, start[index]);
      } else {
        // As a plain copy, GCC makes a string instruction of it, which is slow to start.
        using Lanes = Eigen::Array<double, kBatchSize, 1>;
        Lanes::MapAligned(batch.position[axis].data()) =
            Lanes::MapAligned(ofBlocks_[axis][start[index] >> __builtin_ctzll(block_[index])].data());
      }
    }
  }

  /// A task is a tile of blocks, which it runs through to and fro.
  Triple blockStart(std::size_t index) const {
    std::size_t tile = index / kMostInTask, block = index % kMostInTask;
    Triple start;
    for (int axis = 0; axis < 3; ++axis) {
      const std::size_t within = block & (tile_[axis] - 1);
      block >>= __builtin_ctzll(tile_[axis]);
      start[axis] =
          (tile % tiles_[axis] * tile_[axis] + (block % 2 == 0 ? within : tile_[axis] - 1 - within)) *
          block_[axis];
      tile /= tiles_[axis];
    }
    return start;
  }

  LaneMask lanesInGrid(const Triple& start) const {
    LaneMask lanes = firstLanes(kBatchSize);
    for (int axis = 0; axis < 3; ++axis) {
      if (start[axis] >= grid_.dimensions[axis]) {
        return 0;
      }
      const std::size_t room = grid_.dimensions[axis] - start[axis];
      for (int lane = 0; lane < kBatchSize && room < block_[axis]; ++lane) {
        if (step_[axis][lane] >= static_cast<double>(room)) {
          lanes &= ~laneBit(lane);
        }
      }
    }
    return lanes;
  }

  std::array<LaneValues, 3> step_{};  // of each lane from the block's start
  Grid grid_;
  Frame frame_;
  Triple block_{1, 1, 1}, blocks_{};  // queries in a block, and blocks in the grid, on each axis
  Triple tile_{1, 1, 1}, tiles_{};    // blocks in a tile, and tiles in the grid
  Triple spot_{1, 1, 1};              // queries in eight lanes
  std::array<std::size_t, kBatchSize> offset_{};
  bool allInRange_ = true;
  bool aligned_ = true;
  LaneMask runsOfEight_ = 0;
  std::array<Track, 3> tracks_;
  std::array<std::vector<LaneValues>, 3> ofBlocks_;  // by axis of the domain, and by block along its track
  std::vector<Angle> longitudes_, latitudes_;
};

}  // namespace

std::unique_ptr<QuerySource> gridSource(const Grid& grid, const Frame& frame) {
  return std::make_unique<GridSource>(grid, frame);
}

}  // namespace natural_neighbor
