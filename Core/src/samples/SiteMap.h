// SPDX-License-Identifier: GPL-3.0-or-later
// What each site stands for. Reports, outputs at the samples and cross-validation go through this map alone.
#pragma once

#include <algorithm>
#include <vector>

#include "support/LargeArray.h"
#include "support/Types.h"

namespace natural_neighbor {

/// A row of the caller's samples, and a point of the caller's breaklines. Neither converts to the other, or
/// to a site, which is an `Index`.
enum class Row : Index {};
enum class LinePoint : Index {};

template <class Number>
std::size_t numberOf(Number number) {
  return static_cast<std::size_t>(number);
}

/// Lists for the few sites that have one.
template <class T>
class SparseLists {
public:
  /// Sites must come in ascending order.
  void add(Index site, T item) {
    sites_.push_back(site);
    items_.push_back(item);
  }
  bool empty() const { return sites_.empty(); }
  Span<T> operator[](Index site) const {
    const auto [first, last] = std::equal_range(sites_.begin(), sites_.end(), site);
    return {items_.data() + (first - sites_.begin()), items_.data() + (last - sites_.begin())};
  }

private:
  std::vector<Index> sites_;
  std::vector<T> items_;
};

/// Samples and points of breaklines merge into *originals*. Without a period those are the sites. With one,
/// copies come among and behind them, and the sites have other numbers.
class SiteMap {
public:
  enum class Role {
    Sample,     ///< has the merged values of its samples, and of any points of breaklines at the same place
    LinePoint,  ///< has those of breaklines alone
    Copy,       ///< has those of its original, which lies a whole number of periods away
    Ghost,      ///< lies outside the hull, and has the Taylor series of the sites beside it: see `Rim`
  };

  /// All sites but the ghosts, which are numbered on from there.
  Index size() const {
    return originalAt_.empty() ? originalCount() : static_cast<Index>(originalAt_.size());
  }
  Index originalCount() const { return static_cast<Index>(ends_.empty() ? rows_.size() : ends_.size()); }
  /// Whether each original is one sample and nothing else.
  bool oneToOne() const { return oneToOne_; }
  bool hasCopies() const { return size() > originalCount(); }

  /// Each site's row, if every site is one sample and nothing else. A loop over these waits less for memory.
  Span<Row> soleRows() const {
    return oneToOne_ && originalAt_.empty() && lighter_.empty()
               ? Span<Row>(rows_.data(), rows_.data() + rows_.size())
               : Span<Row>();
  }

  Role roleOf(Index site) const {
    return site >= size()             ? Role::Ghost
           : originalOf(site) != site ? Role::Copy
           : samplesAt(site).empty()  ? Role::LinePoint
                                      : Role::Sample;
  }
  /// The site of which this one is a copy, or else itself.
  Index originalOf(Index site) const {
    return site < originalAt_.size() ? siteOfOriginal_[originalAt_[site]] : site;
  }

  /// Its own samples, ascending, and those that these hide by their greater weight. A copy has none.
  Span<Row> samplesAt(Index site) const {
    return originalOf(site) == site ? rowsOf(listOf(site)) : Span<Row>();
  }
  Span<Row> lighterAt(Index site) const {
    return originalOf(site) == site ? lighter_[listOf(site)] : Span<Row>();
  }
  Span<LinePoint> linePointsAt(Index site) const {
    return originalOf(site) == site ? linePoints_[listOf(site)] : Span<LinePoint>();
  }
  /// Calls `visit(row)` for all samples whose results come from this site.
  template <class Visit>
  void forEachRowAt(Index site, const Visit& visit) const {
    for (const Span<Row> rows : {samplesAt(site), lighterAt(site)}) {
      std::for_each(rows.begin(), rows.end(), visit);
    }
  }

  /// Makes each of `rows` an original of its own.
  void assign(LargeArray<Row> rows) { rows_ = std::move(rows); }
  /// Or else these add to the next original, which `endOriginal` closes.
  void add(Row row) { rows_.push_back(row); }
  void addLighter(Row row) { lighter_.add(static_cast<Index>(ends_.size()), row); }
  void add(LinePoint point) { linePoints_.add(static_cast<Index>(ends_.size()), point); }
  void endOriginal() {
    oneToOne_ = oneToOne_ && rows_.size() == ends_.size() + 1 && linePoints_.empty();
    ends_.push_back(static_cast<Index>(rows_.size()));
  }
  /// `originalAt` has, for each site, the number of its original; `siteOfOriginal` tells where that is
  /// itself.
  void setCopies(std::vector<Index> originalAt, std::vector<Index> siteOfOriginal) {
    originalAt_ = std::move(originalAt);
    siteOfOriginal_ = std::move(siteOfOriginal);
  }

  /// The samples' points as they were given, if any site is elsewhere.
  std::vector<Point> givenPoints;

private:
  Index listOf(Index site) const { return originalAt_.empty() ? site : originalAt_[site]; }
  Span<Row> rowsOf(Index original) const {
    const Row* data = rows_.data();
    return ends_.empty()
               ? Span<Row>(data + original, data + original + 1)
               : Span<Row>(data + (original == 0 ? 0 : ends_[original - 1]), data + ends_[original]);
  }

  LargeArray<Row> rows_;
  std::vector<Index> ends_;  // into `rows_`; empty if each original has one sample
  bool oneToOne_ = true;
  SparseLists<Row> lighter_;
  SparseLists<LinePoint> linePoints_;
  std::vector<Index> originalAt_, siteOfOriginal_;  // empty without a period
};

}  // namespace natural_neighbor
