"""Jobs that call `run` many times."""
