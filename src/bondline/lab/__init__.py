"""Material properties from the channels of one specimen."""
