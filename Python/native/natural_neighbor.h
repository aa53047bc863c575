// SPDX-License-Identifier: GPL-3.0-or-later
// Core and the reader for C, and so for ctypes. No exception crosses this: a function that returns int gives
// 0, or an nn_status with a message in nn_error. Text is UTF-8.
#pragma once

#include <stddef.h>
#include <stdint.h>

#if defined(_WIN32) && defined(__cplusplus)
#define NN_API __declspec(dllexport)
#elif defined(_WIN32)
#define NN_API
#else
#define NN_API __attribute__((visibility("default")))
#endif
#ifdef __cplusplus
extern "C" {
#endif

enum nn_status { NN_OK, NN_REFUSED, NN_TOO_LARGE, NN_CANCELLED, NN_FAILED };
enum nn_kind { NN_DOUBLES, NN_FLOATS, NN_DOUBLES_FROM_FLOATS };
enum nn_use { NN_FOR_QUERIES, NN_FOR_SAMPLES, NN_FOR_IMAGE, NN_FOR_TESSELLATION };
enum nn_flag { NN_VALUES_ELSEWHERE = 1, NN_WITH_ELEVATION = 2, NN_FILLS_GAPS = 4 };

/// The caller's numbers, a row after another. Points may have one, two or three components.
typedef struct {
  void* data;
  size_t rows;
  int components, kind;
} nn_array;

/// origin + i steps[0] + j steps[1] + k steps[2], with i running fastest from first[0].
typedef struct {
  double origin[3], steps[3][3];
  size_t dimensions[3];
  ptrdiff_t first[3];
} nn_grid;

/// See Piece. One of `points` and `grid` is null, and `totals` has an array of doubles for each of amounts.
typedef struct {
  const nn_array* points;
  const nn_grid* grid;
  ptrdiff_t block;
  const unsigned char* flags;
  const nn_array* totals;
} nn_piece;

/// See Cells. One of `boxes` and `points` is null.
typedef struct {
  const nn_grid* boxes;
  int flat[3];
  const nn_array* points;
  const int64_t *corners, *owners;
  size_t parts, count;
} nn_cells;

/// Gets the share done, on the calling thread, and returns 0 to cancel. It may be null.
typedef int (*nn_progress)(double);

/// Of this thread's last failure.
NN_API const char* nn_error(void);

/// Named lists of numbers and of texts, which the functions below fill.
typedef struct nn_result nn_result;
NN_API nn_result* nn_new_result(void);
NN_API void nn_free_result(nn_result* result);
NN_API const double* nn_numbers(const nn_result* result, const char* name, size_t* count);
/// Null past the last.
NN_API const char* nn_text(const nn_result* result, const char* name, size_t index);

/// Settings, samples, and what is made of them. It is set up in the order of these functions, and views the
/// arrays that it is given until nn_samples is called again. One that is const may be used by several
/// threads.
typedef struct nn_task nn_task;
NN_API nn_task* nn_new_task(void);
NN_API void nn_free_task(nn_task* task);
/// See Settings::set.
NN_API int nn_set(nn_task* task, const char* option, const char* value);
/// The arrays to interpolate at points (`list` 0) or cells (1), or those of classes (2), angles (3), east and
/// north (4) or totals (5). Null is the default.
NN_API int nn_choose(nn_task* task, int list, const char* const* names, size_t count);
/// Starts anew, but for the settings and the triangulation that may serve again. `weights` may have no rows.
NN_API int nn_samples(nn_task* task, const nn_array* points, const nn_array* weights);
/// Lets it use the triangulation of another task, and the weights of its queries, where those still hold.
NN_API int nn_inherit(nn_task* task, const nn_task* other);
/// Copies runs of points, each up to one of `ends`: the boundary's lines (`kind` 0) or polygons (1), faults
/// (2) or breaklines (3).
NN_API int nn_lines(nn_task* task, int kind, const nn_array* points, const nn_array* ends);
/// For the Outline Input Cells: how many of the polygons there are up to the end of each block of cells.
NN_API int nn_blocks(nn_task* task, const nn_array* ends);
/// Copies a field's values at the points of the breaklines.
NN_API int nn_line_values(nn_task* task, const char* name, const nn_array* values);
/// Tells of an array that the samples have. Gives "use" (see Use) and "values" (whether it holds any).
NN_API int nn_offer(nn_task* task, const char* name, int numbers, nn_result* result);
/// How many components the array that was offered last has, if they belong together.
NN_API int nn_components(nn_task* task, int count);
/// See describeChoice, for the arrays that were offered. Gives "notes", which nn_plan and nn_place give too.
NN_API int nn_describe_choice(const nn_task* task, int elsewhere, nn_result* result);
/// Tells of values that will be interpolated, for the choice of domain: they tell a thin axis from noise.
NN_API int nn_expect_values(nn_task* task, const char* name, const nn_array* values);
/// Tells of queries, for the choice of domain. One of the two is null.
NN_API int nn_expect(nn_task* task, const nn_array* points, const nn_grid* grid);
/// A field to interpolate. Results come in the order of these.
NN_API int nn_field(nn_task* task, const char* name, const nn_array* values, int classes,
                    const nn_array* gradients);
/// The samples' standard errors, for smoothing: in the field that was added last, or before any, in all.
NN_API int nn_uncertainty(nn_task* task, const nn_array* errors);

/// See Job::plan and Work. `flags` are of nn_flag. Gives all that nn_place and nn_tune do, but adds the field
/// Elevation itself, and only with NN_WITH_ELEVATION. `slopes` is null, or has its gradients.
NN_API int nn_plan(nn_task* task, int work, int flags, const nn_array* slopes, nn_progress progress,
                   nn_result* result);
/// See Job::prepare. Gives "notes".
NN_API int nn_prepare(nn_task* task, nn_progress progress, nn_result* result);

/// Or else the same steps, one at a time: nn_place, any further nn_field, nn_require_memory, nn_tune,
/// nn_build. This chooses the domain. `elsewhere` is as in describeChoice. Gives "domain", "notes", "heights"
/// if an array Elevation is to be added, and for an image "origin", "spacing", "axes" and "dimensions".
NN_API int nn_place(nn_task* task, int use, int elsewhere, nn_result* result);
/// See requireMemory and Work.
NN_API int nn_require_memory(const nn_task* task, int work, double count, double bytes_each);
/// Makes the choices that depend on the values. Gives "choices", and with `for_image` its layout anew.
NN_API int nn_tune(nn_task* task, int for_image, nn_progress progress, nn_result* result);
/// Triangulates, after nn_tune if the settings need that. Gives "notes".
NN_API int nn_build(nn_task* task, nn_progress progress, nn_result* result);

/// Fills an array for each field, and `valid` if it is not null. One of `points` and `grid` is null.
NN_API int nn_evaluate(const nn_task* task, const nn_array* points, const nn_array* normals,
                       const nn_grid* grid, const nn_array* outputs, char* valid, nn_progress progress);
/// The same, with an array of gradients and one of errors for each field. Either list may be null, as may an
/// array's data.
NN_API int nn_evaluate_all(const nn_task* task, const nn_array* points, const nn_array* normals,
                           const nn_grid* grid, const nn_array* outputs, const nn_array* gradients,
                           const nn_array* errors, char* valid, nn_progress progress);
/// The same for the means over cells, with the setting CellAverages.
NN_API int nn_average(const nn_task* task, const nn_cells* cells, const nn_array* outputs,
                      const nn_array* gradients, const nn_array* errors, char* valid, nn_progress progress);
/// See Job::shareTotals, for `count` named arrays of amounts. It needs no nn_build. Gives "notes".
NN_API int nn_share_totals(const nn_task* task, const char* const* names, const nn_array* amounts,
                           size_t count, const nn_piece* pieces, size_t piece_count, nn_progress progress,
                           nn_result* result);
/// See pointsAroundGaps. It needs the settings alone. Gives "points", or "all" if all are needed.
NN_API int nn_around_gaps(const nn_task* task, const size_t* dimensions, const char* absent,
                          nn_result* result);
/// Gives "offsets", "samples", "coordinates" and "measures".
NN_API int nn_coordinates(const nn_task* task, const nn_array* points, const nn_array* normals,
                          nn_progress progress, nn_result* result);
/// Fills an array for each field. `hessians` may be null.
NN_API int nn_derivatives(const nn_task* task, const nn_array* gradients, const nn_array* hessians,
                          nn_progress progress);
/// Gives "notes" if the values are mostly noise, and are not smoothed.
NN_API int nn_explain_noise(const nn_task* task, nn_result* result);
/// Gives "notes" if few of the expected queries were `valid`.
NN_API int nn_explain(const nn_task* task, size_t valid, nn_result* result);
/// The same for these queries. One of `points` and `grid` is null.
NN_API int nn_explain_at(const nn_task* task, const nn_array* points, const nn_grid* grid, size_t valid,
                         nn_result* result);

/// These two need no nn_build. This gives "notes", "methods", "chosen" (the set one's index), and for each
/// field and method in turn, "errors" (count, RMSE, MAE, bias, maximum) and "predictions".
NN_API int nn_cross_validate(const nn_task* task, const nn_array* normals, nn_progress progress,
                             nn_result* result);
/// Gives "notes", "dimension", "points", "rows", "corners", "merged", "values" field by field, "line_points",
/// "line_values" field by field, and "cell_samples", "cell_sizes", "cell_points", "face_sizes" and "faces".
/// See TessellationMesh. The faces come once more as "face_counts" by cell, "face_lengths", and
/// "face_points", which are numbered through all cells.
NN_API int nn_tessellate(const nn_task* task, nn_progress progress, nn_result* result);

/// Reads a table. `settings` are X, Y and Z column, delimiter, decimal separator and encoding, and then any
/// missing values. Gives "points", "layout", "notes", "names", and for column i "numbers i" or "words i".
/// With `heading`, it gives just "names" and "detected".
NN_API int nn_read_table(const char* bytes, size_t size, const char* const* settings, size_t count,
                         int onto_sphere, int heading, nn_result* result);
/// Gives "cause". See causeOf.
NN_API int nn_cause(const char* warning, nn_result* result);

#ifdef __cplusplus
}
#endif
