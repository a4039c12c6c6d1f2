find_package(PNG REQUIRED)
glcdsim_part(image USES glcdsim_base PNG::PNG)
