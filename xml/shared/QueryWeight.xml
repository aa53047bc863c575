<IntVectorProperty name="QueryWeightMode" label="Query Weight Mode" command="SetQueryWeightMode"
    number_of_elements="1" default_values="0" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Interpolated"/>
    <Entry value="1" text="Constant"/>
  </EnumerationDomain>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="WeightArray" index="4" value="None" inverse="1"/>
  </Hints>
  <Documentation>
    The weight of a query among weighted samples. Interpolated takes it from the samples around, so no
    query is hidden. Constant gives each the query weight; a hidden query gets no value.
  </Documentation>
</IntVectorProperty>
<DoubleVectorProperty name="QueryWeight" label="Query Weight" command="SetQueryWeight"
    number_of_elements="1" default_values="0" panel_visibility="advanced">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="QueryWeightMode" value="1"/>
  </Hints>
  <Documentation>
    The weight of every query.
  </Documentation>
</DoubleVectorProperty>
