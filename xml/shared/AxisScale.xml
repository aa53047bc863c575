<DoubleVectorProperty name="AxisScale" label="Axis Scale" command="SetAxisScale"
    number_of_elements="3" default_values="1 1 1" panel_visibility="advanced">
  <Documentation>
    Multiplies the coordinates before neighbors are sought, for axes in different units. The output is not
    scaled.
  </Documentation>
</DoubleVectorProperty>
