- id: aliasent-check
  name: check mail aliases
  description: Finds mistakes in mail aliases files. Needs JDK 17+ and Maven 3.8+, and builds on first use.
  entry: examples/run check
  language: script
  # A name that starts with a dot, such as .aliases, belongs to a shell.
  files: (^|/)([^./][^/]*\.)?aliases$
  require_serial: true
