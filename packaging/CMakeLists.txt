# Install rules. Everything finds its neighbours by relative paths, so a prefix can be moved.

include(CMakePackageConfigHelpers)

# Writes and installs NAME.pc; the libraries that a static link needs come last.
function(glcdsim_pkg_config name description requires)
  file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX}/)
  string(REGEX REPLACE "/$" "" pc_to_prefix "${pc_to_prefix}")
  file(RELATIVE_PATH prefix_to_lib ${CMAKE_INSTALL_PREFIX}/ ${CMAKE_INSTALL_FULL_LIBDIR})
  file(RELATIVE_PATH prefix_to_include ${CMAKE_INSTALL_PREFIX}/ ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  list(TRANSFORM ARGN PREPEND -l OUTPUT_VARIABLE private_flags)
  list(JOIN private_flags " " private_flags)
  configure_file(library.pc.in ${name}.pc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name}.pc
          DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

set(libraries glcdsim_glcdsim_static glcdsim_glcdsim_shared)
install(FILES ../emu/include/glcdsim.h TYPE INCLUDE)
glcdsim_pkg_config(glcdsim "${PROJECT_DESCRIPTION}" "" m)
if(TARGET glcdsim_host_static)
  list(APPEND libraries glcdsim_host_static glcdsim_host_shared)
  set_target_properties(glcdsim_host_shared PROPERTIES INSTALL_RPATH $ORIGIN)
  install(FILES ../frontends/host/include/glcdsim_host.h TYPE INCLUDE)
  glcdsim_pkg_config(glcdsim-host "Golden images, reports and a window for glcdsim"
                     "glcdsim = ${PROJECT_VERSION}" ${GLCDSIM_HOST_NEEDS})
endif()
install(TARGETS ${libraries} EXPORT glcdsim)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/glcdsim)
install(EXPORT glcdsim NAMESPACE glcdsim:: FILE glcdsimConfig.cmake DESTINATION ${config_folder})
write_basic_package_version_file(glcdsimConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/glcdsimConfigVersion.cmake DESTINATION ${config_folder})

install(FILES ../LICENSE TYPE DOC)
install(FILES ../fonts/NOTICE TYPE DOC RENAME NOTICE.font-rom)

if(NOT GLCDSIM_TOOLS)
  return()
endif()

install(TARGETS glcdsim_program)
if(TARGET glcdsim_view)
  install(TARGETS glcdsim_view)
  install(TARGETS glcdsim_window LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/glcdsim)
  install(FILES NOTICE.window TYPE DOC)
endif()

file(GLOB pages CONFIGURE_DEPENDS ../*.md)
install(FILES ${pages} TYPE DOC)
install(DIRECTORY ../docs ../scenarios TYPE DOC
        REGEX "/(build|\\.gitignore|[^/]*\\.(actual|diff)\\.png)$" EXCLUDE)

add_executable(glcdsim_generate generate.c completion.c man_page.c)
target_link_libraries(glcdsim_generate PRIVATE glcdsim_cli)
foreach(row man:glcdsim.1:${CMAKE_INSTALL_MANDIR}/man1
            bash:glcdsim:${CMAKE_INSTALL_DATADIR}/bash-completion/completions
            zsh:_glcdsim:${CMAKE_INSTALL_DATADIR}/zsh/site-functions
            fish:glcdsim.fish:${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
  string(REPLACE ":" ";" row ${row})
  list(POP_FRONT row kind file folder)
  add_custom_command(OUTPUT ${file} COMMAND glcdsim_generate ${kind} ${file}
                     DEPENDS glcdsim_generate VERBATIM)
  add_custom_target(glcdsim_${kind}_file ALL DEPENDS ${file})
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${file} DESTINATION ${folder})
endforeach()

if(PROJECT_IS_TOP_LEVEL)
  include(Deb.cmake)
endif()
