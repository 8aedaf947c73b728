format: 1
name: Stored programme
revision: "3"
as_of: 2025-06-30
simulated: yes
rulesets: [standard, rules/operator.yaml]
tasks: tasks.csv
details:
  - {id: A, evidence: &clean {minor: lives.csv, major: lives.csv, aircraft: 50, accomplishments: 400, findings: 0}}
  - {id: B, evidence: *clean}
  - {id: D, answers: {servicing: no, inspection: yes}}
