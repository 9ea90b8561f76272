#!/bin/bash
# Periods that are not harmonic: in instances, in imports, and in what is written.
# shellcheck source=tests/command/harness.sh
. "$(dirname "$0")/harness.sh"

quick=(--threads 1 --work 20)
can=(--bus can --bitrate 500k)

# instance PERIOD:SIZE...: whole messages.
instance() {
    local pair number=0
    printf '[instance]\nheader_size = 1\nmax_group_size = 100\n[messages]\n'
    for pair; do echo "m$((number++)) = ${pair%:*}, ${pair#*:}"; done
}

# table MILLISECONDS...: a signal of 16 bits for each.
table() {
    local period number=0
    echo 'name,period (ms),size (bits)'
    for period; do echo "s$((number++)),$period,16"; done
}

# periods_of FILE: those of an instance's or a saved schedule's signals, in ticks.
periods_of() {
    sed -nE 's/^s[0-9]+ = ([0-9]+),.*/\1/p' "$1" | xargs
}

test_two_chains_need_no_more_room_than_cmax() {
    instance 20:4 30:3 30:3 30:3 30:2 >two.ini
    expect 0 ttsched solve two.ini "${quick[@]}" --format json
    equal "$(json_field stdout base_period) $(json_field stdout cmax) $(json_field stdout span)" '10 9 9'
    expect 0 ttsched solve two.ini "${quick[@]}"
    contains stdout '6 intervals of 10'
    lacks stdout span
}

# These can start so that no two ever meet, but the third chain still gets a band of its own.
test_fitting_goes_by_the_span() {
    instance 60:6 100:6 150:6 >three.ini
    expect 1 ttsched solve three.ini "${quick[@]}" --format json
    equal "$(json_field stdout cmax) $(json_field stdout span) $(json_field stdout feasible)" '6 12 unknown'
    expect 1 ttsched solve three.ini "${quick[@]}" -o plan.ini
    contains stderr 'Cmax 6, span 12 of 10, not decided'
    expect 1 ttsched check plan.ini
}

test_does_not_fit_names_a_t0_that_is_shorter_than_every_period() {
    instance 20:6 30:6 >tight.ini
    expect 1 ttsched solve tight.ini "${quick[@]}"
    contains stdout 'does not fit'
    contains stdout 'holds for intervals of 10'
    instance 10:6 30:6 >tight.ini
    expect 1 ttsched solve tight.ini "${quick[@]}"
    lacks stdout 'holds for intervals'
}

test_a_sweep_goes_by_the_span_too() {
    printf '[instance]\nheader_size = 1\nmax_group_size = 9\n[signals]\na = 60, 5\nb = 100, 5\nc = 150, 5\n' >three.ini
    ttsched sweep three.ini --hs 0,1 --mg 9 --format csv >sweep.csv 2>stderr || true
    matches sweep.csv '^0,9,5,.*,yes'
    matches sweep.csv '^1,9,6,.*,unknown'
}

test_such_a_schedule_is_saved_in_format_3_and_kept() {
    ttsched generate --signals 40 --periods 4000,6000,10000 --senders 2 --load 30 -o any.ini
    expect 0 ttsched solve any.ini "${quick[@]}" -o plan.ini
    contains plan.ini 'format = 3'
    expect 0 ttsched check plan.ini --instance any.ini
    echo 'late = 14000, 20, ecu0' >>any.ini
    expect 0 ttsched solve any.ini --keep plan.ini "${quick[@]}"
    contains stdout '40 of 41 signals kept'
}

test_the_sample_of_format_3_opens() {
    expect 0 ttsched check "$SOURCE_DIR/tests/command/format-3.ini"
    [[ ! -s stderr ]] || fail 'it drew a warning'
    contains stdout span
}

test_planted_groups_fill_every_interval_alike() {
    ttsched generate --kind planted --signals 60 --periods 8000,12000 -o planted.ini
    expect 0 ttsched solve planted.ini --threads 1 --work 2000 --format json
    equal "$(json_field stdout lower_bound)" 2400
}

test_too_many_intervals_are_refused_with_a_cure_that_works() {
    instance 1000:1 2000:1 2000:1 99700:1 100000:1 >odd.ini
    refuses 'odd.ini:9: periods 99700 and 100000 make 997000 intervals' solve odd.ini
    contains stderr 'ttsched import --periods original'
    expect 0 ttsched import odd.ini --periods original -o near.ini
    contains stderr 'rounded down: 99700'
    equal "$(grep -c 'rounded down' stderr)" 1
    refuses 'more than 65536 intervals' generate --periods 997,1000
}

test_original_periods_stay_and_the_default_names_them() {
    table 10 20 50 100 30 >car.csv
    expect 0 ttsched import car.csv "${can[@]}" --periods original -o car.ini
    equal "$(periods_of car.ini)" '5000 10000 25000 50000 15000'
    lacks stderr round
    expect 0 ttsched import car.csv "${can[@]}" -o default.ini
    contains stderr '--periods original'
    expect 0 ttsched import car.csv "${can[@]}" --periods harmonic -o harmonic.ini
    cmp default.ini harmonic.ini
    expect 0 ttsched import car.ini -o again.ini
    equal "$(periods_of again.ini)" "$(periods_of default.ini)"
}

test_a_list_need_not_be_harmonic() {
    table 10 25 60 110 >car.csv
    expect 0 ttsched import car.csv "${can[@]}" --periods 10ms,20ms,50ms,100ms -o car.ini
    equal "$(periods_of car.ini)" '5000 10000 25000 50000'
    refuses 'the periods 997 ms and 1 s make more than' import car.csv "${can[@]}" --periods 10ms,997ms,1s
    refuses 'give original, harmonic, or a list' import car.csv "${can[@]}" --periods orignal
}

test_original_periods_round_as_few_signals_as_the_limits_ask() {
    table 10 20 50 100 33 >short.csv
    expect 0 ttsched import short.csv --bus can --bitrate 125k --periods original -o short.ini
    equal "$(periods_of short.ini)" '1250 2500 6250 12500 4000'
    contains stderr 'intervals of 1 ms, too short for two groups'
    table 10 100 1000 1000 997 >many.csv
    expect 0 ttsched import many.csv "${can[@]}" --periods original -o many.ini
    equal "$(periods_of many.ini)" '5000 50000 500000 500000 497500'
    contains stderr '997 ms make more than 65536 intervals'
}

# follows FLAG...: a schedule made with these is kept and checked without them.
follows() {
    table 10 20 50 100 150 >car.csv
    expect 0 ttsched solve car.csv "${can[@]}" "$@" "${quick[@]}" -o plan.ini
    expect 0 ttsched check plan.ini --instance car.csv "${can[@]}"
    table 10 20 50 100 150 70 70 70 70 70 70 70 >car.csv
    expect 0 ttsched solve car.csv "${can[@]}" --keep plan.ini "${quick[@]}" -o next.ini
    contains stderr '5 of 12 signals kept'
}

test_keep_and_check_follow_the_earlier_periods() {
    follows --periods original
    matches next.ini '^s5 = 35000,'
    follows --periods 10ms,50ms,70ms
    matches next.ini '^s5 = 35000,'
    follows
    contains next.ini 'format = 2'
}

test_a_released_schedule_is_followed_without_its_flag() {
    table 10 20 50 100 150 >car.csv
    expect 0 ttsched solve car.csv "${can[@]}" --periods 10ms,50ms "${quick[@]}" -o plan.ini
    sed -i '/^;@ttsched periods/d' plan.ini
    expect 0 ttsched check plan.ini --instance car.csv "${can[@]}"
    expect 0 ttsched solve car.csv "${can[@]}" --keep plan.ini "${quick[@]}" -o next.ini
    contains stderr '5 of 5 signals kept'
}

test_thousands_of_intervals_make_a_short_text_and_figure() {
    instance 100:10 200:10 300:10 500:10 1000000:10 >long.ini
    expect 0 ttsched solve long.ini "${quick[@]}"
    contains stdout '100 of the 30000 intervals'
    (($(wc -l <stdout) < 130)) || fail 'the text is too long'
    expect 0 ttsched solve long.ini "${quick[@]}" --format svg
    contains stdout '100 of the 30000 intervals'
    (($(wc -c <stdout) < 100000)) || fail 'the figure is too large'
}

test_the_shared_instances_pass_the_shared_checker() {
    need_shared
    local file
    for file in "$SHARED"/bench/periods/{tiny-?[048],odd-01,ford-fd,zonal-00}.ini; do
        ttsched solve "$file" --threads 1 --work 3 -o plan.json 2>stderr || (($? == 1))
        python3 -B "$SHARED/checker.py" "$file" plan.json >stdout
    done
}

run_tests
