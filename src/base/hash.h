/* FNV-1a over 64 bits. Saved files hold such hashes, so it must never change. */
#ifndef BASE_HASH_H
#define BASE_HASH_H

#include <inttypes.h>
#include <stdio.h>

#define HASH_START UINT64_C(0xCBF29CE484222325)

static inline void hash_byte(uint64_t *hash, unsigned char byte) {
    *hash = (*hash ^ byte) * UINT64_C(0x100000001B3);
}

/* A hash as files give it. */
typedef struct {
    char text[17];
} Digest;

static inline Digest hash_digest(uint64_t hash) {
    Digest digest;
    snprintf(digest.text, sizeof digest.text, "%016" PRIx64, hash);
    return digest;
}

#endif
