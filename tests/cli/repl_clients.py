"""What repl-server.cases uses to start a server and be its clients."""
import atexit
import re
import socket
import subprocess

PROMPT = re.compile(r"\w+@\([^)]*\)( \[\d+\])?> $")
Address = str | tuple[str, int]


def start(*arguments: str) -> subprocess.Popen[str]:
    """Runs lode, whose program is to wait for the end of its input."""
    program = subprocess.Popen(["lode", *arguments], text=True, stdin=subprocess.PIPE,
                               stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    atexit.register(program.kill)
    return program


def first_line(program: subprocess.Popen[str]) -> str:
    assert program.stdout
    return program.stdout.readline().strip()


def start_on_a_free_port(expression: str = "(read)") -> tuple[subprocess.Popen[str], Address]:
    program = start("--listen=0", "-c", expression)
    announced = re.fullmatch(r"lode: listening on port (\d+)", first_line(program))
    assert announced
    return program, ("127.0.0.1", int(announced[1]))


def finish(program: subprocess.Popen[str]) -> None:
    print(f"{program.communicate('')[0]}status {program.returncode}")


class Client:
    def __init__(self, address: Address) -> None:
        self.link = socket.socket(socket.AF_UNIX if isinstance(address, str) else socket.AF_INET)
        self.link.connect(address)
        self.greeting = self.answer()

    def send(self, text: str) -> None:
        self.link.sendall(text.encode())

    def answer(self, end: re.Pattern[str] = PROMPT) -> str:
        """What comes before the next prompt, or before the connection ends."""
        data = b""
        while not (found := end.search(text := data.decode(errors="replace"))):
            try:
                more = self.link.recv(65536)
            except ConnectionResetError:
                more = b""
            if not more:
                return text + "(closed)"
            data += more
        return text[:found.start()].rstrip()

    def ask(self, entry: str) -> str:
        self.send(entry + "\n")
        return self.answer()
