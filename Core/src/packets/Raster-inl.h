// SPDX-License-Identifier: GPL-3.0-or-later
// Barycentric coordinates: each cell that holds a lane is drawn into all lanes.
#if defined(NN_RASTER_INL) == defined(HWY_TARGET_TOGGLE)  // once for each instruction set
#ifdef NN_RASTER_INL
#undef NN_RASTER_INL
#else
#define NN_RASTER_INL
#endif

#include "packets/CellForm-inl.h"

template <int D>
class Raster {
public:
  /// Closes the lanes that it cannot place. Returns how many cells it took.
  int draw(Packet<D>& packet) {
    cellOf_.fill(-1);
    int count = 0;
    for (LaneMask left = packet.open; left != 0; left &= packet.open) {
      const LaneMask first = laneBit(firstLane(left));
      const Index index = packet.locateLane(firstLane(left));
      if (index != kNone) {
        for (int lane = 0; lane < kWidth; ++lane) {
          corners_[count] = cell_.put(lane, packet.mesh.cells[index], packet.mesh.sites->positions.data());
        }
        CellForm<D> form;
        form.set(cell_, packet);
        for (int entry = 0; entry < (D + 1) * D; ++entry) {
          normals_[count][entry] = laneOf(form.timesSize(0, entry / D, form.normal[entry / D][entry % D]), 0);
        }
        left &= ~draw(form, count++, left, packet);
        packet.open &= ~(left & first);
      }
    }
    return count;
  }

  /// The derivatives of the terms that `termsOf` gave last, D each.
  const Pack* slopesOf(int row, Span<RowTerm> terms) {
    for (std::size_t entry = 0; entry < terms.size() * D; ++entry) {
      const int cell = cellOfTerms_[entry / ((D + 1) * D)];
      slopes_[entry] =
          where(load(&cellOf_[row * kWidth]) == Pack(cell), normals_[cell][entry % ((D + 1) * D)]);
    }
    return slopes_.data();
  }

  Span<RowTerm> termsOf(int row) {
    RowTerm* next = terms_.data();
    const double* cells = &cellOf_[row * kWidth];
    for (int lane = 0; lane < kWidth; ++lane) {
      if (cells[lane] < 0 || std::find(cells, cells + lane, cells[lane]) != cells + lane) {
        continue;
      }
      cellOfTerms_[(next - terms_.data()) / (D + 1)] = static_cast<int>(cells[lane]);
      for (int i = 0; i <= D; ++i, ++next) {
        next->weight = where(load(cells) == Pack(cells[lane]), load(&volumes_[i][row * kWidth]));
        next->site = corners_[static_cast<int>(cells[lane])][i];
      }
    }
    return {terms_.data(), next};
  }

private:
  LaneMask draw(const CellForm<D>& form, int number, LaneMask left, const Packet<D>& packet) {
    LaneMask drawn = 0;
    while (left != 0) {
      const int row = firstLane(left) / kWidth, lane = row * kWidth;
      left &= ~lanesOfRow(row);
      std::array<Pack, D + 1> volume;
      Pack least(kInfinity);
      NN_UNROLL
      for (int i = 0; i <= D; ++i) {
        volume[i] = form.across(0, i, packet.at(row));
        least = lesser(least, volume[i]);
      }
      const Mask inside = form.leastVolume < least;
      NN_UNROLL
      for (int i = 0; i <= D; ++i) {
        store(choose(inside, form.timesSize(0, i, volume[i]), load(&volumes_[i][lane])), &volumes_[i][lane]);
      }
      store(choose(inside, Pack(number), load(&cellOf_[lane])), &cellOf_[lane]);
      drawn |= bitsOf(inside) << lane;
    }
    return drawn;
  }

  GatheredCells<D> cell_;
  LaneValues cellOf_;  // an index into corners_
  std::array<LaneValues, D + 1> volumes_{};
  std::array<std::array<Index, D + 1>, kBatchSize> corners_;
  std::array<RowTerm, std::size_t{kWidth} * (D + 1)> terms_;
  std::array<int, kWidth> cellOfTerms_{};
  std::array<std::array<double, std::size_t{D} * (D + 1)>, kBatchSize> normals_;
  std::array<Pack, std::size_t{kWidth} * D*(D + 1)> slopes_;
};

#endif
