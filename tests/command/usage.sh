#!/bin/bash
# shellcheck source=tests/command/harness.sh
. "$(dirname "$0")/harness.sh"

test_version() {
    expect 0 ttsched --version
    matches stdout '^ttsched [0-9]+\.[0-9]+'
}

run_tests
