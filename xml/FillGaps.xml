<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="NaturalNeighborFillGaps" class="vtkNaturalNeighborFillGaps"
        label="Natural Neighbor Fill Gaps">
      <Documentation short_help="Gives values to the points of a dataset that lack them."
          long_help="Gives values to the points of a dataset that lack them.">
        Gives an image, a mesh or a point set back with values where it had NaN, or 0 in vtkValidPointMask: voids in
        a terrain, masked vectors, or what another resampling left invalid. All other values stay as they are.
        NaturalNeighborFilled tells which points were filled.
      </Documentation>
      @SampleInput@
      @Method@
      @GradientFit@
      @UseInputGradients@
      @SmoothRim@
      @KeepInRange@
      @Domain@
      @EstimateNormals@
      @PointArrays@
      @CategoricalArrays@
      @Duplicates@
      @SampleLocation@
      @MergeTolerance@
      @Lines@
      @Outline@
      @OutlineLength@
      @Period@
      @AngleArrays@
      @AnglePeriod@
      @EastNorthArrays@
      @AxisScale@
      @AxisRotation@
      @AutomaticAnisotropy@
      @WeightArray@
      @Smoothing@
      @SmoothingLength@
      @UncertaintyArray@
      @QueryWeightMode@
      @QueryWeight@
      @Extrapolation@
      @MaximumDistance@
      @ComputeError@
      @NumberOfThreads@
      @GatherLimit@
      <PropertyGroup label="Interpolation">
        <Property name="Method"/>
        <Property name="GradientFit"/>
        <Property name="UseInputGradients"/>
        <Property name="SmoothRim"/>
        <Property name="KeepInRange"/>
        <Property name="Extrapolation"/>
        <Property name="MaximumDistance"/>
      </PropertyGroup>
      <PropertyGroup label="Noise">
        <Property name="Smoothing"/>
        <Property name="SmoothingLength"/>
        <Property name="UncertaintyArray"/>
      </PropertyGroup>
      <PropertyGroup label="Samples">
        <Property name="Domain"/>
        <Property name="SampleLocation"/>
        <Property name="EstimateNormals"/>
        <Property name="PointArrays"/>
        <Property name="CellArrays"/>
        <Property name="CategoricalArrays"/>
        <Property name="Duplicates"/>
        <Property name="MergeTolerance"/>
        <Property name="Period"/>
        <Property name="AngleArrays"/>
        <Property name="AnglePeriod"/>
        <Property name="EastNorthArrays"/>
        <Property name="AxisScale"/>
        <Property name="AxisRotation"/>
        <Property name="AutomaticAnisotropy"/>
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
      <PropertyGroup label="Output">
        <Property name="ComputeError"/>
      </PropertyGroup>
      <PropertyGroup label="Resources">
        <Property name="NumberOfThreads"/>
        <Property name="GatherLimit"/>
      </PropertyGroup>
      <Hints>
        <ShowInMenu category="Natural Neighbor" icon=":/NaturalNeighbor/FillGaps.svg"/>
        <RepresentationType view="RenderView" type="Surface"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
