<NaturalNeighborArraysProperty si_class="vtkSIStringVectorProperty"
    name="PointArrays" label="Point Arrays" command="AddPointArray"
    clean_command="ClearPointArrays" repeat_command="1" number_of_elements_per_command="1">
  <ArrayListDomain name="array_list" input_domain_name="point_arrays" data_type="@NUMBERS@">
    <RequiredProperties>
      <Property function="Input" name="@SAMPLES@"/>
    </RequiredProperties>
  </ArrayListDomain>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SampleLocation" value="0"/>
  </Hints>
  <Documentation>
    The arrays to interpolate. A sample with NaN or infinity in an array is left out for that array alone.
  </Documentation>
</NaturalNeighborArraysProperty>
<NaturalNeighborArraysProperty si_class="vtkSIStringVectorProperty"
    name="CellArrays" label="Cell Arrays" command="AddCellArray"
    clean_command="ClearCellArrays" repeat_command="1" number_of_elements_per_command="1">
  <ArrayListDomain name="array_list" input_domain_name="cell_arrays" data_type="@NUMBERS@">
    <RequiredProperties>
      <Property function="Input" name="@SAMPLES@"/>
    </RequiredProperties>
  </ArrayListDomain>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SampleLocation" value="1"/>
  </Hints>
  <Documentation>
    The cell arrays to interpolate. A sample with NaN or infinity in an array is left out
    for that array alone.
  </Documentation>
</NaturalNeighborArraysProperty>
