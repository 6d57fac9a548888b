"""Running work in other processes: batches, pools and the background worker."""
