# Which of Core's files are compiled as one. Each unit pays for Eigen anew, so fewer would make a whole build quicker,
# but that after an edit would then take over a minute. These take about equally long.
function(nn_divide_into_units target)
  set(units # each is a pattern for the start of a path, and the first that matches counts
    "placement/(HeightField|Ellipsoids|Patch|Placement|Survey)|surface/(Stretch|Surface\\.)|tuning/Anisotropy|smoothing|rim" # with Eigen's solvers
    "placement|support|queries|cache|options|values|api|analysis|evaluation"
    "coordinates|interpolants|line|sphere|surface|gradients|tuning"
    "domains|model|partial|parallel"
    "samples|region|walls|periodic"
    "regridding")
  foreach(file IN LISTS ARGN)
    set(number 0)
    foreach(unit IN LISTS units)
      if(file MATCHES "^src/(${unit})")
        break()
      endif()
      math(EXPR number "${number} + 1")
    endforeach()
    set_source_files_properties(${file} PROPERTIES UNITY_GROUP ${number})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
endfunction()
