// SPDX-License-Identifier: GPL-3.0-or-later
// The roles are changed: the destination's points are triangulated, and the samples are the queries. Each
// rank has all of those points, and shares out its own samples.
#include <algorithm>

#include "evaluation/Evaluate.h"
#include "regridding/Lattice.h"
#include "regridding/Totals.h"

namespace natural_neighbor {
namespace {

struct Recipient {
  Point point;
  std::ptrdiff_t block;
  std::array<Index, 2> piece;  ///< its rank, and its number there
  bool repeated;
};

/// The pieces' points in their order. Those of a whole image come last, and then the others only repeat them.
std::vector<Recipient> ownRecipients(const TotalsTask& task) {
  const auto rank = static_cast<Index>(task.team ? task.team->rank() : 0);
  std::vector<Piece> pieces = task.pieces;
  pieces.insert(pieces.end(), task.whole && rank == 0 ? 1 : 0, {{}, task.whole});
  std::vector<Recipient> all;
  for (Index number = 0; number < pieces.size(); ++number) {
    const Piece& piece = pieces[number];
    requireMemory(static_cast<double>(piece.size()) * sizeof(Recipient),
                  "Use a destination with fewer points.");
    for (std::size_t at = 0; at < piece.size(); ++at) {
      const unsigned char flags = piece.flags ? piece.flags[at] : 0;
      const Vector point = piece.grid ? nthPointOf(*piece.grid, at) : row(piece.points, at);
      all.push_back({(flags & Piece::kHidden) != 0 ? Point{kNaN, kNaN, kNaN} : toPoint(point),
                     piece.block,
                     {rank, number},
                     (flags & Piece::kRepeated) != 0 || (task.whole && number < task.pieces.size())});
    }
  }
  return all;
}

/// Among how many the amount at one site is divided. Points within `rounding` are at one place.
double sharersAmong(Span<Row> rows, const std::vector<Recipient>& all, double rounding) {
  struct Known {
    const Recipient* first;
    std::array<Index, 2> lastIn;
  };
  std::vector<Known> known;
  std::size_t ofEarlierPieces = 0;
  const Recipient* before = nullptr;
  for (const Row number : rows) {
    const Recipient& own = all[numberOf(number)];
    if (own.repeated) {
      continue;
    }
    ofEarlierPieces = before && before->piece != own.piece ? known.size() : ofEarlierPieces;
    before = &own;
    Known* const end = known.data() + ofEarlierPieces;
    Known* const same = std::find_if(known.data(), end, [&](const Known& other) {
      return other.lastIn != own.piece && other.first->block == own.block &&
             (toVector(other.first->point) - toVector(own.point)).norm() <= rounding;
    });
    (same == end ? known.emplace_back(Known{&own, {}}) : *same).lastIn = own.piece;
  }
  return static_cast<double>(std::max<std::size_t>(1, known.size()));
}

/// Each place counts once, and on one rank. Else the points that pieces have in common would pull a fitted
/// plane or line, and the totals would depend on how the destination is cut.
Placement placementOf(const TotalsTask& task, const ArrayView& points, const QueryOptions& asked) {
  std::vector<Point> places;
  for (std::size_t at = 0; at < points.size() && (!task.team || task.team->rank() == 0); ++at) {
    const Vector point = row(points, at);
    places.insert(places.end(), point.allFinite() ? 1 : 0, toPoint(point));
  }
  sortDistinct(places);
  Purpose purpose = purposeOf(true, false, asked);
  purpose.extrapolates = true;
  purpose.queries = {task.amounts.points};
  return placeFor(purpose, ArrayView(places).withSinglePrecision(points.singlePrecision()), task.options,
                  task.team);
}

/// An image has no diagonals, so its shares must not follow any.
Method methodOf(const TotalsTask& task) {
  return isSmooth(task.method) || (task.whole && task.method != Method::Nearest) ? Method::Sibson
                                                                                 : task.method;
}

std::unique_ptr<const Model> modelOf(const TotalsTask& task, const ArrayView& points,
                                     const QueryOptions& asked, const Runner& runner) {
  SampleOptions options = task.options;
  try {
    options.placement = std::make_shared<Placement>(placementOf(task, points, asked));
    return std::make_unique<const Model>(Samples{points, {}}, options, runner);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::TooFewSamples && error.code() != ErrorCode::Degenerate) {
      throw;
    }
    throw Error(
        error.code(),
        std::string("For TotalArrays, the destination's points stand for the samples. ") + error.what());
  }
}

/// The sums at the first point of each site.
class SiteSums {
public:
  SiteSums(const Amounts& amounts, const Model& model, const QueryOptions& options)
      : amounts_(amounts),
        model_(model),
        options_(options),
        columns_(amounts.width()),
        sums_(model.sampleCount * columns_.size()) {}

  /// Returns those of the samples that have no coordinates.
  std::vector<std::size_t> add(const std::vector<std::size_t>& samples, Extrapolation extrapolation,
                               const Runner& runner) {
    std::vector<Point> points(samples.size());
    std::transform(samples.begin(), samples.end(), points.begin(),
                   [&](std::size_t at) { return toPoint(row(amounts_.points, at)); });
    const Queries queries{ArrayView(points).withSinglePrecision(amounts_.points.singlePrecision())};
    options_.extrapolation = extrapolation;
    const NeighborTable table = evaluateCoordinates(
        model_, *pointSource(queries, model_.frame(), runner.part(0, 0.1)), options_, runner.part(0.1, 1));
    std::vector<std::size_t> left;
    for (std::size_t query = 0; query < samples.size(); ++query) {
      amounts_.read(samples[query], columns_.data());
      left.insert(left.end(), table.offsets[query] == table.offsets[query + 1] ? 1 : 0, samples[query]);
      for (std::size_t at = table.offsets[query]; at < table.offsets[query + 1]; ++at) {
        give(table.neighbors[at].sample, table.neighbors[at].coordinate);
      }
    }
    return left;
  }

  /// For one past a boundary, or with no direction.
  void addToNearest(std::size_t sample) {
    const SiteSet& set = *model_.groups[0].siteSet;
    Vector position = model_.frame().toDomain(row(amounts_.points, sample));
    const bool near = inRange(position) && model_.plan.space.periods.wrap(position);
    amounts_.read(sample, columns_.data());
    give(numberOf(set.map.samplesAt(set.map.originalOf(near ? set.plain->nearest(position) : 0))[0]), 1);
  }

  double at(std::size_t point, std::size_t column) const {
    return sums_[point * columns_.size() + column].value();
  }

private:
  void give(std::size_t point, double share) {
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      sums_[point * columns_.size() + column].add(share * columns_[column]);
    }
  }

  const Amounts& amounts_;
  const Model& model_;
  QueryOptions options_;
  std::vector<double> columns_;
  std::vector<CarefulSum<double>> sums_;
};

/// Returns the samples that lay outside.
std::vector<std::size_t> addAll(const Amounts& amounts, bool onePlace, const Runner& runner, SiteSums& sums) {
  constexpr std::size_t kAtOnce = 1 << 19;  // their coordinates take up to 400 MB
  const std::size_t rounds = (amounts.end - amounts.begin + kAtOnce - 1) / kAtOnce;
  std::vector<std::size_t> outside;
  for (std::size_t round = 0; round < rounds; ++round) {
    std::vector<std::size_t> samples;
    for (std::size_t at = amounts.begin + round * kAtOnce;
         at < std::min(amounts.end, amounts.begin + (round + 1) * kAtOnce); ++at) {
      samples.insert(samples.end(), amounts.isPlaced(row(amounts.points, at)) ? 1 : 0, at);
    }
    const Runner part = runner.nth(round, rounds);
    if (!onePlace) {
      samples = sums.add(samples, Extrapolation::None, part.part(0, 0.9));
      outside.insert(outside.end(), samples.begin(), samples.end());
    }
    for (const std::size_t sample : sums.add(samples, Extrapolation::HullProjection, part.part(0.9, 1))) {
      sums.addToNearest(sample);
    }
  }
  return outside;
}

}  // namespace

std::vector<std::size_t> shareAmongPoints(const TotalsTask& task, const Runner& runner) {
  std::vector<Recipient> all;
  std::vector<std::size_t> ends{0};  // of each rank's
  for (const std::vector<Recipient>& list : listsOfEachRank(task.team, ownRecipients(task))) {
    all.insert(all.end(), list.begin(), list.end());
    ends.push_back(all.size());
  }
  std::vector<Point> points(all.size());
  std::transform(all.begin(), all.end(), points.begin(), [](const Recipient& each) { return each.point; });
  const bool rounded =
      sumOfRanks<int>(task.team, std::any_of(task.pieces.begin(), task.pieces.end(), [](const Piece& piece) {
                        return piece.points.singlePrecision();
                      })) > 0;
  QueryOptions options;
  options.method = methodOf(task);
  const auto model =
      modelOf(task, ArrayView(points).withSinglePrecision(rounded), options, runner.part(0, 0.3));
  const SiteMap& map = model->groups[0].siteSet->map;
  SiteSums sums(task.amounts, *model, options);
  std::vector<std::size_t> outside = addAll(task.amounts, map.size() == 1, runner.part(0.3, 1), sums);

  const std::size_t width = task.amounts.width();
  const double rounding = 4 * roundingOf(magnitudeOf(model->placement().bounds), rounded).norm();
  std::vector<double> shares(all.size() * width);
  for (Index site = 0; site < map.size(); ++site) {
    const Span<Row> rows = map.samplesAt(site);
    const double sharers = rows.size() > 1 ? sharersAmong(rows, all, rounding) : 1;
    for (std::size_t entry = 0; entry < rows.size() * width; ++entry) {
      shares[numberOf(rows[entry / width]) * width + entry % width] =
          sums.at(numberOf(rows[0]), entry % width) / sharers;
    }
  }
  if (task.team) {
    std::vector<std::vector<double>> messages(ends.size() - 1);
    for (std::size_t rank = 0; rank < messages.size(); ++rank) {
      messages[rank].assign(shares.data() + ends[rank] * width, shares.data() + ends[rank + 1] * width);
    }
    shares.assign(messages[task.team->rank()].size(), 0);
    for (const std::vector<double>& part : exchangeLists(*task.team, messages)) {
      std::transform(part.begin(), part.end(), shares.begin(), shares.begin(), std::plus<>());
    }
  }
  const double* next = shares.data();
  for (const Piece& piece : task.pieces) {
    for (std::size_t point = 0; point < piece.size(); ++point, next += width) {
      task.amounts.write(piece.totals, point, [&](std::size_t column) { return next[column]; });
    }
  }
  return outside;
}

}  // namespace natural_neighbor
