<IntVectorProperty name="GradientFit" label="Gradient Fit" command="SetGradientFit"
    number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Quadratic"/>
    <Entry value="1" text="Cubic"/>
    <Entry value="2" text="Sibson"/>
  </EnumerationDomain>
  <Hints>@WHEN_FITTING@</Hints>
  <Documentation>
    How gradients are estimated: by a local polynomial of that degree, or by Sibson's fit to the natural
    neighbors. Cubic is the most accurate for smooth data. Sibson's fit overshoots between tracks and boreholes.
  </Documentation>
</IntVectorProperty>
