// SPDX-License-Identifier: GPL-3.0-or-later
#include "vtkNaturalNeighborResampleToImage.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <array>

#include "Private/Pipeline.h"
#include "Private/Resampler.h"

namespace nn = natural_neighbor;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

using nn::filters::Extent;

/// Chooses the job's domain, and the image.
nn::ImageLayout LayOut(vtkNaturalNeighborResampleToImage* filter, nn::filters::Job& job) {
  nn::ImageOptions options;
  if (!filter->GetUseInputBounds()) {
    const double* bounds = filter->GetSamplingBounds();
    options.bounds = {{bounds[0], bounds[2], bounds[4]}, {bounds[1], bounds[3], bounds[5]}};
  }
  filter->GetSamplingDimensions(options.dimensions.data());
  options.cellSize = filter->GetCellSize();
  job.PlaceFor(nn::forImage(job.Purpose(), options));
  return nn::layOutImage(job.Placement(), options);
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

void Announce(const nn::ImageLayout& layout, vtkInformation* info) {
  info->Set(Pipeline::WHOLE_EXTENT(), WholeExtent(layout).data(), 6);
  info->Set(vtkDataObject::ORIGIN(), layout.origin.data(), 3);
  info->Set(vtkDataObject::SPACING(), layout.spacing.data(), 3);
  info->Set(vtkDataObject::DIRECTION(), Direction(layout).data(), 9);
}

/// The part of the image that was asked for. If the image is not the one announced, its piece of all.
Extent RequestedExtent(const nn::ImageLayout& layout, vtkInformation* info) {
  Extent extent = WholeExtent(layout);
  if (!std::equal(extent.begin(), extent.end(), info->Get(Pipeline::WHOLE_EXTENT()))) {
    nn::filters::ChangeWholeExtent(info, extent);
    return nn::filters::PieceOf(extent, info);
  }
  const int* requested = info->Get(Pipeline::UPDATE_EXTENT());
  for (int low = 0; requested && low < 6; low += 2) {
    extent[low] = std::max(extent[low], requested[low]);
    extent[low + 1] = std::min(extent[low + 1], requested[low + 1]);
  }
  return extent;
}

}  // namespace

vtkStandardNewMacro(vtkNaturalNeighborResampleToImage);

vtkNaturalNeighborResampleToImage::vtkNaturalNeighborResampleToImage() {
  this->SetMarkBlankPointsAndCells(true);
}

int vtkNaturalNeighborResampleToImage::FillOutputPortInformation(int, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkImageData");
  return 1;
}

int vtkNaturalNeighborResampleToImage::RequestInformation(vtkInformation* request,
                                                          vtkInformationVector** inputs,
                                                          vtkInformationVector* outputs) {
  // Writers and image filters plan by the extent before any data flows, and ours depends on where
  // the samples lie. So the samples are fetched now; the pipeline keeps them for the execution.
  nn::ImageLayout layout;
  int port = 0;
  vtkAlgorithm* upstream = this->GetInputAlgorithm(0, 0, port);
  nn::filters::RequestAllSamples(inputs[0]->GetInformationObject(0));
  upstream->Update(port);
  // If this fails, the execution meets the same fault and reports it.
  nn::filters::Ranks().Run([&] {
    nn::filters::Job job(this, vtkDataObject::GetData(inputs[0]));
    layout = LayOut(this, job);
  });
  vtkInformation* info = outputs->GetInformationObject(0);
  Announce(layout, info);
  info->Set(vtkAlgorithm::CAN_PRODUCE_SUB_EXTENT(), 1);
  return this->Superclass::RequestInformation(request, inputs, outputs);
}

void vtkNaturalNeighborResampleToImage::Execute(vtkInformationVector** inputs,
                                                vtkInformationVector* outputs) {
  nn::filters::Job job(this, vtkDataObject::GetData(inputs[0]));
  const nn::ImageLayout layout = LayOut(this, job);
  vtkInformation* info = outputs->GetInformationObject(0);
  Extent extent = RequestedExtent(layout, info);
  Announce(layout, info);

  vtkImageData* image = vtkImageData::GetData(info);
  image->SetOrigin(layout.origin.data());
  image->SetSpacing(layout.spacing.data());
  image->SetDirectionMatrix(Direction(layout).data());
  image->SetExtent(extent.data());
  if (this->MergeInCells) {
    job.MergeInCells(layout.grid());
  }
  const bool whole =
      nn::sumOfRanks(&job.Team(), image->GetNumberOfPoints()) >= static_cast<vtkIdType>(layout.grid().size());
  nn::filters::Resample(job, job.QueriesOf(image, job.QueryLocation(), true), {{image, image}}, whole);
  job.Label(image);
  this->Warn(job.Warning());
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
