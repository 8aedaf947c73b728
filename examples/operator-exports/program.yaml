# yaml-language-server: $schema=../../schema/program.json
format: 1
name: Example Air Z320 family (simulated)
revision: "1"
as_of: 2024-12-31
simulated: yes
rulesets: [standard, conservative]
checks: {A: 750 FH, C: 7500 FH}

# The headers of these workbooks are usual ones, so they need no `columns:` map.
tasks:
  - {file: tasks.xlsx, sheet: Systems}
  - {file: tasks.xlsx, sheet: Zonal}
  - {file: tasks.xlsx, sheet: Structures}

records:
  aircraft: {file: records/fleet.xlsx, sheet: Aircraft}
  storage: {file: records/fleet.xlsx, sheet: Storage}
  inspections: records/task-cards.xlsx
  findings:
    file: records/non-routines.xlsx
    values:
      severity: {W: minor, F: major} # wear or damage; function lost
  events: records/defect-log.xlsx
  links: records/links.csv

details:
  - id: 532100-01-1
    answers:
      fatigue: {answer: no, rationale: The task was selected for corrosion alone.}
  - id: 301100-01-1
    minor_means: A worn or chafed duct or seal, with no loss of pressure.
    major_means: A leak that lowers the anti-ice pressure.
