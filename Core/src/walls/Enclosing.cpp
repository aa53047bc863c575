// SPDX-License-Identifier: GPL-3.0-or-later
#include "walls/Enclosing.h"

#include <algorithm>
#include <set>

#include "walls/Concave.h"
#include "walls/Walled.h"

namespace natural_neighbor {
namespace {

/// A line that is given twice counts once.
std::vector<Segment> segmentsIn(const Chains& chains, const Frame& frame) {
  std::vector<Segment> segments;
  std::set<std::vector<Point>> seen;
  chains.forEach([&](std::size_t begin, std::size_t end) {
    const bool again =
        end - begin > 2 && !seen.emplace(chains.points.data() + begin, chains.points.data() + end).second;
    for (std::size_t at = begin + 1; at < end && !again; ++at) {
      const Segment segment{frame.toDomain(toVector(chains.points[at - 1])),
                            frame.toDomain(toVector(chains.points[at]))};
      if (segment[0] != segment[1]) {
        segments.push_back(segment);
      }
    }
  });
  return segments;
}

/// The points at which an odd number of segments end.
std::vector<Vector> looseEnds(const std::vector<Segment>& segments) {
  std::vector<Vector> ends, loose;
  std::for_each(segments.begin(), segments.end(),
                [&](const Segment& segment) { ends.insert(ends.end(), segment.begin(), segment.end()); });
  for (const Index index : spatialOrder(ends, 2)) {
    if (!loose.empty() && loose.back() == ends[index]) {
      loose.pop_back();
    } else {
      loose.push_back(ends[index]);
    }
  }
  return loose;
}

/// Joins the loose ends, the closest first.
void closeGaps(std::vector<Segment>& segments, const Frame& frame) {
  constexpr double kWidestGap = 0.35;  // of the length of all: one side of a square may be left out
  double length = 0;
  std::for_each(segments.begin(), segments.end(),
                [&](const Segment& segment) { length += (segment[1] - segment[0]).norm(); });
  const std::vector<Vector> loose = looseEnds(segments);
  const BoxTree tree(static_cast<Index>(loose.size()),
                     [&](BoxTree::Box& box, Index at) { box.extend(loose[at]); });
  std::vector<bool> joined(loose.size());
  const auto partnerOf = [&](Index end) {
    return tree.nearest(loose[end], 1, [&](Index other) {
      return other == end || joined[other] ? kInfinity : (loose[other] - loose[end]).squaredNorm();
    })[0];
  };
  std::vector<std::pair<double, Index>> order(loose.size());
  for (Index end = 0; end < loose.size(); ++end) {
    order[end] = {partnerOf(end).first, end};
  }
  std::sort(order.begin(), order.end());
  for (const auto& entry : order) {
    if (joined[entry.second]) {
      continue;
    }
    const Index end = entry.second, other = partnerOf(end).second;
    if ((loose[other] - loose[end]).norm() > kWidestGap * length) {
      throw Error(ErrorCode::InvalidArgument, "The Boundary is open from " +
                                                  placeOf(toPoint(frame.toWorld(loose[end]))) + " to " +
                                                  placeOf(toPoint(frame.toWorld(loose[other]))) +
                                                  ". Close it, or give the line as Faults.");
    }
    joined[end] = joined[other] = true;
    segments.push_back({loose[end], loose[other]});
  }
}

/// Between the sites of those of their points that have values.
std::vector<Edge> edgesOf(const Chains& breaklines, std::size_t firstRow, const Members& members,
                          Index sites) {
  std::vector<Index> siteOf(breaklines.points.size(), kNone);
  for (Index site = 0; site < sites && !siteOf.empty(); ++site) {
    for (const Index* at = members.before(firstRow, site).end(); at != members.of(site).end(); ++at) {
      siteOf[*at - firstRow] = site;
    }
  }
  std::vector<Edge> edges;
  breaklines.forEach([&](std::size_t begin, std::size_t end) {
    for (std::size_t at = begin + 1; at < end; ++at) {
      if (siteOf[at - 1] != siteOf[at] && std::max(siteOf[at - 1], siteOf[at]) != kNone) {
        edges.push_back({siteOf[at - 1], siteOf[at]});
      }
    }
  });
  return edges;
}

}  // namespace

Enclosing::Enclosing(const SampleOptions& options, const Placement& placement, const Samples& samples)
    : given_(options.boundaries ? options.boundaries : std::make_shared<const Boundaries>()),
      concave_(options.outline == Outline::Concave && !given_->encloses()),
      sampleCount_(samples.points.size()) {
  if (!placement.takesWeights()) {
    throw Error(ErrorCode::Unsupported,
                "Boundaries and outlines are for planes and volumes, and the domain is " +
                    std::string(name(placement.domain)) + ". Set Domain to XY Plane or Volume.");
  }
  if (placement.planar() && !samples.weights.empty()) {
    throw Error(ErrorCode::Unsupported,
                "In a plane, boundaries and outlines do not go with weights. Set WeightArray to None.");
  }
  if (!(options.outlineLength >= 0)) {
    throw Error(ErrorCode::InvalidArgument, "OutlineLength must be positive, or 0 to have it chosen.");
  }
  if (options.outline == Outline::InputCells && !given_->encloses()) {
    throw Error(ErrorCode::InvalidArgument,
                "The input has no cells that cover an area or a volume. Set Outline to Concave.");
  }
  checkBoundaries(*given_);
  const Frame frame(placement);
  length_ = frame.lengthOf(options.outlineLength);
  rounding_ = frame.rounding(placement.singlePrecision || given_->singlePrecision).norm();
  placement.planar() ? takeLines(frame) : takeSurface(frame, options.outline == Outline::InputCells);
}

void Enclosing::takeLines(const Frame& frame) {
  faults_ = segmentsIn(given_->faults, frame);
  boundary_ = segmentsIn(given_->boundary, frame);
  closeGaps(boundary_, frame);
  for (const Segment& edge : outerEdges(given_->polygons)) {
    boundary_.push_back({frame.toDomain(edge[0]), frame.toDomain(edge[1])});
  }
  if (given_->encloses() && boundary_.size() < 3) {
    throw Error(ErrorCode::InvalidArgument,
                "The Boundary has no outline in the plane. For a closed surface, set Domain to Volume, or "
                "apply Slice to it.");
  }
}

void Enclosing::takeSurface(const Frame& frame, bool ofInput) {
  if (!given_->boundary.empty() || !given_->faults.empty() || !given_->breaklines.empty()) {
    throw Error(
        ErrorCode::Unsupported,
        "Lines bound nothing in a volume. Set Domain to a plane, or give a closed surface as the Boundary.");
  }
  // Cells of different sizes meet along edges that do not match, and still leave no gap.
  if (const std::vector<Segment> open = ofInput ? std::vector<Segment>() : outerEdges(given_->polygons);
      !open.empty()) {
    throw Error(ErrorCode::InvalidArgument, "The Boundary is open at " + placeOf(toPoint(open[0][0])) +
                                                ". In a volume it must be a closed surface: fill its holes.");
  }
  std::vector<Triangle> triangles;
  const auto corner = [&](std::size_t at) { return frame.toDomain(toVector(given_->polygons.points[at])); };
  given_->polygons.forEach([&](std::size_t begin, std::size_t end) {
    for (std::size_t at = begin + 2; at < end; ++at) {
      triangles.push_back({corner(begin), corner(at - 1), corner(at)});
    }
  });
  shell_ = std::make_shared<Shell>(triangles);
}

bool Enclosing::operator==(const Enclosing& other) const {
  const Boundaries &a = *given_, &b = *other.given_;
  return concave_ == other.concave_ && length_ == other.length_ && rounding_ == other.rounding_ &&
         sampleCount_ == other.sampleCount_ && a.boundary == b.boundary && a.polygons == b.polygons &&
         a.faults == b.faults && a.breaklines == b.breaklines;
}

std::unique_ptr<const Geometry> Enclosing::around(std::unique_ptr<const Geometry> plain,
                                                  const Members& members, const Runner& runner,
                                                  std::vector<Vector>& emptyRegions) const {
  if (plain->dimension() == 3) {
    if (!closed()) {
      return plain;
    }
    auto shell = concave_ ? std::make_shared<const Shell>(
                                concaveOutline(static_cast<const Triangulated<3>&>(*plain).mesh(), length_))
                          : shell_;
    return masked(std::move(plain), std::move(shell));
  }
  const Index sites = plain->sites().size();
  const double spacing = plain->tree().bounds().sizes().head<2>().minCoeff() / std::sqrt(sites);
  Walls walls{boundary_, faults_, edgesOf(given_->breaklines, sampleCount_, members, sites), !closed(),
              std::max(4 * plain->rounding().arithmetic.norm(), std::min(rounding_, 1e-3 * spacing))};
  if (!given_->encloses()) {
    walls.boundary = concaveOutline(static_cast<const Triangulated<2>&>(*plain).mesh(),
                                    concave_ ? length_ : std::numeric_limits<double>::max());
  }
  return std::make_unique<Walled>(std::move(plain), walls, runner, emptyRegions);
}

}  // namespace natural_neighbor
