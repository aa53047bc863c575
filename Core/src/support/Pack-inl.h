// SPDX-License-Identifier: GPL-3.0-or-later
// A SIMD vector of doubles that reads like one double, so that formulas are written once for both.
//
// This file has no include guard: it is compiled once for each instruction set.

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<double, 8>;
using Mask = hn::Mask<Tag>;
constexpr int kWidth = static_cast<int>(hn::MaxLanes(Tag()));

struct Pack {
  Pack() = default;
  NN_INLINE Pack(hn::Vec<Tag> vector) : lanes(vector) {}
  NN_INLINE Pack(double all) : lanes(hn::Set(Tag(), all)) {}
  hn::Vec<Tag> lanes;
};

NN_INLINE Pack load(const double* from) {
  return hn::LoadU(Tag(), from);
}
NN_INLINE void store(Pack pack, double* to) {
  hn::StoreU(pack.lanes, Tag(), to);
}

NN_INLINE Pack operator+(Pack a, Pack b) {
  return hn::Add(a.lanes, b.lanes);
}
NN_INLINE Pack operator-(Pack a, Pack b) {
  return hn::Sub(a.lanes, b.lanes);
}
NN_INLINE Pack operator*(Pack a, Pack b) {
  return hn::Mul(a.lanes, b.lanes);
}
NN_INLINE Pack operator/(Pack a, Pack b) {
  return hn::Div(a.lanes, b.lanes);
}
/// a b + c
NN_INLINE Pack mulAdd(Pack a, Pack b, Pack c) {
  return hn::MulAdd(a.lanes, b.lanes, c.lanes);
}
NN_INLINE Pack lesser(Pack a, Pack b) {
  return hn::Min(a.lanes, b.lanes);
}
NN_INLINE Pack greater(Pack a, Pack b) {
  return hn::Max(a.lanes, b.lanes);
}
NN_INLINE Pack magnitude(Pack a) {
  return hn::Abs(a.lanes);
}
NN_INLINE Pack squareRoot(Pack a) {
  return hn::Sqrt(a.lanes);
}
NN_INLINE Pack quotient(Pack a, Pack b) {
  return a / b;
}

NN_INLINE Mask operator<(Pack a, Pack b) {
  return hn::Lt(a.lanes, b.lanes);
}
NN_INLINE Mask operator==(Pack a, Pack b) {
  return hn::Eq(a.lanes, b.lanes);
}
NN_INLINE Pack choose(Mask mask, Pack yes, Pack no) {
  return hn::IfThenElse(mask, yes.lanes, no.lanes);
}
NN_INLINE Pack where(Mask mask, Pack a) {
  return hn::IfThenElseZero(mask, a.lanes);
}

NN_INLINE std::uint64_t bitsOf(Mask mask) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(Tag(), mask, bytes.data());
  return bytes[0];
}

template <class T>
using Size = T;

/// Room for items that hold packs. The standard containers are compiled for an instruction set without them.
template <class T>
class Scratch {
public:
  /// What it held may be lost.
  T* reserve(std::size_t size) {
    if (size > size_) {
      items_.reset(new T[2 * size]);
      size_ = 2 * size;
    }
    return items_.get();
  }
  T* data() const { return items_.get(); }

private:
  std::unique_ptr<T[]> items_;
  std::size_t size_ = 0;
};
