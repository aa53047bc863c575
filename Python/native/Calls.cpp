// SPDX-License-Identifier: GPL-3.0-or-later
#include "Calls.h"

#include <new>

namespace natural_neighbor::native {
namespace {

thread_local std::array<char, 4096> lastError;

int fail(nn_status status, std::string_view message) {
  lastError[message.copy(lastError.data(), lastError.size() - 1)] = 0;
  return status;
}

}  // namespace

int guarded(const std::function<void()>& work) noexcept {
  try {
    work();
    return NN_OK;
  } catch (const Error& error) {
    return fail(error.code() == ErrorCode::Cancelled  ? NN_CANCELLED
                : error.code() == ErrorCode::TooLarge ? NN_TOO_LARGE
                                                      : NN_REFUSED,
                error.what());
  } catch (const std::bad_alloc&) {
    return fail(NN_TOO_LARGE, "Memory ran out. Use fewer samples, arrays or queries.");
  } catch (const std::exception& error) {
    return fail(NN_FAILED, error.what());
  } catch (...) {
    return fail(NN_FAILED, "Unexpected failure.");
  }
}

ArrayView viewOf(const nn_array* array) {
  if (!array) {
    return {};
  }
  if (array->kind == NN_FLOATS) {
    return {static_cast<const float*>(array->data), array->rows, array->components};
  }
  return ArrayView(static_cast<const double*>(array->data), array->rows, array->components)
      .withSinglePrecision(array->kind == NN_DOUBLES_FROM_FLOATS);
}

std::vector<OutputView> outputsOf(const nn_array* arrays, std::size_t count) {
  std::vector<OutputView> outputs;
  for (std::size_t i = 0; arrays && i < count; ++i) {
    outputs.push_back(arrays[i].kind == NN_FLOATS ? OutputView(static_cast<float*>(arrays[i].data))
                                                  : OutputView(static_cast<double*>(arrays[i].data)));
  }
  return outputs;
}

Grid gridOf(const nn_grid& grid) {
  Grid own;
  for (int axis = 0; axis < 3; ++axis) {
    own.origin[axis] = grid.origin[axis];
    std::copy_n(grid.steps[axis], 3, own.steps[axis].begin());
    own.dimensions[axis] = grid.dimensions[axis];
    own.first[axis] = grid.first[axis];
  }
  return own;
}

}  // namespace natural_neighbor::native

nn::Control nn_task::control(nn_progress progress) const {
  return {settings.threads, [progress](double done) { return !progress || progress(done) != 0; }};
}

const nn::Job& nn_task::built() const {
  if (!isBuilt) {
    throw nn::Error(nn::ErrorCode::InvalidArgument, "Nothing is triangulated yet. Call nn_build first.");
  }
  return *job;
}

const char* nn_error() {
  return nn::native::lastError.data();
}

nn_result* nn_new_result() {
  return new (std::nothrow) nn_result;
}

void nn_free_result(nn_result* result) {
  delete result;
}

const double* nn_numbers(const nn_result* result, const char* name, size_t* count) {
  const double* numbers = nullptr;
  *count = 0;
  nn::native::guarded([&] {
    if (const auto found = result->numbers.find(name); found != result->numbers.end()) {
      *count = found->second.size();
      numbers = found->second.data();
    }
  });
  return numbers;
}

const char* nn_text(const nn_result* result, const char* name, size_t index) {
  const char* text = nullptr;
  nn::native::guarded([&] {
    if (const auto found = result->texts.find(name);
        found != result->texts.end() && index < found->second.size()) {
      text = found->second[index].c_str();
    }
  });
  return text;
}
