<DoubleVectorProperty name="MergeTolerance" label="Merge Tolerance" command="SetMergeTolerance"
    number_of_elements="1" default_values="0" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="0"/>
  <Documentation>
    Samples about this close become one, at their mean position, by the rule for duplicates. None moves by more
    than twice this. In scaled units; at 0, only rounding is merged.
  </Documentation>
</DoubleVectorProperty>
