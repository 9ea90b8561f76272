#!/bin/bash
# Solving a changed instance around an earlier schedule.
# shellcheck source=tests/command/harness.sh
source "$(dirname "$0")/harness.sh"

# The earlier schedule is a poor one: a and b share interval 0 for a Cmax of 85, where 55 is possible.
earlier() {
    printf '%s\n' '[instance]' 'header_size = 10' 'max_group_size = 40' '[signals]' 'fast = 100, 5' \
        'a = 200, 20' 'b = 200, 20' 'c = 200, 10' >new.ini
    cp new.ini earlier.ini
    printf '%s\n' '[schedule]' 'format = 1' '[group]' 'interval = 0' 'signals = fast' \
        '[group]' 'interval = 0' 'signals = a' '[group]' 'interval = 0' 'signals = c, b' >>earlier.ini
}

test_the_output_says_what_was_solved_and_what_a_free_solve_gains() {
    earlier
    echo 'd = 200, 1' >>new.ini
    expect 0 ttsched solve new.ini --keep earlier.ini
    matches stdout '^Cmax 85 .* optimal$'
    contains stdout 'solved around an earlier schedule'
    contains stdout '4 of 5 signals kept'
    contains stdout 'a free solve would gain 30'
    contains stdout 'is new, with d'
    expect 0 ttsched solve new.ini --keep earlier.ini -o out.json
    contains stderr 'optimal; solved around an earlier schedule'
    contains out.json '"signals": ["c", "b"]'
    equal "$(json_field out.json free_cmax)" 55
}

test_a_message_that_loses_a_signal_closes_up() {
    earlier
    sed -i '/^c =/d' new.ini
    expect 0 ttsched solve new.ini --keep earlier.ini
    contains stdout 'changed by losing 1 signal'
    matches stdout 'group [0-9] closed up$'
    expect 0 ttsched solve new.ini --keep earlier.ini --format json
    matches stdout '\["b"\].*"change": "closed up"'
    matches stdout '\["a"\].*"change": "none"'
}

test_a_start_that_a_longer_t0_cannot_hold_is_reported() {
    printf '%s\n' '[instance]' 'header_size = 1' 'max_group_size = 9' '[messages]' 'a = 200, 30' 'b = 200, 30' >new.ini
    (cat new.ini && echo 'c = 500, 1') >old.ini
    expect 0 ttsched solve old.ini -o earlier.ini
    expect 0 ttsched solve old.ini --keep earlier.ini
    lacks stdout 'T0 has grown'
    expect 0 ttsched solve new.ini --keep earlier.ini
    contains <(xargs <stdout) '1 message starts earlier, since T0 has grown'
}

test_a_saved_bound_holds_freely() {
    earlier
    expect 0 ttsched solve new.ini --keep earlier.ini -o kept.ini
    contains kept.ini 'cmax = 85'
    contains kept.ini 'lower_bound = 55'
    contains kept.ini 'format = 1'
    expect 0 ttsched solve kept.ini --format json
    equal "$(json_field stdout cmax)" 55
}

test_what_cannot_be_kept_is_refused() {
    earlier
    refuses 'with no [schedule]' solve new.ini --keep new.ini
    refuses 'would be overwritten' solve new.ini --keep earlier.ini -o earlier.ini
    refuses 'leave out --method or --keep' solve new.ini --keep earlier.ini --method upper
    refuses 'only one file' solve - --keep -
    refuses 'MG 35' solve new.ini --keep earlier.ini --mg 35
    sed -i '/^c =/d' earlier.ini
    refuses 'as it was saved' solve new.ini --keep earlier.ini
}

test_periods_that_round_otherwise_draw_a_warning() {
    local flags=(--bus can --bitrate 500k)
    printf '%s\n' name,period_ms,bits a,10,8 b,20,8 c,50,1 >a.csv
    expect 0 ttsched solve a.csv "${flags[@]}" -o earlier.ini
    printf '%s\n' d,50,64 e,50,64 >>a.csv
    expect 0 ttsched solve a.csv "${flags[@]}" --keep earlier.ini
    contains stdout '3 of 5 signals kept'
    expect 0 ttsched solve a.csv "${flags[@]}" --keep earlier.ini --periods harmonic
    contains stderr "give --periods '10 ms,20 ms,40 ms'"
    expect 0 ttsched solve a.csv "${flags[@]}" --keep earlier.ini --periods '10 ms,20 ms,40 ms'
    lacks stderr warning
    contains stdout '3 of 5 signals kept'
}

run_tests
