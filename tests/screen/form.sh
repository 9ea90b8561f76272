#!/bin/bash
# The form of settings, and the choice of a table's sheet and columns.
# shellcheck source=tests/screen/harness.sh
source "$(dirname "$0")/harness.sh"

write_list() {
    printf 'name,period (ms),size (bits),sender\na,10,8,x\nb,20,16,y\nc,50,8,y\nd,event,8,y\n' >list.csv
}

test_a_table_opens_with_one_form() {
    write_list
    start list.csv
    sees 'Settings for list.csv' '> bus' 'what a message costs'
    sees_line 'bit rate +such as 500k +bit/s +needed'
    lacks screen 'list.csv:'
    sees_line 'periods +original +proposed'
    press Enter fast Enter
    sees_line '> bit rate +fast +bit/s +refused'
    press 1M Enter 64 Enter 500 Enter
    sees 'Imported list.csv'
    press Enter
    sees 'hs 64' 'MG 500' '3 signals' '1 Mbit/s' '1 of 4 signals left out' '(50 ms)'
    lacks screen rounded
    press F Down Down Down Down Down Down Right Enter
    sees '1 period rounded'
    press I
    sees '50 ms -> 40 ms'
    press Escape
    quit
    sees 'ttsched list.csv --bitrate 1M --hs 64 --mg 500 --periods harmonic'
}

test_a_kept_schedule_brings_its_periods() {
    write_list
    "$TTSCHED" solve list.csv --bitrate 1M --hs 64 --mg 500 --periods 10ms,25ms -o plan.ini 2>stderr
    start list.csv --keep plan.ini --hs 64 --mg 500
    sees '> bit rate'
    lacks screen proposed
    press 1M Enter
    sees '50 ms -> 25 ms'
    press Escape 4
    sees '0 moved; 3 signals stayed'
    quit
}

test_the_form_outlives_its_file() {
    write_list
    start list.csv
    sees '> bus'
    rm list.csv
    press Enter
    sees 'No such file' '> bus' 'bit rate'
    write_list
    press can Enter 500k Enter
    sees Imported
    press Escape
    quit
}

test_a_bus_needs_neither_hs_nor_mg_and_another_keeps_the_runs() {
    write_list
    start list.csv
    sees '> bus'
    press Right
    sees_line 'header size hs +from the bus'
    press Enter 500k Enter
    sees Imported
    press Escape
    sees 'hs 55' 'MG 135 (8 bytes)' 'can 500 kbit/s' 'Cmax 205'
    press F can-fd Down 1M Enter 4M Enter
    sees 'can-fd 1M/4M' 'MG 204 (64 bytes)' optimal
    press 4
    sees_line '^ +1 +can 500 kbit/s +55 +135 +205 +4.1%'
    sees_line '^> now 2 +can-fd 1M/4M +43 +204 +138 +1.4%'
    press g Enter
    sees 'can 500 kbit/s' 'Cmax 205'
    quit
}

test_a_database_proposes_its_bus_or_is_given_up() {
    start_saved
    sed '/^BA_DEF_DEF_/{x;/./!{s/^/BA_DEF_ "BusType" STRING ;\nBA_ "BusType" "CAN FD";/p};x}' \
        "$SOURCE_DIR/data/electric-drive.dbc" | grep -v '"BusType" "CAN";' >drive.dbc
    answer o drive.dbc
    sees_line '> bus +can-fd +from the file'
    press C-c
    sees 'Cmax 490' 'group 0 '
    quit
}

test_a_database_is_scheduled_and_written_again() {
    cp "$SOURCE_DIR/data/electric-drive.dbc" drive.dbc
    start drive.dbc --bus can --bitrate 500k
    sees 'Imported drive.dbc'
    press Escape
    sees 'signals left out' 'every message meets its period'
    sees_line 'mean load [0-9.]+% in [0-9]+ messages, was [0-9.]+% in [0-9]+'
    answer e drive.dbc
    sees 'is the input file'
    press C-u new.dbc Enter
    sees 'Exported to new.dbc'
    contains new.dbc GenMsgStartDelayTime
    answer e plan.ini
    sees 'Exported to plan.ini'
    answer o plan.ini
    sees 'as saved' 'signals left out'
    answer e drive.dbc
    sees 'is the input file'
    press Escape
    quit
    cmp drive.dbc "$SOURCE_DIR/data/electric-drive.dbc"
}

test_advice_in_a_report_names_keys() {
    cp "$SOURCE_DIR/tests/command/inputs/no-cycle.dbc" half.dbc
    echo 'BA_ "GenMsgCycleTime" BO_ 16 10;' >>half.dbc
    size=130x36 start half.dbc --bus can --bitrate 500k
    sees "'default period' (key F)"
    lacks screen --default-period
    press C-c
    quit
}

test_a_database_is_refused_without_a_can_bus() {
    start_saved
    press e
    sees '.svg .h'
    lacks screen .dbc
    press C-u plan.dbc Enter
    sees 'Not exported' '(key F)'
    press Escape
    quit
}

test_a_database_made_from_a_table_says_what_it_lacks() {
    printf 'Signal,Period [ms],Bits\nspeed,10,16\n' >list.csv
    start list.csv --bus can --bitrate 500k
    sees Imported
    press Escape e C-u plan.dbc Enter
    sees 'Exported to plan.dbc, without scales'
    quit
}

test_columns_are_picked_from_the_first_rows() {
    printf 'Wer;Wie oft;Wie gross;Was\nABS;10;16;speed\nECM;20;8;rpm\n' >odd.csv
    start odd.csv --bitrate 1M --hs 10 --mg 99
    sees 'Which column of odd.csv' '> name'
    lacks screen 'letter'
    sees_line '^ 2 +ABS +10 +16 +speed'
    press Left Down Left Left Down Right Right Down
    sees_line 'name +D +Was'
    sees_line 'size +C +Wie gross'
    sees '> sender'
    mouse 0 6 "$(line_of ABS)"
    press Enter
    sees '> unit of the periods'
    press Right Enter Right Enter
    sees 'Imported odd.csv'
    press Escape
    sees 'Cmax 44 of 10000' 'from ABS' 'speed 16'
    quit
    sees '--columns'
}

test_a_sheet_is_chosen() {
    need_shared
    start "$SHARED/inputs/matrix/workbook.xlsx" --sheet Nowhere --bitrate 500k --hs 64 --mg 576
    sees 'Which column'
    press Home
    sees '> sheet' wheel_left
    press Right
    sees_no wheel_left
    press Left Enter
    sees 'Imported workbook.xlsx'
    press Escape E
    sees '4 signals' 'A workbook is no text'
    quit
}

test_a_table_from_a_pipe_goes_through_the_form() {
    write_list
    # shellcheck disable=SC2016 # for the inner shell
    start_command bash -c 'cat list.csv | "$0" - --bus can; echo "ended with $?"; exec cat' "$TTSCHED"
    sees '> bit rate'
    press 500k Enter
    sees 'Cmax 205'
    press Escape q
    sees 'ended with 0'
}

run_tests
