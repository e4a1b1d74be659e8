stomata_test(formats stomata::formats)
