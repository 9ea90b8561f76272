#!/bin/bash
# The Runs view.
# shellcheck source=tests/screen/harness.sh
source "$(dirname "$0")/harness.sh"

start_with_three_runs() {
    start_saved
    answer s 10
    sees 'Cmax 310'
    answer s 0
    sees 'Cmax 280'
    press 4
}

test_going_back_brings_the_kept_schedule() {
    start_with_three_runs
    sees_line '^ +1 +20 +200 +490 +130 +fits .* saved'
    sees_line '^ +2 +10 +200 +310 +310 +fits'
    sees_line '^> now 3 +0 +200 +280'
    press g Enter
    sees '[1 Schedule]' 'hs 20' 'Cmax 490' 'as saved'
    quit
}

test_a_pinned_run_is_compared_side_by_side() {
    start_with_three_runs
    press g p
    sees 'pin 1'
    press G d
    sees_line 'Run 1: hs 20, MG 200.*Run 3: hs 0, MG 200'
    sees_line 'Cmax +490 +Cmax +280 +-210'
    press Escape
    sees 'pin 1'
    quit
}

test_one_run_has_nothing_to_be_compared_with() {
    start_saved
    press 4 d
    sees 'only one run'
    quit
}

test_the_chosen_run_is_exported_or_gets_more_time() {
    start_with_three_runs
    press g
    answer e first.json
    sees 'Exported to first.json'
    equal "$(json_field first.json cmax)" 490
    press c
    sees_line '^> now 1 +20 +200 +340'
    quit
}

test_the_time_limit_is_typed_and_a_solve_is_stopped() {
    "$TTSCHED" generate --signals 3000 --periods 40000,80000,160000,640000 -o hard.ini
    start hard.ini --threads 1
    sees Cmax
    answer t soon
    sees 'must be seconds'
    press C-u none Enter
    sees 'No time limit' solving Cmax
    press x
    sees_no solving
    answer t 0.1
    press c
    sees_no 'Time limit'
    sees_no solving
    sees gap
    quit
}

test_runs_outlive_a_reload() {
    start_sample
    press 4 p
    echo 'image = 620, 100' >>sample.ini
    press r
    sees_line '^ +pin 1 +earlier file +20 +200 +340'
    sees_line '^> now 2 +this file +20 +200 +460'
    sees '1 added'
    press d
    sees_line 'Cmax +340 +Cmax +460 +\+120'
    press Escape g Enter
    sees '8 signals' 'Cmax 340' 'This run is of the earlier file'
    press r
    sees '9 signals' 'Cmax 460'
    sees_no 'earlier file'
    press 4
    sees 'now 2'
    quit
}

# The saved schedule is far from the best, so that a free solve has much to gain.
test_a_kept_schedule_stays_put_over_a_reload() {
    start_saved
    press K
    sees 'keeping run 1' 'Keeping run 1: its signals stay in place'
    sed '/^lights/d; $a wipers = 2480, 10, body' sample.ini >saved.ini
    press r
    sees 'solved around run 1' 'Cmax 490' 'optimal as kept' 'a free solve would gain 150'
    press 4
    sees 'Against run 1: 0 moved, 1 added, 1 removed; 7 signals stayed'
    sees_line '^>.* optimal as kept'
    press w
    sees_line '^ removed +lights +group 5 in 3'
    sees_line '^ added +wipers'
    press Escape K r
    sees 'Cmax 340'
    sees_no 'solved around'
    quit
}

test_the_list_of_changes_knows_a_signal_in_a_new_message() {
    local link=(--bus can --bitrate 500k)
    cat >a.dbc <<'END'
BO_ 1 First: 1 Ecu
 SG_ Stays : 0|8@1+ (1,0) [0|0] "" Dash
BO_ 2 Second: 2 Ecu
 SG_ Grows : 0|8@1+ (1,0) [0|0] "" Dash
 SG_ Goes : 8|8@1+ (1,0) [0|0] "" Dash
BA_DEF_DEF_ "GenMsgCycleTime" 10;
END
    "$TTSCHED" solve a.dbc "${link[@]}" -o plan.ini 2>stderr
    sed 's/First/Third/; s/Second/Fourth/; /Goes/d; /Grows/s/|8@/|9@/' a.dbc >b.dbc
    start b.dbc "${link[@]}" --keep plan.ini
    sees 'Imported b.dbc'
    press Escape
    sees 'solved around plan.ini'
    press 4 w
    sees_line '^ removed +Second.Goes '
    sees_line '^ changed +Fourth.Grows +0x[0-9A-F]{3} in 0, bit [08] . 0x'
    sees_no 'First.Stays'
    press Escape
    quit
}

test_a_kept_run_comes_back_with_the_command_printed_on_quitting() {
    copy_sample
    size=160x24 variables=TMPDIR=. start saved.ini
    sees 'Cmax 490'
    press K
    quit
    sees "ttsched saved.ini --keep $(echo ./ttsched-run-*)"
    start sample.ini --keep ttsched-run-*
    sees 'Cmax 490' 'as kept'
    quit
    variables=TMPDIR=missing start saved.ini
    sees 'Cmax 490'
    press K
    quit
    sees 'The schedule could not be saved'
}

test_the_command_line_names_a_schedule_to_keep() {
    copy_sample
    start sample.ini --keep saved.ini
    sees 'solved around saved.ini' 'Cmax 490' 'would gain 150'
    quit
    sees 'ttsched sample.ini --keep saved.ini'
    start saved.ini --keep sample.ini
    ends_with 2
    contains stderr 'no [schedule]'
}

# Starts the first command that was printed on quitting.
start_as_printed() {
    local words
    sees 'To come back'
    eval "words=($(mux capture-pane -p -J | sed -n '/^  ttsched /{s///p;q}'))"
    start "${words[@]}"
}

# export_places NAME: each signal's name, interval and start bit, as the schedule on screen has them.
export_places() {
    sees Cmax
    sees_no solving
    answer e "$1.csv"
    sees "Exported to $1.csv"
    awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
        { print $at["signal"], $at["interval"], $at["start_bit"] }' "$1.csv" | sort >"$1"
}

test_the_kept_run_follows_each_edit() {
    cat "$SOURCE_DIR/data/brake-by-wire.ini" >car.ini
    start car.ini --time-limit 0.3
    sees Cmax
    press K
    printf '%s\n' 'one = 32000, 20' 'two = 16000, 20' >>car.ini
    press r
    sees '202 signals' 'solved around run 1'
    export_places before
    printf '%s\n' 'three = 32000, 90' 'four = 16000, 60' >>car.ini
    press r
    sees '204 signals' 'solved around run 2'
    export_places after
    equal "$(wc -l <before) $(comm -23 before after)" '202 '
    press 4
    sees 'Against run 2: 0 moved, 2 added'
    quit
    start_as_printed
    export_places again
    cmp after again
    quit
}

test_a_kept_run_holds_under_other_values() {
    start_saved
    export_places before
    press K c
    sees 'This run is kept as it is'
    answer M upper
    sees 'cannot go with a kept run'
    press Escape ']'
    sees 'hs 22' 'Cmax 498' 'optimal as kept'
    press '['
    sees 'Cmax 490' 'keeping run 1'
    press ']' -
    sees 'MG 180' 'Cmax 498'
    press - -
    sees 'MG 140' 'the kept message of' 'K stops keeping it' 'hs=22, MG=180'
    quit
    start_as_printed
    sees 'hs 22' 'MG 180' 'Cmax 498'
    export_places after
    cmp before after
    press K +
    sees 'MG 200' 'Cmax 346'
    quit
}

test_a_schedule_that_no_command_would_find_is_saved_on_quitting() {
    start_saved
    press c
    sees 'Cmax 340'
    quit
    sees 'To solve the file again'
    start_as_printed
    sees 'Cmax 340' 'as saved'
    quit
    start_sample
    echo 'image = 620, 100' >>sample.ini
    quit
    start_as_printed
    sees '8 signals' 'Cmax 340'
    quit
}

test_an_export_settles_the_schedule() {
    "$TTSCHED" generate --signals 3000 --periods 40000,80000,160000,640000 -o hard.ini
    start hard.ini --threads 1 --time-limit none
    sees Cmax solving
    answer e first.json
    sees 'Exported to first.json. The schedule is settled' ', settled'
    lacks screen solving
    press ']' '['
    sees 'hs 90' ', settled'
    answer e second.json
    sees 'Exported to second.json'
    cmp first.json second.json
    press c
    sees solving
    quit
}

test_opening_another_file_asks_before_pinned_runs_go() {
    start_saved
    press 4 p
    answer o sample.ini
    sees 'Drop 1 pinned run, and open sample.ini?'
    press n
    sees 'pin 1' 'Cmax 490'
    answer o missing.ini
    press y
    sees 'missing.ini: ' 'Open: missing.ini'
    press C-u sample.ini Enter y
    sees 'Cmax 340'
    quit
}

run_tests
