"""What every part of the product uses: errors, settings, progress, workers and wording."""
