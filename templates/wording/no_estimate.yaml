# Why a fit gives no estimate.
lives:
  no-data: No life was watched for any time, so there is nothing to fit.
  no-failures: >-
    Nothing has failed, so the longer the life assumed, the better it fits. The data can bound the
    life from below, but can't estimate it.
  no-survival: >-
    Every item had failed by its first look and none was seen to survive any time, so the shorter
    the life assumed, the better it fits.
  unbounded: >-
    No item is known to have outlived the age at which the failures came, so a steeper curve
    through that age always fits better, and the shape has no finite estimate.
  no-spread: >-
    All failures could have come at one age that no item is known to have outlived, as when all
    are looked at once at the same age. The data don't show how lives spread, so they can't fix
    the shape.
  no-ageing: >-
    Failures are so concentrated among the young that a flatter curve always fits better, and the
    shape's estimate runs to 0. No Weibull describes these lives.
process:
  no-data: No unit was watched for any time, so there is nothing to fit.
  no-failures: >-
    No unit has failed. The data can bound the rate of failures from above, but can't estimate it.
  unbounded: >-
    The failures all came at or very near the oldest age watched, so a steeper curve always fits
    better, and the shape has no usable estimate.
  no-ageing: >-
    Failures thin out with age faster than any power law allows, so the shape's estimate runs to
    0.
ranks:
  one_age: A line needs failures at two different ages at least.
  no_failures: Nothing has failed, so there are no points to draw a line through.
  between_looks: A failure known only to lie between two looks has no rank. Fit by likelihood.
  late_entry: >-
    Some lives were first watched in mid-life, and the failures before that are unknown, so the
    others have no rank. Fit by likelihood.
  fractions: Ranks need whole counts. Fit by likelihood.
  too_many: More than {{ count | number }} failures are too many to rank. Fit by likelihood.
