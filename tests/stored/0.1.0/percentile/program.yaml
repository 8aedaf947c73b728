# yaml-language-server: $schema=../../schema/program.json
format: 1
name: Cessna 172R landing gear
revision: "1"
as_of: 2018-03-31
description: >-
  A flying school's landing gear inspection, reviewed on the times between failures that Shi
  published, and by that paper's own rule in place of the standard one.
rulesets: [standard, rules/percentile.yaml]
checks: {100-hour check: 100 FH}

tasks:
  - id: 32-001 # the paper names no task; the id and the type are the example's
    title: Inspection of the landing gear
    type: DET
    category: 6
    interval: 500 FH
    evidence:
      unit: FH
      major: lives/failures.csv
      source: Shi (2019), table 2
