pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET GLOBAL jansson)
glcdsim_part(report USES glcdsim_run PkgConfig::JANSSON)
