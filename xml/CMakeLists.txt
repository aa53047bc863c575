# Server-manager XML. A file in shared/ holds properties that several filters show; a filter's file
# takes it in by its name between at signs. SAMPLES stands for the name of the filter's sample input.
file(GLOB fragments CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/shared/*.xml")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${fragments})

# VTK's types of numbers, without ids (12), text (13) and variants.
set(NUMBERS "1 2 3 4 5 6 7 8 9 10 11 15 16 17")

function(nn_add_proxy name SAMPLES)
  foreach(fragment IN LISTS fragments)
    get_filename_component(variable "${fragment}" NAME_WE)
    file(READ "${fragment}" text)
    string(CONFIGURE "${text}" ${variable} @ONLY)
  endforeach()
  configure_file(${name}.xml ${name}.xml @ONLY)
  set(NN_PROXY_FILES ${NN_PROXY_FILES} "${CMAKE_CURRENT_BINARY_DIR}/${name}.xml" PARENT_SCOPE)
endfunction()

nn_add_proxy(Coordinates SourceDataArrays)
nn_add_proxy(CrossValidation Input)
nn_add_proxy(Derivatives Input)
nn_add_proxy(Reader "")
nn_add_proxy(Tessellation Input)

# The filters above always fit gradients, if at all. Those below do for some methods and extrapolations.
set(WHEN_FITTING [[
  <PropertyWidgetDecorator type="CompositeDecorator">
    <Expression type="or">
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Method" values="2 3 4 5"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Extrapolation" value="3"/>
    </Expression>
  </PropertyWidgetDecorator>]])
nn_add_proxy(ResampleToImage Input)
nn_add_proxy(ResampleWithDataset SourceDataArrays)

set(NN_PROXY_FILES ${NN_PROXY_FILES} PARENT_SCOPE)
