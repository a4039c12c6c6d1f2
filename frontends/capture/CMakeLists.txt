pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)
glcdsim_part(capture USES glcdsim_run PkgConfig::LIBZIP)
