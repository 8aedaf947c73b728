# yaml-language-server: $schema=../../../schema/system.json
format: 1
id: aircraft
title: Engines and controls
source: >-
  Santos, Mangabeiro and Grubisic, table 1 and section 4.3. They take the Weibull lives from Lenz
  and Rhodin (2011), and the model from Pettit and Turnbull (2001).
mission: 6 FH

# (A or C), then (B or D), then the controls.
edges:
  - [in, A, B, E, out]
  - [in, C, D, E]
  - [A, D]
  - [C, B]

subsystems:
  engine:
    title: Engine
    series: [motor, fuel, cooling, propeller]
    components:
      motor: {weibull: {beta: 1.58, eta: 4830}}
      fuel: {weibull: {beta: 1.44, eta: 5130}}
      cooling: {weibull: {beta: 1.60, eta: 4190}}
      propeller: {weibull: {beta: 1.63, eta: 3740}}

groups:
  A: {use: engine}
  B: {use: engine}
  C: {use: engine}
  D: {use: engine}
  E:
    title: Controls
    series:
      [directional, longitudinal, lateral, flaps, trim, hydraulics, landing gear, steering, wing 1, wing 2]

components:
  directional: {weibull: {beta: 1.85, eta: 4729.02}}
  longitudinal: {weibull: {beta: 1.57, eta: 4718.22}}
  lateral: {weibull: {beta: 2.25, eta: 5843.58}}
  flaps: {weibull: {beta: 0.95, eta: 3956}, task: 27-500}
  trim: {weibull: {beta: 0.73, eta: 2672.1}, task: 27-400}
  hydraulics: {weibull: {beta: 1.14, eta: 3977.39}}
  landing gear: {weibull: {beta: 0.92, eta: 2895.62}}
  steering: {weibull: {beta: 1.65, eta: 3994.78}}
  wing 1: {weibull: {beta: 1.79, eta: 4250}}
  wing 2: {weibull: {beta: 1.79, eta: 4250}}
