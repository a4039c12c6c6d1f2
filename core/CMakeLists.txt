glcdsim_part(core)
