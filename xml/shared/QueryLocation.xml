<IntVectorProperty name="QueryLocation" label="Query Location" command="SetQueryLocation"
    number_of_elements="1" default_values="0" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Points"/>
    <Entry value="1" text="Cell Centers"/>
  </EnumerationDomain>
  <Documentation>
    Whether values are wanted at the destination's points, or at the centres of its cells, as cell arrays.
  </Documentation>
</IntVectorProperty>
