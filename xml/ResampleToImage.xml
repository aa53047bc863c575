<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="NaturalNeighborResampleToImage" class="vtkNaturalNeighborResampleToImage"
        label="Natural Neighbor Resample To Image">
      <Documentation short_help="Interpolates scattered samples onto an image."
          long_help="Interpolates scattered samples onto an image.">
        Interpolates the point arrays of scattered samples onto an image, with nothing to tune. The result
        is exact at the samples, and covers their convex hull: vtkValidPointMask tells where. In a plane the
        image is one point thick; if the samples lie off the plane, their height is interpolated too, as
        Elevation.
      </Documentation>
      @SampleInput@
      @Method@
      @GradientFit@
      @UseInputGradients@
      @SmoothRim@
      @KeepInRange@
      @DomainWithoutSurface@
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
      @UseInputBounds@
      @SamplingBounds@
      <NaturalNeighborBoxProperty name="BoxCorner" label="Box Corner" part="corner" bounds="SamplingBounds"
          si_class="vtkSIProperty" number_of_elements="3" default_values="0 0 0">
        <Documentation>
          The lower corner of the sampling bounds, for the box that can be dragged in the view.
        </Documentation>
      </NaturalNeighborBoxProperty>
      <NaturalNeighborBoxProperty name="BoxLengths" label="Box Lengths" part="lengths" bounds="SamplingBounds"
          si_class="vtkSIProperty" number_of_elements="3" default_values="1 1 1">
        <Documentation>
          The lengths of the sampling bounds, for the box that can be dragged in the view.
        </Documentation>
      </NaturalNeighborBoxProperty>
      @SamplingDimensions@
      @CellSize@
      @MergeInCells@
      @Extrapolation@
      @MaximumDistance@
      @UseNullValue@
      @NullValue@
      @ComputeGradient@
      @ComputeError@
      <IntVectorProperty name="MarkBlankPointsAndCells" label="Mark Blank Points And Cells" command="SetMarkBlankPointsAndCells"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Hide the points that got no value, and the cells that have one.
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
      <PropertyGroup label="Image">
        <Property name="UseInputBounds"/>
        <Property name="SamplingBounds"/>
        <Property name="SamplingDimensions"/>
        <Property name="CellSize"/>
        <Property name="MergeInCells"/>
      </PropertyGroup>
      <PropertyGroup label="Sampling Box" panel_widget="InteractiveBox">
        <Property function="Position" name="BoxCorner"/>
        <Property function="Scale" name="BoxLengths"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseInputBounds" value="0"/>
        </Hints>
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
      </PropertyGroup>
      <PropertyGroup label="Resources">
        <Property name="NumberOfThreads"/>
        <Property name="GatherLimit"/>
      </PropertyGroup>
      <Hints>
        <ShowInMenu category="Natural Neighbor" icon=":/NaturalNeighbor/ResampleToImage.svg"/>
        <Representation view="RenderView" type="NaturalNeighborImageRepresentation"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
  <ProxyGroup name="representations">
    <!-- ParaView starts a volume as an outline, and then colours it by nothing even if a hint asks for its
         surface. This is its usual representation of images, without the domain that makes that choice. -->
    <PVRepresentationProxy name="NaturalNeighborImageRepresentation" base_proxygroup="representations"
        base_proxyname="UniformGridRepresentation" class="vtkPVCompositeRepresentation"
        processes="client|renderserver|dataserver">
      <StringVectorProperty name="Representation" command="SetActiveRepresentation" override="1"
          number_of_elements="1" default_values="Surface" panel_widget="display_representation_selector">
        <StringListDomain name="list">
          <RequiredProperties>
            <Property function="StringList" name="RepresentationTypesInfo"/>
          </RequiredProperties>
        </StringListDomain>
        <Documentation>
          How the image is drawn.
        </Documentation>
      </StringVectorProperty>
    </PVRepresentationProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
