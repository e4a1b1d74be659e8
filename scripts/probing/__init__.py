"""What `plant-faults` and `coverage` share: they test the tests."""
