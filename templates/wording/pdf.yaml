# What only the PDF has: its cover, running heads and page of signatures.
title: "{{ programme }}, revision {{ revision }}"
edition: Revision {{ revision }} · as of {{ as_of }}
caveat: Not approved without its approval sheet.
# The typesetter fills in these two fields, so they take no filter or choice.
page_number: Page {{ page }} of {{ pages }}
not_approved: This dossier is not approved without its approval sheet.
continued: "{{ title }}, continued"
rows_only: >-
  The tasks that change or need a decision have pages of their own. {{ count | number }}
  {{ "task is kept as it is, and has" if count == 1 else "tasks are kept as they are, and have" }}
  only a row here. A PDF built with {{ flag }} gives pages to all.
# The last line of a section whose routine matter is left out.
left_out:
  beside: "Not printed here: {{ parts | join('; ') }}. See {{ file }} in this dossier."
  in_full: "Not printed here: {{ parts | join('; ') }}. See the PDF built with {{ flag }}."
volumes:
  heading: Volumes
  name: Volume {{ number }} of {{ count }}
  title: "{{ title }}: {{ volume }}"
  span: "{{ first }} to {{ last }}"
  # After the name of something that stands in another volume.
  reference: "(vol.\_{{ number }})"
cover:
  heading: Maintenance programme review
  revision: Revision
  as_of: As of
  covers: Covers
  part: Only {{ part }}
  whole: The whole programme
  tasks: Tasks reviewed
  asked: What is asked
  action_count: "{{ action }} {{ count | number }}"
signatures:
  heading: Signatures
  sheet: >-
    That separate page lists the signatures on the dossier’s manifest, which holds the hash of this
    file. Signing below does not replace it.
  roles: These roles must sign this revision.
  columns:
    role: Role
    name: Name
    signature: Signature
    date: Date
  changes: '{{ count | number }} change{{ "s" if count != 1 }} on the {{ route }} route'
  no_change: The revision, which changes no task
