<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <!-- OpenDataFile takes the first reader by name that fits a file. The z leaves that choice as it is. -->
    <SourceProxy name="zScatteredPointsReader" class="vtkScatteredPointsReader" label="Scattered Points Reader">
      <Documentation short_help="Reads points and their values from a text table."
          long_help="Reads points and their values from a text table.">
        Reads a table with a point in each row, and makes a point array of each column that is no coordinate.
        The delimiter, the decimal separator, the encoding, the header and the coordinates' columns are
        detected. Blank cells, NA, N/A, #N/A, NaN, null and * are missing values.
      </Documentation>
      <StringVectorProperty name="FileName" label="File Name" command="AddFileName" clean_command="RemoveAllFileNames"
          repeat_command="1" number_of_elements="1" animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>
          The table to read, or a series of them as time steps.
        </Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1">
        <TimeStepsInformationHelper/>
        <Documentation>
          The time steps of a series: 0, 1, 2 and so on.
        </Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="XColumnChoices" command="GetXColumnChoices" information_only="1">
        <StringArrayHelper/>
      </StringVectorProperty>
      <StringVectorProperty name="YColumnChoices" command="GetYColumnChoices" information_only="1">
        <StringArrayHelper/>
      </StringVectorProperty>
      <StringVectorProperty name="ZColumnChoices" command="GetZColumnChoices" information_only="1">
        <StringArrayHelper/>
      </StringVectorProperty>
      <NaturalNeighborTextProperty si_class="vtkSIStringVectorProperty" name="XColumn" label="X Column" command="SetXColumn"
          number_of_elements="1" default_values="">
        <StringListDomain name="list">
          <RequiredProperties>
            <Property function="StringList" name="XColumnChoices"/>
          </RequiredProperties>
        </StringListDomain>
        <Documentation>
          A name, or a number from 1. Automatic takes the column named x, easting, lon or the like.
        </Documentation>
      </NaturalNeighborTextProperty>
      <NaturalNeighborTextProperty si_class="vtkSIStringVectorProperty" name="YColumn" label="Y Column" command="SetYColumn"
          number_of_elements="1" default_values="">
        <StringListDomain name="list">
          <RequiredProperties>
            <Property function="StringList" name="YColumnChoices"/>
          </RequiredProperties>
        </StringListDomain>
        <Documentation>
          A name, or a number from 1. Automatic takes the column named y, northing, lat or the like.
        </Documentation>
      </NaturalNeighborTextProperty>
      <NaturalNeighborTextProperty si_class="vtkSIStringVectorProperty" name="ZColumn" label="Z Column" command="SetZColumn"
          number_of_elements="1" default_values="">
        <StringListDomain name="list">
          <RequiredProperties>
            <Property function="StringList" name="ZColumnChoices"/>
          </RequiredProperties>
        </StringListDomain>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ProjectOntoSphere" value="0"/>
        </Hints>
        <Documentation>
          A name, a number from 1, or None. Automatic takes the column named z, or the third if there is no header.
        </Documentation>
      </NaturalNeighborTextProperty>
      <IntVectorProperty name="ProjectOntoSphere" label="Project Onto Sphere" command="SetProjectOntoSphere"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Take X and Y as longitude and latitude in degrees, and put the points on the unit sphere.
        </Documentation>
      </IntVectorProperty>
      <NaturalNeighborTextProperty si_class="vtkSIStringVectorProperty"
          name="MissingValues" label="Missing Values" command="AddMissingValue"
          clean_command="ClearMissingValues" repeat_command="1" number_of_elements_per_command="1">
        <Hints>
          <ShowLabel/>
        </Hints>
        <Documentation>
          Further markers of a missing value, such as -999.
        </Documentation>
      </NaturalNeighborTextProperty>
      <StringVectorProperty name="Delimiter" label="Delimiter" command="SetDelimiter"
          number_of_elements="1" default_values="Automatic" panel_visibility="advanced">
        <StringListDomain name="list">
          <String value="Automatic"/>
          <String value="Comma"/>
          <String value="Semicolon"/>
          <String value="Tab"/>
          <String value="Spaces"/>
        </StringListDomain>
        <Documentation>
          What stands between cells. Spaces is any run of spaces and tabs. A script may give any one character.
        </Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="DecimalSeparator" label="Decimal Separator" command="SetDecimalSeparator"
          number_of_elements="1" default_values="Automatic" panel_visibility="advanced">
        <StringListDomain name="list">
          <String value="Automatic"/>
          <String value="Point"/>
          <String value="Comma"/>
        </StringListDomain>
        <Documentation>
          If it is set, the other of the two may mark thousands.
        </Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="Encoding" label="Encoding" command="SetEncoding"
          number_of_elements="1" default_values="Automatic" panel_visibility="advanced">
        <StringListDomain name="list">
          <String value="Automatic"/>
          <String value="UTF-8"/>
          <String value="UTF-16"/>
          <String value="Windows-1250"/>
          <String value="Windows-1251"/>
          <String value="Windows-1252"/>
          <String value="Windows-1253"/>
          <String value="Windows-1254"/>
          <String value="Windows-1255"/>
          <String value="Windows-1256"/>
          <String value="Windows-1257"/>
          <String value="Windows-1258"/>
          <String value="Windows-874"/>
          <String value="Shift-JIS"/>
          <String value="GBK"/>
          <String value="Big5"/>
          <String value="EUC-KR"/>
        </StringListDomain>
        <Documentation>
          Automatic takes text that is neither UTF-16 nor UTF-8 as Windows-1252, and warns if it does not
          look like that.
        </Documentation>
      </StringVectorProperty>
      <PropertyGroup label="Coordinates">
        <Property name="XColumn"/>
        <Property name="YColumn"/>
        <Property name="ZColumn"/>
        <Property name="ProjectOntoSphere"/>
      </PropertyGroup>
      <PropertyGroup label="Format">
        <Property name="MissingValues"/>
        <Property name="Delimiter"/>
        <Property name="DecimalSeparator"/>
        <Property name="Encoding"/>
      </PropertyGroup>
      <Hints>
        <ReaderFactory extensions="csv tsv txt xyz dat vec rdb pts CSV TSV TXT XYZ DAT VEC RDB PTS"
            file_description="Scattered Points"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
