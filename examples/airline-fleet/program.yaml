# yaml-language-server: $schema=.mxrules/schema/program.json
format: 1
name: Example Air narrow-body systems (simulated)
revision: "1"
as_of: 2024-12-31
simulated: yes
rulesets: [standard]
checks: {A: 750 FH, C: 7500 FH}
tasks: tasks.csv
records:
  aircraft: records/aircraft.csv
  inspections: records/inspections.csv
  events: records/events.csv
  utilization: records/utilization.csv
  exclusions:
  - reason: Hail damage in flight, not deterioration.
    tail: SIM-17
    task: 53-210-00
    date: 2021-07-08
  - reason: A belt loader struck the door.
    tail: SIM-23
    task: 52-310-00
    date: 2023-02-14
