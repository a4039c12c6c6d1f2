# Run by CPack on the staged files: moves what Debian keeps elsewhere, writes its copyright file,
# and finds the packages that this one depends on.

set(share ${CPACK_TEMPORARY_DIRECTORY}/usr/share)
if(NOT CPACK_GENERATOR STREQUAL "DEB" OR NOT EXISTS ${share}/doc/glcdsim)
  return()
endif()

file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)
execute_process(COMMAND gzip -9n ${share}/man/man1/glcdsim.1 COMMAND_ERROR_IS_FATAL ANY)

set(copyright ${share}/doc/glcdsim/copyright)
file(COPY_FILE ${share}/doc/glcdsim/LICENSE ${copyright})
if(CPACK_GLCDSIM_AVR)
  file(APPEND ${copyright} "
The programs in this package are linked with simavr, so they may be passed on only under the
GNU GPL version 3: see /usr/share/common-licenses/GPL-3. The libraries are not.
")
endif()
file(GLOB notices ${share}/doc/glcdsim/NOTICE.*)
foreach(notice ${notices})
  file(READ ${notice} text)
  file(APPEND ${copyright} "\n${text}")
endforeach()

# CPack's own search for dependencies starts `file` on each of the manual's hundreds of files.
set(usr ${CPACK_TEMPORARY_DIRECTORY}/usr)
file(GLOB_RECURSE binaries ${usr}/bin/* ${usr}/lib*/*.so ${usr}/lib*/*.so.*.*)
list(FILTER binaries EXCLUDE REGEX "/libglcdsim[^/]*\\.so$") # links
set(scratch ${CPACK_TOPLEVEL_DIRECTORY}/shlibdeps)
file(WRITE ${scratch}/debian/control "")
file(WRITE ${scratch}/debian/shlibs.local "libglcdsim ${CPACK_PACKAGE_VERSION_MAJOR} glcdsim\n")
file(MAKE_DIRECTORY ${CPACK_TEMPORARY_DIRECTORY}/DEBIAN) # tells it where $ORIGIN starts from
execute_process(COMMAND dpkg-shlibdeps -O -xglcdsim --warnings=0 ${binaries}
                WORKING_DIRECTORY ${scratch} OUTPUT_VARIABLE found
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
file(REMOVE_RECURSE ${CPACK_TEMPORARY_DIRECTORY}/DEBIAN)
string(REPLACE "shlibs:Depends=" "" CPACK_DEBIAN_PACKAGE_DEPENDS "${found}")
