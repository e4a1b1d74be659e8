stomata_test(optimized stomata::optimized stomata::formats)
