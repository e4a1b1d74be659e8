stomata_test(formats stomata::formats pugixml::pugixml ZLIB::ZLIB)
