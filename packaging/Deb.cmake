# `cpack` in the build folder makes one Debian package of everything.

set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The glcdsim authors" CACHE STRING "Maintainer of the Debian package")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "${PROJECT_DESCRIPTION}")
set(CPACK_PACKAGE_DESCRIPTION "\
glcdsim stands in for an ST7567, ST7565R or KS0108 module at its pins. It
shows what the glass would show, and says where firmware breaks the datasheet.
This package has the programs, and the C libraries with their headers.")
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/debian_layout.cmake)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
file(CONFIGURE OUTPUT triggers CONTENT "activate-noawait ldconfig\n")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${CMAKE_CURRENT_BINARY_DIR}/triggers)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
# For linking the static companion library.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libgif-dev, libjansson-dev, libpng-dev, libyaml-dev")

set(CPACK_GLCDSIM_AVR ${GLCDSIM_AVR})
include(CPack)
