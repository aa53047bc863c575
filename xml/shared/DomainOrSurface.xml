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
    <Entry value="7" text="Line"/>
    <Entry value="8" text="Sphere"/>
    <Entry value="9" text="Longitude Latitude"/>
  </EnumerationDomain>
  <Documentation>
    Where neighbors are sought. Automatic goes by the shape of the samples, and by where the queries lie. In a
    plane or on a line, points are projected onto it. On a Sphere only directions count, and Longitude Latitude is
    the same for X and Y in degrees. Surface is for samples on any curved surface.
  </Documentation>
</IntVectorProperty>
