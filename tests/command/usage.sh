#!/bin/bash
# Help, mistakes on the command line, and failed writes.
# shellcheck source=tests/command/harness.sh
. "$(dirname "$0")/harness.sh"

example=$SOURCE_DIR/data/cruise-control.ini

test_version() {
    expect 0 ttsched --version
    matches stdout '^ttsched [0-9]+\.[0-9]+'
}

test_each_help_fits_a_screen_and_has_an_example() {
    local command
    for command in '' $(commands); do
        expect 0 ttsched ${command:+"$command"} --help
        (($(wc -l <stdout) < 24)) || fail "the help of '$command' is too long"
        ! grep -E '.{81}' stdout || fail "the help of '$command' is too wide"
        contains stdout "Example: ttsched $command"
        ttsched help ${command:+"$command"} | cmp - stdout
    done
}

test_slips_get_a_suggestion() {
    refuses 'ttsched solve`?' slove "$example"
    refuses 'did you mean --time-limit?' solve "$example" --time-limt 1
    refuses 'did you mean --time-limit?' solve "$example" --timeout=1
    refuses 'did you mean --output?' solve "$example" -output x.ini
    refuses 'did you mean --mg?' "$example" --MG 300
    refuses 'did you mean json?' solve "$example" --format jsno
    refuses 'auto, paper, upper or lower' solve "$example" --method compact
    refuses 'lists the commands' frobnicate
    refuses 'the command comes first' --hs 30 solve "$example"
}

test_bad_values_are_refused() {
    local value
    for value in -1 1.5 9x 1e3 0x10 99999999999999999999; do
        refuses --hs solve "$example" --hs "$value"
    done
    for value in 0 -1 nan inf 1e99 0x1 2min 1,5; do
        refuses --time-limit solve "$example" --time-limit "$value"
    done
    refuses --mg solve "$example" --mg 0
    refuses --threads solve "$example" --threads 100000
    refuses 'needs a value' solve "$example" --hs
    refuses 'needs a value' solve "$example" -o --hs 3
    refuses 'takes no value' solve "$example" --verbose=yes
    refuses 'FILE is missing' solve
    refuses 'give one file' solve "$example" "$example"
    refuses 'reads no file' generate "$example"
}

test_flags_take_every_usual_form() {
    cp "$example" ./-a.ini
    expect 0 ttsched solve --work=5 --hs 7 -oout.json -- -a.ini
    equal "$(json_field out.json header_size)" 7
}

test_control_characters_do_not_reach_the_terminal() {
    refuses '?[2J' solve $'\e[2J.ini'
    refuses '?[2J' solve "$example" $'--\e[2J'
}

to_full_disk() {
    ttsched "$@" >/dev/full
}

test_a_full_disk_is_a_failed_write() {
    [[ -c /dev/full ]] || skip 'there is no /dev/full'
    expect 2 to_full_disk --help
    contains stderr 'No space left'
    expect 2 to_full_disk solve "$example" --work 5
    contains stderr 'No space left'
}

test_a_closed_pipe_is_a_failed_write() {
    ttsched generate --signals 50000 2>stderr | true
    equal "${PIPESTATUS[0]}" 2
}

run_tests
