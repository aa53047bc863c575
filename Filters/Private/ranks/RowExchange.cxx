// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/ranks/RowExchange.h"

#include <vtkIdTypeArray.h>
#include <vtkNew.h>
#include <vtkVariant.h>

#include <algorithm>
#include <cstring>
#include <numeric>
#include <type_traits>

#include "NaturalNeighbor/Memory.h"

namespace natural_neighbor::filters {
namespace {

std::size_t BytesOfATuple(vtkAbstractArray* column) {
  return static_cast<std::size_t>(column->GetNumberOfComponents()) * column->GetDataTypeSize();
}

/// Calls `copy(size)`, with a constant for the usual sizes, of which compilers make a move or two.
template <class Copy>
void WithSize(std::size_t size, const Copy& copy) {
  if (size == sizeof(double)) {
    copy(std::integral_constant<std::size_t, sizeof(double)>());
  } else if (size == 3 * sizeof(double)) {
    copy(std::integral_constant<std::size_t, 3 * sizeof(double)>());
  } else {
    copy(size);
  }
}

void GatherNumbers(vtkAbstractArray* column, const std::vector<std::size_t>& rows, char* to) {
  const char* data = static_cast<const char*>(column->GetVoidPointer(0));
  WithSize(BytesOfATuple(column), [&](auto size) {
    for (std::size_t i = 0; i < rows.size(); ++i) {
      std::memcpy(to + i * size, data + rows[i] * size, size);
    }
  });
}

/// Numbers go as they lie in memory. All else goes as text, each piece after its length.
Bytes Pack(vtkAbstractArray* column, const std::vector<std::size_t>& rows) {
  Bytes bytes;
  if (column->IsNumeric() && !rows.empty()) {
    const std::size_t length = rows.size() * BytesOfATuple(column);
    reserveInHugePages(bytes, length);
    bytes.resize(length);
    GatherNumbers(column, rows, bytes.data());
    return bytes;
  }
  const std::size_t components = column->GetNumberOfComponents();
  for (std::size_t i = 0; i < rows.size() * components; ++i) {
    const std::size_t value = rows[i / components] * components + i % components;
    const std::string text = column->GetVariantValue(static_cast<vtkIdType>(value)).ToString();
    const std::size_t length = text.size();
    bytes.insert(bytes.end(), reinterpret_cast<const char*>(&length),
                 reinterpret_cast<const char*>(&length + 1));
    bytes.insert(bytes.end(), text.begin(), text.end());
  }
  return bytes;
}

/// Rows go to their `places`, or without any stay in their order. `row` counts them.
void Unpack(const Bytes& bytes, const std::vector<vtkIdType>& places, std::size_t& row,
            vtkAbstractArray* column) {
  const int components = column->GetNumberOfComponents();
  const std::size_t size = BytesOfATuple(column);
  char* numbers =
      column->IsNumeric() && !bytes.empty() ? static_cast<char*>(column->GetVoidPointer(0)) : nullptr;
  if (numbers && places.empty()) {
    std::memcpy(numbers + row * size, bytes.data(), bytes.size());
    row += bytes.size() / size;
    return;
  }
  for (std::size_t at = 0; at < bytes.size(); ++row) {
    const vtkIdType place = places.empty() ? static_cast<vtkIdType>(row) : places[row];
    if (numbers) {
      std::memcpy(numbers + place * size, &bytes[at], size);
      at += size;
      continue;
    }
    for (int component = 0; component < components; ++component) {
      std::size_t length = 0;
      std::memcpy(&length, &bytes[at], sizeof length);
      column->SetVariantValue(place * components + component,
                              vtkVariant(std::string(bytes.data() + at + sizeof length, length)));
      at += sizeof length + length;
    }
  }
}

}  // namespace

RowExchange::RowExchange(Ranks& ranks, std::vector<std::vector<std::size_t>> rows, std::vector<vtkIdType> ids)
    : Team(ranks), Rows(std::move(rows)) {
  vtkNew<vtkIdTypeArray> column;
  column->SetArray(ids.data(), static_cast<vtkIdType>(ids.size()), 1);  // it only borrows them
  const std::vector<Bytes> messages = this->Send(column, true);
  std::vector<vtkIdType> unsorted;
  const std::size_t length =
      std::accumulate(messages.begin(), messages.end(), std::size_t{0},
                      [](std::size_t sum, const Bytes& bytes) { return sum + bytes.size(); });
  reserveInHugePages(unsorted, length / sizeof(vtkIdType));
  for (const Bytes& bytes : messages) {
    const std::size_t before = unsorted.size();
    unsorted.resize(before + bytes.size() / sizeof(vtkIdType));
    std::copy(bytes.begin(), bytes.end(), reinterpret_cast<char*>(unsorted.data() + before));
  }
  if (std::is_sorted(unsorted.begin(), unsorted.end())) {
    this->Arrived = std::move(unsorted);
    return;
  }
  std::vector<vtkIdType> order(unsorted.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](vtkIdType a, vtkIdType b) { return unsorted[a] < unsorted[b]; });
  this->Places.resize(order.size());
  this->Arrived.resize(order.size());
  for (std::size_t place = 0; place < order.size(); ++place) {
    this->Places[order[place]] = static_cast<vtkIdType>(place);
    this->Arrived[place] = unsorted[order[place]];
  }
}

std::vector<Bytes> RowExchange::Send(vtkAbstractArray* column, bool toItself) const {
  std::vector<Bytes> messages(this->Rows.size());
  for (int rank = 0; rank < this->Team.size(); ++rank) {
    if (toItself || rank != this->Team.rank()) {
      messages[rank] = Pack(column, this->Rows[rank]);
    }
  }
  return this->Team.exchange(std::move(messages));
}

vtkSmartPointer<vtkAbstractArray> RowExchange::Ship(vtkAbstractArray* column) const {
  // The numbers that stay here go straight to their place.
  const std::vector<std::size_t>& staying = this->Rows[this->Team.rank()];
  const bool straight = column->IsNumeric() && this->Places.empty() && !staying.empty();
  const std::vector<Bytes> messages = this->Send(column, !straight);
  auto arrived = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(column->GetDataType()));
  arrived->SetNumberOfComponents(column->GetNumberOfComponents());
  if (!arrived->SetNumberOfValues(static_cast<vtkIdType>(this->Arrived.size()) *
                                  column->GetNumberOfComponents())) {
    throw std::bad_alloc();
  }
  if (arrived->IsNumeric() && !this->Arrived.empty()) {
    preferHugePages(arrived->GetVoidPointer(0), this->Arrived.size() * BytesOfATuple(arrived));
  }
  std::size_t row = 0;
  for (int rank = 0; rank < this->Team.size(); ++rank) {
    if (straight && rank == this->Team.rank()) {
      GatherNumbers(column, staying,
                    static_cast<char*>(arrived->GetVoidPointer(0)) + row * BytesOfATuple(column));
      row += staying.size();
    }
    Unpack(messages[rank], this->Places, row, arrived);
  }
  return arrived;
}

}  // namespace natural_neighbor::filters
