- id: touchtrace-lint
  name: touchtrace lint
  description: Refuses a commit that makes a control impossible to touch
  entry: touchtrace lint --since HEAD
  language: system
  files: \.(storyboard|xib)$
  pass_filenames: false
