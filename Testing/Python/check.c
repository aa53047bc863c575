// SPDX-License-Identifier: GPL-3.0-or-later
// Values, threads and errors through the C interface, for platforms that have no Python here.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "natural_neighbor.h"

enum { kSamples = 2000, kSide = 40, kQueries = kSide * kSide * 4 };
static double points[kSamples * 3], values[kSamples], results[2][kQueries];

#define CHECK(holds)                                      \
  if (!(holds)) {                                         \
    printf("Line %d failed. %s\n", __LINE__, nn_error()); \
    exit(1);                                              \
  }

static int cancel(double done) {
  return done < 0;
}

/// A linear function comes back, with the same bits on one thread and on three.
static void checkValues(nn_task* task, int dimension, int lattice, nn_result* result) {
  for (int i = 0; i < kSamples; ++i) {
    values[i] = 1;
    for (int axis = 0, rest = i; axis < dimension; ++axis, rest /= 10) {
      const double place =
          lattice ? (axis + 1 < dimension ? rest % 10 : rest) * 0.11 : rand() / (double)RAND_MAX;
      points[i * dimension + axis] = place;
      values[i] += (axis + 2) * place;
    }
  }
  const nn_array samples = {points, kSamples, dimension, NN_DOUBLES},
                 field = {values, kSamples, 1, NN_DOUBLES};
  const nn_grid grid = {
      {0.3, 0.3, 0.3}, {{0.01, 0, 0}, {0, 0.01, 0}, {0, 0, 0.1}}, {kSide, kSide, 4}, {0, 0, 0}};
  for (int run = 0; run < 2; ++run) {
    const nn_array output = {results[run], kQueries, 1, NN_DOUBLES};
    CHECK(!nn_set(task, "NumberOfThreads", run ? "3" : "1") && !nn_samples(task, &samples, NULL));
    CHECK(!nn_field(task, "v", &field, 0, NULL) && !nn_build(task, NULL, result));
    CHECK(!nn_evaluate(task, NULL, NULL, &grid, &output, NULL, NULL));
    CHECK(nn_evaluate(task, NULL, NULL, &grid, &output, NULL, cancel) == NN_CANCELLED);
  }
  CHECK(memcmp(results[0], results[1], sizeof results[0]) == 0);
  for (int i = 0; i < kQueries; ++i) {
    const int layer = i / (kSide * kSide), row = i / kSide % kSide;
    const double expected = 2.5 + 0.02 * (i % kSide) + 0.03 * row + (dimension == 3 ? 1.2 + 0.4 * layer : 0);
    CHECK(fabs(results[0][i] - expected) < 1e-9);
  }
}

int main(void) {
  nn_task* task = nn_new_task();
  nn_result* result = nn_new_result();
  for (int kind = 0; kind < 4; ++kind) {
    checkValues(task, 2 + kind % 2, kind / 2, result);
  }
  CHECK(nn_set(task, "Method", "kriging") == NN_REFUSED && strstr(nn_error(), "Sibson"));
  const nn_array two = {points, 2, 2, NN_DOUBLES};
  CHECK(!nn_set(task, "Domain", "XY Plane") && !nn_samples(task, &two, NULL));
  CHECK(nn_build(task, NULL, result) == NN_REFUSED && strstr(nn_error(), "at least 3"));

  const char *table = "x;y;v\n1,5;2;3\n", *settings[] = {"", "", "", "", "", ""};
  size_t count = 0;
  CHECK(!nn_read_table(table, strlen(table), settings, 6, 0, 0, result));
  CHECK(nn_numbers(result, "points", &count)[0] == 1.5 && count == 3);
  nn_free_result(result);
  nn_free_task(task);
  puts("The C interface works.");
  return 0;
}
