glcdsim_part(module USES glcdsim_yaml)
