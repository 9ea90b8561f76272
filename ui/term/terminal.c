/* Signal handlers only leave a note and wake the loop; curses is called from the main thread alone. */
#include "ui/term/terminal.h"

#include <curses.h>
#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/text.h"

static int wake_ends[2] = {-1, -1};

/* Returns the end to poll, or -1. The pipe is never closed, so a late terminal_wake is harmless. */
static int wake_open(void) {
    if (wake_ends[0] >= 0)
        return wake_ends[0];
    if (pipe(wake_ends) != 0)
        return -1;
    for (int i = 0; i < 2; i++)
        if (fcntl(wake_ends[i], F_SETFL, O_NONBLOCK) != 0 || fcntl(wake_ends[i], F_SETFD, FD_CLOEXEC) != 0)
            return -1;
    return wake_ends[0];
}

void terminal_wake(void *context) {
    (void)context;
    int interrupted_errno = errno;
    ssize_t written = write(wake_ends[1], "", 1);
    (void)written; /* a full pipe wakes the loop all the same */
    errno = interrupted_errno;
}

static void wake_drain(void) {
    char bytes[4096];
    while (read(wake_ends[0], bytes, sizeof bytes) == (ssize_t)sizeof bytes)
        continue;
}

/* How long a lone Esc waits to turn out the start of a sequence. */
enum { ESCAPE_DELAY_MS = 20 };
enum { CTRL_C = 3 };

extern char **environ;

static SCREEN *screen;
static FILE *keyboard;
static int wake_end;
static atomic_int ending_signal;
static atomic_bool suspend_asked, size_in_doubt, is_lent;
static int caret_y, caret_x; /* for this frame; the caret is hidden while caret_x is negative */

static void note_signal(int number) {
    if (number == SIGTSTP)
        suspend_asked = true;
    else if (number == SIGWINCH || number == SIGCONT)
        size_in_doubt = true;
    else if (!is_lent || (number != SIGINT && number != SIGQUIT))
        ending_signal = number;
    terminal_wake(NULL);
}

/* A signal that the parent left ignored stays so, as nohup and a shell's background jobs expect. */
static void handle(int number, void (*handler)(int)) {
    struct sigaction before;
    if (number != SIGWINCH && sigaction(number, NULL, &before) == 0 && before.sa_handler == SIG_IGN)
        return;
    struct sigaction action = {.sa_handler = handler};
    action.sa_flags = number == SIGWINCH || number == SIGCONT || number == SIGTSTP ? SA_RESTART : 0;
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

static void report_mouse(bool wanted) {
    if (!tigetstr("kmous"))
        return;
    fputs(wanted ? "\033[?1000h\033[?1006h" : "\033[?1006l\033[?1000l", stdout);
    fflush(stdout);
}

static void give_back(void) {
    if (isendwin())
        return;
    report_mouse(false);
    endwin();
}

/* ssh often passes on a locale that is not installed here; the terminal speaks UTF-8 all the same. */
static void choose_locale(void) {
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    const char *name = NULL;
    for (int i = 0; i < COUNT_OF(variables) && (!name || !*name); i++)
        name = getenv(variables[i]);
    if (!setlocale(LC_CTYPE, "") && name && text_contains_folded(name, ".utf"))
        setlocale(LC_CTYPE, "C.UTF-8");
}

/* As a signal, Ctrl-C would overtake the keys typed before it, so it could not cancel the prompt that they
 * open. */
static void make_ctrl_c_a_key(void) {
    struct termios modes;
    if (tcgetattr(STDOUT_FILENO, &modes) != 0 || modes.c_cc[VINTR] != CTRL_C)
        return;
    modes.c_cc[VINTR] = _POSIX_VDISABLE;
    tcsetattr(STDOUT_FILENO, TCSANOW, &modes);
    def_prog_mode();
}

bool terminal_is_present(bool input_is_taken) {
    return isatty(STDOUT_FILENO) && (input_is_taken || isatty(STDIN_FILENO));
}

bool terminal_open(bool input_is_taken, Error *error) {
    choose_locale();
    keyboard = input_is_taken ? fopen("/dev/tty", "r") : stdin;
    wake_end = wake_open();
    if (!keyboard || wake_end < 0)
        return error_set(error, "ttsched: cannot read the keyboard: %s", strerror(errno));
    /* Curses keeps its own handlers off the signals that already have one. */
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP, SIGCONT, SIGWINCH};
    for (int i = 0; i < COUNT_OF(signals); i++)
        handle(signals[i], note_signal);
    screen = newterm(NULL, stdout, keyboard);
    if (!screen || !tigetstr("cup")) {
        terminal_close();
        const char *name = getenv("TERM");
        return error_set(
            error,
            "ttsched: cannot draw on a terminal of type '%s'; try TERM=xterm, or use 'ttsched solve FILE'",
            name ? name : "");
    }
    cbreak();
    noecho();
    nonl();
    idcok(stdscr, FALSE); /* looking for characters to shift costs more than it saves */
    keypad(stdscr, TRUE);
    keyok(KEY_MOUSE, FALSE);
    set_escdelay(ESCAPE_DELAY_MS);
    make_ctrl_c_a_key();
    report_mouse(true);
    theme_init();
    return true;
}

void terminal_close(void) {
    if (screen) {
        give_back();
        delscreen(screen);
        screen = NULL;
    }
    if (keyboard != stdin)
        fclose(keyboard);
    /* An interrupt is one of the ways to quit; the rest should look to the parent like what they are. */
    if (ending_signal != 0 && ending_signal != SIGINT) {
        handle(ending_signal, SIG_DFL);
        raise(ending_signal);
    }
}

static void take_back(void) {
    handle(SIGTSTP, note_signal);
    if (ending_signal != 0)
        return; /* killed in the meantime: the terminal is the shell's now */
    refresh();
    report_mouse(true);
    size_in_doubt = true;
    terminal_wake(NULL);
}

static void suspend(void) {
    give_back();
    handle(SIGTSTP, SIG_DFL);
    raise(SIGTSTP);
    take_back();
}

/* We ignore these to report a failed write, but other programs count on being ended by them. */
static bool restore_signals(posix_spawnattr_t *attributes) {
    sigset_t ignored;
    sigemptyset(&ignored);
    sigaddset(&ignored, SIGPIPE);
    sigaddset(&ignored, SIGXFSZ);
    return posix_spawnattr_setsigdefault(attributes, &ignored) == 0 &&
           posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETSIGDEF) == 0;
}

static int run_and_wait(char *const *arguments) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    if (posix_spawn_file_actions_init(&actions) != 0)
        return -1;
    pid_t child;
    int status = -1;
    if (posix_spawnattr_init(&attributes) == 0) {
        if (restore_signals(&attributes) &&
            posix_spawn_file_actions_adddup2(&actions, fileno(keyboard), STDIN_FILENO) == 0 &&
            posix_spawnp(&child, arguments[0], &actions, &attributes, arguments, environ) == 0)
            while (waitpid(child, &status, 0) < 0 && errno == EINTR)
                continue;
        posix_spawnattr_destroy(&attributes);
    }
    posix_spawn_file_actions_destroy(&actions);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

int terminal_lend(char *const *arguments) {
    is_lent = true;
    give_back();
    handle(SIGTSTP, SIG_DFL); /* Ctrl-Z must stop both programs, or the shell would wait for ever */
    int status = run_and_wait(arguments);
    take_back();
    is_lent = false;
    return status;
}

static void follow_size(void) {
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0)
        resize_term(size.ws_row, size.ws_col);
    terminal_repaint();
}

TerminalEvents terminal_wait(double seconds, bool keys_only) {
    struct pollfd watched[] = {{.fd = fileno(keyboard), .events = POLLIN},
                               {.fd = wake_end, .events = POLLIN}};
    poll(watched, keys_only ? 1 : 2, seconds < 0 ? -1 : (int)ceil(seconds * 1000));
    TerminalEvents events = {.typed = watched[0].revents & POLLIN, .woken = watched[1].revents & POLLIN};
    if (events.woken)
        wake_drain();
    if (atomic_exchange(&suspend_asked, false))
        suspend();
    events.ended = ending_signal != 0 || (watched[0].revents & (POLLHUP | POLLERR | POLLNVAL));
    events.spoiled = !events.ended && atomic_exchange(&size_in_doubt, false);
    if (events.spoiled)
        follow_size();
    return events;
}

Area terminal_begin_frame(void) {
    theme_use(ROLE_TEXT);
    erase();
    caret_x = -1;
    return (Area){0, 0, LINES, COLS};
}

void terminal_place_caret(int y, int x) {
    caret_y = y;
    caret_x = x;
}

void terminal_end_frame(bool yields) {
    typeahead(yields ? fileno(keyboard) : -1);
    if (caret_x < 0)
        curs_set(0);
    move(caret_x < 0 ? LINES - 1 : caret_y, caret_x < 0 ? COLS - 1 : caret_x);
    refresh();
    if (caret_x >= 0)
        curs_set(1);
}

void terminal_repaint(void) {
    clearok(curscr, TRUE);
}

void terminal_announce(const char *activity, const char *name) {
    Pen pen = pen_at((Area){LINES - 1, 0, 1, COLS}, 0, 0);
    pen_printf(&pen, ROLE_TEXT, " %s %s", activity, name);
    pen_fill(&pen, ROLE_TEXT);
    caret_x = -1;
    terminal_end_frame(false);
}
