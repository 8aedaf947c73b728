# yaml-language-server: $schema=../../schema/program.json
format: 1
name: 737NG aileron inspection
revision: "1"
as_of: 2024-12-31 # the paper gives no dates; this one is the example's
description: >-
  One task of an airline's 737NG fleet, reviewed on the life data that Lai, Cai and Assila
  published for it.
rulesets: [standard, rules/operator.yaml]
checks: {A: 800 FH}

tasks:
  - id: 27-011-00-01
    title: General visual inspection of the aileron mechanical components
    type: GVI
    category: 6
    interval: 8000 FH
    minor_means: >-
      Damage or wear of the aileron's mechanical control path, in the wheel well or where it meets
      the aileron, that this inspection finds before it affects a flight.
    major_means: Damage or wear of those same parts that interrupts the aircraft's operation.
    evidence:
      unit: FH
      minor: lives/minor.csv
      major: lives/major.csv
      aircraft: 261
      accomplishments: 698
      findings: 8
      period: Nearly 8 years
      source: Lai, Cai and Assila, table 3
    precedents: >-
      In 2018 the sister task 27-003, on the aileron components in the wing, was extended from
      8,000 to 17,500 FH on about ten years of data from 189 aircraft, and the authority accepted
      it (reported by Lai, Cai and Assila).
