#!/bin/bash
# Messages on CAN: their names, ids, places and responses, and what changed against the source.
# shellcheck source=tests/screen/harness.sh
source "$(dirname "$0")/harness.sh"

# Wheels is full, with its signals out of their order, and Gear and Pedal gain by merging.
write_database() {
    cat >car.dbc <<'END'
BU_: Abs Ecu Dash
BO_ 256 Wheels: 8 Abs
 SG_ Rear : 32|32@1+ (1,0) [0|0] "" Dash
 SG_ Front : 0|32@1+ (1,0) [0|0] "" Dash
BO_ 512 Gear: 8 Ecu
 SG_ Ratio : 40|8@1+ (1,0) [0|0] "" Dash
BO_ 520 Pedal: 8 Ecu
 SG_ Travel : 48|8@1+ (1,0) [0|0] "" Dash
BA_DEF_ BO_ "GenMsgCycleTime" INT 0 10000;
BA_DEF_DEF_ "GenMsgCycleTime" 10;
END
}

start_on_database() {
    write_database
    start car.dbc --bus can --bitrate 500k
    sees 'Imported car.dbc'
    press Escape
    sees optimal
}

test_a_message_has_its_name_and_id_and_is_found_by_both() {
    local text
    start_on_database
    sees 'every message meets its period; closest: '
    for text in 0x100 256 wheels; do
        answer / ecu_10
        sees_line 'Ecu_10ms  id 0x[12][0-9A-F]{2}  response [0-9]+ us  new'
        answer / "$text"
        sees 'Found 1 of 2' 'Wheels  id 0x100' untouched
    done
    press Enter
    sees_line 'Wheels.Rear +32 +32 '
    sees_line 'Wheels.Front +32 +0 '
    press Left
    sees_line 'Wheels +0x100 +A 10 ms +[0-9]+ us'
    answer / 0x7FF
    sees 'No signal, sender, message or id matches'
    quit
}

test_the_trade_off_says_that_its_verdicts_leave_out_responses() {
    start_on_database
    lacks screen 'not of responses'
    press 3
    sees 'Cmax against MG' '"fits" speaks of Cmax, not of responses'
    quit
    start_sample
    press 3
    sees 'Cmax against MG'
    lacks screen 'not of responses'
    quit
}

test_runs_list_the_changes_to_the_source() {
    start_on_database
    press 4
    sees 'Against the source: 1 message untouched, 2 dissolved, 1 new'
    press w
    sees_line '^ Ratio +was Gear +0x200 +40 +10 ms +810 us'
    sees_line '^ +now Ecu_10ms +0x[0-9A-F]{3} +[08] +10 ms +420 us'
    sees_line '^ Rear +was Wheels +0x100 +32 '
    press Escape ']'
    sees 'now 2'
    press W
    sees_line '^ Ratio +was Gear'
    press Escape
    quit
}

test_the_form_proposes_to_change_only_what_gains() {
    write_database
    size=120x24 start car.dbc
    sees_line 'messages kept whole +protected,full +proposed'
    press can Enter 500k Enter
    sees Imported
    press Escape
    answer / Rear
    sees 'Wheels  id 0x100' ', whole' '2 signals: Rear 32  Front 32'
    quit
    sees '--periods original --keep-messages protected,full'
    start car.dbc --hs 64 --mg 576
    sees '> bit rate'
    press 500k Enter
    sees Imported
    press Escape
    quit
}

# The two slow messages take turns, so the intervals fit. Without a common clock the fast one waits for both.
test_a_late_message_is_named_beside_fits() {
    printf '%s\n' 'BO_ 1 First: 8 A' ' SG_ a : 0|64@1+ (1,0) [0|0] "" B' 'BO_ 2 Second: 8 A' ' SG_ b : 0|64@1+ (1,0) [0|0] "" B' \
        'BO_ 3 Urgent: 8 B' ' SG_ c : 0|64@1+ (1,0) [0|0] "" A' 'BA_DEF_DEF_ "GenMsgCycleTime" 6;' \
        'BA_ "GenMsgCycleTime" BO_ 3 3;' >late.dbc
    start late.dbc --bus can --bitrate 100k --keep-messages all
    sees Imported
    press Escape
    sees 'fits, 1 late' '1 message is late; worst: Urgent, response 4.05 ms of 3 ms'
    press 3
    sees '1 message is late'
    press 4
    sees_line '^> now 1 .* fits, 1 late'
    quit
}

test_a_kept_run_keeps_ids_and_names() {
    start_on_database
    answer / Ratio
    sees 'Ecu_10ms  id'
    local id
    id=$(grep -oE 'Ecu_10ms  id 0x[0-9A-F]+' screen)
    press K
    sed -i 's/^BO_ 512 Gear/BO_ 16 Gear/; s/^BA_DEF_ BO_/BO_ 8 Fresh: 8 Ecu\n SG_ Wide : 0|56@1+ (1,0) [0|0] "" Dash\n&/' car.dbc
    press r
    sees 'solved around run 1'
    answer / Ratio
    sees "$id"
    quit
}

run_tests
