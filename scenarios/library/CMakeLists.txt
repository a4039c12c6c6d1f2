# Display drivers built for the host. This folder is a project of its own, and can be copied.
cmake_minimum_required(VERSION 3.21)
project(glcdsim_examples C)

if(NOT TARGET glcdsim::host)
  find_package(glcdsim 0.1 REQUIRED)
endif()

add_executable(bit_bang bit-bang/main.c bit-bang/ks0108.c)
add_executable(stm32_hal stm32-hal/main.c stm32-hal/st7567.c)
add_executable(u8g2_callbacks u8g2/main.c u8g2/port.c)
target_include_directories(u8g2_callbacks PRIVATE u8g2/mock)

foreach(example bit_bang stm32_hal u8g2_callbacks)
  target_link_libraries(${example} PRIVATE glcdsim::host)
endforeach()
