// SPDX-License-Identifier: GPL-3.0-or-later
// Finds the triangles whose circles meet a canvas, and the spots that each may reach.
#if defined(NN_STROKES_INL) == defined(HWY_TARGET_TOGGLE)  // once for each instruction set
#ifdef NN_STROKES_INL
#undef NN_STROKES_INL
#else
#define NN_STROKES_INL
#endif

#include "packets/Rows-inl.h"

/// A cell, and on each axis the spots from `first` to before `last`.
struct Stroke {
  Index cell;
  std::array<int, 2> first, last;
};

/// Queries with no more `side` than `margin` are on the hull to within rounding, or beyond it.
struct Border {
  FacetPlane<2> line;
  double margin;
};

class StrokeFinder {
public:
  StrokeFinder(const Triangulated<2>& domain, const QueryRules& rules)
      : domain_(domain),
        mesh_(domain.mesh()),
        rounding_(rules.rounding),
        cells_(mesh_.cells.size(), kMostCells + 3 * kChunk) {}

  /// False, at little cost, if packets or single queries are the quicker way. A query's cavity is connected,
  /// and all its circles meet the canvas. So the search finds all of it, or none.
  [[gnu::noinline]] bool run(const Canvas& canvas) {
    if (!measure(canvas) || !start()) {
      return false;
    }
    const std::size_t usual = kTermsForASpot * canvas.spotCount();
    std::size_t terms = 0;
    for (std::size_t head = 0; head < cells_.size();) {
      const std::size_t count = std::min(kChunk, cells_.size() - head), before = count_;
      terms += test({cells_.keys() + head, cells_.keys() + head + count});
      head += count;
      follow(before);
      if (cells_.size() > kMostCells ||
          terms + borders.size() * canvas.spotCount() / kBordersForATerm > usual + kTermsForACell * count_) {
        return false;
      }
    }
    return count_ > 0;
  }

  Span<Stroke> strokes() const { return {strokes_.data(), strokes_.data() + count_}; }

  Vector middle = Vector::Zero(), half = Vector::Zero();  ///< of a box around the canvas's queries
  std::vector<Border> borders;                            ///< those that may cut it

private:
  /// With over four cells for each query of a whole canvas, most of them reach none.
  static constexpr std::size_t kMostCells = 16384;
  /// Evenly spread samples take up to 4 terms for each cell, and 9 more for each spot. Far more are due to
  /// thin triangles, whose terms need the packets' care.
  static constexpr std::size_t kTermsForACell = 4, kTermsForASpot = 16;
  static constexpr std::size_t kBordersForATerm = 8;  // which take as long
  static constexpr std::size_t kChunk = 32;
  using Numbers = std::array<double, kChunk>;

  /// The spots along one axis.
  struct Ruler {
    double start;  ///< the middle of the first
    double width;  ///< from a spot's middle to its farthest lane
    double perLength, count;
  };

  /// False if rounding could make the spots uneven.
  bool measure(const Canvas& canvas) {
    for (int axis = 0; axis < 2; ++axis) {
      const Canvas::Lanes &front = canvas.axes[axis].front(), &back = canvas.axes[axis].back();
      const double slack = std::abs(canvas.pitch[axis]) / 256;
      middle[axis] = (front[0] + back[7]) / 2;
      half[axis] = std::abs(back[7] - front[0]) / 2 + slack;
      rulers_[axis] = {(front[0] + front[7]) / 2, std::abs(front[7] - front[0]) / 2 + slack,
                       1 / canvas.pitch[axis], static_cast<double>(canvas.axes[axis].size())};
      if (!(slack > 16 * (canvas.rounding[axis] + domain_.rounding().arithmetic.norm()))) {
        return false;
      }
    }
    return true;
  }

  /// A first circle that holds less than one query tells of too many cells, before they are counted.
  bool start() {
    const Index cell = locate(mesh_, mesh_.cellAt[domain_.nearest(middle)], middle).cell;
    const double area = 3 * mesh_.cells[cell].centreOffset().squaredNorm();
    cells_.clear();
    cells_.number(cell);
    borders.clear();
    count_ = 0;
    return !mesh_.peeled[cell] && area * kWidth * std::abs(rulers_[0].perLength * rulers_[1].perLength) >= 1;
  }

  /// Keeps those that meet the canvas, and returns the number of their terms.
  NN_INLINE std::size_t test(Span<Index> indices) {
    const Cell<2>* cells = mesh_.cells.data();
    const Vector* positions = mesh_.sites->positions.data();
    for (std::size_t i = 0; i < indices.size(); ++i) {
      const Cell<2>& cell = cells[indices[i]];
      NN_UNROLL
      for (int axis = 0; axis < 2; ++axis) {
        corner_[axis][i] = positions[cell.vertex[0]][axis];
        centre_[axis][i] = cell.centre[axis];
      }
    }
    std::uint64_t met = 0;
    for (std::size_t lane = 0; lane < indices.size(); lane += kWidth) {
      met |= findSpots(lane) << lane;
    }
    strokes_.resize(std::max(strokes_.size(), count_ + kChunk));
    Stroke* next = strokes_.data() + count_;
    std::size_t terms = 0;
    for (std::size_t i = 0; i < indices.size(); ++i) {
      const auto whole = [i](const Numbers& numbers) { return static_cast<int>(numbers[i]); };
      const Stroke stroke{
          indices[i], {whole(first_[0]), whole(first_[1])}, {whole(last_[0]), whole(last_[1])}};
      *next = stroke;
      next += met >> i & 1U;
      terms +=
          static_cast<std::size_t>((stroke.last[0] - stroke.first[0]) * (stroke.last[1] - stroke.first[1]));
    }
    count_ = next - strokes_.data();
    return terms;
  }

  /// Those in the box around what a circle has in common with the canvas. Returns the lanes that have any
  /// such.
  NN_INLINE std::uint64_t findSpots(std::size_t lane) {
    const std::array<Pack, 2> centre{load(&centre_[0][lane]), load(&centre_[1][lane])};
    const Pack squared = mulAdd(centre[0], centre[0], centre[1] * centre[1]) * (1 + 16 * kEpsilon);
    std::array<Pack, 2> gap;
    NN_UNROLL
    for (int axis = 0; axis < 2; ++axis) {
      gap[axis] =
          greater(magnitude(load(&corner_[axis][lane]) - middle[axis] + centre[axis]) - half[axis], 0.0);
      gap[axis] = gap[axis] * gap[axis];
    }
    const Mask meets = gap[0] + gap[1] < squared;
    NN_UNROLL
    for (int axis = 0; axis < 2; ++axis) {
      const Ruler& ruler = rulers_[axis];
      const Pack at = mulAdd(load(&corner_[axis][lane]) - ruler.start + centre[axis], ruler.perLength, 1.0);
      const Pack reach = (squareRoot(squared - gap[1 - axis]) + ruler.width) * std::abs(ruler.perLength);
      store(lesser(greater(where(meets, at - reach), 0.0), ruler.count), &first_[axis][lane]);
      store(lesser(greater(where(meets, at + reach), 0.0), ruler.count), &last_[axis][lane]);
    }
    return bitsOf(meets);
  }

  /// Queues the neighbors of the strokes from `first` on.
  NN_INLINE void follow(std::size_t first) {
    const Cell<2>* cells = mesh_.cells.data();
    const Vector* positions = mesh_.sites->positions.data();
    std::array<Index, 3 * kChunk> neighbors;
    Index* next = neighbors.data();
    for (const Stroke& stroke : Span<Stroke>(strokes_.data() + first, strokes_.data() + count_)) {
      const Cell<2>& cell = cells[stroke.cell];
      NN_UNROLL
      for (int facet = 0; facet < 3; ++facet) {
        __builtin_prefetch(positions + cell.vertex[facet]);
        if (const Link link = cell.link[facet]; link.isBorder()) {
          noteBorder(cell, facet);
        } else {
          __builtin_prefetch(cells + link.cell());
          *next++ = link.cell();
        }
      }
    }
    cells_.numberAll({neighbors.data(), next});
  }

  [[gnu::noinline]] void noteBorder(const Cell<2>& cell, int facet) {
    const FacetPlane<2> line(mesh_.facetPoints(cell, facet));
    const double margin = line.marginAround(middle, half, rounding_);
    if (line.side(middle) - margin <= line.bound.dot(half)) {
      borders.push_back({line, margin});
    }
  }

  const Triangulated<2>& domain_;
  const Mesh<2>& mesh_;
  Vector rounding_;
  std::array<Ruler, 2> rulers_{};
  Numbering cells_;
  std::array<Numbers, 2> corner_{}, centre_{}, first_{}, last_{};  // of the cells that are being tested
  std::vector<Stroke> strokes_;
  std::size_t count_ = 0;
};

#endif
