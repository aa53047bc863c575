<DoubleVectorProperty name="MaximumDistance" label="Maximum Distance" command="SetMaximumDistance"
    number_of_elements="1" default_values="0" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="0"/>
  <Documentation>
    A point farther than this from every sample gets no value. In scaled units; 0 sets no limit.
  </Documentation>
</DoubleVectorProperty>
