# yaml-language-server: $schema=../../schema/tasks.json
# Simulated tasks, inputs and data. They describe no real aircraft.
format: 1
tasks:
  # Step 1, necessity
  - {id: 33-101, title: Overhaul the map light, type: RST, interval: 600 FH, level: intermediate,
     covers: map-light}
  - {id: 52-101, title: Look over the boarding step cover, type: GVI, interval: 100 FH,
     level: organisational, covers: boarding-step}
  - {id: 52-102, title: Replace the boarding step cover, type: DIS, interval: 1200 FH, level: depot,
     covers: boarding-step}

  # Step 2, applicability and effectiveness
  - id: 23-101
    title: Overhaul the radio transceiver
    type: RST
    category: 6
    interval: 600 FH
    level: depot
    answers:
      servicing: no
      inspection: {answer: yes, rationale: Its output power drops before it fails.}
    evidence: &fleet
      recurrent: data/radio-failures.csv
      aircraft: 30
      accomplishments: 60
      findings: 0
      period: 2017 to 2024
      source: Simulated
  - id: 32-101
    title: Replace the brake linings at a set age
    type: DIS
    interval: 300 FH
    level: organisational
    covers: wheel-brake
    answers: {effective: {answer: no, rationale: Wear depends on the pilot more than on hours.}}
    model: {pf_interval: 150 FH}
  - id: 31-101
    title: Bench-test the cockpit clock
    type: FNC
    interval: 600 FH
    level: intermediate
    covers: cockpit-clock
    answers: {applicable: {answer: no, rationale: Nothing drifts before it stops.}}
  - {id: 56-101, title: Inspect the canopy lock spring, type: DET, interval: 100 FH,
     level: organisational, covers: canopy-lock}

  # Step 3, hard time
  - id: 29-101
    title: Overhaul the hydraulic pump
    type: RST
    interval: 300 FH
    level: depot
    covers: pump-wear
    evidence: {<<: *fleet, recurrent: data/pump-failures.csv}
  - {id: 29-102, title: Clean the case drain filter, type: SVC, interval: 100 FH,
     level: organisational, covers: pump-filter}
  - id: 24-101
    title: Overhaul the starter generator
    type: RST
    category: 6
    interval: 1200 FH
    level: depot
    evidence: {<<: *fleet, recurrent: data/generator-failures.csv}
  - id: 73-101
    title: Replace the fuel control's drive coupling
    type: DIS
    answers: {evident: yes, safety: yes}
    interval: 200 FH
    level: intermediate
    model: {process: {lambda: 1e-7, beta: 2}}
  - id: 74-101
    title: Replace the igniter plugs
    type: DIS
    category: 7
    interval: 600 FH
    level: organisational
    model: {process: {lambda: 4e-7, beta: 2}, items: 2, item_chance: 10%}
  - {id: 72-101, title: Retire the turbine disc, type: DIS, category: 5, interval: 3000 FC,
     source: LLP, level: depot}

  # Step 3, functional tests
  - id: 27-101
    title: Measure the elevator's backlash
    type: FNC
    category: 5
    interval: 400 FH
    level: intermediate
    model: {pf_interval: 900 FH, detection: 90%}
  - id: 79-101
    title: Analyse an oil sample for bearing wear
    type: SDI
    category: 6
    interval: 100 FH
    level: intermediate
    model: {process: {lambda: 1e-7, beta: 2}, onset: 800 FH, detection: 70%}

  # Step 3, operational checks
  - id: 26-101
    title: Test the fire detection loop
    type: OPC
    interval: 300 FH
    level: organisational
    covers: fire-loop
    model: {rate: 1e-4/FH, protected_rate: 2e-5/FH, horizon: 6000 FH}
  - id: 21-101
    title: Check the standby cooling fan
    type: OPC
    answers: {evident: no, safety: no}
    interval: 1200 FH
    level: organisational
    model: {rate: 1e-5/FH, availability: 99%}
  - id: 35-101
    title: Check the emergency oxygen release
    type: OPC
    category: 8
    interval: 300 FH
    level: intermediate
    model: {rate: 1e-5/FH, availability: 99%}

  # Step 3, an inspection on life data, an added task, and one with nothing to go on
  - id: 57-101
    title: Inspect the flap track fairings
    type: GVI
    category: 7
    interval: 600 FH
    level: organisational
    evidence:
      {minor: data/fairing-minor.csv, major: data/fairing-major.csv, aircraft: 30,
       accomplishments: 120, findings: 5, period: 2017 to 2024, source: Simulated}
  - id: 28-101
    title: Check that the standby vent valve opens
    type: OPC
    proposed: yes
    level: organisational
    covers: fuel-vent
    model: {rate: 4e-5/FH, availability: 95%}
  - id: 63-101
    title: Measure the reduction gear's vibration
    type: FNC
    category: 6
    proposed: yes
    level: organisational
    answers: {servicing: no, inspection: yes}
    model: {pf_interval: 600 FH, onset: 1500 FH, detection: 70%}
  - id: 30-101
    title: Inspect the pitot heater's wiring
    type: DET
    category: 6
    interval: 600 FH
    level: organisational
    precedents: A similar trainer inspects the same heater every 1,200 FH.

  # Step 4, coordination
  - {id: 32-201, title: Inspect the nose leg on the aircraft, type: DET, category: 6,
     interval: 600 FH, level: organisational, on_aircraft: yes, cost: 150}
  - {id: 32-202, title: Remove the nose leg and inspect it, type: DET, category: 6,
     interval: 1200 FH, level: depot, on_aircraft: no, cost: 2400, duplicates: 32-201}
  - {id: 34-201, title: Leak-test the static lines on the aircraft, type: FNC, category: 8,
     interval: 12 MO, level: organisational, on_aircraft: yes}
  - {id: 34-202, title: Leak-test the static lines on the bench, type: FNC, category: 8,
     interval: 24 MO, level: intermediate, on_aircraft: no, duplicates: 34-201}
