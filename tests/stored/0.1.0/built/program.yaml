format: 1
name: Stored programme
revision: "1"
as_of: 2024-12-31
simulated: yes
rulesets: [standard, rules/operator.yaml]
tasks: tasks.csv
details:
  - {id: A, evidence: &clean {minor: lives.csv, major: lives.csv, aircraft: 50, accomplishments: 400, findings: 0}}
  - {id: B, evidence: *clean}
  - {id: C, answers: {affects_safety: no, goes_unseen: no, affects_operations: no, affects_cost: no}}
  - {id: D, answers: {effective: no, servicing: no, inspection: yes}}
