// SPDX-License-Identifier: GPL-3.0-or-later
#include "vtkNaturalNeighborResampleToImage.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationDoubleVectorKey.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <array>
#include <limits>
#include <tuple>

#include "Private/Pipeline.h"
#include "Private/Resampler.h"

namespace nn = natural_neighbor;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

using nn::filters::Extent;

nn::filters::Request WithImage(vtkNaturalNeighborResampleToImage* filter, nn::filters::Request request) {
  request.useInputBounds = filter->GetUseInputBounds();
  filter->GetSamplingBounds(request.samplingBounds.data());
  filter->GetSamplingDimensions(request.samplingDimensions.data());
  request.cellSize = filter->GetCellSize();
  request.mergeInCells = filter->GetMergeInCells();
  return request;
}

Extent WholeExtent(const nn::ImageLayout& layout) {
  return {0, layout.dimensions[0] - 1, 0, layout.dimensions[1] - 1, 0, layout.dimensions[2] - 1};
}

std::array<double, 9> Direction(const nn::ImageLayout& layout) {
  std::array<double, 9> direction{};
  for (int i = 0; i < 9; ++i) {
    direction[i] = layout.axes[i % 3][i / 3];
  }
  return direction;
}

Extent AnnouncedExtent(vtkInformation* info) {
  Extent extent{};
  info->Get(Pipeline::WHOLE_EXTENT(), extent.data());
  return extent;
}

/// All that is announced of an image, as numbers.
std::vector<double> Announcement(vtkInformation* info) {
  const Extent extent = AnnouncedExtent(info);
  std::vector<double> numbers(extent.begin(), extent.end());
  for (vtkInformationDoubleVectorKey* key :
       {vtkDataObject::ORIGIN(), vtkDataObject::SPACING(), vtkDataObject::DIRECTION()}) {
    numbers.insert(numbers.end(), info->Get(key), info->Get(key) + info->Length(key));
  }
  numbers.push_back(vtkImageData::GetScalarType(info));
  numbers.push_back(vtkImageData::GetNumberOfScalarComponents(info));
  return numbers;
}

/// Tells whether that differs from what was announced before.
bool Announce(const nn::ImageLayout& layout, const std::vector<nn::filters::ArrayInfo>& arrays,
              vtkInformation* info) {
  const std::vector<double> before = Announcement(info);
  info->Set(Pipeline::WHOLE_EXTENT(), WholeExtent(layout).data(), 6);
  info->Set(vtkDataObject::ORIGIN(), layout.origin.data(), 3);
  info->Set(vtkDataObject::SPACING(), layout.spacing.data(), 3);
  info->Set(vtkDataObject::DIRECTION(), Direction(layout).data(), 9);
  const nn::filters::ArrayInfo* scalars = nn::filters::ScalarsAmong(arrays);
  vtkDataObject::SetPointDataActiveScalarInfo(info, scalars ? scalars->Type : VTK_DOUBLE,
                                              scalars ? scalars->Components : 1);
  return Announcement(info) != before;
}

double TimeOf(vtkInformation* info) {
  return info->Has(Pipeline::UPDATE_TIME_STEP()) ? info->Get(Pipeline::UPDATE_TIME_STEP())
                                                 : std::numeric_limits<double>::lowest();
}

/// The part of the image that was asked for.
Extent RequestedExtent(const nn::ImageLayout& layout, vtkInformation* info) {
  Extent extent = WholeExtent(layout);
  const int* requested = info->Get(Pipeline::UPDATE_EXTENT());
  for (int low = 0; requested && low < 6; low += 2) {
    extent[low] = std::max(extent[low], requested[low]);
    extent[low + 1] = std::min(extent[low + 1], requested[low + 1]);
  }
  return extent;
}

}  // namespace

struct vtkNaturalNeighborResampleToImage::Plan {
  Plan(vtkNaturalNeighborResampleToImage* filter, vtkDataObject* input)
      : Stamp(StampOf(filter)), Work(nn::Work::Image, WithImage(filter, filter->NewRequest()), input) {
    this->Work.Plan();
  }

  using Stamps = std::vector<std::tuple<vtkDataObject*, vtkMTimeType, vtkMTimeType>>;

  static Stamps StampOf(vtkAlgorithm* filter) {
    Stamps stamps;
    for (int port = 0; port < filter->GetNumberOfInputPorts(); ++port) {
      if (vtkDataObject* input = nn::filters::InputAt(filter, port)) {
        stamps.emplace_back(input, input->GetMTime(), input->GetUpdateTime());
      }
    }
    return stamps;
  }

  Stamps Stamp;
  nn::filters::Execution Work;
};

vtkStandardNewMacro(vtkNaturalNeighborResampleToImage);

vtkNaturalNeighborResampleToImage::~vtkNaturalNeighborResampleToImage() = default;

vtkNaturalNeighborResampleToImage::vtkNaturalNeighborResampleToImage() {
  this->SetMarkBlankPointsAndCells(true);
}

int vtkNaturalNeighborResampleToImage::FillOutputPortInformation(int, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkImageData");
  return 1;
}

/// Writers and image filters plan by the extent before any data flows, and ours depends on where the samples
/// lie. So the samples are fetched now; the pipeline keeps them for the execution.
bool vtkNaturalNeighborResampleToImage::Foresee(vtkInformation* input, vtkInformation* output) {
  for (int own = 0; own < this->GetNumberOfInputPorts(); ++own) {
    if (int port = 0; this->GetNumberOfInputConnections(own) > 0) {
      vtkAlgorithm* upstream = this->GetInputAlgorithm(own, 0, port);
      nn::filters::RequestAllSamples(this->GetInputInformation(own, 0));
      upstream->Update(port);
    }
  }
  this->PlannedTime = TimeOf(input);
  this->Planned.reset();
  // If this fails, the execution meets the same fault and reports it.
  if (nn::filters::Ranks().Run(
          [&] { this->Planned = std::make_unique<Plan>(this, vtkDataObject::GetData(input)); })) {
    this->Planned.reset();
    return Announce({}, {}, output);
  }
  return Announce(this->Planned->Work.Job().image(), this->Planned->Work.ChosenArrays(), output);
}

int vtkNaturalNeighborResampleToImage::RequestInformation(vtkInformation*, vtkInformationVector** inputs,
                                                          vtkInformationVector* outputs) {
  vtkInformation *input = inputs[0]->GetInformationObject(0), *output = outputs->GetInformationObject(0);
  this->Foresee(input, output);
  output->Set(vtkAlgorithm::CAN_PRODUCE_SUB_EXTENT(), 1);
  if (nn::filters::TakeTimes(this, outputs)) {
    output->Set(Pipeline::TIME_DEPENDENT_INFORMATION(), 1);
  }
  return 1;
}

vtkTypeBool vtkNaturalNeighborResampleToImage::ProcessRequest(vtkInformation* request,
                                                              vtkInformationVector** inputs,
                                                              vtkInformationVector* outputs) {
  vtkInformation* output = outputs->GetInformationObject(0);
  if (!request->Has(Pipeline::REQUEST_TIME_DEPENDENT_INFORMATION())) {
    return this->Superclass::ProcessRequest(request, inputs, outputs);
  }
  if (output->Has(Pipeline::UPDATE_TIME_STEP()) && TimeOf(output) != this->PlannedTime) {
    vtkInformation* input = inputs[0]->GetInformationObject(0);
    for (int port = 0; port < this->GetNumberOfInputPorts(); ++port) {
      if (vtkInformation* each = inputs[port]->GetInformationObject(0)) {
        each->Set(Pipeline::UPDATE_TIME_STEP(), TimeOf(output));
      }
    }
    if (const Extent before = AnnouncedExtent(output); this->Foresee(input, output)) {
      nn::filters::RefreshDownstream(output, before);
    }
  }
  return 1;
}

void vtkNaturalNeighborResampleToImage::Execute(vtkInformationVector** inputs,
                                                vtkInformationVector* outputs) {
  vtkInformation* info = outputs->GetInformationObject(0);
  vtkDataObject* input = vtkDataObject::GetData(inputs[0]);
  std::unique_ptr<Plan> plan = std::move(this->Planned);
  if (nn::filters::Ranks ranks;
      nn::sumOfRanks<int>(&ranks, !plan || plan->Stamp != Plan::StampOf(this)) > 0) {
    plan = std::make_unique<Plan>(this, input);
    this->PlannedTime = TimeOf(info);
  }
  nn::filters::Execution& execution = plan->Work;
  const nn::ImageLayout& layout = execution.Job().image();
  Extent extent = RequestedExtent(layout, info);
  // Some filters ask for another time than they were asked for, and say so only now.
  if (const Extent before = AnnouncedExtent(info); Announce(layout, execution.ChosenArrays(), info)) {
    info->Set(Pipeline::UPDATE_EXTENT(), before.data(), 6);
    nn::filters::RefreshDownstream(info, before);
    extent = nn::filters::PieceOf(WholeExtent(layout), info);
    if (info->Has(vtkDataObject::ALL_PIECES_EXTENT())) {
      info->Set(vtkDataObject::ALL_PIECES_EXTENT(), WholeExtent(layout).data(), 6);
    }
  }

  vtkImageData* image = vtkImageData::GetData(info);
  image->Initialize();  // the pipeline leaves an image its scalars
  image->SetOrigin(layout.origin.data());
  image->SetSpacing(layout.spacing.data());
  image->SetDirectionMatrix(Direction(layout).data());
  image->SetExtent(extent.data());
  const bool whole = nn::sumOfRanks(&execution.Team(), image->GetNumberOfPoints()) >=
                     static_cast<vtkIdType>(layout.grid().size());
  nn::filters::Resample(execution, execution.Expect(image), {{image, image}}, whole);
  execution.Label(image);
  this->Warn(execution.Warnings());
}

void vtkNaturalNeighborResampleToImage::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "UseInputBounds: " << this->UseInputBounds << "\n" << indent << "SamplingBounds:";
  for (const double bound : this->SamplingBounds) {
    os << " " << bound;
  }
  os << "\n" << indent << "SamplingDimensions:";
  for (const int dimension : this->SamplingDimensions) {
    os << " " << dimension;
  }
  os << "\n"
     << indent << "CellSize: " << this->CellSize << "\n"
     << indent << "MergeInCells: " << this->MergeInCells << "\n";
}
