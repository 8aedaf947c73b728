# yaml-language-server: $schema=../../../schema/system.json
format: 1
id: trim-runaway
title: Trim runaway protection
source: Simulated for this example. It is not in the paper.
simulated: yes
flight: 6 FH

gates:
  unstopped: {title: The trim runs away and is not stopped, and: [runaway, cutout]}
  runaway: {title: The trim runs away, or: [relay, switch]}

components:
  relay: {title: The drive relay sticks, rate: 6e-6/FH}
  switch: {title: The trim switch shorts, rate: 4e-6/FH}
  cutout: {title: The cut-out has failed, rate: 1.5e-5/FH, found_by: 27-410}

conditions:
  unstopped: {title: Trim runaway that the crew can't stop, severity: hazardous}
