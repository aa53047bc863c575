<StringVectorProperty name="TotalArrays" label="Total Arrays" command="AddTotalArray"
    clean_command="ClearTotalArrays" repeat_command="1" number_of_elements_per_command="1" panel_visibility="advanced">
  <ArrayListDomain name="array_list" input_domain_name="any_arrays" data_type="@NUMBERS@">
    <RequiredProperties>
      <Property function="Input" name="@SAMPLES@"/>
    </RequiredProperties>
  </ArrayListDomain>
  <Hints>
    <NoDefault/>
  </Hints>
  <Documentation>
    Arrays of amounts, such as masses, forces and counts. Each sample's amount is shared among the destination's
    points, so that the sum is kept.
  </Documentation>
</StringVectorProperty>
