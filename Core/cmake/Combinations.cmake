# combinations.json says which options do not go together. From it come the refusals in Core and the manual's limits.
#
#   feature  an option, a value or a filter. Without its spaces it is a `Feature` of Core
#   with     the rule applies if any of these is used too,
#   in       and any of these, if the key is there
#   is       refused, or idle: the feature is accepted and changes nothing
#   words    the error, in which {domain} stands for the domain's name; or why it is idle
function(nn_write_combinations declarations output)
  nn_read_options("${declarations}")
  foreach(index RANGE ${last})
    foreach(key feature with in is words)
      string(JSON ${key} ERROR_VARIABLE lacking GET "${options}" ${index} ${key})
    endforeach()
    string(REPLACE " " "" feature "${feature}")
    foreach(key with in)
      string(REPLACE " " "" names "${${key}}")
      string(REGEX MATCHALL "\"[^\"]*\"" names "${names}")
      list(TRANSFORM names REPLACE "\"(.*)\"" "Feature::\\1")
      list(JOIN names ", " ${key})
    endforeach()
    string(REPLACE "refused" "Refused" is "${is}")
    string(REPLACE "idle" "Idle" is "${is}")
    string(APPEND table "{Feature::${feature}, bitsOf({${with}}), bitsOf({${in}}), Verdict::${is}, \"${words}\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT "${output}" CONTENT "${table}" @ONLY)
endfunction()
