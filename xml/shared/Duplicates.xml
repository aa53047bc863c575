<IntVectorProperty name="Duplicates" label="Duplicates" command="SetDuplicates"
    number_of_elements="1" default_values="0" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Mean"/>
    <Entry value="1" text="First"/>
    <Entry value="2" text="Minimum"/>
    <Entry value="3" text="Maximum"/>
  </EnumerationDomain>
  <Documentation>
    The value of samples that coincide in the domain.
  </Documentation>
</IntVectorProperty>
