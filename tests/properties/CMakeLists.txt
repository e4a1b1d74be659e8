stomata_test(properties stomata::properties stomata::formats)
