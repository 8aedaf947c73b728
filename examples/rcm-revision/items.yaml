# yaml-language-server: $schema=../../schema/items.json
# A simulated MSG-3 analysis. It describes no real aircraft.
format: 1
items:
  - id: map-light
    title: Cockpit map light
    answers: &not_significant
      affects_safety: {answer: no, rationale: The flood lights serve in its place.}
      goes_unseen: no
      affects_operations: no
      affects_cost: no

  - id: boarding-step
    title: Boarding step cover
    answers:
      <<: *not_significant
      affects_safety: {answer: no, rationale: It carries no load and can't leave the aircraft.}

  - id: hydraulic-pump
    title: Engine-driven hydraulic pump
    answers: {affects_operations: yes}
    functions:
      - function: Supply pressure to the utility system
        failures:
          - id: pump-F1
            failure: Pressure is lost
            effects: [The low-pressure caption lights, The sortie is abandoned]
            answers:
              evident: {answer: yes, rationale: A caption lights in both cockpits.}
              safety: {answer: no, rationale: The flight controls have their own supply.}
              operational: yes
            causes:
              - id: pump-wear
                cause: The pistons and the swash plate wear
                answers:
                  servicing: no
                  inspection: {answer: no, rationale: Wear can't be seen without stripping it.}
                  restoration: {answer: yes, rationale: Failures rise with age.}
              - id: pump-filter
                cause: The case drain filter clogs
                answers: {servicing: yes, inspection: no, restoration: no, discard: no}

  - id: fire-loop
    title: Engine fire detection loop
    answers: {affects_safety: yes, goes_unseen: yes}
    functions:
      - function: Warn the crew of an engine fire
        failures:
          - id: loop-F1
            failure: It gives no warning of a fire
            effects: None, until there is a fire
            answers: {evident: no, safety: {answer: yes, rationale: A fire would burn unnoticed.}}
            causes:
              - cause: The sensing element breaks
                answers:
                  servicing: no
                  check: {answer: yes, rationale: The test switch exercises the whole loop.}
                  inspection: no
                  restoration: no
                  discard: no
                  combination: no
          - id: loop-F2
            failure: It warns when there is no fire
            effects: The engine is shut down and the sortie abandoned
            answers: {evident: yes, safety: no, operational: yes}
            causes:
              - cause: The element chafes to earth
                answers: {servicing: no, inspection: yes}

  - id: canopy-lock
    title: Canopy lock
    answers: {affects_safety: yes}
    functions:
      - function: Hold the canopy shut in flight
        failures:
          - id: lock-F1
            failure: It releases in flight
            effects: The canopy opens, and may strike the tail
            answers: {evident: yes, safety: yes}
            causes:
              - cause: The over-centre spring snaps
                answers:
                  servicing: no
                  inspection: {answer: no, rationale: It breaks with no warning.}
                  restoration: no
                  discard: {answer: no, rationale: New springs break as often as old ones.}
                  combination: no

  - id: fuel-vent
    title: Fuel tank vent valve
    answers: {goes_unseen: yes}
    functions:
      - function: Vent the tank if the main vent blocks
        failures:
          - id: vent-F1
            failure: It sticks shut
            effects: None, until the main vent blocks; then transfer slows
            answers: {evident: no, safety: no}
            causes:
              - cause: The poppet corrodes
                answers: {servicing: no, check: yes}

  - id: wheel-brake
    title: Wheel brake
    answers: {affects_operations: yes}
    functions:
      - function: Slow the aircraft on the ground
        failures:
          - id: brake-F1
            failure: Braking fades on one side
            effects: The landing run is longer, and the next sortie is lost
            answers: {evident: yes, safety: no, operational: yes}
            causes:
              - cause: The linings wear
                answers: {servicing: no, inspection: {answer: yes, rationale: It has wear pins.}}

  - id: cockpit-clock
    title: Cockpit clock
    answers: {affects_cost: yes}
    functions:
      - function: Show the time
        failures:
          - id: clock-F1
            failure: It stops
            effects: The crew use the navigation display
            answers: {evident: yes, safety: no, operational: no}
            causes:
              - cause: The circuit fails at random
                answers: {servicing: no, inspection: no, restoration: no, discard: no}
