# yaml-language-server: $schema=../../schema/program.json
format: 1
name: Four-engine aircraft
revision: "1"
as_of: 2024-12-31 # the paper gives no dates; this one is the example's
description: >-
  The aircraft of Santos, Mangabeiro and Grubisic, with its FMEA and its trim fault tree. The tasks,
  their lives and the trim runaway protection are simulated.
simulated: yes
checks: {A: 100 FH}

systems: [systems/aircraft.yaml, systems/trim.yaml, systems/trim-runaway.yaml]
fmea: fmea.yaml

tasks:
  - id: 21-100
    title: General visual inspection of the cooling compressors
    type: GVI
    category: 7
    interval: 600 FH
  - id: 27-400
    title: Detailed inspection of the trim actuator and its hydraulic lines
    type: DET
    category: 5
    interval: 100 FH
  - id: 27-410
    title: Operational check of the trim cut-out
    type: OPC
    category: 8
    interval: 1000 FH
    evidence:
      unit: FH
      # The check is passed or failed, so every finding is a major fault and one table serves both.
      minor: lives/cutout-major.csv
      major: lives/cutout-major.csv
      aircraft: 40
      accomplishments: 400
      findings: 4
      source: Simulated
  - id: 27-500
    title: Functional check of the flap actuators
    type: FNC
    category: 5
    interval: 200 FH
