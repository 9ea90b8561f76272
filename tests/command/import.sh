#!/bin/bash
# ttsched import: CAN databases, tables, and the rounding of periods.
# shellcheck source=tests/command/harness.sh
source "$(dirname "$0")/harness.sh"

LINK=(--bitrate 1M --hs 64 --mg 576)

# gives SIGNALS FILE FLAG...: the import's signals, as `name=period,size,sender` on one line.
gives() {
    expect 0 ttsched import "${LINK[@]}" "${@:2}"
    equal "$(sed -E '1,/^\[signals\]/d; /^;/d; s/ = /=/; s/, /,/g' stdout | paste -sd' ')" "$1"
}

# rejects TEXT FILE FLAG...
rejects() {
    refuses "$1" import "${LINK[@]}" "${@:2}"
}

table() {
    printf '%s\n' "$@" >a.csv
}

# database LINE...: one message of one signal, then the lines from line 3 on.
database() {
    printf '%s\n' 'BO_ 1 M: 8 Ecu' ' SG_ S : 0|4@1+ (1,0) [0|0] "" X' "$@" >a.dbc
}

CYCLE='BA_ "GenMsgCycleTime" BO_ 1 10;'

test_a_production_database() {
    need_shared
    local file=$SHARED/real/ford_lincoln_base_pt.dbc
    expect 0 ttsched import "$file" --bitrate 500k --hs 64 --mg 576
    contains stderr '1273 signals, 6287 bits, 12 named senders'
    matches stderr '^warning: 7 signals .*Vector__XXX'
    expect 0 ttsched import "$file" --bitrate 500k --hs 64 --mg 576 --periods 10ms,20ms,100ms,200ms,1s
    diff <(grep '^[^;].*,' stdout) <(grep '^[^;].*,' "$SHARED/bench/ford-senders.ini")
}

test_the_shipped_lists_import_and_fit() {
    local file
    for file in car-signals.csv electric-drive.dbc; do
        expect 0 ttsched import "$SOURCE_DIR/data/$file" --bitrate 500k --hs 64 --mg 576 -o a.ini
        expect 0 ttsched solve a.ini --work 5
    done
}

test_all_that_is_missing_is_named_at_once() {
    database "$CYCLE"
    refuses '--bitrate 500k --hs 64 --mg 576' import a.dbc
    refuses 'at least 68' import a.dbc --bitrate 1M --hs 64 --mg 67
    refuses 'is not a bit rate' import a.dbc --bitrate 1MBps
}

test_send_types() {
    local label
    for label in Cyclic EventPeriodic cyclicIfActive NoMsgSendType; do
        database "$CYCLE" 'BA_DEF_ BO_ "GenMsgSendType" ENUM "Event",' "  \"$label\";" 'BA_ "GenMsgSendType" BO_ 1 1;'
        gives 'M.S=10000,4,Ecu' a.dbc
    done
    for label in Event spontaneous Non-Cyclic aperiodic OnRequest; do
        database "$CYCLE" "BA_DEF_DEF_ \"GenMsgSendType\" \"$label\";"
        rejects 'no message is cyclic' a.dbc
    done
}

test_a_default_period() {
    database 'BO_ 2 N: 8 Ecu' ' SG_ T : 0|2@1+' "$CYCLE"
    gives 'M.S=10000,4,Ecu' a.dbc
    contains stderr 'left out: 1 signal in 1 message (no cycle time; --default-period'
    gives 'M.S=10000,4 N.T=20000,2' a.dbc --default-period 20ms --ignore-senders
    rejects "'20' has no unit" a.dbc --default-period 20
}

test_unused_parts_of_a_database_may_be_malformed() {
    local junk
    for junk in 'CM_ "a 5" disc";' 'CM_ "C:\logs\";' 'CM_ "no semicolon"' 'VAL_ 1 S 0 "open' 'nonsense "' \
        $'CM_ "said \\"go\\";\nBO_ 1 Ghost: 8 X\n SG_ G : 0|1@1+\n";' $'BO_ 9 Unused: x\n SG_ broken' \
        $'BA_ "Note" BO_ 1 "two\nBO_ 1 lines";' 'BA_ "GenMsgCycleTimeFast" BO_ 1 5;'; do
        database "$junk" "$CYCLE"
        gives 'M.S=10000,4,Ecu' a.dbc
    done
    database 'ba_ "Other" BO_ 1 3; ba_ "genmsgcycletime"' '  bo_ 1 2.5 ;'
    gives 'M.S=2500,4,Ecu' a.dbc
}

test_used_parts_of_a_database_may_not() {
    database ' SG_ T : 0|x@1+' "$CYCLE"
    rejects 'a.dbc:3: the length cannot be read' a.dbc
    database 'CM_ "left open' "$CYCLE" 'CM_ "closed";'
    rejects 'a.dbc:3: the text that starts here is never closed' a.dbc
    database 'CM_ "left open' 'BO_ 2 N: 8 Ecu' ' SG_ T : 0|2@1+ (1,0) [0|0] "" X' 'CM_ "closed";' "$CYCLE"
    rejects 'a.dbc:3: the text that starts here is never closed' a.dbc
    database 'BA_ "GenMsgCycleTime" BO_ 1 2,5;'
    rejects 'a.dbc:3: the attribute needs one value' a.dbc
    database 'BA_ "GenMsgCycleTime" BO_ 1 -5;'
    rejects "a.dbc:3: the cycle time '-5'" a.dbc
    database 'BO_ x'
    rejects 'a.dbc:3: the message is malformed' a.dbc
    database
    printf %s "${CYCLE%0;}" >>a.dbc
    rejects 'cut short' a.dbc
}

test_the_shared_databases() {
    need_shared
    local file signals
    while IFS=, read -r file _ signals; do
        LINK=(--bitrate 500k --hs 64 --mg 576)
        gives "${signals//[\"$'\r']/}" "$SHARED/inputs/matrix/$file"
    done < <(grep '\.dbc,,"' "$SHARED/inputs/matrix/expected.csv")
}

test_long_names_and_other_transmitters() {
    database "$CYCLE" 'BA_ "SystemSignalLongSymbol" SG_ 1 S "Sig";' 'BA_ "SystemMessageLongSymbol" BO_ 1 "Msg";' \
        'BA_ "SystemNodeLongSymbol" BU_ Ecu "Node";'
    gives 'Msg.Sig=10000,4,Node' a.dbc
    database "$CYCLE" 'BO_TX_BU_ 1 : Left,Right;'
    sed -i s/Ecu/Vector__XXX/ a.dbc
    gives 'M.S=10000,4,Left' a.dbc
    contains stderr 'several transmitters'
}

test_a_signal_may_have_a_cycle_time_of_its_own() {
    database ' SG_ T : 4|2@1+' "$CYCLE" 'BA_DEF_DEF_ "GenSigCycleTime" 80;' 'BA_ "GenSigCycleTime" SG_ 1 T 40;'
    gives 'M.S=10000,4,Ecu M.T=40000,2,Ecu' a.dbc
}

test_overlaps_are_found_across_byte_orders() {
    local bits
    for bits in '3|1@1' '4|2@0' '7|12@0'; do
        database " SG_ T : $bits+" "$CYCLE"
        gives 'M=10000,64,Ecu' a.dbc
    done
    database ' SG_ T : 7|4@0+' ' SG_ U : 15|12@0+' ' SG_ V : 16|4@1+' "$CYCLE"
    gives 'M.S=10000,4,Ecu M.T=10000,4,Ecu M.U=10000,12,Ecu M.V=10000,4,Ecu' a.dbc
}

test_repeated_names_and_ids() {
    database ' SG_ S : 4|1@1+' ' SG_ S_2 : 5|2@1+' 'BO_ 1 M: 8 Ecu' ' SG_ S : 0|3@1+' "$CYCLE"
    gives 'M.S=10000,4,Ecu M.S_3=10000,1,Ecu M.S_2=10000,2,Ecu M_2.S=10000,3,Ecu' a.dbc
    contains stderr "a.dbc:3: warning: the signal name 'S' is repeated"
    contains stderr "a.dbc:5: warning: 'M' has the id 1 of 'M' on line 1"
}

test_other_formats_are_refused_by_name() {
    local extension opening
    while read -r extension opening; do
        echo text >"a.$extension"
        rejects "${extension^^}" "a.$extension"
        printf '%b\n' "$opening" >a.csv
        rejects "${extension^^}" a.csv
        contains stderr canconvert
    done <<'END'
arxml <?xml version="1.0"?><AUTOSAR>
kcd <?xml version="1.0"?>\n<NetworkDefinition>
sym FormatVersion=6.0
dbf // a remark\n[DATABASE_VERSION] 1.3
ldf /* a remark */\nLIN_description_file;
END
    printf '\xD0\xCF\x11\xE0\0' >a.xlsx
    rejects 'save it as .xlsx' a.xlsx
}

test_a_name_does_not_pass_for_the_opening_of_another_format() {
    local name
    for name in FormatVersion LIN_description_file_crc '<AUTOSAR'; do
        printf '%s\n' '[signals]' "$name=100,8" >a.ini
        expect 0 ttsched solve a.ini --hs 10 --mg 50
        contains stdout "$name"
        printf '%s\n' '[ Signals ]' "$name=100,8" >b.ini
        expect 0 ttsched solve b.ini --hs 10 --mg 50
    done
    table name,period_ms,bits LIN_description_file_crc,10,8
    gives 'LIN_description_file_crc=10000,8' a.csv
}

test_the_content_tells_the_kind() {
    database "$CYCLE"
    expect 0 ttsched solve - "${LINK[@]}" <a.dbc
    table name,period_ms,bits a,10,8
    expect 0 ttsched sweep - --bitrate 1M --hs 1,2 --mg 50,60 <a.csv
    printf '%s\n' '; a remark' '[ Signals ]' 'a = 100, 8' >b.csv
    expect 0 ttsched solve b.csv "${LINK[@]}"
}

test_rounding_is_reported_and_kept_in_comments() {
    table 'name,period_ms,bits' 'a,10,64' 'b,20,64' 'c,30,8' 'd,50,8' 'e,100,8'
    gives 'a=10000,64 b=20000,64 c=20000,8 d=40000,8 e=80000,8' a.csv
    contains stderr 'rounded down: 30 ms -> 20 ms (1 signal)'
    contains stderr 'rounding sends 1.9% more bits'
    contains stdout 'was 30000 (30 ms)'
    gives 'a=10000,64 b=10000,64 c=10000,8 d=50000,8 e=100000,8' a.csv --periods 100ms,10ms,50ms
    rejects 'make more than 65536 intervals' a.csv --periods 10ms,997ms,1s
    rejects "a.csv:2: 'a' has period 10 ms, and periods are never rounded up" a.csv --periods 20ms
}

test_an_instance_passes_through() {
    printf '%s\n' '[instance]' 'header_size = 4' 'max_group_size = 50' '[period 100]' 'max_group_size = 30' \
        '[signals]' 'a = 40, 20' 'b = 80, 20' 'c = 100, 2' >a.ini
    refuses 'a.ini' import a.ini -o a.ini
    expect 0 ttsched import - -o b.ini <a.ini
    contains b.ini 'c = 80, 2'
    equal "$(grep -A1 -F '[period' b.ini | paste -sd' ')" '[period 80] max_group_size = 30'
    expect 0 ttsched import b.ini
    lacks stderr rounded
}

run_tests
