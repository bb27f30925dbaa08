"""The tolerant reader that all jobs share: files become sheets, tables and cells."""
