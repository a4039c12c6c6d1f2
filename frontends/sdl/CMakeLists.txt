if(NOT GLCDSIM_WINDOW)
  return()
endif()

pkg_check_modules(SDL2 QUIET IMPORTED_TARGET sdl2>=2.0.22)
find_package(Freetype QUIET)
find_path(GLCDSIM_FONTS_DEJAVU DejaVuSansMono.ttf PATHS /usr/share/fonts /usr/local/share/fonts
          PATH_SUFFIXES truetype/dejavu dejavu truetype TTF DOC "Folder of the DejaVu fonts")
if(NOT SDL2_FOUND OR NOT FREETYPE_FOUND OR NOT GLCDSIM_FONTS_DEJAVU)
  message(STATUS "glcdsim: the window is left out; it needs SDL 2.0.22, FreeType and the DejaVu \
fonts (Debian: libsdl2-dev libfreetype-dev fonts-dejavu-core)")
  return()
endif()

add_executable(glcdsim_make_ui_font font/make_ui_font.c)
set_target_properties(glcdsim_make_ui_font PROPERTIES
                      RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_include_directories(glcdsim_make_ui_font PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(glcdsim_make_ui_font PRIVATE Freetype::Freetype)
set(fonts DejaVuSans.ttf DejaVuSans-Bold.ttf DejaVuSansMono.ttf)
list(TRANSFORM fonts PREPEND ${GLCDSIM_FONTS_DEJAVU}/)
add_custom_command(OUTPUT ui_typefaces.c COMMAND glcdsim_make_ui_font ${fonts} ui_typefaces.c
                   DEPENDS glcdsim_make_ui_font COMMENT "Rendering the window's lettering" VERBATIM)

# Everything but the desktop itself, so that tests can link it without SDL.
glcdsim_part(viewer USES glcdsim_photo EXCLUDE "/(window|live|player|main)\\.c$")
target_sources(glcdsim_viewer PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/ui_typefaces.c)
target_compile_definitions(glcdsim_viewer INTERFACE GLCDSIM_HAS_VIEWER)

add_library(glcdsim_desktop OBJECT window.c)
target_link_libraries(glcdsim_desktop PUBLIC glcdsim_viewer PkgConfig::SDL2)

add_executable(glcdsim_view main.c player.c)
set_target_properties(glcdsim_view PROPERTIES OUTPUT_NAME glcdsim-view)
target_link_libraries(glcdsim_view PRIVATE glcdsim_desktop glcdsim_cli)

add_library(glcdsim_window MODULE live.c)
set_target_properties(glcdsim_window PROPERTIES PREFIX "" OUTPUT_NAME glcdsim-window
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(glcdsim_window PRIVATE glcdsim_desktop)
