# yaml-language-server: $schema=.mxrules/schema/compliance.json
# The simulated operator's answers to the compliance checklist. All of them are illustrative.
format: 1
revision: "1"
answers:
  mandates_checked:
    status: met
    text: >-
      Each relaxed task was checked against the fleet's register of directives, its airworthiness
      limitations and its ETOPS document, as they stood on 31 December 2024. None refers to any of them.
    by: Airworthiness office
    date: 2025-01-14
  introduction:
    status: met
    text: >-
      Shorter intervals take effect on approval, and an aircraft that is past one has the task done
      at its next A check. A longer interval starts on each aircraft at the task's next
      accomplishment. Planning amends the cards and the due list, and quality checks both against
      this dossier before they are issued.
    by: Reliability board
    date: 2025-01-21
  watch_plan:
    status: met
    text: >-
      Reliability engineering runs the watch each month. On an alert the board meets within five
      working days, restores the earlier interval and tells the authority. The findings of a task
      whose type is changed are read at each quarterly meeting for two years.
    by: Reliability board
    date: 2025-01-21
