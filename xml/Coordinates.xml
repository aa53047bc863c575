<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="NaturalNeighborCoordinates" class="vtkNaturalNeighborCoordinates"
        label="Natural Neighbor Coordinates">
      <Documentation short_help="Shows the neighbors of points, and their coordinates."
          long_help="Shows the neighbors of points, and their coordinates.">
        Draws a line from each point of the destination to each of its natural neighbors among the samples
        (the source). The cell arrays are QueryId, SampleId, Coordinate, which sums to 1 for a point, and
        for Sibson's method StolenMeasure, the area or volume that the point takes from the sample's Voronoi
        cell.
      </Documentation>
      @SourceAndDestination@
      <IntVectorProperty name="Method" label="Method" command="SetMethod"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Sibson"/>
          <Entry value="1" text="Laplace"/>
          <Entry value="6" text="Barycentric"/>
          <Entry value="7" text="Nearest"/>
        </EnumerationDomain>
        <Documentation>
          Which coordinates to show. The smooth methods are all built on Sibson's.
        </Documentation>
      </IntVectorProperty>
      @DomainOrSurface@
      @EstimateNormals@
      @AxisScale@
      @WeightArray@
      @QueryWeight@
      @MaximumDistance@
      @Threads@
      <Hints>
        <ShowInMenu category="Natural Neighbor"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
