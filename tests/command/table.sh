#!/bin/bash
# Tables: their headings, units and numbers, and the choice of columns.
# shellcheck source=tests/command/harness.sh
source "$(dirname "$0")/harness.sh"
# shellcheck source=tests/command/matrix/tables.sh
source "$SOURCE_DIR/tests/command/matrix/tables.sh"

# gives_expected FOLDER: every row of its expected.csv holds.
gives_expected() {
    local file flags wanted
    LINK=(--bitrate 500k --hs 64 --mg 576)
    while IFS=, read -r file flags wanted; do
        read -ra flags <<<"$flags"
        wanted=$(sed -E 's/["\r]//g; s/,( |"?\r?$)/\1/g' <<<"$wanted")
        if [[ $wanted == refused:* ]]; then
            rejects "${wanted#refused: }" "$1/$file" "${flags[@]}"
        elif [[ $wanted == warned:* ]]; then
            expect 0 ttsched import "${LINK[@]}" "$1/$file" "${flags[@]}"
            matches stderr "warning: .*${wanted#warned: }"
        else
            gives "$wanted" "$1/$file" "${flags[@]}"
        fi
    done < <(tail -n +2 "$1/expected.csv")
}

test_the_sample_matrices() {
    gives_expected "$SOURCE_DIR/tests/command/matrix"
}

test_the_shared_sheets() {
    need_shared
    gives_expected "$SHARED/inputs/sheets"
}

test_columns_and_units() {
    table $'DLC\tCycleTimeUs\tMessage\tSignal\tTransmitter' $'2\t500\tM\ta\tEcu'
    gives 'a=500,16,Ecu' a.csv
    contains stderr "column A 'DLC': length and size, in bytes"
    contains stderr "column B 'CycleTimeUs': period, in us"
    table 'sep=;' 'NAME;"Period' '(s)";Length' 'a;0,5;1 byte' 'b;250 ms;3 bits'
    gives 'a=500000,8 b=250000,3' a.csv
    table 'Parameter,Rate [Hz],Bits' 'a,50,12' '# a remark' 'b,12.5,4'
    gives 'a=20000,12 b=80000,4' a.csv
    table 'name,period,size_bytes' ',[ms],-' 'a,10,0.5' 'name,period,size_bytes' 'b,20,1' 'Total,30,1.5' 'Printed on Monday'
    gives 'a=10000,4 b=20000,8' a.csv
    contains stderr "a.csv:6: warning: skipped 'Total'"
    contains stderr 'a.csv:7: warning: skipped 1 line'
}

test_spellings_of_headings() {
    local headings
    while read -r headings; do
        table "${headings//\\n/$'\n'}" 'a,10,16,Ecu'
        gives 'a=10000,16,Ecu' a.csv
    done <<'END'
SigName,GenMsgCycleTime/ms,BitLen,Transmit Node
Signal Label,Periodicity in msec,Signal Bits,src
Signalname,Zykluszeit normal [ms],Signal Länge [Bits],Sendeknoten
信号名称,报文周期(毫秒),信号长度（位）,发送节点
Signal Name信号名称,Cycle Time周期(ms),Number of bits,Tx ECU
"Signal Name\nИмя","Cycle time (ms)\nПериод","Bit\nLength","Sender\nÉmetteur"
Variable,Update interval (ms),Width (bit),Talker
END
}

test_namesakes_do_not_confuse() {
    table 'Signal Description,Signal Name,Msg Cycle Time Fast(ms),Msg Delay Time(ms),Cycle Time (ms),"Period' \
        'Fast [ms]",Resolution (bit),Length [bit],Rx Node,Node (Tx),Bit Rate' 'text,a,1,2,10,3,4,16,Other,Ecu,500'
    gives 'a=10000,16,Ecu' a.csv
}

test_two_columns_may_agree() {
    table 'name,period_ms,Period [us],Rate (Hz),length [bit],length [byte],Sender,Transmitter' 'a,10,10000,100,16,2,Ecu,ECU'
    gives 'a=10000,16,Ecu' a.csv
    table 'name,period_ms,length [bit],length [byte]' 'a,10,16,3'
    rejects "C 'length [bit]' and D 'length [byte]' could both give the size" a.csv
    gives 'a=10000,24' a.csv --columns size=D
    table 'name,period_ms,period_us,bits' 'a,10,10,8'
    rejects 'could both give the period' a.csv
}

test_headings_in_two_rows() {
    table 'Message,,,Signal,,Nodes,' 'Name,Period [ms],Length,Name,Length [bit],Ecu,Other' 'M,10,8,a,4,S,E' ',,,b,2,S,'
    gives 'a=10000,4,Ecu b=10000,2,Ecu' a.csv
    table 'Signal,Cycle Time (ms),Bit Length,Sender' '信号名称,周期,信号长度,发送节点' 'a,10,4,Ecu'
    gives 'a=10000,4,Ecu' a.csv
    table 'ID,Name,DLC,Period [ms],Name,Bits' ',,-,-,,-' '1,M,8,10,a,4' '2,N,8,10,a,2'
    gives 'M.a=10000,4 N.a=10000,2' a.csv
    table 'Signal,Period,Length' '-,ms,bit' 'a,10,4'
    gives 'a=10000,4' a.csv
    table 'Signal,Period [ms],Bits' 'a,every 10 ms,four' 'b,10,4'
    rejects "a.csv:2: the period 'every 10 ms'" a.csv
    table 'Signal,Period [ms],Bits,Nodes,' ',,,Ecu,Other' 'a,10,4,Rx,Tx'
    gives 'a=10000,4,Other' a.csv
    table 'Signal,Period [ms],Position,,Nodes,' ',,Start,Bits,Ecu,Other' 'a,10,0,4,Tx,Rx'
    gives 'a=10000,4,Ecu' a.csv
}

test_the_user_picks_columns() {
    table 'Relevé des signaux' 'Grandeur,"Cadence, ms",Encombrement,Organe' 'a,10,16,Ecu'
    rejects 'a.csv:2: ' a.csv
    contains stderr '--columns name=LETTER,period=LETTER,size=LETTER'
    gives 'a=10000,16,Ecu' a.csv --columns 'name=Grandeur, period="cadence, ms",size=C,sender=d' --size-unit bits
    gives 'a=10000,16' a.csv --columns 'name=A,period=Cadence, ms,size=C' --size-unit bits
    rejects "there is no column 'Poids'" a.csv --columns name=A,period=B,size=Poids
    rejects "a column cannot give 'weight'" a.csv --columns weight=C
    rejects 'has no role' a.csv --columns A,B,C
    rejects 'given twice' a.csv --columns name=A,name=B
    table 'a;10ms;2 bits' 'b;20ms;3 bits'
    gives 'a=10000,2 b=20000,3' a.csv --columns name=A,period=B,size=C
    table 'Signal,Cycle Time [ms],Slow [ms],Bits,Sender' 'a,10,50,4,Ecu'
    gives 'a=50000,4' a.csv --columns period=Slow,sender=none
}

test_a_table_without_periods() {
    table 'Signal,Bits' 'a,4'
    rejects 'no column gives the period' a.csv
    gives 'a=20000,4' a.csv --default-period 20ms
    table 'Signal,Bits,Takt' 'a,4,10'
    rejects '--columns period=LETTER' a.csv --default-period 20ms
    gives 'a=20000,4' a.csv --default-period 20ms --columns period=none
}

test_a_doubtful_unit_is_asked_for() {
    table 'name,periods,length' 'a,10,2'
    rejects '--period-unit ms --size-unit bits' a.csv
    rejects '--period-unit' a.csv --size-unit bytes
    gives 'a=10000,16' a.csv --size-unit bytes --period-unit ms
    expect 0 ttsched import a.csv --size-unit bits --period-unit ticks --hs 1 --mg 9
    table 'name,period [min],bits' 'a,10,16'
    rejects 'a.csv:1: no column gives the period' a.csv
}

test_a_doubtful_decimal_mark_is_asked_for() {
    table 'name;period_ms;bits' 'a;1.000;2'
    rejects "a.csv:2: the period '1.000' is ambiguous" a.csv
    gives 'a=1000000,2' a.csv --decimal comma
    gives 'a=1000,2' a.csv --decimal point
    table 'name;period_ms;bits' 'a;1.000;2' 'b;2,5;2' "c;2'000;2" 'd;4 000,0;2'
    gives 'a=1000000,2 b=2500,2 c=2000000,2 d=4000000,2' a.csv
}

test_headings_in_a_code_page() {
    printf '信号名称,周期(ms),信号长度(bit)\n车速,10,16\n' | iconv -t GBK >a.csv
    rejects '--encoding GBK' a.csv
    gives '车速=10000,16' a.csv --encoding GBK
}

test_quoted_cells_are_trimmed() {
    table 'name,period_ms,bits,sender' '" a ", " 10" ,"8' '","Ecu "' 'b,10,8,Ecu'
    gives 'a=10000,8,Ecu b=10000,8,Ecu' a.csv
}

test_errors_count_rows_as_a_spreadsheet_does() {
    table '"Signal' '信号",period_ms,bits,Comment' '' 'a,10,8,"one' 'two"' 'b,10,x,'
    rejects "a.csv:4: the size 'x' in column C" a.csv
}

test_a_table_with_nothing_in_it() {
    : >a.csv
    rejects 'a.csv:1: there is no row of headings' a.csv
    table 'name,period_ms,bits'
    rejects 'a.csv:1: there are no signals' a.csv
}

test_a_bad_row_is_refused() {
    local row message
    while IFS='|' read -r row message; do
        table 'name,period_ms,bits,sender' 'first,10,8,Ecu' "$row"
        rejects "$message" a.csv
        contains stderr 'a.csv:3: '
    done <<'END'
b,2,5,8,Ecu|5 cells under 4 headings
b,2,5,8,|5 cells under 4 headings
b,2,5,8|a comma may have split
b,often,8,Ecu|not a number
b,-10,8,Ecu|not a number
b,10-20,8,Ecu|unknown unit
b,10 min,8,Ecu|unknown unit
b,1.2.3,8,Ecu|not a number
b,10,,Ecu|has no size
b,10,2.5,Ecu|not a whole number of bits
b,1e30,8,Ecu|too long
,10,8,Ecu|has no name
"b,10,8,Ecu|never closed
first,10,8,Ecu|already on line 2
END
}

test_markdown() {
    # shellcheck disable=SC2016 # Markdown's own quotes
    printf '%s\n' '# Bus' 'Pin | Use' '--|--' '1 | CAN high' '' '## Front' \
        '| ID | Name | DLC | Period<br>周期 | Sender | Notes |' '|---|:--|--:|---|---|---|' \
        '| 0x10 | **`wheel_speed`** | 8 | 10 ms | [Brake](brake.md) | a \| b |' '| 0x11 | ~~old~~ | 8 | 10 ms | Brake |' \
        '' 'Some words.' '## Rear' '|ID|Name|DLC|Period<br>周期|Sender|Notes|' '|-|-|-|-|-|-|' \
        '| 0x20 | lamp\_state | 1 | ~~50 ms~~ 20 ms + on change | _Body_ |' '| 0x21 | horn | 1 (exact) | — | Body |' >a.md
    gives 'wheel_speed=10000,64,Brake lamp_state=20000,8,Body' a.md
    matches stderr "warning: joined tables .* 'Front', 'Rear'"
    contains stderr 'left out: row 10 (struck out)'
    gives 'wheel_speed=10000,64,Brake' a.md --sheet 2
    contains stderr "not read: 'Rear'"
    gives 'lamp_state=20000,8,Body' a.md --sheet rear
    printf '%s\n' '' '## Trailer' '| Signal | Bits | Rate |' '|-|-|-|' '| hitch | 2 | 10 Hz |' >>a.md
    rejects "'Front', 'Rear', 'Trailer', 'Front and 1 more'" a.md
    gives 'hitch=100000,2' a.md --sheet trailer
}

# follow_hint FILE: runs the import again with the flags that its refusal gave as an example.
follow_hint() {
    rejects 'for example:' "$1"
    eval "expect 0 ttsched import \"\${LINK[@]}\" $1 $(sed -E 's/.*\(for example:([^)]*)\).*/\1/' stderr)"
}

test_a_hint_works_as_typed_and_guesses_no_column() {
    local title
    for title in '1. Drive bus' "Ann's \$bus" 2 --all Other; do
        printf '%s\n' "## $title" 'Signal|Bits|Period [ms]' '-|-|-' 'a|1|10' '' \
            '## Other' 'Name|Bits|Period [ms]' '-|-|-' 'b|1|10' >a.md
        follow_hint a.md
        contains stdout 'a = 10000, 1'
    done
    table 'Signal,Bits,Min,Max' 'a,4,0,400'
    rejects '--columns period=LETTER' a.csv
    follow_hint a.csv
    table 'name,period_ms,period_us,bits' 'a,10,10,8'
    rejects '--columns sender=none,period=LETTER' a.csv --columns sender=none
    lacks stderr 'for example'
}

test_a_heading_that_can_be_cut_in_many_ways() {
    table "Signal,Period [ms],Bits,$(printf 'invalid%.0s' {1..28})x" 'a,10,8,1'
    gives 'a=10000,8' a.csv
}

run_tests
