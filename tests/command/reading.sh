#!/bin/bash
# Instance files as people save them: read as meant, or refused with the line and the cure.
# shellcheck source=tests/command/harness.sh
source "$(dirname "$0")/harness.sh"

INPUTS=$SOURCE_DIR/tests/command/inputs
LINK=(--bitrate 500k --hs 64 --mg 576)

# signals_of FILE FLAG...: its signals on one line, as expected.csv lists them.
signals_of() {
    expect 0 ttsched import "$@"
    sed -E '1,/^\[signals\]/d; /^;/d; s/ = /=/; s/, /,/g' stdout | paste -sd' '
}

# instance LINE...: writes a.ini, in which the first LINE is line 5.
instance() {
    printf '%s\n' '[instance]' 'header_size = 4' 'max_group_size = 900' '[signals]' "$@" >a.ini
}

test_every_sample_gives_its_expected_result() {
    local file expected clean count=0
    clean=$(signals_of "$INPUTS/clean.ini")
    while IFS=, read -r file expected; do
        expected=${expected%$'\r'}
        case $expected in
        same*)
            equal "$(signals_of "$INPUTS/$file")" "$clean"
            expect 1 ttsched solve "$INPUTS/$file" --work 20 --threads 1 --format json
            equal "$(json_field stdout cmax)" 43
            ;;
        "refused: line"*) refuses "$file:${expected##* }:" solve "$INPUTS/$file" ;;
        refused:*) refuses "${expected##* }" import "$INPUTS/$file" "${LINK[@]}" ;;
        *) equal "$(signals_of "$INPUTS/$file" "${LINK[@]}")" "${expected//\"/}" ;;
        esac
        count=$((count + 1))
    done < <(tail -n +2 "$INPUTS/expected.csv")
    equal "$count" 25
}

test_all_readers_share_the_decoding() {
    local file clean form
    sed 's/Rpm/Öl€/' "$INPUTS/default-cycle.dbc" >accents.dbc
    for file in "$INPUTS/clean.ini" "$INPUTS/plain.csv" accents.dbc; do
        clean=$(signals_of "$file" "${LINK[@]}")
        mkdir forms
        for form in UTF-16 UTF-16LE UTF-16BE UTF-32 CP1252; do
            iconv -f UTF-8 -t $form "$file" >forms/$form
        done
        printf '\xef\xbb\xbf' | cat - "$file" >forms/marked
        tr '\n' '\r' <"$file" >forms/cr
        sed 's/$/\r\r/' "$file" >forms/converted-twice
        printf '\x1a' | cat "$file" - >forms/dos
        sed 's/^/ \xc2\xa0/; s/$/  \n/' "$file" >forms/spaced
        for form in forms/*; do
            equal "$(signals_of "$form" "${LINK[@]}")" "$clean"
        done
        rm -r forms
    done
}

test_a_guessed_code_page_is_named_and_can_be_set() {
    instance $'\xf1\xe2\xe5\xf2 = 40, 6'
    expect 0 ttsched solve a.ini
    contains stderr 'a.ini:5: warning: not UTF-8, so read as Windows-1252'
    equal "$(signals_of a.ini --encoding CP1251)" 'свет=40,6'
    refuses 'is unknown' import a.ini --encoding nonsense
    instance $'\xd6l_é = 40, 6'
    equal "$(signals_of a.ini)" 'Öl_é=40,6'
}

test_what_is_not_text_is_named() {
    printf '%%PDF-1.7' >list.csv
    refuses 'export the signal list as CSV' import list.csv
    printf '[signals]\na = 4\0, 2\n' >a.ini
    refuses 'a.ini:2: there is a zero byte' solve a.ini
    printf '\xff\xfea\0\n\0b' >a.ini
    refuses 'a.ini:2: the text is cut short' solve a.ini
    refuses 'is a folder' solve .
    refuses '--bitrate 500k' solve "$INPUTS/plain.csv"
}

test_the_pitfalls_of_inih() {
    local long
    long=$(printf 'n%.0s' {1..500})
    instance "$long = 40, 6, $long" 'can:speed = 40, 6, abs# note' 'colon: 40, 6, abs;note' 'a#1 = "40, 6"'
    equal "$(signals_of a.ini)" "$long=40,6,$long \"can:speed\"=40,6,abs colon=40,6,abs \"a#1\"=40,6"
    instance 'a = 10 ; 4'
    refuses "a.ini:5: 'a' needs a period and a size" solve a.ini
    contains stderr 'start a comment'
    instance '[signals] a = 40, 6'
    refuses "a.ini:5: 'a = 40, 6' follows" solve a.ini
    instance 'a = 40, 6' "[period $(printf '0%.0s' {1..60})40]" 'max_group_size = 9'
    refuses 'does not fit MG 9' solve a.ini
}

test_each_fault_has_its_line_and_cure() {
    local line message
    while IFS='|' read -r line message; do
        instance 'first = 40, 6' "$line"
        refuses "$message" solve a.ini
        contains stderr 'a.ini:6: '
    done <<'END'
b = 40, 0|too small
b = -40, 6|negative
b = 40, 1000000001|too large
b = 1000000000000001, 6|too large
b = 4e1, 6|not a whole number
b = 5ms, 6|needs a bit rate
b = 5min, 6|is not understood
b = 4,000, 6, abs|more than three fields
b = 5242880, 6|65536
b 40 6|has no '='
= 40, 6|has no name
header_size = 4|move it under [instance]
[signls]|did you mean 'signals'
[signals|lacks its ']'
[period]|does not say which
END
    instance 'a = 40, 6' '[instance]' 'Header_Size = 5'
    refuses 'a.ini:7: header_size is already set on line 2' solve a.ini
    instance 'a = 40, 6' '[period 40]' '[period 40]'
    refuses 'a.ini:7: this period already has a section on line 6' solve a.ini
}

test_times_wait_for_the_bit_rate() {
    instance 'a = 2.5ms, 6' 'b = 1 s, 6' '[period 2500us]' 'max_group_size = 77' '[period 7]' '[instance]' 'bitrate = 2M'
    equal "$(signals_of a.ini)" 'a=5000,6 b=2000000,6'
    contains stdout '[period 5000]'
    contains stderr 'a.ini:9: warning: no signal has period 7'
    instance 'a = 1ms, 6' '[instance]' 'bitrate = 83333'
    refuses 'not a whole number of bits' solve a.ini
    equal "$(signals_of a.ini)" 'a=83,6'
}

test_senders_ignore_letter_case() {
    instance 'a = 40, 6, Tür' 'A = 40, 6, TÜR'
    expect 0 ttsched solve a.ini --format json
    equal "$(json_field stdout cmax)" 16
}

test_flags_stand_in_for_the_file() {
    expect 1 ttsched solve "$INPUTS/too-long.ini" --mg 21 --work 5
    printf '[signals]\na = 40, 6\n' >a.ini
    refuses 'a.ini:1: header_size is missing' solve a.ini
    expect 0 ttsched solve a.ini --hs 0 --mg 6
}

test_input_past_the_limits_is_refused() {
    refuses '64 MiB' solve /dev/zero
    refuses '64 MiB' import - < <(yes || true)
    { echo '[signals]' && seq -f 's%.0f=1,1' 1000001; } >a.ini
    refuses 'a.ini:1000002: there are more than 1000000 signals' solve a.ini
}

test_a_letter_held_back_by_the_code_page_is_kept() {
    printf 'name,period_ticks,size_bits,sender\na,1000,8,ECU\nb,1000,8,ECU' >a.csv
    equal "$(signals_of a.csv --encoding CP1258 --hs 8 --mg 40)" 'a=1000,8,ECU b=1000,8,ECU'
}

test_a_guess_that_touches_any_name_is_told() {
    instance 'a = 40, 6' '[instance]' $'name = \xb5\xd7\xc5\xcc'
    expect 0 ttsched solve a.ini
    contains stderr 'a.ini:7: warning: not UTF-8'
    expect 0 ttsched solve a.ini --encoding GBK
    contains stdout '底盘: 1 signal'
    instance 'a = 40, 6, ecu' '[routes]' $'ecu = \xb5\xd7'
    expect 0 ttsched import a.ini
    contains stderr 'a.ini:7: warning: not UTF-8'
}

test_every_command_opens_every_file() {
    ttsched import "$INPUTS/default-cycle.dbc" "${LINK[@]}" -o a.ini 2>stderr
    expect 0 ttsched solve "$INPUTS/default-cycle.dbc" "${LINK[@]}" --threads 1
    ttsched solve a.ini --threads 1 | cmp - stdout
    expect 0 ttsched model "$INPUTS/default-cycle.dbc" "${LINK[@]}"
    ttsched model a.ini | cmp - stdout
    expect 0 ttsched sweep - --bitrate 500k --hs 32,64 --mg 300,576 --format csv < <(cat "$INPUTS/plain.csv")
    equal "$(wc -l <stdout)" 5
    expect 0 ttsched sweep - --hs 4 --mg 20 --format csv < <(printf '[signals]\na = 40, 6\n')
    contains stdout '4,20,10,10,true'
}

test_a_period_may_be_a_frequency() {
    instance 'a = 50Hz, 8' 'b = 12.5 hz, 8' 'c = 0.1kHz, 8' '[period 50Hz]' 'max_group_size = 100'
    equal "$(signals_of a.ini --bitrate 3M | cut -d' ' -f1-3)" 'a=60000,8 b=240000,8 c=30000,8'
    refuses 'needs a bit rate' solve a.ini
    instance 'a = 3Hz, 8'
    equal "$(signals_of a.ini --bitrate 3M)" 'a=1000000,8'
    refuses 'write 333333ticks' solve a.ini --bitrate 1M
    instance 'a = 0Hz, 8'
    refuses "a.ini:5: the period '0Hz' is out of range" solve a.ini --bitrate 1M
}

run_tests
