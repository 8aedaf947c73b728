# yaml-language-server: $schema=../../schema/fmea.json
# The ratings are the paper's; the wording is shortened. The four engines are alike, so engine A
# stands for them all.
format: 1
source: Santos, Mangabeiro and Grubisic, figure 4

modes:
  - item: Trim
    component: trim
    function: Balances the aircraft and lightens its controls
    mode: Directional control is lost
    effect: The aircraft is destabilised
    cause: Hydraulic fluid leaks
    severity: 9
    occurrence: 8
    detection: 1
    rpn: 72
    prevention: Pressure is monitored electronically
    controls: Cockpit instruments

  - &flaps
    item: Flaps
    component: flaps
    function: Add lift and drag
    mode: Lift and drag are lost
    effect: Stall and crash
    cause: Hydraulic pressure is low
    severity: 10
    occurrence: 7
    detection: 1
    rpn: 70
    prevention: The pressure lines are analysed
    controls: Flap travel is monitored electronically
  - <<: *flaps
    cause: An electric actuator fails
    prevention: Actuator voltage is monitored

  - &fuel
    item: Fuel injection
    component: A.fuel
    function: Feeds the combustion chambers
    mode: Injection loses efficiency
    effect: High fuel consumption
    cause: Contaminated fuel
    severity: 9
    occurrence: 7
    detection: 1
    rpn: 63
    prevention: Certified fuel
    controls: Laboratory analysis
    action: Analyse or certify the fuel
  - <<: *fuel
    effect: Loss of power

  - &cooling
    item: Cooling
    component: A.cooling
    function: Controls the cabin's temperature
    mode: The temperature doesn't change
    effect: Passengers' discomfort
    cause: The compressor fails
    severity: 5
    occurrence: 7
    detection: 1
    rpn: 35
    prevention: Maintenance inspection
    controls: A gauge at the compressor's ducts
    task: 21-100
  - <<: *cooling
    effect: Refrigerant leaks
    cause: Pipe seals wear
    severity: 9
    rpn: 63
    prevention: Pressure is monitored
    task: []
    action: Keep the system running
