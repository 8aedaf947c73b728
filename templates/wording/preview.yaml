# What the preview adds to a page after an edit.
last_edit: Last edit
changed: 'It changed {{ count | number }} recommendation{{ "s" if count != 1 }}.'
unchanged: It changed no recommendation.
not_listed: Not listed.
mark: changed
columns:
  task: Task
  before: Before the edit
  now: Now
