#!/bin/bash
# Holds ttsched(1) and the bash completion against the program's own tables, and runs the examples.
# shellcheck source=tests/command/harness.sh
. "$(dirname "$0")/harness.sh"

manual=$SOURCE_DIR/man/ttsched.1

# section HEADING: the manual from that .Sh to the next, or from that .Ss to the next of either.
section() {
    awk -v wanted="$1" '/^\.Sh / || (/^\.Ss / && wanted ~ /^\.Ss/) { inside = ($0 == wanted) } inside' "$manual"
}

# The flags in the --help of a command, short ones too.
program_flags() {
    ttsched "$@" --help | grep -oE '^  (-., )?--[a-z-]+' | grep -oE -- '-[-a-zA-Z]+' | sort
}

flags_named() {
    grep -oE 'Fl [-a-zA-Z]+' | sed 's/Fl /-/' | sort
}

# program_choices COMMAND FLAG: taken from the refusal of any other value.
program_choices() {
    local operand=(missing.ini)
    [[ $1 != generate ]] || operand=()
    ttsched "$1" "${operand[@]}" "$2" @@@ 2>&1 | sed -nE "s/.* $2 takes (.* or [a-z]+), not .*/\\1/p" |
        sed 's/,//g; s/ or / /'
}

# completed WORD...: what Tab offers for the last word.
completed() (
    # shellcheck source=src/cli/completion/ttsched
    . "$SOURCE_DIR/src/cli/completion/ttsched"
    set +e
    trap - ERR
    COMP_WORDS=("$TTSCHED" "$@")
    COMP_CWORD=$#
    _ttsched "$TTSCHED" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    echo "${COMPREPLY[*]}"
)

test_the_synopsis_has_every_command() {
    diff <(commands | sort) <(section '.Sh SYNOPSIS' | sed -n 's/^\.Cm //p' | sort)
}

test_the_flags_are_those_of_the_program() {
    local command
    diff <(program_flags) <(section '.Ss Common flags' | cat - <(section '.Sh THE SCREEN') | flags_named)
    for command in $(commands); do
        diff <(program_flags "$command" | grep -vxE -- '-h|--help') \
            <(section ".Ss $command" | grep '^\.It' | flags_named)
    done
}

test_the_choices_are_those_of_the_program() {
    local command flag choices count=0
    for command in $(commands); do
        for flag in $(program_flags "$command" | grep -xE -- '--(method|format|kind)' || true); do
            choices=$(program_choices "$command" "$flag")
            equal "$(section ".Ss $command" | sed -n "s/^\.It Fl ${flag#-} Cm //p")" "${choices// / | }"
            equal "$(completed "$command" "$flag" '')" "$choices"
            count=$((count + 1))
        done
    done
    ((count > 0))
}

test_the_keys_are_those_of_the_program() {
    cat >keys.c <<'END'
#include <stdio.h>
#include "ui/widgets/action.h"
#define PRINT(name, section, keys, label, help) puts(section ": " keys);
int main(void) { ACTIONS(PRINT) }
END
    ${CC:-cc} -I"$SOURCE_DIR" -I"$SOURCE_DIR/src" keys.c -o keys
    diff <(./keys | sort) <(section '.Sh KEYS' |
        awk '/^\.Ss / { view = substr($0, 5) } /^\.It Ic / { print view ": " substr($0, 8) }' |
        sed 's/ , / /g; s/\\&//g' | sort)
}

test_completion_offers_commands_and_flags() {
    local command
    equal "$(completed '')" "$(commands | xargs)"
    for command in $(commands); do
        diff <(completed "$command" -- | tr ' ' '\n' | sort) <(program_flags "$command" | grep '^--')
    done
    equal "$(completed solve --format = j)" json
    equal "$(completed solve --hs '')" ''
}

test_the_examples_of_the_manual_run() {
    cp "$SOURCE_DIR"/data/* .
    section '.Sh EXAMPLES' | sed -n '/^\.Bd/,/^\.Ed/ { /^\./d; s/\\e/\\/; p }' >examples.sh
    contains examples.sh 'ttsched solve'
    expect 0 env PATH="$(dirname "$TTSCHED"):$PATH" bash -e -o pipefail examples.sh
}

test_the_script_of_the_readme_runs() {
    cp -R "$SOURCE_DIR/data" .
    chmod u+w data
    grep '^    ttsched ' "$SOURCE_DIR/README" >examples.sh
    contains examples.sh 'ttsched check'
    expect 0 env PATH="$(dirname "$TTSCHED"):$PATH" bash -e examples.sh
}

test_the_examples_of_help_run() {
    local command
    cp "$SOURCE_DIR/data/electric-drive.dbc" car.dbc
    ttsched generate --signals 3 --periods 4000 --load 5 -o signals.ini
    ttsched solve signals.ini --time-limit 1 -o schedule.ini
    for command in $(commands); do
        # shellcheck disable=SC2046 # a list of words
        expect 0 $(ttsched "$command" --help | sed -n 's/^Example: //p')
    done
}

run_tests
