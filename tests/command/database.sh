#!/bin/bash
# Writing a CAN database. The tests that need cantools look for it in $CANTOOLS_PYTHON, or else in python3.
# shellcheck source=tests/command/harness.sh
source "$(dirname "$0")/harness.sh"

EXAMPLE=$SOURCE_DIR/data/electric-car.dbc
AWKWARD=$SOURCE_DIR/tests/command/inputs/awkward.dbc
CASES=$SOURCE_DIR/tests/command/inputs
SIGNABLE=(--periods original --keep-messages 'protected,full')
CLASSIC=(--bus can --bitrate 500k)

need_cantools() {
    "${CANTOOLS_PYTHON:=python3}" -c 'import cantools' 2>/dev/null || skip "there is no cantools"
}

# solves FILE FLAG...: writes new.dbc and new.json from the same schedule.
solves() {
    ttsched solve "$@" --threads 1 --work 3 -o new.json -o new.dbc 2>stderr || (($? == 1)) || fail "nothing was written"
}

# judged FILE BUS DATA_BITRATE FLAG...: cantools finds the schedule and the source's signals in the result.
judged() {
    local rates=(--bitrate 500k) source=()
    (($3 == 500000)) || rates+=(--data-bitrate "$3")
    [[ $1 != *.dbc ]] || source=("$1")
    solves "$1" --bus "$2" "${rates[@]}" "${@:4}"
    "$CANTOOLS_PYTHON" "$SOURCE_DIR/tests/command/database.py" new.dbc new.json 500000 "$3" "${source[@]}"
}

# message ID NAME SENDER MILLISECONDS SIGNAL...: each signal as `Name:START|SIZE@ORDER`.
message() {
    local signal
    echo "BO_ $1 $2: 8 $3"
    for signal in "${@:5}"; do
        echo " SG_ ${signal%%:*} : ${signal#*:}+ (1,0) [0|0] \"\" X"
    done
    echo "BA_ \"GenMsgCycleTime\" BO_ $1 $4;"
}

definition() {
    echo 'BA_DEF_ BO_ "GenMsgCycleTime" INT 0 1000;'
}

# What an import finds, without the names of the messages.
signals_of() {
    ttsched import "$@" 2>/dev/null | sed -E '1,/^\[signals\]/d; /^;/d; s/^[^.=]*\.//' | sort
}

test_the_examples() {
    need_cantools
    judged "$EXAMPLE" can-fd 2000000
    judged "$EXAMPLE" can-fd 2000000 --keep-messages all
    judged "$SOURCE_DIR/data/electric-drive.dbc" can 500000
    judged "$SOURCE_DIR/data/car-signals.csv" can-fd-extended 4000000
}

test_an_awkward_database() {
    need_cantools
    judged "$AWKWARD" can 500000
    judged "$AWKWARD" can-extended 500000 --keep-messages none
    judged "$AWKWARD" can-fd 2000000
}

test_a_production_database() {
    need_shared
    need_cantools
    judged "$SHARED/real/ford_lincoln_base_pt.dbc" can-fd 2000000
}

test_byte_orders_never_collide() {
    need_cantools
    local id order first second
    RANDOM=1
    for id in {1..160}; do
        order=$((RANDOM % 2)) first=$((RANDOM % 2 ? 1 + RANDOM % 20 : 8)) second=$((RANDOM % 3 ? 1 : 16))
        message "$id" "M$id" "E$((id % 40))" 100 "A$id:$((order ? 0 : 7))|$first@$order" "B$id:$((order ? 39 : 32))|$second@$((!order))"
    done >a.dbc
    definition >>a.dbc
    judged a.dbc can 500000
    contains stderr 'kept apart'
    judged a.dbc can-fd 2000000
}

test_byte_orders_that_cannot_share_a_frame() {
    message 1 M Ecu 10 'A:0|12@1' 'B:23|12@0' >a.dbc
    solves a.dbc "${CLASSIC[@]}"
    equal "$(json_field new.json cmax)" 150
    equal "$(grep -c '^BO_ .*: 2 Ecu$' new.dbc)" 2
    expect 0 ttsched import a.dbc --bitrate 500k --hs 1 --mg 99 -o a.ini
    refuses 'mixes byte orders' solve a.ini --bus can --database a.dbc --format dbc
}

test_our_own_output_imports_as_the_same_signals() {
    local flags=(--bus can-fd --bitrate 500k --data-bitrate 2M)
    solves "$EXAMPLE" "${flags[@]}"
    diff <(signals_of "$EXAMPLE" "${flags[@]}") <(signals_of new.dbc "${flags[@]}")
    mv new.dbc first.dbc
    solves first.dbc "${flags[@]}"
    equal "$(grep -c 'Scheduled by ttsched' new.dbc)" 1
}

test_ids_and_names() {
    {
        message 5 Slow Ecu 100 'A:0|32@1' 'B:32|32@1'
        message 7 Fast Ecu 10 'C:0|8@1'
        message 8 Faster Ecu 10 'D:0|8@1'
        message 9 Alone Ecu 20 'E:0|8@1'
        message 300 Big Other 10 'F:0|32@1' 'G:32|32@1'
        message 301 Unscheduled Other 0 'H:0|8@1'
    } >a.dbc
    solves a.dbc "${CLASSIC[@]}" --mg 95
    equal "$(grep '^BO_ ' new.dbc | cut -d: -f1 | sort -nk2 | paste -sd,)" \
        'BO_ 4 Ecu_100ms,BO_ 6 Ecu_100ms_2,BO_ 9 Alone,BO_ 10 Ecu_10ms,BO_ 298 Other_10ms,BO_ 299 Other_10ms_2,BO_ 301 Unscheduled'
}

test_ids_can_run_out() {
    { echo 'name,period_ms,bits' && seq -f 's%g,1000,64' 2049; } >a.csv
    refuses 'have run out, 1 too soon' solve a.csv "${CLASSIC[@]}" --work 1 --format dbc
}

test_what_follows_a_signal_or_a_message() {
    solves "$AWKWARD" --bus can-fd --bitrate 500k
    contains new.dbc 'BO_ 48 AMessageWithANameThatIsTooL_0000: 1'
    contains new.dbc 'CM_ BO_ 48 "Stays with the message.";'
    matches new.dbc '^BO_TX_BU_ [0-9]+ : Engine,Spare;'
    matches new.dbc '^BA_REL_ "GenSigTimeoutTime" BU_SG_REL_ Cabin SG_ [0-9]+ \w*State 250;'
    contains new.dbc 'SIG_GROUP_ 32 Both 1 : Low Pair;'
    contains new.dbc 'BA_ "BusType" "CAN FD";'
}

test_an_unchanged_message_keeps_its_label() {
    message 2147483649 M Ecu 10 'A:0|8@1' >a.dbc
    echo 'BA_DEF_ BO_ "VFrameFormat" ENUM "StandardCAN","J1939PG"; BA_ "VFrameFormat" BO_ 2147483649 1;' >>a.dbc
    solves a.dbc --bus can-extended --bitrate 250k
    contains new.dbc 'BA_ "VFrameFormat" BO_ 2147483649 1;'
    solves a.dbc --bus can-fd-extended --bitrate 250k --keep-messages none
    matches new.dbc '^BA_ "VFrameFormat" BO_ [0-9]+ 15;'
}

test_repeated_names_and_lines_that_stop_early() {
    message 1 M Ecu 10 'A:0|8@1' 'A:8|4@1' | sed '2s/ (.*//; 3s/ X$//' >a.dbc
    solves a.dbc "${CLASSIC[@]}"
    contains new.dbc 'SG_ A : 0|8@1+ (1,0) [0|0] "" Vector__XXX'
    contains new.dbc 'SG_ A_2 : 8|4@1+ (1,0) [0|0] "" Vector__XXX'
}

test_the_code_page_and_the_line_ends_stay() {
    { message 1 M Ecu 10 'A:0|8@1' && printf 'CM_ SG_ 1 A "\xb0C \xd6\xd0\xc2\xb0 \x81";\n'; } | sed 's/$/\r/' >a.dbc
    solves a.dbc "${CLASSIC[@]}"
    LC_ALL=C grep -qF "$(tail -n 1 a.dbc)" new.dbc
    equal "$(grep -ac $'\r$' new.dbc)" "$(wc -l <new.dbc)"
}

test_a_plain_database_has_valid_names() {
    need_cantools
    local long=a_name_that_is_longer_than_thirty_two_characters
    printf '%s\n' '[signals]' '1st.value = 5000, 3, front left' 'Öl = 5000, 9' 'VERSION = 5000, 1' "${long}_a = 5000, 4, $long" \
        "${long}_b = 5000, 4, $long" '"a b" = 5000, 2' 'a-b = 5000, 2' '[messages]' 'sync = 10000, 75, BO_' >a.ini
    judged a.ini can 500000
    contains new.dbc "\"${long}_b\";"
}

test_the_database_is_found_and_must_match() {
    mkdir old
    message 1 M Ecu 10 'A:0|8@1' 'B:8|8@1' >old/a.dbc
    expect 0 ttsched import old/a.dbc "${CLASSIC[@]}" -o old/a.ini
    mv old moved
    expect 0 ttsched solve moved/a.ini -o saved.ini
    expect 0 ttsched solve moved/a.ini --format dbc
    refuses 'name it with --database' solve saved.ini --format dbc
    sed 's/(1,0)/(2,0)/' moved/a.dbc >b.dbc
    expect 0 ttsched solve saved.ini --database b.dbc --format dbc
    contains stdout '(2,0)'
    local edit
    for edit in 's/8|8/8|7/' 's/ B / C /' 's/Ecu/Other/' 's/1 10;/1 20;/' '/ B /d' 's/^BA_/ SG_ C : 16|1@1+\n&/'; do
        sed "$edit" moved/a.dbc >b.dbc
        refuses 'no longer matches' solve saved.ini --database b.dbc --format dbc
    done
    refuses 'name it with --database' solve - "${CLASSIC[@]}" --format dbc <moved/a.dbc
}

test_what_no_database_can_say() {
    message 1 M Ecu 10 'A:0|8@1' >a.dbc
    refuses '--bus can' solve a.dbc --bitrate 500k --hs 64 --mg 576 --format dbc
    refuses '--bus can' solve a.dbc --bus lin --bitrate 19200 --format dbc
    refuses 'whole milliseconds' solve a.dbc "${CLASSIC[@]}" --periods 2.5ms --format dbc
    refuses 'use hs 55' solve a.dbc "${CLASSIC[@]}" --hs 47 --format dbc
    message 1 N Ecu 10 'B:0|8@1' >>a.dbc
    refuses 'give it an id of its own' solve a.dbc "${CLASSIC[@]}" --format dbc
}

test_a_statement_may_break_before_any_word() {
    {
        message 1 M Ecu 10 'A:0|8@1' && message 2 N Ecu 10 'B:0|8@1'
        printf '%s\n' 'CM_' ' SG_ 2 B "Said.";' 'BA_ "Unit"' ' SG_ 2 B 5;' 'BA_REL_ "Wait"' ' BU_SG_REL_ X' ' SG_ 2 B 7;' \
            'VAL_' ' 2 B 0 "Off";'
    } >a.dbc
    solves a.dbc "${CLASSIC[@]}"
    tr -s '\n ' ' ' <new.dbc >joined
    local statement
    for statement in 'CM_ SG_ 0 B "Said.";' 'BA_ "Unit" SG_ 0 B 5;' 'BA_REL_ "Wait" BU_SG_REL_ X SG_ 0 B 7;' 'VAL_ 0 B 0 "Off";'; do
        contains joined "$statement"
    done
}

# The id, name and signals of each message, with its start delay.
messages_of() {
    awk '/^BO_ / { id = $2; text[id] = $3 } /^ SG_ / { text[id] = text[id] " " $2 " " $4 }
        /^BA_ "GenMsgStartDelayTime"/ { text[$4] = text[$4] " " $5 } END { for (id in text) print id, text[id] }' "$1" | sort
}

test_a_written_database_is_the_next_source() {
    local flags=(--bus can-fd --bitrate 500k --data-bitrate 2M --threads 1 --work 20)
    expect 0 ttsched solve "$EXAMPLE" "${flags[@]}" -o plan.ini
    expect 0 ttsched solve "$EXAMPLE" "${flags[@]}" -o first.dbc
    expect 0 ttsched solve first.dbc "${flags[@]}" --keep plan.ini -o second.dbc
    contains stderr ', 0 placed anew'
    diff <(messages_of first.dbc) <(messages_of second.dbc)
    sed -i '/^;@ttsched message =/d' plan.ini
    expect 0 ttsched solve first.dbc "${flags[@]}" --keep plan.ini
    contains stdout ', 0 placed anew'
}

test_signals_of_one_name_are_found_again() {
    { message 1 M Ecu 10 'X:0|8@1' && message 2 N Ecu 10 'X:0|8@1' && message 3 O Ecu 20 'X:0|8@1' 'Y:8|8@1' &&
        message 4 P Ecu 20 'Z:0|8@1'; } >a.dbc
    expect 0 ttsched solve a.dbc "${CLASSIC[@]}" -o plan.ini
    expect 0 ttsched solve a.dbc "${CLASSIC[@]}" --keep plan.ini -o first.dbc
    matches first.dbc '^CM_ BO_ 0 .*; [MN]_X was [MN].X";'
    expect 0 ttsched solve first.dbc "${CLASSIC[@]}" --keep plan.ini
    contains stdout '5 of 5 signals kept'
}

test_kept_messages_keep_their_ids_and_names() {
    local source
    { message 20 M Ecu 10 'A:0|30@1' && message 21 N Ecu 10 'B:0|30@1'; } >a.dbc
    expect 0 ttsched solve a.dbc "${CLASSIC[@]}" -o plan.ini
    expect 0 ttsched solve a.dbc "${CLASSIC[@]}" --keep plan.ini -o first.dbc
    for source in a.dbc first.dbc; do
        { cat "$source" && message 3 Fresh Ecu 10 'E:0|4@1' && message 4 Fresher Ecu 10 'F:0|62@1'; } >b.dbc
        expect 0 ttsched solve b.dbc "${CLASSIC[@]}" --keep plan.ini -o next.dbc
        messages_of next.dbc >listed
        matches listed '^19 Ecu_10ms: [AB] 0\|30.* E 60\|4'
    done
    sed -i 's/message = 19,/message = 3,/' plan.ini
    message 3 Event Ecu 0 'H:0|1@1' >>a.dbc
    expect 0 ttsched solve a.dbc "${CLASSIC[@]}" --keep plan.ini -o next.dbc
    equal "$(grep -c '^BO_ 3 ' next.dbc)" 1
}

test_a_plain_database_lists_the_signals_of_whole_messages() {
    printf '%s\n' 'Message,DLC,Cycle Time [ms],Signal,Start Bit,Length [bits],Byte Order' 'Brake,8,10,"force, front",4,12,Intel' \
        'Brake,8,10,Checksum,56,8,Intel' 'Door,2,20,open,,1,Intel' 'Door,2,20,Counter,,4,Intel' >a.csv
    expect 0 ttsched import a.csv "${CLASSIC[@]}" -o a.ini
    expect 0 ttsched solve a.ini -o new.dbc
    messages_of new.dbc >listed
    contains listed 'Brake: force_front 4|12@1+ Checksum 56|8@1+'
    contains listed 'Door: open 0|1@1+ Counter 1|4@1+'
    need_cantools
    judged a.csv can 500000
}

test_a_plain_database_comes_with_a_warning() {
    message 1 M Ecu 10 'A:0|8@1' >a.dbc
    expect 0 ttsched import a.dbc --bitrate 500k --hs 55 --mg 135 -o a.ini
    expect 0 ttsched solve a.ini --bus can -o new.dbc
    contains stderr 'name it with --database'
    expect 0 ttsched solve a.ini --bus can --database a.dbc -o new.dbc
    lacks stderr warning
    contains new.dbc 'BO_ 1 M:'
}

# signable FILE BUS BITRATE DATA_BITRATE: the result keeps every role, period and meaning, and doubles no response.
signable() {
    local rates=(--bitrate "$3")
    (($3 == $4)) || rates+=(--data-bitrate "$4")
    solves "$1" --bus "$2" "${rates[@]}" "${SIGNABLE[@]}" -o new.csv
    "$CANTOOLS_PYTHON" "$SOURCE_DIR/tests/command/database.py" new.dbc new.json "$3" "$4" "$1" new.csv
}

test_results_that_can_be_signed() {
    need_cantools
    local name
    for name in event-periodic network-management priority-lost same-id-new-layout same-names-merged mostly-full; do
        signable "$CASES/$name.dbc" can 250000 250000
    done
    contains stderr '10 messages untouched, 2 dissolved, 1 new'
    signable "$CASES/j1939-regrouped.dbc" can-extended 250000 250000
    signable "$EXAMPLE" can-fd 500000 2000000
}

test_a_production_database_can_be_signed() {
    need_shared
    need_cantools
    signable "$SHARED/real/ford_lincoln_base_pt.dbc" can-fd 500000 2000000
    matches stderr '^mean load (2[0-6]\.[0-9]|27\.[0-3])% .*, was 34.6%'
}

test_the_signals_of_an_urgent_message_are_not_scattered() {
    need_cantools
    local id
    for id in {1..24}; do
        message $((16 * id)) "M$id" Ecu 100 "A$id:0|$((3 + id % 5))@1" "B$id:8|$((9 + id % 7))@1" "C$id:24|$((17 + id % 3))@1" "D$id:48|1@1"
    done >a.dbc
    definition >>a.dbc
    signable a.dbc can 500000 500000
}

test_the_report_names_each_role() {
    solves "$CASES/event-periodic.dbc" "${CLASSIC[@]}"
    equal "$(grep -A1 'also sent on change' stderr | tail -n 1)" '  Stalk'
    contains stderr 'not in the load: what 1 message sends on change'
    solves "$CASES/network-management.dbc" "${CLASSIC[@]}"
    equal "$(grep -A1 'protected as network management' stderr | tail -n 1)" '  DoorWake'
    { message 1 M Ecu 10 'A:0|8@1' 'B:16|8@1' && message 2 N Ecu 10 'C:0|8@1' && message 3 O Ecu 10 'D:0|8@1'; } >a.dbc
    printf '%s\n' 'SIG_GROUP_ 1 Pair 1 : A B;' 'SIG_GROUP_ 2 Empty 1 :;' 'BA_ "GenSigSendType" SG_ 3 D "OnChange";' >>a.dbc
    solves a.dbc "${CLASSIC[@]}"
    contains stderr '2 signals in 1 message (protected by a signal group)'
    equal "$(grep -A1 'also sent on change' stderr | tail -n 1)" '  O'
}

test_overriding_the_protection_does_the_least_harm() {
    solves "$CASES/event-periodic.dbc" "${CLASSIC[@]}" --keep-messages none
    contains stderr 'regrouped, though also sent on change'
    equal "$(grep -E '^BO_ |"GenMsgSendType" BO_' new.dbc | paste -sd' ')" 'BO_ 287 Body_1000ms: 1 Body BA_ "GenMsgSendType" BO_ 287 2;'
    solves "$CASES/j1939-regrouped.dbc" --bus can-extended --bitrate 250k --keep-messages none -o new.txt
    contains stderr 'lose their J1939 parameter groups'
    matches new.txt '^0x0CFF0000 .* new +Motor_100ms$'
    matches new.txt '^0x18FF0117 .* new +Cab_100ms$'
    equal "$(grep -c '^BA_ "VFrameFormat" BO_ [0-9]* 3;' new.dbc)" 2
}

test_a_long_j1939_message_is_left_out() {
    solves "$CASES/j1939-long-message.dbc" --bus can-extended --bitrate 250k
    contains stderr 'left out: 10 signals in 1 message (J1939 over 8 bytes'
    lacks stderr warning
    contains new.dbc 'BO_ 2566841088 MotorSetup: 20 Motor'
    equal "$(json_field new.json response)" 320
}

test_a_message_is_full_if_no_packing_gains() {
    local id
    for id in 1 2 3; do message "$id" "M$id" Ecu 10 'A:0|20@1' 'B:20|20@1'; done | sed 's/: 8 /: 5 /' >a.dbc
    solves a.dbc "${CLASSIC[@]}" --keep-messages full
    contains stderr '0 messages untouched, 3 dissolved, 2 new'
    for id in 1 2 3; do message "$id" "M$id" Ecu 10 'A:0|40@1'; done | sed 's/: 8 /: 5 /' >a.dbc
    solves a.dbc "${CLASSIC[@]}" --keep-messages full
    contains stderr '3 signals in 3 messages (full'
}

test_late_messages_are_never_passed_over() {
    sed 's/BO_ 16 Stop/BO_ 99 Stop/; s/BO_ 16 /BO_ 99 /' "$CASES/priority-lost.dbc" >a.dbc
    expect 0 ttsched solve a.dbc --bus can --bitrate 250k "${SIGNABLE[@]}" --format json
    equal "$(json_field stdout late)" 1
    contains stderr 'fits, optimal; 1 message late without a common clock'
    contains stderr '1 message is late; worst: Stop, response'
    printf '%s\n' '[instance]' 'bus = can' '[signals]' 'a = 200, 64, x' 'b = 200, 64, y' >a.ini
    expect 1 ttsched solve a.ini --format json
    contains stdout '"id": 257, "extended": false, "response": null'
}

# Every id from 1 to 21 is taken, so the one nearest to 20 is below all the slow messages.
test_other_ids_are_tried_before_a_signal_is_late() {
    local id
    {
        for id in {1..21}; do message "$id" "M$id" "E$id" 0 'A:0|8@1'; done | sed '/^BO_ 20 /,+2d'
        message 20 Fast Ecu 2 'B:40|8@1'
        for id in {22..30}; do message "$id" "M$id" "E$id" 100 'A:0|64@1'; done
    } >a.dbc
    solves a.dbc "${CLASSIC[@]}" "${SIGNABLE[@]}"
    equal "$(json_field new.json late)" 0
    contains new.dbc 'BO_ 0 Ecu_2ms'
}

test_a_saved_schedule_exports_the_same_messages() {
    local flags=("${CLASSIC[@]}" --threads 1 --work 3)
    cp "$CASES/second.dbc" .
    expect 0 ttsched solve "$CASES/first.dbc" "${flags[@]}" -o first.ini
    expect 0 ttsched solve second.dbc "${flags[@]}" --keep first.ini -o saved.ini -o shipped.dbc -o shipped.csv
    expect 0 ttsched solve saved.ini -o again.dbc
    diff <(messages_of shipped.dbc) <(messages_of again.dbc)
    mv second.dbc moved.dbc
    expect 0 ttsched solve saved.ini -o resaved.ini -o again.csv
    diff shipped.csv again.csv
    expect 0 ttsched solve resaved.ini --database moved.dbc -o again.dbc
    diff <(messages_of shipped.dbc) <(messages_of again.dbc)
}

test_a_schedule_that_version_1_1_kept_stays_too() {
    local flags=("${CLASSIC[@]}" --threads 1 --work 3)
    expect 0 ttsched solve "$CASES/first.dbc" "${flags[@]}" -o first.ini
    expect 0 ttsched solve "$CASES/second.dbc" "${flags[@]}" --keep first.ini -o saved.ini -o shipped.dbc
    sed -i '/^;@ttsched kept/d; s/^; It keeps an/; It was solved around an/' saved.ini
    expect 0 ttsched solve saved.ini -o again.dbc
    diff <(messages_of shipped.dbc) <(messages_of again.dbc)
    expect 0 ttsched import saved.ini -o free.ini
    expect 0 ttsched solve free.ini
    lacks stdout 'earlier schedule'
}

test_the_id_of_a_message_that_is_gone_is_not_given_again() {
    printf '%s\n' 'name,period (ms),size (bits),sender' 'a,10,8,A' 'b,20,8,B' >first.csv
    sed 's/^b,20,8,B/c,20,8,C/' first.csv >second.csv
    expect 0 ttsched solve first.csv "${CLASSIC[@]}" -o first.ini -o first.dbc
    contains first.dbc 'BO_ 257 B_20ms'
    expect 0 ttsched solve second.csv "${CLASSIC[@]}" --keep first.ini -o second.dbc
    contains second.dbc 'BO_ 258 C_20ms'
}

# The source has the last ids, so all new ones lie above it, and the most urgent source gets the least urgent.
test_new_messages_exchange_ids_where_none_is_free_between_them() {
    {
        definition
        message 2042 Wide A 5 'a:0|1@1' 'b:1|32@1' 'c:33|16@1'
        message 2043 Short A 5 'd:0|16@1'
        message 2044 Flags A 10 'e:0|1@1' 'f:1|1@1' 'g:2|3@1'
        message 2045 Slow A 1000 'h:0|3@1' 'i:3|12@1' 'j:15|12@1' 'k:27|12@1' 'l:39|12@1'
        message 2046 State A 100 'm:0|3@1'
        message 2047 Byte A 5 'n:0|8@1'
    } >dense.dbc
    solves dense.dbc --bus can --bitrate 110k --periods original
    equal "$(json_field new.json late)" 0
}

test_a_message_of_another_format_can_be_spared() {
    { definition && message 256 Own A 10 'a:0|8@1' && message 2566869221 Bought B 100 'b:0|8@1'; } >mixed.dbc
    solves mixed.dbc "${CLASSIC[@]}"
    contains stderr '--keep-messages protected,NAME spares one'
    solves mixed.dbc "${CLASSIC[@]}" --keep-messages protected,Bought
    contains new.dbc 'BO_ 2566869221 Bought: 8 B'
}

test_what_version_1_1_shipped_is_kept() {
    local flags=(--bus can --bitrate 250k)
    cp "$CASES/event-periodic.dbc" a.dbc
    cp "$CASES/event-periodic-1.1.ini" earlier.ini
    expect 0 ttsched check earlier.ini --instance a.dbc "${flags[@]}"
    for _ in 1 2; do
        expect 0 ttsched solve a.dbc "${flags[@]}" --keep earlier.ini -o next.ini -o next.dbc
        contains stderr 'now protected, but dissolved as in the earlier schedule'
        contains stderr '1 id of the source reused'
        equal "$(messages_of next.dbc)" '288 Body_1000ms: horn_pressed 0|1@1+ cabin_temp 1|7@1+ 0;'
        mv next.ini earlier.ini
    done
    expect 0 ttsched solve "$CASES/event-periodic-1.1.ini" -o resaved.ini
    contains stderr "the source's ids are not known"
    contains resaved.ini 'message = 288, Body_1000ms,'
}

test_several_outputs_come_from_one_schedule() {
    expect 0 ttsched solve "$CASES/first.dbc" "${CLASSIC[@]}" -o a.json -o a.csv -o - --format ini
    contains stdout '[schedule]'
    contains a.csv "$(json_field a.json id),"
    refuses 'names this file twice' solve "$CASES/first.dbc" "${CLASSIC[@]}" -o b.json -o b.json
    refuses 'use hs 55' solve "$CASES/first.dbc" "${CLASSIC[@]}" --hs 47 -o b.json -o b.dbc
    [[ ! -e b.json ]] || fail "one file was written without the other"
}

test_the_encoding_that_was_named_is_written() {
    expect 0 ttsched import "$CASES/cp1250.dbc" "${CLASSIC[@]}" --encoding CP1250 -o a.ini
    expect 0 ttsched solve a.ini -o new.dbc
    iconv -f CP1250 -t UTF-8 new.dbc >converted
    contains converted 'SG_ Rychlosť :'
}

test_send_types_and_gaps_suit_the_schedule() {
    local keep
    for keep in none all; do
        solves "$CASES/not-sent-cyclically.dbc" "${CLASSIC[@]}" --default-period 100ms --keep-messages "$keep"
        contains new.dbc 'BA_ "GenMsgSendType" BO_ 256 0;'
        solves "$CASES/least-gap.dbc" "${CLASSIC[@]}" --keep-messages "$keep"
        contains stderr 'below GenMsgDelayTime'
        equal "$(grep '^BA_ "GenMsgDelayTime"' new.dbc)" 'BA_ "GenMsgDelayTime" BO_ 256 80;'
    done
    solves "$CASES/extended-called-can.dbc" --bus can-extended --bitrate 500k --default-period 100ms
    lacks stderr warning
    solves "$CASES/send-type.dbc" "${CLASSIC[@]}"
    lacks stderr 'left out'
}

test_a_table_is_a_source_like_a_database() {
    printf '%s\n' 'Message,ID,DLC,Sender,Cycle Time [ms],Signal,Start Bit,Length [bits],Scale,Min,Unit,Signed,Receiver,Comment' \
        'Motor,0x120,2,Inverter,10,rpm,0,16,0.5,-100,°/s,yes,"Dash, Log","say ""go""; now"' 'Cell,0x300,8,Pack,10,volts,0,8,,,V,no,Dash,' \
        'Heat,0x310,8,Pack,10,temp,0,8,,,,no,Dash,' 'Crash,0x10,1,Pack,event,hit,,1,,,,no,Dash,' >a.csv
    expect 0 ttsched solve a.csv "${CLASSIC[@]}" -o direct.dbc -o saved.ini
    contains stderr '1 message untouched, 2 dissolved, 1 new'
    expect 0 ttsched import a.csv "${CLASSIC[@]}" -o a.ini
    rm a.csv
    local file
    for file in a.ini saved.ini; do
        expect 0 ttsched solve "$file" -o new.dbc
        cmp direct.dbc new.dbc
    done
    iconv -f CP1252 -t UTF-8 new.dbc >converted
    equal "$(grep '^BO_ ' converted | paste -sd,)" 'BO_ 288 Motor: 2 Inverter,BO_ 767 Pack_10ms: 2 Pack,BO_ 16 Crash: 1 Pack'
    contains converted ' SG_ rpm : 0|16@1- (0.5,0) [-100|16383.5] "°/s" Dash,Log'
    expect 0 ttsched import new.dbc "${CLASSIC[@]}"
    need_cantools
    "$CANTOOLS_PYTHON" -c 'import cantools; cantools.database.load_file("new.dbc")'
}

run_tests
