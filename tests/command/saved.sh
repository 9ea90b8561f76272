#!/bin/bash
# Saved schedules, edited by hand. format-1.ini was written by the first release and must always open.
# shellcheck source=tests/command/harness.sh
source "$(dirname "$0")/harness.sh"

SAMPLE=$SOURCE_DIR/tests/command/format-1.ini

# edited SED_SCRIPT: checks the edited sample. Its Cmax is above T0, so the status is 1 even when it is valid.
edited() {
    sed "$1" "$SAMPLE" >s.ini
    expect 1 ttsched check s.ini "${@:2}"
}

test_format_1_opens_with_its_bound() {
    edited ''
    contains stdout 'valid: Cmax 45'
    [[ ! -s stderr ]]
}

test_each_broken_rule_has_its_line() {
    local script finding
    while IFS='|' read -r script finding; do
        edited "$script"
        contains stderr "s.ini:$finding"
        lacks stdout 'valid:'
    done <<'END'
35d|21: signal 'torque' is missing
35s/torque/speed/|35: signal 'speed' is placed twice
35s/torque/tork/|35: signal 'tork' is unknown
35s/torque/Öldruck/|35: signal 'Öldruck' has period 80
56s/lamp/lamp\n Öldruck/|57: the group mixes senders
11s/4/6/|58: the group is too long
40s/0/2/|37: interval 2 is outside
40s/0/-1/|37: interval -1 is outside
39s/80/70/|39: no signal has period 70
71d|66: the group is empty
5s/45/40/|5: cmax is given as 40
4s/auto/upper/|29: the upper-bound model allows one signal
END
}

test_all_broken_rules_are_listed() {
    edited '35s/torque/tork/; 40s/0/2/'
    contains stderr "'tork' is unknown"
    contains stderr "'torque' is missing"
    contains stderr 'interval 2 is outside'
}

test_moving_a_signal_is_one_line_and_keeps_the_bound() {
    edited '/^cmax/d; /^period/d; 37,42d; 55s/=/= gear,/'
    contains stdout 'valid: Cmax 54'
    [[ ! -s stderr ]]
}

test_editing_the_problem_drops_the_bound() {
    local script
    for script in 6s/41/45/ 7d 11s/4/3/ 12s/20/30/ 16s/18/19/ '27s/10/9/' '27s/$/, body/' 4s/auto/paper/; do
        edited "$script; /^cmax/d"
        matches stderr 's.ini:5: warning: the lower bound 4[15] is dropped'
        contains stdout 'valid:'
    done
}

test_what_cannot_be_read_is_no_broken_rule() {
    local script message
    while IFS='|' read -r script message; do
        sed "$script" "$SAMPLE" >s.ini
        refuses "s.ini:$message" check s.ini
    done <<'END'
3s/1/4\nnew_key = 1/|3: this schedule has format 4, and this ttsched reads formats up to 3; open it with a newer
3d|2: the schedule does not give its format
32d|29: the group does not say when
32s/0/x/|32: interval 'x' is not a whole number
32s/interval/intervall/|32: unknown key 'intervall'; did you mean 'interval'
2,7d; 29,$d|1: this is an instance with no [schedule]
END
}

test_solve_repairs_what_check_refuses() {
    local script deed
    while IFS='|' read -r script deed; do
        edited "$script"
        contains stdout 'wrong:'
        ttsched solve s.ini --work 20 -o repaired.ini 2>stderr || (($? == 1))
        contains stderr 's.ini:2: warning: the schedule did not match its signals, and was repaired'
        contains stderr "$deed"
        ttsched check repaired.ini --instance s.ini >stdout || (($? == 1))
        contains stdout 'valid:'
    done <<'END'
27a horn = 320, 2|1 signal added: horn
/^lamp/d|1 signal dropped, as no longer listed: lamp
21s/7/12/|since the group grew too long: torque
20s/6/7/|Cmax 46 was 45
21s/engine/body/|that is not the group's: torque
21s/40/80/|that is not the group's: torque
35s/torque/torque\n torque/|first of several groups: torque
40s/0/2/|1 group moved
END
}

test_import_keeps_the_instance_of_a_broken_schedule() {
    sed 35d "$SAMPLE" >s.ini
    expect 0 ttsched import s.ini
    contains stdout 'torque = 40, 7, engine'
}

test_comparison_with_a_database() {
    local database=$SOURCE_DIR/tests/command/inputs/default-cycle.dbc link=(--bus can --bitrate 500k)
    expect 0 ttsched solve "$database" "${link[@]}" -o s.ini
    expect 0 ttsched check s.ini --instance "$database" "${link[@]}"
    refuses 'give that too' check s.ini "${link[@]}"
    refuses 'with no [schedule]' check "$database"
}

test_comparison_with_an_instance() {
    expect 0 ttsched import "$SAMPLE" -o same.ini
    edited '' --instance same.ini
    contains stdout 'valid:'
    sed 's/^door = 160, 3/door = 160, 2/; s/^trip/tour/; s/^header_size = 4/header_size = 5/' same.ini >other.ini
    edited '' --instance other.ini
    contains stderr "s.ini:26: signal 'door' differs"
    contains stderr "s.ini:27: signal 'trip' is not in other.ini"
    matches stderr "^other.ini:[0-9]+: signal 'tour' is missing"
    contains stderr 'other.ini has hs 5'
    lacks stdout 'valid:'
}

test_a_saved_bound_carries_over_where_it_holds() {
    local bound
    expect 0 ttsched solve "$SOURCE_DIR/data/brake-by-wire.ini" --threads 1 --work 300 -o plan.ini
    bound=$(sed -n 's/^lower_bound = //p' plan.ini)
    expect 0 ttsched solve plan.ini --threads 1 --work 1 --format json
    equal "$(json_field stdout lower_bound)" "$bound"
    expect 0 ttsched solve plan.ini --threads 1 --work 1 --hs 10 --format json
    (($(json_field stdout lower_bound) < bound))
    expect 1 ttsched solve plan.ini --threads 1 --work 1 --method upper -o upper.ini
    expect 0 ttsched solve upper.ini --threads 1 --work 300 --format json
    (($(json_field stdout lower_bound) <= 3732))
}

run_tests
