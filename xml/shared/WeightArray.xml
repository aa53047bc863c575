<StringVectorProperty name="WeightArray" label="Weight Array" command="SetInputArrayToProcess"
    number_of_elements="5" element_types="0 0 0 0 2" default_values="0;0;0;0;None"
    default_values_delimiter=";" panel_visibility="advanced">
  <ArrayListDomain name="array_list" input_domain_name="scalars" none_string="None">
    <RequiredProperties>
      <Property function="Input" name="@SAMPLES@"/>
    </RequiredProperties>
  </ArrayListDomain>
  <Hints>
    <NoDefault/>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Domain" values="6 7 8 9" inverse="1"/>
  </Hints>
  <Documentation>
    Power weights, as squared lengths in scaled units: the squared radii of particles, say. A heavier
    sample has a larger cell, and may hide a lighter one. For planes and volumes.
  </Documentation>
</StringVectorProperty>
