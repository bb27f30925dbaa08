"""An allocation of tasks in the planner's terms: tables, workbooks and the report."""
