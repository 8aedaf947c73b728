task:
  next: What comes next
