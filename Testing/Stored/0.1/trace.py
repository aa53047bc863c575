# trace generated using paraview version 5.11.0
#import paraview
#paraview.compatibility.major = 5
#paraview.compatibility.minor = 11

#### import the simple module from the paraview
from paraview.simple import *
#### disable automatic camera reset on 'Show'
paraview.simple._DisableFirstRenderCameraReset()

# create a new 'Scattered Points Reader'
samples = ScatteredPointsReader(registrationName='samples', FileName='samples.csv')
samples.XColumn = 'east'
samples.YColumn = ''
samples.ZColumn = ''
samples.ProjectOntoSphere = 0
samples.MissingValues = ['-999']
samples.Delimiter = 'Semicolon'
samples.DecimalSeparator = 'Automatic'
samples.Encoding = 'Automatic'

# create a new 'Plane'
mesh = Plane(registrationName='mesh')
mesh.Origin = [-0.1, 0.1, 0.0]
mesh.Point1 = [0.9, 0.1, 0.0]
mesh.Point2 = [-0.1, 0.8, 0.0]
mesh.XResolution = 5
mesh.YResolution = 4

# create a new 'Natural Neighbor Derivatives'
derivatives = NaturalNeighborDerivatives(registrationName='derivatives', Input=samples)
derivatives.GradientFit = 'Sibson'
derivatives.ComputeHessian = 1
derivatives.Domain = 'Automatic'
derivatives.PointArrays = ['v']
derivatives.Duplicates = 'Mean'
derivatives.AxisScale = [1.0, 1.0, 1.0]
derivatives.WeightArray = ['POINTS', 'None']
derivatives.NumberOfThreads = 0

# create a new 'Natural Neighbor Resample To Image'
image = NaturalNeighborResampleToImage(registrationName='image', Input=derivatives)
image.Method = 'Farin C1'
image.GradientFit = 'Quadratic'
image.UseInputGradients = 1
image.Domain = 'Automatic'
image.PointArrays = ['v']
image.CategoricalArrays = ['rock']
image.Duplicates = 'First'
image.AxisScale = [1.0, 1.0, 1.0]
image.WeightArray = ['POINTS', 'None']
image.QueryWeightMode = 'Interpolated'
image.QueryWeight = 0.0
image.UseInputBounds = 1
image.SamplingBounds = [1.0, -1.0, 1.0, -1.0, 1.0, -1.0]
image.SamplingDimensions = [0, 0, 0]
image.CellSize = 0.1
image.Extrapolation = 'None'
image.MaximumDistance = 0.15
image.UseNullValue = 1
image.NullValue = -5.0
image.MarkBlankPointsAndCells = 1
image.NumberOfThreads = 0
image.GatherLimit = 200000

# create a new 'Natural Neighbor Resample With Dataset'
resampled = NaturalNeighborResampleWithDataset(registrationName='resampled', SourceDataArrays=samples,
    DestinationMesh=mesh)
resampled.Method = 'Sibson C1'
resampled.GradientFit = 'Quadratic'
resampled.UseInputGradients = 0
resampled.Domain = 'Automatic'
resampled.EstimateNormals = 0
resampled.PointArrays = []
resampled.CategoricalArrays = []
resampled.Duplicates = 'Mean'
resampled.AxisScale = [2.0, 1.0, 1.0]
resampled.WeightArray = ['POINTS', 'w']
resampled.QueryWeightMode = 'Interpolated'
resampled.QueryWeight = 0.0
resampled.Extrapolation = 'Linear'
resampled.MaximumDistance = 0.0
resampled.UseNullValue = 0
resampled.NullValue = 0.0
resampled.MarkBlankPointsAndCells = 0
resampled.PassPointArrays = 1
resampled.PassCellArrays = 0
resampled.PassFieldArrays = 1
resampled.NumberOfThreads = 0
resampled.GatherLimit = 200000

# create a new 'Natural Neighbor Coordinates'
coordinates = NaturalNeighborCoordinates(registrationName='coordinates', SourceDataArrays=samples,
    DestinationMesh=mesh)
coordinates.Method = 'Laplace'
coordinates.Domain = 'XY Plane'
coordinates.EstimateNormals = 0
coordinates.AxisScale = [1.0, 1.0, 1.0]
coordinates.WeightArray = ['POINTS', 'w']
coordinates.QueryWeightMode = 'Constant'
coordinates.QueryWeight = 0.001
coordinates.MaximumDistance = 0.0
coordinates.NumberOfThreads = 0

# create a new 'Natural Neighbor Tessellation'
tessellation = NaturalNeighborTessellation(registrationName='tessellation', Input=samples)
tessellation.Domain = 'Automatic'
tessellation.Duplicates = 'Mean'
tessellation.AxisScale = [1.0, 2.0, 1.0]
tessellation.WeightArray = ['POINTS', 'None']
tessellation.NumberOfThreads = 0

# create a new 'Natural Neighbor Cross Validation'
validation = NaturalNeighborCrossValidation(registrationName='validation', Input=samples)
validation.Method = 'Quadratic'
validation.GradientFit = 'Cubic'
validation.UseInputGradients = 0
validation.Domain = 'Automatic'
validation.EstimateNormals = 0
validation.PointArrays = ['v']
validation.Duplicates = 'Mean'
validation.AxisScale = [1.0, 1.0, 1.0]
validation.WeightArray = ['POINTS', 'None']
validation.QueryWeightMode = 'Interpolated'
validation.QueryWeight = 0.0
validation.Extrapolation = 'None'
validation.MaximumDistance = 0.0
validation.UseNullValue = 0
validation.NullValue = 0.0
validation.NumberOfThreads = 0