#!/bin/bash
# What a table says beyond the schedule, on its way into a CAN database: scales, types, receivers, ids and places.
# shellcheck source=tests/command/harness.sh
source "$(dirname "$0")/harness.sh"
# shellcheck source=tests/command/matrix/tables.sh
source "$SOURCE_DIR/tests/command/matrix/tables.sh"

# writes FILE FLAG...: leaves the database in a.dbc.
writes() {
    expect 0 ttsched solve "$@" --bus can --bitrate 500k --work 2 --threads 1 -o a.dbc
    sed -i 's/\r$//' a.dbc
}

# describes WANTED HEADINGS CELLS: a signal of 32 bits with these further cells is written as WANTED.
describes() {
    table "Signal;Sender;Period [ms];Bits;$2" "a;Ecu;10;32;$3"
    writes a.csv
    equal "$(sed -nE 's/^ SG_ a : [0-9]+\|32(.*)/\1/p' a.dbc | sed 's/ *Vector__XXX//' | tr -s ' ')" "$1"
}

test_spellings_of_headings() {
    local headings
    while read -r headings; do
        describes '@1- (0.5,-40) [-50|87.5] "V" Dash' "$headings" '0,5;-40;-50;87,5;V;signed;Dash'
        lacks stderr 'not '
    done <<'END'
Scale;Offset;Min;Max;Unit;Signed;Receiver
Factor;Signal Offset;Signal Min. Value (phys);Signal Max. Value (phys);Units;Value Type;Receiver(s)
Resolution (unit/bit);Offset;Minimum;Signal Max;Physical unit;Type;Rx Nodes
Faktor;Offset;Minimalwert;Maximalwert;Einheit;Datentyp;Empfänger
精度;偏移量;物理最小值;物理最大值;单位;数据类型;接收节点
END
}

test_numbers_and_ranges() {
    describes '@1+ (0.00390625,-273.15) [0|0] ""' 'Scale;Offset' '1/256;−273,15'
    describes '@1+ (0.001,0) [0|65.535] ""' 'Scale;Range' '1.0E-3;0 - 65.535'
    describes '@1+ (0.125,0) [0|8000] "rpm"' 'Resolution;Range' '0.125 rpm/bit;0 to 8000 rpm'
    describes '@1- (1,0) [-40|-10] ""' 'Range' '[-40|-10]'
    describes '@1- (1,0) [-90|90] "deg"' 'Range;Unit' '±90;deg'
    describes '@1+ (1,0) [0|4294967295] ""' 'Min;Max' '0x0;0xFFFFFFFF'
    describes '@1+ (2,0) [0|8] ""' 'Factor;Min (raw);Max (Hex);Min;Max' '2;1;4;0;8'
    contains stderr "not carried: F 'Min (raw)', G 'Max (Hex)'"
}

test_types_and_byte_orders() {
    local cell
    for cell in int32 sint32 int32_t I32 Signed 'signed int'; do
        describes '@1- (1,0) [0|0] ""' 'Data Type' "$cell"
    done
    for cell in uint32 u32 'unsigned int' enum; do
        describes '@1+ (1,0) [0|0] ""' 'Data Type' "$cell"
    done
    describes '@0- (1,0) [0|0] ""' 'Signed;Endianness' 'TRUE;big'
    describes '@0+ (1,0) [0|0] ""' 'Sign;Byte Order' 'no;BE'
    table 'Signal,Period [ms],Bits,Type' 'a,10,32,float' 'b,10,12,float'
    writes a.csv
    matches a.dbc '^SIG_VALTYPE_ [0-9]+ a ?: 1;'
    contains stderr "a.csv:3: warning: the type 'float' in column D is not carried; a float has 32 or 64 bits"
}

test_receivers() {
    local cell
    for cell in 'Dash, Ecu' Dash/Ecu 'Dash ecu' $'"Dash\nEcu"' 'Dash、Ecu'; do
        describes '@1+ (1,0) [0|0] "" Dash,Ecu' Receivers "$cell"
    done
    table 'Message,Period [ms],Signal,Bits,Pump,Valve,Panel' 'M,10,,,S,R,R' ',,a,4,,,' ',,b,4,,,R'
    writes a.csv
    matches a.dbc ' SG_ a .* Valve,Panel$'
    matches a.dbc ' SG_ b .* Panel$'
    table 'ID,Period [ms],Signal,Start Bit,Bits,Receiver' '1,10,a,0,4,Dash' ',,b,4,4,' '2,event,c,0,4,Horn'
    writes a.csv
    matches a.dbc ' SG_ b .* Dash$'
    matches a.dbc ' SG_ c .* Horn$'
    echo ',,d,4,4,Horn' >>a.csv
    writes a.csv
    matches a.dbc ' SG_ b .* Vector__XXX$'
}

test_a_cell_that_cannot_be_read_is_named() {
    local heading cell cure
    while IFS='|' read -r heading cell cure; do
        describes '@1+ (1,0) [0|0] "V"' "Unit;$heading" "V;$cell"
        matches stderr "^a.csv:2: warning: .* in column F is not carried; $cure"
    done <<'END'
Scale|see note|write one decimal number
Scale|100 mV|write one decimal number
Scale|2^-3|write one decimal number
Scale|0|it cannot be 0
Max|1.000|say with --decimal
Min;Max|5;1|it is above the maximum
Range|0=off|write it as
Signed|maybe|write signed, unsigned
Byte Order|0|write Intel or Motorola
END
}

test_every_column_that_is_not_carried_is_named() {
    table 'Signal,Period [ms],Bits,Offset,Initial Value,Start,Q1,Q2,Q3,Q4,Q5,Q6,Q7,Comment' 'a,10,4,3,0,0,1,1,1,1,1,1,1,hi'
    gives 'a=10000,4' a.csv --columns start-bit=none
    contains stderr "not carried: D 'Offset', E 'Initial Value', F 'Start'"
    contains stderr "L 'Q6', M 'Q7'"
    contains stderr "not carried, since the bus is not CAN: N 'Comment'"
}

test_ids_and_names_are_a_sources() {
    local heading cell wanted
    while IFS='|' read -r heading cell wanted; do
        table "$heading,Message,Sender,Period [ms],Signal,Bits,Comment" "$cell,Flow,Pump,10,,,all of it" ',,,,a,8,litres'
        writes a.csv --keep-messages all
        contains a.dbc "BO_ $wanted Flow: 1 Pump"
        contains a.dbc "CM_ BO_ $wanted \"all of it\";"
        contains a.dbc "CM_ SG_ $wanted a \"litres\";"
    done <<'END'
ID|0x1A0|416
ID|416|416
ID|1A0|416
CAN ID|100h|256
ID (hex)|100|256
ID|0x18FF 0010|2566848528
ID|0x100x|2147483904
END
    table 'ID,Message,Period [ms],DLC' '0x100+n,Flow,10,8'
    writes a.csv
    contains stderr "the id '0x100+n' in column A is not carried"
}

# places WANTED HEADINGS ROW...: the length of the message M, and where its signals are written.
places() {
    local rows=("${@:3}")
    table "Message,Period [ms],Signal,Bits,$2" "${rows[@]/#/M,10,}"
    writes a.csv --keep-messages all
    equal "$(awk '/^BO_ / { print $4 } /^ SG_ / { print $4 }' a.dbc | paste -sd' ')" "$1"
}

test_signals_keep_their_places() {
    places '8 0|8@1+ 56|8@1+' 'Start Byte,Start Bit,Byte Order' a,8,0,0,Intel b,8,7,0,Intel
    places '8 0|8@1+ 56|8@1+' 'Start Bit' a,8,0.0 b,8,56.0
    places '8 0|8@1+ 48|16@1+' 'Start Byte' a,8,0 b,16,6
    places '8 0|4@1+ 63|1@1+' 'Start Byte,Start Bit' a,4,1,1 b,1,8,8
    contains stderr 'start bits are taken to count from 1, and bytes from 1'
    local starts
    for starts in '7 39 55' '8 40 52' '0 32 52'; do
        read -ra starts <<<"$starts"
        places '7 7|16@0+ 39|16@0+ 55|4@0+' 'Start Bit,Byte Order' "a,16,${starts[0]},Motorola" \
            "b,16,${starts[1]},Motorola" "c,4,${starts[2]},Motorola"
    done
    table 'Message,DLC,Period [ms],Signal,Start Bit,Bits' 'M,3,10,a,7,16' ',,,b,23,8'
    writes a.csv
    contains stderr 'warning: did not carry the start bits of the message in row 2'
    table 'Message,Period [ms],Signal,Bits,Mux' 'M,10,page,4,M' ',,a,8,m0' ',,b,8,m1'
    writes a.csv
    contains stderr 'a written database lacks the signals of the message in row 2'
}

run_tests
