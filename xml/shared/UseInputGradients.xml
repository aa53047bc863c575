<IntVectorProperty name="UseInputGradients" label="Use Input Gradients" command="SetUseInputGradients"
    number_of_elements="1" default_values="0" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Hints>@WHEN_FITTING@</Hints>
  <Documentation>
    Take an array's gradients from the samples' array of the same name with _Gradient after it. Those that
    are missing are fitted.
  </Documentation>
</IntVectorProperty>
