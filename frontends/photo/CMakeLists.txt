find_package(GIF 5.1 REQUIRED)
glcdsim_part(photo USES glcdsim_run glcdsim_image GIF::GIF)
