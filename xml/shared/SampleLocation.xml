<IntVectorProperty name="SampleLocation" label="Sample Location" command="SetSampleLocation"
    number_of_elements="1" default_values="0" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Points"/>
    <Entry value="1" text="Cell Centers"/>
  </EnumerationDomain>
  <Documentation>
    Whether the samples are the input's points or its visible cells, as for finite volumes, hyper tree grids
    and AMR.
  </Documentation>
</IntVectorProperty>
