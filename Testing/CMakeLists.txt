add_subdirectory(Core)
if(NN_BUILD_PLUGIN)
  add_subdirectory(ParaView)
endif()
