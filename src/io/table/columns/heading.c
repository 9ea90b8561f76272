/* A heading is read word by word, so that one rule covers all spellings of it: "Sig Length", "BitLen" and
 * "信号长度". Each line, language and bracket is a part, and a part counts only if all its words are known.
 * So an unknown translation does no harm, and "Length of cable" is no size. The words are those of English,
 * German and Chinese, and the commonest of French, Japanese and Korean. */
#include "io/table/columns/heading.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"

enum { LONGEST_HEADING = 200, LONGEST_RUN = LONGEST_HEADING + 8 };

/* Each word stands between spaces. Plurals in s need not be listed. */
static const struct {
    int set;
    const char *words;
    int topics;
} VOCABULARY[] = {
    {WORD_SIGNAL, " signal signale sig sp 信号 信號 신호 ", 0},
    {WORD_MESSAGE,
     " message msg frame pdu packet stream flow vl botschaft botschafts botschaften nachricht "
     "nachrichten telegramm trame pg 报文 報文 消息 帧 メッセージ 메시지 ",
     0},
    {WORD_NAME, " name parameter variable bezeichnung nom 명 名称 名稱 名字 名 参数 变量 ", 0},
    {WORD_LABEL, " label field mnemonic 字段 ", 0},
    {WORD_ID, " id identifier kennung 标识符 标识 ", 0},
    {WORD_ID, " pgn ", TOPIC_OTHER},
    {WORD_PERIOD, " period periodicity cycle zyklus periode période periodo 周期 週期 주기 ", 0},
    {WORD_CYCLIC,
     " cyclic periodic timing zyklisch repetition repeat update refresh sample sampling 循环 更新 刷新 ", 0},
    {WORD_INTERVAL, " interval intervall bag 间隔 ", 0},
    {WORD_RATE, " rate frequency freq frequenz 频率 ", 0},
    {WORD_TIME, " time zeit 时间 ", 0},
    {WORD_SIZE,
     " size length len width länge laenge größe grösse groesse breite taille longueur 长度 長度 "
     "大小 长 宽 長 길이 ",
     0},
    {WORD_COUNT, " count num anzahl 数 ", 0},
    {WORD_PAYLOAD, " payload data daten nutzdaten 数据 ", 0},
    {WORD_DLC, " dlc ", 0},
    {WORD_MESSAGE | WORD_SIZE, " lmax ", 0},
    {WORD_BIT, " bit 位 比特 ビット ", 0},
    {WORD_BITS, " bits nbits tick ", 0},
    {WORD_BYTE, " byte octet 字节 ", 0},
    {WORD_BYTES, " bytes nbytes octets ", 0},
    {WORD_START, " start starting begin first 起始 开始 ", 0},
    {WORD_START | WORD_BIT, " lsb ", 0},
    {WORD_END, " end ending stop last ende 结束 终止 ", 0},
    {WORD_END | WORD_BIT, " msb ", 0},
    {WORD_POSITION, " position pos number no nr index 位置 序号 编号 号 ", 0},
    {WORD_SEND, " tx transmit transmitting transmission send sending sent launch sende 发送 传输 送信 송신 ",
     0},
    {WORD_SOURCE, " source src from origin owner quelle 来源 源 ", 0},
    {WORD_SENDER,
     " sender transmitter publisher producer talker absender émetteur emetteur 发送方 发送者 发送端 发送器 ",
     0},
    {WORD_NODE, " node ecu lru knoten steuergerät 节点 控制器 ノード 노드 ", 0},
    {WORD_NODE | WORD_LABEL, " module device controller 模块 设备 ", 0}, /* these yield to the above */
    {WORD_TYPE, " type method mode event trigger typ art 类型 方式 模式 ", 0},
    {WORD_MULTIPLEX, " multiplex multiplexer multiplexor multiplexing multiplexed mux muxer 多路复用 复用 ",
     0},
    {WORD_VALUE, " value val group wert gruppe 值 ", 0},
    {WORD_ROUTE, " route path links pfad 路径 ", 0},
    {WORD_ORDER, " order endian endianness endianess reihenfolge 排列格式 顺序 序 ", 0},
    {WORD_OTHER,
     " factor scale scaling resolution gain multiplier faktor auflösung skalierung facteur résolution "
     "échelle 精度 分辨率 系数 比例 因子 分解能 ",
     TOPIC_SCALE},
    {WORD_POSITION, " offset ", TOPIC_OFFSET},
    {WORD_OTHER, " bias 偏移量 偏移 オフセット 오프셋 ", TOPIC_OFFSET},
    {WORD_OTHER, " min minimum minimal 最小 최소 ", TOPIC_MINIMUM},
    {0, " max maximum maximal 最大 최대 ", TOPIC_MAXIMUM},
    {WORD_OTHER, " range bereich wertebereich plage 范围 ", TOPIC_RANGE},
    {WORD_OTHER, " unit einheit unité 单位 単位 단위 ", TOPIC_UNIT},
    {WORD_OTHER, " sign signed signedness vorzeichen signé 符号 ", TOPIC_SIGN},
    {WORD_OTHER,
     " rx receive received receiving receiver recipient subscriber consumer listener destination dst dest "
     "empfänger récepteur 接收方 接收者 接收 受信 수신 ",
     TOPIC_RECEIVER},
    {WORD_OTHER,
     " description desc comment note remark beschreibung kommentar bemerkung commentaire 描述 说明 备注 注释 "
     "備考 설명 ",
     TOPIC_COMMENT},
    {WORD_OTHER, " phys phy physical physikalisch engineering 物理 ", TOPIC_PHYSICAL},
    {0, " hex hexadecimal ", TOPIC_HEXADECIMAL},
    {WORD_OTHER,
     " fast delay timeout deadline jitter latency inhibit function default init initial invalid priority dir "
     "direction kb word old previous raw rohwert schnell 快速 延时 超时 方向 ",
     TOPIC_OTHER},
    {WORD_OTHER, " unsigned ", 0},
    {0, " gen can cob arbitration dec decimal dez of in is by the short normal nominal code b 的 英文 ", 0},
};

/* The length of the longest word of the vocabulary, shorter than `limit`, with which `run` starts. */
static size_t longest_word(const char *run, size_t limit, int *entry) {
    const char start[] = {' ', run[0], run[1], '\0'};
    size_t longest = 0;
    for (int i = 0; i < COUNT_OF(VOCABULARY); i++) {
        for (const char *word = strstr(VOCABULARY[i].words, start); word; word = strstr(word, start)) {
            size_t length = strcspn(++word, " ");
            if (length > longest && length < limit && strncmp(run, word, length) == 0) {
                longest = length;
                *entry = i;
            }
        }
    }
    return longest;
}

/* Words may be cut in many ways, as "in valid" and "invalid" can. `hopeless` marks the places in the run from
 * which no way leads to its end, so that each is tried once. */
static bool add_rest(Words *words, const char *run, bool *hopeless) {
    if (*hopeless)
        return false;
    Unit unit = table_period_unit(run);
    if (unit.kind == UNIT_TIME || unit.kind == UNIT_HERTZ) {
        words->set |= WORD_TIME;
        words->time = unit;
        return true;
    }
    int entry = 0;
    for (size_t length = longest_word(run, SIZE_MAX, &entry); length > 0;
         length = longest_word(run, length, &entry)) {
        const char *rest = run + length;
        /* The s of "cycles" is no unit. */
        if (*rest == '\0' || strcmp(rest, "s") == 0 || add_rest(words, rest, hopeless + length)) {
            words->set |= VOCABULARY[entry].set;
            words->topics |= VOCABULARY[entry].topics;
            return true;
        }
    }
    *hopeless = true;
    return false;
}

/* Adds the words that are run together in `run`, such as "msgcycletimems", which is in lower case. Returns
 * false, and adds nothing, unless it is made of known words alone. */
static bool add_words(Words *words, const char *run) {
    bool hopeless[LONGEST_RUN] = {false};
    return strlen(run) < LONGEST_RUN && add_rest(words, run, hopeless);
}

enum {
    SCOPE = WORD_SIGNAL | WORD_MESSAGE,
    IN_BITS = WORD_BIT | WORD_BITS,
    IN_BYTES = WORD_BYTE | WORD_BYTES,
    OF_SIZE = WORD_SIZE | WORD_COUNT | WORD_PAYLOAD | IN_BITS | IN_BYTES,
    OF_PERIOD = WORD_PERIOD | WORD_CYCLIC | WORD_INTERVAL | WORD_RATE | WORD_TIME | WORD_SEND,
    OF_SENDER = SCOPE | WORD_SENDER | WORD_SEND | WORD_SOURCE | WORD_NODE | WORD_NAME | WORD_LABEL | WORD_ID,
    OF_SEND_TYPE = WORD_SEND | WORD_TYPE | WORD_CYCLIC | WORD_PERIOD | WORD_MESSAGE,
    OF_PLACE = WORD_SIGNAL | WORD_POSITION
};

/* A heading fits a rule if it has a word from each set in `needs`, and all its other words are in `allows`.
 * The first rule that it fits gives its role. */
static const struct {
    ColumnRole role;
    int rank;
    int needs[2];
    int allows;
} RULES[] = {
    {ROLE_NAME, 4, {WORD_SIGNAL, WORD_NAME}, WORD_LABEL},
    {ROLE_NAME, 3, {WORD_SIGNAL}, WORD_LABEL},
    {ROLE_NAME, 2, {WORD_NAME}, WORD_LABEL | WORD_PAYLOAD},
    {ROLE_NAME, 2, {WORD_SIGNAL, WORD_MESSAGE}, WORD_NAME},
    {ROLE_NAME, 1, {WORD_SIGNAL, WORD_ID}, 0},
    {ROLE_NAME, 1, {WORD_LABEL}, 0},
    {ROLE_MESSAGE, 3, {WORD_MESSAGE, WORD_NAME}, 0},
    {ROLE_MESSAGE, 2, {WORD_MESSAGE, WORD_LABEL}, 0},
    {ROLE_MESSAGE, 2, {WORD_MESSAGE}, 0},
    {ROLE_ID, 3, {WORD_MESSAGE, WORD_ID}, 0},
    {ROLE_ID, 2, {WORD_ID}, 0},
    {ROLE_SIGNAL_PERIOD, 3, {WORD_SIGNAL, WORD_PERIOD | WORD_INTERVAL | WORD_RATE}, OF_PERIOD | WORD_BITS},
    {ROLE_PERIOD, 3, {WORD_PERIOD}, OF_PERIOD | WORD_MESSAGE | IN_BITS},
    {ROLE_PERIOD, 2, {WORD_INTERVAL}, OF_PERIOD | WORD_MESSAGE | IN_BITS},
    {ROLE_PERIOD, 2, {WORD_RATE}, OF_PERIOD | WORD_MESSAGE | WORD_BITS},
    {ROLE_PERIOD, 1, {WORD_CYCLIC, WORD_TIME}, OF_PERIOD | WORD_MESSAGE},
    {ROLE_LENGTH, 3, {WORD_MESSAGE, WORD_SIZE | WORD_PAYLOAD | WORD_BYTES}, OF_SIZE | WORD_DLC},
    {ROLE_LENGTH, 2, {WORD_DLC}, OF_SIZE | WORD_MESSAGE},
    {ROLE_SIZE, 4, {WORD_SIGNAL, WORD_SIZE | WORD_BITS | WORD_BYTES}, OF_SIZE},
    {ROLE_SIZE, 2, {WORD_PAYLOAD, WORD_SIZE | WORD_BYTES | WORD_BITS}, OF_SIZE},
    {ROLE_SIZE, 3, {WORD_SIZE | WORD_BITS}, OF_SIZE | WORD_NAME | WORD_LABEL},
    {ROLE_SIZE, 3, {IN_BITS, WORD_COUNT}, OF_SIZE | WORD_SIGNAL},
    {ROLE_SIZE, 2, {WORD_BYTES}, OF_SIZE},
    {ROLE_SIZE, 2, {WORD_BYTE, WORD_COUNT}, OF_SIZE},
    {ROLE_SIZE, 3, {WORD_BITS, WORD_POSITION}, WORD_SIGNAL},
    {ROLE_SIZE, 2, {WORD_BYTES, WORD_POSITION}, 0},
    {ROLE_SIZE, 1, {WORD_PAYLOAD}, WORD_BIT | WORD_BYTE},
    {ROLE_SENDER, 3, {WORD_SENDER}, OF_SENDER},
    {ROLE_SENDER, 3, {WORD_SEND | WORD_SOURCE, WORD_NODE}, OF_SENDER},
    {ROLE_SENDER, 2, {WORD_NODE | WORD_SEND}, WORD_NAME},
    {ROLE_SENDER, 1, {WORD_SOURCE | WORD_NODE}, OF_SENDER},
    {ROLE_SEND_TYPE, 3, {WORD_SEND, WORD_TYPE}, OF_SEND_TYPE},
    {ROLE_SEND_TYPE, 2, {WORD_SEND, WORD_TYPE}, OF_SEND_TYPE | WORD_SIGNAL},
    {ROLE_SEND_TYPE, 1, {WORD_TYPE | WORD_CYCLIC}, OF_SEND_TYPE},
    {ROLE_ROUTE, 3, {WORD_ROUTE}, WORD_MESSAGE | WORD_NODE},
    {ROLE_MULTIPLEX_VALUE, 3, {WORD_MULTIPLEX, WORD_VALUE | WORD_ID | WORD_POSITION}, WORD_SIGNAL},
    {ROLE_MULTIPLEX, 3, {WORD_MULTIPLEX}, SCOPE | WORD_TYPE | WORD_NAME},
    {ROLE_BYTE_ORDER, 3, {WORD_ORDER}, WORD_SIGNAL | WORD_BYTE | WORD_BIT},
    {ROLE_START_BYTE, 3, {WORD_START, IN_BYTES}, OF_PLACE},
    {ROLE_START_BIT, 3, {WORD_START}, OF_PLACE | IN_BITS},
    {ROLE_END_BYTE, 3, {WORD_END, IN_BYTES}, OF_PLACE},
    {ROLE_END_BIT, 3, {WORD_END}, OF_PLACE | IN_BITS},
    {ROLE_START_BYTE, 2, {WORD_BYTE}, OF_PLACE},
    {ROLE_START_BIT, 2, {WORD_BIT}, OF_PLACE},
};

/* A heading that fits none of those may describe a signal. It must have the topic `needs`, and may have those
 * of `also` and the words of `allows`. */
static const struct {
    ColumnRole role;
    int needs;
    int also;
    int allows;
} DESCRIPTIONS[] = {
    {ROLE_SCALE, TOPIC_SCALE, TOPIC_UNIT, WORD_VALUE | WORD_PAYLOAD | WORD_BIT | WORD_START},
    {ROLE_OFFSET, TOPIC_OFFSET, TOPIC_UNIT, WORD_VALUE | WORD_PAYLOAD | WORD_POSITION},
    {ROLE_MINIMUM, TOPIC_MINIMUM, TOPIC_RANGE, WORD_VALUE},
    {ROLE_MAXIMUM, TOPIC_MAXIMUM, TOPIC_RANGE, WORD_VALUE},
    {ROLE_RANGE, TOPIC_RANGE | TOPIC_MINIMUM, TOPIC_MAXIMUM, WORD_VALUE | WORD_PAYLOAD},
    {ROLE_UNIT, TOPIC_UNIT, 0, WORD_VALUE | WORD_PAYLOAD},
    {ROLE_SIGNED, TOPIC_SIGN, 0, WORD_VALUE | WORD_TYPE},
    {ROLE_RECEIVERS, TOPIC_RECEIVER, 0, WORD_MESSAGE | WORD_NODE | WORD_NAME | WORD_LABEL},
    {ROLE_COMMENT, TOPIC_COMMENT, 0, 0},
};

typedef struct {
    Words known;  /* of the parts that count */
    Words all;    /* of any part */
    bool stated;  /* a part outside brackets counts */
    bool partial; /* some part does not */
    /* Of the part that is being read: */
    Words part;
    bool has_unknown;
    bool bracketed;
} HeadingScan;

static void unite(Words *words, Words more) {
    words->set |= more.set;
    words->topics |= more.topics;
    if (more.time.kind != UNIT_NONE)
        words->time = more.time;
}

static void end_part(HeadingScan *reading) {
    unite(&reading->all, reading->part);
    if (!reading->has_unknown)
        unite(&reading->known, reading->part);
    reading->stated = reading->stated || ((reading->part.set || reading->part.topics) &&
                                          !reading->has_unknown && !reading->bracketed);
    reading->partial = reading->partial || reading->has_unknown;
    reading->part = (Words){0};
    reading->has_unknown = false;
}

static bool is_east_asian(uint32_t code) {
    return code >= 0x3040 && code < 0xD7B0;
}

static bool is_letter(uint32_t code) {
    return (code >= 'a' && code <= 'z') || (code >= '0' && code <= '9') || code == 0xB5 ||
           (code >= 0xC0 && code < 0x2000) || is_east_asian(code);
}

static HeadingScan read_words(const char *heading) {
    HeadingScan reading = {0};
    char run[LONGEST_RUN];
    int length = 0;
    bool east_asian = false;
    for (uint32_t code = 1; code != 0;) {
        code = text_fold(text_next(&heading));
        bool switches = is_letter(code) && is_east_asian(code) != east_asian;
        if (length > 0 && (switches || !is_letter(code))) {
            run[length] = '\0';
            reading.has_unknown = !add_words(&reading.part, run) || reading.has_unknown;
            length = 0;
        }
        bool opens = code == '(' || code == '[' || code == 0xFF08 || code == 0x3010;
        bool closes = code == ')' || code == ']' || code == 0xFF09 || code == 0x3011;
        if (switches || opens || closes || code == '\n' || code == 0)
            end_part(&reading);
        reading.bracketed = opens || (reading.bracketed && !closes);
        east_asian = east_asian != switches;
        if (is_letter(code))
            length += text_encode(code, run + length);
    }
    return reading;
}

static HeadingMeaning apply_rules(Words words) {
    for (int i = 0; i < COUNT_OF(RULES); i++) {
        const int *needs = RULES[i].needs;
        if (words.set & needs[0] && (needs[1] == 0 || words.set & needs[1]) &&
            (words.set & ~(needs[0] | needs[1] | RULES[i].allows)) == 0)
            return (HeadingMeaning){.role = RULES[i].role, .rank = RULES[i].rank, .words = words};
    }
    return (HeadingMeaning){.role = ROLE_NONE, .words = words};
}

static HeadingMeaning describe(const HeadingScan *reading, HeadingMeaning otherwise) {
    /* The s of "Receiver(s)" is no unit. */
    int set = reading->all.set &
              ~(reading->all.topics & (TOPIC_RECEIVER | TOPIC_UNIT | TOPIC_COMMENT) ? WORD_TIME : 0);
    int topics = reading->all.topics & ~TOPIC_PHYSICAL;
    for (int i = 0; reading->stated && i < COUNT_OF(DESCRIPTIONS); i++)
        if (reading->known.topics & DESCRIPTIONS[i].needs &&
            !(topics & ~(DESCRIPTIONS[i].needs | DESCRIPTIONS[i].also)) &&
            !(set & ~(DESCRIPTIONS[i].allows | WORD_SIGNAL | WORD_OTHER)))
            return (HeadingMeaning){.role = DESCRIPTIONS[i].role,
                                    .rank = 1 + !reading->partial + (topics != reading->all.topics) +
                                            (set & WORD_SIGNAL),
                                    .words = reading->all};
    return otherwise;
}

/* "Max Length" or "Sampling Period" may be the column that we want, but not beside a plain one. */
static bool is_qualified(const char *heading) {
    return text_contains_folded(heading, "max") || text_contains_folded(heading, "sampl") ||
           text_contains_folded(heading, "repetition");
}

HeadingMeaning heading_meaning(const char *heading, int scope) {
    if (strnlen(heading, LONGEST_HEADING) == LONGEST_HEADING)
        return (HeadingMeaning){.role = ROLE_NONE};
    HeadingScan reading = read_words(heading);
    /* Only a capital B is a byte, and the words are read without their case. */
    if (strstr(heading, "(B)") || strstr(heading, "[B]"))
        reading.known.set |= WORD_BYTE;
    /* These attributes of a CAN database are in milliseconds by definition. */
    if (strcmp(heading, "GenMsgCycleTime") == 0 || strcmp(heading, "GenSigCycleTime") == 0)
        reading.known.time = table_period_unit("ms");
    bool other = reading.all.set & WORD_OTHER;
    if (other || !reading.stated)
        return describe(&reading,
                        (HeadingMeaning){.role = ROLE_NONE, .strange = !other, .words = reading.all});
    HeadingMeaning meaning = apply_rules(reading.known);
    /* "Signal Max" names no signal. */
    if (meaning.role == ROLE_NONE || (meaning.role == ROLE_NAME && reading.known.topics & TOPIC_MAXIMUM))
        meaning = describe(&reading, meaning);
    if (scope && !(reading.known.set & SCOPE)) {
        HeadingMeaning scoped =
            apply_rules((Words){reading.known.set | scope, reading.known.topics, reading.known.time});
        meaning = scoped.role != ROLE_NONE ? scoped : meaning;
    }
    /* "Signal" over an unknown word may be a translation, or else "Signal Quality" on two lines. */
    if (reading.partial && reading.known.set == WORD_SIGNAL)
        meaning.rank = 1;
    if (role_is_measure(meaning.role) && meaning.rank > RANK_WEAK && is_qualified(heading))
        meaning.rank--;
    return meaning;
}

Unit heading_unit(const HeadingMeaning *meaning, ColumnRole role) {
    int set = meaning->words.set;
    if (role == ROLE_PERIOD || role == ROLE_SIGNAL_PERIOD)
        return meaning->words.time.kind == UNIT_NONE && set & IN_BITS ? (Unit){UNIT_BITS, 0}
                                                                      : meaning->words.time;
    if (set & IN_BITS)
        return (Unit){set & IN_BYTES ? UNIT_NONE : UNIT_BITS, 0};
    return (Unit){set & (IN_BYTES | WORD_DLC) ? UNIT_BYTES : UNIT_NONE, 0};
}

static uint32_t next_letter(const char **cursor, const char *end) {
    while (*cursor < end) {
        uint32_t code = text_fold(text_next(cursor));
        if (is_letter(code) || code == '#')
            return code;
    }
    return 0;
}

static bool is_spelled(const char *text, size_t length, const char *typed) {
    const char *end = text + length, *typed_end = typed + strlen(typed);
    for (bool any = false;; any = true) {
        uint32_t code = next_letter(&text, end);
        if (code != next_letter(&typed, typed_end))
            return false;
        if (code == 0)
            return any;
    }
}

int heading_match(const char *heading, const char *typed) {
    if (is_spelled(heading, strlen(heading), typed))
        return 2;
    for (const char *line = heading; line; line = strchr(line, '\n')) {
        line += *line == '\n';
        if (is_spelled(line, strcspn(line, "\n"), typed) || is_spelled(line, strcspn(line, "\n([/"), typed))
            return 1;
    }
    return 0;
}
