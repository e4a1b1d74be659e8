find_package(ZLIB REQUIRED)
stomata_test(formats stomata::formats ZLIB::ZLIB)
