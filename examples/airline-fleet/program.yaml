# yaml-language-server: $schema=.mxrules/schema/program.json
format: 1
name: Example Air narrow-body fleet (simulated)
revision: "1"
as_of: 2024-12-31
simulated: yes
rulesets: [standard, rules/operator.yaml]
meters: {AH: 1.6 FH}
checks: {A: 750 FH, C: 7500 FH}
tasks: tasks.csv
currency: USD
compliance: compliance.yaml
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
details:
- id: 34-040-00
  answers:
    servicing: no
    inspection: {answer: yes, rationale: Backlash in the gears shows before the drive fails.}
- id: 53-320-00
  answers: &corrosion_only
    fatigue: {answer: no, rationale: The task was selected for corrosion alone.}
- {id: 53-340-00, answers: *corrosion_only}
- {id: 53-810-00, own: {damage: low, environment: mild, density: high}}
- {id: 53-820-00, own: {damage: high, environment: severe, density: high}}
- {id: 55-810-00, own: {damage: low, environment: moderate, density: high}}
