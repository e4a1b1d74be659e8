stomata_test(reference stomata::reference)
