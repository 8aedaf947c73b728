# The axes and keys of the plots of lives and records.
series:
  minor:
    fit: Minor fit
    data: Minor data
  major:
    fit: Major fit
    data: Major data
  ranked:
    fit: Ranked fit
    data: Ranked data
axes:
  age_in: Age, {{ unit }}
  age: Age
  chance: Chance of failure
  logarithmic: "{{ title }} (log scale)"
  share_failed: Share failed (Weibull scale)
  rate: Failure rate, per {{ per }} {{ unit or "units of age" }}
  density: Density, per {{ per }} {{ unit or "units of age" }}
  failures: Failures for each unit
  faults: Faults
  quarter: "{{ year }} Q{{ quarter }}"
key:
  bounds: "{{ confidence }} bounds"
  weibull: Weibull fit
  shape: Weibull fit, β = {{ shape }}
  turnbull: Data (Turnbull)
  limit: "{{ chance }} limit"
  power_law: Power-law fit
  data: Data
records:
  nothing_found: Nothing found
  minor_finding: Minor finding
  major_finding: Major finding
  unscheduled_minor: Unscheduled minor
  unscheduled_major: Unscheduled major
  missing: Records missing
  estimated: Hours estimated
  minor: Minor
  major: Major
