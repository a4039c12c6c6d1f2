# Run by CPack on the staged files: moves what Debian keeps elsewhere, and writes its copyright file.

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
