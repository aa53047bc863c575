<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <!-- OpenDataFile takes the first reader by name that fits a file. The z leaves that choice as it is. -->
    <SourceProxy name="zScatteredPointsReader" class="vtkScatteredPointsReader" label="Scattered Points Reader">
      <Documentation short_help="Reads points and their values from a text table."
          long_help="Reads points and their values from a text table.">
        Reads a table with a point in each row, and makes a point array of each column that is no coordinate.
        The delimiter, the decimal separator, the encoding, the header and the coordinates' columns are
        detected. Blank cells, NA, N/A, #N/A, NaN and null are missing values.
      </Documentation>
      <StringVectorProperty name="FileName" label="File Name" command="SetFileName"
          number_of_elements="1" animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>
          The table to read.
        </Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="XColumn" label="X Column" command="SetXColumn"
          number_of_elements="1" default_values="">
        <Hints>
          <PlaceholderText>Automatic</PlaceholderText>
        </Hints>
        <Documentation>
          A name, or a number from 1. If empty: the column named x, easting, lon or the like.
        </Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="YColumn" label="Y Column" command="SetYColumn"
          number_of_elements="1" default_values="">
        <Hints>
          <PlaceholderText>Automatic</PlaceholderText>
        </Hints>
        <Documentation>
          A name, or a number from 1. If empty: the column named y, northing, lat or the like.
        </Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="ZColumn" label="Z Column" command="SetZColumn"
          number_of_elements="1" default_values="">
        <Hints>
          <PlaceholderText>Automatic</PlaceholderText>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ProjectOntoSphere" value="0"/>
        </Hints>
        <Documentation>
          A name, a number from 1, or None. If empty: the column named z, or the third if there is no header.
        </Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="ProjectOntoSphere" label="Project Onto Sphere" command="SetProjectOntoSphere"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Take X and Y as longitude and latitude in degrees, and put the points on the unit sphere.
        </Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="MissingValues" label="Missing Values" command="AddMissingValue"
          clean_command="ClearMissingValues" repeat_command="1" number_of_elements_per_command="1">
        <Hints>
          <ShowLabel/>
        </Hints>
        <Documentation>
          Further markers of a missing value, such as -999.
        </Documentation>
      </StringVectorProperty>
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
          <String value="Windows-1252"/>
        </StringListDomain>
        <Documentation>
          Automatic takes text that is neither UTF-16 nor UTF-8 as Windows-1252.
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
        <ReaderFactory extensions="csv tsv txt xyz dat CSV TSV TXT XYZ DAT" file_description="Scattered Points"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
