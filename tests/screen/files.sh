#!/bin/bash
# Opening, importing, reloading and exporting on screen.
# shellcheck source=tests/screen/harness.sh
source "$(dirname "$0")/harness.sh"

test_an_example_is_picked_retuned_exported_and_reopened() {
    start --time-limit 0.2
    sees_line '^> brake-by-wire.ini +example'
    press Enter
    sees 'hs 90' 'MG 600' Cmax
    answer s 80
    answer m 700
    press j l
    sees 'hs 80' 'MG 700' '> 1'
    local cmax
    cmax=$(final_cmax)
    press e Enter
    sees 'Exported to brake-by-wire-schedule.ini'
    expect 0 ttsched check brake-by-wire-schedule.ini
    answer o brake-by-wire-schedule.ini
    sees 'as saved' 'hs 80' 'MG 700' "Cmax $cmax "
    answer e again.ini
    sees 'Exported to again.ini'
    cmp brake-by-wire-schedule.ini again.ini
    quit
}

test_an_instance_may_come_through_a_pipe() {
    copy_sample
    # shellcheck disable=SC2016 # for the inner shell
    start_command bash -c 'cat saved.ini | "$0" -; echo "ended with $?"; exec cat' "$TTSCHED"
    sees 'Cmax 490'
    press r
    sees 'only a regular file'
    press q
    sees 'ended with 0'
}

test_the_first_picker_takes_every_letter_as_text() {
    copy_sample
    local name
    for name in quad.ini jobs.ini kit.ini old.ini; do
        cp saved.ini "$name"
        start
        sees 'Open a file'
        type_text "$name"
        sees "Open: $name"
        press Enter
        sees 'Cmax 490'
        quit
    done
}

test_the_picker_says_what_each_file_is() {
    touch own.dbc own.xlsx
    start
    sees_line 'electric-car.dbc +example +The powertrain'
    sees_line 'car-signals.csv +example +A'
    sees_line 'own.dbc +CAN database'
    sees_line 'own.xlsx +workbook'
    press C-c
    ends_with 0
}

test_the_first_picker_can_be_left() {
    start
    press x
    sees 'Open: x'
    press C-c
    sees_no 'Open: x'
    press C-c
    ends_with 0
    start
    sees 'Open a file'
    press q Enter
    ends_with 0
}

test_paths_are_completed_and_folders_entered() {
    copy_sample
    mkdir 'my [files]'
    mv saved.ini 'my [files]/'
    start sample.ini
    sees Cmax
    press o m y Tab
    sees 'Open: my [files]/' '> saved.ini'
    press Enter
    sees 'Cmax 490'
    press e m y Tab s Tab
    sees 'Export to: my [files]/saved.ini'
    press C-w x C-a C-k C-y BSpace y .csv Enter
    sees 'Exported to my [files]/y.csv'
    press e Up
    sees 'Export to: my [files]/y.csv'
    press Escape
    quit
}

test_a_bad_file_leaves_the_open_one() {
    start_saved
    printf '[signals]\nx = fast\n' >bad.ini
    mkfifo pipe.ini
    answer o bad.ini
    sees 'bad.ini:2:' 'Cmax 490'
    press C-u pipe.ini Enter
    sees 'only a regular file'
    press C-u nowhere.ini Enter
    sees 'nowhere.ini: ' 'Open: nowhere.ini'
    press Escape
    quit
    start bad.ini
    ends_with 2
    contains stderr 'bad.ini:2:'
}

test_a_signal_too_large_for_the_file_s_mg_is_mended_on_screen() {
    copy_sample
    start sample.ini --mg 100
    sees "sample.ini:13: 'coolant'" 'Keys s and m'
    lacks screen --mg
    press e j Enter z 2 Enter 4 Enter d n 1
    sees '[1 Schedule]' 'no schedule for these values'
    answer m 200
    sees 'Cmax 340'
    quit
}

test_reload_keeps_tuning_and_survives_an_error() {
    start_sample
    answer m 250
    echo 'wipers = 620, oops' >>sample.ini
    press r
    sees 'sample.ini:' 'Not reloaded' '8 signals' 'Cmax 340'
    sed -i 's/oops/10/; s/header_size = 20/header_size = 10/' sample.ini
    press r
    sees 'Reloaded' '9 signals' 'hs 10' 'MG 250'
    press r
    sees 'nothing in it has changed'
    quit
}

test_an_edited_schedule_is_repaired() {
    copy_sample
    sed -i 's/^\[signals\]/&\nwipers = 620, 10/' saved.ini
    start saved.ini
    sees 'Notes on saved.ini' wipers
    press Escape
    sees '9 signals' fits
    quit
}

test_the_editor_is_run_and_the_file_reloaded() {
    copy_sample
    mv sample.ini "it's \$(here).ini"
    # shellcheck disable=SC2016 # for the editor
    printf '%s\n' '#!/bin/bash' 'echo "$1?" && read -r line && echo "$line" >>"$2"' >editor
    chmod +x editor
    VISUAL='./editor which' EDITOR=false start "it's \$(here).ini"
    sees 'Cmax 340'
    press E
    sees 'which?'
    press C-c
    sees "The editor './editor which' failed" '8 signals'
    press E
    sees 'which?'
    await terminal_state_is '0 0 1'
    press 'wipers = 620, 10' Enter
    sees Reloaded '9 signals'
    await terminal_state_is '1 1 0'
    quit
    EDITOR=./missing start saved.ini
    sees Cmax
    press E
    sees "There is no editor './missing'"
    quit
}

test_the_editor_gets_the_usual_signals() {
    copy_sample
    printf '%s\n' '#!/bin/bash' 'trap -p PIPE XFSZ >ignored' >editor
    chmod +x editor
    VISUAL=./editor start saved.ini
    sees Cmax
    press E
    sees Reloaded
    equal "$(<ignored)" ''
    quit
}

test_quitting_prints_the_command_that_comes_back() {
    copy_sample
    mv sample.ini $'it\'s\e[2J.ini'
    size=200x24 start $'it\'s\e[2J.ini' --threads 1
    sees Cmax
    answer s 10
    answer m 150
    answer P 620=80
    answer M upper
    answer t none
    local cmax words
    sees 'No time limit' 'upper model'
    cmax=$(final_cmax)
    quit
    sees '--hs 10 --mg 150 --mg-per-period 620=80 --method upper --time-limit none --threads 1'
    eval "words=($(sed -n 's/^  ttsched //p' screen))"
    start "${words[@]}"
    sees 'hs 10' 'MG 150' 'MG per period: 620=80' 'upper model' "Cmax $cmax "
    quit
}

test_overwriting_is_asked_first() {
    start_saved
    echo precious >old.json
    answer e old.json
    sees 'Overwrite it?'
    press n
    sees 'Not exported'
    equal "$(<old.json)" precious
    answer e old.json
    press y
    sees 'Exported to old.json'
    equal "$(json_field old.json cmax)" 490
    answer e saved.ini
    sees 'is the input file itself'
    press Escape
    quit
}

test_the_instance_is_never_overwritten() {
    start_sample
    cp sample.ini before
    ln -s sample.ini alias.json
    answer e alias.json
    sees 'is the input file'
    press Escape
    cmp sample.ini before
    quit
}

test_a_failed_export_can_be_tried_again() {
    start_saved
    ln -s /dev/full full.json
    mkfifo unread.json
    for name in full.json unread.json missing/x.json; do
        press Escape
        answer e "$name"
        sees "Not exported: $name" "Export to: $name" 'Cmax 490'
    done
    mkdir missing
    press Enter
    sees 'Exported to missing/x.json'
    answer e notes.doc
    sees 'the extension picks the format'
    [[ ! -e notes.doc && -L full.json ]]
    press BSpace BSpace BSpace txt Enter
    sees 'Exported to notes.txt'
    quit
}

run_tests
