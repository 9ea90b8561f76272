#!/bin/bash
# Opening a file on a bus: whole messages, the load before, routes, and settings in place of a file's own.
# shellcheck source=tests/command/harness.sh
source "$(dirname "$0")/harness.sh"

FD=(--bus can-fd --bitrate 500k --data-bitrate 2M)

# section NAME: that section of the instance on standard output, on one line.
section() {
    sed -nE "/^\[$1\]/,/^\[/{/^[;[]|^$/d; s/ = /=/; s/, /,/g; p}" stdout | paste -sd' '
}

database() {
    printf '%s\n' 'BO_ 1 Plain: 8 Ecu' ' SG_ A : 0|4@1+' 'BO_ 2147483650 Guarded: 8 Ecu' " SG_ ${SIGNAL:-Crc8} : 0|8@1+" \
        'BO_ 3 Pages: 12 Ecu' ' SG_ P M : 0|4@1+' 'BA_DEF_DEF_ "GenMsgCycleTime" 10;' "$@" >a.dbc
}

test_whole_messages_have_their_own_frame_format() {
    database
    expect 0 ttsched import a.dbc "${FD[@]}"
    equal "$(section signals)" 'Plain.A=5000,4,Ecu'
    equal "$(section messages)" 'Guarded=5000,160,Ecu Pages=5000,73,Ecu'
    matches stderr '^  Guarded$'
    contains stderr 'load before: 7.4% in 3 messages'
    database 'BA_DEF_ BO_ "VFrameFormat" ENUM "StandardCAN","ExtendedCAN","StandardCAN_FD","ExtendedCAN_FD";' \
        'BA_ "VFrameFormat" BO_ 1 2;' 'BA_ "VFrameFormat" BO_ 2147483650 3;' 'BA_ "CANFD_BRS" BO_ 3 0;'
    expect 0 ttsched import a.dbc "${FD[@]}" --keep-messages all
    equal "$(section messages)" 'Plain=5000,63,Ecu Guarded=5000,86,Ecu Pages=5000,187,Ecu'
}

test_choosing_what_to_keep() {
    database
    expect 0 ttsched import a.dbc "${FD[@]}" --keep-messages none
    equal "$(section messages)" 'Pages=5000,73,Ecu'
    contains stderr 'regrouped, though a counter or checksum'
    expect 0 ttsched import a.dbc "${FD[@]}" --keep-messages 'Pl*,protected'
    equal "$(section signals)" ''
    refuses "no message to keep is named 'Plian'" import a.dbc "${FD[@]}" --keep-messages Plian
    refuses '--bus can-fd' import a.dbc --bitrate 500k --hs 1 --mg 99 --keep-messages all
    refuses 'the largest frame of lin holds 8' import a.dbc --bus lin --bitrate 19200
}

test_protection_is_judged_by_whole_words() {
    for SIGNAL in CRC ESP_Checksum AliveCounter Speed_No_Cs Speed_No_Cnt RollingCount MSG_COUNT EPSCrc2; do
        database
        expect 0 ttsched import a.dbc "${FD[@]}"
        contains stderr 'protected by'
    done
    for SIGNAL in Country Physics OdoCount Encounter MsgCntrDisplay CircRate; do
        database
        expect 0 ttsched import a.dbc "${FD[@]}"
        lacks stderr 'protected by'
    done
}

test_a_database_proposes_its_bus() {
    database 'BA_ "BusType" "CAN FD";' 'BA_ "Baudrate" 250000;'
    refuses 'naming its bus can-fd would supply hs and MG (for example: --bus can-fd --bitrate 250k; or' import a.dbc
    expect 0 ttsched import a.dbc --bitrate 500k --hs 64 --mg 576
    contains stderr 'the file says that its bus is can-fd'
    lacks stdout bus
}

test_the_load_of_a_production_database() {
    need_shared
    expect 0 ttsched import "$SHARED/real/ford_lincoln_base_pt.dbc" "${FD[@]}"
    contains stderr 'load before: 34.6% in 150 messages'
    expect 0 ttsched solve - --work 1 <<<"$(<stdout)"
    contains stdout '877 of 2150 signals left out'
}

test_can_periods_are_whole_milliseconds() {
    printf '%s\n' name,period_ms,bits a,2.5,8 b,10,8 c,25,8 >a.csv
    expect 0 ttsched import a.csv --bus can --bitrate 1M
    equal "$(section signals)" 'a=2000,8 b=10000,8 c=20000,8'
    printf '%s\n' name,period_ms,bits a,10,8 b,100,8 >a.csv
    expect 0 ttsched solve a.csv --bus can --bitrate 83333 --format dbc
    matches stdout '"GenMsgCycleTime" BO_ [0-9]+ 100;'
}

test_settings_replace_those_of_an_instance() {
    printf '%s\n' '[instance]' 'header_size = 4' 'max_group_size = 50' 'bitrate = 500k' '[signals]' 'a = 10ms, 9' >a.ini
    local flags cmax
    while IFS='|' read -r flags cmax; do
        # shellcheck disable=SC2086 # several flags
        expect 0 ttsched solve a.ini $flags --format json
        equal "$(json_field stdout cmax)" "$cmax"
    done <<'END'
--slot 10|20
--bus can|75
--bus can --hs 200|220
--bus can-fd --data-bitrate 2M|48
END
    expect 0 ttsched solve a.ini --bus can --keep-messages all
    contains stderr '--keep-messages has no effect'
    refuses 'did you mean can-fd' solve a.ini --bus canfd
    refuses 'a.ini: can has no data bit rate' solve a.ini --bus can --data-bitrate 2M
    expect 0 ttsched solve a.ini --bus can-fd --data-bitrate 2M -o saved.ini
    expect 0 ttsched solve saved.ini --bus can --format json
    equal "$(json_field stdout cmax)" 75
    contains stderr 'saved for other frames'
}

test_routes_in_every_spelling() {
    local route
    for route in 'cam-sw, sw-ecu' 'cam -> sw -> ecu' 'cam sw ecu' 'cam;sw;ecu' 'cam-sw-ecu' 'cam->sw, sw->ecu' \
        '[(cam, sw), (sw, ecu)]' "['cam', 'sw', 'ecu']"; do
        printf '%s\n' name,period_ms,bits,sender,route "a,1,8,cam,\"$route\"" >a.csv
        expect 0 ttsched import a.csv --bus ethernet --bitrate 100M
        equal "$(section routes)" 'cam=cam-sw,sw-ecu'
    done
}

test_a_device_with_several_routes() {
    printf '%s\n' 'message,period_ms,length [bytes],sender,path' 'a,1,100,cam,cam>x' 'b,1,10,cam,cam>y' 'c,2,50,cam,cam>x' >a.csv
    expect 0 ttsched import a.csv --bus ethernet --bitrate 100M --keep-messages all
    equal "$(section routes)" 'cam/1=cam-x cam/2=cam-y'
    equal "$(section messages)" 'a=100000,1104,cam/1 b=100000,672,cam/2 c=200000,704,cam/1'
    echo 'd,1,10,ecu,' >>a.csv
    refuses "a.csv:5: 'd' has no route" import a.csv --bus ethernet --bitrate 100M
}

test_another_bit_rate_never_passes_in_silence() {
    database
    expect 0 ttsched solve a.dbc "${FD[@]}" -o plan.ini
    expect 0 ttsched solve plan.ini --bitrate 1M
    contains stderr 'last 0.5 times as long'
    contains stderr '[messages] keeps its 2 lengths'
    contains stdout '2 messages framed for another bus'
    lacks stderr 'did not match'
    lacks stdout ', was '
    expect 0 ttsched solve plan.ini --bitrate 500k
    lacks stderr warning
    printf '%s\n' '[instance]' 'bus = can' 'bitrate = 500k' '[signals]' 'a = 10ms, 9' >a.ini
    expect 0 ttsched solve a.ini --bitrate 1M
    lacks stderr warning
    echo 'b = 20000, 1' >>a.ini
    expect 0 ttsched solve a.ini --bitrate 1M
    contains stderr 'periods in ticks'
}

test_frames_that_the_bus_cannot_carry_stand_beside_the_verdict() {
    local format
    database
    expect 0 ttsched import a.dbc --bus can --bitrate 500k -o a.ini
    for format in text csv c svg dbc; do
        expect 0 ttsched solve a.ini --format "$format"
        contains stdout '1 message framed for another bus'
    done
    expect 0 ttsched solve a.ini --format json
    equal "$(json_field stdout foreign_frames)" 1
}

test_the_flags_that_an_error_suggests_cure_it() {
    database
    expect 0 ttsched solve a.dbc "${FD[@]}" -o plan.ini
    refuses "(for example: ${FD[*]})" check plan.ini --instance a.dbc
    expect 0 ttsched check plan.ini --instance a.dbc "${FD[@]}"
    refuses 'split the signal (for example: --mg 160)' import a.dbc --bitrate 500k --hs 64 --mg 80
    expect 0 ttsched import a.dbc --bitrate 500k --hs 64 --mg 160
}

test_clocks_are_mentioned_once() {
    local command
    database
    for command in import solve; do
        expect 0 ttsched "$command" a.dbc "${FD[@]}"
        equal "$(cat stdout stderr | grep -c 'share no clock')" 1
    done
}

run_tests
