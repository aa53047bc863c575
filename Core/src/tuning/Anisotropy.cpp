// SPDX-License-Identifier: GPL-3.0-or-later
// With the gradients g of the simplices and their measures w, M = sum w g g' / |g| tells along which
// direction the values change most. Space is stretched by its root, and triangulated again, until M is round.
#include "tuning/Anisotropy.h"

#include <Eigen/Eigenvalues>

#include <algorithm>
#include <cmath>

#include "placement/Survey.h"

namespace natural_neighbor {
namespace {

using Matrix = Eigen::Matrix3d;

/// A power of a symmetric matrix of that dimension, with no eigenvalue less than `least` of the greatest,
/// scaled to determinant 1. `ratio` gets its greatest eigenvalue over its least.
Matrix stretchOf(const Matrix& matrix, int dimension, double power, double least, double& ratio) {
  Matrix padded = matrix / matrix.trace();
  padded(2, 2) = dimension == 2 ? 2 : padded(2, 2);  // sorts last
  const Eigen::SelfAdjointEigenSolver<Matrix> parts(padded);
  Vector factors =
      parts.eigenvalues().cwiseMax(least * parts.eigenvalues()[dimension - 1]).array().pow(power);
  factors /= std::pow(factors.head(dimension).prod(), 1.0 / dimension);
  ratio = factors.head(dimension).maxCoeff() / factors.head(dimension).minCoeff();
  return parts.eigenvectors() * factors.asDiagonal() * parts.eigenvectors().transpose();
}

Matrix slopesOf(const Model& model) {
  const Geometry& geometry = model.groups[0].siteSet->geometry();
  const ValueTable& table = model.groups[0].table;
  const int dimension = geometry.dimension();
  const std::vector<Index> corners = geometry.simplices();
  std::vector<double> measures;
  std::vector<Vector> gradients;
  for (const Index* simplex = corners.data(); simplex != corners.data() + corners.size();
       simplex += dimension + 1) {
    Matrix edges = Matrix::Identity();
    double longest = 0;
    for (int i = 0; i < dimension; ++i) {
      edges.row(i) = geometry.sites().positions[simplex[i + 1]] - geometry.sites().positions[simplex[0]];
      longest = std::max(longest, edges.row(i).norm());
    }
    const double measure = std::abs(edges.determinant());
    for (std::size_t column = 0; column < table.width() && measure > 1e-9 * std::pow(longest, dimension);
         ++column) {
      Vector changes = Vector::Zero();
      for (int i = 0; i < dimension; ++i) {
        changes[i] = table.row(simplex[i + 1])[column] - table.row(simplex[0])[column];
      }
      measures.push_back(measure);
      gradients.emplace_back(edges.inverse() * changes);
    }
  }
  // Neither the large cells across gaps nor the slivers along the hull may outweigh the rest.
  const double most = quantile(measures, 0.9);
  std::vector<double> weights;
  for (std::size_t i = 0; i < measures.size(); ++i) {
    if (const double weight = std::min(measures[i], most) * gradients[i].stableNorm(); weight > 0) {
      gradients[weights.size()] = gradients[i].stableNormalized();
      weights.push_back(weight);
    }
  }
  const double heaviest = quantile(weights, 0.98);
  Matrix sum = Matrix::Zero();
  for (std::size_t i = 0; i < weights.size(); ++i) {
    sum += std::min(1.0, weights[i] / heaviest) * gradients[i] * gradients[i].transpose();
  }
  return sum;
}

Matrix covarianceOf(const Subsample& subsample) {
  if (subsample.options.periodic()) {  // the samples fill their window, however they lie in it
    const Box& bounds = subsample.options.placement->bounds;
    const Matrix sides =
        subsample.frame.matrix() * (toVector(bounds.upper) - toVector(bounds.lower)).asDiagonal();
    return sides * sides.transpose();
  }
  Vectors positions;
  for (const Index at : subsample.thinned) {
    positions.push_back(subsample.frame.toDomain(row(subsample.samples.points, at)));
  }
  const Spread spread(positions);
  return spread.axes * spread.deviation.cwiseAbs2().asDiagonal() * spread.axes.transpose();
}

}  // namespace

SampleOptions withMetric(SampleOptions options, const Metric& metric) {
  Placement placement = *options.placement;
  if (!(Metric{placement.axisScale, placement.axisRotation} == metric)) {
    if (!std::exchange(placement.learned, true)) {
      placement.givenScale = placement.axisScale;
      placement.givenRotation = placement.axisRotation;
    }
    placement.axisScale = options.axisScale = metric.scale;
    placement.axisRotation = options.axisRotation = metric.rotation;
    options.placement = std::make_shared<Placement>(placement);
  }
  return options;
}

std::vector<Metric> evenMetrics(const Subsample& subsample, const Runner& runner) {
  constexpr int kSteps = 7;
  constexpr double kMostStretch = 1e4;  // beyond this, a field is as good as constant along the other axes
  const int dimension = subsample.frame.dimension();
  // A period that is squeezed below the samples' spacing would take ever more copies.
  const double mostStretch =
      subsample.options.periodic() ? std::pow(subsample.thinned.size(), 1.0 / dimension) : kMostStretch;
  const Matrix given = subsample.frame.matrix() / subsample.frame.unit();
  // Extents that differ more than twentyfold are likely in different units.
  double ratio = 1;
  const Matrix evenly = stretchOf(covarianceOf(subsample), dimension, -0.5, 1e-15, ratio);
  const bool reshaped = ratio > 20;
  Matrix map = reshaped ? Matrix(evenly * given) : given;
  double stretched = 1;
  for (int step = 0; step < kSteps && stretched < mostStretch; ++step) {
    SampleOptions options = withMetric(subsample.options, metricOf(map, dimension));
    options.fitsGradients = false;
    const Model model = subsample.modelOf(subsample.thinned, options, runner.nth(step, kSteps));
    const Matrix slopes = slopesOf(model);
    if (!std::isnormal(slopes.trace())) {
      return {};
    }
    const double most = std::min(30.0, 1.01 * mostStretch / stretched);
    map = stretchOf(slopes, dimension, 0.5, 1 / (most * most), ratio) * model.frame().matrix() /
          model.frame().unit();
    stretched *= ratio;
    if (ratio < 1.03) {
      break;
    }
  }
  if (!reshaped && stretched < 1.15) {
    return {};
  }
  // Half of it, on a scale of ratios, guards against having learned noise.
  Matrix squared = given * given.transpose();
  squared(2, 2) = dimension == 2 ? 1 : squared(2, 2);
  const Matrix change = map * given.transpose() * squared.inverse();
  const Matrix half = stretchOf(change.transpose() * change, dimension, 0.25, 1e-15, ratio);
  return {metricOf(half * given, dimension), metricOf(map, dimension)};
}

}  // namespace natural_neighbor
