// SPDX-License-Identifier: GPL-3.0-or-later
/**
 * @class   vtkScatteredPointsReader
 * @brief   reads points and their values from a text table, as people save them
 *
 * The output has double-precision points, vertices, and a point array for each column that is no
 * coordinate. The encoding, the delimiter, the decimal separator, the header and the coordinates'
 * columns are detected unless they are set. What is broken or ambiguous gives an error that names its
 * line, and an empty output. Under MPI each row is read by one rank.
 */

#ifndef vtkScatteredPointsReader_h
#define vtkScatteredPointsReader_h

#include <string>
#include <vector>

#include "vtkNaturalNeighborFiltersModule.h"  // for the export macro
#include "vtkPolyDataAlgorithm.h"

class VTKNATURALNEIGHBORFILTERS_EXPORT vtkScatteredPointsReader : public vtkPolyDataAlgorithm {
public:
  static vtkScatteredPointsReader* New();
  vtkTypeMacro(vtkScatteredPointsReader, vtkPolyDataAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  vtkSetStdStringFromCharMacro(FileName);
  vtkGetCharFromStdStringMacro(FileName);

  /// A column's name, or its number from 1. Empty finds it; a ZColumn of "None" makes Z 0.
  vtkSetStdStringFromCharMacro(XColumn);
  vtkGetCharFromStdStringMacro(XColumn);
  vtkSetStdStringFromCharMacro(YColumn);
  vtkGetCharFromStdStringMacro(YColumn);
  vtkSetStdStringFromCharMacro(ZColumn);
  vtkGetCharFromStdStringMacro(ZColumn);

  /// "Automatic", "Comma", "Semicolon", "Tab", "Spaces", or one character.
  vtkSetStdStringFromCharMacro(Delimiter);
  vtkGetCharFromStdStringMacro(Delimiter);

  /// "Automatic", "Point" or "Comma".
  vtkSetStdStringFromCharMacro(DecimalSeparator);
  vtkGetCharFromStdStringMacro(DecimalSeparator);

  /// "Automatic", "UTF-8", "UTF-16" or "Windows-1252".
  vtkSetStdStringFromCharMacro(Encoding);
  vtkGetCharFromStdStringMacro(Encoding);

  /// Markers of a missing value, such as -999, beside a blank, NA, N/A, #N/A, NaN and null.
  void AddMissingValue(const char* marker);
  void ClearMissingValues();

  /// Whether X and Y are longitude and latitude in degrees, to be put on the unit sphere. By default not.
  vtkSetMacro(ProjectOntoSphere, bool);
  vtkGetMacro(ProjectOntoSphere, bool);

  vtkScatteredPointsReader(const vtkScatteredPointsReader&) = delete;
  void operator=(const vtkScatteredPointsReader&) = delete;

protected:
  vtkScatteredPointsReader();
  ~vtkScatteredPointsReader() override = default;

  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override;

private:
  std::string FileName, XColumn, YColumn, ZColumn;
  std::string Delimiter = "Automatic", DecimalSeparator = "Automatic", Encoding = "Automatic";
  std::vector<std::string> MissingValues;
  bool ProjectOntoSphere = false;
};

#endif
