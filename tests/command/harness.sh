# shellcheck shell=bash
# A test script sources this file, defines functions named test_*, and ends with `run_tests`. Each function
# runs in an empty folder of its own and fails at its first failing command. The results are printed in the
# Test Anything Protocol, so that `make check` counts each function, and each that is skipped.
# By hand: bash tests/command/NAME.sh [test_name...]

SOURCE_DIR=${SOURCE_DIR:-$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)}
TTSCHED=${TTSCHED:-$SOURCE_DIR/build/ttsched}
SHARED=${SHARED:-$SOURCE_DIR/../shared}
SKIPPED=77
chosen_tests=("$@")

ttsched() {
    "$TTSCHED" "$@"
}

commands() {
    ttsched --help | sed -nE 's/^  ([a-z]+)  .*/\1/p'
}

fail() {
    echo "$*" >&2
    tail -n 20 stdout stderr >&2 2>/dev/null
    exit 1
}

# skip REASON: ends the running test. A script that sets skip_all to a reason skips all of its tests.
skip() {
    echo "$*" >"$reason_file"
    exit "$SKIPPED"
}

need_shared() {
    [[ -d $SHARED/bench ]] || skip "there is no $SHARED"
}

# expect STATUS COMMAND...: runs the command, leaving what it wrote in the files stdout and stderr.
expect() {
    local wanted=$1 status=0
    shift
    "$@" >stdout 2>stderr || status=$?
    ((status == wanted)) || fail "'$*' ended with status $status, not $wanted"
}

# contains FILE TEXT
contains() {
    grep -qF -- "$2" "$1" || fail "$1 lacks '$2'"
}

# lacks FILE TEXT
lacks() {
    [[ -e $1 ]] || fail "there is no $1"
    ! grep -qF -- "$2" "$1" || fail "$1 has '$2'"
}

# matches FILE EXTENDED_REGEX
matches() {
    grep -qE -- "$2" "$1" || fail "no line of $1 matches '$2'"
}

# equal ACTUAL EXPECTED
equal() {
    [[ $1 == "$2" ]] || fail "got '$1', not '$2'"
}

# refuses TEXT ARGUMENT...: ttsched ends with status 2, says TEXT, and writes no result.
refuses() {
    expect 2 ttsched "${@:2}"
    contains stderr "$1"
    [[ ! -s stdout ]] || fail "a refused command wrote to standard output"
}

# json_field FILE NAME: the first value of that name.
json_field() {
    grep -oE "\"$2\": *[^,}]+" "$1" | sed -E '1!d; s/^[^:]*: *//; s/"//g'
}

# eventually COMMAND...: polls until the command succeeds.
eventually() {
    local deadline=$((SECONDS + 30))
    until "$@"; do
        ((SECONDS < deadline)) || fail "'$*' never held"
        sleep 0.02
    done
}

run_tests() {
    local name folder reason_file number=0 failed=0
    ((${#chosen_tests[@]})) || mapfile -t chosen_tests < <(compgen -A function test_)
    echo "1..${#chosen_tests[@]}"
    for name in "${chosen_tests[@]}"; do
        folder=$(mktemp -d) || exit 99
        reason_file=$folder/.reason
        (
            set -eEu
            trap 'echo "${BASH_SOURCE[0]}:$LINENO: failed: $BASH_COMMAND" >&2' ERR
            cd "$folder"
            [[ -z ${skip_all-} ]] || skip "$skip_all"
            "$name"
        ) </dev/null >&2
        case $? in
        0) echo "ok $((++number)) - $name" ;;
        "$SKIPPED") echo "ok $((++number)) - $name # SKIP $(cat "$reason_file")" ;;
        *) echo "not ok $((++number)) - $name" && failed=1 ;;
        esac
        chmod -R u+w "$folder"
        rm -rf "$folder"
    done
    ((failed == 0))
}
