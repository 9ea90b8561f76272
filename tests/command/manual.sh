#!/bin/bash
# Holds the README, the manual and the bash completion against the program, and runs their examples.
# shellcheck source=tests/command/harness.sh
. "$(dirname "$0")/harness.sh"

readme=$SOURCE_DIR/README

# section HEADING [PAGE]: ttsched(1), or that page, from a .Sh to the next, or from a .Ss to the next of either.
section() {
    awk -v wanted="$1" '/^\.Sh / || (/^\.Ss / && wanted ~ /^\.Ss/) { inside = ($0 == wanted) } inside' \
        "$SOURCE_DIR/man/ttsched.${2-1}"
}

# The flags that the --help of a command explains, short ones too.
explained_flags() {
    ttsched "$@" --help | grep -oE '^  (-., )?--[a-z-]+' | grep -oE -- '-[-a-zA-Z]+'
}

# With those for which the help refers to import.
program_flags() {
    {
        explained_flags "$@"
        if ttsched "$@" --help | grep -q '^  and.*ttsched import'; then
            explained_flags import | grep -vxE -- '-o|--output'
        fi
    } | sort -u
}

flags_listed() {
    grep '^\.It' | grep -oE 'Fl [-a-zA-Z]+' | sed 's/Fl /-/' | sort -u
}

# marked MACRO: the words that the manual sets in this macro.
marked() {
    sed -nE "s/^\\.(It )?$1 //p" | grep -oE '[A-Za-z_]{2,}' | sort -u
}

# The first cells of the tables in a section.
first_cells() {
    sed -nE 's/^\.It ([a-z][-a-z0-9]*) Ta .*/\1/p' | xargs
}

# Between them, these schedules have every field that a format can hold.
write_schedules() {
    local quick=(--threads 1 --work 3 --format "$1") car=("$SOURCE_DIR/data/electric-car.dbc" --bus can-fd)
    car+=(--bitrate 500k --data-bitrate 2M --slot 2)
    ttsched solve "${car[@]}" --work 1 -o earlier.ini 2>stderr
    ttsched solve "${car[@]}" --keep earlier.ini "${quick[@]}" 2>stderr
    ttsched solve "${car[0]}" --bus can --bitrate 500k "${quick[@]}" 2>stderr
    ttsched solve "$SOURCE_DIR/data/zonal-car.ini" "${quick[@]}"
    expect 1 ttsched solve "$SOURCE_DIR/data/brake-by-wire.ini" --method lower "${quick[@]}"
    cat stdout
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
    local command opening
    opening=$(section '.Sh OPENING A FILE')
    diff <(program_flags) \
        <({ section '.Ss Common flags' && section '.Sh THE SCREEN' && echo "$opening"; } | flags_listed)
    for command in $(commands); do
        diff <(program_flags "$command") \
            <({ section ".Ss $command" && [[ $command != generate ]] && echo "$opening"; } | flags_listed)
    done
}

test_every_flag_that_is_mentioned_exists() {
    local command
    for command in '' $(commands); do program_flags ${command:+"$command"}; done >known
    {
        grep -ohE 'Fl -[a-z-]+' "$SOURCE_DIR"/man/ttsched.[15] | sed 's/Fl /-/'
        grep -vE 'configure|bench|BENCH' "$readme" | grep -oE -- ' --[a-z][a-z-]+' | tr -d ' '
    } >mentioned
    contains mentioned --keep
    diff /dev/null <(grep -vxFf known mentioned || true)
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

test_the_buses_are_those_of_the_program() {
    local buses bus
    expect 2 ttsched generate --bus @@@
    buses=$(sed -E 's/.*choose from //; s/ \(.*//; s/,//g; s/ and / /' stderr)
    equal "$(section '.Sh OPENING A FILE' | sed -n 's/^\.It Fl -bus Cm //p')" "${buses// / | }"
    equal "$(section '.Ss Frames' 5 | first_cells)" "$buses"
    for bus in $buses; do
        expect 0 ttsched generate --bus "$bus" --kind automotive --signals 4
        matches stdout "header_size = $(section '.Ss Frames' 5 | sed -n "s/^\.It $bus Ta .* Ta //p")\$"
    done
}

test_the_roles_of_columns_are_those_of_the_program() {
    expect 2 ttsched import "$SOURCE_DIR/data/car-signals.csv" --columns @@@=A
    equal "$(section '.Ss Columns' 5 | first_cells)" "$(sed -E 's/.*it can give: //; s/ \(.*//; s/,//g' stderr)"
}

test_the_fields_of_json_are_those_of_the_program() {
    write_schedules json >all
    diff <(grep -oE '"[a-z_]+":' all | tr -d '":' | sort -u) <(section '.Ss JSON Pq Pa .json' 5 | marked Ic)
}

test_the_columns_of_csv_are_those_of_the_program() {
    write_schedules csv >all
    diff <(grep '^signal,' all | tr , '\n' | sort -u) <(section '.Ss CSV Pq Pa .csv' 5 | marked Ic)
}

test_the_names_in_c_are_those_of_the_program() {
    write_schedules c >all
    section '.Ss C header Pq Pa .h' 5 >page
    diff <(sed -nE 's/^#define TTSCHED_([A-Z_]+) ["0-9].*/\1/p' all | sort -u) \
        <(marked Dv <page | grep -vE '^TTSCHED_|^(Ns|Ar|name)$')
    diff <(sed -nE 's/^    [a-z0-9_ ]+ \*?([a-z_]+);.*/\1/p; s/^TTSCHED_TABLE [a-z_]+ ([a-z_]+).*/\1/p' all | sort -u) \
        <(marked Va <page)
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
        diff <(completed "$command" -- | tr ' ' '\n' | sort) \
            <({ program_flags "$command" && echo --help; } | grep '^--' | sort)
    done
    equal "$(completed solve --format = j)" json
    equal "$(completed solve --hs '')" ''
}

test_the_examples_of_the_manual_run() {
    cp "$SOURCE_DIR"/data/* .
    {
        sed -nE 's/^\.Dl (ttsched [a-z]+ )/\1/p' "$SOURCE_DIR"/man/ttsched.[15] |
            sed -E 's/^ttsched (solve|sweep) [^ ]+/& --time-limit 0.05/'
        { section '.Sh CHANGING A SCHEDULE' && section '.Sh EXAMPLES'; } |
            sed -n '/^\.Bd/,/^\.Ed/ { /^\./d; s/\\e/\\/; p }'
    } >examples.sh
    contains examples.sh 'ttsched solve'
    expect 0 env PATH="$(dirname "$TTSCHED"):$PATH" bash -e -o pipefail examples.sh
}

test_the_scripts_of_the_readme_run_and_give_its_figures() {
    cp -R "$SOURCE_DIR/data" .
    chmod u+w data
    sed -n '/^    ttsched /,/^$/p' "$readme" |
        sed 's/--time-limit 1 /--time-limit 0.2 /; s/ttsched sweep [^ ]*/& --time-limit 0.02/' >examples.sh
    expect 0 env PATH="$(dirname "$TTSCHED"):$PATH" bash -e examples.sh
    contains schedule.svg '</svg>'
    contains trade-off.svg '</svg>'
    contains changes.txt 'every message meets its period'
    contains next.dbc GenMsgStartDelayTime
    [[ -s sender.o ]] || fail 'the sender was not compiled'
    contains "$readme" "from $(sed -nE 's/^load before: (.* messages),.*/\1/p' stderr | head -n 1) to"
}

test_the_picture_of_the_readme_has_the_optimum() {
    expect 0 ttsched solve "$SOURCE_DIR/data/brake-by-wire.ini" --threads 1 --work 5000
    contains "$readme" "$(grep -E '^Cmax .* optimal' stdout | sed 's/   /  /g' || echo 'no proof')  "
}

test_the_readme_names_real_files_and_maps_every_folder() {
    local path
    grep -oE '\b(data|man|src|tests|ui)/[-a-z0-9_/]+(\.[a-z0-9]+)?' "$readme" >paths
    while read -r path; do
        [[ -e $SOURCE_DIR/$path ]] || fail "there is no $path"
    done <paths
    sed -n '/^    src\/base/,/^$/p' "$readme" | grep -oE '[a-z]+/( |$)|src/[a-z]+' |
        sed 's/^src\///; s/\/ *$//' | sort >mapped
    (cd "$SOURCE_DIR" && find src ui -mindepth 1 -type d ! -name '.*' \( ! -path 'ui/views/*' -o -name parts \)) |
        sed 's/.*\///' | sort | diff - mapped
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
