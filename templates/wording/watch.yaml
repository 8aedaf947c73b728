# Extensions and trials in service.
workings:
  alert: >-
    {{ factor }}^{{ faults }} × e^(−{{ exponent }} × {{ expected }}) = {{ ratio }}, which has reached
    the alert ratio of {{ threshold }}.
  no_trial: The task has no confirmed trial.
  trial: >-
    The trial was confirmed by {{ count | number }} accomplishments on {{ aircraft | number }}
    aircraft.
  lifted: The declared trial takes this to {{ amount }} {{ unit }}.
