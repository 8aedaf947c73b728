# yaml-language-server: $schema=../../schema/program.json
format: 1
name: {{ name }}
revision: "1"
as_of: {{ as_of }} # the date that the records run to
# `conservative` allows only small steps, as suits the records of one operator.
rulesets: [standard, conservative, rules/operator.yaml]

# Your letter checks. They let a task say `10A`, and intervals are rounded down to them.
# checks: {A: 800 FH, C: 7500 FH or 24 MO}

# Further units of your intervals, and how long one of each takes.
# meters: {AH: 1.6 FH}

{{ tasks }}

{{ records }}
