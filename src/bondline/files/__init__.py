"""Reading and writing. The only place that knows encodings and units."""
