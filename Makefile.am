AM_CPPFLAGS = -I$(srcdir)/src -I$(srcdir) $(INIH_CFLAGS) $(NCURSES_CFLAGS) -U_XOPEN_SOURCE -D_XOPEN_SOURCE=700
ARFLAGS = cr
AM_CFLAGS = -std=c11 -pthread -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wvla
LDADD = libtests.a libttsched.a $(INIH_LIBS) $(CMOCKA_LIBS)

noinst_LIBRARIES = libttsched.a libui.a
libttsched_a_SOURCES =
libui_a_SOURCES =
bin_PROGRAMS =
check_PROGRAMS =
ttsched_SOURCES =
SCRIPT_TESTS =
THREADED_TESTS =
dist_pkgdata_DATA =
dist_man_MANS =
TESTS = $(check_PROGRAMS) $(SCRIPT_TESTS)
EXTRA_DIST = $(SCRIPT_TESTS)

TEST_EXTENSIONS = .sh
SH_LOG_COMPILER = bash
AM_TESTS_ENVIRONMENT = export TTSCHED='$(abs_builddir)/ttsched' SOURCE_DIR='$(abs_srcdir)' CC='$(CC)';

include src/solve/files.am
include src/solve/sweep.am
include src/io/files.am
include src/cli/files.am
include ui/files.am
