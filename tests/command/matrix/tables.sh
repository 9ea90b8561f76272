# shellcheck shell=bash
# What the tests of tables share, and what makes workbooks for them and for the fuzzer.

LINK=(--bitrate 1M --hs 64 --mg 576)

# gives SIGNALS FILE FLAG...: the import's signals, as `name=period,size,sender` on one line.
gives() {
    expect 0 ttsched import "${LINK[@]}" "${@:2}"
    equal "$(sed -E '1,/^\[signals\]/d; /^;/d; s/ = /=/; s/, /,/g; s/"//g' stdout | paste -sd' ')" "$1"
}

# rejects TEXT FILE FLAG...
rejects() {
    refuses "$1" import "${LINK[@]}" "${@:2}"
}

table() {
    printf '%s\n' "$@" >a.csv
}

# row NUMBER CELL...: a cell is XML, a number, a text, or empty. After ~ it is struck out.
row() {
    local number=$1 cell style letters=ABCDEFGHIJKL column=0 start
    shift
    printf '<row r="%s">' "$number"
    for cell; do
        style=0
        [[ $cell != '~'* ]] || { style=1 cell=${cell:1}; }
        start="<c r=\"${letters:column++:1}$number\" s=\"$style\""
        case $cell in
        '<c'*) printf %s "$cell" ;;
        '') ;;
        [0-9]*) printf '%s><v>%s</v></c>' "$start" "$cell" ;;
        *) printf '%s t="inlineStr"><is><t>%s</t></is></c>' "$start" "$cell" ;;
        esac
    done
    printf '</row>'
}

# sheet NAME ROWS [RANGE...]: adds a sheet, with these ranges merged, to the parts in the folder book.
sheet() {
    mkdir -p book/xl/worksheets
    echo "$1" >>sheets
    {
        printf '<worksheet><sheetData>%s</sheetData><mergeCells>' "$2"
        (($# < 3)) || printf '<mergeCell ref="%s"/>' "${@:3}"
        printf '</mergeCells></worksheet>'
    } >"book/xl/worksheets/$(wc -l <sheets).xml"
}

# pack [ZIP_FLAG...]: makes a.xlsx of the folder book. Style 1 is struck out, 2 is a date, and a sheet whose
# name starts with a dot is hidden.
# shellcheck disable=SC2120 # most callers give no flag
pack() {
    local name number=0 sheets='' relationships='' state
    while IFS= read -r name; do
        state=visible
        [[ $name != .* ]] || state=hidden
        sheets+="<sheet name=\"$name\" state=\"$state\" r:id=\"r$((++number))\"/>"
        relationships+="<Relationship Id=\"r$number\" Type=\"x/worksheet\" Target=\"worksheets/$number.xml\"/>"
    done <sheets
    mkdir -p book/xl/_rels
    echo "<workbook xmlns:r=\"x\"><sheets>$sheets</sheets></workbook>" >book/xl/workbook.xml
    echo "<Relationships>$relationships</Relationships>" >book/xl/_rels/workbook.xml.rels
    echo '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="d\.m"/>
        <numFmt numFmtId="165" formatCode="0&quot; days&quot;;[Red]0"/></numFmts>
        <fonts><font><strike val="0"/></font><font><strike/></font></fonts>
        <cellStyleXfs><xf fontId="1"/></cellStyleXfs>
        <cellXfs><xf fontId="0" numFmtId="165"/><xf fontId="1"/><xf fontId="0" numFmtId="164"/></cellXfs>
        </styleSheet>' >book/xl/styles.xml
    rm -f a.xlsx
    (cd book && zip -qrXD "$@" ../a.xlsx .)
}
