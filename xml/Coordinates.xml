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
      @MethodOfCoordinates@
      @Domain@
      @EstimateNormals@
      @SampleLocation@
      @QueryLocation@
      @MergeTolerance@
      @Lines@
      @Outline@
      @OutlineLength@
      @Period@
      @AxisScale@
      @AxisRotation@
      @WeightArray@
      @QueryWeightMode@
      @QueryWeight@
      @MaximumDistance@
      @NumberOfThreads@
      <PropertyGroup label="Coordinates">
        <Property name="Method"/>
        <Property name="MaximumDistance"/>
        <Property name="QueryLocation"/>
      </PropertyGroup>
      <PropertyGroup label="Samples">
        <Property name="Domain"/>
        <Property name="SampleLocation"/>
        <Property name="EstimateNormals"/>
        <Property name="MergeTolerance"/>
        <Property name="Period"/>
        <Property name="AxisScale"/>
        <Property name="AxisRotation"/>
      </PropertyGroup>
      <PropertyGroup label="Boundaries">
        <Property name="Boundary"/>
        <Property name="Faults"/>
        <Property name="Breaklines"/>
        <Property name="Outline"/>
        <Property name="OutlineLength"/>
      </PropertyGroup>
      <PropertyGroup label="Weights">
        <Property name="WeightArray"/>
        <Property name="QueryWeightMode"/>
        <Property name="QueryWeight"/>
      </PropertyGroup>
      <PropertyGroup label="Resources">
        <Property name="NumberOfThreads"/>
      </PropertyGroup>
      <Hints>
        <ShowInMenu category="Natural Neighbor" icon=":/NaturalNeighbor/Coordinates.svg"/>
        <ReplaceInput value="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
