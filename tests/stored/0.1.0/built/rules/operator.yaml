format: 1
source: The operator's own rules
graphs:
  approval:
    title: The operator's approval route
    justification: The authority approves every relaxation of ours.
    nodes:
      change:
        question: What kind of change is it?
        branches:
          - {when: "decision.action in ['extend', 'cancel', 'change_type']", then: {route: authority}}
          - {when: "decision.action in ['shorten', 'add', 'redesign']", then: {route: board}}
          - {when: "decision.action in ['keep', 'refer']", then: {route: none}}
