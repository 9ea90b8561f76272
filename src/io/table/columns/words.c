#include "io/table/columns/words.h"

#include <string.h>

#include "base/memory.h"

enum { LONGEST_RUN = 208 };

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
    {WORD_OTHER, " min minimum 最小 최소 ", TOPIC_MINIMUM},
    {0, " max maximum 最大 최대 ", TOPIC_MAXIMUM},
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

bool words_add(Words *words, const char *run) {
    bool hopeless[LONGEST_RUN] = {false};
    return strlen(run) < LONGEST_RUN && add_rest(words, run, hopeless);
}
