// SPDX-License-Identifier: GPL-3.0-or-later
/**
 * @class   vtkScatteredPointsReader
 * @brief   reads points and their values from a text table, as people save them
 *
 * The output has double-precision points, vertices, and a point array for each column that is no
 * coordinate. The encoding, the delimiter, the decimal separator, the header and the coordinates'
 * columns are detected unless they are set. What is broken or ambiguous gives an error that names its
 * line, and an empty output. Under MPI each row is read by one rank. The field array
 * ScatteredPointsLayout says what was detected.
 */

#ifndef vtkScatteredPointsReader_h
#define vtkScatteredPointsReader_h

#include <set>
#include <string>
#include <vector>

#include "vtkNaturalNeighborFiltersModule.h"  // for the export macro
#include "vtkNew.h"
#include "vtkPolyDataAlgorithm.h"
#include "vtkStringArray.h"

class VTKNATURALNEIGHBORFILTERS_EXPORT vtkScatteredPointsReader : public vtkPolyDataAlgorithm {
public:
  static vtkScatteredPointsReader* New();
  vtkTypeMacro(vtkScatteredPointsReader, vtkPolyDataAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// One file, or the first of a series.
  void SetFileName(const char* name);
  const char* GetFileName() const { return this->FileNames.empty() ? "" : this->FileNames[0].c_str(); }
  /// The files of a series are the time steps 0, 1, 2 and so on.
  void AddFileName(const char* name);
  void RemoveAllFileNames();

  /// For a list to choose from: the detected column, as "Automatic (name)", and then all columns of
  /// numbers. Valid after UpdateInformation.
  vtkStringArray* GetXColumnChoices() { return this->Choices[0]; }
  vtkStringArray* GetYColumnChoices() { return this->Choices[1]; }
  vtkStringArray* GetZColumnChoices() { return this->Choices[2]; }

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

  /// "Automatic", "UTF-8", "UTF-16", or a code page such as "Windows-1251" or "Shift-JIS".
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
  void ListColumns();

  std::vector<std::string> FileNames;
  vtkNew<vtkStringArray> Choices[3];
  std::set<std::string> Warned;  ///< of these files
  std::string XColumn, YColumn, ZColumn;
  std::string Delimiter = "Automatic", DecimalSeparator = "Automatic", Encoding = "Automatic";
  std::vector<std::string> MissingValues;
  friend struct vtkScatteredPointsSettings;
  bool ProjectOntoSphere = false;
};

#endif
