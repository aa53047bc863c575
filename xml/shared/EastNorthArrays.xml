<StringVectorProperty name="EastNorthArrays" label="East North Arrays" command="AddEastNorthArray"
    clean_command="ClearEastNorthArrays" repeat_command="1" number_of_elements_per_command="1" panel_visibility="advanced">
  <ArrayListDomain name="array_list" input_domain_name="any_arrays" data_type="@NUMBERS@">
    <RequiredProperties>
      <Property function="Input" name="@SAMPLES@"/>
    </RequiredProperties>
  </ArrayListDomain>
  <Hints>
    <NoDefault/>
  </Hints>
  <Documentation>
    On a sphere, arrays whose components point east, north and perhaps up, such as winds and currents. They are then
    as accurate at the poles as elsewhere.
  </Documentation>
</StringVectorProperty>
