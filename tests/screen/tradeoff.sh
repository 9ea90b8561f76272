#!/bin/bash
# shellcheck source=tests/screen/harness.sh
. "$(dirname "$0")/harness.sh"

# Four signals of 10 in one interval of 60: Cmax is 40 plus hs for each group.
open_four() {
    printf '[instance]\nheader_size = 8\nmax_group_size = 30\n[signals]\n' >four.ini
    printf '%s = 60, 10\n' a b c d >>four.ini
    start four.ini
    sees 'Cmax 56'
    press 3
    sees finished
}

narrow_ranges() {
    answer S 4,8
    answer M 15:45:15
    sees '5 of 5 points proven' finished
}

test_the_plot_has_axes_a_legend_and_the_answers() {
    open_four
    sees '>hs 8' 'upper model' 'lower model' 'T0 60' '⠒⠒' 'hs 8, MG 30   Cmax 56   fits, margin 4   optimal'
    sees_line '^ +60 ┤.*──.* T0$'
    sees_line 'smallest MG that fits at hs 8 +28 +(MG |hs )?proven'
    sees_line 'largest hs that fits at MG 30 +10 +(MG |hs )?proven'
    sees_line 'no gain beyond this MG at hs 8 +48 +(MG |hs )?proven'
    press z
    sees_no 'hs 4'
    quit
}

test_the_plot_is_plain_and_hides_nothing() {
    start "$SOURCE_DIR/data/car-signals.csv" --bitrate 125k --hs 64 --mg 576 --time-limit 0.2
    sees Imported
    press Escape 3
    answer M 500,600
    sees_line '^ +1250 ┤─+  T0$'
    local hs
    for hs in 32 64 96 128; do
        sees_line "[^ ─│0-9a-z]{9}.*hs $hs$"
    done
    equal "$(grep -E '^ +[0-9]+ ┤' screen | sed -E '/^ +(1250|[0-9]+00) /d')" ''
    sees_line 'upper model [0-9]{4} '
    equal "$(grep -cE '([^ ─│0-9a-z]{2}  ){5}' screen)" 1
    press A
    sees_no 'upper model 2'
    await model_lines_reach 3
    quit
}

test_curves_cross_the_line_of_t0() {
    open_four
    answer S 8
    answer M 18,48
    sees_line '^ +60 ┤─+[^─ ]+─+  T0$'
    quit
}

test_the_names_of_crowded_curves_stay_above_the_axis() {
    start "$SOURCE_DIR/data/electric-car.dbc" --bus can-fd --bitrate 500k --data-bitrate 2M --time-limit 0.2
    sees Imported
    press Escape 3
    sees 'hs 22' '>hs 43' 'hs 64' 'hs 85'
    sees_line '└[─┬]+ *$'
    quit
}

model_lines_reach() {
    capture && (($(grep -cE '([^ ─│0-9a-z]{2}  ){5}' screen) >= $1))
}

test_the_cursor_reads_points_and_enter_opens_them() {
    open_four
    narrow_ranges
    press Left
    sees 'with hs 8 does not fit MG 15; raise MG to at least 18'
    press Enter
    sees 'lower hs, or split'
    press j End
    sees 'hs 4, MG 45   Cmax 44'
    sees_line 'largest hs that fits at MG 45 +10 +(MG |hs )?proven'
    press Enter
    sees '[1 Schedule]' 'hs 4' 'MG 45' 'Cmax 44'
    press 3 a
    sees '[1 Schedule]' 'MG 14' 'Cmax 56'
    quit
}

test_the_grid_shows_margins_and_takes_clicks() {
    open_four
    answer S 4,8,12
    answer M 15:45:15
    press v
    sees_line '^ hs 12 +x +-28 +-4$'
    sees_line '^  hs 4 +\+4 +\+12 +\+16$'
    mouse 0 10 "$(line_of ' hs 4 ')"
    sees 'hs 4, MG 15   Cmax 56'
    mouse 64 10 10
    sees 'with hs 8 does not fit MG 15'
    press v
    sees 'Cmax against MG'
    mouse 0 70 14
    sees 'hs 4, MG 45'
    mouse 0 10 "$(line_of 'no gain beyond')"
    sees '[1 Schedule]' 'MG 44'
    quit
}

test_bad_ranges_keep_the_sweep_and_none_means_the_default() {
    open_four
    narrow_ranges
    answer M 1:4000
    sees 'too large to finish'
    press C-u 9 : 3 Enter
    sees 'write 3:9'
    press Escape
    sees_no 'MG range:'
    sees '5 of 5 points proven'
    press S C-u Enter
    sees 'hs 16'
    quit
}

test_the_sweep_follows_the_values_in_force_and_the_file() {
    open_four
    answer S 8,11
    answer m 39
    sees 'largest hs that fits at MG 39'
    answer P 60=18
    sees_line 'smallest MG that fits at hs 8 +none +(MG |hs )?proven'
    sed -i 's/= 60,/= 90,/' four.ini
    press r
    sees 'T0 90' 'hs 11'
    quit
}

test_the_sweep_is_exported() {
    open_four
    narrow_ranges
    answer e out.csv
    await test -s out.csv
    contains out.csv '4,45,44,44,true,yes,56,44'
    answer e out.json
    sees 'use .svg, .csv or .txt'
    press C-u out.svg Enter
    await test -s out.svg
    contains out.svg '<polyline'
    quit
}

test_a_long_sweep_shows_progress_stops_and_goes_on() {
    ttsched generate --signals 600 --periods 4000,8000,64000 -o hard.ini
    start hard.ini
    sees Cmax
    press 3
    answer M 1001:1900
    sees_line '[1-9][0-9]* of [0-9]{4} points solved'
    press x
    sees stopped
    press c
    sees_no stopped
    quit
}

test_any_terminal_gets_a_plot() {
    variables='LC_ALL=C TERM=vt100' open_four
    sees '-- -- upper model' '=== T0 60'
    sees_line '\*-+\*'
    equal "$(LC_ALL=C tr -d '\n -~' <screen)" ''
    resize 40x10
    sees_no 'upper model'
    sees 'hs 8, MG 30'
    resize 250x70
    press v
    sees 'upper model' '- does not fit' 'lower model 48, upper model 72'
    quit
}

run_tests
