<StringVectorProperty name="UncertaintyArray" label="Uncertainty Array" command="SetInputArrayToProcess"
    number_of_elements="5" element_types="0 0 0 0 2" default_values="1;0;0;0;None"
    default_values_delimiter=";" panel_visibility="advanced">
  <ArrayListDomain name="array_list" input_domain_name="any_arrays" none_string="None">
    <RequiredProperties>
      <Property function="Input" name="@SAMPLES@"/>
    </RequiredProperties>
  </ArrayListDomain>
  <Hints>
    <NoDefault/>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Smoothing" value="0" inverse="1"/>
  </Hints>
  <Documentation>
    Each sample's standard error, for smoothing: one number, or one for each component. 0 means exact.
    It applies to all arrays that are interpolated.
  </Documentation>
</StringVectorProperty>
