#!/bin/bash
# The Runs view.
# shellcheck source=tests/screen/harness.sh
source "$(dirname "$0")/harness.sh"

start_with_three_runs() {
    start_saved
    answer s 10
    sees 'Cmax 310'
    answer s 0
    sees 'Cmax 280'
    press 4
}

test_going_back_brings_the_kept_schedule() {
    start_with_three_runs
    sees_line '^ +1 +20 +200 +490 +130 +fits .* saved'
    sees_line '^ +2 +10 +200 +310 +310 +fits'
    sees_line '^> now 3 +0 +200 +280'
    press g Enter
    sees '[1 Schedule]' 'hs 20' 'Cmax 490' 'as saved'
    quit
}

test_a_pinned_run_is_compared_side_by_side() {
    start_with_three_runs
    press g p
    sees 'pin 1'
    press G d
    sees_line 'Run 1: hs 20, MG 200.*Run 3: hs 0, MG 200'
    sees_line 'Cmax +490 +Cmax +280 +-210'
    press Escape
    sees 'pin 1'
    quit
}

test_one_run_has_nothing_to_be_compared_with() {
    start_saved
    press 4 d
    sees 'only one run'
    quit
}

test_the_chosen_run_is_exported_or_gets_more_time() {
    start_with_three_runs
    press g
    answer e first.json
    sees 'Exported to first.json'
    equal "$(json_field first.json cmax)" 490
    press c
    sees_line '^> now 1 +20 +200 +340'
    quit
}

test_the_time_limit_is_typed_and_a_solve_is_stopped() {
    "$TTSCHED" generate --signals 3000 --periods 40000,80000,160000,640000 -o hard.ini
    start hard.ini --threads 1
    sees Cmax
    answer t soon
    sees 'must be seconds'
    answer t 0
    sees 'No time limit' solving Cmax
    press x
    sees_no solving
    answer t 0.1
    press c
    sees_no 'Time limit'
    sees_no solving
    sees gap
    quit
}

run_tests
