# yaml-language-server: $schema=../../schema/ruleset.json
# Who approves a change. The roles that sign for each route are in values.yaml.
format: 1
source: mxrules default, after EASA FAQ 48248 and 19061

graphs:
  approval:
    title: The approval route
    nodes:
      change:
        question: What kind of change is it?
        branches:
          - when: decision.action in rules.actions.relaxations
            answer: a relaxation
            then: sensitive
          - when: decision.action in ['keep', 'refer']
            answer: none
            then: {route: none}
          - when: otherwise
            answer: a tightening
            then: {route: board}
      sensitive:
        question: Does the task bear on safety, or does its source call for the authority?
        if: >-
          task.authority_source
          or known(task.finds_grave_failure) and task.finds_grave_failure
          or task.category in rules.categories.safety
          and (known(task.category) or task.significant)
        yes: {route: authority}
        no: {route: board}
        unknown: {route: authority}
