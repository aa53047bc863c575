<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="NaturalNeighborCrossValidation" class="vtkNaturalNeighborCrossValidation"
        label="Natural Neighbor Cross Validation">
      <Documentation short_help="Predicts each sample from the others, to compare the methods."
          long_help="Predicts each sample from the others, to compare the methods.">
        Leaves out each sample in turn, and interpolates at its place. The first output is the input with the
        chosen method's predictions and residuals (value less prediction), in arrays named with _Predicted and
        _Residual. The second is a table of every method's errors over the same samples: the method with the
        least RMSE suits the data best.
      </Documentation>
      @SampleInput@
      <OutputPort index="0" name="Samples"/>
      <OutputPort index="1" name="Errors"/>
      @Method@
      @GradientFit@
      @UseInputGradients@
      @SmoothRim@
      @KeepInRange@
      @Domain@
      @EstimateNormals@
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
      @QueryWeightMode@
      @QueryWeight@
      @Extrapolation@
      @MaximumDistance@
      @UseNullValue@
      @NullValue@
      @NumberOfThreads@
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
        <Property name="UseNullValue"/>
        <Property name="NullValue"/>
      </PropertyGroup>
      <PropertyGroup label="Resources">
        <Property name="NumberOfThreads"/>
      </PropertyGroup>
      <Hints>
        <ShowInMenu category="Natural Neighbor" icon=":/NaturalNeighbor/CrossValidation.svg"/>
        <View type="SpreadSheetView" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
