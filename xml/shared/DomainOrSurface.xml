<IntVectorProperty name="Domain" label="Domain" command="SetDomain"
    number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Automatic"/>
    <Entry value="1" text="XY Plane"/>
    <Entry value="2" text="XZ Plane"/>
    <Entry value="3" text="YZ Plane"/>
    <Entry value="4" text="Best Fit Plane"/>
    <Entry value="5" text="Volume"/>
    <Entry value="6" text="Surface"/>
  </EnumerationDomain>
  <Documentation>
    Where neighbors are sought. Automatic takes the samples' plane if they have one, else the XY plane if
    they carry no numeric array, else the volume. In a plane, points are projected onto it. Surface is for
    samples on a curved surface.
  </Documentation>
</IntVectorProperty>
