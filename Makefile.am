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

ttsched_SOURCES = \
	src/cli/arguments.c src/cli/arguments.h \
	src/cli/check.c \
	src/cli/command.h \
	src/cli/files.c src/cli/files.h \
	src/cli/generate.c \
	src/cli/import.c \
	src/cli/interactive.c \
	src/cli/interrupt.c src/cli/interrupt.h \
	src/cli/main.c \
	src/cli/model.c \
	src/cli/report.c src/cli/report.h \
	src/cli/solve.c \
	src/cli/sweep.c

libui_a_SOURCES = \
	ui/command_line.c ui/command_line.h \
	ui/frame.c ui/frame.h \
	ui/status.c ui/status.h \
	ui/ui.c ui/ui.h \
	ui/dialogs/column_picker.c ui/dialogs/column_picker.h \
	ui/dialogs/export_dialog.c ui/dialogs/export_dialog.h \
	ui/dialogs/file.c ui/dialogs/file.h \
	ui/dialogs/find.c ui/dialogs/find.h \
	ui/dialogs/form.c ui/dialogs/form.h \
	ui/dialogs/pager.c ui/dialogs/pager.h \
	ui/dialogs/prompt.c ui/dialogs/prompt.h \
	ui/dialogs/tuning.c ui/dialogs/tuning.h \
	ui/state/app.c ui/state/app.h \
	ui/state/cursor.c ui/state/cursor.h \
	ui/state/edition.c ui/state/edition.h \
	ui/state/options.h \
	ui/state/reading.c ui/state/reading.h \
	ui/state/runs.c ui/state/runs.h \
	ui/state/solving.c ui/state/solving.h \
	ui/state/wording.c ui/state/wording.h \
	ui/term/canvas.c ui/term/canvas.h \
	ui/term/draw.c ui/term/draw.h \
	ui/term/input.c ui/term/input.h \
	ui/term/terminal.c ui/term/terminal.h \
	ui/term/theme.c ui/term/theme.h \
	ui/views/changes.c ui/views/changes.h \
	ui/views/intervals_view.c \
	ui/views/links_view.c \
	ui/views/runs_view.c \
	ui/views/schedule_view.c \
	ui/views/senders_view.c \
	ui/views/parts/advice.c ui/views/parts/advice.h \
	ui/views/parts/bar.c ui/views/parts/bar.h \
	ui/views/parts/drill.c ui/views/parts/drill.h \
	ui/views/parts/group_pane.c ui/views/parts/group_pane.h \
	ui/views/parts/stack.c ui/views/parts/stack.h \
	ui/views/parts/view.h \
	ui/views/tradeoff/grid.c \
	ui/views/tradeoff/parts.h \
	ui/views/tradeoff/plot.c \
	ui/views/tradeoff/tradeoff_view.c \
	ui/widgets/action.c ui/widgets/action.h \
	ui/widgets/editor.c ui/widgets/editor.h \
	ui/widgets/scale.c ui/widgets/scale.h \
	ui/widgets/scroll.c ui/widgets/scroll.h \
	ui/widgets/table.c ui/widgets/table.h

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
	src/model/generate.c src/model/generate.h \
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
	src/model/milp/bound_models.c \
	src/model/milp/compact_model.c \
	src/model/milp/formulation.c src/model/milp/formulation.h \
	src/model/milp/milp.c src/model/milp/milp.h \
	src/model/milp/paper_model.c \
	src/model/tradeoff/cmax_scale.c src/model/tradeoff/cmax_scale.h \
	src/model/tradeoff/range.c src/model/tradeoff/range.h \
	src/model/tradeoff/tradeoff.c src/model/tradeoff/tradeoff.h \
	src/solve/board.c src/solve/board.h \
	src/solve/construct.c src/solve/construct.h \
	src/solve/divisible.c \
	src/solve/glpk_guard.c src/solve/glpk_guard.h \
	src/solve/job.c src/solve/job.h \
	src/solve/job_terms.h \
	src/solve/levels.c \
	src/solve/opening.c src/solve/opening.h \
	src/solve/packing.c src/solve/packing.h \
	src/solve/paper.c src/solve/paper.h \
	src/solve/plan.c src/solve/plan.h \
	src/solve/polish.c \
	src/solve/portfolio.c src/solve/portfolio.h \
	src/solve/problem.c src/solve/problem.h \
	src/solve/sizing.c src/solve/sizing.h \
	src/solve/strategy.c src/solve/strategy.h \
	src/solve/bound/bounds.c src/solve/bound/bounds.h \
	src/solve/bound/branch_and_price.c src/solve/bound/branch_and_price.h \
	src/solve/bound/fluid_bound.c src/solve/bound/fluid_bound.h \
	src/solve/bound/gilmore_gomory.c \
	src/solve/bound/least_squares.c src/solve/bound/least_squares.h \
	src/solve/bound/master.c src/solve/bound/master.h \
	src/solve/bound/pricing.c src/solve/bound/pricing.h \
	src/solve/bound/relaxation.c src/solve/bound/relaxation.h \
	src/solve/bound/variants.c src/solve/bound/variants.h \
	src/solve/search/anneal.c src/solve/search/anneal.h \
	src/solve/search/backtrack.c src/solve/search/backtrack.h \
	src/solve/search/bin_completion.c \
	src/solve/search/bin_trading.c \
	src/solve/search/draft.c src/solve/search/draft.h \
	src/solve/search/exhaustive.c \
	src/solve/search/fill.c \
	src/solve/search/fingerprint.h \
	src/solve/search/neighbourhood.c \
	src/solve/search/rooms.c src/solve/search/rooms.h \
	src/solve/search/rounding.c \
	src/solve/search/trade.c \
	src/solve/search/walk.c src/solve/search/walk.h \
	src/solve/sweep/agenda.c src/solve/sweep/agenda.h \
	src/solve/sweep/pool.c src/solve/sweep/pool.h \
	src/solve/sweep/question.c src/solve/sweep/question.h \
	src/solve/sweep/sweep.c src/solve/sweep/sweep.h \
	src/io/check.c src/io/check.h \
	src/io/load.c src/io/load.h \
	src/io/dbc/database.c src/io/dbc/database.h \
	src/io/dbc/lexer.c src/io/dbc/lexer.h \
	src/io/dbc/parser.c \
	src/io/dbc/reader.c src/io/dbc/reader.h \
	src/io/dbc/write/message.c src/io/dbc/write/message.h \
	src/io/dbc/write/revision.c src/io/dbc/write/revision.h \
	src/io/dbc/write/writer.c src/io/dbc/write/writer.h \
	src/io/export/c_header.c \
	src/io/export/csv.c \
	src/io/export/export.c src/io/export/export.h \
	src/io/export/figure.c \
	src/io/export/ini.c \
	src/io/export/json.c \
	src/io/export/milp.c src/io/export/milp.h \
	src/io/export/summary.c src/io/export/summary.h \
	src/io/export/svg.c src/io/export/svg.h \
	src/io/export/text.c \
	src/io/export/sweep/export.c src/io/export/sweep/export.h \
	src/io/export/sweep/plot.c \
	src/io/file/decode.c src/io/file/decode.h \
	src/io/file/descriptor.c src/io/file/descriptor.h \
	src/io/file/escape.c src/io/file/escape.h \
	src/io/file/listing.c src/io/file/listing.h \
	src/io/file/note.c src/io/file/note.h \
	src/io/file/output.c src/io/file/output.h \
	src/io/file/path.c src/io/file/path.h \
	src/io/file/source.c src/io/file/source.h \
	src/io/import/byte_order.c \
	src/io/import/full.c src/io/import/full.h \
	src/io/import/harmonic.c \
	src/io/import/intake.c src/io/import/intake.h \
	src/io/import/kind.c src/io/import/kind.h \
	src/io/import/link.c src/io/import/link.h \
	src/io/import/matrix.c src/io/import/matrix.h \
	src/io/import/original.c \
	src/io/import/period_list.h \
	src/io/import/period_rounding.c \
	src/io/import/remarks.c src/io/import/remarks.h \
	src/io/import/routes.c \
	src/io/import/rules.c \
	src/io/import/settings.c src/io/import/settings.h \
	src/io/import/vocabulary.c \
	src/io/ini/lexer.c src/io/ini/lexer.h \
	src/io/ini/marks.c src/io/ini/marks.h \
	src/io/ini/reader.c src/io/ini/reader.h \
	src/io/ini/restore.c src/io/ini/restore.h \
	src/io/ini/saved.c src/io/ini/saved.h \
	src/io/ini/writer.c src/io/ini/writer.h \
	src/io/table/cells.c src/io/table/cells.h \
	src/io/table/meaning.c src/io/table/meaning.h \
	src/io/table/messages.c src/io/table/messages.h \
	src/io/table/positions.c src/io/table/positions.h \
	src/io/table/preview.c src/io/table/preview.h \
	src/io/table/reader.c src/io/table/reader.h \
	src/io/table/rows.c src/io/table/rows.h \
	src/io/table/sheets.c src/io/table/sheets.h \
	src/io/table/columns/columns.c src/io/table/columns/columns.h \
	src/io/table/columns/header.c src/io/table/columns/header.h \
	src/io/table/columns/heading.c src/io/table/columns/heading.h \
	src/io/table/columns/role.c src/io/table/columns/role.h \
	src/io/table/columns/survey.c src/io/table/columns/survey.h \
	src/io/table/grid/formats.h \
	src/io/table/grid/grid.c src/io/table/grid/grid.h \
	src/io/table/grid/package.c src/io/table/grid/package.h \
	src/io/table/grid/plain_text.c \
	src/io/table/grid/rich_text.c src/io/table/grid/rich_text.h \
	src/io/table/grid/value.c src/io/table/grid/value.h \
	src/io/table/grid/workbook.c

## What is installed with it

dist_man_MANS = man/ttsched.1 man/ttsched.5 man/ttsched.7
dist_pkgdata_DATA = \
	data/brake-by-wire.ini data/car-signals.csv data/chassis-can-fd.ini data/cruise-control.ini \
	data/electric-car.dbc data/electric-drive.dbc data/flight-control.ini data/mission-1553.ini \
	data/sender.c data/solar-boat.csv data/zonal-car.ini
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
	tests/unit/job_test tests/unit/milp_test tests/unit/optimum_test tests/unit/periods_test \
	tests/unit/range_test tests/unit/round_trip_test tests/unit/rounding_test tests/unit/scarcity_test \
	tests/unit/screen_test tests/unit/sweep_test tests/unit/text_test
tests_unit_scarcity_test_LDFLAGS = -Wl,--wrap=calloc -Wl,--wrap=glp_simplex
tests_unit_screen_test_LDADD = libui.a $(LDADD) $(NCURSES_LIBS)

SCRIPT_TESTS = \
	tests/command/database.sh tests/command/export.sh tests/command/firmware.sh tests/command/frames.sh \
	tests/command/generate.sh tests/command/import.sh tests/command/keep.sh tests/command/manual.sh \
	tests/command/periods.sh tests/command/reading.sh tests/command/routes.sh tests/command/saved.sh \
	tests/command/solve.sh tests/command/sweep.sh tests/command/table.sh tests/command/table_meanings.sh \
	tests/command/table_messages.sh tests/command/table_workbook.sh tests/command/usage.sh \
	tests/command/verdicts.sh tests/command/whole.sh tests/screen/files.sh tests/screen/form.sh \
	tests/screen/frames.sh tests/screen/intervals.sh tests/screen/links.sh tests/screen/messages.sh \
	tests/screen/periods.sh tests/screen/runs.sh tests/screen/schedule.sh tests/screen/storm.sh \
	tests/screen/terminal.sh tests/screen/tradeoff.sh

# CI runs these under ThreadSanitizer too.
THREADED_TESTS = tests/unit/job_test tests/unit/sweep_test tests/command/solve.sh tests/command/sweep.sh

EXTRA_DIST = \
	$(SCRIPT_TESTS) bootstrap tests/bench/bench.py tests/bench/checker.py tests/bench/comparison.py \
	tests/bench/instance.py tests/bench/peer.py tests/bench/requirements.txt tests/bench/runs.py \
	tests/bench/suites.py tests/bench/targets.py tests/command/database.py tests/command/firmware.py \
	tests/command/format-1.ini tests/command/format-2.ini tests/command/format-3.ini \
	tests/command/harness.sh tests/command/inputs tests/command/matrix tests/command/replay.c \
	tests/command/replay_links.c tests/command/replay_node.c tests/fuzz/csv.c tests/fuzz/dbc.c \
	tests/fuzz/ini.c tests/fuzz/properties.c tests/fuzz/properties.h tests/fuzz/run.sh tests/fuzz/schedule.c \
	tests/fuzz/seeds tests/fuzz/words.dict tests/fuzz/xlsx.c tests/screen/harness.sh tests/screen/saved.ini

## The benchmark. For its options: make bench BENCH_FLAGS=--help

RUN_BENCH = -B $(srcdir)/tests/bench/bench.py --program '$(abs_builddir)/ttsched' --work bench $(BENCH_FLAGS)

# Only the general solvers need packages.
bench: ttsched$(EXEEXT)
	case '$(BENCH_FLAGS)' in \
	*peers*) $(MAKE) bench/venv/ready && bench/venv/bin/python $(RUN_BENCH) ;; \
	*) python3 $(RUN_BENCH) ;; \
	esac

bench/venv/ready: $(srcdir)/tests/bench/requirements.txt
	python3 -m venv bench/venv
	bench/venv/bin/pip install --quiet --requirement $(srcdir)/tests/bench/requirements.txt
	touch $@

distclean-local:
	rm -rf bench

.PHONY: bench
