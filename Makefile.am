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

libttsched_a_SOURCES = \
	src/base/axis.c src/base/axis.h \
	src/base/buffer.c src/base/buffer.h \
	src/base/clock.c src/base/clock.h \
	src/base/error.c src/base/error.h \
	src/base/hash.h \
	src/base/memory.c src/base/memory.h \
	src/base/quantity.c src/base/quantity.h \
	src/base/random.h \
	src/base/ranked.c src/base/ranked.h \
	src/base/symbol.c src/base/symbol.h \
	src/base/text.c src/base/text.h \
	src/base/thread.c src/base/thread.h \
	src/base/ticks.h \
	src/model/bus.c src/model/bus.h \
	src/model/can.c src/model/can.h \
	src/model/can_gather.c \
	src/model/can_ids.c \
	src/model/can_names.c \
	src/model/diagnosis.c src/model/diagnosis.h \
	src/model/frames.c src/model/frames.h \
	src/model/instance.c src/model/instance.h \
	src/model/instance_origin.c \
	src/model/keep.c src/model/keep.h \
	src/model/network.c src/model/network.h \
	src/model/params.c src/model/params.h \
	src/model/periods.c \
	src/model/provenance.c src/model/provenance.h \
	src/model/response.c src/model/response.h \
	src/model/schedule.c src/model/schedule.h \
	src/model/statistics.c src/model/statistics.h \
	src/model/validate.c src/model/validate.h \
	src/model/generate.c src/model/generate.h \
	src/model/milp/bound_models.c \
	src/model/milp/compact_model.c \
	src/model/milp/formulation.c src/model/milp/formulation.h \
	src/model/milp/milp.c src/model/milp/milp.h \
	src/model/milp/paper_model.c \
	src/model/tradeoff/cmax_scale.c src/model/tradeoff/cmax_scale.h \
	src/model/tradeoff/range.c src/model/tradeoff/range.h \
	src/model/tradeoff/tradeoff.c src/model/tradeoff/tradeoff.h

## What is installed with it

dist_man_MANS = man/ttsched.1 man/ttsched.5 man/ttsched.7
dist_pkgdata_DATA = \
	data/brake-by-wire.ini data/car-signals.csv data/chassis-can-fd.ini data/cruise-control.ini \
	data/electric-car.dbc data/electric-drive.dbc data/flight-control.ini data/mission-1553.ini \
	data/zonal-car.ini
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
SH_LOG_DRIVER = env AM_TAP_AWK='$(AWK)' $(SHELL) $(top_srcdir)/.aux/tap-driver.sh
AM_SH_LOG_DRIVER_FLAGS = --ignore-exit
AM_TESTS_ENVIRONMENT = export TTSCHED='$(abs_builddir)/ttsched' SOURCE_DIR='$(abs_srcdir)' CC='$(CC)';
LDADD = libtests.a libttsched.a $(INIH_LIBS) $(WORKBOOK_LIBS) $(CMOCKA_LIBS)

check_LIBRARIES = libtests.a
libtests_a_SOURCES = \
	tests/unit/enumerate.c tests/unit/enumerate.h tests/unit/random_instance.c tests/unit/solving.h \
	tests/unit/tiny.h

check_PROGRAMS = \
	tests/unit/bound_test tests/unit/bus_test tests/unit/diagnosis_test tests/unit/figures_test \
	tests/unit/periods_test tests/unit/rounding_test tests/unit/job_test tests/unit/milp_test tests/unit/optimum_test \
	tests/unit/range_test tests/unit/round_trip_test tests/unit/scarcity_test tests/unit/screen_test \
	tests/unit/sweep_test tests/unit/text_test
tests_unit_scarcity_test_LDFLAGS = -Wl,--wrap=calloc -Wl,--wrap=glp_simplex
tests_unit_screen_test_LDADD = libui.a $(LDADD) $(NCURSES_LIBS)

SCRIPT_TESTS = \
	tests/command/database.sh tests/command/export.sh tests/command/frames.sh tests/command/generate.sh \
	tests/command/import.sh tests/command/keep.sh tests/command/manual.sh tests/command/periods.sh tests/command/reading.sh \
	tests/command/routes.sh tests/command/saved.sh tests/command/solve.sh tests/command/sweep.sh \
	tests/command/table.sh tests/command/table_messages.sh tests/command/table_workbook.sh \
	tests/command/usage.sh tests/command/verdicts.sh tests/command/whole.sh tests/screen/files.sh \
	tests/screen/form.sh tests/screen/frames.sh tests/screen/intervals.sh tests/screen/links.sh \
	tests/screen/runs.sh tests/screen/schedule.sh tests/screen/storm.sh tests/screen/terminal.sh \
	tests/screen/tradeoff.sh

# CI runs these under ThreadSanitizer too.
THREADED_TESTS = tests/unit/job_test tests/unit/sweep_test tests/command/solve.sh tests/command/sweep.sh

EXTRA_DIST = bootstrap $(SCRIPT_TESTS) \
	tests/bench/bench.py tests/bench/checker.py tests/bench/comparison.py tests/bench/instance.py \
	tests/bench/peer.py tests/bench/requirements.txt tests/bench/runs.py tests/bench/suites.py \
	tests/bench/targets.py tests/command/database.py tests/command/format-1.ini tests/command/format-2.ini tests/command/format-3.ini \
	tests/command/harness.sh tests/command/inputs tests/command/matrix tests/command/replay.c \
	tests/command/replay_links.c tests/fuzz/csv.c tests/fuzz/dbc.c tests/fuzz/ini.c tests/fuzz/properties.c \
	tests/fuzz/properties.h tests/fuzz/run.sh tests/fuzz/schedule.c tests/fuzz/seeds tests/fuzz/words.dict \
	tests/fuzz/xlsx.c tests/screen/harness.sh tests/screen/saved.ini

## Each part lists its own sources and tests.

include src/solve/bound/files.am
include src/solve/files.am
include src/io/table/files.am
include src/io/files.am
include ui/files.am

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
