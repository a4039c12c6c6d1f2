# Compiler settings, and glcdsim_part(), which makes a folder's sources one internal library.

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                      -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wundef -Wvla
                      -Wwrite-strings)
  # Messages are cut to fit their buffers on purpose.
  add_compile_options($<$<C_COMPILER_ID:GNU>:-Wno-format-truncation>)
  # A fused multiply-add would make photos differ from one processor to the next.
  add_compile_options(-ffp-contract=off)
  if(GLCDSIM_WERROR)
    add_compile_options(-Werror)
  endif()
endif()
if(GLCDSIM_SANITIZE OR GLCDSIM_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()
if(GLCDSIM_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
  if(NOT GLCDSIM_FUZZ_COMPARES)
    add_compile_options(-fno-sanitize-coverage=trace-cmp,stack-depth,indirect-calls)
  endif()
endif()

# glcdsim_part(NAME [USES target...] [EXCLUDE regex]) builds glcdsim_NAME from the folder's *.c.
function(glcdsim_part name)
  cmake_parse_arguments(PART "" "EXCLUDE" "USES" ${ARGN})
  file(GLOB sources CONFIGURE_DEPENDS *.c *.h)
  if(PART_EXCLUDE)
    list(FILTER sources EXCLUDE REGEX "${PART_EXCLUDE}")
  endif()
  add_library(glcdsim_${name} STATIC ${sources})
  set_target_properties(glcdsim_${name} PROPERTIES LINKER_LANGUAGE C)
  target_include_directories(glcdsim_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(glcdsim_${name} PUBLIC ${PART_USES})
  set_property(GLOBAL APPEND PROPERTY GLCDSIM_PARTS glcdsim_${name})
endfunction()
