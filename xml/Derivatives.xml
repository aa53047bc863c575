<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="NaturalNeighborDerivatives" class="vtkNaturalNeighborDerivatives"
        label="Natural Neighbor Derivatives">
      <Documentation short_help="Estimates gradients and Hessians at scattered samples."
          long_help="Estimates gradients and Hessians at scattered samples.">
        Adds to each array its gradient, named with _Gradient, and if asked its Hessian, named with _Hessian.
        They are fitted to each sample's natural neighbors, so no cells are needed, and are along the world's
        axes. In a plane and on a surface they have no part across it. The resampling filters take these
        gradients if Use Input Gradients is on.
      </Documentation>
      @SampleInput@
      @GradientFit@
      @ComputeHessian@
      @Domain@
      @PointArrays@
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
      @NumberOfThreads@
      <PropertyGroup label="Derivatives">
        <Property name="GradientFit"/>
        <Property name="ComputeHessian"/>
      </PropertyGroup>
      <PropertyGroup label="Noise">
        <Property name="Smoothing"/>
        <Property name="SmoothingLength"/>
        <Property name="UncertaintyArray"/>
      </PropertyGroup>
      <PropertyGroup label="Samples">
        <Property name="Domain"/>
        <Property name="SampleLocation"/>
        <Property name="PointArrays"/>
        <Property name="CellArrays"/>
        <Property name="Duplicates"/>
        <Property name="MergeTolerance"/>
        <Property name="Period"/>
        <Property name="AngleArrays"/>
        <Property name="AnglePeriod"/>
        <Property name="EastNorthArrays"/>
        <Property name="AxisScale"/>
        <Property name="AxisRotation"/>
        <Property name="AutomaticAnisotropy"/>
        <Property name="WeightArray"/>
      </PropertyGroup>
      <PropertyGroup label="Boundaries">
        <Property name="Boundary"/>
        <Property name="Faults"/>
        <Property name="Breaklines"/>
        <Property name="Outline"/>
        <Property name="OutlineLength"/>
      </PropertyGroup>
      <PropertyGroup label="Resources">
        <Property name="NumberOfThreads"/>
      </PropertyGroup>
      <Hints>
        <ShowInMenu category="Natural Neighbor" icon=":/NaturalNeighbor/Derivatives.svg"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
