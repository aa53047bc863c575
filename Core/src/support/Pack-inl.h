// SPDX-License-Identifier: GPL-3.0-or-later
// A few SIMD vectors of doubles that read like one double, so that formulas are written once for both.
// The file that includes this one defines kLeastWidth: with more lanes than a vector has, a loop's
// overhead and the latency of its divisions are shared.
#if defined(NN_PACK_INL) == defined(HWY_TARGET_TOGGLE)  // once for each instruction set
#ifdef NN_PACK_INL
#undef NN_PACK_INL
#else
#define NN_PACK_INL
#endif

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<double, 8>;
constexpr int kPartWidth = static_cast<int>(hn::MaxLanes(Tag()));
constexpr int kWidth = std::max(kLeastWidth, kPartWidth), kParts = kWidth / kPartWidth;

#define NN_BY_PART(Result, expression) \
  Result result;                       \
  NN_UNROLL                            \
  for (int i = 0; i < kParts; ++i) {   \
    result.part[i] = expression;       \
  }                                    \
  return result

struct Mask {
  hn::Mask<Tag> part[kParts];
};

struct Pack {
  Pack() = default;
  NN_INLINE Pack(double all) {
    NN_UNROLL
    for (int i = 0; i < kParts; ++i) {
      part[i] = hn::Set(Tag(), all);
    }
  }
  hn::Vec<Tag> part[kParts];
};

NN_INLINE Pack load(const double* from) {
  NN_BY_PART(Pack, hn::LoadU(Tag(), from + i * kPartWidth));
}
NN_INLINE void store(const Pack& a, double* to) {
  NN_UNROLL
  for (int i = 0; i < kParts; ++i) {
    hn::StoreU(a.part[i], Tag(), to + i * kPartWidth);
  }
}

NN_INLINE Pack operator+(const Pack& a, const Pack& b) {
  NN_BY_PART(Pack, hn::Add(a.part[i], b.part[i]));
}
NN_INLINE Pack operator-(const Pack& a, const Pack& b) {
  NN_BY_PART(Pack, hn::Sub(a.part[i], b.part[i]));
}
NN_INLINE Pack operator*(const Pack& a, const Pack& b) {
  NN_BY_PART(Pack, hn::Mul(a.part[i], b.part[i]));
}
NN_INLINE Pack operator/(const Pack& a, const Pack& b) {
  NN_BY_PART(Pack, hn::Div(a.part[i], b.part[i]));
}
NN_INLINE Pack lesser(const Pack& a, const Pack& b) {
  NN_BY_PART(Pack, hn::Min(a.part[i], b.part[i]));
}
NN_INLINE Pack greater(const Pack& a, const Pack& b) {
  NN_BY_PART(Pack, hn::Max(a.part[i], b.part[i]));
}
/// a b + c
NN_INLINE Pack mulAdd(const Pack& a, const Pack& b, const Pack& c) {
  NN_BY_PART(Pack, hn::MulAdd(a.part[i], b.part[i], c.part[i]));
}
NN_INLINE Pack magnitude(const Pack& a) {
  NN_BY_PART(Pack, hn::Abs(a.part[i]));
}
NN_INLINE Pack squareRoot(const Pack& a) {
  NN_BY_PART(Pack, hn::Sqrt(a.part[i]));
}
/// Up to an eighth more than 1 / a, for a positive a, in a fraction of the time.
NN_INLINE Pack roughInverse(const Pack& a) {
  const hn::RebindToSigned<Tag> whole;
  NN_BY_PART(
      Pack, hn::BitCast(Tag(), hn::Sub(hn::Set(whole, 0x7FE0000000000000LL), hn::BitCast(whole, a.part[i]))));
}
NN_INLINE Pack quotient(const Pack& a, const Pack& b) {
  return a / b;
}

NN_INLINE Mask operator<(const Pack& a, const Pack& b) {
  NN_BY_PART(Mask, hn::Lt(a.part[i], b.part[i]));
}
NN_INLINE Mask operator==(const Pack& a, const Pack& b) {
  NN_BY_PART(Mask, hn::Eq(a.part[i], b.part[i]));
}
NN_INLINE Pack choose(const Mask& mask, const Pack& yes, const Pack& no) {
  NN_BY_PART(Pack, hn::IfThenElse(mask.part[i], yes.part[i], no.part[i]));
}
NN_INLINE Pack where(const Mask& mask, const Pack& a) {
  NN_BY_PART(Pack, hn::IfThenElseZero(mask.part[i], a.part[i]));
}

#undef NN_BY_PART

NN_INLINE std::uint64_t bitsOf(const Mask& mask) {
  std::uint64_t bits = 0;
  NN_UNROLL
  for (int i = 0; i < kParts; ++i) {
    std::array<std::uint8_t, 8> bytes{};
    hn::StoreMaskBits(Tag(), mask.part[i], bytes.data());
    bits |= std::uint64_t{bytes[0]} << i * kPartWidth;
  }
  return bits;
}

NN_INLINE double highestOf(const Pack& a) {
  hn::Vec<Tag> highest = a.part[0];
  NN_UNROLL
  for (int i = 1; i < kParts; ++i) {
    highest = hn::Max(highest, a.part[i]);
  }
  return hn::GetLane(hn::MaxOfLanes(Tag(), highest));
}

template <class T>
using Size = Pack;

/// One lane of a pack that lies in memory.
NN_INLINE double laneOf(const Pack& a, int lane) {
  double number;
  __builtin_memcpy(&number, reinterpret_cast<const char*>(&a) + lane * sizeof number, sizeof number);
  return number;
}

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

#endif
