<StringVectorProperty name="CategoricalArrays" label="Categorical Arrays" command="AddCategoricalArray"
    clean_command="ClearCategoricalArrays" repeat_command="1" number_of_elements_per_command="1" panel_visibility="advanced">
  <ArrayListDomain name="array_list" input_domain_name="any_arrays">
    <RequiredProperties>
      <Property function="Input" name="@SAMPLES@"/>
    </RequiredProperties>
  </ArrayListDomain>
  <Hints>
    <NoDefault/>
  </Hints>
  <Documentation>
    Arrays of classes, such as rock types. A point gets the class with the greatest summed coordinate, and
    the array keeps its type.
  </Documentation>
</StringVectorProperty>
