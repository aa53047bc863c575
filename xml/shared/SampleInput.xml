<InputProperty name="Input" command="SetInputConnection">
  <ProxyGroupDomain name="groups">
    <Group name="sources"/>
    <Group name="filters"/>
  </ProxyGroupDomain>
  <DataTypeDomain name="input_type">
    <DataType value="vtkDataSet"/>
  </DataTypeDomain>
  <InputArrayDomain name="point_arrays" attribute_type="point" optional="1"/>
  <InputArrayDomain name="point_scalars" attribute_type="point" number_of_components="1" optional="1"/>
  <Documentation>
    The samples: the points of any dataset, or of all blocks of a composite one. Cells are not needed.
  </Documentation>
</InputProperty>
