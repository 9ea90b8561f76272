#include "io/table/columns/words.h"

#include <string.h>

#include "base/memory.h"

enum { LONGEST_RUN = 208 };

/* Each word stands between spaces. Plurals in s need not be listed. */
static const struct {
    int set;
    const char *words;
} VOCABULARY[] = {
    {WORD_SIGNAL, " signal signale sig sp 信号 信號 신호 "},
    {WORD_MESSAGE, " message msg frame pdu packet stream flow vl botschaft botschafts botschaften nachricht "
                   "nachrichten telegramm trame pg 报文 報文 消息 帧 メッセージ 메시지 "},
    {WORD_NAME, " name parameter variable bezeichnung nom 명 名称 名稱 名字 名 参数 变量 "},
    {WORD_LABEL, " label field mnemonic 字段 "},
    {WORD_ID, " id identifier pgn kennung 标识符 标识 "},
    {WORD_PERIOD, " period periodicity cycle zyklus periode période periodo 周期 週期 주기 "},
    {WORD_CYCLIC,
     " cyclic periodic timing zyklisch repetition repeat update refresh sample sampling 循环 更新 刷新 "},
    {WORD_INTERVAL, " interval intervall bag 间隔 "},
    {WORD_RATE, " rate frequency freq frequenz 频率 "},
    {WORD_TIME, " time zeit 时间 "},
    {WORD_SIZE, " size length len width länge laenge größe grösse groesse breite taille longueur 长度 長度 "
                "大小 长 宽 長 길이 "},
    {WORD_COUNT, " count num anzahl 数 "},
    {WORD_PAYLOAD, " payload data daten nutzdaten 数据 "},
    {WORD_DLC, " dlc "},
    {WORD_MESSAGE | WORD_SIZE, " lmax "},
    {WORD_BIT, " bit 位 比特 ビット "},
    {WORD_BITS, " bits nbits tick "},
    {WORD_BYTE, " byte octet 字节 "},
    {WORD_BYTES, " bytes nbytes octets "},
    {WORD_START, " start starting begin first 起始 开始 "},
    {WORD_START | WORD_BIT, " lsb "},
    {WORD_END, " end ending stop last ende 结束 终止 "},
    {WORD_END | WORD_BIT, " msb "},
    {WORD_POSITION, " position pos number no nr index offset 位置 序号 编号 号 "},
    {WORD_SEND, " tx transmit transmitting transmission send sending sent launch sende 发送 传输 送信 송신 "},
    {WORD_SOURCE, " source src from origin owner quelle 来源 源 "},
    {WORD_SENDER,
     " sender transmitter publisher producer talker absender émetteur emetteur 发送方 发送者 发送端 发送器 "},
    {WORD_NODE, " node ecu lru knoten steuergerät 节点 控制器 ノード 노드 "},
    {WORD_NODE | WORD_LABEL, " module device controller 模块 设备 "}, /* these yield to the above */
    {WORD_TYPE, " type method mode event trigger typ art 类型 方式 模式 "},
    {WORD_MULTIPLEX, " multiplex multiplexer multiplexor multiplexing multiplexed mux muxer 多路复用 复用 "},
    {WORD_VALUE, " value val group wert gruppe 值 "},
    {WORD_ROUTE, " route path links pfad 路径 "},
    {WORD_ORDER, " order endian endianness endianess reihenfolge 排列格式 顺序 序 "},
    {WORD_OTHER,
     " fast delay timeout deadline jitter latency inhibit min minimum description desc comment "
     "function default init initial invalid unit factor scale scaling resolution range priority "
     "rx receive receiving receiver destination dst dest dir direction sign signed kb word old previous "
     "schnell beschreibung kommentar empfänger récepteur 受信 수신 einheit faktor "
     "快速 延时 超时 描述 说明 备注 接收 方向 单位 精度 最小 "},
    {0, " gen can cob arbitration hex dec dez of in by the short normal nominal max code b 的 英文 "},
};

/* The length of the longest word of the vocabulary, shorter than `limit`, with which `run` starts. */
static size_t longest_word(const char *run, size_t limit, int *set) {
    const char start[] = {' ', run[0], run[1], '\0'};
    size_t longest = 0;
    for (int i = 0; i < COUNT_OF(VOCABULARY); i++) {
        for (const char *word = strstr(VOCABULARY[i].words, start); word; word = strstr(word, start)) {
            size_t length = strcspn(++word, " ");
            if (length > longest && length < limit && strncmp(run, word, length) == 0) {
                longest = length;
                *set = VOCABULARY[i].set;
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
    int set = 0;
    for (size_t length = longest_word(run, SIZE_MAX, &set); length > 0;
         length = longest_word(run, length, &set)) {
        const char *rest = run + length;
        /* The s of "cycles" is no unit. */
        if (*rest == '\0' || strcmp(rest, "s") == 0 || add_rest(words, rest, hopeless + length)) {
            words->set |= set;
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
