<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="NaturalNeighborResampleWithDataset" class="vtkNaturalNeighborResampleWithDataset"
        label="Natural Neighbor Resample With Dataset">
      <Documentation short_help="Interpolates scattered samples onto the points of a dataset."
          long_help="Interpolates scattered samples onto the points of a dataset.">
        Interpolates the point arrays of scattered samples (the source) onto the points of any dataset (the
        destination), with nothing to tune. The output has the destination's structure; vtkValidPointMask
        tells which of its points got a value.
      </Documentation>
      @SourceAndDestination@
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
      @QueryLocation@
      @MergeTolerance@
      @Lines@
      @Outline@
      @OutlineLength@
      @Period@
      @AngleArrays@
      @AnglePeriod@
      @EastNorthArrays@
      @TotalArrays@
      @CellAverages@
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
      @UseNullValue@
      @NullValue@
      @ComputeGradient@
      @ComputeError@
      <IntVectorProperty name="MarkBlankPointsAndCells" label="Mark Blank Points And Cells" command="SetMarkBlankPointsAndCells"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Hide the points that got no value, and the cells that have one.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="PassPointArrays" label="Pass Point Arrays" command="SetPassPointArrays"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Keep the destination's point arrays. An interpolated array wins a clash of names.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="PassCellArrays" label="Pass Cell Arrays" command="SetPassCellArrays"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Keep the destination's cell arrays.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="PassFieldArrays" label="Pass Field Arrays" command="SetPassFieldArrays"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Keep the destination's field arrays.
        </Documentation>
      </IntVectorProperty>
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
        <Property name="QueryLocation"/>
        <Property name="CellAverages"/>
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
        <Property name="TotalArrays"/>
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
        <Property name="UseNullValue"/>
        <Property name="NullValue"/>
        <Property name="ComputeGradient"/>
        <Property name="ComputeError"/>
        <Property name="MarkBlankPointsAndCells"/>
        <Property name="PassPointArrays"/>
        <Property name="PassCellArrays"/>
        <Property name="PassFieldArrays"/>
      </PropertyGroup>
      <PropertyGroup label="Resources">
        <Property name="NumberOfThreads"/>
        <Property name="GatherLimit"/>
      </PropertyGroup>
      <Hints>
        <ShowInMenu category="Natural Neighbor" icon=":/NaturalNeighbor/ResampleWithDataset.svg"/>
        <RepresentationType view="RenderView" type="Surface"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
