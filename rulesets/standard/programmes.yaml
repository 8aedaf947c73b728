# yaml-language-server: $schema=../../schema/ruleset.json
# Zonal, structural, EWIS and L/HIRF tasks have no category. Each is judged as a task of the
# category that its `judged_as` names. A `major`, `minor` or `longest_step` in its programme's
# group holds as well, and the tighter value counts.
format: 1
source: mxrules default

values:
  zonal:
    judged_as:
      title: Category whose rules a zonal task meets, beside the zonal limits
      value: [9]
      type: categories
    major:
      <<: &chance {type: probability, tighter: lower}
      title: "Zonal tasks: chance of a major fault by the interval"
      value: 10%
    minor:
      <<: *chance
      title: "Zonal tasks: chance of a minor fault by the interval"
      value: 50%
    longest_step:
      title: "Zonal tasks: longest step, as a multiple of today's interval"
      value: 1.5
      type: number
      tighter: lower
      least: 1
      most: 100
    absorbs:
      title: Categories whose inspections may be merged into a zonal task
      value: [6, 7, 9]
      type: categories
      tighter: fewer

  structures:
    judged_as:
      title: Category that a structural task is judged as
      value: [8]
      type: categories

  ewis:
    judged_as:
      title: Category that an EWIS task is judged as
      value: [8]
      type: categories

  lhirf:
    judged_as:
      title: Category that an L/HIRF task is judged as
      value: [8]
      type: categories
