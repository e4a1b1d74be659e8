stomata_test(analysis stomata::analysis stomata::formats)
