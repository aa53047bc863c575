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

#include <numeric>

#include "Private/MappedFile.h"
#include "Private/Ranks.h"
#include "Reader/Table.h"

namespace nn = natural_neighbor;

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
  outputs->GetInformationObject(0)->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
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
  std::string warning;
  const std::optional<std::string> failure = ranks.Run([&] {
    const nn::reader::Settings settings{this->XColumn,       this->YColumn,          this->ZColumn,
                                        this->Delimiter,     this->DecimalSeparator, this->Encoding,
                                        this->MissingValues, this->ProjectOntoSphere};
    nn::reader::Table table =
        nn::reader::readTable(nn::filters::MappedFile(this->FileName).Bytes(), settings, &ranks);
    MoveToPolyData(table, output);
    warning = table.warning;
  });
  this->SetErrorCode(failure ? vtkErrorCode::FileFormatError : vtkErrorCode::NoError);
  if (failure) {
    output->Initialize();
    vtkErrorMacro(<< "Cannot read '" << this->FileName << "'. " << *failure);
  } else if (!warning.empty() && ranks.rank() == 0) {
    vtkWarningMacro(<< "In '" << this->FileName << "': " << warning);
  }
  return 1;
}

void vtkScatteredPointsReader::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "FileName: " << this->FileName << "\n"
     << indent << "Columns: " << this->XColumn << ", " << this->YColumn << ", " << this->ZColumn << "\n"
     << indent << "Delimiter: " << this->Delimiter << "\n"
     << indent << "DecimalSeparator: " << this->DecimalSeparator << "\n"
     << indent << "Encoding: " << this->Encoding << "\n"
     << indent << "ProjectOntoSphere: " << this->ProjectOntoSphere << "\n";
}
