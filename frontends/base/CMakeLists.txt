find_package(ZLIB REQUIRED)
find_package(Iconv REQUIRED)
find_package(Threads REQUIRED)
glcdsim_part(base USES glcdsim_emu ZLIB::ZLIB Iconv::Iconv Threads::Threads)
