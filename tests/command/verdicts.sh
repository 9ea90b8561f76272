#!/bin/bash
# No output claims more than was proven, and each says what its verdict leaves out.
# shellcheck source=tests/command/harness.sh
source "$(dirname "$0")/harness.sh"

FORMATS=(txt json csv svg h)

# pair HS MG: two signals of 20 in an interval of 100.
pair() {
    printf '%s\n' '[instance]' "header_size = $1" "max_group_size = $2" '[signals]' 'a = 100, 20' 'b = 100, 20' >a.ini
}

test_the_upper_model_cannot_say_that_signals_do_not_fit() {
    pair 40 100
    expect 1 ttsched solve a.ini --method upper -o out.json
    contains stderr 'Cmax 120 of 100, not decided'
    equal "$(json_field out.json feasible)" unknown
}

test_the_lower_model_says_fits_only_within_mg() {
    pair 40 60
    expect 1 ttsched solve a.ini --method lower -o out.h
    contains out.h 'TTSCHED_FITS 0'
    contains out.h 'break the MG asked for (60)'
    expect 1 ttsched solve a.ini --method lower -o saved.ini
    expect 1 ttsched check saved.ini
    contains stdout 'not decided'
    expect 0 ttsched solve saved.ini
    contains stderr 'the MG asked for was 60'
    expect 0 ttsched solve a.ini --method lower --mg 80 -o out.h
    contains out.h 'TTSCHED_FITS 1'
}

test_every_output_names_a_method_that_is_not_the_default() {
    local method format
    pair 4 100
    for method in paper upper lower; do
        for format in "${FORMATS[@]}" ini; do
            expect 0 ttsched solve a.ini --method "$method" -o "out.$format"
            contains stderr "method $method"
            matches "out.$format" "method[\": =]+$method"
        done
        expect 0 ttsched check out.ini
        contains stdout "method $method"
    done
}

test_what_an_import_changed_reaches_every_output() {
    local format
    printf '%s\n' 'BO_ 1 A: 1 X' ' SG_ a : 0|8@1+ (1,0) [0|0] "" Y' 'BO_ 2 B: 1 X' ' SG_ b : 0|8@1+ (1,0) [0|0] "" Y' \
        'BO_ 3 C: 1 X' ' SG_ c : 0|8@1+ (1,0) [0|0] "" Y' 'BA_ "GenMsgCycleTime" BO_ 1 10;' \
        'BA_ "GenMsgCycleTime" BO_ 2 25;' >a.dbc
    expect 0 ttsched import a.dbc --bitrate 500k --hs 64 --mg 576 -o a.ini
    expect 0 ttsched solve a.ini -o saved.ini
    contains saved.ini 'format = 1'
    for format in "${FORMATS[@]}"; do
        expect 0 ttsched solve saved.ini -o "out.$format"
        contains stderr '1 of 3 signals left out, 1 period rounded'
        matches "out.$format" '1 of 3 signals left out, 1 period rounded|"left_out": 1, "rounded": 1'
    done
    for format in txt csv svg; do
        expect 0 ttsched sweep saved.ini --hs 64 --mg 576 -o "sweep.$format"
        contains "sweep.$format" '1 of 3 signals left out'
    done
    for format in check model; do
        expect 0 ttsched "$format" saved.ini
        contains stdout '1 of 3 signals left out'
    done
}

test_a_sweep_names_the_signal_that_sets_the_smallest_mg() {
    pair 4 100
    echo 'long = 100, 30' >>a.ini
    expect 0 ttsched sweep a.ini --hs 4 --mg 50,100
    matches stdout 'smallest MG that fits at hs 4 +34 '
    contains stdout "just holds 'long'"
}

test_solve_gives_the_remedy_when_nothing_fits() {
    pair 70 200
    echo 'rare = 102400, 1' >>a.ini
    expect 1 ttsched solve a.ini -o out.json
    tr '\n' ' ' <stderr | tr -s ' ' >said
    contains said 'once hs is 29 or less'
    contains said 'Doubling that period would free 55'
}

test_a_sweep_says_when_hs_does_not_matter() {
    printf '%s\n' '[instance]' 'header_size = 4' 'max_group_size = 50' '[messages]' 'a = 100, 20' >a.ini
    expect 0 ttsched sweep a.ini
    matches stdout 'largest hs that fits at MG 50 +any '
}

run_tests
