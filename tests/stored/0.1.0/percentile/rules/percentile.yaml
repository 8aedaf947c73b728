# yaml-language-server: $schema=../../../schema/ruleset.json
# Shi's equation 15 as printed. It sets the interval where most items have already failed, so the
# safety categories get the longest. It is here to show how a graph is replaced, not as advice.
format: 1
source: Shi (2019), equation 15

values:
  category_5:
    failed: &safety
      title: "Categories 5 and 8: share failed at the interval"
      value: 90%
      type: probability
      basis: published
  category_6:
    failed:
      title: "Category 6: share failed at the interval"
      value: 80%
      type: probability
      basis: published
  category_7:
    failed: &economic
      title: "Categories 7 and 9: share failed at the interval"
      value: 70%
      type: probability
      basis: published
  category_8: {failed: *safety}
  category_9: {failed: *economic}
  rounding:
    multiple_of: {value: 100 FH, source: The school's 100-hour check}

limits:
  percentile:
    title: "percentile rule ({probability} failed)"
    model: ranked_life
    with: {severity: major, probability: category.failed, positions: mean}
    shortens: yes
    justification: An extension may rest on this estimate, which has no confidence bound.

graphs:
  interval:
    title: The interval, by Shi's percentile rule
    justification: >-
      The paper's rule is reproduced as printed. It loosens the standard: it decides on the
      rank-regression estimate alone, with no confidence bound and no limit on minor faults, and
      accepts that 80% have failed by the interval where the MRB's limit is 20%.
    limits: [percentile]
    nodes:
      exceeded:
        question: Is today's interval past the percentile?
        if: ladder.exceeded
        yes: {action: shorten}
        no: free
      # The standard invariants still hold, so this graph must turn these cases away too.
      free:
        question: Is the task unprotected, on sound rows, and not itself newly extended?
        if: not task.protected and evidence.bad_rows == 0 and not task.newly_extended
        yes: gain
        no: &held {action: keep, reason: The task may not be extended.}
        unknown: *held
      gain:
        question: After rounding, does the percentile allow a longer interval?
        if: ladder.complete and ladder.gain and ladder.rests_on == 'data'
        yes: {action: extend}
        no: {action: keep}

tests:
  - name: An interval past the percentile is shortened
    graph: interval
    facts: {ladder.exceeded: yes}
    expect: {action: shorten}
  - name: An interval well under the percentile is extended
    graph: interval
    facts: &room
      ladder.exceeded: no
      ladder.complete: yes
      ladder.gain: yes
      ladder.rests_on: data
      task.protected: no
      task.newly_extended: no
      evidence.bad_rows: 0
    expect: {action: extend}
  - name: A gain that rounds away is none
    graph: interval
    facts: {<<: *room, ladder.gain: no}
    expect: {action: keep, at: interval.gain}
  - name: A protected task stays
    graph: interval
    facts: {<<: *room, task.protected: yes}
    expect: {action: keep, at: interval.free}
  - name: So does a task whose source is not known
    graph: interval
    facts: {<<: *room, task.protected: unknown}
    expect: {action: keep, at: interval.free}
