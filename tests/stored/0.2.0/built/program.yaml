format: 1
name: Test
revision: '1'
as_of: 2024-12-31
tasks:
- id: T1
  title: A task
  type: GVI
  category: 6
  interval: 1A
  own:
    oceanic: 'yes'
- id: T2
  title: A task
  type: LUB
  category: 6
  interval: 1A
rulesets:
- standard
- rules.yaml
simulated: true
checks:
  A: 750 FH
escalate:
  A: 1000 FH
dossier:
  wording: words.yaml
records:
  aircraft: aircraft.csv
  inspections: inspections.csv
  events: events.csv
