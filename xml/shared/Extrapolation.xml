<IntVectorProperty name="Extrapolation" label="Extrapolation" command="SetExtrapolation"
    number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="None"/>
    <Entry value="1" text="Nearest"/>
    <Entry value="2" text="Hull Projection"/>
    <Entry value="3" text="Linear"/>
  </EnumerationDomain>
  <Documentation>
    What points outside the samples' convex hull get: no value, that of the nearest sample, that at the
    closest point of the hull, or that continued along the gradient. On a surface all three mean Nearest.
  </Documentation>
</IntVectorProperty>
