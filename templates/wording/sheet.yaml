# The approval sheet.
title: Approval sheet
not_approved: Not approved
still_to_sign: "Still to sign: {{ roles }}."
all_signed: Every role that this revision needs has signed.
caution: Caution
shared_key: One key has signed for more than one role.
fields:
  programme: Programme
  revision: Revision
  roles: Roles that must sign
signatures: Signatures
manifest: Each signs the manifest whose SHA-256 is {{ digest }}.
columns:
  role: Role
  by: Signed by
  date: Date
  key: SSH key
not_signed: Not signed
how_to_check: >-
  Names and dates are as each signer gave them. To check that the keys may sign for these roles, and
  that no file has changed, run {{ command }} with your own list of signers.
