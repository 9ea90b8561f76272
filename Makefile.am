AM_CPPFLAGS = -I$(srcdir)/src -I$(srcdir) $(INIH_CFLAGS) $(NCURSES_CFLAGS) -U_XOPEN_SOURCE -D_XOPEN_SOURCE=700 \
	-DINSTALLED_EXAMPLES='"$(pkgdatadir)"' -DSOURCE_EXAMPLES='"$(abs_srcdir)/data"'
AM_CFLAGS = -std=c11 -pthread -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wvla
ARFLAGS = cr

## The program

bin_PROGRAMS = ttsched
noinst_LIBRARIES = libttsched.a libui.a
ttsched_LDADD = libui.a libttsched.a $(INIH_LIBS) $(NCURSES_LIBS)

# It holds the folder of examples, which changes with the prefix.
src/cli/interactive.$(OBJEXT): config.status

ttsched_SOURCES = \
	src/cli/arguments.c src/cli/arguments.h \
	src/cli/check.c \
	src/cli/command.h \
	src/cli/files.c src/cli/files.h \
	src/cli/generate.c \
	src/cli/help.c src/cli/help.h \
	src/cli/import.c \
	src/cli/interactive.c \
	src/cli/interrupt.c src/cli/interrupt.h \
	src/cli/main.c \
	src/cli/model.c \
	src/cli/report.c src/cli/report.h \
	src/cli/solve.c \
	src/cli/sweep.c

libui_a_SOURCES = \
	ui/action.c ui/action.h \
	ui/advice.c ui/advice.h \
	ui/app.c ui/app.h \
	ui/bar.c ui/bar.h \
	ui/canvas.c ui/canvas.h \
	ui/compare.c ui/compare.h \
	ui/completion.c ui/completion.h \
	ui/cursor.c ui/cursor.h \
	ui/draw.c ui/draw.h \
	ui/editor.c ui/editor.h \
	ui/export_dialog.c ui/export_dialog.h \
	ui/file.c ui/file.h \
	ui/find.c ui/find.h \
	ui/frame.c ui/frame.h \
	ui/group_pane.c ui/group_pane.h \
	ui/help.c ui/help.h \
	ui/input.c ui/input.h \
	ui/interval_table.c ui/interval_table.h \
	ui/intervals_view.c ui/intervals_view.h \
	ui/key_bar.c ui/key_bar.h \
	ui/origin.c ui/origin.h \
	ui/pager.c ui/pager.h \
	ui/picker.c ui/picker.h \
	ui/prompt.c ui/prompt.h \
	ui/run_figures.c ui/run_figures.h \
	ui/runs.c ui/runs.h \
	ui/runs_view.c \
	ui/scale.c ui/scale.h \
	ui/schedule_view.c \
	ui/scroll.c ui/scroll.h \
	ui/solving.c ui/solving.h \
	ui/stack.c ui/stack.h \
	ui/status.c ui/status.h \
	ui/sweeping.c ui/sweeping.h \
	ui/table.c ui/table.h \
	ui/terminal.c ui/terminal.h \
	ui/theme.c ui/theme.h \
	ui/tradeoff_axis.c ui/tradeoff_axis.h \
	ui/tradeoff_draw.h \
	ui/tradeoff_grid.c \
	ui/tradeoff_lines.c \
	ui/tradeoff_plot.c \
	ui/tradeoff_view.c \
	ui/tuning.c ui/tuning.h \
	ui/ui.c ui/ui.h \
	ui/view.c ui/view.h \
	ui/wake.c ui/wake.h

libttsched_a_SOURCES = \
	src/base/axis.c src/base/axis.h \
	src/base/buffer.c src/base/buffer.h \
	src/base/clock.c src/base/clock.h \
	src/base/error.c src/base/error.h \
	src/base/memory.c src/base/memory.h \
	src/base/quantity.c src/base/quantity.h \
	src/base/random.h \
	src/base/text.c src/base/text.h \
	src/base/thread.c src/base/thread.h \
	src/base/ticks.h \
	src/model/diagnosis.c src/model/diagnosis.h \
	src/model/formulation.c src/model/formulation.h \
	src/model/formulation_bounds.c \
	src/model/formulation_compact.c \
	src/model/formulation_paper.c \
	src/model/generate.c src/model/generate.h \
	src/model/instance.c src/model/instance.h \
	src/model/method.c src/model/method.h \
	src/model/milp.c src/model/milp.h \
	src/model/params.c src/model/params.h \
	src/model/range.c src/model/range.h \
	src/model/range_suggest.c \
	src/model/schedule.c src/model/schedule.h \
	src/model/statistics.c src/model/statistics.h \
	src/model/tradeoff.c src/model/tradeoff.h \
	src/model/tradeoff_scale.c src/model/tradeoff_scale.h \
	src/model/validate.c src/model/validate.h \
	src/solve/anneal.c src/solve/anneal.h \
	src/solve/board.c src/solve/board.h \
	src/solve/bound_cmax.c \
	src/solve/bound_groups.c \
	src/solve/bounds.h \
	src/solve/branch.c src/solve/branch.h \
	src/solve/construct.c src/solve/construct.h \
	src/solve/draft.c src/solve/draft.h \
	src/solve/exact.c \
	src/solve/fill.c src/solve/fill.h \
	src/solve/fluid_bound.c \
	src/solve/glpk_guard.c src/solve/glpk_guard.h \
	src/solve/job.c src/solve/job.h \
	src/solve/knapsack.c src/solve/knapsack.h \
	src/solve/master.c src/solve/master.h \
	src/solve/moves.c src/solve/moves.h \
	src/solve/pack_program.c \
	src/solve/pack_search.c \
	src/solve/packing.c src/solve/packing.h \
	src/solve/paper.c src/solve/paper.h \
	src/solve/pattern.c src/solve/pattern.h \
	src/solve/plan.c src/solve/plan.h \
	src/solve/portfolio.c src/solve/portfolio.h \
	src/solve/problem.c src/solve/problem.h \
	src/solve/ranked.c src/solve/ranked.h \
	src/solve/relaxation.c src/solve/relaxation.h \
	src/solve/search_dive.c \
	src/solve/search_fluid.c \
	src/solve/search_signals.c \
	src/solve/skeleton.c src/solve/skeleton.h \
	src/solve/snapshot.c src/solve/snapshot.h \
	src/solve/strategy.c src/solve/strategy.h \
	src/solve/sweep.c src/solve/sweep.h \
	src/solve/sweep_agenda.c src/solve/sweep_agenda.h \
	src/solve/sweep_pool.c src/solve/sweep_pool.h \
	src/solve/sweep_question.c src/solve/sweep_question.h \
	src/solve/sweep_witness.c src/solve/sweep_witness.h \
	src/solve/trade.c src/solve/trade.h \
	src/solve/tree.c src/solve/tree.h \
	src/solve/walk.h \
	src/io/check.c src/io/check.h \
	src/io/csv.c src/io/csv.h \
	src/io/dbc.c \
	src/io/dbc_lexer.c src/io/dbc_lexer.h \
	src/io/dbc_parser.c src/io/dbc_parser.h \
	src/io/decode.c src/io/decode.h \
	src/io/digest.c src/io/digest.h \
	src/io/document.c src/io/document.h \
	src/io/escape.c src/io/escape.h \
	src/io/export.c src/io/export.h \
	src/io/export_c.c \
	src/io/export_csv.c \
	src/io/export_ini.c \
	src/io/export_json.c \
	src/io/export_svg.c \
	src/io/export_text.c \
	src/io/harmonic.c src/io/harmonic.h \
	src/io/identifiers.c src/io/identifiers.h \
	src/io/import.c src/io/import.h \
	src/io/ini_keys.c src/io/ini_keys.h \
	src/io/ini_lexer.c src/io/ini_lexer.h \
	src/io/ini_reader.c src/io/ini_reader.h \
	src/io/instance_writer.c src/io/instance_writer.h \
	src/io/intake.c src/io/intake.h \
	src/io/listing.c src/io/listing.h \
	src/io/load.c src/io/load.h \
	src/io/milp_lp.c \
	src/io/milp_mps.c \
	src/io/milp_writer.c src/io/milp_writer.h \
	src/io/note.c src/io/note.h \
	src/io/output.c src/io/output.h \
	src/io/path.c src/io/path.h \
	src/io/restore.c src/io/restore.h \
	src/io/rounding.c src/io/rounding.h \
	src/io/saved.c src/io/saved.h \
	src/io/source.c src/io/source.h \
	src/io/svg.c src/io/svg.h \
	src/io/sweep_csv.c \
	src/io/sweep_export.c src/io/sweep_export.h \
	src/io/sweep_svg.c \
	src/io/sweep_text.c \
	src/io/sweep_words.c src/io/sweep_words.h \
	src/io/table.c \
	src/io/table_cells.c src/io/table_cells.h \
	src/io/table_header.c src/io/table_header.h \
	src/io/table_value.c src/io/table_value.h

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
LDADD = libtests.a libttsched.a $(INIH_LIBS) $(CMOCKA_LIBS)

check_LIBRARIES = libtests.a
libtests_a_SOURCES = tests/unit/enumerate.c tests/unit/enumerate.h tests/unit/solving.h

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
