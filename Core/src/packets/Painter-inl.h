// SPDX-License-Identifier: GPL-3.0-or-later
// Sibson's or Laplace's mean of one column, for a whole canvas. Each triangle adds its term of
// WatsonTerm-inl.h to the spots under its circle. So it is found and set up once, and not for each batch.
#if defined(NN_PAINTER_INL) == defined(HWY_TARGET_TOGGLE)  // once for each instruction set
#ifdef NN_PAINTER_INL
#undef NN_PAINTER_INL
#else
#define NN_PAINTER_INL
#endif

#include "packets/Strokes-inl.h"
#include "packets/WatsonTerm-inl.h"

class Painter {
public:
  Painter(const Triangulated<2>& domain, const QueryRules& rules, const double* column)
      : finder_(domain, rules),
        mesh_(domain.mesh()),
        column_(column),
        sibson_(rules.kind == CoordinateKind::Sibson),
        atSample_(domain.rounding().atSample()) {}

  /// False if it declines.
  [[gnu::noinline]] bool paint(const Canvas& canvas) {
    if (!finder_.run(canvas)) {
      return false;
    }
    Spot* spots = spots_.reserve(canvas.spotCount());
    for (std::size_t i = 0; i < canvas.spotCount(); ++i) {
      spots[i] = {Pack(0.0), Pack(0.0), Pack(0.0)};
    }
    bases_.assign(canvas.spotCount(), kNaN);
    const Span<Stroke> strokes = finder_.strokes();
    for (std::size_t first = 0; first < strokes.size(); first += kChunk * kWidth) {
      const std::size_t count = std::min(kChunk * kWidth, strokes.size() - first);
      setBrushes({&strokes[first], &strokes[first] + count});
      for (std::size_t i = 0; i < count; ++i) {
        sibson_ ? add<true>(strokes[first + i], i, canvas) : add<false>(strokes[first + i], i, canvas);
      }
    }
    for (const Border& border : finder_.borders) {
      doubtBeyond(border, canvas);
    }
    return true;
  }

  /// `sure` gets the lanes to trust. Those must not depend on the values, as a `WeightLog` holds the others.
  NN_INLINE Pack valueAt(int index, LaneMask& sure) const {
    const Spot& spot = spots_.data()[index];
    sure = bitsOf(spot.error < spot.total * WatsonSums::kRoughLimit);
    return spot.value / spot.total + bases_[index];
  }

private:
  static constexpr std::size_t kChunk = 4;  // packs of cells

  /// The values are less a base, which is one nearby. The error is in roundoffs, and NaN near a pole.
  struct Spot {
    Pack total, value, error;
  };

  /// A triangle in each lane. An edge's V_j is measured from its end of lower number, so that both its
  /// triangles get the very same numbers.
  struct Brush {
    std::array<Pack, 2> corner, end;  ///< vertex 0, and the lower end of the edge opposite it
    std::array<std::array<Pack, 2>, 3> normal;
    std::array<Pack, 2> across, slope;  ///< the diameter from the corner, and the values' gradient
    Pack own, factor;                   ///< the corner's value, and V^2
    Pack roughError, leastProduct;      ///< as in `WatsonCells`, but the first is over V
  };

  struct Gathered {
    GatheredCells<2> cells;
    std::array<std::array<double, kWidth>, 3> values;
    std::array<double, kWidth> descends;  ///< from vertex 1 to 2
  };

  NN_INLINE void setBrushes(Span<Stroke> strokes) {
    const Cell<2>* cells = mesh_.cells.data();
    const Vector* positions = mesh_.sites->positions.data();
    for (std::size_t i = 0; i < strokes.size(); ++i) {
      Gathered& gathered = gathered_[i / kWidth];
      const Corners<2> vertex = gathered.cells.put(i % kWidth, cells[strokes[i].cell], positions);
      gathered.descends[i % kWidth] = static_cast<double>(static_cast<int>(vertex[2] < vertex[1]));
      NN_UNROLL
      for (int corner = 0; corner < 3; ++corner) {
        gathered.values[corner][i % kWidth] = column_[vertex[corner]];
      }
    }
    for (std::size_t pack = 0; pack * kWidth < strokes.size(); ++pack) {
      setBrush(gathered_[pack], brushes_[pack]);
    }
  }

  NN_INLINE void setBrush(const Gathered& gathered, Brush& brush) const {
    const GatheredCells<2>& cells = gathered.cells;
    const std::array<Pack, 2> a = cells.offset(0, Vector::Zero()), b = cells.offset(1, Vector::Zero()),
                              c = cells.offset(2, Vector::Zero());
    const std::array<Pack, 2> u = difference(b, a), v = difference(c, a);
    const Pack volume = cross(u, v), inverse = Pack(1.0) / volume;
    brush.corner = a;
    brush.end = chooseEach(Pack(0.0) < load(gathered.descends.data()), c, b);
    brush.normal = {{{b[1] - c[1], c[0] - b[0]}, {v[1], a[0] - c[0]}, {a[1] - b[1], u[0]}}};
    brush.own = load(gathered.values[0].data());
    brush.factor = volume * volume;
    const Pack toB = load(gathered.values[1].data()) - brush.own,
               toC = load(gathered.values[2].data()) - brush.own;
    NN_UNROLL
    for (int axis = 0; axis < 2; ++axis) {
      brush.across[axis] = load(cells.centre[axis].data()) * 2.0;
      brush.slope[axis] = mulAdd(toB, brush.normal[1][axis], toC * brush.normal[2][axis]) * inverse;
    }
    const Pack length = greater(norm1(u), norm1(v)), atSample = length * (2 * atSample_);
    const Pack farthest = norm1(cells.offset(0, finder_.middle)) + finder_.half.sum() + length;
    const Pack mostVolume = length * lesser(farthest, norm1(brush.across)), error = mostVolume * 2.0;
    brush.roughError = mostVolume * error * (inverse * inverse);
    brush.leastProduct = leastProductOf(mostVolume, error, atSample);
  }

  template <bool Sibson>
  NN_INLINE void add(const Stroke& stroke, std::size_t index, const Canvas& canvas) {
    const Brush& brush = brushes_[index / kWidth];
    const int lane = index % kWidth;
    const double own = laneOf(brush.own, lane);
    const Canvas::Lanes *xs = canvas.axes[0].data(), *ys = canvas.axes[1].data();
    const std::size_t height = canvas.axes[1].size();
    const int firstRow = stroke.first[1], lastRow = stroke.last[1];
    for (int i = stroke.first[0], last = stroke.last[0]; i < last; ++i) {
      const Pack x = load(xs[i].data()) - laneOf(brush.corner[0], lane);
      const Pack depthOfX = x * (laneOf(brush.across[0], lane) - x),
                 valueOfX = x * laneOf(brush.slope[0], lane);
      const std::array<Pack, 3> ofX{
          (load(xs[i].data()) - laneOf(brush.end[0], lane)) * laneOf(brush.normal[0][0], lane),
          x * laneOf(brush.normal[1][0], lane), x * laneOf(brush.normal[2][0], lane)};
      Spot* spots = spots_.data() + i * height;
      double* bases = bases_.data() + i * height;
      for (int j = firstRow; j < lastRow; ++j) {
        const double base = bases[j] = std::isnan(bases[j]) ? own : bases[j];
        const Pack given = load(ys[j].data()), y = given - laneOf(brush.corner[1], lane);
        const Pack depth = mulAdd(y, laneOf(brush.across[1], lane) - y, depthOfX);
        const Pack product =
            mulAdd(given - laneOf(brush.end[1], lane), laneOf(brush.normal[0][1], lane), ofX[0]) *
            mulAdd(y, laneOf(brush.normal[1][1], lane), ofX[1]) *
            mulAdd(y, laneOf(brush.normal[2][1], lane), ofX[2]);
        const Pack term = (Sibson ? depth * depth : depth) * laneOf(brush.factor, lane) / product;
        const Pack scale =
            where(Pack(0.0) < depth, nanWhere(magnitude(product) < laneOf(brush.leastProduct, lane), term));
        Spot& spot = spots[j];
        spot.error = mulAdd(magnitude(scale), laneOf(brush.roughError, lane), spot.error);
        spot.value =
            mulAdd(scale, mulAdd(y, laneOf(brush.slope[1], lane), valueOfX + (own - base)), spot.value);
        spot.total = spot.total + scale;
      }
    }
  }

  void doubtBeyond(const Border& border, const Canvas& canvas) {
    const FacetPlane<2>& line = border.line;
    Spot* spot = spots_.data();
    for (const Canvas::Lanes& x : canvas.axes[0]) {
      const Pack ofX = (load(x.data()) - line.origin[0]) * line.normal[0];
      for (const Canvas::Lanes& y : canvas.axes[1]) {
        const Pack side = mulAdd(load(y.data()) - line.origin[1], line.normal[1], ofX);
        spot->error = choose(border.margin < side, spot->error, kNaN);
        ++spot;
      }
    }
  }

  NN_INLINE static Pack nanWhere(const Mask& mask, Pack number) {
    NN_UNROLL
    for (int i = 0; i < kParts; ++i) {
      number.part[i] = hn::Or(number.part[i], hn::VecFromMask(Tag(), mask.part[i]));
    }
    return number;
  }

  StrokeFinder finder_;
  const Mesh<2>& mesh_;
  const double* column_;
  bool sibson_;
  double atSample_;
  std::array<Gathered, kChunk> gathered_{};
  std::array<Brush, kChunk> brushes_;
  Scratch<Spot> spots_;
  std::vector<double> bases_;
};

#endif
