#!/usr/bin/env python3
"""Usage: terminal_test.py LODE [TEST]... Drives the REPL through a real pseudo-terminal."""
import fcntl
import os
import pty
import re
import random
import select
import signal
import struct
import sys
import tempfile
import termios
import time
import unittest
from pathlib import Path

LODE = ""
PATIENCE = 30 * int(os.environ.get("LODE_TEST_PATIENCE", "1"))
PROMPT = "scheme@(guile-user)> "
UP, DOWN, ESCAPE = "\x1b[A", "\x1b[B", "\x1b"
CONTROL_C, CONTROL_D, CONTROL_E = "\x03", "\x04", "\x05"
BACKSPACE = "\x7f"
STOPPED = "scheme@(guile-user) [1]> "
RED = "\x1b[1;31m"


class Terminal:
    def __init__(self, folder: Path, arguments: tuple[str, ...], variables: dict[str, str]):
        environment = {name: os.environ[name] for name in
                       ("PATH", "ASAN_OPTIONS", "UBSAN_OPTIONS", "LODE_GC_STRESS") if name in os.environ}
        environment.update({"HOME": str(folder / "home"), "TERM": "xterm", "INPUTRC": os.devnull,
                            "LANG": "C.UTF-8", "LODE_FALLBACK_LOAD_PATH": "", **variables})
        self.process, self.descriptor = pty.fork()
        if self.process == 0:
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("HHHH", 40, 100, 0, 0))
            os.chdir(folder)
            os.execve(LODE, [LODE, *arguments], environment)
        self.unread = b""
        self.status: int | None = None

    def type(self, keys: str) -> None:
        os.write(self.descriptor, keys.encode())

    def receive(self, deadline: float) -> bool:
        """Takes in more output, and returns False once the terminal has closed."""
        if not select.select([self.descriptor], [], [], max(0, deadline - time.monotonic()))[0]:
            raise AssertionError(f"nothing came after {self.unread[-600:]!r}")
        try:
            more = os.read(self.descriptor, 65536)
        except OSError:
            return False
        self.unread += more
        return bool(more)

    def expect(self, text: str) -> str:
        """Waits for the text, and returns what came before it."""
        deadline = time.monotonic() + PATIENCE
        while text.encode() not in self.unread:
            if time.monotonic() > deadline or not self.receive(deadline):
                raise AssertionError(f"{text!r} is not in {self.unread[-600:]!r}")
        before, self.unread = self.unread.split(text.encode(), 1)
        return before.decode(errors="replace")

    def enter(self, keys: str, result: str) -> str:
        """Types the keys and Enter, then waits for the result and the next prompt."""
        self.type(keys + "\r")
        return self.expect(result) + result + self.expect("scheme@(") + self.expect(")> ")

    def wait(self) -> int:
        deadline = time.monotonic() + PATIENCE
        while self.receive(deadline):
            pass
        self.status = os.waitstatus_to_exitcode(os.waitpid(self.process, 0)[1])
        return self.status

    def close(self) -> None:
        if self.status is None:
            os.kill(self.process, signal.SIGKILL)
            os.waitpid(self.process, 0)
        os.close(self.descriptor)


class Repl(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name: str, text: str) -> None:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text, encoding="utf-8")

    def spawn(self, *arguments: str, **variables: str) -> Terminal:
        terminal = Terminal(self.folder, arguments, variables)
        self.addCleanup(terminal.close)
        return terminal

    def start(self, *arguments: str, **variables: str) -> Terminal:
        terminal = self.spawn(*arguments, **variables)
        terminal.expect(PROMPT)
        return terminal

    def test_values_are_numbered_and_control_d_leaves(self) -> None:
        repl = self.start()
        repl.enter("(+ 1 2)", "$1 = 3")
        repl.enter("(* $1 $1)", "$2 = 9")
        repl.type(CONTROL_D)
        self.assertEqual(repl.wait(), 0)

    def test_the_terminal_is_left_as_it_was(self) -> None:
        repl = self.start()
        self.assertFalse(termios.tcgetattr(repl.descriptor)[3] & termios.ICANON)
        repl.type("(exit 3)\r")
        self.assertEqual(repl.wait(), 3)
        self.assertTrue(termios.tcgetattr(repl.descriptor)[3] & termios.ICANON)

    def test_an_earlier_line_of_an_expression_can_be_edited(self) -> None:
        repl = self.start()
        repl.enter(f"(list 1\r2){UP}{CONTROL_E}0{DOWN}", "$1 = (10 2)")

    def test_a_new_line_is_indented(self) -> None:
        repl = self.start()
        repl.type("(list (list 1\r")
        repl.expect("\n")
        repl.expect("    ")

    def test_parentheses_in_strings_characters_and_comments_do_not_count(self) -> None:
        self.start().enter('(list "(" #\\( #| ( |# 1) ; (', '$1 = ("(" #\\( 1)')

    def test_a_string_is_not_indented(self) -> None:
        self.start().enter('(list "a\rb")', '$1 = ("a\\nb")')

    def test_a_paste_is_one_entry(self) -> None:
        self.start().enter(f"{ESCAPE}[200~(define x\r\t4)\r(* x x){ESCAPE}[201~", "$1 = 16")

    def test_the_cursor_visits_the_matching_parenthesis(self) -> None:
        repl = self.start()
        repl.type("(list 1")
        repl.expect("(list 1")
        repl.type(")")
        repl.expect(")" + "\b" * len("(list 1)"))

    def test_the_next_key_ends_that_visit(self) -> None:
        self.write("home/.config/lode/init.scm",
                   "(use-modules (ice-9 readline)) (readline-set! bounce-parens 60000)")
        self.start().enter("(+ (+ 1) (+ 2) (+ 3) (+ 4) (+ 5) (+ 6))", "$1 = 21")

    def test_text_is_utf8_without_a_locale(self) -> None:
        for variables in ({"LANG": ""}, {"LC_ALL": "C"}):
            self.start(**variables).enter('(string-length "λé")', "$1 = 2")

    def test_backspace_takes_a_whole_character_under_any_locale(self) -> None:
        for variables in ({}, {"LANG": ""}, {"LC_ALL": "C"}, {"LC_ALL": "POSIX"}, {"LANG": "xx_XX.UTF-8"}):
            repl = self.start(**variables)
            repl.enter(f'(string->list "aλé{BACKSPACE}")', "$1 = (#\\a #\\λ)")
            repl.enter('(string? (setlocale LC_ALL "C"))', "$2 = #t")
            repl.enter(f'(string-length "éé{BACKSPACE}")', "$3 = 1")

    def test_inputrc_can_rebind_tab_and_move_completion(self) -> None:
        self.write("inputrc", '$if Guile\nTAB: "42"\n"\\C-o": complete\n$endif\n')
        repl = self.start(INPUTRC=str(self.folder / "inputrc"))
        repl.enter("(exact->inex\x0f \t)", "$1 = 42.0")

    def test_menu_complete_goes_through_the_choices(self) -> None:
        self.write("inputrc", 'TAB: menu-complete\n"\\C-o": menu-complete-backward\n')
        repl = self.start(INPUTRC=str(self.folder / "inputrc"))
        repl.enter("(define odd-a 1) (define odd-b 2) (define odd-c 3) 'done", "$1 = done")
        repl.enter("(list odd-\t odd-\t\t odd-\x0f odd-\t\t\t\x0f)", "$2 = (1 2 3 2)")

    def test_history_keeps_whole_expressions_between_runs(self) -> None:
        state = str(self.folder / "state")
        self.start(XDG_STATE_HOME=state).enter("(+ 40\r2)", "$1 = 42")
        self.start(XDG_STATE_HOME=state).enter(UP, "$1 = 42")
        self.assertEqual((self.folder / "state/lode/history").stat().st_mode & 0o077, 0)

    def test_a_long_history_is_trimmed(self) -> None:
        name = "home/.local/state/lode/history"
        self.write(name, "".join(f'"(+ {n} 0)"\n' for n in range(3000)) + "damaged\n")
        self.start().enter(UP, "$1 = 2999")
        self.assertEqual(len((self.folder / name).read_text().splitlines()), 1000)

    def test_a_history_that_cannot_be_kept_is_no_error(self) -> None:
        self.write("state", "a file in the folder's place")
        repl = self.start(XDG_STATE_HOME=str(self.folder / "state"))
        repl.enter("(+ 1 1)", "$1 = 2")
        repl.enter(UP, "$2 = 2")

    def test_tab_completes_bindings(self) -> None:
        repl = self.start()
        repl.enter("(define unusual-name 5) 'done", "$1 = done")
        repl.enter("(exact->inex\t unusu\t)", "$2 = 5.0")

    def test_tab_lists_the_choices(self) -> None:
        repl = self.start()
        repl.type("(string-trim\t")
        repl.expect("string-trim-both")
        repl.expect("string-trim-right")
        repl.enter(' " a")', '$1 = "a"')

    def test_tab_completes_commands_and_modules(self) -> None:
        self.write("lib/geometry/circles.scm", "(define-module (geometry circles))(define-public pi 3)")
        repl = self.start("-L", "lib")
        repl.enter(",us\t(geom\tcir\t", "circles)")
        repl.enter("pi", "$1 = 3")
        repl.enter("(use-modules (ice-9 recei\t) (receive (a) 4 a)", "$2 = 4")

    def test_tab_completes_files(self) -> None:
        self.write("some folder/numbers.scm", "(define seven 7)")
        repl = self.start()
        repl.enter('(file-exists? "som\tnu\t")', "$1 = #t")
        repl.enter(",load som\tnu\t", "numbers.scm")
        repl.enter("seven", "$2 = 7")

    def test_the_prompt_shows_the_module(self) -> None:
        repl = self.start()
        repl.type(",module (srfi srfi-1)\r")
        repl.expect("scheme@(srfi srfi-1)> ")

    def test_an_error_returns_to_the_same_prompt(self) -> None:
        repl = self.start()
        repl.type("(car 5)\r")
        repl.expect(RED + "In procedure car")
        repl.expect(PROMPT)
        repl.enter("(+ 1 1)", "$1 = 2")

    def test_no_color_turns_colour_off(self) -> None:
        report = self.start(NO_COLOR="1").enter("(car 5)", "In procedure car")
        self.assertIsNone(re.search("\x1b\\[[0-9;]*m", report))

    def test_control_c_stops_a_loop_that_catches_everything(self) -> None:
        repl = self.start()
        repl.enter("(define (spin) (catch #t (lambda () (let loop () (loop))) list) (spin)) 1", "$1")
        for waiting in ("(spin)", "(sleep 1000)", "(read-char)"):
            repl.type(f'(begin (display (* 111 3)) (force-output) {waiting})\r')
            repl.expect("333")
            repl.type(CONTROL_C)
            repl.expect("Interrupted.")
            repl.expect(PROMPT)
        repl.enter("(+ 1 1)", "$2 = 2")

    def test_control_c_drops_the_entry(self) -> None:
        repl = self.start()
        repl.type("(list 1\r(oops")
        repl.expect("oops")
        repl.type(CONTROL_C)
        repl.expect(PROMPT)
        repl.enter("(+ 1 1)", "$1 = 2")

    def test_control_c_on_an_upper_line_puts_the_prompt_below_the_entry(self) -> None:
        repl = self.start()
        repl.type(f"(list\r1\r2{UP}{UP}z")
        shown = repl.expect("z")
        repl.type(CONTROL_C)
        shown += repl.expect(PROMPT)
        self.assertEqual(shown.count("\n") - shown.count(UP), 3)

    def test_an_error_and_an_interruption_can_be_inspected(self) -> None:
        repl = self.start()
        repl.enter("(define (f n) (let ((m (* n 2))) (list (g m)))) (define (g k) (list (car k))) 1", "$1")
        repl.enter("(f 4)", "In procedure car")
        repl.enter(",locals", "k = 8")
        repl.enter(",up", "#1 in (f 4)")
        repl.enter(",locals", "m = 8")
        repl.enter(",bt", "> #1 in (f 4)")
        repl.enter(",down", "#0 in (g 8)")
        repl.enter(",frame 1", "#1 in (f 4)")
        repl.type("(let ((n (* 111 3))) (display n) (force-output) (let spin () (spin)))\r")
        repl.expect("333")
        repl.type(CONTROL_C)
        repl.expect("Interrupted.")
        repl.expect(PROMPT)
        repl.enter(",frame 0", "#0 at <stdin>")

    def test_a_stop_has_its_own_prompt_until_the_program_goes_on(self) -> None:
        repl = self.start()
        repl.enter("(define (twofold n) (+ n (abs n))) 1", "$1 = 1")
        repl.enter(",brea\ttwof\t", "Breakpoint 1 on twofold")
        for keys, shown in (("(twofold 21)", "Breakpoint 1, in (twofold 21)"), ("(- n 1)", "$2 = 20"),
                            (",step", "Next is (abs 21)"), (",next", "Next is (+ 21 21)")):
            repl.type(keys + "\r")
            repl.expect(shown)
            repl.expect(STOPPED)
        repl.type("(dropped" + CONTROL_C)
        repl.expect(STOPPED)
        repl.enter(",continue", "$3 = 42")

    def test_control_c_drops_the_entry_whenever_it_comes(self) -> None:
        repl, chance = self.start(), random.Random(1)
        for number in range(1, 100):
            repl.type("(dropped")
            due = time.perf_counter() + chance.random() / 2000
            while time.perf_counter() < due:
                pass
            repl.type(CONTROL_C)
            repl.expect(PROMPT)
            repl.enter("'kept", f"${number} = kept")

    def test_control_d_at_a_stop_abandons_only_the_program(self) -> None:
        repl = self.start()
        repl.type(",step (display (* 111 3))\r")
        repl.expect(STOPPED)
        repl.type(CONTROL_D)
        self.assertNotIn("333", repl.expect(PROMPT))
        repl.enter("(+ 1 1)", "$1 = 2")

    def test_control_c_ends_a_trace_and_a_profile(self) -> None:
        repl = self.start()
        repl.enter("(define (spin) (display (* 111 3)) (force-output) (let loop () (loop))) 1", "$1")
        for command, shown in ((",trace (spin)", "trace: (spin)"), (",profile (spin)", "sample")):
            repl.type(command + "\r")
            before = repl.expect("333")
            repl.type(CONTROL_C)
            self.assertIn(shown, before + repl.expect("Interrupted."))
            repl.expect(PROMPT)
        self.assertNotIn("trace:", repl.enter("((lambda (x) (+ x 1)) 1)", "$2 = 2"))

    def test_commands_show_values_and_help(self) -> None:
        repl = self.start()
        repl.enter(",in (ice-9 recei\t ,module", "(ice-9 receive)\r\n")
        repl.enter(",pretty\t(iota 3)", "$1 = (0 1 2)")
        repl.enter("(help when)", "(when test body ...)")
        repl.enter(",describe cons", "Return a new pair")
        repl.enter(",apropos ^xcon", "(srfi srfi-1): xcons")

    def test_a_closed_terminal_ends_the_repl(self) -> None:
        repl = self.start()
        os.kill(repl.process, signal.SIGHUP)
        self.assertEqual(repl.wait(), -signal.SIGHUP)

    def test_a_guile_users_init_file_loads(self) -> None:
        self.write("home/.config/lode/init.scm", """(use-modules (ice-9 readline))
            (activate-readline) (readline-disable 'history-file) (define greeting 'hello)""")
        self.start().enter("greeting", "$1 = hello")
        self.assertFalse((self.folder / "home/.local/state").exists())
        self.start("-q").enter("(defined? 'greeting)", "$1 = #f")

    def test_a_program_reads_lines_with_its_own_completions_and_history(self) -> None:
        self.write("ask.scm", """(use-modules (ice-9 readline))
            (add-history "cherry")
            (with-readline-completion-function (make-completion-function '("apple" "banana"))
              (lambda () (write (readline "first: ")) (write (readline "second: "))))
            (set-readline-prompt! "datum: ")
            (activate-readline)
            (write (apply + (read)))""")
        program = self.spawn("ask.scm")
        for prompt, keys, printed in (("first: ", "(ba\t", '"(banana"'), ("second: ", UP, '"cherry"'),
                                      ("datum: ", "(100", "\n"), ("datum: ", "23)", "123")):
            program.expect(prompt)
            program.type(keys + "\r")
            program.expect(printed)
        self.assertEqual(program.wait(), 0)


if __name__ == "__main__":
    LODE = os.path.abspath(sys.argv.pop(1))
    unittest.main()
