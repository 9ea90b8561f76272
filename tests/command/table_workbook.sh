#!/bin/bash
# Excel workbooks, which are made here from their XML parts.
# shellcheck source=tests/command/harness.sh
source "$(dirname "$0")/harness.sh"
# shellcheck source=tests/command/matrix/tables.sh
source "$SOURCE_DIR/tests/command/matrix/tables.sh"

HEADINGS=$(row 2 Message Sender 'Period [ms]' Signal Bits)

test_kinds_of_cell() {
    sheet Matrix "$HEADINGS$(row 3 '<c t="s"><v>0</v></c>' '<c t="str"><f>A1</f><v>Ecu</v></c>' \
        '<c><f>5/2</f><v>2.4999999999999996</v></c>' '<c t="s"><v>1</v></c>' '<c t="s"><v>2</v></c>')$(
        row 4 N Ecu 1.25E+1 b 8)$(row 5 O Ecu 312.500 c 1)"
    echo '<x:sst xmlns:x="x"><x:si><x:t>M</x:t></x:si><x:si><x:r><x:rPr><x:strike/></x:rPr><x:t>old</x:t></x:r>
        <x:r><x:t>a&amp;</x:t></x:r><x:r><x:t>_x005F_z_x000D_</x:t></x:r><x:rPh><x:t>ay</x:t></x:rPh></x:si>
        <x:si><x:t> 16 </x:t></x:si></x:sst>' >book/xl/sharedStrings.xml
    pack
    gives 'a&_z=2500,16,Ecu b=12500,8,Ecu c=312500,1,Ecu' a.xlsx --decimal comma
    gives 'a&_z=2500,16,Ecu b=12500,8,Ecu c=312500,1,Ecu' - <a.xlsx
}

test_a_cell_with_no_true_value_is_refused() {
    local cell message
    while IFS='|' read -r cell message; do
        rm -rf book sheets
        sheet Cover ''
        sheet Matrix "$HEADINGS$(row 3 M Ecu 10 a 8)$(row 7 '' '' "$cell" b 8)"
        pack
        rejects "a.xlsx:7: $message" a.xlsx
        contains stderr "the sheet is 'Matrix'"
    done <<'END'
<c r="C7"><f>C3*2</f><v/></c>|the formula in C7 has no stored value
<c r="C7" t="e"><f>1/0</f><v>#DIV/0!</v></c>|the formula in C7 gives an error
<c r="C7" s="2"><v>45414</v></c>|the period 'date 45414'
END
}

test_merged_cells() {
    sheet Matrix "$(row 1 'Chassis bus')$(row 2 Signal Bits 'Period [ms]' Sender Value)$(row 3 a 8 20 X 0)$(
        row 4 '' '' '' '' 1)$(row 6 b 4 99)$(row 7 c 1 '' Y)" A1:E1 A3:A4 B3:B4 C3:C7 D3:D6
    pack
    gives 'a=20000,8,X b=20000,4,X c=20000,1,Y' a.xlsx
    lacks stderr filled
}

test_struck_out_rows() {
    # A run with no font of its own is in that of its cell.
    local corrected='<c s="1" t="inlineStr"><is><r><t>20</t></r><r><rPr/><t>10</t></r></is></c>'
    sheet Matrix "$HEADINGS$(row 3 M X 10)$(row 4 '' '' '' '~a' '~8')$(row 5 '' '' '' b '~4')$(row 6 '~N' Y 10)$(
        row 7 '' '' '' c 2)$(row 8 O Y "$corrected" d 1)"
    pack
    gives 'b=10000,4,X d=10000,1,Y' a.xlsx
    contains stderr 'left out: rows 4, 7 (struck out)'
    contains stderr 'warning: used row 5 '
}

test_the_choice_of_a_sheet() {
    sheet History "$(row 1 Version Message Signal Change)$(row 2 1 M a added)"
    sheet Form "$HEADINGS"
    sheet .Old "$HEADINGS$(row 3 M X 20 a 1)"
    sheet 'Body ' "$HEADINGS$(row 3 M X 10 a 8)"
    pack
    gives 'a=10000,8,X' a.xlsx
    contains stderr "sheet: 'Body ', one of 4; not read: '.Old'"
    sheet Chassis "$HEADINGS$(row 3 N Y 10 b 4)"
    pack
    rejects "'Body ', 'Chassis' (for example: --sheet" a.xlsx
    gives 'a=10000,8,X' a.xlsx --sheet body
    gives 'b=10000,4,Y' a.xlsx --sheet 5
    rejects "there is no sheet 'Engine'; choose one of 'History', 'Form'" a.xlsx --sheet Engine
}

test_a_damaged_workbook_is_refused() {
    sheet Matrix "$HEADINGS$(row 3 '<c t="s"><v>7</v></c>')"
    pack
    rejects 'a shared string that is missing' a.xlsx
    head -c 400 a.xlsx >b.xlsx
    rejects 'cut short' b.xlsx
    echo '<worksheet><sheetData>' >book/xl/worksheets/1.xml
    pack
    rejects 'xl/worksheets/1.xml: no element found' a.xlsx
    printf '<a>%.0s' {1..100} >book/xl/worksheets/1.xml
    pack
    rejects 'nest too deeply' a.xlsx
    echo text >content.xml
    zip -q a.ods content.xml
    rejects 'an OpenDocument file; save it as .xlsx' a.ods
}

test_entities_are_never_read() {
    echo private >note.txt
    sheet Matrix "$HEADINGS$(row 3 M X 10 '&e;' 8)"
    sed -i "1i <!DOCTYPE worksheet [<!ENTITY e SYSTEM \"$PWD/note.txt\">]>" book/xl/worksheets/1.xml
    pack
    rejects 'entities are never read' a.xlsx
}

test_the_size_limit_holds_for_what_is_unpacked() {
    local rows='' number
    for number in {1..80}; do rows+=$(row "$number" '<c t="s"><v>0</v></c>'); done
    sheet Matrix "$rows"
    printf '<sst><si><t>%0900000d</t></si></sst>' 0 >book/xl/sharedStrings.xml
    pack
    rejects 'the cells pass the limit of 64 MiB' a.xlsx
    truncate -s 65M book/xl/sharedStrings.xml
    pack -1
    rejects 'unpacks past the limit of 64 MiB' a.xlsx
    # The same, with the size given as 1 MiB in the archive's directory.
    LC_ALL=C sed -i 's/\x00\x00\x10\x04/\x00\x00\x10\x00/g' a.xlsx
    rejects 'unpacks past the limit of 64 MiB' a.xlsx
}

test_parts_are_found_as_the_packaging_standard_says() {
    local target
    sheet Matrix "$HEADINGS$(row 3 M X 10 a 8)"
    pack
    mv book/xl/worksheets/1.xml 'book/xl/worksheets/my sheet.xml'
    for target in ./worksheets/my%20sheet.xml '../xl/other/../Worksheets/MY SHEET.XML' '/XL/worksheets/my sheet.xml'; do
        sed -i -E "s|Target=\"[^\"]*\"|Target=\"$target\"|" book/xl/_rels/workbook.xml.rels
        (cd book && zip -qrXD - .) >b.xlsx
        gives 'a=10000,8,X' b.xlsx
    done
}

test_extensions_are_skipped_and_fallbacks_read() {
    local mc='xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
    sheet Matrix "$HEADINGS$(row 3 M X '<c xmlns:e="e" e:s="1" e:t="s"><v>10</v><e:v>5</e:v></c>' a 8)
        <e:list xmlns:e=\"e\">$(row 4 N X 10 foreign 8)</e:list>
        <mc:AlternateContent $mc><mc:Choice Requires=\"e\">$(row 5 O X 10 chosen 8)</mc:Choice>
        <mc:Fallback>$(row 6 O X 10 b 8)</mc:Fallback></mc:AlternateContent>"
    pack
    gives 'a=10000,8,X b=10000,8,X' a.xlsx
}

test_a_cell_with_two_values_and_escapes() {
    sheet Ma_x0074_rix "$HEADINGS$(row 3 M '<c t="inlineStr"><v>old</v><is><t>X</t></is></c>' \
        '<c><v>10</v><is><t>10 ms</t></is></c>' 'a_x4e2D__xD83D__xDE00__x005f_x0041__x000d_' \
        '<c t="inlineStr"><is><t>8</t></is><v>0</v></c>')"
    pack
    gives 'a中😀_x0041_=10000,8,X' a.xlsx --sheet Matrix
}

test_number_formats() {
    local format stored wanted
    while IFS='|' read -r format stored wanted; do
        rm -rf book sheets
        sheet Matrix "$HEADINGS$(row 3 M X "<c s=\"1\"><v>$stored</v></c>" a 8)"
        pack
        printf '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="%s"/></numFmts>
            <cellXfs><xf/><xf numFmtId="%s"/></cellXfs></styleSheet>' "$format" "$([[ $format == 47 ]] && echo 47 || echo 164)" \
            >book/xl/styles.xml
        (cd book && zip -q ../a.xlsx xl/styles.xml)
        gives "a=$wanted,8,X" a.xlsx
    done <<'END'
[h]:mm:ss.000|0.00011574074074074075|10000000
ss.000|2.3148148148148148E-7|20000
[s]|1.1574074074074073e-5|1000000
47|1.1574074074074074E-6|100000
_D_M* #,##0\ _D_M;\-0|10|10000
*d0_y|10|10000
[Red]0.0 Hz|10|10000
General|10|10000
END
}

test_an_encrypted_workbook_is_called_so() {
    { printf '\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1' && printf EncryptedPackage | iconv -t UTF-16LE; } >a.xlsx
    rejects password a.xlsx
}

run_tests
