<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="NaturalNeighborTessellation" class="vtkNaturalNeighborTessellation"
        label="Natural Neighbor Tessellation">
      <Documentation short_help="Makes the Delaunay triangulation of samples, and their Voronoi cells."
          long_help="Makes the Delaunay triangulation of samples, and their Voronoi cells.">
        The first output has the Delaunay triangles, at the samples' real heights, or tetrahedra, with the
        samples' arrays. The second has the Voronoi cells, clipped to the samples' bounds, with those arrays
        as cell arrays. With a weight array they are the regular triangulation and the power cells.
      </Documentation>
      @SampleInput@
      <OutputPort index="0" name="Triangulation"/>
      <OutputPort index="1" name="Cells"/>
      @DomainWithoutSurface@
      @Duplicates@
      @SampleLocation@
      @MergeTolerance@
      @Lines@
      @Outline@
      @OutlineLength@
      @Period@
      @AxisScale@
      @AxisRotation@
      @WeightArray@
      @NumberOfThreads@
      <PropertyGroup label="Samples">
        <Property name="Domain"/>
        <Property name="SampleLocation"/>
        <Property name="Duplicates"/>
        <Property name="MergeTolerance"/>
        <Property name="AxisScale"/>
        <Property name="AxisRotation"/>
        <Property name="WeightArray"/>
      </PropertyGroup>
      <PropertyGroup label="Boundaries">
        <Property name="Boundary"/>
        <Property name="Faults"/>
        <Property name="Breaklines"/>
        <Property name="Outline"/>
        <Property name="OutlineLength"/>
        <Property name="Period"/>
      </PropertyGroup>
      <PropertyGroup label="Resources">
        <Property name="NumberOfThreads"/>
      </PropertyGroup>
      <Hints>
        <ShowInMenu category="Natural Neighbor" icon=":/NaturalNeighbor/Tessellation.svg"/>
        <RepresentationType view="RenderView" port="0" type="Surface With Edges"/>
        <RepresentationType view="RenderView" port="1" type="Wireframe"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
