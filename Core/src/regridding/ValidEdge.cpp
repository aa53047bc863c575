// SPDX-License-Identifier: GPL-3.0-or-later
#include "regridding/ValidEdge.h"

#include <algorithm>

#include "interpolants/Interpolants.h"

namespace natural_neighbor {
namespace {

template <class Places>
LargeArray<Validity> validityOf(const Averaged& what, const Places& places, std::size_t count,
                                const Averaged::Evaluate<Places>& evaluate, const Control& control) {
  // All methods that weigh their queries give values at the same places.
  QueryOptions plain = what.options;
  plain.nullValue = kNaN;
  plain.method = isSmooth(plain.method) ? Method::Sibson : plain.method;
  plain.smoothRim = false;
  plain.extrapolation =
      plain.extrapolation == Extrapolation::None ? Extrapolation::None : Extrapolation::Nearest;
  std::vector<LargeArray<float>> values;
  Output room;
  for (const Field& field : what.fields) {
    room.fields.emplace_back(values.emplace_back(count * field.values.components() + 1).data());
  }
  LargeArray<char> any(count);
  room.valid = any.data();
  evaluate(places, room, plain, control);
  LargeArray<Validity> validity(count);
  Runner(narrowed(control, 1, 1)).forEach(count, [&](std::size_t at) {
    unsigned hash = 0;
    for (std::size_t field = 0; field < values.size() && values.size() > 1; ++field) {
      hash = 31 * hash + (std::isnan(values[field][at * what.fields[field].values.components()]) ? 0 : 1);
    }
    validity[at] = static_cast<Validity>(any[at] != 0 ? hash % 65521 + 1 : 0);
  });
  return validity;
}

}  // namespace

LargeArray<Validity> ValidEdge::validityAt(const Grid& grid, const Control& control) const {
  return validityOf(what_, grid, grid.size(), what_.onGrid, control);
}

LargeArray<Validity> ValidEdge::validityAt(const ArrayView& points, const Control& control) const {
  return validityOf(what_, Queries{points}, points.size(), what_.atPoints, control);
}

std::optional<CellPart> ValidEdge::ifValid(const Brick& brick, std::size_t cell,
                                           const std::array<Validity, 8>& corners) const {
  const bool alike = std::count(corners.begin(), corners.end(), corners[0]) == 8;
  if (alike && corners[0] == 0 && !landmarks_.anyIn(landmarks_.shapeOf(brick))) {
    return std::nullopt;
  }
  return CellPart{brick, cell, !alike || corners[0] == 0};
}

void ValidEdge::follow(const Control& control, std::vector<CellPart>& parts) const {
  constexpr int kDeepest = 12;  // a cell that needs more is thousands of times wider than all samples
  std::vector<ShapedPart> open;
  for (std::size_t depth = 0, done = 0; depth < kDeepest; ++depth) {
    open.clear();
    for (std::size_t at = done; at < parts.size(); ++at) {
      const CellPart& part = parts[at];
      const auto shape = part.isCut ? std::optional(landmarks_.shapeOf(part.brick)) : std::nullopt;
      if (shape && !landmarks_.isFinest(part.brick, *shape)) {
        addSlices({part, *shape}, open);
      } else {
        parts[done++] = part;
      }
    }
    parts.resize(done);
    if (!open.empty()) {
      const std::vector<CellPart> halves = halvesOf(open, narrowed(control, 0, 0));
      parts.insert(parts.end(), halves.begin(), halves.end());
    }
  }
}

void ValidEdge::addSlices(const ShapedPart& whole, std::vector<ShapedPart>& slices) const {
  if (const auto spare = landmarks_.spareAxisOf(whole.shape)) {
    whole.part.brick.forEachSlice(*spare, [&](const Brick& slice) {
      addSlices({{slice, whole.part.cell, true}, landmarks_.shapeOf(slice)}, slices);
    });
  } else {
    slices.push_back(whole);
  }
}

std::vector<CellPart> ValidEdge::halvesOf(const std::vector<ShapedPart>& parts,
                                          const Control& control) const {
  struct Probed {
    std::size_t first;
    unsigned axes, halved;
    Vector last() const { return cornerOfCube(axes) + cornerOfCube(halved); }
  };
  std::vector<Point> probes;
  std::vector<Probed> probed;
  for (const ShapedPart& whole : parts) {
    const BrickShape& shape = whole.shape;
    const Vector last = probed.emplace_back(Probed{probes.size(), shape.axes, shape.longAxes}).last();
    Periods::forEachOf({Vector::Zero(), last}, [&](const Vector& steps) {
      probes.push_back(toPoint(whole.part.brick.at(steps.cwiseQuotient(last.cwiseMax(1)))));
    });
  }
  const LargeArray<Validity> validity =
      validityAt(ArrayView(probes).withSinglePrecision(singlePrecision_), control);
  return Runner(control).collect<CellPart>(
      parts.size(), 256, [&](std::size_t begin, std::size_t end, auto& halves) {
        for (std::size_t at = begin; at < end; ++at) {
          const CellPart& whole = parts[at].part;
          const Probed& part = probed[at];
          const Vector counts = Vector::Ones() + part.last(), strides(counts[1] * counts[2], counts[2], 1);
          forEachChoice(part.halved, [&](unsigned which) {
            std::array<Validity, 8> own;
            for (unsigned corner = 0; corner < 8; ++corner) {
              const Vector steps = cornerOfCube(which) + cornerOfCube(corner & part.axes);
              own[corner] = validity[part.first + static_cast<std::size_t>(strides.dot(steps))];
            }
            if (const auto half = ifValid(whole.brick.half(part.halved, which), whole.cell, own)) {
              halves.push_back(*half);
            }
          });
        }
      });
}

}  // namespace natural_neighbor
