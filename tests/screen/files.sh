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

test_the_first_picker_can_be_left() {
    start
    sees 'Open a file'
    quit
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
    answer o pipe.ini
    sees 'only a regular file'
    answer o nowhere.ini
    sees 'nowhere.ini: '
    quit
    start bad.ini
    ends_with 2
    contains stderr 'bad.ini:2:'
}

test_a_signal_too_large_for_the_file_s_mg_is_mended_on_screen() {
    copy_sample
    start sample.ini --mg 100
    sees "sample.ini:13: 'coolant'"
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

test_a_table_is_imported_by_questions() {
    printf 'name,period (ms),size (bits)\na,10,8\nb,20,16\nc,50,8\n' >list.csv
    start list.csv --mg 500
    sees 'Importing list.csv' 'bit rate:'
    press f a s t Enter
    sees 'bit rate: fast'
    press 1 M Enter 6 4 Enter
    sees 'Imported list.csv' '50 ms -> 40 ms'
    press Enter
    sees 'hs 64' 'MG 500' '3 signals' '(10 ms)'
    press I
    sees '50 ms -> 40 ms'
    press Escape
    quit
}

test_a_database_is_imported_or_given_up() {
    start_saved
    answer o "$SOURCE_DIR/data/electric-drive.dbc"
    sees 'bit rate:'
    press Escape
    sees 'Cmax 490' 'group 0 '
    answer o "$SOURCE_DIR/data/electric-drive.dbc"
    press 500k Enter 64 Enter 576 Enter
    sees 'Imported electric-drive.dbc' 'left out'
    press q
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
    cmp sample.ini before
    quit
}

test_a_failed_export_can_be_tried_again() {
    start_saved
    ln -s /dev/full full.json
    mkfifo unread.json
    for name in full.json unread.json missing/x.json; do
        answer e "$name"
        sees "Not exported: $name" 'Cmax 490'
    done
    mkdir missing
    press e Enter
    sees 'Exported to missing/x.json'
    answer e notes.doc
    sees 'the extension picks the format'
    [[ ! -e notes.doc && -L full.json ]]
    quit
}

run_tests
