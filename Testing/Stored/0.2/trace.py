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
image = NaturalNeighborResampleToImage(registrationName='image', Input=samples)
image.Method = 'Sibson'
image.GradientFit = 'Quadratic'
image.UseInputGradients = 0
image.Domain = 'Longitude Latitude'
image.PointArrays = ['v']
image.CellArrays = []
image.CategoricalArrays = ['rock']
image.Duplicates = 'Mean'
image.SampleLocation = 'Points'
image.QueryLocation = 'Cell Centers'
image.MergeTolerance = 0.0
image.AxisScale = [1.0, 1.0, 1.0]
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
    DestinationMesh=mesh)
resampled.Method = 'Farin C1'
resampled.GradientFit = 'Quadratic'
resampled.UseInputGradients = 0
resampled.Domain = 'Automatic'
resampled.EstimateNormals = 0
resampled.PointArrays = []
resampled.CellArrays = ['v']
resampled.CategoricalArrays = []
resampled.Duplicates = 'Mean'
resampled.SampleLocation = 'Cell Centers'
resampled.QueryLocation = 'Points'
resampled.MergeTolerance = 0.0
resampled.AxisScale = [1.0, 1.0, 1.0]
resampled.WeightArray = ['POINTS', 'None']
resampled.QueryWeightMode = 'Interpolated'
resampled.QueryWeight = 0.0
resampled.Extrapolation = 'None'
resampled.MaximumDistance = 0.0
resampled.UseNullValue = 0
resampled.NullValue = 0.0
resampled.MarkBlankPointsAndCells = 0
resampled.PassPointArrays = 0
resampled.PassCellArrays = 0
resampled.PassFieldArrays = 1
resampled.NumberOfThreads = 0
resampled.GatherLimit = 200000

# create a new 'Natural Neighbor Coordinates'
coordinates = NaturalNeighborCoordinates(registrationName='coordinates', SourceDataArrays=samples,
    DestinationMesh=mesh)
coordinates.Method = 'Sibson'
coordinates.Domain = 'Longitude Latitude'
coordinates.EstimateNormals = 0
coordinates.SampleLocation = 'Points'
coordinates.QueryLocation = 'Cell Centers'
coordinates.MergeTolerance = 0.0
coordinates.AxisScale = [1.0, 1.0, 1.0]
coordinates.WeightArray = ['POINTS', 'None']
coordinates.QueryWeightMode = 'Interpolated'
coordinates.QueryWeight = 0.0
coordinates.MaximumDistance = 0.0
coordinates.NumberOfThreads = 0

# create a new 'Natural Neighbor Tessellation'
tessellation = NaturalNeighborTessellation(registrationName='tessellation', Input=samples)
tessellation.Domain = 'Automatic'
tessellation.Duplicates = 'Mean'
tessellation.SampleLocation = 'Points'
tessellation.MergeTolerance = 15.0
tessellation.AxisScale = [1.0, 1.0, 1.0]
tessellation.WeightArray = ['POINTS', 'None']
tessellation.NumberOfThreads = 0

# create a new 'Natural Neighbor Derivatives'
derivatives = NaturalNeighborDerivatives(registrationName='derivatives', Input=samples)
derivatives.GradientFit = 'Quadratic'
derivatives.ComputeHessian = 0
derivatives.Domain = 'Line'
derivatives.PointArrays = ['v']
derivatives.CellArrays = []
derivatives.Duplicates = 'Mean'
derivatives.SampleLocation = 'Points'
derivatives.MergeTolerance = 0.0
derivatives.AxisScale = [1.0, 1.0, 1.0]
derivatives.WeightArray = ['POINTS', 'None']
derivatives.NumberOfThreads = 0

# create a new 'Natural Neighbor Cross Validation'
validation = NaturalNeighborCrossValidation(registrationName='validation', Input=samples)
validation.Method = 'Laplace'
validation.GradientFit = 'Quadratic'
validation.UseInputGradients = 0
validation.Domain = 'Longitude Latitude'
validation.EstimateNormals = 0
validation.PointArrays = ['v']
validation.CellArrays = []
validation.Duplicates = 'Mean'
validation.SampleLocation = 'Points'
validation.MergeTolerance = 0.0
validation.AxisScale = [1.0, 1.0, 1.0]
validation.WeightArray = ['POINTS', 'None']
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
