# options.json declares each option once. From it come the table in Core and ParaView's XML.
#
#   name     as ParaView's property has it
#   field    its member of Settings
#   type     choice, flag, integer or number
#   values   of a choice. States store a value's place in this list: never move one
#   default  numbers, with spaces between them
#   least    the same, if there is a lower bound
#   basic    whether the panel shows it from the start
#   help     the tooltip
include_guard(GLOBAL)

# Sets `options` to the declarations, and `last` to the index of the last.
macro(nn_read_options file)
  file(READ "${file}" options)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
  string(JSON last LENGTH "${options}")
  math(EXPR last "${last} - 1")
endmacro()

# Sets a variable for each key of one option. Those that it lacks are false.
macro(nn_take_option index)
  string(JSON option GET "${options}" ${index})
  foreach(key name field type values default least basic help)
    string(JSON ${key} ERROR_VARIABLE lacking GET "${option}" ${key})
  endforeach()
  if(values)
    string(REGEX MATCHALL "\"[^\"]*\"" values "${values}")
  else()
    set(values)
  endif()
endmacro()

function(nn_write_option_table declarations output)
  nn_read_options("${declarations}")
  foreach(index RANGE ${last})
    nn_take_option(${index})
    list(JOIN values ", " values)
    string(APPEND table "{\"${name}\", {${values}}, \"${default}\", [](Settings& s) { return fieldOf(s.${field}); }},\n")
  endforeach()
  file(CONFIGURE OUTPUT "${output}" CONTENT "${table}" @ONLY)
endfunction()
