AM_CPPFLAGS = -I$(srcdir)/src -I$(srcdir) $(INIH_CFLAGS) $(WORKBOOK_CFLAGS) $(NCURSES_CFLAGS) -U_XOPEN_SOURCE -D_XOPEN_SOURCE=700 \
	-DINSTALLED_EXAMPLES='"$(pkgdatadir)"' -DSOURCE_EXAMPLES='"$(abs_srcdir)/data"'
AM_CFLAGS = -std=c11 -pthread -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wvla
ARFLAGS = cr

## The program

bin_PROGRAMS = ttsched
noinst_LIBRARIES = libttsched.a libui.a
ttsched_LDADD = libui.a libttsched.a $(INIH_LIBS) $(WORKBOOK_LIBS) $(NCURSES_LIBS)

# It holds the folder of examples, which changes with the prefix.
src/cli/interactive.$(OBJEXT): config.status

ttsched_SOURCES =

libui_a_SOURCES =

libttsched_a_SOURCES =

## What is installed with it

dist_man_MANS = man/ttsched.1 man/ttsched.5 man/ttsched.7
dist_pkgdata_DATA = \
	data/brake-by-wire.ini data/car-signals.csv data/cruise-control.ini data/electric-drive.dbc \
	data/flight-control.ini
completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = src/cli/completion/ttsched

installcheck-local:
	cd / && '$(DESTDIR)$(bindir)/ttsched' solve '$(DESTDIR)$(pkgdatadir)/brake-by-wire.ini' --work 10 >/dev/null

uninstall-hook:
	test ! -d '$(DESTDIR)$(pkgdatadir)' || rmdir '$(DESTDIR)$(pkgdatadir)' || :

## Tests

TESTS = $(check_PROGRAMS) $(SCRIPT_TESTS)
TEST_EXTENSIONS = .sh
SH_LOG_COMPILER = bash
AM_TESTS_ENVIRONMENT = export TTSCHED='$(abs_builddir)/ttsched' SOURCE_DIR='$(abs_srcdir)' CC='$(CC)';
LDADD = libtests.a libttsched.a $(INIH_LIBS) $(WORKBOOK_LIBS) $(CMOCKA_LIBS)

check_LIBRARIES = libtests.a
libtests_a_SOURCES = tests/unit/enumerate.c tests/unit/enumerate.h tests/unit/random_instance.c tests/unit/solving.h

check_PROGRAMS = \
	tests/unit/figures_test tests/unit/harmonic_test tests/unit/job_test tests/unit/milp_test \
	tests/unit/optimum_test tests/unit/range_test tests/unit/round_trip_test tests/unit/scarcity_test \
	tests/unit/screen_test tests/unit/sweep_test tests/unit/text_test
tests_unit_scarcity_test_LDFLAGS = -Wl,--wrap=calloc -Wl,--wrap=glp_simplex
tests_unit_screen_test_LDADD = libui.a $(LDADD) $(NCURSES_LIBS)

SCRIPT_TESTS = \
	tests/command/export.sh tests/command/generate.sh tests/command/import.sh tests/command/manual.sh \
	tests/command/reading.sh tests/command/saved.sh tests/command/solve.sh tests/command/sweep.sh \
	tests/command/usage.sh tests/screen/files.sh tests/screen/intervals.sh tests/screen/runs.sh \
	tests/screen/schedule.sh tests/screen/storm.sh tests/screen/terminal.sh tests/screen/tradeoff.sh

# CI runs these under ThreadSanitizer too.
THREADED_TESTS = tests/unit/job_test tests/unit/sweep_test tests/command/solve.sh tests/command/sweep.sh

EXTRA_DIST = bootstrap $(SCRIPT_TESTS) \
	tests/bench/bench.py tests/bench/comparison.py tests/bench/instance.py tests/bench/peer.py \
	tests/bench/requirements.txt tests/bench/runs.py tests/bench/suites.py tests/bench/targets.py \
	tests/command/format-1.ini tests/command/harness.sh tests/command/inputs tests/command/replay.c \
	tests/fuzz/csv.c tests/fuzz/dbc.c tests/fuzz/ini.c tests/fuzz/properties.c tests/fuzz/properties.h \
	tests/fuzz/run.sh tests/fuzz/schedule.c tests/fuzz/words.dict tests/screen/harness.sh \
	tests/screen/saved.ini

include src/solve/lead.am
include src/model/milp/models.am
include src/cli/files.am
include src/io/dbc/input.am
include src/io/table/tables.am
include ui/screen.am

## The benchmark. For its options: make bench BENCH_FLAGS=--help

bench: ttsched$(EXEEXT) bench/venv/ready
	bench/venv/bin/python -B $(srcdir)/tests/bench/bench.py --program '$(abs_builddir)/ttsched' --work bench \
		$(BENCH_FLAGS)

bench/venv/ready: $(srcdir)/tests/bench/requirements.txt
	python3 -m venv bench/venv
	bench/venv/bin/pip install --quiet --requirement $(srcdir)/tests/bench/requirements.txt
	touch $@

distclean-local:
	rm -rf bench

.PHONY: bench
