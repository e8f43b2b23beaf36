#!/usr/bin/env python3
"""Usage: check_transcripts.py PAGE. Types the REPL examples of a page into one lode, in the current
folder, and prints where the answers differ. A line `...` stands for any lines."""
import re
import subprocess
import sys
from pathlib import Path

PROMPT = re.compile(r"(?:\[1\])?> (?!#)")
MARK = "-- next entry --"

page = Path(sys.argv[1]).read_text(encoding="utf-8")
for name, text in re.findall(r"this file, `(.*?)`:\n\n```scheme\n(.*?)```", page, re.S):
    Path(name).write_text(text, encoding="utf-8")

exchanges: list[tuple[str, list[str]]] = []
for block in re.findall(r"```\n(> .*?)```", page, re.S):
    for line in block.splitlines():
        if prompt := PROMPT.match(line):
            exchanges.append((line[prompt.end():], []))
        else:
            exchanges[-1][1].append(line)

typed = "".join(f'{entry}\n(display "{MARK}\\n")\n' for entry, _ in exchanges)
output = subprocess.run(["lode", "-q", "-L", "."], input=typed, text=True, check=True,
                        stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout
for (entry, lines), answer in zip(exchanges, output.split(MARK + "\n")[:-1], strict=True):
    if not re.fullmatch("".join(".*" if line == "..." else re.escape(line + "\n") for line in lines),
                        answer, re.S):
        print(f"> {entry}\n{answer}", end="")
print(len(exchanges) > 20)
