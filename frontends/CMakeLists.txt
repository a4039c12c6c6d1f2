find_package(PkgConfig REQUIRED)
add_compile_definitions(_GNU_SOURCE _FILE_OFFSET_BITS=64)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# In order of dependency: a folder uses only those before it.
foreach(part base image yaml module run capture mcu scenario photo report html session cli host sdl)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${part}/CMakeLists.txt)
    add_subdirectory(${part})
  endif()
endforeach()
