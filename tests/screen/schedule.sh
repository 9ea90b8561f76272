#!/bin/bash
# The Schedule view, and tuning.
# shellcheck source=tests/screen/harness.sh
source "$(dirname "$0")/harness.sh"

test_intervals_are_drawn_to_scale() {
    variables=NO_COLOR=1 start_saved
    sees 'hs 20' 'MG 200' 'Cmax 490 of 620' 'fits, margin 130' 'as saved' 'T0 620' '░ header  A 620 (620 us)'
    sees '> 0 ░░AAAAAAAAAA░░BBBBBBBBBBBBBBB░░CCCCCCCCCCCCC░░CCC             │   490  79%*'
    sees '  3 ░░AAAAAAAAAA░░BBBBBBBB░░C                                     │   250  40%'
    quit
}

test_cursor_moves_over_groups_and_intervals() {
    start_saved
    sees_line 'group 0  period 620  offset 0  size 120 = 20 \+ 100  from abs'
    press l
    sees 'group 1  period 1240  offset 120' 'torque 100' 'rpm 50'
    press Down
    sees '> 1' 'group 2 '
    press G Right
    sees '> 3' 'group 5 ' 'lights 10'
    press f
    sees '> 0'
    mouse 0 15 11
    sees '> 2' 'group 0 '
    mouse 64 15 11
    sees '> 0'
    quit
}

test_zoom_follows_the_cursor_and_pans() {
    variables=NO_COLOR=1 start_saved
    press z
    sees '> 0 ░░░░AAAAAAAAAAAAAAAAAAAA░░░░B'
    press l l l
    sees_line '^> 0‹.*░░░░CCCCCC '
    press H H H H
    sees '> 0 ░░░░AAAA'
    press 0
    sees '> 0 ░░AAAAAAAAAA░░B'
    quit
}

test_signals_are_named_where_there_is_room() {
    copy_sample
    sed -i 's/coolant/EngineTemperatures.coolant/' saved.ini
    start saved.ini
    sees '░░torque████▏rpm█░░coolant██████░░' '┬━━━━━━━━━┬━─'
    quit
}

test_half_a_load_looks_half_until_the_load_alone_is_asked_for() {
    variables=NO_COLOR=1 start_sample
    sees_line '^. [0-3] [^ ]{33,34} {27,28}│ +340'
    lacks screen '≈'
    press 0
    sees_line '^  3 .* ≈≈≈ │'
    quit
}

test_a_very_light_load_shows_the_break_on_every_line() {
    printf '[instance]\nheader_size = 1\nmax_group_size = 9\n[signals]\na = 1000, 2\nb = 2000, 3\n' >light.ini
    variables=NO_COLOR=1 start light.ini
    sees_line '^> 0 [^ ]{10,41} +≈≈≈ │'
    sees_line '^  1 [^ ]{10,41} +≈≈≈ │'
    press 0
    sees_no '≈'
    quit
}

test_the_selected_group_is_bracketed_in_colour() {
    printf '[instance]\nheader_size = 1\nmax_group_size = 99\n[signals]\n' >many.ini
    printf '%s = 100, 2\n' {a..z} >>many.ini
    start many.ini
    sees_line '^> 0 .?\[ +A +\]'
    quit
}

test_a_second_click_opens_and_escape_comes_back() {
    start_saved
    mouse 0 25 5
    sees '[1 Schedule]' 'group 1 '
    mouse 0 25 5
    sees '[2 Intervals]'
    sees_line '^> torque'
    press Escape
    sees '[1 Schedule]' 'group 1 '
    press 4 Enter Enter
    sees '[2 Intervals]'
    press Escape Escape
    sees '[4 Runs]'
    quit
}

test_a_refused_answer_stays_to_be_mended() {
    start_saved
    local key
    for key in s m t P M; do
        answer "$key" 1x5
        press 7
        sees_line ': 1x57$'
        press C-c
        sees 'q quit' 'Cmax 490'
    done
    answer s 1x0
    press Left BSpace Enter
    sees 'hs 10 '
    quit
}

test_overflow_is_marked_and_explained() {
    variables=NO_COLOR=1 start_sample
    answer m 400
    answer s 200
    sees 'hs 200' 'does not fit, over by' 'Headers are too much'
    sees_line '┃.*%!'
    quit
}

test_the_remedy_is_given_in_a_small_window() {
    start "$SOURCE_DIR/data/mission-1553.ini" --time-limit 0.2 --slot 1000
    sees 'does not fit' 'Heaviest: ' 'would free' '> 0'
    lacks screen faster
    lacks screen 'bit rate'
    quit
}

test_rows_of_one_line_are_ruled_apart() {
    start "$SOURCE_DIR/data/brake-by-wire.ini" --time-limit 0.2
    sees_line '^  6 .*▁▁'
    lacks screen '██'
    resize 80x40
    sees '██'
    lacks screen '▁'
    quit
}

test_steps_undo_each_other() {
    start_sample
    press ']'
    sees 'hs 22'
    press + + - '['
    sees 'hs 20' 'MG 220'
    press -
    sees 'MG 200' 'Cmax 340'
    quit
}

test_a_value_too_small_keeps_the_last_schedule() {
    start_saved
    answer m 100
    sees 'MG 100' "'coolant' (size 130)" '(key' 'at least 150' 'Stale: still showing the last schedule' '490  79%'
    answer e stale.json
    sees 'Exported the stale schedule'
    equal "$(json_field stale.json max_group_size)" 200
    answer s 1.5
    sees 'is not a whole number'
    press Escape
    answer m 200
    sees 'Cmax 490'
    sees_no Stale
    quit
}

test_a_saved_schedule_is_solved_only_when_asked() {
    start_saved
    press 2 4 1 l
    sees 'group 1 ' 'Cmax 490' 'as saved'
    press c
    sees 'Cmax 340'
    sees_no 'as saved'
    quit
}

test_find_lights_every_occurrence() {
    variables=NO_COLOR=1 start_saved
    answer / RPM
    sees 'Found 1 of 1: rpm, sent in 2 intervals' 'group 1 '
    sees '> 0 ░░AAAAAAAAAA░░BBBBBBBBBB◆◆◆◆◆░░C' '  2 ░░AAAAAAAAAA░░BBBBBBBBBB◆◆◆◆◆ '
    answer / body
    sees 'Found 1 of 2: doors'
    press n
    sees 'Found 2 of 2: lights' '> 3 ░░AAAAAAAAAA░░BBBBBBBB░░◆'
    press Escape
    sees_no '◆'
    answer / nothing
    sees "No signal or sender matches 'nothing'"
    quit
}

test_bound_models_say_only_what_they_prove() {
    start_sample
    answer M upper
    sees 'fits by the upper model' 'Cmax 360'
    answer m 300
    answer s 90
    sees 'not decided by the upper model' 'Key M'
    answer s 20
    answer M lower
    sees 'fits by the lower model'
    answer m 10
    sees 'MG 10 ' 'not decided by the lower model' 'Cmax 340' 'break the MG'
    answer M fastest
    sees "'fastest' is no method"
    press Escape
    quit
}

test_a_period_gets_its_own_mg() {
    start_sample
    answer P 620=80
    sees 'MG per period: 620=80' 'Cmax 360'
    answer P 700=80
    sees 'no signal has period 700'
    press C-u Enter
    sees 'Cmax 340'
    quit
}

test_help_lists_the_keys() {
    start_saved
    press '?'
    sees 'raise hs by a step' 'header size' 'maximum group size' 'the shortest period' 'the fullest interval'
    press End
    sees 'complete a path'
    local width
    for width in 80 100 120 130 160; do
        resize "${width}x99"
        sees_line "^.{$((width - 12)),}Senders *$"
        sees 'raise hs by a step' 'complete a path' 'zoom in on the cursor'
        lacks screen '…'
    done
    press q
    sees 'group 0 '
    quit
}

test_hundreds_of_intervals_scroll() {
    printf '[instance]\nheader_size = 1\nmax_group_size = 9\n[signals]\na = 10, 2\nb = 5000, 3\n' >long.ini
    start long.ini
    sees '>  0'
    press End
    sees '>499'
    press PPage
    sees '>485'
    quit
}

test_a_vehicle_is_retuned_inspected_and_exported() {
    need_shared
    start "$SHARED/bench/ford-senders.ini" --time-limit 0.2
    sees '1273 signals' 'hs 64' 'MG 576' 'fits'
    answer s 80
    answer / PSCM
    sees 'hs 80' 'from PSCM'
    local cmax
    cmax=$(final_cmax)
    answer e ford.json
    sees 'Exported to ford.json'
    equal "$(json_field ford.json cmax) $(json_field ford.json header_size)" "$cmax 80"
    quit
}

run_tests
