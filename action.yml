name: touchtrace lint
description: Marks the lines of a pull request that make a control impossible to touch
inputs:
  path:
    description: The layout, or the folder to find layouts in
    default: .
  since:
    description: Report only what this revision did not have. Empty reports everything.
    default: ${{ github.event.pull_request.base.sha }}
runs:
  using: composite
  steps:
    - name: Install touchtrace
      shell: bash
      run: cargo install --quiet --locked --no-default-features --path "$GITHUB_ACTION_PATH/crates/cli"
    - name: Lint
      shell: bash
      env:
        LINTED: ${{ inputs.path }}
        SINCE: ${{ inputs.since }}
      run: |
        if [ -n "$SINCE" ] && ! git cat-file -e "$SINCE^{tree}" 2>/dev/null; then
          git fetch --quiet --depth=1 origin "$SINCE"
        fi
        touchtrace lint ${SINCE:+--since "$SINCE"} --format github -- "$LINTED"
