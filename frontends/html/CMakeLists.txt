# The page's style and script become C strings. Editing either one configures the build again.
foreach(kind css js)
  set(source ${CMAKE_CURRENT_SOURCE_DIR}/page.${kind})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
  file(READ ${source} hex HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
  file(CONFIGURE OUTPUT page_${kind}.inc CONTENT "${bytes}0\n")
endforeach()

glcdsim_part(html USES glcdsim_report glcdsim_photo)
target_include_directories(glcdsim_html PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
