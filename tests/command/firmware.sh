#!/bin/bash
# From a sheet to a bus that runs: the database, the C header and data/sender.c must agree with the sheet.
# cantools is looked for in $CANTOOLS_PYTHON, or else in python3.
# shellcheck source=tests/command/harness.sh
source "$(dirname "$0")/harness.sh"

BOAT=$SOURCE_DIR/data/solar-boat.csv
QUICK=(--work 5 --threads 1)
read -ra COMPILER <<<"${CC:-cc} -std=c99 -Wall -Wextra -Wmissing-prototypes -Werror -pedantic"

constant() {
    sed -n "s/^#define TTSCHED_$1 //p" schedule.h
}

# runs SHEET: every node sends by schedule.h, and cantools finds the sheet in those frames by way of bus.dbc.
runs() {
    local node
    : >frames
    while read -r node; do
        "${COMPILER[@]}" -I. -DNODE="\"$node\"" -include schedule.h "$SOURCE_DIR/data/sender.c" \
            "$SOURCE_DIR/tests/command/replay_node.c" -o node
        ./node >>frames
    done < <(awk '/^BO_ / { print $NF }' bus.dbc | tr -d '\r' | sort -u)
    "${CANTOOLS_PYTHON:=python3}" -c 'import cantools' 2>/dev/null || skip "there is no cantools"
    "$CANTOOLS_PYTHON" "$SOURCE_DIR/tests/command/firmware.py" "$1" bus.dbc frames "$(constant CMAX)" \
        $(($(constant BASE_PERIOD_US) * $(constant INTERVAL_COUNT)))
}

test_the_example_runs() {
    expect 0 ttsched solve "$BOAT" --bus can --bitrate 500k --periods original "${QUICK[@]}" -o bus.dbc -o schedule.h
    lacks stderr 'not carried'
    runs "$BOAT"
}

test_a_sheet_runs_by_way_of_an_imported_and_a_saved_instance() {
    cp "$BOAT" a.csv
    expect 0 ttsched import a.csv --bus can-extended --bitrate 250k --periods original -o a.ini
    rm a.csv
    expect 0 ttsched solve a.ini "${QUICK[@]}" -o saved.ini
    expect 0 ttsched solve saved.ini "${QUICK[@]}" -o bus.dbc -o schedule.h
    runs "$BOAT"
}

test_a_node_with_both_byte_orders_sends_all_its_frames() {
    sed -E '/^(roll|port_flap|lowest_cell|pack_current),/s/Intel/Motorola/' "$BOAT" >a.csv
    expect 0 ttsched solve a.csv --bus can --bitrate 500k --periods original "${QUICK[@]}" -o bus.dbc -o schedule.h
    runs a.csv
}

test_a_sheet_with_other_headings_runs() {
    local sheet=$SOURCE_DIR/tests/command/matrix/race-car.csv
    expect 0 ttsched solve "$sheet" --bus can --bitrate 500k --periods original "${QUICK[@]}" -o bus.dbc -o schedule.h
    runs "$sheet"
}

test_the_tick_is_given_where_the_bit_rate_is_known() {
    printf '%s\n' '[instance]' 'header_size = 1' 'max_group_size = 9' '[signals]' 'a = 1000, 8' >a.ini
    expect 0 ttsched solve a.ini "${QUICK[@]}" -o schedule.h
    lacks schedule.h _US
    lacks schedule.h extended
    expect 0 ttsched solve a.ini --bitrate 300k "${QUICK[@]}" -o schedule.h
    equal "$(constant BASE_PERIOD_US)" 3333.333333
}

run_tests
