# What only the PDF has: its cover, running heads and page of signatures.
title: "{{ programme }}, revision {{ revision }}"
edition: Revision {{ revision }} · as of {{ as_of }}
caveat: Not approved without its approval sheet.
# The typesetter fills in these two fields, so they take no filter or choice.
page_number: Page {{ page }} of {{ pages }}
not_approved: This dossier is not approved without its approval sheet.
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
