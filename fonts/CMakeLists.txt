# The font ROM's image. The programs need it; the library alone does without when the builder
# cannot run, and then reports rom-missing for a read unless a dump is loaded.

find_package(Freetype QUIET)
set(folders /usr/share/fonts/X11 /usr/share/X11/fonts /usr/share/fonts /usr/local/share/fonts)
find_path(GLCDSIM_FONTS_MISC gb16st.pcf.gz PATHS ${folders} PATH_SUFFIXES misc
          DOC "Folder of the X11 misc fonts")
find_path(GLCDSIM_FONTS_75DPI helvR14.pcf.gz PATHS ${folders} PATH_SUFFIXES 75dpi
          DOC "Folder of the X11 75dpi fonts")

if(NOT FREETYPE_FOUND OR NOT GLCDSIM_FONTS_MISC OR NOT GLCDSIM_FONTS_75DPI
   OR (CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR))
  set(needs "a native build with FreeType and the X11 misc and 75dpi fonts \
(Debian: libfreetype-dev xfonts-base xfonts-75dpi)")
  if(GLCDSIM_TOOLS)
    message(FATAL_ERROR "The font ROM's glyphs need ${needs}")
  endif()
  message(STATUS "glcdsim: the font ROM has no glyphs; they need ${needs}")
  return()
endif()

add_executable(glcdsim_build_image build_image.c shape.c ../emu/font_map.c ../core/text.c)
target_include_directories(glcdsim_build_image PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(glcdsim_build_image PRIVATE Freetype::Freetype)

add_custom_command(OUTPUT font_image.c
  COMMAND glcdsim_build_image ${GLCDSIM_FONTS_MISC} ${GLCDSIM_FONTS_75DPI} font_image.c
  DEPENDS glcdsim_build_image COMMENT "Building the font ROM's image" VERBATIM)
add_library(glcdsim_font_image STATIC ${CMAKE_CURRENT_BINARY_DIR}/font_image.c)
target_include_directories(glcdsim_font_image PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(glcdsim_font_image INTERFACE GLCDSIM_FONT_IMAGE)
