name: Review mail aliases
description: >-
  Puts whose mail a pull request moves into the job's summary, annotates its new mistakes, and fails on a new warning.
  It needs a checkout, JDK 17+ and Maven 3.8+.

inputs:
  files:
    description: The aliases files, one on each line. Each is reviewed by itself.
    required: true
  server:
    description: postfix, exim or sendmail. By default all three count.
    default: ''
  root:
    description: The folder that stands for / in an absolute include.
    default: .
  accounts:
    description: A file of the accounts that can get mail, as passwd lines or with a name on each line.
    default: ''
  local-domains:
    description: The server's own domains, one on each line.
    default: ''
  delimiter:
    description: The server's recipient delimiters.
    default: ''
  charset:
    description: The charset of the files, if it is not UTF-8.
    default: ''
  base:
    description: The commit to compare with. By default the checkout must be a merge, and this is its first parent.
    default: ''

runs:
  using: composite
  steps:
    - shell: bash
      # Through the environment, an input stays text to the shell.
      env:
        REVIEW_FILES: ${{ inputs.files }}
        REVIEW_SERVER: ${{ inputs.server }}
        REVIEW_ROOT: ${{ inputs.root }}
        REVIEW_ACCOUNTS: ${{ inputs.accounts }}
        REVIEW_LOCAL_DOMAINS: ${{ inputs.local-domains }}
        REVIEW_DELIMITER: ${{ inputs.delimiter }}
        REVIEW_CHARSET: ${{ inputs.charset }}
        REVIEW_BASE: ${{ inputs.base }}
      run: bash "$GITHUB_ACTION_PATH/review"
