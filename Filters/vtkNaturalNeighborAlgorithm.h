// SPDX-License-Identifier: GPL-3.0-or-later
/**
 * @class   vtkNaturalNeighborAlgorithm
 * @brief   the properties and the error handling that all natural neighbor filters share
 *
 * A sample is an input point with values; a query is a point at which a value is wanted. Samples are
 * the points of a vtkDataSet, or of all leaves of a composite dataset on all ranks, taken as one set.
 *
 * A filter ignores the properties that mean nothing for it. Input that cannot work gives one error,
 * an empty output, and an error code other than 0.
 */
#ifndef vtkNaturalNeighborAlgorithm_h
#define vtkNaturalNeighborAlgorithm_h

#include "vtkDataObjectAlgorithm.h"
#include "vtkNaturalNeighborFiltersModule.h"  // for the export macro

#include <memory>
#include <set>     // for the names of arrays
#include <string>  // for the names of arrays
#include <vector>  // for warnings

#ifndef __VTK_WRAP__
namespace natural_neighbor {
class Cache;
namespace filters {
struct Request;
}
}  // namespace natural_neighbor
#endif

class VTKNATURALNEIGHBORFILTERS_EXPORT vtkNaturalNeighborAlgorithm : public vtkDataObjectAlgorithm {
public:
  vtkTypeMacro(vtkNaturalNeighborAlgorithm, vtkDataObjectAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum Methods {
    SIBSON = 0,
    LAPLACE,
    SIBSON_C1,
    SIBSON_C1_SQUARE,
    FARIN_C1,
    QUADRATIC,
    BARYCENTRIC,
    NEAREST,
    CUBIC,
    HIYOSHI_C2,
    AUTOMATIC_METHOD
  };
  enum GradientFits { QUADRATIC_FIT = 0, CUBIC_FIT, SIBSON_FIT, SPLINE_FIT };
  enum Extrapolations { NO_EXTRAPOLATION = 0, NEAREST_SAMPLE, HULL_PROJECTION, LINEAR, SMOOTH };
  enum Domains {
    AUTOMATIC = 0,
    XY_PLANE,
    XZ_PLANE,
    YZ_PLANE,
    BEST_FIT_PLANE,
    VOLUME,
    SURFACE,
    LINE,
    SPHERE,
    LONGITUDE_LATITUDE
  };
  enum Smoothings { NO_SMOOTHING = 0, AUTOMATIC_SMOOTHING, ROBUST_SMOOTHING };
  enum Outlines { CONVEX_HULL = 0, CONCAVE, INPUT_CELLS };
  enum Locations { POINTS = 0, CELL_CENTERS };
  enum DuplicateRules { MEAN = 0, FIRST, MINIMUM, MAXIMUM };
  enum QueryWeightModes { INTERPOLATED = 0, CONSTANT };

  ///@{
  /// Optional inputs, on the three ports after the samples'. The boundary is closed lines or polygons, or in
  /// a volume a closed surface. No value crosses a fault. The result follows a breakline, which has the
  /// samples' arrays or heights.
  void SetBoundaryConnection(vtkAlgorithmOutput* lines) {
    this->SetInputConnection(this->SamplePort() + 1, lines);
  }
  void SetFaultsConnection(vtkAlgorithmOutput* lines) {
    this->SetInputConnection(this->SamplePort() + 2, lines);
  }
  void SetBreaklinesConnection(vtkAlgorithmOutput* lines) {
    this->SetInputConnection(this->SamplePort() + 3, lines);
  }
  ///@}

  /// One of Outlines: the boundary, if none is given. CONCAVE bridges no gap wider than OutlineLength; 0
  /// chooses that.
  vtkSetMacro(Outline, int);
  vtkGetMacro(Outline, int);
  vtkSetMacro(OutlineLength, double);
  vtkGetMacro(OutlineLength, double);

  /// The length after which each axis repeats. The default, 0, is never.
  vtkSetVector3Macro(Period, double);
  vtkGetVector3Macro(Period, double);

  /// Arrays of directions, in which AnglePeriod is a full turn. That is 360 by default.
  void AddAngleArray(const char* name);
  void ClearAngleArrays();
  vtkSetMacro(AnglePeriod, double);
  vtkGetMacro(AnglePeriod, double);

  /// On a sphere, arrays whose components point east, north and perhaps up.
  void AddEastNorthArray(const char* name);
  void ClearEastNorthArrays();

  /// Arrays of amounts, which resampling shares among the destination's points, so that their sums are kept.
  void AddTotalArray(const char* name);
  void ClearTotalArrays();

  /// Whether resampling gives the mean over each cell, and not the value at its centre.
  vtkSetMacro(CellAverages, bool);
  vtkGetMacro(CellAverages, bool);

  /// One of Methods. The default is SIBSON.
  vtkSetMacro(Method, int);
  vtkGetMacro(Method, int);

  /// One of Domains. The default is AUTOMATIC; the field array NaturalNeighborDomain names its choice.
  vtkSetMacro(Domain, int);
  vtkGetMacro(Domain, int);

  /// One of DuplicateRules, for samples that coincide in the domain. The default is MEAN.
  vtkSetMacro(Duplicates, int);
  vtkGetMacro(Duplicates, int);

  /// Multiplies coordinates before any geometry, for mixed units. The default is 1, 1, 1.
  vtkSetVector3Macro(AxisScale, double);
  vtkGetVector3Macro(AxisScale, double);

  /// Turns the axes of AxisScale, in degrees, as vtkTransform turns an object. The default is 0, 0, 0.
  vtkSetVector3Macro(AxisRotation, double);
  vtkGetVector3Macro(AxisRotation, double);

  /// Whether scale and rotation are learned from the values. The field array NaturalNeighborChoices lists
  /// them.
  vtkSetMacro(AutomaticAnisotropy, bool);
  vtkGetMacro(AutomaticAnisotropy, bool);

  /// One of Smoothings, for noisy samples. The length is about that of the smallest feature that is kept. The
  /// default, 0, chooses it for each array.
  vtkSetMacro(Smoothing, int);
  vtkGetMacro(Smoothing, int);
  vtkSetMacro(SmoothingLength, double);
  vtkGetMacro(SmoothingLength, double);
  /// The samples' point array of standard errors, for smoothing; null or empty for none.
  /// This is the array to process with index 1.
  void SetUncertaintyArray(const char* name);

  /// Whether ghost samples around the hull make the result as accurate there as inside.
  vtkSetMacro(SmoothRim, bool);
  vtkGetMacro(SmoothRim, bool);

  /// Whether results are cut off at the least and the greatest sample.
  vtkSetMacro(KeepInRange, bool);
  vtkGetMacro(KeepInRange, bool);

  /// Whether resampling adds <name>_Gradient, the result's derivatives, and <name>_Error, its standard error.
  vtkSetMacro(ComputeGradient, bool);
  vtkGetMacro(ComputeGradient, bool);
  vtkSetMacro(ComputeError, bool);
  vtkGetMacro(ComputeError, bool);

  /// Samples about this close become one, at their mean position. The default, 0, merges only rounding.
  vtkSetMacro(MergeTolerance, double);
  vtkGetMacro(MergeTolerance, double);

  /// One of Locations each. With CELL_CENTERS the samples are the input's visible cells, or the results are
  /// cell arrays of the destination. The default is POINTS.
  vtkSetMacro(SampleLocation, int);
  vtkGetMacro(SampleLocation, int);
  vtkSetMacro(QueryLocation, int);
  vtkGetMacro(QueryLocation, int);

  /// The arrays to interpolate. Until one of these is called, all numeric point arrays are.
  void AddPointArray(const char* name);
  void ClearPointArrays();
  /// The same, for samples at the centres of cells.
  void AddCellArray(const char* name);
  void ClearCellArrays();

  /// Arrays of classes: a query gets the class with the greatest summed coordinate. They keep their type.
  void AddCategoricalArray(const char* name);
  void ClearCategoricalArrays();

  /// The samples' point array of power weights, which are squared lengths; null or empty for none.
  /// This is the array to process with index 0.
  void SetWeightArray(const char* name);
  /// The array is the samples', whichever port is named.
  using vtkDataObjectAlgorithm::SetInputArrayToProcess;
  void SetInputArrayToProcess(int index, int port, int connection, int association,
                              const char* name) override;

  /// One of QueryWeightModes. INTERPOLATED, the default, hides no query; CONSTANT gives each QueryWeight.
  vtkSetMacro(QueryWeightMode, int);
  vtkGetMacro(QueryWeightMode, int);
  vtkSetMacro(QueryWeight, double);
  vtkGetMacro(QueryWeight, double);

  /// One of GradientFits: how gradients are estimated. The default is QUADRATIC_FIT.
  vtkSetMacro(GradientFit, int);
  vtkGetMacro(GradientFit, int);

  /// Whether an array's gradients are taken from the samples' array <name>_Gradient, where it has them.
  vtkSetMacro(UseInputGradients, bool);
  vtkGetMacro(UseInputGradients, bool);

  /// One of Extrapolations, for queries outside the convex hull. The default is NO_EXTRAPOLATION.
  vtkSetMacro(Extrapolation, int);
  vtkGetMacro(Extrapolation, int);

  /// On a surface: whether normals come from the samples even if the queries have normals or cells.
  vtkSetMacro(EstimateNormals, bool);
  vtkGetMacro(EstimateNormals, bool);

  /// A query farther than this from every sample is invalid. In scaled units; the default, 0, is off.
  vtkSetMacro(MaximumDistance, double);
  vtkGetMacro(MaximumDistance, double);

  /// Whether invalid points hold NullValue and not NaN. Both are 0 by default.
  vtkSetMacro(UseNullValue, bool);
  vtkGetMacro(UseNullValue, bool);
  vtkSetMacro(NullValue, double);
  vtkGetMacro(NullValue, double);

  /// Whether invalid points, and the cells that have one, are marked as hidden.
  vtkSetMacro(MarkBlankPointsAndCells, bool);
  vtkGetMacro(MarkBlankPointsAndCells, bool);

  /// The default, 0, takes all cores that the process may use, or VTK_SMP_MAX_THREADS.
  vtkSetMacro(NumberOfThreads, int);
  vtkGetMacro(NumberOfThreads, int);

  /// Under MPI, each rank of a resampling filter takes all samples if there are at most this many, and else
  /// those around its queries. The result is the same. The default is 200,000.
  vtkSetMacro(GatherLimit, vtkIdType);
  vtkGetMacro(GatherLimit, vtkIdType);

  vtkNaturalNeighborAlgorithm(const vtkNaturalNeighborAlgorithm&) = delete;
  void operator=(const vtkNaturalNeighborAlgorithm&) = delete;

protected:
  vtkNaturalNeighborAlgorithm();
  ~vtkNaturalNeighborAlgorithm() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestInformation(vtkInformation*, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;

  enum { LINE_PORTS = 3 };
  int SamplePort() { return this->GetNumberOfInputPorts() - 1 - LINE_PORTS; }

  /// Does the filter's work. It may throw.
  virtual void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs) = 0;
  /// Whether the output is the samples' own dataset, and so needs the ghost levels that it is asked for.
  virtual bool KeepsGhosts() const { return false; }
  /// Makes one warning of those notes that have not been given for these inputs yet.
  void Warn(const std::vector<std::string>& notes);

#ifndef __VTK_WRAP__
  natural_neighbor::filters::Request NewRequest();
#endif

private:
#ifndef __VTK_WRAP__
  std::unique_ptr<natural_neighbor::Cache> Triangulations;
#endif

  void AddName(std::set<std::string>& names, const char* name);
  void ClearNames(std::set<std::string>& names);

  std::vector<vtkMTimeType> WarnedInputs;
  std::set<std::string> WarnedCauses;

  int Method = SIBSON;
  int Domain = AUTOMATIC;
  int Duplicates = MEAN;
  double AxisScale[3] = {1, 1, 1};
  double AxisRotation[3] = {0, 0, 0};
  bool AutomaticAnisotropy = false;
  int Smoothing = NO_SMOOTHING;
  double SmoothingLength = 0;
  bool SmoothRim = false;
  bool KeepInRange = false;
  bool ComputeGradient = false;
  bool ComputeError = false;
  int Outline = CONVEX_HULL;
  double OutlineLength = 0;
  double Period[3] = {0, 0, 0};
  std::set<std::string> AngleArrays;
  double AnglePeriod = 360;
  std::set<std::string> EastNorthArrays, TotalArrays;
  bool CellAverages = false;
  bool AllPointArrays = true;
  std::set<std::string> PointArrays;
  bool AllCellArrays = true;
  std::set<std::string> CellArrays;
  double MergeTolerance = 0;
  int SampleLocation = POINTS;
  int QueryLocation = POINTS;
  std::set<std::string> CategoricalArrays;
  int QueryWeightMode = INTERPOLATED;
  double QueryWeight = 0;
  int GradientFit = QUADRATIC_FIT;
  bool UseInputGradients = false;
  int Extrapolation = NO_EXTRAPOLATION;
  bool EstimateNormals = false;
  double MaximumDistance = 0;
  bool UseNullValue = false;
  double NullValue = 0;
  bool MarkBlankPointsAndCells = false;
  int NumberOfThreads = 0;
  vtkIdType GatherLimit = 200000;
};

#endif
