# libglcdsim and its companion, each static and shared.
#
# They are linked with firmware that has its own ks0108_write_data() or sim_init(), so they may
# define no global name but glcdsim_*. Hidden visibility does not hide anything in an archive.
# So each library is first linked into one object, whose other symbols are then made local.
# The companion has its own copy of the core, which has no state outside the caller's structs.

include(CheckLinkerFlag)

set(GLCDSIM_CAN_SEAL FALSE)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" AND CMAKE_OBJCOPY)
  set(GLCDSIM_CAN_SEAL TRUE)
  # Otherwise the final link could discard a section group whose symbols have become local.
  check_linker_flag(C "-r;-nostdlib;-Wl,--force-group-allocation" GLCDSIM_CAN_UNGROUP)
endif()

# Links all of the part `root`, and what it needs of the parts that follow, into the file `object`.
function(glcdsim_seal object prefix root)
  separate_arguments(flags NATIVE_COMMAND "${CMAKE_C_COMPILER_ARG1} ${CMAKE_C_FLAGS}")
  list(FILTER flags EXCLUDE REGEX "^(-fsanitize|--coverage|-fprofile)")
  if(CMAKE_C_COMPILER_TARGET AND CMAKE_C_COMPILE_OPTIONS_TARGET)
    list(APPEND flags ${CMAKE_C_COMPILE_OPTIONS_TARGET}${CMAKE_C_COMPILER_TARGET})
  endif()
  if(GLCDSIM_CAN_UNGROUP)
    list(APPEND flags -Wl,--force-group-allocation)
  endif()
  foreach(part ${root} ${ARGN})
    target_compile_options(${part} PRIVATE -fno-lto) # objcopy cannot edit intermediate code
    list(APPEND archives $<TARGET_FILE:${part}>)
  endforeach()
  list(POP_FRONT archives first)
  add_custom_command(OUTPUT ${object}
    COMMAND ${CMAKE_C_COMPILER} ${flags} -fno-lto -r -nostdlib -o ${object}.open
            -Wl,--whole-archive ${first} -Wl,--no-whole-archive
            -Wl,--start-group ${archives} -Wl,--end-group
    COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=${prefix}* ${object}.open ${object}
    BYPRODUCTS ${object}.open DEPENDS ${root} ${ARGN} COMMENT "Sealing ${prefix}*" VERBATIM)
  # One owner for the command, or two libraries would run it at once.
  add_custom_target(${root}_sealed DEPENDS ${object})
endfunction()

# Makes glcdsim::NAME and glcdsim::NAME_shared, as the targets glcdsim_NAME_static and _shared.
function(glcdsim_library name)
  cmake_parse_arguments(LIB "" "FILE;PREFIX;HEADERS" "PARTS" ${ARGN})
  if(GLCDSIM_CAN_SEAL)
    set(objects ${PROJECT_BINARY_DIR}/${LIB_FILE}${CMAKE_C_OUTPUT_EXTENSION})
    glcdsim_seal(${objects} ${LIB_PREFIX} ${LIB_PARTS})
  else()
    list(TRANSFORM LIB_PARTS REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE objects)
  endif()
  list(GET LIB_PARTS 0 root)
  foreach(kind static shared)
    set(target glcdsim_${name}_${kind})
    string(REPLACE _static "" public ${name}_${kind})
    string(TOUPPER ${kind} type)
    add_library(${target} ${type} ${objects})
    add_library(glcdsim::${public} ALIAS ${target})
    if(GLCDSIM_CAN_SEAL)
      add_dependencies(${target} ${root}_sealed)
    endif()
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${LIB_FILE} EXPORT_NAME ${public}
                          LINKER_LANGUAGE C VERSION ${PROJECT_VERSION}
                          SOVERSION ${PROJECT_VERSION_MAJOR})
    target_include_directories(${target} INTERFACE $<BUILD_INTERFACE:${LIB_HEADERS}>
                               $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
    if(NOT GLCDSIM_INSTALL)
      set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL TRUE)
    endif()
  endforeach()
endfunction()

set(core_parts glcdsim_emu glcdsim_core)
if(TARGET glcdsim_font_image)
  list(APPEND core_parts glcdsim_font_image)
endif()
glcdsim_library(glcdsim FILE glcdsim PREFIX glcdsim_ HEADERS ${PROJECT_SOURCE_DIR}/emu/include
                PARTS ${core_parts})
if(GLCDSIM_LIBM)
  target_link_libraries(glcdsim_glcdsim_static PRIVATE m)
  target_link_libraries(glcdsim_glcdsim_shared PRIVATE m)
endif()

if(NOT TARGET glcdsim_host OR NOT GLCDSIM_CAN_SEAL)
  return()
endif()

# Not the mcu part, which would bring simavr and its licence.
glcdsim_library(host FILE glcdsim-host PREFIX glcdsim_host_
                HEADERS ${PROJECT_SOURCE_DIR}/frontends/host/include
                PARTS glcdsim_host glcdsim_cli glcdsim_session glcdsim_html glcdsim_report
                      glcdsim_photo glcdsim_run glcdsim_module glcdsim_yaml glcdsim_image
                      glcdsim_base ${core_parts})
set(GLCDSIM_HOST_NEEDS png gif jansson yaml z pthread ${CMAKE_DL_LIBS} m)
if(NOT Iconv_IS_BUILT_IN AND Iconv_LIBRARY)
  list(APPEND GLCDSIM_HOST_NEEDS iconv)
endif()
foreach(kind static shared)
  target_link_libraries(glcdsim_host_${kind} PUBLIC glcdsim_glcdsim_${kind}
                        PRIVATE ${GLCDSIM_HOST_NEEDS})
endforeach()
target_link_directories(glcdsim_host_shared PRIVATE ${JANSSON_LIBRARY_DIRS} ${YAML_LIBRARY_DIRS})
