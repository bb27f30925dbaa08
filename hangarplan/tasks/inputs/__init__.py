"""From a task workbook, or a folder of tables, to a task list."""
