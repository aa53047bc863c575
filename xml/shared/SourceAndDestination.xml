<InputProperty name="SourceDataArrays" label="Source Data Arrays" command="SetSourceConnection">
  <ProxyGroupDomain name="groups">
    <Group name="sources"/>
    <Group name="filters"/>
  </ProxyGroupDomain>
  <DataTypeDomain name="input_type">
    <DataType value="vtkDataSet"/>
    <DataType value="vtkHyperTreeGrid"/>
  </DataTypeDomain>
  <InputArrayDomain name="point_arrays" attribute_type="point" optional="1"/>
  <InputArrayDomain name="cell_arrays" attribute_type="cell" optional="1"/>
  <InputArrayDomain name="any_arrays" attribute_type="any-except-field" optional="1"/>
  <InputArrayDomain name="scalars" attribute_type="any-except-field" number_of_components="1" optional="1"/>
  <Documentation>
    The samples: the points or the cells of any dataset, or of all blocks of a composite one.
  </Documentation>
</InputProperty>
<InputProperty name="DestinationMesh" label="Destination Mesh" command="SetInputConnection">
  <ProxyGroupDomain name="groups">
    <Group name="sources"/>
    <Group name="filters"/>
  </ProxyGroupDomain>
  <DataTypeDomain name="input_type">
    <DataType value="vtkDataSet"/>
    <DataType value="vtkHyperTreeGrid"/>
  </DataTypeDomain>
  <Documentation>
    The dataset whose points are the queries.
  </Documentation>
</InputProperty>
