# The annex of systems: a page for each system, and their index.
names_and_more: "{{ names }} and {{ more }} more"
full_name: "{{ title }} ({{ name }})"
# Wherever another page names a simulated system, or one of its conditions.
simulated: "{{ name }} (simulated)"
index:
  title: Systems
  system: System
  components: Components
  probability: Probability of failure
  single_points: Single points
  qualitative: qualitative
  too_large: too large to solve
  probability_within: "{{ probability }} within {{ hours }} FH"
subtitle: System {{ id }}
file: "File: {{ file }}"
source_and_file: "Source: {{ source }}. File: {{ file }}"
headings:
  conditions: Failure conditions
  diagram: Block diagram
  tree: Fault tree
  curves: Reliability over time
  importance: Importance
  sets: Minimal sets
  part: Failure of {{ name }}
  components: Components
overview:
  probability: Probability of failure
  probability_within: Probability of failure within {{ hours }} FH
  reliability: Reliability
  cut_sets: Minimal cut sets
  tie_sets: Minimal tie sets
  single_points: Single points of failure
  rough_count: about {{ count }}
not_solved:
  label: Not solved
  text: "{{ name }} is too large to solve exactly: {{ reason }}. No approximation is given in its place."
  in_json: "`{{ name }}` is too large to solve exactly: {{ reason }}"
not_computed:
  label: Not computed
  probability_label: No probability
  probability: The analysis is qualitative, as {{ reason }}.
  importance: "Importance: {{ reason }}."
  fussell_vesely: "Fussell-Vesely: {{ reason }}."
  cut_sets: "The cut sets: {{ reason }}."
  tie_sets: "The tie sets: {{ reason }}."
# Each is the `reason` of an entry under not_solved or not_computed.
reasons:
  no_mission: no mission time is given
  no_lives: >-
    no probability or life is known for
    {{ names | join(', ') }}{% if more %} and {{ more | number }} more{% endif %}
  no_cut_sets: it needs the cut sets
  nodes: it needs more than {{ most | number }} decision-diagram nodes
  gates: it has more than {{ most | number }} gates
  mesh: its diagram is a mesh more than {{ most }} blocks wide
  events: more than {{ most | number }} of its events depend on one another
not_coherent:
  label: Not coherent
  text: The tree holds NOT or XOR. Its minimal sets leave the negated events out.
not_drawn:
  label: Not drawn
  diagrams: "Too large or too many for these pages: {{ names }}."
  many_sheets: The tree needs more than {{ most }} sheets.
  large_tree: The tree is too large.
copies: "Built the same way: {{ names | join(', ') }}{% if more %} and {{ more | number }} more{% endif %}."
latent_box: "latent: {{ task }}"
diagram:
  key: >-
    It works while working blocks lead from “in” to “out”. A shaded block is made of others, a
    dashed one is latent, a double arrow passes both ways, and “2 of 3” needs two of its three.
  caption: "{{ name }}."
  start: in
  end: out
  vote: "{{ needed }} of {{ count }}"
tree:
  key: >-
    Each box is a failure. Rounded boxes are basic events, dashed if latent. Gates have their
    usual symbols, and “2/3” means at least two of three. A numbered triangle leads to that sheet.
  # `sheet` is 0 where there is only one, and `name` is empty for a gate that has none.
  caption: "{% if sheet %}Sheet {{ sheet }}: {% endif %}{{ name or 'continued' }}."
  common_cause: common cause
  more: and {{ count }} more, not drawn
  # Inside the gate's symbol, which has room for about five letters.
  gates:
    and: AND
    or: OR
    xor: XOR
    not: NOT
    at_least: "{{ needed }}/{{ count }}"
curves:
  hours: Flight hours, with no repair
  probability: Probability
  working: "R(t): still working"
  failed: "F(t): failed"
  caption: Reliability and probability of failure, from a sound start.
  logarithmic:
    probability: Probability of failure
    failed: F(t)
    mission: The mission
    caption: The same F(t), on logarithmic scales.
importance:
  basis: For a failure{% if hours %} within {{ hours }} FH{% endif %}, with all parts sound at the start.
  key: >-
    Criticality, which the bars show, is the chance that this failure decided the system's. FV is
    Fussell-Vesely, IP the improvement potential, and RAW and RRW the risk achievement and risk
    reduction worths.
  columns:
    component: Component
    whole_block: Whole block
    probability: Probability
    criticality: Criticality
    birnbaum: Birnbaum
    fussell_vesely: FV
    improvement_potential: IP
    risk_achievement: RAW
    risk_reduction: RRW
  latent: "{{ name }}, latent"
  common_cause: "{{ name }}, common cause"
  infinite: infinite
  listed: "Listed, the most critical first: {{ shown | number }} of {{ count | number }}."
sets:
  cut:
    title: Minimal cut sets
    by_blocks: Minimal cut sets, by whole blocks
    events: It fails if all of these fail
    chance: Probability
  tie:
    title: Minimal tie sets
    by_blocks: Minimal tie sets, by whole blocks
    events: It works if all of these work
    chance: Reliability
  order: Order
  empty: (the empty set)
  most_probable: "Listed, the most probable first: {{ shown }} of {{ count }}."
  smallest: "Listed, the smallest first: {{ shown }} of {{ count }}."
components:
  columns:
    component: Component
    failure: Failure
    task: Task
    found_by: Latent, found by
    where: Where
  fixed: Probability {{ probability }}
  exponential: Rate {{ rate }} /FH
  periodic: "{{ rate }} /FH, tested at {{ first }} FH and then every {{ every }} FH"
  weibull: Weibull, β {{ beta }}, η {{ eta }} FH
  weibull_aged: Weibull, β {{ beta }}, η {{ eta }} FH, age {{ age }} FH
  unknown: Not known
  common_cause: "Common cause: β = {{ beta }} of {{ members }}"
  more: The file has {{ count | number }} other{{ "s" if count != 1 }}.
on_task_page:
  heading: Systems and failure modes
  finds: In {{ system }} it finds the latent failure of {{ names }}.
  maintains: In {{ system }} it maintains {{ names }}.
# What `mxrules system` prints besides.
terminal:
  by_blocks: By whole blocks
  by_components: By components
  block: Block
  note: "{{ condition }}: {{ sentences | join(' ') }}"
  single_points: "Single points of failure: {{ names }}."
  no_interval: No interval of {{ task }} meets the limit.
  any_interval: The limit holds at any interval of {{ task }}.
  longest_interval: The limit holds with {{ task }} every {{ hours }} FH or sooner.
  no_flight: The system gives no `flight` length.
  no_life: No life is known for {{ names | join(', ') }}.
  no_programme: It rests on the interval of {{ tasks | join(', ') }}, which --program supplies.
