// SPDX-License-Identifier: GPL-3.0-or-later
#include "regridding/Amounts.h"

#include <algorithm>
#include <locale>
#include <sstream>

namespace natural_neighbor {
namespace {

/// Over all ranks, of the samples that `forEach(visit)` gives.
template <class ForEach>
std::vector<double> sumsOf(const Amounts& amounts, Team* team, const ForEach& forEach) {
  std::vector<double> columns(amounts.width()), own(columns.size()), all(columns.size());
  forEach([&](std::size_t sample) {
    amounts.read(sample, columns.data());
    std::transform(own.begin(), own.end(), columns.begin(), own.begin(), std::plus<>());
  });
  for (const std::vector<double>& sums : listsOfEachRank(team, own)) {
    std::transform(all.begin(), all.end(), sums.begin(), all.begin(), std::plus<>());
  }
  return all;
}

std::string samplesInWords(std::size_t count) {
  return std::to_string(count) + (count == 1 ? " sample" : " samples");
}

std::string describeOutside(const Amounts& amounts, const std::vector<std::size_t>& outside, Team* team) {
  const std::vector<double> moved =
      sumsOf(amounts, team, [&](const auto& visit) { std::for_each(outside.begin(), outside.end(), visit); });
  const std::vector<double> all = sumsOf(amounts, team, [&](const auto& visit) {
    for (std::size_t sample = amounts.begin; sample < amounts.end; ++sample) {
      if (amounts.isPlaced(row(amounts.points, sample))) {
        visit(sample);
      }
    }
  });
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << samplesInWords(sumOfRanks(team, outside.size()))
       << " lay outside the destination's points, and went to the closest place among them, with ";
  for (std::size_t field = 0, column = 0; field < amounts.fields.size(); ++field) {
    const int count = amounts.fields[field].values.components();
    for (const std::vector<double>* sums : {&moved, &all}) {
      text << (sums == &all ? " of " : field > 0 ? ", and " : "") << (count > 1 ? "(" : "");
      for (int part = 0; part < count; ++part) {
        text << (part > 0 ? ", " : "") << (*sums)[column + part];
      }
      text << (count > 1 ? ")" : "");
    }
    text << " in '" << amounts.fields[field].name << "'";
    column += count;
  }
  text << ". The totals are kept. A larger destination would keep their places too.";
  return text.str();
}

}  // namespace

std::vector<std::string> Amounts::notes(const std::vector<std::size_t>& outside, Team* team,
                                        const Runner& runner) const {
  using Counts = std::array<std::size_t, 2>;  // of samples without a place, and without a value
  Counts own{};
  const auto countIn = [&](std::size_t first, std::size_t last, std::vector<Counts>& list) {
    std::vector<double> columns(width());
    Counts counts{};
    for (std::size_t sample = begin + first; sample < begin + last; ++sample) {
      const bool placed = isPlaced(row(points, sample));
      counts[0] += placed ? 0 : 1;
      counts[1] += placed && !read(sample, columns.data()) ? 1 : 0;
    }
    list.push_back(counts);
  };
  for (const Counts& counts : runner.collect<Counts>(end - begin, 1 << 16, countIn)) {
    own = {own[0] + counts[0], own[1] + counts[1]};
  }
  std::vector<std::string> found;
  if (sumOfRanks(team, outside.size()) > 0) {
    found.push_back(describeOutside(*this, outside, team));
  }
  if (const std::size_t count = sumOfRanks(team, own[0]); count > 0) {
    found.push_back(samplesInWords(count) +
                    " left out of the totals, for a coordinate that is not finite or is a fill value.");
  }
  if (const std::size_t count = sumOfRanks(team, own[1]); count > 0) {
    found.push_back(samplesInWords(count) + " left out of the totals in which a value is missing.");
  }
  return found;
}

}  // namespace natural_neighbor
