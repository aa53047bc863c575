// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>
#include <vector>

#include "NaturalNeighbor/Data.h"
#include "NaturalNeighbor/Error.h"
#include "Private/read/ClassArray.h"
#include "Private/read/SampleSet.h"

class vtkDataSetAttributes;

namespace natural_neighbor::filters {

/// Which of some arrays a view colours by: the samples' own scalars, else the first plain number.
const ArrayInfo* ScalarsAmong(const std::vector<ArrayInfo>& arrays);

/// The arrays to interpolate, on their way from VTK to the core library and back.
class FieldSet {
public:
  void Add(const ArrayInfo& info, HeldView values, double turn);
  void AddClasses(const ArrayInfo& info, vtkAbstractArray* values);
  /// The last, whose values the job has itself.
  void AddElevation(const ArrayInfo& info);

  /// Gives each field the samples' array <name>_Gradient, if there is one.
  void TakeGradients(const SampleSet& samples);

  std::size_t Size() const { return this->Entries.size(); }
  bool HoldsClasses(std::size_t field) const { return this->Entries[field].Categories.has_value(); }
  ArrayView LastGradients() const { return this->Entries.back().Gradients.View; }
  /// All but Elevation.
  std::vector<Field> Fields() const;

  /// An array for each field, for the core library to fill.
  std::vector<vtkSmartPointer<vtkDataArray>> Allocate(vtkIdType queries) const;
  /// An array named <name><suffix> for a field, with a number for each of `parts` in each component.
  vtkSmartPointer<vtkDataArray> NewRelative(std::size_t field, const std::string& suffix, vtkIdType tuples,
                                            const std::vector<std::string>& parts = {""}) const;
  /// Adds filled arrays to `output`, in the roles that they had among the samples.
  void Attach(const std::vector<vtkSmartPointer<vtkDataArray>>& results, double nullValue,
              vtkDataSetAttributes* output) const;

private:
  struct Entry {
    ArrayInfo Info;
    HeldView Values;
    std::optional<ClassArray> Categories;
    HeldView Gradients{};
    double Turn = 0;
    bool OfJob = false;

    int ResultType() const {
      return this->Info.Type == VTK_FLOAT && !this->Categories ? VTK_FLOAT : VTK_DOUBLE;
    }
  };

  std::vector<Entry> Entries;
};

}  // namespace natural_neighbor::filters
