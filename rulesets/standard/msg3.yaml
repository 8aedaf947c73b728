# yaml-language-server: $schema=../../schema/ruleset.json
# MSG-3's analysis of systems, in our own words.
format: 1
source: MSG-3, in this project's words

questions:
  affects_safety: Could the item's failure affect safety, in flight or on the ground?
  goes_unseen: Could the item's failure go unseen in normal operation?
  affects_operations: Could the item's failure matter to operations?
  affects_cost: Could the item's failure cost much?
  evident: Would the crew notice the failure in their normal duties?
  safety: Is the failure unsafe, by itself if evident, or with one more failure if hidden?
  operational: Does the failure harm the aircraft's operation?
  servicing: Would lubrication or servicing suit the cause, and work?
  check: Would an operational or visual check find the hidden failure, and work?
  inspection: Would an inspection or functional check find the deterioration, and work?
  restoration: Would restoration lower the failure rate, and work?
  discard: Would discard at a set age avoid the failure, and work?
  combination: Would some combination of tasks work?

graphs:
  significance:
    title: MSG-3 item significance
    nodes:
      consequence:
        question: Could a failure affect safety, go unseen, or matter to operations or cost?
        if: >-
          answers.affects_safety or answers.goes_unseen
          or answers.affects_operations or answers.affects_cost
        yes: {significant: yes}
        no: {significant: no}

  category:
    title: "MSG-3 level 1: the failure's category"
    nodes:
      evident:
        question: Would the crew notice the failure in their normal duties?
        if: answers.evident
        yes: unsafe
        no: unsafe_with_another
      unsafe:
        question: Is the failure, or the damage that it does, unsafe?
        if: answers.safety
        yes: {category: 5, reason: "Evident, safety"}
        no: operational
      operational:
        question: Does the failure harm the aircraft's operation?
        if: answers.operational
        yes: {category: 6, reason: "Evident, operational"}
        no: {category: 7, reason: "Evident, economic"}
      unsafe_with_another:
        question: Would the hidden failure be unsafe together with one more?
        if: answers.safety
        yes: {category: 8, reason: "Hidden, safety"}
        no: {category: 9, reason: "Hidden, not safety"}

  # Servicing is always asked. After it, the other categories stop at the first task that works,
  # while those that bear on safety ask every question.
  selection:
    title: "MSG-3 level 2: task selection"
    nodes:
      servicing:
        question: Would lubrication or servicing suit the cause, and work?
        if: answers.servicing
        yes: {select: [LUB, SVC], goto: consequence}
        no: consequence
      consequence:
        question: What does the failure lead to?
        branches:
          - when: failure.category in rules.categories.safety
            answer: it bears on safety
            then: selection_for_safety
          - when: >-
              failure.category not in rules.categories.safety
              and failure.category in rules.categories.hidden
            answer: it is hidden
            then: check
          - when: otherwise
            answer: it is evident
            then: inspection
      check:
        question: Would an operational or visual check find the hidden failure, and work?
        if: answers.check
        yes: {select: [OPC, VCK], selection: task}
        no: inspection
      inspection:
        question: Would an inspection or functional check find the deterioration, and work?
        if: answers.inspection
        yes: {select: [DET, GVI, SDI, FNC], selection: task}
        no: restoration
      restoration:
        question: Would restoration lower the failure rate, and work?
        if: answers.restoration
        yes: {select: RST, selection: task}
        no: discard
      discard:
        question: Would discard at a set age avoid the failure, and work?
        if: answers.discard
        yes: {select: DIS, selection: task}
        no: serviced
      serviced:
        question: Was servicing selected?
        if: answers.servicing
        yes: {selection: task}
        no: {selection: none, reason: No task works. A redesign may be worth its cost.}

  selection_for_safety:
    title: "MSG-3 level 2: task selection where safety is at stake"
    nodes:
      hidden:
        question: Is the failure hidden?
        if: failure.category in rules.categories.hidden
        yes: check
        no: inspection
      check:
        question: Would an operational or visual check find the hidden failure, and work?
        if: answers.check
        yes: {select: [OPC, VCK], goto: inspection}
        no: inspection
      inspection:
        question: Would an inspection or functional check find the deterioration, and work?
        if: answers.inspection
        yes: {select: [DET, GVI, SDI, FNC], goto: restoration}
        no: restoration
      restoration:
        question: Would restoration lower the failure rate, and work?
        if: answers.restoration
        yes: {select: RST, goto: discard}
        no: discard
      discard:
        question: Would discard at a set age avoid the failure, and work?
        if: answers.discard
        yes: {select: DIS, goto: combination}
        no: combination
      combination:
        question: Would some combination of tasks work?
        if: answers.combination
        yes: combined
        no: any_task
      combined:
        question: Was any task selected, for the combination to be made of?
        if: &any_selected >-
          answers.servicing or answers.inspection or answers.restoration or answers.discard
          or (failure.category in rules.categories.hidden and answers.check)
        yes: {selection: task}
        no:
          selection: redesign
          reason: A combination is said to work, but no task is selected for it.
      any_task:
        question: Was any task selected?
        if: *any_selected
        yes: {selection: task}
        no: {selection: redesign, reason: "No task works, so a redesign is mandatory."}
