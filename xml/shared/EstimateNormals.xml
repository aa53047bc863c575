<IntVectorProperty name="EstimateNormals" label="Estimate Normals" command="SetEstimateNormals"
    number_of_elements="1" default_values="0" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Domain" value="6"/>
  </Hints>
  <Documentation>
    Take the surface's normals from the nearby samples, even if the points have normals or cells.
  </Documentation>
</IntVectorProperty>
