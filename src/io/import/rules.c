#include "io/import/rules.h"

bool rules_apply(Intake *intake, const Matrix *matrix, Error *error) {
    for (int m = 0; m < matrix->message_count; m++) {
        const MatrixMessage *message = &matrix->messages[m];
        if (message->sporadic || matrix_says_sporadic(message->send_type))
            continue;
        for (int i = message->first; i >= 0; i = matrix->signals[i].next) {
            const MatrixSignal *signal = &matrix->signals[i];
            Signal entry = {.name = signal->name,
                            .sender = message->sender,
                            .period = signal->period > 0 ? signal->period : message->period,
                            .size = signal->size,
                            .line = signal->line};
            if (entry.period > 0 && entry.size > 0 && !listing_add(&intake->listing, entry, error))
                return false;
        }
    }
    return true;
}
