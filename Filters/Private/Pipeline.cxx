// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/Pipeline.h"

#include <vtkAlgorithm.h>
#include <vtkDataObject.h>
#include <vtkExtentTranslator.h>
#include <vtkInformation.h>
#include <vtkInformationExecutivePortVectorKey.h>
#include <vtkInformationVector.h>
#include <vtkNew.h>
#include <vtkSmartPointer.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <cstring>
#include <set>

#include "Private/ranks/Ranks.h"

namespace natural_neighbor::filters {

using Pipeline = vtkStreamingDemandDrivenPipeline;

int MatchOutputType(vtkInformationVector* input, vtkInformationVector* outputs) {
  vtkDataObject* model = vtkDataObject::GetData(input);
  vtkDataObject* output = vtkDataObject::GetData(outputs);
  if (model && (!output || std::strcmp(output->GetClassName(), model->GetClassName()) != 0)) {
    outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(),
                                          vtk::TakeSmartPointer(model->NewInstance()));
  }
  return model != nullptr;
}

bool TakeTimes(vtkAlgorithm* filter, vtkInformationVector* outputs) {
  std::set<double> steps, all;
  for (int port = 0; port < filter->GetNumberOfInputPorts(); ++port) {
    if (filter->GetNumberOfInputConnections(port) > 0) {
      vtkInformation* input = filter->GetInputInformation(port, 0);
      std::copy_n(input->Get(Pipeline::TIME_STEPS()), input->Length(Pipeline::TIME_STEPS()),
                  std::inserter(steps, steps.end()));
      std::copy_n(input->Get(Pipeline::TIME_RANGE()), input->Length(Pipeline::TIME_RANGE()),
                  std::inserter(all, all.end()));
    }
  }
  all.insert(steps.begin(), steps.end());
  const std::vector<double> list(steps.begin(), steps.end());
  for (int port = 0; !all.empty() && port < outputs->GetNumberOfInformationObjects(); ++port) {
    vtkInformation* output = outputs->GetInformationObject(port);
    output->Set(Pipeline::TIME_STEPS(), list.empty() ? nullptr : list.data(), static_cast<int>(list.size()));
    output->Set(Pipeline::TIME_RANGE(), std::array{*all.begin(), *all.rbegin()}.data(), 2);
  }
  return !all.empty();
}

void RequestAllSamples(vtkInformation* samples, int ghostLevels) {
  const Ranks ranks;
  samples->Set(Pipeline::UPDATE_PIECE_NUMBER(), ranks.rank());
  samples->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), ranks.size());
  samples->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), ghostLevels);
  samples->Remove(Pipeline::UPDATE_EXTENT());
  if (samples->Has(Pipeline::WHOLE_EXTENT())) {
    samples->Set(Pipeline::UPDATE_EXTENT(), samples->Get(Pipeline::WHOLE_EXTENT()), 6);
  }
}

void RefreshDownstream(vtkInformation* output, const Extent& before) {
  // A request for all, or for what is no longer there, becomes one for all that there is now.
  const int *whole = output->Get(Pipeline::WHOLE_EXTENT()),
            *requested = output->Get(Pipeline::UPDATE_EXTENT());
  bool stands = whole && requested && !std::equal(before.begin(), before.end(), requested);
  for (int low = 0; stands && low < 6; low += 2) {
    stands = requested[low] >= whole[low] && requested[low + 1] <= whole[low + 1];
  }
  if (whole && !stands) {
    output->Set(Pipeline::UPDATE_EXTENT(), whole, 6);
  }
  output->Remove(Pipeline::COMBINED_UPDATE_EXTENT());

  vtkNew<vtkInformation> request;
  request->Set(Pipeline::REQUEST_INFORMATION());
  for (int index = 0; index < vtkExecutive::CONSUMERS()->Length(output); ++index) {
    vtkExecutive* consumer = vtkExecutive::CONSUMERS()->GetExecutives(output)[index];
    // One that has never been asked will be, and one that plans by the samples' time does so itself.
    if (consumer->GetNumberOfOutputPorts() == 0 ||
        !consumer->GetOutputInformation(0)->Has(Pipeline::WHOLE_EXTENT()) ||
        consumer->GetAlgorithm()->IsA("vtkNaturalNeighborResampleToImage")) {
      continue;
    }
    std::vector<Extent> extents(consumer->GetNumberOfOutputPorts());
    for (int port = 0; port < consumer->GetNumberOfOutputPorts(); ++port) {
      consumer->GetOutputInformation(port)->Get(Pipeline::WHOLE_EXTENT(), extents[port].data());
    }
    consumer->CallAlgorithm(request, vtkExecutive::RequestDownstream, consumer->GetInputInformation(),
                            consumer->GetOutputInformation());
    for (int port = 0; port < consumer->GetNumberOfOutputPorts(); ++port) {
      RefreshDownstream(consumer->GetOutputInformation(port), extents[port]);
    }
  }
}

vtkDataObject* InputAt(vtkAlgorithm* filter, int port) {
  return filter->GetNumberOfInputConnections(port) > 0 ? filter->GetInputDataObject(port, 0) : nullptr;
}

std::vector<vtkMTimeType> StampsOfInputs(vtkAlgorithm* filter) {
  std::vector<vtkMTimeType> stamps;
  for (int port = 0; port < filter->GetNumberOfInputPorts(); ++port) {
    auto* upstream = vtkDemandDrivenPipeline::SafeDownCast(
        filter->GetNumberOfInputConnections(port) > 0 ? filter->GetInputExecutive(port, 0) : nullptr);
    stamps.push_back(upstream ? upstream->GetPipelineMTime() : 0);
  }
  return stamps;
}

Extent PieceOf(const Extent& whole, vtkInformation* output) {
  Extent all = whole, piece = whole;
  if (const int pieces = Pipeline::GetUpdateNumberOfPieces(output); pieces > 1) {
    vtkNew<vtkExtentTranslator> translator;
    translator->PieceToExtentThreadSafe(Pipeline::GetUpdatePiece(output), pieces,
                                        Pipeline::GetUpdateGhostLevel(output), all.data(), piece.data(),
                                        vtkExtentTranslator::BLOCK_MODE, 0);
  }
  return piece;
}

}  // namespace natural_neighbor::filters
