"""Events: what has happened since the input was made, or might, in one line of text each."""
