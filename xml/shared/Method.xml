<IntVectorProperty name="Method" label="Method" command="SetMethod"
    number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Sibson"/>
    <Entry value="1" text="Laplace"/>
    <Entry value="2" text="Sibson C1"/>
    <Entry value="3" text="Sibson C1 Square"/>
    <Entry value="4" text="Farin C1"/>
    <Entry value="5" text="Quadratic"/>
    <Entry value="6" text="Barycentric"/>
    <Entry value="7" text="Nearest"/>
  </EnumerationDomain>
  <Documentation>
    Sibson is smooth except at the samples, and stays within their range. Laplace is much like it, with
    slight creases. The C1 methods are smooth at the samples too, and may overshoot; of them Farin is usually
    the most accurate. Quadratic is as precise, but has creases. Barycentric is linear in each triangle or
    tetrahedron. Nearest takes the value of the nearest sample.
  </Documentation>
</IntVectorProperty>
