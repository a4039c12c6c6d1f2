glcdsim_part(scenario USES glcdsim_run glcdsim_module glcdsim_yaml glcdsim_capture glcdsim_mcu)
install(FILES scenario.schema.json module.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/glcdsim)
