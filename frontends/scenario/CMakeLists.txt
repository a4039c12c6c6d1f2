glcdsim_part(scenario USES glcdsim_run glcdsim_module glcdsim_yaml
             $<TARGET_NAME_IF_EXISTS:glcdsim_capture> glcdsim_mcu)
