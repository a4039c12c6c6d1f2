# The libraries that users link, and what is installed.

option(GLCDSIM_INSTALL "Make the install rules" ${PROJECT_IS_TOP_LEVEL})

include(cmake/Libraries.cmake)
if(GLCDSIM_INSTALL)
  add_subdirectory(packaging)
endif()

# The examples link these libraries as a user's project would.
if(GLCDSIM_TESTS AND TARGET glcdsim::host)
  add_subdirectory(scenarios/library)
endif()
