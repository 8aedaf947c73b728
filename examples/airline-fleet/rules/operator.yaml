# yaml-language-server: $schema=../../../schema/ruleset.json
# The simulated operator's own rules. Every figure is illustrative: each programme has its own.
format: 1
source: Example Air (illustrative)

facts:
  etops: {title: Needed for ETOPS flights, type: flag, column: ETOPS}
  damage: {title: Likelihood of accidental damage, type: choice, choices: [low, high]}
  environment: {title: The zone's environment, type: choice, choices: [mild, moderate, severe]}
  density: {title: Density of equipment in the zone, type: choice, choices: [low, high]}

values:
  sources:
    protected: [AD, ALI, AWL, CMR, CMR*, CDCCL, LLP, OPERATING RULE]
  board:
    etops_step: {title: Longest step of an ETOPS task, type: number, value: 1.25, tighter: lower}

tables:
  exposure:
    title: Exposure of the zone (illustrative)
    type: count
    tighter: higher
    down: own.damage
    across: own.environment
    columns: [mild, moderate, severe]
    rows:
      low:   [1,    2,        3]
      high:  [2,    3,        3]
  zonal_interval:
    title: Longest interval of a zonal inspection (illustrative)
    type: interval
    tighter: lower
    down: tables.exposure
    across: own.density
    columns: [low,   high]
    rows:
      1:     [72 MO, 48 MO]
      2:     [48 MO, 30 MO]
      3:     [24 MO, 12 MO]

limits:
  etops:
    title: "{factor} × step of an ETOPS task"
    when: own.etops
    model: step
    with: {factor: board.etops_step}
  zonal_rating:
    title: cap from the zone's rating
    when: task.programme == 'zonal'
    model: fixed
    with: {interval: tables.zonal_interval}
    shortens: yes

graphs:
  approval:
    amend: yes
    start: etops
    justification: The authority approves every relaxation of an ETOPS task.
    nodes:
      etops:
        question: Is an ETOPS task relaxed?
        if: own.etops and decision.action in rules.actions.relaxations
        yes: {route: authority}
        no: change
        unknown: {route: authority}

tests:
  - name: The authority approves an ETOPS task's extension
    graph: approval
    facts: {own.etops: yes, decision.action: extend}
    expect: {route: authority}
  - name: And one whose cell is empty
    graph: approval
    facts: {decision.action: extend}
    expect: {route: authority}
  - name: The board approves its shortening
    graph: approval
    facts: {own.etops: yes, decision.action: shorten}
    expect: {route: board}
  - name: A crowded wheel well is looked over each year
    table: zonal_interval
    facts: {own.damage: high, own.environment: severe, own.density: high}
    expect: {value: 12 MO}
