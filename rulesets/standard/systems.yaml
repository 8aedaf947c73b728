# yaml-language-server: $schema=../../schema/ruleset.json
# What a system's failure conditions must meet besides their average probability, which is in
# values.yaml, and which evidence their components' rates may rest on.
format: 1
source: mxrules default

values:
  latent_failures:
    severities:
      title: Severities whose pairs of failures are held to the latency and residual-risk limits
      value: [catastrophic]
      type: words
      tighter: more
    latency:
      <<: &criterion
        type: probability
        tighter: lower
        source: mxrules default, after CS 25.1309 as recalled
      title: "Latency: chance that a failure finds a latent one waiting to complete the condition"
      value: 1e-3
    residual_risk:
      <<: *criterion
      title: "Residual risk: probability for each flight hour once a latent failure has occurred"
      value: 1e-5
    nested_checks:
      title: Tasks whose intervals divide one another are done together when the longer is due
      value: yes
      type: flag
      tighter: lower

  component_rates:
    trusted_sources:
      title: Sources of evidence from which a component may take its rate
      value: [records, tables]
      type: words
      tighter: fewer
    whole_sources:
      title: Those of them that are trusted only while few enough accomplishments are missing
      value: [records]
      type: words
      tighter: more
    most_doubtful_rows:
      title: Greatest number of doubtful rows in the evidence that gives a component its rate
      value: 0
      type: count
      tighter: lower
    horizon:
      title: Least number of today's intervals ahead over which a component's rate is bounded
      value: 3
      type: number
      tighter: higher
      least: 1
