glcdsim_part(run USES glcdsim_image $<TARGET_NAME_IF_EXISTS:glcdsim_module>)
