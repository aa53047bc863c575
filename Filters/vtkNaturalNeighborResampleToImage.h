// SPDX-License-Identifier: GPL-3.0-or-later
/**
 * @class   vtkNaturalNeighborResampleToImage
 * @brief   interpolates scattered samples onto an image
 *
 * In a plane the image is one point thick. With the input's bounds it lies in the samples' plane, or
 * at height 0 for a terrain, whose heights are interpolated as the array Elevation. The array
 * vtkValidPointMask is 1 where any array got a value.
 *
 * @sa vtkNaturalNeighborResampleWithDataset vtkResampleToImage
 */
#ifndef vtkNaturalNeighborResampleToImage_h
#define vtkNaturalNeighborResampleToImage_h

#include "vtkNaturalNeighborAlgorithm.h"

class VTKNATURALNEIGHBORFILTERS_EXPORT vtkNaturalNeighborResampleToImage
    : public vtkNaturalNeighborAlgorithm {
public:
  static vtkNaturalNeighborResampleToImage* New();
  vtkTypeMacro(vtkNaturalNeighborResampleToImage, vtkNaturalNeighborAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// Whether the image covers the samples, which is the default, or SamplingBounds.
  vtkSetMacro(UseInputBounds, bool);
  vtkGetMacro(UseInputBounds, bool);
  vtkSetVector6Macro(SamplingBounds, double);
  vtkGetVector6Macro(SamplingBounds, double);

  /// Points an axis. The default, 0, chooses near-square cells: 512 along the longest side in a
  /// plane, 128 in a volume.
  vtkSetVector3Macro(SamplingDimensions, int);
  vtkGetVector3Macro(SamplingDimensions, int);

  /// If not 0, the spacing on every axis, in place of SamplingDimensions.
  vtkSetMacro(CellSize, double);
  vtkGetMacro(CellSize, double);

  /// Whether the samples that are nearest to one point of the image are merged first. By default not.
  vtkSetMacro(MergeInCells, bool);
  vtkGetMacro(MergeInCells, bool);

  vtkTypeBool ProcessRequest(vtkInformation* request, vtkInformationVector** inputs,
                             vtkInformationVector* outputs) override;

protected:
  vtkNaturalNeighborResampleToImage();
  ~vtkNaturalNeighborResampleToImage() override;

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestInformation(vtkInformation*, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs) override;

private:
  /// Fetches the samples, and announces their image. Tells whether that has changed.
  bool Foresee(vtkInformation* input, vtkInformation* output);

  struct Plan;
  std::unique_ptr<Plan> Planned;  ///< kept from the announcement for the execution
  double PlannedTime = 0;
  bool UseInputBounds = true;
  double SamplingBounds[6] = {0, 1, 0, 1, 0, 1};
  int SamplingDimensions[3] = {0, 0, 0};
  double CellSize = 0;
  bool MergeInCells = false;
};

#endif
