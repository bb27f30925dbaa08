"""Invented airlines: the workbook that `example` writes, and the project that `template` writes."""
