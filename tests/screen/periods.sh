#!/bin/bash
# Periods that are not harmonic.
# shellcheck source=tests/screen/harness.sh
source "$(dirname "$0")/harness.sh"

# write_saved FILE SIGNAL...: each SIGNAL is NAME,PERIOD,SIZE, and has a group to itself in interval 0. With a T0
# of 620, a cell is ten ticks.
write_saved() {
    local name period size group=0 signal
    printf '%s\n' '[schedule]' 'format = 3' '[instance]' 'header_size = 20' 'max_group_size = 600' '[signals]' >"$1"
    for signal in "${@:2}"; do
        IFS=, read -r name period size <<<"$signal"
        echo "$name = $period, $size" >>"$1"
        printf '%s\n' "[group $((group++))]" "period = $period" 'interval = 0' "signals = $name" >>groups
    done
    cat groups >>"$1"
    rm groups
}

test_groups_are_drawn_and_visited_where_they_lie() {
    write_saved two.ini a,620,40 b,1240,80 c,1860,60 d,3720,100
    variables=NO_COLOR=1 start two.ini
    sees 'Cmax 360 of 620' 'fits, margin 260'
    lacks screen span
    sees '> 0 ░░AAAA░░BBBBBBBB░░DDDDDDDDDD░░CCCCCC ' '  3 ░░AAAA                      ░░CCCCCC '
    press l l
    sees 'period 3720  offset 160'
    press l
    sees 'period 1860  offset 280'
    press j j j
    sees '> 3' 'period 1860'
    press g 2 Enter
    sees_line '^. +2 +C 1860'
    equal "$(grep -oE ' [A-D] [0-9]+ ' screen | xargs)" 'A 620 B 1240 D 3720 C 1860'
    quit
}

test_the_span_is_shown_where_it_differs_and_decides_the_verdict() {
    # The third chain has a band of its own, although its group could lie in the idle time of the others.
    write_saved three.ini a,620,40 b,2480,200 c,3720,100 d,6200,280
    sed -i '/^period = 6200/{n;s/0/1/}' three.ini
    start three.ini
    sees_line 'Cmax [0-9]+, span 700.*not decided, over by 80'
    sees 'span 700.' 'once hs is 0,'
    press 4
    sees_line 'Cmax +span +margin'
    quit
}

test_the_margin_stays_beside_a_span_on_a_narrow_screen() {
    write_saved long.ini a,6200000,400000 b,24800000,2000000 c,37200000,1000000 d,62000000,2800000
    sed -i 's/^header_size = 20/&0000/; s/^max_group_size = 600/&0000/; /^period = 62000000/{n;s/0/1/}' long.ini
    start long.ini
    sees_line 'span 7000000  not decided, over by 800000 *$'
    resize 120x24
    sees_line 'over by 800000.*as saved'
    quit
}

test_a_refusal_says_that_it_holds_for_intervals_of_t0() {
    printf '%s\n' '[instance]' 'header_size = 10' 'max_group_size = 200' '[signals]' 'a = 200, 95' 'b = 300, 5' >a.ini
    start a.ini
    sees 'does not fit' 'holds for intervals of 100' 'a larger common'
    press 3
    sees 'Cmax against MG' 'holds for intervals of 100'
    press 1
    answer s 0
    sees 'fits, margin 0'
    lacks screen 'holds for'
    quit
}

test_a_hundred_periods_and_thousands_of_rows_are_shown() {
    local choices
    printf '%s\n' '[instance]' 'header_size = 1' 'max_group_size = 9' '[signals]' >many.ini
    for ((choices = 1; choices <= 55440; choices++)); do
        ((55440 % choices)) || echo "s$choices = $((choices * 1000)), 2" >>many.ini
    done
    start many.ini --time-limit 0.1 --threads 1
    sees '120 signals' Cmax
    press End
    sees '>55439'
    press 2 '<' Enter
    sees 'times count from its start'
    press 4
    sees 'at its fullest'
    quit
}

run_tests
