find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)
stomata_test(formats stomata::formats pugixml::pugixml ZLIB::ZLIB)
