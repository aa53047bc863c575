// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/read/Gaps.h"

#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "NaturalNeighbor/Error.h"

namespace natural_neighbor::filters {
namespace {

/// Null unless it has a tuple for each point.
vtkDataArray* FlagsOf(vtkDataSet* data, const char* name) {
  vtkDataArray* array = data->GetPointData()->GetArray(name);
  return array && array->GetNumberOfValues() == data->GetNumberOfPoints() ? array : nullptr;
}

/// Calls `visit(point, value)` for an array of one component.
template <class Visit>
void ForEachFlag(vtkDataArray* array, const Visit& visit) {
  const vtkIdType count = array ? array->GetNumberOfValues() : 0;
  const auto* bytes = count > 0 && array->GetDataTypeSize() == 1 && array->HasStandardMemoryLayout()
                          ? static_cast<const unsigned char*>(array->GetVoidPointer(0))
                          : nullptr;
  for (vtkIdType point = 0; point < count; ++point) {
    visit(point, bytes ? bytes[point] : static_cast<int>(array->GetComponent(point, 0) != 0));
  }
}

template <class Id>
vtkSmartPointer<vtkPolyData> CloudOf(vtkDataSet* data, const std::vector<Id>& ids) {
  vtkNew<vtkPoints> points;
  points->SetDataType(data->IsA("vtkPointSet") && HasFloatCoordinates(data) ? VTK_FLOAT : VTK_DOUBLE);
  points->SetNumberOfPoints(static_cast<vtkIdType>(ids.size()));
  for (std::size_t at = 0; at < ids.size(); ++at) {
    Point place;
    data->GetPoint(static_cast<vtkIdType>(ids[at]), place.data());
    points->SetPoint(static_cast<vtkIdType>(at), place.data());
  }
  auto cloud = vtkSmartPointer<vtkPolyData>::New();
  cloud->SetPoints(points);
  return cloud;
}

}  // namespace

Gaps::Gaps(NumberedLeaf leaf, const Settings& settings)
    : Leaf(std::move(leaf)), Absent(this->Leaf.Data->GetNumberOfPoints()) {
  vtkDataSet* data = this->Leaf.Data;
  char* absent = this->Absent.data();
  for (const ArrayInfo& info : Schema(data).Arrays) {
    if (useOf(info.AsOffer(), settings) == Use::None) {
      continue;
    }
    vtkAbstractArray* array = data->GetPointData()->GetAbstractArray(info.Name.c_str());
    if (array->GetNumberOfTuples() != data->GetNumberOfPoints()) {
      throw Error(ErrorCode::InvalidArgument, "The array '" + info.Name + "' has " +
                                                  std::to_string(array->GetNumberOfTuples()) +
                                                  " values for " + std::to_string(data->GetNumberOfPoints()) +
                                                  " points or cells. Mend it, or leave it out.");
    }
    this->Arrays.push_back(info);
    for (std::size_t point = 0; !info.Numeric() && point < this->Absent.size(); ++point) {
      absent[point] |=
          array->GetVariantValue(static_cast<vtkIdType>(point) * info.Components).ToString().empty()
              ? kUnusable
              : 0;
    }
    const HeldView held = info.Type == VTK_FLOAT || info.Type == VTK_DOUBLE
                              ? ViewOf(vtkDataArray::SafeDownCast(array))
                              : HeldView();
    const ArrayView values = held.View;
    for (int component = 0; component < values.components(); ++component) {
      for (std::size_t point = 0; point < values.size(); ++point) {
        if (const double value = values(point, component); !std::isfinite(value)) {
          absent[point] |= std::isnan(value) ? kNaN : kUnusable;
        }
      }
    }
  }
  ForEachFlag(FlagsOf(data, "vtkValidPointMask"),
              [absent](vtkIdType point, int valid) { absent[point] |= valid == 0 ? kMasked : 0; });
  ForEachFlag(FlagsOf(data, vtkDataSetAttributes::GhostArrayName()), [absent](vtkIdType point, int flags) {
    absent[point] |= (flags & vtkDataSetAttributes::HIDDENPOINT) != 0 ? kUnusable : 0;
  });
  for (std::size_t point = 0, count = this->Absent.size(); point < count; ++point) {
    if ((absent[point] & (kNaN | kMasked)) != 0) {
      this->Points.push_back(static_cast<vtkIdType>(point));
    }
  }
}

vtkSmartPointer<vtkDataSet> Gaps::Samples(const std::optional<std::vector<std::size_t>>& only) const {
  vtkDataSet* data = this->Leaf.Data;
  vtkSmartPointer<vtkDataSet> samples;
  if (only) {
    samples = CloudOf(data, *only);
    vtkNew<vtkIdList> ids;
    ids->SetNumberOfIds(static_cast<vtkIdType>(only->size()));
    std::copy(only->begin(), only->end(), ids->begin());
    for (int index = 0; index < data->GetPointData()->GetNumberOfArrays(); ++index) {
      if (vtkAbstractArray* all = data->GetPointData()->GetAbstractArray(index);
          all->GetNumberOfTuples() == data->GetNumberOfPoints()) {
        const auto some = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(all->GetDataType()));
        some->SetName(all->GetName());
        some->SetNumberOfComponents(all->GetNumberOfComponents());
        some->InsertTuplesStartingAt(0, ids, all);
        samples->GetPointData()->AddArray(some);
      }
    }
  } else {
    samples = vtk::TakeSmartPointer(data->NewInstance());
    samples->ShallowCopy(data);
  }
  if (FlagsOf(data, "vtkValidPointMask")) {
    vtkNew<vtkUnsignedCharArray> flags;
    flags->SetName(vtkDataSetAttributes::GhostArrayName());
    flags->SetNumberOfValues(samples->GetNumberOfPoints());
    flags->FillValue(0);
    ForEachFlag(FlagsOf(samples, flags->GetName()),
                [&](vtkIdType point, int own) { flags->SetValue(point, own); });
    for (vtkIdType point = 0; point < flags->GetNumberOfValues(); ++point) {
      if (this->IsMasked(only ? static_cast<vtkIdType>((*only)[point]) : point)) {
        flags->SetValue(point, vtkDataSetAttributes::HIDDENPOINT);
      }
    }
    samples->GetPointData()->AddArray(flags);
  }
  return samples;
}

vtkSmartPointer<vtkPolyData> Gaps::Queries() const {
  return CloudOf(this->Leaf.Data, this->Points);
}

}  // namespace natural_neighbor::filters
