#include "model/frames.h"

int frames_find(const Frames *frames, Ticks payload) {
    int low = 0, high = frames->count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (frames->table[middle].capacity < payload)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

Ticks frames_size(const Frames *frames, Ticks hs, Ticks payload) {
    Ticks body = payload;
    if (frames->count > 0) {
        int index = frames_find(frames, payload);
        if (index == frames->count)
            return NO_FRAME;
        body = frames->table[index].body;
    }
    return frames->slot == 1 ? hs + body : ticks_divide_up(hs + body, frames->slot) * frames->slot;
}

Ticks frames_capacity(const Frames *frames, Ticks payload) {
    int index = frames_find(frames, payload);
    return index < frames->count ? frames->table[index].capacity : payload;
}

Ticks frames_room(const Frames *frames, Ticks hs, Ticks limit) {
    Ticks body = limit - limit % frames->slot - hs;
    if (frames->count == 0)
        return ticks_max(body, 0);
    int low = 0, high = frames->count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (frames->table[middle].body <= body)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? frames->table[low - 1].capacity : 0;
}

Ticks frames_longest(const Frames *frames, Ticks hs) {
    return frames->count > 0 ? frames_size(frames, hs, frames->table[frames->count - 1].capacity) : NO_FRAME;
}
