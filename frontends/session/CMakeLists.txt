glcdsim_part(session USES glcdsim_report $<TARGET_NAME_IF_EXISTS:glcdsim_scenario>
             $<TARGET_NAME_IF_EXISTS:glcdsim_capture> $<TARGET_NAME_IF_EXISTS:glcdsim_mcu>
             $<TARGET_NAME_IF_EXISTS:glcdsim_photo> $<TARGET_NAME_IF_EXISTS:glcdsim_html>)
