# The companion library's own code. cmake/Package.cmake joins it with the parts that it uses.
glcdsim_part(host USES glcdsim_cli ${CMAKE_DL_LIBS})
target_include_directories(glcdsim_host PUBLIC include)
cmake_path(ABSOLUTE_PATH CMAKE_INSTALL_LIBDIR BASE_DIRECTORY /usr OUTPUT_VARIABLE packaged)
set_source_files_properties(window_module.c PROPERTIES COMPILE_DEFINITIONS
  "GLCDSIM_INSTALLED_LIBDIR=\"${CMAKE_INSTALL_FULL_LIBDIR}\";GLCDSIM_PACKAGED_LIBDIR=\"${packaged}\"")
