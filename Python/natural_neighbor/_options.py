# SPDX-License-Identifier: GPL-3.0-or-later
"""The options' types, for editors. Scripts/write_options.py makes this file from Core/options.json."""
from typing import Literal, Optional, TypedDict

from numpy.typing import ArrayLike


class OptionsButMethod(TypedDict, total=False):
    gradient_fit: Literal['quadratic', 'cubic', 'sibson', 'spline']
    """How gradients are estimated: by a local polynomial of that degree, by Sibson's fit to the natural neighbors, or
    by a spline through the nearest samples. Spline is the most accurate for smooth data. Sibson's fit overshoots
    between tracks and boreholes. The default is 'quadratic'."""
    smooth_rim: bool
    """Make the result as accurate at the hull as inside, with no streaks along long hull edges. Sibson may then leave
    the samples' range a little. For planes and volumes. The default is False."""
    keep_in_range: bool
    """Cut the result off at the least and the greatest sample. The default is False."""
    compute_gradient: bool
    """Add each array's derivative along the world's axes, named with _Gradient: for slopes, vorticity and shading. The
    default is False."""
    compute_error: bool
    """Add each array's estimated standard error, named with _Error. It is 0 at the samples, unless they are smoothed.
    The default is False."""
    cell_averages: bool
    """Give the mean over each cell, and not the value at its centre, so that integrals hardly depend on the resolution.
    A cell is the box around an image's point, or the destination's own cell if the results are at cell centres. The
    default is False."""
    axis_rotation: ArrayLike
    """Turns the axes of the axis scale, in degrees, as the Transform filter turns an object. The default is (0, 0,
    0)."""
    automatic_anisotropy: bool
    """Learn the axis scale and rotation from each array's values, as for casts, layers and wall meshes. The field array
    NaturalNeighborChoices lists them. For planes and volumes without weights. The default is False."""
    smoothing: Literal['none', 'automatic', 'robust']
    """For noisy samples, which the result need not pass through. Robust also gives little weight to blunders. The field
    array NaturalNeighborChoices lists the length and the noise that were found. The default is 'none'."""
    smoothing_length: float
    """About the size of the smallest feature that smoothing keeps, in scaled units. 0 chooses it for each array by
    cross-validation, and that may be no smoothing at all. The default is 0."""
    extrapolation: Literal['none', 'nearest', 'hull_projection', 'linear', 'smooth']
    """What points outside the samples' convex hull get: no value, that of the nearest sample, that at the closest point
    of the hull, that continued along the gradient, or a smooth continuation that levels off. On a surface all but the
    first mean Nearest. The default is 'none'."""
    maximum_distance: float
    """A point farther than this from every sample gets no value. In scaled units; 0 sets no limit. The default is 0."""
    domain: Literal['automatic', 'xy_plane', 'xz_plane', 'yz_plane', 'best_fit_plane', 'volume', 'surface', 'line',
                    'sphere', 'longitude_latitude']
    """Where neighbors are sought. Automatic goes by the shape of the samples, and by where the queries lie. In a plane
    or on a line, points are projected onto it. On a Sphere only directions count, and Longitude Latitude is the same
    for X and Y in degrees. Surface is for samples on any curved surface. The default is 'automatic'."""
    duplicates: Literal['mean', 'first', 'minimum', 'maximum']
    """The value of samples that coincide in the domain. The default is 'mean'."""
    merge_tolerance: float
    """Samples about this close become one, at their mean position, by the rule for duplicates. None moves by more than
    twice this. In scaled units; at 0, only rounding is merged. The default is 0."""
    outline: Literal['convex_hull', 'concave', 'input_cells']
    """The boundary, if none is given. Concave leaves out bays and holes, and keeps every sample. Input Cells is the
    region that the input's own cells cover. The default is 'convex_hull'."""
    outline_length: float
    """The widest gap that a concave outline bridges, in scaled units. 0 chooses it from the samples' spacing. The
    default is 0."""
    period: ArrayLike
    """The length after which each axis repeats; 0 is never. For volumes, and planes along the axes. The default is (0,
    0, 0)."""
    angle_period: float
    """A full turn in the angle arrays: 360 for degrees, 180 for strikes, 24 for hours. The default is 360."""
    axis_scale: ArrayLike
    """Multiplies the coordinates before neighbors are sought, for axes in different units. The output is not scaled.
    The default is (1, 1, 1)."""
    query_weight_mode: Literal['interpolated', 'constant']
    """The weight of a query among weighted samples. Interpolated takes it from the samples around, so no query is
    hidden. Constant gives each the query weight; a hidden query gets no value. The default is 'interpolated'."""
    query_weight: float
    """The weight of every query. The default is 0."""
    use_null_value: bool
    """Give invalid points the null value in place of NaN. The default is False."""
    null_value: float
    """What invalid points hold. The default is 0."""
    number_of_threads: int
    """0 takes all cores that the process may use, or VTK_SMP_MAX_THREADS. The result does not depend on it. The default
    is 0."""


class Options(OptionsButMethod, total=False):
    method: Literal['sibson', 'laplace', 'sibson_c1', 'sibson_c1_square', 'farin_c1', 'quadratic', 'barycentric',
                    'nearest', 'cubic', 'hiyoshi_c2', 'automatic']
    """Sibson is smooth except at the samples, and stays within their range. Laplace is much like it, with slight
    creases. The C1 methods are smooth at the samples too, and may overshoot; of them Farin is usually the most
    accurate. Quadratic is as precise, but has creases. Barycentric is linear in each triangle or tetrahedron. Nearest
    takes the value of the nearest sample. Cubic and Hiyoshi C2 are for very smooth data, with the Cubic or Spline fit.
    Automatic chooses the method, the fit, the rim and the anisotropy for each array, by predicting samples that it
    holds out. The default is 'sibson'."""


class DatasetOptions(Options, total=False):
    use_input_gradients: bool
    """Take an array's gradients from the samples' array of the same name with _Gradient after it. Those that are
    missing are fitted. The default is False."""
    sample_location: Literal['points', 'cell_centers']
    """Whether the samples are the input's points or its visible cells, as for finite volumes, hyper tree grids and AMR.
    The default is 'points'."""
    query_location: Literal['points', 'cell_centers']
    """Whether values are wanted at the destination's points, or at the centres of its cells, as cell arrays. The
    default is 'points'."""
    estimate_normals: bool
    """Take the surface's normals from the nearby samples, even if the points have normals or cells. The default is
    False."""
    point_arrays: Optional[list[str]]
    """The point arrays to interpolate. None takes all numeric ones. The default is None."""
    cell_arrays: Optional[list[str]]
    """The same for samples at the centres of cells. The default is None."""
    categorical_arrays: Optional[list[str]]
    """Arrays of classes: a query gets the class with the greatest coordinate. The default is None."""
    angle_arrays: Optional[list[str]]
    """Arrays of directions. The default is None."""
    east_north_arrays: Optional[list[str]]
    """On a sphere, arrays whose components point east, north and perhaps up. The default is None."""
    total_arrays: Optional[list[str]]
    """Arrays of amounts, which are shared among the destination's points. The default is None."""
    weight_array: Optional[str]
    """The array of the samples' power weights, which are squared lengths. The default is None."""
    uncertainty_array: Optional[str]
    """The array of the samples' standard errors, for smoothing. 0 means exact. The default is None."""
    mark_blank_points_and_cells: bool
    """Hide the points without a value, and the cells that have one. The default is False."""
    pass_point_arrays: bool
    """Keep the destination's own point arrays. The default is False."""
    pass_cell_arrays: bool
    """Keep the destination's own cell arrays. The default is False."""
    pass_field_arrays: bool
    """Keep the destination's own field arrays. The default is True."""
