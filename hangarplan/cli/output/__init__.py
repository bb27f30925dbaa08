"""What the commands print. Results go to standard output, and progress to standard error."""
