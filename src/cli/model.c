/* `ttsched model`: writes one of the integer programs of model/milp for another solver. */
#include "cli/files.h"
#include "io/export/milp.h"
#include "model/milp/formulation.h"

enum { BYTES_PER_TERM = 120 }; /* of the model and its text */

static const Formulation *const formulations[] = {&paper_formulation, &upper_formulation, &lower_formulation,
                                                  &compact_formulation};
static const char *const formats[] = {"lp", "mps"};
static void (*const writers[COUNT_OF(formats)])(Buffer *out, const Milp *milp) = {milp_write_lp,
                                                                                  milp_write_mps};
static const char comment_markers[COUNT_OF(formats)] = {'\\', '*'};

static void write_caveat(Buffer *out, const Instance *instance, char marker) {
    Buffer caveat = {0};
    if (provenance_caveat(&instance->provenance, &caveat))
        buffer_printf(out, "%c Imported with %s.\n", marker, buffer_text(&caveat));
    buffer_free_into(&caveat, out);
}

static int run(const Arguments *arguments, Error *error) {
    const char *methods[COUNT_OF(formulations)];
    for (int i = 0; i < COUNT_OF(formulations); i++)
        methods[i] = formulations[i]->name;
    int method = 0, chosen[MAX_OUTPUTS];
    Loaded loaded;
    if (!arguments_choice(arguments, "method", methods, COUNT_OF(methods), &method, error) ||
        !files_formats(arguments, formats, formats, COUNT_OF(formats), chosen, error) ||
        !files_check_output(arguments, error) || !files_load(arguments, (LoadRequest){0}, &loaded, error))
        return STATUS_ERROR;
    Milp milp;
    bool done = formulation_build(formulations[method], loaded.instance, &loaded.params, BYTES_PER_TERM,
                                  &milp, error);
    Buffer contents[MAX_OUTPUTS] = {0};
    for (int i = 0; done && i < arguments->output_count; i++) {
        write_caveat(&contents[i], loaded.instance, comment_markers[chosen[i]]);
        writers[chosen[i]](&contents[i], &milp);
    }
    done = done && files_write_each(arguments, contents, error);
    milp_free(&milp);
    load_free(&loaded);
    return done ? STATUS_DONE : STATUS_ERROR;
}

const Command model_command = {
    .name = "model",
    .operand = "FILE",
    .summary = "write the integer program for another solver",
    .description = "Writes the problem as an integer program, for any solver that reads LP or MPS.\n"
                   "The paper and compact models are exact; upper and lower are its two bounds.",
    .example = "ttsched model signals.ini --method compact -o signals.lp",
    .flags =
        {
            {FLAG_HS},
            {FLAG_MG},
            {"method", "NAME", "paper (default), upper, lower or compact", 0},
            {"format", "NAME", "lp or mps; default: as OUT, else lp", 0},
            {FLAG_OUTPUT},
        },
    .opens_file = true,
    .run = run,
};
