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
samples.XColumn = 'station_lon'
samples.YColumn = 'Automatic (station_lat)'
samples.ZColumn = 'Automatic (None)'
samples.ProjectOntoSphere = 0
samples.MissingValues = ['-999']
samples.Delimiter = 'Automatic'
samples.DecimalSeparator = 'Automatic'
samples.Encoding = 'Windows-1251'

# create a new 'Natural Neighbor Resample To Image'
image = NaturalNeighborResampleToImage(registrationName='image', Input=samples,
    Boundary=None,
    Faults=None,
    Breaklines=None)
image.Method = 'Sibson'
image.GradientFit = 'Quadratic'
image.UseInputGradients = 0
image.SmoothRim = 0
image.KeepInRange = 0
image.Domain = 'Longitude Latitude'
image.PointArrays = ['v']
image.CellArrays = []
image.CategoricalArrays = ['rock']
image.Duplicates = 'Mean'
image.SampleLocation = 'Points'
image.QueryLocation = 'Cell Centers'
image.MergeTolerance = 0.0
image.Outline = 'Convex Hull'
image.OutlineLength = 0.0
image.Period = [0.0, 0.0, 0.0]
image.AngleArrays = []
image.AnglePeriod = 360.0
image.AxisScale = [1.0, 1.0, 1.0]
image.AxisRotation = [0.0, 0.0, 0.0]
image.AutomaticAnisotropy = 0
image.WeightArray = ['POINTS', 'None']
image.QueryWeightMode = 'Interpolated'
image.QueryWeight = 0.0
image.UseInputBounds = 0
image.SamplingBounds = [-180.0, 180.0, -80.0, 80.0, 0.0, 0.0]
image.BoxCorner = [-180.0, -80.0, 0.0]
image.BoxLengths = [360.0, 160.0, 0.0]
image.SamplingDimensions = [0, 0, 0]
image.CellSize = 20.0
image.MergeInCells = 1
image.Extrapolation = 'None'
image.MaximumDistance = 0.0
image.UseNullValue = 0
image.NullValue = 0.0
image.ComputeGradient = 0
image.ComputeError = 0
image.MarkBlankPointsAndCells = 1
image.NumberOfThreads = 0
image.GatherLimit = 200000

# create a new 'Plane'
mesh = Plane(registrationName='mesh')
mesh.Origin = [-100.0, -40.0, 0.0]
mesh.Point1 = [100.0, -40.0, 0.0]
mesh.Point2 = [-100.0, 40.0, 0.0]
mesh.XResolution = 5
mesh.YResolution = 4

# create a new 'Natural Neighbor Resample With Dataset'
resampled = NaturalNeighborResampleWithDataset(registrationName='resampled', SourceDataArrays=image,
    DestinationMesh=mesh,
    Boundary=None,
    Faults=None,
    Breaklines=None)
resampled.Method = 'Farin C1'
resampled.GradientFit = 'Quadratic'
resampled.UseInputGradients = 0
resampled.SmoothRim = 0
resampled.KeepInRange = 0
resampled.Domain = 'Automatic'
resampled.EstimateNormals = 0
resampled.PointArrays = []
resampled.CellArrays = ['v']
resampled.CategoricalArrays = []
resampled.Duplicates = 'Mean'
resampled.SampleLocation = 'Cell Centers'
resampled.QueryLocation = 'Points'
resampled.MergeTolerance = 0.0
resampled.Outline = 'Convex Hull'
resampled.OutlineLength = 0.0
resampled.Period = [0.0, 0.0, 0.0]
resampled.AngleArrays = []
resampled.AnglePeriod = 360.0
resampled.AxisScale = [1.0, 1.0, 1.0]
resampled.AxisRotation = [0.0, 0.0, 0.0]
resampled.AutomaticAnisotropy = 0
resampled.WeightArray = ['POINTS', 'None']
resampled.QueryWeightMode = 'Interpolated'
resampled.QueryWeight = 0.0
resampled.Extrapolation = 'None'
resampled.MaximumDistance = 0.0
resampled.UseNullValue = 0
resampled.NullValue = 0.0
resampled.ComputeGradient = 0
resampled.ComputeError = 0
resampled.MarkBlankPointsAndCells = 0
resampled.PassPointArrays = 0
resampled.PassCellArrays = 0
resampled.PassFieldArrays = 1
resampled.NumberOfThreads = 0
resampled.GatherLimit = 200000

# create a new 'Natural Neighbor Coordinates'
coordinates = NaturalNeighborCoordinates(registrationName='coordinates', SourceDataArrays=samples,
    DestinationMesh=mesh,
    Boundary=None,
    Faults=None,
    Breaklines=None)
coordinates.Method = 'Sibson'
coordinates.Domain = 'Longitude Latitude'
coordinates.EstimateNormals = 0
coordinates.SampleLocation = 'Points'
coordinates.QueryLocation = 'Cell Centers'
coordinates.MergeTolerance = 0.0
coordinates.Outline = 'Convex Hull'
coordinates.OutlineLength = 0.0
coordinates.Period = [0.0, 0.0, 0.0]
coordinates.AxisScale = [1.0, 1.0, 1.0]
coordinates.AxisRotation = [0.0, 0.0, 0.0]
coordinates.WeightArray = ['POINTS', 'None']
coordinates.QueryWeightMode = 'Interpolated'
coordinates.QueryWeight = 0.0
coordinates.MaximumDistance = 0.0
coordinates.NumberOfThreads = 0

# create a new 'Natural Neighbor Tessellation'
tessellation = NaturalNeighborTessellation(registrationName='tessellation', Input=samples,
    Boundary=None,
    Faults=None,
    Breaklines=None)
tessellation.Domain = 'Automatic'
tessellation.Duplicates = 'Mean'
tessellation.SampleLocation = 'Points'
tessellation.MergeTolerance = 15.0
tessellation.Outline = 'Convex Hull'
tessellation.OutlineLength = 0.0
tessellation.AxisScale = [1.0, 1.0, 1.0]
tessellation.AxisRotation = [0.0, 0.0, 0.0]
tessellation.WeightArray = ['POINTS', 'None']
tessellation.NumberOfThreads = 0

# create a new 'Natural Neighbor Derivatives'
derivatives = NaturalNeighborDerivatives(registrationName='derivatives', Input=samples,
    Boundary=None,
    Faults=None,
    Breaklines=None)
derivatives.GradientFit = 'Quadratic'
derivatives.ComputeHessian = 0
derivatives.Domain = 'Line'
derivatives.PointArrays = ['v']
derivatives.CellArrays = []
derivatives.Duplicates = 'Mean'
derivatives.SampleLocation = 'Points'
derivatives.MergeTolerance = 0.0
derivatives.Outline = 'Convex Hull'
derivatives.OutlineLength = 0.0
derivatives.Period = [0.0, 0.0, 0.0]
derivatives.AngleArrays = []
derivatives.AnglePeriod = 360.0
derivatives.AxisScale = [1.0, 1.0, 1.0]
derivatives.AxisRotation = [0.0, 0.0, 0.0]
derivatives.AutomaticAnisotropy = 0
derivatives.WeightArray = ['POINTS', 'None']
derivatives.NumberOfThreads = 0

# create a new 'Natural Neighbor Cross Validation'
validation = NaturalNeighborCrossValidation(registrationName='validation', Input=samples,
    Boundary=None,
    Faults=None,
    Breaklines=None)
validation.Method = 'Laplace'
validation.GradientFit = 'Quadratic'
validation.UseInputGradients = 0
validation.SmoothRim = 0
validation.KeepInRange = 0
validation.Domain = 'Longitude Latitude'
validation.EstimateNormals = 0
validation.PointArrays = ['v']
validation.CellArrays = []
validation.Duplicates = 'Mean'
validation.SampleLocation = 'Points'
validation.MergeTolerance = 0.0
validation.Outline = 'Convex Hull'
validation.OutlineLength = 0.0
validation.Period = [0.0, 0.0, 0.0]
validation.AngleArrays = []
validation.AnglePeriod = 360.0
validation.AxisScale = [1.0, 1.0, 1.0]
validation.AxisRotation = [0.0, 0.0, 0.0]
validation.AutomaticAnisotropy = 0
validation.WeightArray = ['POINTS', 'None']
validation.QueryWeightMode = 'Interpolated'
validation.QueryWeight = 0.0
validation.Extrapolation = 'None'
validation.MaximumDistance = 0.0
validation.UseNullValue = 0
validation.NullValue = 0.0
validation.NumberOfThreads = 0

# create a new 'Poly Line Source'
ring = PolyLineSource(registrationName='ring')
ring.Points = [-150.0, -60.0, 0.0, 150.0, -60.0, 0.0, 150.0, 60.0, 0.0, -150.0, 60.0, 0.0]
ring.Closed = 1

# create a new 'Poly Line Source'
fault = PolyLineSource(registrationName='fault')
fault.Points = [-23.0, -70.0, 0.0, 11.0, 17.0, 0.0]
fault.Closed = 0

# create a new 'Poly Line Source'
line = PolyLineSource(registrationName='line')
line.Points = [43.0, -31.0, 0.0, 91.0, 23.0, 0.0]
line.Closed = 0

# create a new 'Calculator'
ridge = Calculator(registrationName='ridge', Input=line)
ridge.AttributeType = 'Point Data'
ridge.CoordinateResults = 0
ridge.ResultNormals = 0
ridge.ResultTCoords = 0
ridge.ResultArrayName = 'v'
ridge.Function = 'coordsX/100'
ridge.ReplaceInvalidResults = 1
ridge.ReplacementValue = 0.0
ridge.ResultArrayType = 'Double'

# create a new 'Natural Neighbor Resample To Image'
bounded = NaturalNeighborResampleToImage(registrationName='bounded', Input=samples,
    Boundary=ring,
    Faults=fault,
    Breaklines=ridge)
bounded.Method = 'Farin C1'
bounded.GradientFit = 'Quadratic'
bounded.UseInputGradients = 0
bounded.SmoothRim = 0
bounded.KeepInRange = 1
bounded.Domain = 'Automatic'
bounded.PointArrays = ['v']
bounded.CellArrays = []
bounded.CategoricalArrays = []
bounded.Duplicates = 'Mean'
bounded.SampleLocation = 'Points'
bounded.QueryLocation = 'Points'
bounded.MergeTolerance = 0.0
bounded.Outline = 'Convex Hull'
bounded.OutlineLength = 0.0
bounded.Period = [0.0, 0.0, 0.0]
bounded.AngleArrays = []
bounded.AnglePeriod = 360.0
bounded.AxisScale = [1.0, 1.0, 1.0]
bounded.AxisRotation = [0.0, 0.0, 0.0]
bounded.AutomaticAnisotropy = 0
bounded.WeightArray = ['POINTS', 'None']
bounded.QueryWeightMode = 'Interpolated'
bounded.QueryWeight = 0.0
bounded.UseInputBounds = 1
bounded.SamplingBounds = [-160.147, 168.277, -78.634, 74.529, 0.0, 0.0]
bounded.BoxCorner = [-160.147, -78.634, 0.0]
bounded.BoxLengths = [328.424, 153.163, 0.0]
bounded.SamplingDimensions = [14, 9, 1]
bounded.CellSize = 0.0
bounded.MergeInCells = 0
bounded.Extrapolation = 'None'
bounded.MaximumDistance = 0.0
bounded.UseNullValue = 0
bounded.NullValue = 0.0
bounded.ComputeGradient = 0
bounded.ComputeError = 0
bounded.MarkBlankPointsAndCells = 1
bounded.NumberOfThreads = 0
bounded.GatherLimit = 200000

# create a new 'Natural Neighbor Resample With Dataset'
smooth = NaturalNeighborResampleWithDataset(registrationName='smooth', SourceDataArrays=samples,
    DestinationMesh=mesh,
    Boundary=None,
    Faults=None,
    Breaklines=None)
smooth.Method = 'Cubic'
smooth.GradientFit = 'Spline'
smooth.UseInputGradients = 0
smooth.SmoothRim = 1
smooth.KeepInRange = 0
smooth.Domain = 'Automatic'
smooth.EstimateNormals = 0
smooth.PointArrays = ['v']
smooth.CellArrays = []
smooth.CategoricalArrays = []
smooth.Duplicates = 'Mean'
smooth.SampleLocation = 'Points'
smooth.QueryLocation = 'Points'
smooth.MergeTolerance = 0.0
smooth.Outline = 'Convex Hull'
smooth.OutlineLength = 0.0
smooth.Period = [0.0, 0.0, 0.0]
smooth.AngleArrays = []
smooth.AnglePeriod = 360.0
smooth.AxisScale = [1.0, 2.0, 1.0]
smooth.AxisRotation = [0.0, 0.0, 15.0]
smooth.AutomaticAnisotropy = 0
smooth.WeightArray = ['POINTS', 'None']
smooth.QueryWeightMode = 'Interpolated'
smooth.QueryWeight = 0.0
smooth.Extrapolation = 'Smooth'
smooth.MaximumDistance = 0.0
smooth.UseNullValue = 0
smooth.NullValue = 0.0
smooth.ComputeGradient = 1
smooth.ComputeError = 0
smooth.MarkBlankPointsAndCells = 0
smooth.PassPointArrays = 0
smooth.PassCellArrays = 0
smooth.PassFieldArrays = 1
smooth.NumberOfThreads = 0
smooth.GatherLimit = 200000

# create a new 'Natural Neighbor Resample With Dataset'
automatic = NaturalNeighborResampleWithDataset(registrationName='automatic', SourceDataArrays=samples,
    DestinationMesh=mesh,
    Boundary=None,
    Faults=None,
    Breaklines=None)
automatic.Method = 'Automatic'
automatic.GradientFit = 'Quadratic'
automatic.UseInputGradients = 0
automatic.SmoothRim = 0
automatic.KeepInRange = 0
automatic.Domain = 'Automatic'
automatic.EstimateNormals = 0
automatic.PointArrays = ['v']
automatic.CellArrays = []
automatic.CategoricalArrays = []
automatic.Duplicates = 'Mean'
automatic.SampleLocation = 'Points'
automatic.QueryLocation = 'Points'
automatic.MergeTolerance = 0.0
automatic.Outline = 'Convex Hull'
automatic.OutlineLength = 0.0
automatic.Period = [0.0, 0.0, 0.0]
automatic.AngleArrays = []
automatic.AnglePeriod = 360.0
automatic.AxisScale = [1.0, 1.0, 1.0]
automatic.AxisRotation = [0.0, 0.0, 0.0]
automatic.AutomaticAnisotropy = 1
automatic.WeightArray = ['POINTS', 'None']
automatic.QueryWeightMode = 'Interpolated'
automatic.QueryWeight = 0.0
automatic.Extrapolation = 'None'
automatic.MaximumDistance = 0.0
automatic.UseNullValue = 0
automatic.NullValue = 0.0
automatic.ComputeGradient = 0
automatic.ComputeError = 1
automatic.MarkBlankPointsAndCells = 0
automatic.PassPointArrays = 0
automatic.PassCellArrays = 0
automatic.PassFieldArrays = 1
automatic.NumberOfThreads = 0
automatic.GatherLimit = 200000

# create a new 'Natural Neighbor Resample With Dataset'
periodic = NaturalNeighborResampleWithDataset(registrationName='periodic', SourceDataArrays=samples,
    DestinationMesh=mesh,
    Boundary=None,
    Faults=None,
    Breaklines=None)
periodic.Method = 'Sibson'
periodic.GradientFit = 'Quadratic'
periodic.UseInputGradients = 0
periodic.SmoothRim = 0
periodic.KeepInRange = 0
periodic.Domain = 'Automatic'
periodic.EstimateNormals = 0
periodic.PointArrays = ['v']
periodic.CellArrays = []
periodic.CategoricalArrays = []
periodic.Duplicates = 'Mean'
periodic.SampleLocation = 'Points'
periodic.QueryLocation = 'Points'
periodic.MergeTolerance = 0.0
periodic.Outline = 'Convex Hull'
periodic.OutlineLength = 0.0
periodic.Period = [360.0, 0.0, 0.0]
periodic.AngleArrays = ['rock']
periodic.AnglePeriod = 5.0
periodic.AxisScale = [1.0, 1.0, 1.0]
periodic.AxisRotation = [0.0, 0.0, 0.0]
periodic.AutomaticAnisotropy = 0
periodic.WeightArray = ['POINTS', 'None']
periodic.QueryWeightMode = 'Interpolated'
periodic.QueryWeight = 0.0
periodic.Extrapolation = 'None'
periodic.MaximumDistance = 0.0
periodic.UseNullValue = 0
periodic.NullValue = 0.0
periodic.ComputeGradient = 0
periodic.ComputeError = 0
periodic.MarkBlankPointsAndCells = 0
periodic.PassPointArrays = 0
periodic.PassCellArrays = 0
periodic.PassFieldArrays = 1
periodic.NumberOfThreads = 0
periodic.GatherLimit = 200000

# create a new 'Natural Neighbor Derivatives'
concave = NaturalNeighborDerivatives(registrationName='concave', Input=samples,
    Boundary=None,
    Faults=None,
    Breaklines=None)
concave.GradientFit = 'Quadratic'
concave.ComputeHessian = 0
concave.Domain = 'Automatic'
concave.PointArrays = ['v']
concave.CellArrays = []
concave.Duplicates = 'Mean'
concave.SampleLocation = 'Points'
concave.MergeTolerance = 0.0
concave.Outline = 'Concave'
concave.OutlineLength = 120.0
concave.Period = [0.0, 0.0, 0.0]
concave.AngleArrays = []
concave.AnglePeriod = 360.0
concave.AxisScale = [1.0, 1.0, 1.0]
concave.AxisRotation = [0.0, 0.0, 0.0]
concave.AutomaticAnisotropy = 0
concave.WeightArray = ['POINTS', 'None']
concave.NumberOfThreads = 0

#================================================================
# addendum: following script captures some of the application
# state to faithfully reproduce the visualization during playback
#================================================================

#--------------------------------------------
# uncomment the following to render all views
# RenderAllViews()
# alternatively, if you want to write images, you can use SaveScreenshot(...).
