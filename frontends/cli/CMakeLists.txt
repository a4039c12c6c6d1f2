glcdsim_part(cli USES glcdsim_session EXCLUDE "/main\\.c$")
target_compile_definitions(glcdsim_cli PRIVATE GLCDSIM_PROGRAM_VERSION="${PROJECT_VERSION}")

add_executable(glcdsim_program main.c)
set_target_properties(glcdsim_program PROPERTIES OUTPUT_NAME glcdsim)
target_link_libraries(glcdsim_program PRIVATE glcdsim_cli)
