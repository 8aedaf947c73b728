# yaml-language-server: $schema=../../schema/program.json
format: 1
name: Example jet trainer, RCM revision (simulated)
revision: "4"
as_of: 2024-12-31
currency: USD
simulated: yes
description: >-
  An inherited programme, kept at three maintenance levels, is revised in four steps: necessity,
  applicability and effectiveness, adjustment, and coordination across the levels.
rulesets: [standard]
checks: {A: 100 FH, B: 600 FH}
tasks: tasks.yaml
items: items.yaml
utilisation: {aircraft: 30, hours_a_year: 300, cycles_a_year: 450}
