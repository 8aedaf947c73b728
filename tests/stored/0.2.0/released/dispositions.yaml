# The committee's decisions on this revision.
format: 1
dispositions: []
