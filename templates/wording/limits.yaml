# How each limit is worked out, and what one lacks when it can't be.
missing:
  lives: There are no lives of {{ severity }} faults in {{ units | join(" or ") }}.
  lives_in_unit: There are no lives in {{ unit }}.
  active: There is no active aircraft to apply it to.
  groups: No groups of aircraft are declared.
  ranks: "{{ reason }}"
  interval: The task has no interval to step from.
  cell: The table “{{ table }}” gives no value, as a fact that it reads is unknown.
  cap: No cap is given.
  pf_interval: No P-F is given.
  detection: No usable chance of detection is given.
  availability: No required availability is known.
  rate: No rate of the hidden function is known.
  histories: There are no failure histories in the task's units.
  process: The task gives no `process`.
  window: The task gives no `pf_interval`, nor an `onset` with a failure process in its unit.
from_new: >-
  The same bound in {{ unit }}, on the {{ lives | number }} {{ "life" if lives == 1 else "lives" }} that
  did not begin at a minor repair
ranks:
  mean: "Rank regression with i/(n + 1): β = {{ beta }}, η = {{ eta }} {{ unit }}, r = {{ r }}"
  benard: >-
    Rank regression with Bénard's positions: β = {{ beta }}, η = {{ eta }} {{ unit }}, r = {{ r }}
  age: >-
    T = η·(−ln(1 − F))^(1/β) = {{ eta }} × (−ln(1 − {{ p }}))^(1/{{ beta }}) = {{ age }} {{ unit }}
ageing: >-
  Over {{ aircraft }} aircraft at ages a from {{ youngest }} to {{ oldest }} {{ unit }}, on the worst
  curve that the data allow, the mean of 1 − R(a + T)/R(a) is {{ p }} at T = {{ interval }} {{ unit }}
growth: >-
  Major faults: {{ majors }} in {{ major_time }} {{ unit }}, so ρ ≤ {{ rho }}. All faults: {{ faults }} in
  {{ minor_time }} {{ unit }}, so λ ≤ {{ rate }}. From τ = {{ achieved }} {{ unit }} achieved, the worst
  case reaches the limit at {{ interval }} {{ unit }}
growth_of_group: >-
  Group {{ group }}. Major faults: {{ majors }} in {{ major_time }} {{ unit }}, so ρ ≤ {{ rho }}. All
  faults: {{ faults }} in {{ minor_time }} {{ unit }}, so λ ≤ {{ rate }}. From τ = {{ achieved }}
  {{ unit }} achieved, the worst case reaches the limit at {{ interval }} {{ unit }}
no_group: (none)
of_group: "{{ limit }} in the group “{{ group }}”"
of_no_group: "{{ limit }} on the aircraft in no group"
logged: Both rates are divided by {{ share }}, the share of faults believed to be logged
rate: >-
  Major faults: {{ faults }} in {{ time }} {{ unit }}. At the bound on that rate, the limit is reached at
  {{ interval }} {{ unit }}
old_rate: The oldest items are those past {{ age }} {{ unit }}
latest: The faults have risen in the last {{ months }} months
young_rate: >-
  Major faults at ages under {{ age }} {{ unit }}: {{ faults }} in {{ time }} {{ unit }}. At the bound on
  that rate, a new item reaches the limit at {{ interval }} {{ unit }}
no_step_in: >-
  The step is {{ amount }}, which allows nothing in {{ units | join(" or ") }}.
step_from_flown: The task is done at {{ share }} of its interval on average, so the step counts from there
overruns: >-
  Lives of {{ age }} {{ unit }} ran past the hard time, which gives reach only in a declared trial
reach: >-
  The age that {{ lives | number }} {{ "life" if lives == 1 else "lives" }}, on {{ aircraft | number }}
  aircraft, are known to have reached sound
hard_time:
  n_default: n = {{ n }}, by default
  n_given: n = {{ n }}, as the task gives
  n_category: n = {{ n }}, as always in this category
  n_quantile: >-
    n = {{ n }}, the {{ level }} quantile of {{ items | number }} item{{ "s" if items != 1 }} that each
    fail with chance {{ chance }}
  allowed: >-
    Failures allowed for: m = (P·(n+1)!)^(1/(n+1)) = ({{ p }} × {{ n_plus_1 }}!)^(1/{{ n_plus_1 }})
    = {{ m }}
  on_data: >-
    λ·T^β stays under m to T = {{ age }} {{ unit }} on the bound from {{ failures | number }}
    failure{{ "s" if failures != 1 }} (the exact Poisson tail gives {{ exact }} {{ unit }})
  on_judgement: >-
    T = (m/λ)^(1/β) = ({{ m }} / {{ rate }})^(1/{{ beta }}) = {{ age }} {{ unit }} (the exact Poisson
    tail gives {{ exact }} {{ unit }})
functional_test:
  detection: >-
    R_E = {{ detection }}, from the scheme “{{ scheme }}” of the visit {{ visit }}, at the low end
  tests: k = ln P / ln(1 − R_E) = ln {{ p }} / ln(1 − {{ detection }}), rounded up = {{ tests }}
  pf_interval: T = the P-F interval = {{ interval }}
  window: T = T_ac − T_d = {{ age }} − {{ onset }} = {{ window }} {{ unit }}
  repeat: "Repeat: T_C = T/k = {{ window }} / {{ tests }} = {{ repeat }} {{ unit }}"
  first: "First test: T_d + T_C = {{ onset }} + {{ repeat }} = {{ first }} {{ unit }}"
operational_check:
  availability: "Required availability: {{ availability }}"
  protected: P_protected = 1 − e^(−{{ rate }} × {{ horizon }}) = {{ chance }}
  allowed: >-
    Allowed unavailability = P_multiple / P_protected = {{ multiple }} / {{ protected }} =
    {{ allowed }}
  rate_given: λ = {{ rate }} per {{ unit }}, as the task gives
  rate_bound: >-
    λ = {{ rate }} per {{ unit }}, the {{ level }} bound from {{ faults | number }}
    fault{{ "s" if faults != 1 }} in {{ time }} {{ unit }}
  interval: >-
    (1 − e^(−λT))/(λT) = 1 − {{ allowed }} at T = {{ exact }} {{ unit }} (the linear form gives
    {{ linear }} {{ unit }})
