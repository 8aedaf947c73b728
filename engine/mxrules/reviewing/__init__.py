"""Facts and logic to one recommendation a task."""
