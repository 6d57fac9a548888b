"""What the app asks of its workers. These read pages and never write one."""
