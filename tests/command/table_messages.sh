#!/bin/bash
# Tables as messages with signals: blanks, senders, sizes, multiplexing and routes.
# shellcheck source=tests/command/harness.sh
source "$(dirname "$0")/harness.sh"
# shellcheck source=tests/command/matrix/tables.sh
source "$SOURCE_DIR/tests/command/matrix/tables.sh"

test_a_messages_cells_hold_for_its_signals() {
    local headings='ID,Message,Sender,Period [ms],Signal,Bits' wanted='a=10000,4,X b=10000,2,X c=20000,1,Y'
    table "$headings" '1,M,X,10,a,4' ',M,,,b,2' '2,N,Y,20,c,1'
    gives "$wanted" a.csv --default-period 100ms
    lacks stderr filled
    table "$headings" '1,M,X,10,,' '-,-,-,-,a,4' '' '/,/,/,/,b,2' '2,N,Y,20,,' ',,,,c,1'
    gives "$wanted" a.csv
    table "$headings" '1,M,,,a,4' '1,M,X,10,b,2' '2,,Y,20,c,1'
    gives "$wanted" a.csv
    table "$headings" '1,M,X,10,a,4' '2,N,Y,20,c,1' '1,M,,,b,2'
    gives 'a=10000,4,X c=20000,1,Y b=10000,2,X' a.csv
    table "$headings" '1,M,X,10,a,4' '2,,,,b,2' '3,N,Y,20,c,1'
    gives "$wanted" a.csv
    table 'ID,Name,Period [ms],Bits' '1,M,10,' ',a,,4' '2,N,20,' ',a,,2'
    gives 'M.a=10000,4 N.a=20000,2' a.csv
}

test_nothing_passes_to_the_next_message() {
    table 'Message,Sender,Period [ms],Signal,Bits' 'M,X,10,a,4' 'N,,20,b,2' 'O,Y,,c,1' ',,,d,1'
    gives 'a=10000,4,X b=20000,2' a.csv
    contains stderr 'warning: no sender in row 3'
    contains stderr 'left out: 2 signals in 1 message (no period'
    table 'Sender,Message,Period [ms],Signal,Bits' 'X,M,10,a,4' ',N,20,b,2'
    gives 'a=10000,4,X b=20000,2,X' a.csv
    contains stderr 'filled from above: the sender in row 3'
}

test_blanks_with_no_message_to_confirm_them() {
    table 'Signal,Sender,Period [ms],Bits' 'a,X,20,4' 'b,,,2' 'c,Y,,1' 'd,-,20,1'
    gives 'a=20000,4,X b=20000,2,X c=100000,1,Y d=20000,1' a.csv --default-period 100ms
    contains stderr 'filled from above: the period in row 3 '
    table 'Period [ms],Signal,Bits' '20,a,4' ',b,2'
    gives 'a=20000,4 b=20000,2' a.csv
    table 'Sender,Signal,Period [ms],Bits' 'X,,,' ',a,20,4' ',b,20,2' ',horn,,1'
    gives 'a=20000,4,X b=20000,2,X' a.csv
}

test_a_ditto_mark_stands_for_the_cell_above() {
    table 'Message,Sender,Period [ms],Signal,Bits' 'M,X,10,a,4' '〃,〃,〃,b,2' 'N,↑,20,c,ditto'
    gives 'a=10000,4,X b=10000,2,X c=20000,2,X' a.csv
}

test_of_several_periods_the_shortest_counts() {
    table 'Signal,Period [ms],Bits' 'a,100/20,1' 'b,Event/40,1' 'c,0.08 / 0.16 s,1' 'd,10Hz/25Hz,1' \
        'e,20±10%,1' 'f,0.02 s +/- 1 ms,1'
    gives 'a=20000,1 b=40000,1 c=80000,1 d=40000,1 e=20000,1 f=20000,1' a.csv
    contains stderr 'warning: took the shortest period in rows 2, 4, 5 ('
    table 'Signal,Period [ms],Bits' 'a,On Event + 20 ms,1' 'b,40 (25 Hz),1' 'c,80 ms (cyclic),1' 'd,Event/Periodic,1'
    gives 'a=20000,1 b=40000,1 c=80000,1' a.csv
    lacks stderr shortest
    contains stderr 'left out: 1 signal'
    local period
    for period in '100 ms (+5)' '10 (s)' 1/50 10/often '10/20 min'; do
        table 'Signal,Period [ms],Bits' "a,$period,1"
        rejects "a.csv:2: the period '$period'" a.csv
    done
}

test_big_endian_sizes_follow_from_the_way_that_bits_run() {
    local headings='Signal,Period [ms],Start Bit,End Bit' rows
    for rows in 'a,10,7,12 b,10,11,8' 'a,10,12,7 b,10,8,11' 'a,10,0,11 b,10,12,15' 'a,10,11,0 b,10,15,12'; do
        table "$headings" "${rows% *}" "${rows#* }"
        gives 'a=10000,12 b=10000,4' a.csv
        table "$headings,Byte Order" "${rows% *},Motorola" "${rows#* },Motorola" 'c,10,23,24,Intel'
        gives 'a=10000,12 b=10000,4 c=10000,2' a.csv
    done
    table "$headings" 'a,10,3,0' 'b,10,8,23'
    rejects 'add a column of sizes' a.csv
}

test_start_bits_count_from_the_message_or_from_their_byte() {
    table 'Message,Period [ms],Signal,Start Byte,Start Bit,Bits' 'M,10,a,1,0,8' 'M,10,b,2,8,8'
    gives 'a=10000,8 b=10000,8' a.csv
    table 'Message,Period [ms],Signal,Start Byte,Start Bit,Bits' 'M,10,a,1,8,1' 'M,10,b,2,8,1'
    gives 'a=10000,1 b=10000,1' a.csv
    table 'Message,Period [ms],Signal,Byte,Bits' 'M,10,a,0-1,0-15' 'M,10,b,2-3,0-15' 'M,10,c,4,0-3'
    gives 'a=10000,16 b=10000,16 c=10000,4' a.csv
}

test_a_plain_heading_comes_before_a_qualified_one() {
    table 'Signal,Max Cycle Time [ms],Sampling Period [ms],Period [ms] (old),Period [ms],Max Length,Bits' \
        'a,50,1,20,10,8,4'
    gives 'a=10000,4' a.csv
}

test_a_node_is_told_from_its_namesakes() {
    table 'Signal,Period [ms],Bits,Brake,PDU' 'a,10,4,s,r' 'b,10,2,r,s'
    gives 'a=10000,4,Brake b=10000,2,PDU' a.csv
    table 'Signal,Period [ms],Bits,S/R' 'a,10,4,S' 'b,10,2,R'
    gives 'a=10000,4 b=10000,2' a.csv
}

test_less_common_headings() {
    local headings
    for headings in 'Émetteur,Période (ms),Signal,Taille (B)' '送信ノード,周期(ms),信号名,Size [B]' \
        '송신노드,주기(ms),신호명,길이(byte)' 'Owner,GenMsgCycleTime,Message/Signal,Bytes' \
        'Source,BAG (ms),VL,Lmax (bytes)' 'Producer,Timing (ms),SP Label,SP Length (bytes)'; do
        table "$headings" 'X,10,a,2'
        gives 'a=10000,16,X' a.csv
    done
    table 'Signal,Trigger,Period [ms],Bits' 'a,C,10,1' 'b,E,10,1'
    gives 'a=10000,1' a.csv
    table 'Signal,Type,Period [ms],Bits' 'a,TT,10,1' 'b,Sporadic,10,1'
    gives 'a=10000,1' a.csv
}

test_the_report_names_what_was_not_read() {
    table 'Stream,Size [B],Interval [ms],MaxFramesPerInterval,Comment' 's,2,10,3,none'
    gives 's=10000,16' a.csv
    grep -qx "not understood, so not read: D 'MaxFramesPerInterval'" stderr
    sheet Messages "$(row 1 Message DLC 'Period [ms]')$(row 2 M 8 10)"
    sheet Signals "$(row 1 Message Signal Bits)$(row 2 M a 4)"
    pack
    gives 'M=10000,64' a.xlsx
    contains stderr "not read: 'Signals'"
}

test_a_list_in_brackets_needs_no_quotes() {
    table 'stream,src,dst,size [B],period [ms]' 's,X,[3, 4],2,10' 't,Y,[4],1,10'
    gives 's=10000,16,X t=10000,8,Y' a.csv
}

test_a_dlc_is_never_a_signals_size() {
    table 'Message,DLC,Period [ms],Signal,Umfang' 'M,5,10,flag,1' 'M,5,10,speed,16'
    rejects '--columns size=LETTER' a.csv
    gives 'flag=10000,1 speed=10000,16' a.csv --columns size=Umfang --size-unit bits
    gives 'M=10000,40' a.csv --columns name=none
    table 'Signal,DLC,Period [ms],Umfang' 'flag,5,10,1'
    rejects 'looks like the length of each message' a.csv
    table 'Message,Length (Byte),Period [ms],Signal,Umfang' 'M,5,10,flag,1' 'M,5,10,speed,16'
    rejects 'looks like the length of each message' a.csv
    table 'Message,Length (Byte),Period [ms],Signal,Length (Bit)' 'M,5,10,flag,1' ',,,speed,16'
    gives 'flag=10000,1 speed=10000,16' a.csv
    table 'Message,Length (Byte),Period [ms],Signal,Length (Bit)' 'M,5,10,,' ',,,flag,1' 'N,2,10,,'
    gives 'flag=10000,1 N=10000,16' a.csv
    table 'Message,DLC,Period [ms],Messwert,Bits' 'M,5,10,flag,1' 'M,5,10,speed,16'
    rejects '--columns name=LETTER' a.csv
}

test_sizes_from_first_and_last_bits() {
    table 'Message,DLC,Period [ms],Signal,Start Bit,End Bit' 'M,5,10,flag,0,0' 'M,5,10,speed,8,23'
    gives 'flag=10000,1 speed=10000,16' a.csv
    table 'Period [ms],Signal,Start Byte,Start Bit,End Byte,End Bit' '10,a,0,4,1,7'
    gives 'a=10000,12' a.csv
    table 'Period [ms],Signal,Bits' '10,a,0-11' '10,b,12' '10,c,[23:16]'
    gives 'a=10000,12 b=10000,1 c=10000,8' a.csv
    table 'Period [ms],Signal,Start Bit,End Bit,Byte Order' '10,a,7,8,Motorola'
    rejects 'add a column of sizes' a.csv
    table 'Period [ms],Signal,Start Bit,End Bit' '10,a,0,8' '10,b,8,16'
    rejects 'a.csv:3: the signal starts where the one above ends' a.csv
}

test_messages_alone() {
    table 'CAN ID,Source,DLC,Period (ms)' '0x10,X,8,10' '0x11,Y,2,20' '0x11,Y,2,20' '0x12,Y,15,20'
    gives '0x10=10000,64,X 0x11=20000,16,Y 0x12=20000,120,Y' a.csv
    contains stderr 'took the DLC as bytes in row 5'
    table 'ID,Name,Size,Period' '0x60..0x66,cells,8 B,1 s'
    gives 'cells=1000000,64' a.csv
    contains stderr 'counted one message for row 2 (a range of ids'
    table 'Name,ID,DLC [Byte],Tx Method,Cycle Time,Transmitter,Source,GenMsgCycleTime' 'M,1,2,cyclic,10,X,0xF4,10'
    expect 0 ttsched import a.csv --bus can --bitrate 1M --period-unit ms
    contains stdout '[messages]'
    contains stdout 'M = 10000, 75, X'
}

test_send_types() {
    table 'Message,Msg Type,Msg Send Type,Period [ms],Signal,Signal Send Type,Bits' 'M,Normal,CE,10,a,OnWrite,4' \
        'N,Normal,事件,10,b,Cycle,4' 'O,Normal,E,on key,c,,?'
    gives 'a=10000,4' a.csv --default-period 1s
    table 'Signal,Type,Period [ms],Bits' 'a,periodic,10,4' 'b,sporadic,10,4'
    gives 'a=10000,4' a.csv
    table 'Signal,Type,Period [ms],Bits' 'a,status,10,4' 'b,request,10,4'
    gives 'a=10000,4 b=10000,4' a.csv
    table 'Message,Period [ms],Signal,Signal Cycle Time [ms],Bits' 'M,10,a,0,4' 'M,10,b,20,4'
    gives 'a=10000,4 b=20000,4' a.csv
}

test_a_value_table_is_one_signal() {
    table 'Message,Period [ms],Signal,Bits,Value,Meaning' 'M,10,gear,2,0,park' 'M,10,gear,2,1,drive' ',,,,2,back' \
        'M,10,reserved,2,,x' 'M,10,reserved,2,,x'
    gives 'gear=10000,2 reserved=10000,2 reserved_2=10000,2' a.csv
    contains stderr 'counted once: row 3 '
    table 'Signal,Period [ms],Bits,Value' 'gear,10,2,0' 'gear,10,2,1'
    gives 'gear=10000,2' a.csv
}

test_senders_from_marks() {
    table 'Signal,Period [ms],Bits,Unit,ECU,"Body' '车身",Dir' 'a,10,4,s,Tx,Rx,TX' 'b,10,4,s,r,r/s,RX'
    gives 'a=10000,4,ECU b=10000,4,Body' a.csv
    table 'Botschaften,,,,Signale,,Werte,Sender - Empfänger,' \
        'Botschaft,Identifier [hex],Zykluszeit normal [ms],Zykluszeit schnell [ms],Signal,Signal Länge [Bits],,Motor,Gateway' \
        ',,,,,,Min Rohwert,,' ',,,,,,,,ab 2020' 'M,0x10,100,10,a,4,0,E,S*' 'M,0x10,100,10,b,4,0,E,S*' 'N,0x11,100,,c,1,0,S,E'
    gives 'a=100000,4,Gateway b=100000,4,Gateway c=100000,1,Motor' a.csv
    table 'Signal,Period [ms],Bits,ECU,Module,Routing' 'a,10,4,Engine,ignition,PT->Body'
    gives 'a=10000,4,Engine' a.csv
    table 'Signal,Period [ms],Bits,Safe' 'a,10,4,T'
    gives 'a=10000,4' a.csv
}

test_messages_that_stay_whole() {
    table 'Message,Period [ms],Signal,Bits,Mux' 'M,10,page,4,M' ',,a,8,m0' ',,b,8,m0' ',,c,12,m1' ',,crc,4,' 'N,10,d,1,0'
    gives 'M=10000,24 d=10000,1' a.csv
    table 'Message,DLC,Period [ms],Signal,Multiplexing/Group,Bits' 'M,8,10,page,Multiplexor,4' ',,,a,page = 0x1,8' \
        'N,1,10,b,Lamps,1' ',,,c,-,1'
    gives 'M=10000,64 b=10000,1 c=10000,1' a.csv
    table 'Message,DLC,Period [ms],Signal,Start Bit,Bits,Byte Order' 'M,4,10,raw,0,16,' ',,,low,0,8,' \
        'N,4,10,a,0,16,Intel' ',,,b,8,4,Intel' 'O,4,10,c,8,16,Motorola' ',,,d,16,8,Motorola'
    gives 'M=10000,32 N=10000,32 c=10000,16 d=10000,8' a.csv
    table 'Message,DLC,Period [ms],Signal,Bits' 'M,1,10,a,8' ',,,b,8' 'N,9,10,c,64' ',,,d,32'
    gives 'M=10000,8 c=10000,64 d=10000,32' a.csv
    table 'Message,Period [ms],Signal,Oktett,Start Bit,Bits' 'M,10,a,0,0,4' ',,b,1,0,4'
    gives 'a=10000,4 b=10000,4' a.csv
}

# routes_are TEXT FILE FLAG...
routes_are() {
    expect 0 ttsched import "${@:2}" --bus ethernet --bitrate 1G
    equal "$(sed -n '/^\[routes\]/,/^$/p' stdout | sed '1d; /^;/d; /^$/d; s/"//g' | paste -sd';')" "$1"
}

test_routes() {
    local path
    for path in 'cam sw ecu' 'cam -> sw -> ecu' '"[cam, sw, ecu]"' '"cam-sw, sw-ecu"' '"[(cam, sw), (sw, ecu)]"' cam-sw-ecu; do
        table 'Stream,Talker,Period [us],Size [bytes],Path' "video,cam,500,1000,$path"
        routes_are 'cam = cam-sw, sw-ecu' a.csv
    done
    table 'flow_id,source,period_us,size_bytes,route' '1,0,500,60,"[0, 1, 3]"'
    routes_are '0 = 0-1, 1-3' a.csv
    table 'Signal,Period [ms],Bits,Path' 'a,10,4,model/brake/a'
    gives 'a=10000,4' a.csv
}

test_a_list_of_streams() {
    printf '%s\n' '/* Periods = nanoseconds */' 'TSN_Stream video' 'video.source = cam' 'video.period = 800000' \
        'video.minFrameSize = 64' 'video.maxFrameSize = 100' 'video.path = cam sw ecu' >a.txt
    routes_are 'cam = cam-sw, sw-ecu' a.txt --period-unit ns --size-unit bytes
    contains stdout 'video = 800000, 1104, cam'
    echo 'audio.period = 5' >>a.txt
    rejects 'a.txt:8: this is no property of the stream above' a.txt
}

test_an_event_may_have_a_note() {
    local cell
    for cell in 'Event (20 ms repeat)' 'on change, at most 10 Hz' 'event - see note 3' 'Once (within 2 s of boot)' \
        'Ereignis (max. alle 20 ms)' '事件(20ms重复3次)' 'Event*' 'événement' 'イベント' '이벤트' 'bei Änderung'; do
        table 'Signal,Period [ms],Bits' 'a,10,1' "b,\"$cell\",1"
        gives 'a=10000,1' a.csv --default-period 1s
        [[ $cell != *[0-9]* ]] || contains stderr 'warning: left out row 3 (an event with a note'
    done
    for cell in 'event or every 100 ms' 'Event + 1 s keepalive' 'Event (cyclic every 100 ms)'; do
        table 'Signal,Period [ms],Bits' "b,$cell,1"
        rejects "a.csv:2: the period '$cell'" a.csv
    done
}

test_a_mark_is_never_a_senders_name() {
    local above
    for above in 'Node,,' 'Sender,,' 'Tx/Rx,,' 'Sender - Receiver,,' 'ECU,ECU,ECU'; do
        table "Message,Period [ms],Signal,Bits,$above" ',,,,Pump,Valve,Panel' 'M,10,,,S,R,' ',,a,4,,,' 'N,10,b,2,R,,S'
        gives 'a=10000,4,Pump b=10000,2,Panel' a.csv
    done
    table 'Signal,Period [ms],Bits,Sender,' ',,,Pump,Valve' 'a,10,4,x,' 'b,10,2,,x'
    rejects "the column D 'Sender Pump' holds marks" a.csv
    table 'Signal,Period [ms],Bits,Node,' '-,ms,bit,,' ',,,Pump,Valve' 'a,10,4,S,' 'b,10,2,,S'
    rejects 'holds marks' a.csv
    table 'Signal,Period,Bits,Sender,Unit' '-,ms,-,-,-' 'a,10,4,X,T' 'b,10,2,E,s'
    gives 'a=10000,4,X b=10000,2,E' a.csv
    table 'Signal,Period [ms],Bits,Sender' 'a,10,4,Tx' 'b,10,2,Rx'
    rejects 'holds marks' a.csv
    gives 'a=10000,4,Tx b=10000,2,Rx' a.csv --columns sender=D
}

run_tests
