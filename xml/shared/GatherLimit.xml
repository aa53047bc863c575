<IntVectorProperty name="GatherLimit" label="Gather Limit" command="SetGatherLimit"
    number_of_elements="1" default_values="200000" panel_visibility="advanced">
  <IntRangeDomain name="range" min="0"/>
  <Hints>
    <PropertyWidgetDecorator type="SessionTypeDecorator" requires="parallel_data_server" mode="visibility"/>
  </Hints>
  <Documentation>
    Under MPI, each rank takes all samples if there are at most this many, and else those around its own
    points. The result is the same.
  </Documentation>
</IntVectorProperty>
