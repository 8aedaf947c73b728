# yaml-language-server: $schema=../../../schema/system.json
# The paper gives no probabilities, so this tree yields cut sets only.
format: 1
id: trim
title: Trim fault tree
source: Santos, Mangabeiro and Grubisic, sections 4.6 and 5

gates:
  destabilised: {title: Trim damage destabilises the aircraft, or: [circuit, leak]}
  circuit: {title: The electronic circuit fails, or: [oxidation, weld]}
  leak: {title: Hydraulic fluid leaks, or: [dryness, pressure, maintenance]}

components:
  oxidation: {title: Components oxidise}
  weld: {title: Vibration breaks a soldered joint}
  dryness: {title: Material dries out}
  pressure: {title: Internal pressure is too high}
  maintenance: {title: Periodic maintenance falls short}
