"""Models. Each public module has `solve(case, criterion) -> Result`."""
