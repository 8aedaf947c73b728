# yaml-language-server: $schema=../../schema/ruleset.json
# When the committee's choice is less cautious than the recommendation. Such a choice needs a
# justification, and takes the approval route of an extension. So does one with no answer here.
format: 1
source: mxrules default

values:
  actions:
    relaxations:
      title: Actions that relax a task
      value: [extend, cancel, change_type]
      type: words
    by_caution:
      title: Actions from the most cautious to the least, for a task of several categories
      value: [redesign, refer, shorten, keep, add, extend, change_type, cancel]
      type: words

graphs:
  disposition:
    title: "The committee's choice: does it stand with no justification?"
    nodes:
      no_interval:
        question: Does the choice leave the task with no interval, or set a redesign aside?
        if: not choice.has_interval or (decision.action == 'redesign' and choice.action == 'keep')
        yes: called_for
        no: added
      called_for:
        question: Was a new task or a redesign recommended?
        if: decision.action in ['add', 'redesign']
        yes: &less_cautious {stands: no}
        no: &as_cautious {stands: yes}
      added:
        question: Does it add a task that wasn't recommended?
        if: choice.action == 'add' and decision.action != 'add'
        yes: *less_cautious
        no: within_today
      within_today:
        question: Is the interval no longer than today's, with no limit exceeded?
        if: known(choice.past_today) and not choice.past_today and not ladder.exceeded
        yes: *as_cautious
        no: turned_down
      turned_down:
        question: Does it turn down a cancellation or a new type?
        if: decision.action in ['cancel', 'change_type'] and choice.action != 'change_type'
        yes: own_limits
        no: recommended
      own_limits:
        question: Is the interval longer than the task's own limits let it stay at?
        if: choice.past_limits
        yes: *less_cautious
        no: *as_cautious
        unknown: *less_cautious
      recommended:
        question: Is the interval longer than the recommended one?
        if: choice.past_recommended
        yes: *less_cautious
        no: *as_cautious
        unknown: *less_cautious
