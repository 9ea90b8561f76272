#!/bin/bash
# The solve and check commands.
# shellcheck source=tests/command/harness.sh
. "$(dirname "$0")/harness.sh"

# Its optimum is 316: the slow signal adds 106 to one of two intervals.
small() {
    printf '%s\n' '[instance]' 'header_size = 90' 'max_group_size = 600' '[signals]' \
        'wheel_speed = 4000, 120' 'coolant = 8000, 16' >small.ini
}

test_a_proven_schedule_from_standard_input() {
    small
    expect 0 ttsched solve - --format json --time-limit none <small.ini
    equal "$(json_field stdout cmax) $(json_field stdout optimal)" '316 true'
    [[ ! -s stderr ]] || fail 'there were messages'
}

test_a_schedule_that_does_not_fit_is_still_written() {
    small
    expect 1 ttsched solve small.ini --hs 3000 --mg 4000 -o out.ini
    contains stderr 'Cmax 6136 of 4000, does not fit'
    expect 1 ttsched check out.ini
    contains stdout 'over by 2136'
}

test_a_signal_must_fit_mg() {
    small
    refuses small.ini:5: solve small.ini --mg 200
}

test_the_extension_chooses_the_format() {
    small
    expect 0 ttsched solve small.ini -o out.JSON
    equal "$(json_field out.JSON cmax)" 316
    expect 0 ttsched solve small.ini -o out.dat --format json
    cmp out.JSON out.dat
    refuses 'give --format' solve small.ini -o out.dat
}

test_the_output_is_tested_before_solving() {
    small
    cp small.ini before.ini
    ln -s small.ini link.ini
    refuses 'the input' solve small.ini -o link.ini
    cmp small.ini before.ini
    refuses nowhere/out.ini solve small.ini -v -o nowhere/out.ini
    lacks stderr 'first schedule'
}

test_check_names_what_an_edit_broke() {
    small
    expect 0 ttsched solve small.ini -o out.ini
    expect 0 ttsched check out.ini --instance small.ini
    contains stdout 'valid: Cmax 316'
    sed -i 's/^max_group_size = 600/max_group_size = 200/' out.ini
    expect 1 ttsched check out.ini
    matches stderr '^out.ini:[0-9]+: .*exceeds MG'
}

test_work_gives_the_same_bytes() {
    ttsched generate --signals 150 -o in.ini
    expect 0 ttsched solve in.ini --threads 1 --seed 5 --work 30 -o first.ini
    expect 0 ttsched solve in.ini --threads 1 --seed 5 --work 30 -o second.ini
    cmp first.ini second.ini
}

# The paper's method never proves this instance, so only the signal can end the run.
test_an_interrupt_writes_the_best_so_far() {
    local signal
    ttsched generate --signals 16 --periods 4000,8000,16000 --load 30 -o in.ini
    for signal in INT TERM; do
        env --default-signal=INT "$TTSCHED" solve in.ini --method paper --time-limit 60 -v -o "$signal.ini" 2>"$signal.log" &
        eventually grep -qs 'first schedule' "$signal.log"
        kill -"$signal" $!
        wait $!
        expect 0 ttsched check "$signal.ini" --instance in.ini
    done
    ((SECONDS < 60)) || fail 'the signal was not heeded'
}

test_the_paper_method_says_when_it_found_nothing() {
    ttsched generate --signals 200 -o in.ini
    refuses 'no schedule' solve in.ini --method paper --work 1
    ttsched generate --signals 20000 -o huge.ini
    refuses 'too large' solve huge.ini --method paper
}

test_an_ignored_interrupt_stays_ignored() {
    ttsched generate --signals 16 --periods 4000,8000,16000 --load 30 -o in.ini
    env --ignore-signal=INT "$TTSCHED" solve in.ini --method paper --time-limit 1 -v >out 2>log &
    eventually grep -qs 'first schedule' log
    kill -INT $!
    wait $!
    lacks log interrupted
}

run_tests
