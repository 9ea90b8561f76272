AC_INIT([ttsched], [1.2.0])
AC_CONFIG_SRCDIR([src/model/instance.h])
AC_CONFIG_AUX_DIR([.aux])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB

m4_ifndef([PKG_PROG_PKG_CONFIG], [m4_fatal([pkg-config is missing: install pkgconf])])
PKG_PROG_PKG_CONFIG

dnl POSIX promises -lm, and a test for it would fail under -Werror.
LIBS="-lm $LIBS"

dnl Every missing package is named at once.
missing=
AS_IF([test -z "$PKG_CONFIG"], [missing="$missing pkgconf"])
AC_CHECK_HEADER([glpk.h], [AC_SEARCH_LIBS([glp_config], [glpk], [], [missing="$missing libglpk-dev"])],
  [missing="$missing libglpk-dev"])
PKG_CHECK_MODULES([INIH], [inih], [], [missing="$missing libinih-dev"])
PKG_CHECK_MODULES([NCURSES], [ncursesw], [], [missing="$missing libncurses-dev"])
PKG_CHECK_EXISTS([libzip], [], [missing="$missing libzip-dev"])
PKG_CHECK_EXISTS([expat], [], [missing="$missing libexpat1-dev"])
AS_IF([test -n "$missing"], [AC_MSG_ERROR([packages are missing; on Debian, install:$missing])])
PKG_CHECK_MODULES([WORKBOOK], [libzip expat])

PKG_CHECK_MODULES([CMOCKA], [cmocka], [], [CMOCKA_LIBS=-lcmocka
  AC_MSG_NOTICE([cmocka is missing, which only the tests need; on Debian, install: libcmocka-dev])])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
