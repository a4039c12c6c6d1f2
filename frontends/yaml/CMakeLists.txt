pkg_check_modules(YAML REQUIRED IMPORTED_TARGET yaml-0.1)
glcdsim_part(yaml USES glcdsim_base PkgConfig::YAML)
