// SPDX-License-Identifier: GPL-3.0-or-later
#include "vtkScatteredPointsReader.h"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkErrorCode.h>
#include <vtkIdTypeArray.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStringArray.h>

#include <algorithm>
#include <numeric>

#include "NaturalNeighbor/Warnings.h"
#include "Private/ranks/Ranks.h"
#include "Reader/Table.h"

namespace nn = natural_neighbor;

struct vtkScatteredPointsSettings : nn::reader::Settings {
  explicit vtkScatteredPointsSettings(const vtkScatteredPointsReader& reader)
      : Settings{reader.XColumn,          reader.YColumn,  reader.ZColumn,       reader.Delimiter,
                 reader.DecimalSeparator, reader.Encoding, reader.MissingValues, reader.ProjectOntoSphere} {}
};

namespace {

template <class Array, class T>
vtkSmartPointer<Array> MoveToArray(std::vector<T>& items, const std::string& name, int components = 1) {
  auto array = vtkSmartPointer<Array>::New();
  array->SetName(name.c_str());
  array->SetNumberOfComponents(components);
  if (!array->SetNumberOfValues(static_cast<vtkIdType>(items.size()))) {
    throw std::bad_alloc();
  }
  std::move(items.begin(), items.end(), array->GetPointer(0));
  items = std::vector<T>();
  return array;
}

void MoveToPolyData(nn::reader::Table& table, vtkPolyData* output) {
  vtkNew<vtkPoints> points;
  points->SetData(MoveToArray<vtkDoubleArray>(table.points, "Points", 3));
  output->SetPoints(points);
  vtkNew<vtkIdTypeArray> ids;
  ids->SetNumberOfValues(points->GetNumberOfPoints());
  std::iota(ids->GetPointer(0), ids->GetPointer(0) + ids->GetNumberOfValues(), 0);
  vtkNew<vtkCellArray> vertices;
  vertices->SetData(1, ids);
  output->SetVerts(vertices);
  output->GetFieldData()->AddArray(MoveToArray<vtkStringArray>(table.layout, "ScatteredPointsLayout"));
  for (nn::reader::Column& column : table.columns) {
    if (column.textual) {
      output->GetPointData()->AddArray(MoveToArray<vtkStringArray>(column.words, column.name));
    } else {
      output->GetPointData()->AddArray(MoveToArray<vtkDoubleArray>(column.numbers, column.name));
    }
  }
}

}  // namespace

vtkStandardNewMacro(vtkScatteredPointsReader);

vtkScatteredPointsReader::vtkScatteredPointsReader() {
  this->SetNumberOfInputPorts(0);
}

void vtkScatteredPointsReader::SetFileName(const char* name) {
  if (this->FileNames != std::vector<std::string>{name ? name : ""}) {
    this->RemoveAllFileNames();
    this->AddFileName(name);
  }
}

void vtkScatteredPointsReader::AddFileName(const char* name) {
  this->FileNames.emplace_back(name ? name : "");
  this->Modified();
}

void vtkScatteredPointsReader::RemoveAllFileNames() {
  this->FileNames.clear();
  this->Warned.clear();
  this->Modified();
}

void vtkScatteredPointsReader::ListColumns() {
  nn::reader::Heading heading;
  nn::filters::Ranks(1).Run([&] {  // if this fails, the execution meets the same fault and reports it
    nn::reader::Source source(std::filesystem::u8path(this->GetFileName()));
    heading = nn::reader::readHeading(source, vtkScatteredPointsSettings(*this));
  });
  for (int axis = 0; axis < 3; ++axis) {
    vtkStringArray* choices = this->Choices[axis];
    choices->Initialize();
    choices->InsertNextValue(heading.detected[axis].empty() ? "Automatic"
                                                            : "Automatic (" + heading.detected[axis] + ")");
    if (axis == 2) {
      choices->InsertNextValue("None");
    }
    for (const std::string& name : heading.names) {
      choices->InsertNextValue(name);
    }
  }
}

void vtkScatteredPointsReader::AddMissingValue(const char* marker) {
  this->MissingValues.emplace_back(marker ? marker : "");
  this->Modified();
}

void vtkScatteredPointsReader::ClearMissingValues() {
  this->MissingValues.clear();
  this->Modified();
}

int vtkScatteredPointsReader::RequestInformation(vtkInformation*, vtkInformationVector**,
                                                 vtkInformationVector* outputs) {
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkInformation* info = outputs->GetInformationObject(0);
  info->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  info->Remove(Pipeline::TIME_STEPS());
  info->Remove(Pipeline::TIME_RANGE());
  if (this->FileNames.size() > 1) {
    std::vector<double> steps(this->FileNames.size());
    std::iota(steps.begin(), steps.end(), 0);
    const double range[2] = {0, steps.back()};
    info->Set(Pipeline::TIME_STEPS(), steps.data(), static_cast<int>(steps.size()));
    info->Set(Pipeline::TIME_RANGE(), range, 2);
  }
  this->ListColumns();
  return 1;
}

int vtkScatteredPointsReader::RequestData(vtkInformation*, vtkInformationVector**,
                                          vtkInformationVector* outputs) {
  vtkInformation* info = outputs->GetInformationObject(0);
  vtkPolyData* output = vtkPolyData::GetData(info);
  // Unless there is a piece for each rank, the first piece is all.
  nn::filters::Ranks ranks(vtkStreamingDemandDrivenPipeline::GetUpdateNumberOfPieces(info));
  if (vtkStreamingDemandDrivenPipeline::GetUpdatePiece(info) > 0 && ranks.size() == 1) {
    return 1;
  }
  std::string file = this->GetFileName(), warning;
  if (this->FileNames.size() > 1) {
    const double time = info->Get(vtkStreamingDemandDrivenPipeline::UPDATE_TIME_STEP());
    const auto step = static_cast<std::size_t>(
        time > 0 ? std::min(time + 1e-9, static_cast<double>(this->FileNames.size() - 1)) : 0);
    file = this->FileNames[step];
    output->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), static_cast<double>(step));
  }
  const std::optional<std::string> failure = ranks.Run([&] {
    nn::reader::Source source(std::filesystem::u8path(file));
    nn::reader::Table table = nn::reader::readTable(source, vtkScatteredPointsSettings(*this), &ranks);
    MoveToPolyData(table, output);
    warning = table.warning;
  });
  this->SetErrorCode(failure ? vtkErrorCode::FileFormatError : vtkErrorCode::NoError);
  if (failure) {
    output->Initialize();
    vtkErrorMacro(<< "Cannot read '" << file << "'. " << *failure);
  } else if (!warning.empty() && ranks.rank() == 0 && this->Warned.insert(nn::causeOf(warning)).second) {
    vtkWarningMacro(<< "In '" << file << "': " << warning);
  }
  return 1;
}

void vtkScatteredPointsReader::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "FileName: " << this->GetFileName() << "\n"
     << indent << "Columns: " << this->XColumn << ", " << this->YColumn << ", " << this->ZColumn << "\n"
     << indent << "Delimiter: " << this->Delimiter << "\n"
     << indent << "DecimalSeparator: " << this->DecimalSeparator << "\n"
     << indent << "Encoding: " << this->Encoding << "\n"
     << indent << "ProjectOntoSphere: " << this->ProjectOntoSphere << "\n";
}
