"""Scripts that print the tables of docs/benchmarks.md. Run each as `python -m benchmarks.NAME`."""
