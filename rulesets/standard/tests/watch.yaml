# yaml-language-server: $schema=../../../schema/ruleset.json
format: 1

tests:
  - name: An extension in alert is taken back, whatever else is known of the task
    facts:
      task.type: GVI
      task.proposed: no
      task.has_interval: yes
      watch.state: alert
    expect: {action: shorten, at: watch.alert}
  - name: One that is on course is reviewed like any task
    facts:
      task.type: GVI
      task.proposed: no
      task.has_interval: yes
      watch.state: on_course
    expect: {action: refer, at: necessity.significant}
  - name: A lubrication whose trial is confirmed goes on to the other questions
    graph: extension
    facts: {task.type: LUB, watch.trial: confirmed, task.protected: yes}
    expect: {action: keep, at: extension.protected}
