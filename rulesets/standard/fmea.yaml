# yaml-language-server: $schema=../../schema/ruleset.json
# The scales and thresholds of the FMEA. Santos, Mangabeiro and Grubisic rate up to 10 but print
# no scale, so every value here is policy.
format: 1
source: mxrules default

values:
  fmea:
    action_rpn:
      title: "FMEA: risk priority number from which a mode needs a task or an action"
      value: 100
      type: count
      tighter: lower
      least: 1
    action_severity:
      title: "FMEA: severity from which a mode needs a task or an action, whatever its RPN"
      value: 9
      type: count
      tighter: lower
      least: 1
    severity_scale:
      title: "FMEA: what each rating of severity means, from 1 up"
      type: words
      value:
        - No effect
        - Noticed only in maintenance
        - Nuisance to the crew
        - Deferrable defect
        - Discomfort or delay
        - Flight cancelled
        - Flight diverted
        - Safety margins reduced
        - Hazardous
        - Catastrophic
    detection_scale:
      title: "FMEA: what each rating of detection means, from 1 up"
      type: words
      value:
        - Almost certain to be found in time
        - Very high chance
        - High chance
        - Fairly high chance
        - Even chance
        - Low chance
        - Very low chance
        - Remote chance
        - Very remote chance
        - Not found before it takes effect
    occurrence_top:
      title: "FMEA: highest rating of occurrence"
      value: 10
      type: count
      least: 2
      most: 100

  # The least probability of failure, within the system's mission, that earns each rating: one
  # rating for each power of ten. Anything less is rated 1.
  fmea_occurrence:
    rating_2:
      <<: &from {type: probability, tighter: lower}
      title: "FMEA: least probability for occurrence 2"
      value: 1e-9
    rating_3: {<<: *from, title: "FMEA: least probability for occurrence 3", value: 1e-8}
    rating_4: {<<: *from, title: "FMEA: least probability for occurrence 4", value: 1e-7}
    rating_5: {<<: *from, title: "FMEA: least probability for occurrence 5", value: 1e-6}
    rating_6: {<<: *from, title: "FMEA: least probability for occurrence 6", value: 1e-5}
    rating_7: {<<: *from, title: "FMEA: least probability for occurrence 7", value: 1e-4}
    rating_8: {<<: *from, title: "FMEA: least probability for occurrence 8", value: 1e-3}
    rating_9: {<<: *from, title: "FMEA: least probability for occurrence 9", value: 1e-2}
    rating_10: {<<: *from, title: "FMEA: least probability for occurrence 10", value: 1e-1}
