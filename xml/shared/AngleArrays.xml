<StringVectorProperty name="AngleArrays" label="Angle Arrays" command="AddAngleArray"
    clean_command="ClearAngleArrays" repeat_command="1" number_of_elements_per_command="1" panel_visibility="advanced">
  <ArrayListDomain name="array_list" input_domain_name="any_arrays" data_type="@NUMBERS@">
    <RequiredProperties>
      <Property function="Input" name="@SAMPLES@"/>
    </RequiredProperties>
  </ArrayListDomain>
  <Hints>
    <NoDefault/>
  </Hints>
  <Documentation>
    Arrays of directions, such as the wind's: 350 and 10 average to 0.
  </Documentation>
</StringVectorProperty>
