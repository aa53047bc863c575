<IntVectorProperty name="UseNullValue" label="Use Null Value" command="SetUseNullValue"
    number_of_elements="1" default_values="0" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>
    Give invalid points the null value in place of NaN.
  </Documentation>
</IntVectorProperty>
<DoubleVectorProperty name="NullValue" label="Null Value" command="SetNullValue"
    number_of_elements="1" default_values="0" panel_visibility="advanced">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseNullValue" value="1"/>
  </Hints>
  <Documentation>
    What invalid points hold.
  </Documentation>
</DoubleVectorProperty>
