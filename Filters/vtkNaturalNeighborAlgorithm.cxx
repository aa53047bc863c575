// SPDX-License-Identifier: GPL-3.0-or-later
#include "vtkNaturalNeighborAlgorithm.h"

#include <vtkDataObject.h>
#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include "NaturalNeighbor/Warnings.h"
#include "Private/Pipeline.h"
#include "Private/Request.h"
#include "Private/ranks/Ranks.h"

namespace nn = natural_neighbor;

vtkNaturalNeighborAlgorithm::vtkNaturalNeighborAlgorithm() : Triangulations(std::make_unique<nn::Cache>()) {
  this->SetNumberOfInputPorts(1 + LINE_PORTS);
}

vtkNaturalNeighborAlgorithm::~vtkNaturalNeighborAlgorithm() = default;

void vtkNaturalNeighborAlgorithm::AddPointArray(const char* name) {
  if (name && this->PointArrays.insert(name).second) {
    this->AllPointArrays = false;
    this->Modified();
  }
}

void vtkNaturalNeighborAlgorithm::ClearPointArrays() {
  if (this->AllPointArrays || !this->PointArrays.empty()) {
    this->AllPointArrays = false;
    this->PointArrays.clear();
    this->Modified();
  }
}

void vtkNaturalNeighborAlgorithm::AddCellArray(const char* name) {
  if (name && this->CellArrays.insert(name).second) {
    this->AllCellArrays = false;
    this->Modified();
  }
}

void vtkNaturalNeighborAlgorithm::ClearCellArrays() {
  if (this->AllCellArrays || !this->CellArrays.empty()) {
    this->AllCellArrays = false;
    this->CellArrays.clear();
    this->Modified();
  }
}

nn::filters::Request vtkNaturalNeighborAlgorithm::NewRequest() {
  nn::filters::Request request;
  request.samples.domain = static_cast<nn::Domain>(this->Domain);
  request.samples.duplicates = static_cast<nn::Duplicates>(this->Duplicates);
  request.samples.mergeTolerance = this->MergeTolerance;
  this->GetAxisScale(request.samples.axisScale.data());
  this->GetAxisRotation(request.samples.axisRotation.data());
  request.samples.automaticAnisotropy = this->AutomaticAnisotropy;
  request.samples.smoothing = static_cast<nn::Smoothing>(this->Smoothing);
  request.samples.smoothingLength = this->SmoothingLength;
  request.queries.smoothRim = this->SmoothRim;
  request.queries.keepInRange = this->KeepInRange;
  request.computeGradient = this->ComputeGradient;
  request.computeError = this->ComputeError;
  request.queries.method = static_cast<nn::Method>(this->Method);
  request.queries.gradientFit = static_cast<nn::GradientFit>(this->GradientFit);
  request.queries.extrapolation = static_cast<nn::Extrapolation>(this->Extrapolation);
  request.queries.maximumDistance = this->MaximumDistance;
  request.sampleLocation = static_cast<nn::Location>(this->SampleLocation);
  request.queryLocation = static_cast<nn::Location>(this->QueryLocation);
  request.useInputGradients = this->UseInputGradients;
  request.estimateNormals = this->EstimateNormals;
  request.queryWeightMode = static_cast<nn::QueryWeightMode>(this->QueryWeightMode);
  request.queryWeight = this->QueryWeight;
  request.useNullValue = this->UseNullValue;
  request.nullValue = this->NullValue;
  request.threads = this->NumberOfThreads;
  request.arrays = {this->AllPointArrays ? std::nullopt : std::optional(this->PointArrays),
                    this->AllCellArrays ? std::nullopt : std::optional(this->CellArrays)};
  request.classArrays = this->CategoricalArrays;
  request.angleArrays = this->AngleArrays;
  request.eastNorthArrays = this->EastNorthArrays;
  request.totalArrays = this->TotalArrays;
  request.cellAverages = this->CellAverages;
  request.anglePeriod = this->AnglePeriod;
  request.samples.outline = static_cast<nn::Outline>(this->Outline);
  request.samples.outlineLength = this->OutlineLength;
  this->GetPeriod(request.samples.period.data());
  const auto lines = [this](int after) { return nn::filters::InputAt(this, this->SamplePort() + after); };
  request.Lines = {lines(1), lines(2), lines(3)};

  const auto named = [this](int index) -> nn::filters::NamedArray {
    vtkInformation* array = this->GetInputArrayInformation(index);
    return {array->Has(vtkDataObject::FIELD_NAME()) ? array->Get(vtkDataObject::FIELD_NAME()) : "",
            array->Get(vtkDataObject::FIELD_ASSOCIATION()) == vtkDataObject::FIELD_ASSOCIATION_POINTS};
  };
  request.Weights = named(0);
  request.Uncertainty = named(1);
  request.MarkBlanks = this->MarkBlankPointsAndCells;
  request.GatherLimit = this->GatherLimit;
  request.Triangulations = this->Triangulations.get();
  request.Progress = [this](double done) {
    this->UpdateProgress(done);
    return !this->CheckAbort();
  };
  return request;
}

void vtkNaturalNeighborAlgorithm::Warn(const std::vector<std::string>& notes) {
  if (const std::vector<vtkMTimeType> inputs = nn::filters::StampsOfInputs(this);
      inputs != this->WarnedInputs) {
    this->WarnedInputs = inputs;
    this->WarnedCauses.clear();
  }
  std::string text;
  for (const std::string& note : notes) {
    if (this->WarnedCauses.insert(nn::causeOf(note)).second) {
      text += (text.empty() ? "" : " ") + note;
    }
  }
  if (!text.empty()) {
    vtkWarningMacro(<< text);
  }
}

void vtkNaturalNeighborAlgorithm::AddName(std::set<std::string>& names, const char* name) {
  if (name && names.insert(name).second) {
    this->Modified();
  }
}

void vtkNaturalNeighborAlgorithm::ClearNames(std::set<std::string>& names) {
  if (!names.empty()) {
    names.clear();
    this->Modified();
  }
}

void vtkNaturalNeighborAlgorithm::AddCategoricalArray(const char* name) {
  this->AddName(this->CategoricalArrays, name);
}

void vtkNaturalNeighborAlgorithm::ClearCategoricalArrays() {
  this->ClearNames(this->CategoricalArrays);
}

void vtkNaturalNeighborAlgorithm::AddAngleArray(const char* name) {
  this->AddName(this->AngleArrays, name);
}

void vtkNaturalNeighborAlgorithm::ClearAngleArrays() {
  this->ClearNames(this->AngleArrays);
}

void vtkNaturalNeighborAlgorithm::AddEastNorthArray(const char* name) {
  this->AddName(this->EastNorthArrays, name);
}

void vtkNaturalNeighborAlgorithm::ClearEastNorthArrays() {
  this->ClearNames(this->EastNorthArrays);
}

void vtkNaturalNeighborAlgorithm::AddTotalArray(const char* name) {
  this->AddName(this->TotalArrays, name);
}

void vtkNaturalNeighborAlgorithm::ClearTotalArrays() {
  this->ClearNames(this->TotalArrays);
}

void vtkNaturalNeighborAlgorithm::SetWeightArray(const char* name) {
  this->SetInputArrayToProcess(0, this->SamplePort(), 0, vtkDataObject::FIELD_ASSOCIATION_POINTS,
                               name ? name : "");
}

void vtkNaturalNeighborAlgorithm::SetUncertaintyArray(const char* name) {
  this->SetInputArrayToProcess(1, this->SamplePort(), 0, vtkDataObject::FIELD_ASSOCIATION_POINTS,
                               name ? name : "");
}

void vtkNaturalNeighborAlgorithm::SetInputArrayToProcess(int index, int, int connection, int association,
                                                         const char* name) {
  this->Superclass::SetInputArrayToProcess(index, this->SamplePort(), connection, association, name);
}

int vtkNaturalNeighborAlgorithm::RequestInformation(vtkInformation*, vtkInformationVector**,
                                                    vtkInformationVector* outputs) {
  nn::filters::TakeTimes(this, outputs);
  return 1;
}

int vtkNaturalNeighborAlgorithm::RequestUpdateExtent(vtkInformation*, vtkInformationVector** inputs,
                                                     vtkInformationVector* outputs) {
  const int ghostLevels =
      this->KeepsGhosts()
          ? vtkStreamingDemandDrivenPipeline::GetUpdateGhostLevel(outputs->GetInformationObject(0))
          : 0;
  for (int port = this->GetNumberOfInputPorts() - 1; port >= this->SamplePort(); --port) {
    if (vtkInformation* input = inputs[port]->GetInformationObject(0)) {
      nn::filters::RequestAllSamples(input, port == this->SamplePort() ? ghostLevels : 0);
    }
  }
  return 1;
}

int vtkNaturalNeighborAlgorithm::FillInputPortInformation(int port, vtkInformation* info) {
  info->Set(vtkAlgorithm::INPUT_IS_OPTIONAL(), port > this->SamplePort() ? 1 : 0);
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkHyperTreeGrid");
  return 1;
}

int vtkNaturalNeighborAlgorithm::RequestData(vtkInformation*, vtkInformationVector** inputs,
                                             vtkInformationVector* outputs) {
  this->SetErrorCode(vtkErrorCode::NoError);
  const std::optional<std::string> failure = nn::filters::Ranks().Run([&] {
    this->Execute(inputs, outputs);
    if (this->CheckAbort()) {
      throw nn::Error(nn::ErrorCode::Cancelled, "Cancelled.");
    }
  });
  if (!failure) {
    return 1;
  }
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port) {
    vtkDataObject::GetData(outputs, port)->Initialize();
  }
  if (failure->empty()) {
    this->SetAbortOutput(
        true);  // on all ranks, or the next update would run on the one that was aborted alone
  } else {
    this->SetErrorCode(vtkErrorCode::UserError);
    vtkErrorMacro(<< *failure);
  }
  // Returning 0 would add a second error and stop the pipeline, whose views would keep the old result.
  return 1;
}

void vtkNaturalNeighborAlgorithm::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Method: " << nn::name(static_cast<nn::Method>(this->Method)) << "\n"
     << indent << "Domain: " << nn::name(static_cast<nn::Domain>(this->Domain)) << "\n"
     << indent << "Duplicates: " << this->Duplicates << "\n"
     << indent << "AxisScale: " << this->AxisScale[0] << " " << this->AxisScale[1] << " "
     << this->AxisScale[2] << "\n"
     << indent << "AxisRotation: " << this->AxisRotation[0] << " " << this->AxisRotation[1] << " "
     << this->AxisRotation[2] << "\n"
     << indent << "AutomaticAnisotropy: " << this->AutomaticAnisotropy << "\n"
     << indent << "Smoothing: " << this->Smoothing << "\n"
     << indent << "SmoothingLength: " << this->SmoothingLength << "\n"
     << indent << "SmoothRim: " << this->SmoothRim << "\n"
     << indent << "KeepInRange: " << this->KeepInRange << "\n"
     << indent << "ComputeGradient: " << this->ComputeGradient << "\n"
     << indent << "ComputeError: " << this->ComputeError << "\n"
     << indent << "Outline: " << this->Outline << "\n"
     << indent << "OutlineLength: " << this->OutlineLength << "\n"
     << indent << "Period: " << this->Period[0] << " " << this->Period[1] << " " << this->Period[2] << "\n"
     << indent << "AnglePeriod: " << this->AnglePeriod << "\n"
     << indent << "CellAverages: " << this->CellAverages << "\n"
     << indent << "MergeTolerance: " << this->MergeTolerance << "\n"
     << indent << "SampleLocation: " << this->SampleLocation << "\n"
     << indent << "QueryLocation: " << this->QueryLocation << "\n"
     << indent << "QueryWeightMode: " << this->QueryWeightMode << "\n"
     << indent << "QueryWeight: " << this->QueryWeight << "\n"
     << indent << "GradientFit: " << this->GradientFit << "\n"
     << indent << "UseInputGradients: " << this->UseInputGradients << "\n"
     << indent << "Extrapolation: " << this->Extrapolation << "\n"
     << indent << "EstimateNormals: " << this->EstimateNormals << "\n"
     << indent << "MaximumDistance: " << this->MaximumDistance << "\n"
     << indent << "UseNullValue: " << this->UseNullValue << "\n"
     << indent << "NullValue: " << this->NullValue << "\n"
     << indent << "MarkBlankPointsAndCells: " << this->MarkBlankPointsAndCells << "\n"
     << indent << "NumberOfThreads: " << this->NumberOfThreads << "\n"
     << indent << "GatherLimit: " << this->GatherLimit << "\n";
}
