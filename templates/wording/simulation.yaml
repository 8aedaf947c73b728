# The study of sample size that `mxrules simulate --sizes` prints.
title: Sample size and the error of a fit
basis: >-
  For each size, {{ runs | number }} sample{{ "s" if runs != 1 }} drawn with seed {{ seed }} and
  fitted by maximum likelihood. Half of the estimates are nearer the truth than the typical error.
figures:
  beta: "Shape β: truly {{ truth }}"
  eta: "Scale η: truly {{ truth }}"
  life: "Age by which {{ share }} have failed: truly {{ truth }}"
columns:
  size: Lives
  fitted: Fits
  low: 5% under
  median: Median
  high: 5% over
  error: Typical error
