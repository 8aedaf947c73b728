"""What differs between two versions of a programme, and why."""
