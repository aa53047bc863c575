# trace generated using paraview version 5.11.0
#import paraview
#paraview.compatibility.major = 5
#paraview.compatibility.minor = 11

#### import the simple module from the paraview
from paraview.simple import *
#### disable automatic camera reset on 'Show'
paraview.simple._DisableFirstRenderCameraReset()

# create a new 'Scattered Points Reader'
samples = ScatteredPointsReader(registrationName='samples', FileName=['samples.csv'])
samples.XColumn = 'Automatic (lon)'
samples.YColumn = 'Automatic (lat)'
samples.ZColumn = 'Automatic (None)'
samples.ProjectOntoSphere = 0
samples.MissingValues = []
samples.Delimiter = 'Automatic'
samples.DecimalSeparator = 'Automatic'
samples.Encoding = 'Automatic'

# create a new 'Calculator'
winds = Calculator(registrationName='winds', Input=samples)
winds.AttributeType = 'Point Data'
winds.CoordinateResults = 0
winds.ResultNormals = 0
winds.ResultTCoords = 0
winds.ResultArrayName = 'wind'
winds.Function = 'zonal*iHat+meridional*jHat'
winds.ReplaceInvalidResults = 1
winds.ReplacementValue = 0.0
winds.ResultArrayType = 'Double'

# create a new 'Poly Line Source'
fault = PolyLineSource(registrationName='fault')
fault.Points = [170.0, -50.0, 0.0, -160.0, 40.0, 0.0]
fault.Closed = 0

# create a new 'Plane'
mesh = Plane(registrationName='mesh')
mesh.Origin = [-180.0, -90.0, 0.0]
mesh.Point1 = [180.0, -90.0, 0.0]
mesh.Point2 = [-180.0, 90.0, 0.0]
mesh.XResolution = 6
mesh.YResolution = 4

# create a new 'Natural Neighbor Resample To Image'
globe = NaturalNeighborResampleToImage(registrationName='globe', Input=winds,
    Boundary=None,
    Faults=fault,
    Breaklines=None)
globe.Method = 'Farin C1'
globe.GradientFit = 'Quadratic'
globe.UseInputGradients = 0
globe.SmoothRim = 0
globe.KeepInRange = 0
globe.Domain = 'Longitude Latitude'
globe.PointArrays = ['wind']
globe.CellArrays = []
globe.CategoricalArrays = []
globe.Duplicates = 'Mean'
globe.SampleLocation = 'Points'
globe.QueryLocation = 'Points'
globe.MergeTolerance = 0.0
globe.Outline = 'Convex Hull'
globe.OutlineLength = 0.0
globe.Period = [0.0, 0.0, 0.0]
globe.AngleArrays = []
globe.AnglePeriod = 360.0
globe.EastNorthArrays = ['wind']
globe.TotalArrays = []
globe.CellAverages = 0
globe.AxisScale = [1.0, 1.0, 1.0]
globe.AxisRotation = [0.0, 0.0, 0.0]
globe.AutomaticAnisotropy = 0
globe.WeightArray = ['POINTS', 'None']
globe.Smoothing = 'None'
globe.SmoothingLength = 0.0
globe.UncertaintyArray = ['POINTS', 'None']
globe.QueryWeightMode = 'Interpolated'
globe.QueryWeight = 0.0
globe.UseInputBounds = 1
globe.SamplingBounds = [1.0, -1.0, 1.0, -1.0, 1.0, -1.0]
globe.BoxCorner = [1.0, 1.0, 1.0]
globe.BoxLengths = [-2.0, -2.0, -2.0]
globe.SamplingDimensions = [0, 0, 0]
globe.CellSize = 20.0
globe.MergeInCells = 0
globe.Extrapolation = 'None'
globe.MaximumDistance = 0.0
globe.UseNullValue = 0
globe.NullValue = 0.0
globe.ComputeGradient = 0
globe.ComputeError = 0
globe.MarkBlankPointsAndCells = 1
globe.NumberOfThreads = 0
globe.GatherLimit = 200000

# create a new 'Natural Neighbor Resample To Image'
smoothed = NaturalNeighborResampleToImage(registrationName='smoothed', Input=winds,
    Boundary=None,
    Faults=None,
    Breaklines=None)
smoothed.Method = 'Sibson'
smoothed.GradientFit = 'Quadratic'
smoothed.UseInputGradients = 0
smoothed.SmoothRim = 0
smoothed.KeepInRange = 0
smoothed.Domain = 'Automatic'
smoothed.PointArrays = ['v']
smoothed.CellArrays = []
smoothed.CategoricalArrays = []
smoothed.Duplicates = 'Mean'
smoothed.SampleLocation = 'Points'
smoothed.QueryLocation = 'Points'
smoothed.MergeTolerance = 0.0
smoothed.Outline = 'Convex Hull'
smoothed.OutlineLength = 0.0
smoothed.Period = [0.0, 0.0, 0.0]
smoothed.AngleArrays = []
smoothed.AnglePeriod = 360.0
smoothed.EastNorthArrays = []
smoothed.TotalArrays = []
smoothed.CellAverages = 0
smoothed.AxisScale = [1.0, 1.0, 1.0]
smoothed.AxisRotation = [0.0, 0.0, 0.0]
smoothed.AutomaticAnisotropy = 0
smoothed.WeightArray = ['POINTS', 'None']
smoothed.Smoothing = 'Automatic'
smoothed.SmoothingLength = 0.0
smoothed.UncertaintyArray = ['POINTS', 'error']
smoothed.QueryWeightMode = 'Interpolated'
smoothed.QueryWeight = 0.0
smoothed.UseInputBounds = 1
smoothed.SamplingBounds = [1.0, -1.0, 1.0, -1.0, 1.0, -1.0]
smoothed.BoxCorner = [1.0, 1.0, 1.0]
smoothed.BoxLengths = [-2.0, -2.0, -2.0]
smoothed.SamplingDimensions = [0, 0, 0]
smoothed.CellSize = 20.0
smoothed.MergeInCells = 0
smoothed.Extrapolation = 'None'
smoothed.MaximumDistance = 0.0
smoothed.UseNullValue = 0
smoothed.NullValue = 0.0
smoothed.ComputeGradient = 0
smoothed.ComputeError = 0
smoothed.MarkBlankPointsAndCells = 1
smoothed.NumberOfThreads = 0
smoothed.GatherLimit = 200000

# create a new 'Natural Neighbor Resample To Image'
totals = NaturalNeighborResampleToImage(registrationName='totals', Input=winds,
    Boundary=None,
    Faults=None,
    Breaklines=None)
totals.Method = 'Sibson'
totals.GradientFit = 'Quadratic'
totals.UseInputGradients = 0
totals.SmoothRim = 0
totals.KeepInRange = 0
totals.Domain = 'Longitude Latitude'
totals.PointArrays = ['v']
totals.CellArrays = []
totals.CategoricalArrays = []
totals.Duplicates = 'Mean'
totals.SampleLocation = 'Points'
totals.QueryLocation = 'Points'
totals.MergeTolerance = 0.0
totals.Outline = 'Convex Hull'
totals.OutlineLength = 0.0
totals.Period = [0.0, 0.0, 0.0]
totals.AngleArrays = []
totals.AnglePeriod = 360.0
totals.EastNorthArrays = []
totals.TotalArrays = ['mass']
totals.CellAverages = 0
totals.AxisScale = [1.0, 1.0, 1.0]
totals.AxisRotation = [0.0, 0.0, 0.0]
totals.AutomaticAnisotropy = 0
totals.WeightArray = ['POINTS', 'None']
totals.Smoothing = 'None'
totals.SmoothingLength = 0.0
totals.UncertaintyArray = ['POINTS', 'None']
totals.QueryWeightMode = 'Interpolated'
totals.QueryWeight = 0.0
totals.UseInputBounds = 1
totals.SamplingBounds = [1.0, -1.0, 1.0, -1.0, 1.0, -1.0]
totals.BoxCorner = [1.0, 1.0, 1.0]
totals.BoxLengths = [-2.0, -2.0, -2.0]
totals.SamplingDimensions = [0, 0, 0]
totals.CellSize = 20.0
totals.MergeInCells = 0
totals.Extrapolation = 'None'
totals.MaximumDistance = 0.0
totals.UseNullValue = 0
totals.NullValue = 0.0
totals.ComputeGradient = 0
totals.ComputeError = 0
totals.MarkBlankPointsAndCells = 1
totals.NumberOfThreads = 0
totals.GatherLimit = 200000

# create a new 'Natural Neighbor Resample With Dataset'
shares = NaturalNeighborResampleWithDataset(registrationName='shares', SourceDataArrays=winds,
    DestinationMesh=mesh,
    Boundary=None,
    Faults=None,
    Breaklines=None)
shares.Method = 'Sibson'
shares.GradientFit = 'Quadratic'
shares.UseInputGradients = 0
shares.SmoothRim = 0
shares.KeepInRange = 0
shares.Domain = 'Automatic'
shares.EstimateNormals = 0
shares.PointArrays = ['mass']
shares.CellArrays = []
shares.CategoricalArrays = []
shares.Duplicates = 'Mean'
shares.SampleLocation = 'Points'
shares.QueryLocation = 'Points'
shares.MergeTolerance = 0.0
shares.Outline = 'Convex Hull'
shares.OutlineLength = 0.0
shares.Period = [0.0, 0.0, 0.0]
shares.AngleArrays = []
shares.AnglePeriod = 360.0
shares.EastNorthArrays = []
shares.TotalArrays = ['mass']
shares.CellAverages = 0
shares.AxisScale = [1.0, 1.0, 1.0]
shares.AxisRotation = [0.0, 0.0, 0.0]
shares.AutomaticAnisotropy = 0
shares.WeightArray = ['POINTS', 'None']
shares.Smoothing = 'None'
shares.SmoothingLength = 0.0
shares.UncertaintyArray = ['POINTS', 'None']
shares.QueryWeightMode = 'Interpolated'
shares.QueryWeight = 0.0
shares.Extrapolation = 'None'
shares.MaximumDistance = 0.0
shares.UseNullValue = 0
shares.NullValue = 0.0
shares.ComputeGradient = 0
shares.ComputeError = 0
shares.MarkBlankPointsAndCells = 0
shares.PassPointArrays = 0
shares.PassCellArrays = 0
shares.PassFieldArrays = 1
shares.NumberOfThreads = 0
shares.GatherLimit = 200000

# create a new 'Natural Neighbor Resample With Dataset'
means = NaturalNeighborResampleWithDataset(registrationName='means', SourceDataArrays=winds,
    DestinationMesh=mesh,
    Boundary=None,
    Faults=None,
    Breaklines=None)
means.Method = 'Sibson'
means.GradientFit = 'Quadratic'
means.UseInputGradients = 0
means.SmoothRim = 0
means.KeepInRange = 0
means.Domain = 'Automatic'
means.EstimateNormals = 0
means.PointArrays = ['v']
means.CellArrays = []
means.CategoricalArrays = []
means.Duplicates = 'Mean'
means.SampleLocation = 'Points'
means.QueryLocation = 'Cell Centers'
means.MergeTolerance = 0.0
means.Outline = 'Convex Hull'
means.OutlineLength = 0.0
means.Period = [0.0, 0.0, 0.0]
means.AngleArrays = []
means.AnglePeriod = 360.0
means.EastNorthArrays = []
means.TotalArrays = []
means.CellAverages = 1
means.AxisScale = [1.0, 1.0, 1.0]
means.AxisRotation = [0.0, 0.0, 0.0]
means.AutomaticAnisotropy = 0
means.WeightArray = ['POINTS', 'None']
means.Smoothing = 'None'
means.SmoothingLength = 0.0
means.UncertaintyArray = ['POINTS', 'None']
means.QueryWeightMode = 'Interpolated'
means.QueryWeight = 0.0
means.Extrapolation = 'None'
means.MaximumDistance = 0.0
means.UseNullValue = 0
means.NullValue = 0.0
means.ComputeGradient = 0
means.ComputeError = 0
means.MarkBlankPointsAndCells = 0
means.PassPointArrays = 0
means.PassCellArrays = 0
means.PassFieldArrays = 1
means.NumberOfThreads = 0
means.GatherLimit = 200000

# create a new 'Natural Neighbor Resample To Image'
holes = NaturalNeighborResampleToImage(registrationName='holes', Input=winds,
    Boundary=None,
    Faults=None,
    Breaklines=None)
holes.Method = 'Sibson'
holes.GradientFit = 'Quadratic'
holes.UseInputGradients = 0
holes.SmoothRim = 0
holes.KeepInRange = 0
holes.Domain = 'Automatic'
holes.PointArrays = ['v']
holes.CellArrays = []
holes.CategoricalArrays = []
holes.Duplicates = 'Mean'
holes.SampleLocation = 'Points'
holes.QueryLocation = 'Points'
holes.MergeTolerance = 0.0
holes.Outline = 'Convex Hull'
holes.OutlineLength = 0.0
holes.Period = [0.0, 0.0, 0.0]
holes.AngleArrays = []
holes.AnglePeriod = 360.0
holes.EastNorthArrays = []
holes.TotalArrays = []
holes.CellAverages = 0
holes.AxisScale = [1.0, 1.0, 1.0]
holes.AxisRotation = [0.0, 0.0, 0.0]
holes.AutomaticAnisotropy = 0
holes.WeightArray = ['POINTS', 'None']
holes.Smoothing = 'None'
holes.SmoothingLength = 0.0
holes.UncertaintyArray = ['POINTS', 'None']
holes.QueryWeightMode = 'Interpolated'
holes.QueryWeight = 0.0
holes.UseInputBounds = 1
holes.SamplingBounds = [1.0, -1.0, 1.0, -1.0, 1.0, -1.0]
holes.BoxCorner = [1.0, 1.0, 1.0]
holes.BoxLengths = [-2.0, -2.0, -2.0]
holes.SamplingDimensions = [0, 0, 0]
holes.CellSize = 20.0
holes.MergeInCells = 0
holes.Extrapolation = 'None'
holes.MaximumDistance = 7.0
holes.UseNullValue = 0
holes.NullValue = 0.0
holes.ComputeGradient = 0
holes.ComputeError = 0
holes.MarkBlankPointsAndCells = 1
holes.NumberOfThreads = 0
holes.GatherLimit = 200000

# create a new 'Natural Neighbor Fill Gaps'
filled = NaturalNeighborFillGaps(registrationName='filled', Input=holes,
    Boundary=None,
    Faults=None,
    Breaklines=None)
filled.Method = 'Sibson'
filled.GradientFit = 'Quadratic'
filled.UseInputGradients = 0
filled.SmoothRim = 0
filled.KeepInRange = 0
filled.Domain = 'Automatic'
filled.EstimateNormals = 0
filled.PointArrays = []
filled.CellArrays = []
filled.CategoricalArrays = []
filled.Duplicates = 'Mean'
filled.SampleLocation = 'Points'
filled.MergeTolerance = 0.0
filled.Outline = 'Convex Hull'
filled.OutlineLength = 0.0
filled.Period = [0.0, 0.0, 0.0]
filled.AngleArrays = []
filled.AnglePeriod = 360.0
filled.EastNorthArrays = []
filled.AxisScale = [1.0, 1.0, 1.0]
filled.AxisRotation = [0.0, 0.0, 0.0]
filled.AutomaticAnisotropy = 0
filled.WeightArray = ['POINTS', 'None']
filled.Smoothing = 'None'
filled.SmoothingLength = 0.0
filled.UncertaintyArray = ['POINTS', 'None']
filled.QueryWeightMode = 'Interpolated'
filled.QueryWeight = 0.0
filled.Extrapolation = 'None'
filled.MaximumDistance = 30.0
filled.ComputeError = 0
filled.NumberOfThreads = 0
filled.GatherLimit = 200000

# create a new 'Natural Neighbor Derivatives'
slopes = NaturalNeighborDerivatives(registrationName='slopes', Input=winds,
    Boundary=None,
    Faults=None,
    Breaklines=None)
slopes.GradientFit = 'Quadratic'
slopes.ComputeHessian = 0
slopes.Domain = 'Automatic'
slopes.PointArrays = ['v']
slopes.CellArrays = []
slopes.Duplicates = 'Mean'
slopes.SampleLocation = 'Points'
slopes.MergeTolerance = 0.0
slopes.Outline = 'Convex Hull'
slopes.OutlineLength = 0.0
slopes.Period = [0.0, 0.0, 0.0]
slopes.AngleArrays = []
slopes.AnglePeriod = 360.0
slopes.EastNorthArrays = []
slopes.AxisScale = [1.0, 1.0, 1.0]
slopes.AxisRotation = [0.0, 0.0, 0.0]
slopes.AutomaticAnisotropy = 0
slopes.WeightArray = ['POINTS', 'None']
slopes.Smoothing = 'Robust'
slopes.SmoothingLength = 60.0
slopes.UncertaintyArray = ['POINTS', 'None']
slopes.NumberOfThreads = 0

# create a new 'Natural Neighbor Cross Validation'
validation = NaturalNeighborCrossValidation(registrationName='validation', Input=winds,
    Boundary=None,
    Faults=None,
    Breaklines=None)
validation.Method = 'Sibson'
validation.GradientFit = 'Quadratic'
validation.UseInputGradients = 0
validation.SmoothRim = 0
validation.KeepInRange = 0
validation.Domain = 'Longitude Latitude'
validation.EstimateNormals = 0
validation.PointArrays = ['wind']
validation.CellArrays = []
validation.Duplicates = 'Mean'
validation.SampleLocation = 'Points'
validation.MergeTolerance = 0.0
validation.Outline = 'Convex Hull'
validation.OutlineLength = 0.0
validation.Period = [0.0, 0.0, 0.0]
validation.AngleArrays = []
validation.AnglePeriod = 360.0
validation.EastNorthArrays = ['wind']
validation.AxisScale = [1.0, 1.0, 1.0]
validation.AxisRotation = [0.0, 0.0, 0.0]
validation.AutomaticAnisotropy = 0
validation.WeightArray = ['POINTS', 'None']
validation.Smoothing = 'None'
validation.SmoothingLength = 0.0
validation.UncertaintyArray = ['POINTS', 'None']
validation.QueryWeightMode = 'Interpolated'
validation.QueryWeight = 0.0
validation.Extrapolation = 'None'
validation.MaximumDistance = 0.0
validation.UseNullValue = 0
validation.NullValue = 0.0
validation.NumberOfThreads = 0

#================================================================
# addendum: following script captures some of the application
# state to faithfully reproduce the visualization during playback
#================================================================

#--------------------------------------------
# uncomment the following to render all views
# RenderAllViews()
# alternatively, if you want to write images, you can use SaveScreenshot(...).
