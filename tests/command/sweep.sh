#!/bin/bash
# shellcheck source=tests/command/harness.sh
. "$(dirname "$0")/harness.sh"

# Four signals of 10 in one interval of 60: Cmax is 40 plus hs for each group.
write_four() {
    printf '[instance]\nheader_size = 8\nmax_group_size = 30\n[signals]\n' >four.ini
    printf '%s = 60, 10\n' a b c d >>four.ini
}

test_csv_has_a_line_for_each_point() {
    write_four
    expect 0 ttsched sweep four.ini --hs 4,8 --mg 15:45:15 --format csv
    equal "$(cat stdout)" "hs,mg,cmax,lower_bound,optimal,feasible,upper_model,lower_model
4,15,56,56,true,yes,56,44
4,30,48,48,true,yes,56,44
4,45,44,44,true,yes,56,44
8,15,,,false,no,72,48
8,30,56,56,true,yes,72,48
8,45,56,56,true,yes,72,48"
}

test_text_answers_between_and_beyond_the_points() {
    write_four
    expect 0 ttsched sweep four.ini --hs 4,8 --mg 15,20,35
    matches stdout '^ +15 +56 +-$'
    matches stdout '^ +20 +56 +72!$'
    matches stdout 'smallest MG that fits at hs 8 +28 +proven'
    matches stdout 'largest hs that fits at MG 30 +10 +proven'
    matches stdout 'no gain beyond this MG at hs 8 +48 +proven'
    expect 0 ttsched sweep four.ini --hs 4 --mg 30 --at-hs 21 --at-mg 9
    matches stdout 'smallest MG that fits at hs 21 +none +proven'
    matches stdout 'largest hs that fits at MG 9 +none +proven'
}

# Four signals of two bytes on CAN: a frame is hs plus 10 for each byte.
test_on_a_bus_the_default_mg_are_its_frames_behind_each_header() {
    printf '[instance]\nbus = can\n[signals]\n' >can.ini
    printf '%s = 200, 16\n' a b c d >>can.ini
    expect 0 ttsched sweep can.ini --hs 55,60 --format csv
    equal "$(grep '^55,' stdout | cut -d, -f2,3 | xargs)" '75,300 85,300 95,190 105,190 115,190 125,190 135,135'
    equal "$(grep '^60,' stdout | cut -d, -f2,3 | xargs)" '80,320 90,320 100,200 110,200 120,200 130,200 140,140'
    expect 0 ttsched sweep can.ini
    matches stdout 'smallest MG that fits at hs 55 +95 '
    matches stdout 'no gain beyond this MG at hs 55 +135 '
}

test_a_period_keeps_its_own_mg() {
    write_four
    printf '[period 60]\nmax_group_size = 28\n' >>four.ini
    expect 0 ttsched sweep four.ini --hs 8 --mg 5,100
    contains stdout 'period 60 keeps its own MG 28'
    matches stdout '^ +5 +56$'
    matches stdout '^ +100 +56$'
    matches stdout '^lower model +48$'
    matches stdout 'smallest MG that fits at hs 8 +any'
}

test_ranges_have_defaults_and_stand_in_for_the_files_values() {
    write_four
    expect 0 ttsched sweep - -o out.csv <four.ini
    contains out.csv '8,30,56,56,true'
    contains stderr 'points proven'
    grep -v _size four.ini >bare.ini
    expect 0 ttsched sweep bare.ini --hs 4 --mg 45 --format csv
    contains stdout '4,45,44'
}

test_bad_requests_are_refused() {
    write_four
    refuses 'too large to finish' sweep four.ini --hs 0:999 --mg 1:1000
    refuses 'too large' sweep four.ini --mg 1:1000000000000
    refuses 'FROM:TO:STEP' sweep four.ini --hs 30-90
    refuses 'number of seconds' sweep four.ini --time-limit none
    refuses 'svg' sweep four.ini --format json
    refuses 'input file' sweep four.ini --format csv -o four.ini
}

catches_interrupt() {
    (($(sed -n 's/^SigCgt:\s*/0x/p' "/proc/$1/status") & 1 << 14))
}

test_a_signal_writes_what_there_is() {
    [[ -e /proc/self/status ]] || skip "there is no /proc"
    ttsched generate --signals 600 --periods 4000,8000,64000 -o hard.ini
    "$TTSCHED" sweep hard.ini --hs 10:100:10 --mg 1001:1400 --time-limit 1000 -o out.csv 2>stderr &
    eventually catches_interrupt $!
    kill -TERM $!
    wait $!
    contains stderr interrupted
    equal "$(wc -l <out.csv)" 4001
}

test_the_plot_has_curves_models_and_t0() {
    write_four
    expect 0 ttsched sweep four.ini --hs 4,8 --mg 15:45:15 -o plot.svg
    equal "$(grep -c '<polyline' plot.svg)" 2
    equal "$(grep -c '<title>hs ' plot.svg)" 5
    contains plot.svg '<title>upper-bound model: 72</title>'
    contains plot.svg '<title>lower-bound model: 44</title>'
    contains plot.svg '<title>T0: 60</title>'
}

test_the_band_of_the_upper_models_has_a_scale() {
    expect 0 ttsched sweep "$SOURCE_DIR/data/brake-by-wire.ini" --mg 600 --time-limit 0.05 --format svg
    (($(grep -cE 'anchor="end">([5-9]|1[0-9])[0-9]{3}<' stdout) >= 2)) || fail "the band has fewer than two marks"
}

test_a_sweep_of_three_chains_gives_the_span() {
    printf '%s\n' '[instance]' 'header_size = 1' 'max_group_size = 50' '[signals]' 'a = 200, 9' 'b = 300, 9' \
        'c = 500, 9' >three.ini
    expect 0 ttsched sweep three.ini --hs 1 --mg 50 --format csv
    equal "$(<stdout)" $'hs,mg,cmax,lower_bound,optimal,feasible,upper_model,lower_model,span\n1,50,30,30,true,yes,30,30,30'
    expect 0 ttsched sweep three.ini --hs 1 --mg 50
    contains stdout 'holds for intervals of T0'
}

test_a_plot_of_one_point_or_none_is_still_a_figure() {
    write_four
    for mg in 1 100; do
        expect 0 ttsched sweep four.ini --hs 0 --mg "$mg" --format svg
        contains stdout '</svg>'
        lacks stdout nan
    done
}

test_the_schedule_figure_draws_each_occurrence_and_keeps_names_text() {
    printf '[instance]\nname = <R&D>\nheader_size = 2\nmax_group_size = 9\n[signals]\n' >odd.ini
    printf 'a<b>&c = 40, 5\nrare = 160, 5\n' >>odd.ini
    expect 0 ttsched solve odd.ini -o figure.svg
    equal "$(sed -n '/<title>a&lt;b&gt;&amp;c: period 40, offset 2, size 5</,/<\/g>/p' figure.svg | grep -c '<rect')" 4
    equal "$(sed -n '/<title>rare:/,/<\/g>/p' figure.svg | grep -c '<rect')" 1
    contains figure.svg 'T0 = 40'
    lacks figure.svg '<b>'
    expect 0 ttsched sweep odd.ini --hs 2 --mg 9 --format svg
    contains stdout '&lt;R&amp;D&gt;'
    lacks stdout '<R&D>'
}

test_the_schedule_figure_does_not_grow_with_the_intervals() {
    write_four
    echo 'rare = 3932160, 1' >>four.ini
    expect 1 ttsched solve four.ini --time-limit 0.1 -o figure.svg
    sed -i 's/3932160/15360/' four.ini
    expect 1 ttsched solve four.ini --time-limit 0.1 -o fewer.svg
    (($(wc -c <figure.svg) < $(wc -c <fewer.svg) * 11 / 10)) || fail "256 times the intervals gave a larger figure"
    contains figure.svg '<title>rare:'
}

run_tests
