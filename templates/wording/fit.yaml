# What `mxrules fit` and `mxrules trend` show.
no_estimate: No estimate
methods:
  likelihood: maximum likelihood
  ranks: rank regression, i/(n + 1)
  benard: rank regression, Bénard's positions
bounds:
  matched: matched
  likelihood-ratio: likelihood-ratio
  wald: wald
warnings:
  shape_outside: β lies outside {{ low }} to {{ high }}, the range that the bound considers.
  falling_rate: "β < 1: the failure rate falls with age, so a hard-time task can't help."
  dropped: >-
    Dropped, as watched for no time at all: {{ count | number }}
    {{ 'life' if count == 1 else 'lives' }}.
  label: Caution
values:
  shape_bounds: "{{ lower }} to {{ upper }} ({{ confidence }} each side)"
  quantiles: "{{ share }} of lives end from {{ lower }} to {{ upper }}"
  lives: "{{ lives | number }}, of which {{ failures | number }} failed"
  no_estimate: no estimate
  supported: "{{ age }} ({{ confidence }} {{ kind }} bound)"
fields:
  lives: Lives
  method: Method
  shape: Shape β
  shape_bounds: Bounds on β
  scale: Scale η
  loglik: Log-likelihood
  correlation: Correlation r
  gap: Gap to the data
  life: "{{ share }} fail by"
  supported: Supported age
  quantiles: Quantiles of life
  units: Units
  ages_in: Ages in
captions:
  weibull: Weibull plot
  chance: Chance of failure by each age
  rate: Failure rate at each age
  density: Density of failures at each age
  trend: Failures for each unit by age
