# What stands on every page.
# The language's code, such as fr or pt-BR.
language: en
title: "{{ page }} · revision {{ revision }}"
edition: "revision {{ revision }} · as of {{ as_of }}"
contents: Contents
summary: Summary
logo: Logo
simulated: Simulated data. It describes no real fleet.
simulated_in_print: SIMULATED DATA
simulated_in_terminal: The data is simulated.
footer: >-
  Engineering evidence for approval, written by {{ engine }}. The engine recommends; people decide
  and approve.
# The browser fills in the fields of the entries below, so they take no filter or choice.
page_number: "{{ page }} of {{ pages }}"
search:
  label: Search
  show_all: Show all
  first: The first {{ shown }} of {{ found }}
  found: "{{ found }} of {{ rows }}"
