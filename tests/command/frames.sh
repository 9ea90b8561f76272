#!/bin/bash
# Buses, tables of frames, slots and whole messages, in files and in every export.
# shellcheck source=tests/command/harness.sh
source "$(dirname "$0")/harness.sh"

SAMPLE=$SOURCE_DIR/tests/command/format-2.ini

# On CAN the two signals make one frame of 3 bytes: 55 + 30 ticks, of which 5 are padding.
can() {
    printf '%s\n' '[instance]' 'bus = can' 'bitrate = 500k' '[signals]' 'a = 1ms, 12, x' 'b = 1ms, 8, x' \
        '[messages]' 'sync = 2ms, 63, y' "$@" >a.ini
}

test_every_export_follows_the_frames() {
    can
    expect 0 ttsched solve a.ini --format json
    equal "$(json_field stdout cmax) $(json_field stdout bus) $(json_field stdout sender_peaks)" '148 can 148'
    matches stdout '"size": 85, .*"payload": 20, "capacity": 24,'
    expect 0 ttsched solve a.ini --format csv
    matches stdout 'signal_size,start_bit,message,id,response,extended,big_endian$'
    matches stdout '^(b,x,500,0,0,0,85,70,8,12|a,x,500,0,0,0,85,65,12,8),x_1ms,256,'
    matches stdout '^sync,y,1000,[01],1,85,63,0,63,0,sync,257,'
    expect 0 ttsched solve a.ini
    contains stdout 'hs 55   MG 135 (8 bytes)   CAN'
    contains stdout 'closest: x_1ms, response 296 us of 1 ms'
    equal "$(grep -c 'no clock' stdout)" 1
    contains stdout '20/24  x: '
    expect 0 ttsched solve a.ini --format svg
    contains stdout 'padding: size 5;'
}

test_the_defaults_of_a_bus_are_not_frozen() {
    can
    expect 0 ttsched import a.ini -o b.ini
    sed -i 's/^bus = can/bus = can-extended/' b.ini
    expect 0 ttsched solve b.ini --format json
    equal "$(json_field stdout header_size) $(json_field stdout max_group_size)" '80 160'
}

test_whole_messages_need_neither_hs_nor_mg() {
    printf '%s\n' '[messages]' 'a = 100, 30' 'b = 100, 40' >a.ini
    expect 0 ttsched solve a.ini -o saved.ini
    contains saved.ini 'format = 2'
    expect 0 ttsched check saved.ini --instance a.ini
    contains stdout 'Cmax 70 '
}

test_each_fault_has_its_line_and_cure() {
    local script message
    can
    while IFS='|' read -r script message; do
        sed "$script" a.ini >b.ini
        refuses "b.ini:$message" solve b.ini
    done <<'END'
2s/can/canfd/|2: there is no bus 'canfd'; did you mean can-fd?
3a data_bitrate = 2M|4: can has no data bit rate; remove
2s/can/can-fd/; 3a data_bitrate = 250k|4: the data bit rate 250k is below
3a slot = 0|4: slot
5s/12/65/|5: 'a' has 65 bits, and the largest frame holds 64; split
5a slot = 4|6: 'slot' stands among the signals; move it
8s/, 63, y//|8: 'sync' needs a period and a length; write
8s/sync/a/|8: signal 'a' is already on line 5
$a [frames]\n16 = 33|10: the bus can has frames of its own; remove
2d; $a [frames]\n16 = 33\n32 = 33|10: the frames do not rise
2d; $a [frames]\n16|9: '16' has no '='; a frame is
2d; $a [frames]\n16 = 3.5|9: the body
END
}

test_format_2_opens_with_its_bound_and_is_written_again() {
    expect 0 ttsched check "$SAMPLE"
    [[ ! -s stderr ]] || fail 'the bound was dropped'
    expect 0 ttsched solve "$SAMPLE" --format ini
    cmp stdout "$SAMPLE"
}

test_editing_frames_or_routes_drops_the_bound() {
    local script
    for script in 's/^32 = 49/32 = 48/' 's/^slot = 2/slot = 1/' 's/^radar = .*/radar = spare/' \
        's/^\[messages\]/[signals]/'; do
        sed "$script; /^cmax/d" "$SAMPLE" >s.ini
        ttsched check s.ini >stdout 2>stderr || true
        contains stderr 'is dropped'
    done
}

test_check_compares_frames_and_routes_with_the_instance() {
    local script message
    expect 0 ttsched import "$SAMPLE" -o same.ini
    while IFS='|' read -r script message; do
        sed "$script" same.ini >other.ini
        expect 1 ttsched check "$SAMPLE" --instance other.ini
        contains stderr "$message"
    done <<'END'
s/^32 = 49/32 = 48/|the frames are not those of other.ini
s/^slot = 2/slot = 4/|the frames are not those of other.ini
s/^radar = .*/radar = spare/|the route of 'radar' is not that in other.ini
s/^\[messages\]/[signals]/|'sync' is a whole message in only one
END
}

test_check_finds_groups_that_no_frame_holds() {
    can '[signals]' 'c = 1ms, 64, x' '[schedule]' 'format = 2' '[group]' 'interval = 0' 'signals = a, b, c' \
        '[group]' 'interval = 7' 'signals = sync'
    expect 1 ttsched check a.ini
    contains stderr 'a.ini:13: the group is too long: no frame holds 84 bits'
    contains stderr 'a.ini:16: interval 7 is outside'
    equal "$(cat stdout)" 'wrong: 2 rules are broken'
}

run_tests
