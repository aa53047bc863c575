# Server-manager XML. A filter's file takes in properties by their names between at signs: the options that
# Core/options.json declares, and those in shared/. A file in panel/ says when an option is shown.
# SAMPLES stands for the name of the filter's sample input.
include(../Core/cmake/Options.cmake)
file(GLOB fragments CONFIGURE_DEPENDS shared/*.xml)
file(GLOB panels CONFIGURE_DEPENDS panel/*.xml)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${fragments} ${panels} Lines.xml.in)

# VTK's types of numbers, without ids (12), text (13) and variants.
set(NUMBERS "1 2 3 4 5 6 7 8 9 10 11 15 16 17")

# Sets the variable that is named after an option to its XML.
function(nn_make_property index)
  nn_take_option(${index})
  set(kind Int)
  set(domain "")
  if(type STREQUAL "number")
    set(kind Double)
  endif()
  if(type STREQUAL "choice")
    set(number 0)
    foreach(value IN LISTS values)
      string(APPEND domain "<Entry value=\"${number}\" text=${value}/>\n")
      math(EXPR number "${number} + 1")
    endforeach()
    set(domain "<EnumerationDomain name=\"enum\">\n${domain}</EnumerationDomain>\n")
  elseif(type STREQUAL "flag")
    set(domain "<BooleanDomain name=\"bool\"/>\n")
  elseif(NOT least MATCHES "NOTFOUND")
    set(domain "<${kind}RangeDomain name=\"range\" min=\"${least}\"/>\n")
  endif()
  if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/panel/${name}.xml")
    file(READ panel/${name}.xml panel)
    string(CONFIGURE "${panel}" panel @ONLY)
  endif()
  set(visibility advanced)
  if(basic)
    set(visibility default)
  endif()
  string(REGEX REPLACE "([a-z])([A-Z])" "\\1 \\2" label ${name})
  string(REPLACE " " ";" numbers "${default}")
  list(LENGTH numbers count)
  set(${name} "<${kind}VectorProperty name=\"${name}\" label=\"${label}\" command=\"Set${name}\"
number_of_elements=\"${count}\" default_values=\"${default}\" panel_visibility=\"${visibility}\">
${domain}${panel}<Documentation>${help}</Documentation>
</${kind}VectorProperty>" PARENT_SCOPE)
endfunction()

# Appends an optional input to `Lines`.
function(nn_add_lines input help)
  file(READ Lines.xml.in text)
  string(CONFIGURE "${text}" text @ONLY)
  set(Lines "${Lines}${text}" PARENT_SCOPE)
endfunction()
nn_add_lines(Boundary "Closed lines or polygons, with holes; in a volume, a closed surface. Points outside get no value, \
and all inside get one. In a plane or on a sphere, no value crosses it. On a sphere, a ring holds its smaller side.")
nn_add_lines(Faults "Lines in a plane or on a sphere that no value crosses. Values pass around their ends.")
nn_add_lines(Breaklines "Lines in a plane or on a sphere, with the samples' arrays or heights. The result follows them, and may crease there.")

function(nn_add_proxy proxy SAMPLES)
  foreach(index RANGE ${last})
    nn_make_property(${index})
  endforeach()
  string(REGEX REPLACE "<Entry [^>]*\"Surface\"/>| Surface is for [^.]*\\." "" DomainWithoutSurface "${Domain}")
  string(REGEX REPLACE "<Entry value=\"([2-589]|[1-9][0-9])\"[^>]*>" "" MethodOfCoordinates "${Method}")
  string(REGEX REPLACE "<Documentation>[^<]*" "<Documentation>Which coordinates to show. The smooth methods are all \
built on Sibson's." MethodOfCoordinates "${MethodOfCoordinates}")
  foreach(fragment IN LISTS fragments)
    get_filename_component(variable "${fragment}" NAME_WE)
    file(READ "${fragment}" text)
    string(CONFIGURE "${text}" ${variable} @ONLY)
  endforeach()
  configure_file(${proxy}.xml ${proxy}.xml @ONLY)
  set(NN_PROXY_FILES ${NN_PROXY_FILES} "${CMAKE_CURRENT_BINARY_DIR}/${proxy}.xml" PARENT_SCOPE)
endfunction()

nn_read_options("${PROJECT_SOURCE_DIR}/Core/options.json")
nn_add_proxy(Coordinates SourceDataArrays)
nn_add_proxy(CrossValidation Input)
nn_add_proxy(Derivatives Input)
nn_add_proxy(Reader "")
nn_add_proxy(Tessellation Input)

# The filters above always fit gradients, if at all. Those below do for some methods and extrapolations.
set(WHEN_FITTING [[
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="or">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Method" values="2 3 4 5 8 9"/>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Extrapolation" values="3 4"/>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SmoothRim" value="1"/>
            </Expression>
          </PropertyWidgetDecorator>]])
nn_add_proxy(FillGaps Input)
nn_add_proxy(ResampleToImage Input)
nn_add_proxy(ResampleWithDataset SourceDataArrays)

set(NN_PROXY_FILES ${NN_PROXY_FILES} PARENT_SCOPE)
