#!/bin/bash
# The Intervals view.
# shellcheck source=tests/screen/harness.sh
source "$(dirname "$0")/harness.sh"

test_intervals_and_totals() {
    start_saved
    press 2
    sees 'mean 50.4%, peak 79.0% in 1 of 4 intervals' 'Header overhead: 17.6%' 'per signal: 8.8%'
    sees_line '^> +\* 0 +490 +79.0% +130 +410 +80 +4 +24 +35 +41'
    sees_line '^ +2 +290 +46.8% +330 +250 +40 +2 +41 +59 +-'
    quit
}

intervals_stand_as() {
    capture
    [[ $(sed -En 's/^[> *]+([0-9]) +[0-9]+ +[0-9.]+%.*/\1/p' screen | tr -d '\n') == "$1" ]]
}

test_sorting_by_key_and_by_click() {
    start_saved
    press 2 '>'
    await intervals_stand_as 0231
    press i
    await intervals_stand_as 1320
    press j 1
    sees '> 3'
    press 2
    mouse 0 53 5
    sees 'groups▼'
    await intervals_stand_as 0312
    quit
}

test_drilling_down_to_a_signal_and_back() {
    start_saved
    press 2 Enter
    sees_line '1 +B 1.24 ms +170 +120 +290 +120 us +290 us +2 +engine'
    press j Enter j
    sees_line '^> rpm +50 +240 +290 +240 us +290 us'
    sees 'Sent in intervals 0, 2'
    press Left
    sees_line '^> +1 +B '
    press Escape
    sees 'Header overhead'
    press Enter Enter Enter
    sees '[1 Schedule]' 'Found 1 of 1: torque'
    press Enter
    sees_line '^> torque +100 +140 +240'
    quit
}

test_a_misfit_is_explained() {
    printf '[instance]\nheader_size = 5\nmax_group_size = 200\n[signals]\na = 100, 10\nimage = 400, 98\n' >long.ini
    start long.ini
    press 2
    sees 'does not fit' "One signal is too long: 'image'" 'Split that signal'
    answer s 100
    sees 'The header is too long' 'Lower hs'
    quit
}

run_tests
