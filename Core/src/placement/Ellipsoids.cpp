// SPDX-License-Identifier: GPL-3.0-or-later
#include "placement/Ellipsoids.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <algorithm>

#include "placement/Layers.h"

namespace natural_neighbor {

namespace {

/// An ellipsoid has nine coefficients, so it says little of fewer samples than this. Of more, patches can
/// tell.
constexpr std::size_t kFewestOnEllipsoid = 16, kMostOnEllipsoid = 300;
/// A flatter form than this share of its greatest curvature is a pair of planes or a cylinder.
constexpr double kLeastCurvature = 0.05;
/// In deviations of the samples: how far electrodes on a head lie off an ellipsoid. Under 25 samples are
/// fitted closer by chance, so more is asked of them. A coarse mesh's faces lie farther off than its corners.
constexpr double kOffEllipsoid = 0.05, kOffEllipsoidIfFew = 0.03, kQueryOffEllipsoid = 0.1;
constexpr std::size_t kFewOnEllipsoid = 25;
/// The shares that must lie on it. A mesh of a head also has a neck and ears.
constexpr double kSamplesOnIt = 0.9, kQueriesOnEllipsoid = 0.7, kQueriesOnSphere = 0.9;
/// Of the radius: stations have altitudes, and the Earth is flattened by a 300th.
constexpr double kOffSphere = 5e-3;
/// The faces of a mesh with twenty around its equator lie about this far within its sphere.
constexpr double kQueryOffSphere = 0.05;
/// Of their width: samples that bulge less are flat to a float's precision.
constexpr double kLeastSagitta = 1e-7;
/// The origin is the centre unless radii from there vary over three times as much as from the fitted one.
constexpr double kVarianceForOrigin = 9;

}  // namespace

bool lieOnEllipsoid(const Vectors& queries, const Vectors& drawn) {
  if (drawn.size() < kFewestOnEllipsoid || drawn.size() > kMostOnEllipsoid) {
    return false;
  }
  // x' A x + b . x = 1, by least squares. The mean of samples on an ellipsoid is within it.
  using Terms = Eigen::Matrix<double, 9, 1>;
  const View view = evenView(drawn, 3);
  const Vectors seen = view(drawn);
  const Vector mean = Spread(seen).mean;
  Eigen::Matrix<double, 9, 9> normalMatrix = 1e-9 * Eigen::Matrix<double, 9, 9>::Identity();
  Terms moments = Terms::Zero();
  for (const Vector& point : seen) {
    const Vector x = point - mean;
    Terms terms;
    terms << x.cwiseAbs2(), 2 * x[1] * x[2], 2 * x[0] * x[2], 2 * x[0] * x[1], x;
    normalMatrix += terms * terms.transpose();
    moments += terms;
  }
  const Terms fit = normalMatrix.ldlt().solve(moments);
  Eigen::Matrix3d form;
  form << fit[0], fit[5], fit[4], fit[5], fit[1], fit[3], fit[4], fit[3], fit[2];
  const auto shareWithin = [&](const Vectors& points, double distance) {
    return shareOf(points, [&](const Vector& point) {
      const Vector x = view(point) - mean;
      return std::abs(x.dot(form * x + fit.tail<3>()) - 1) <=
             distance * (2 * form * x + fit.tail<3>()).norm();
    });
  };
  const Vector curvatures = Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(form).eigenvalues();
  return curvatures[0] > kLeastCurvature * curvatures[2] &&
         shareWithin(drawn, drawn.size() < kFewOnEllipsoid ? kOffEllipsoidIfFew : kOffEllipsoid) >=
             kSamplesOnIt &&
         shareWithin(queries, kQueryOffEllipsoid) >= kQueriesOnEllipsoid;
}

std::optional<Ball> sphereThrough(const Vectors& drawn, double rounding) {
  const Spread spread(drawn);
  const double sagitta = 4 * spread.deviation[0];
  const auto through = [&](const Vector& centre) -> std::optional<Ball> {
    double low = kInfinity, high = 0;
    for (const Vector& point : drawn) {
      low = std::min(low, (point - centre).norm());
      high = std::max(high, (point - centre).norm());
    }
    return high - low <= 2 * rounding + kOffSphere * std::min(high, sagitta)
               ? std::optional(Ball{centre, (low + high) / 2, sagitta})
               : std::nullopt;
  };
  std::optional<Ball> atOrigin = through(Vector::Zero());
  if (drawn.size() < 5 || sagitta <= 4 * rounding + kLeastSagitta * spread.deviation[2]) {
    return atOrigin;  // any four points lie on a sphere, and a circle on many
  }
  // From the mean, x . c = (|x|^2 - k) / 2 is a linear fit, which the principal axes take apart.
  Vector moment = Vector::Zero();
  for (const Vector& point : drawn) {
    const Vector x = point - spread.mean;
    moment += (x.squaredNorm() - spread.deviation.squaredNorm()) / 2 * x / static_cast<double>(drawn.size());
  }
  const Vector centre =
      spread.mean +
      spread.axes * (spread.axes.transpose() * moment).cwiseQuotient(spread.deviation.cwiseAbs2());
  const auto scatter = [&](const Vector& from) {
    double sum = 0, squares = 0;
    for (const Vector& point : drawn) {
      const double excess = (point - from).norm() - (drawn[0] - from).norm();
      sum += excess;
      squares += excess * excess;
    }
    return squares - sum * sum / static_cast<double>(drawn.size());
  };
  const bool asGood = scatter(Vector::Zero()) <= kVarianceForOrigin * scatter(centre) +
                                                     rounding * rounding * static_cast<double>(drawn.size());
  return atOrigin && asGood ? atOrigin : through(centre);
}

bool lieOnSphere(const Vectors& queries, const Ball& ball) {
  const double tolerance = kQueryOffSphere * std::min(ball.radius, ball.sagitta);
  return shareOf(queries, [&](const Vector& query) {
           return std::abs((query - ball.centre).norm() - ball.radius) <= tolerance;
         }) >= kQueriesOnSphere;
}

bool areStackedOn(const Ball& ball, const Cloud& cloud, const Vectors& drawn) {
  const Vectors probes = firstOf(drawn, kProbes);
  const View view{Eigen::Matrix3d::Identity() / Spread(drawn).deviation[2], drawn[0]};
  Vectors normals;
  for (const Vector& probe : probes) {
    normals.push_back((probe - ball.centre).normalized());
  }
  return nearestLieAcross(probes, view, cloud, drawn, normals);
}

}  // namespace natural_neighbor
