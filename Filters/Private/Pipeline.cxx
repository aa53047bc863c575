// SPDX-License-Identifier: GPL-3.0-or-later
#include "Pipeline.h"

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

#include "Ranks.h"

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

void TakeTimes(vtkInformation* samples, vtkInformationVector* outputs) {
  const bool timed = samples->Has(Pipeline::TIME_STEPS()) || samples->Has(Pipeline::TIME_RANGE());
  for (int port = 0; timed && port < outputs->GetNumberOfInformationObjects(); ++port) {
    outputs->GetInformationObject(port)->CopyEntry(samples, Pipeline::TIME_STEPS());
    outputs->GetInformationObject(port)->CopyEntry(samples, Pipeline::TIME_RANGE());
  }
}

void RequestAllSamples(vtkInformation* samples) {
  const Ranks ranks;
  samples->Set(Pipeline::UPDATE_PIECE_NUMBER(), ranks.rank());
  samples->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), ranks.size());
  samples->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
  samples->Remove(Pipeline::UPDATE_EXTENT());
  if (samples->Has(Pipeline::WHOLE_EXTENT())) {
    samples->Set(Pipeline::UPDATE_EXTENT(), samples->Get(Pipeline::WHOLE_EXTENT()), 6);
  }
}

void ChangeWholeExtent(vtkInformation* output, const Extent& whole) {
  Extent old{};
  output->Get(Pipeline::WHOLE_EXTENT(), old.data());
  output->Set(Pipeline::WHOLE_EXTENT(), whole.data(), 6);
  output->Set(Pipeline::UPDATE_EXTENT(), whole.data(), 6);
  if (output->Has(vtkDataObject::ALL_PIECES_EXTENT())) {
    output->Set(vtkDataObject::ALL_PIECES_EXTENT(), whole.data(), 6);
  }
  for (int index = 0; index < vtkExecutive::CONSUMERS()->Length(output); ++index) {
    vtkExecutive* consumer = vtkExecutive::CONSUMERS()->GetExecutives(output)[index];
    for (int port = 0; port < consumer->GetNumberOfOutputPorts(); ++port) {
      vtkInformation* next = consumer->GetOutputInformation(port);
      const int* extent = next->Get(Pipeline::WHOLE_EXTENT());
      if (extent && std::equal(old.begin(), old.end(), extent)) {
        ChangeWholeExtent(next, whole);
      }
    }
  }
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
