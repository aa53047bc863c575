# Which of Core's files are compiled as one. Larger units would make a whole build a little quicker, but that after an
# edit would then take over a minute.
function(nn_divide_into_units target)
  # Each of Eigen's decompositions costs as much as several ordinary files, so those that use the same go together.
  set(cholesky placement/HeightField placement/Ellipsoids placement/Patch surface/Stretch)
  set(eigenvectors placement/Placement placement/Survey)
  set(tangents surface/Surface tuning/Anisotropy)
  set(fits gradients/GradientFitter gradients/PolynomialFit gradients/Stencil)
  set(rationals coordinates/SibsonLaplace)
  set(others ${ARGN})
  foreach(unit cholesky eigenvectors tangents fits rationals)
    list(TRANSFORM ${unit} REPLACE ".+" "src/\\0.cpp")
    set_source_files_properties(${${unit}} PROPERTIES UNITY_GROUP ${unit})
    list(REMOVE_ITEM others ${${unit}})
  endforeach()

  set(count 0)
  foreach(file IN LISTS others)
    math(EXPR unit "${count} / 10")
    math(EXPR count "${count} + 1")
    set_source_files_properties(${file} PROPERTIES UNITY_GROUP ${unit})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
endfunction()
