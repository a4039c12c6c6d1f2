find_library(GLCDSIM_LIBM m)
glcdsim_part(emu USES glcdsim_core $<$<BOOL:${GLCDSIM_LIBM}>:m>
             $<TARGET_NAME_IF_EXISTS:glcdsim_font_image>)
target_include_directories(glcdsim_emu PUBLIC include)
target_compile_definitions(glcdsim_emu PUBLIC GLCDSIM_BUILD_VERSION="${PROJECT_VERSION}")
