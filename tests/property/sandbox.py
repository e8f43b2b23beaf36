"""A scratch folder in which a program runs, from source or with the cache that earlier runs left."""
import os
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

TIME_LIMIT = 10
TIMED_OUT = "timed out"


@dataclass
class Run:
    status: object
    output: str
    errors: str
    leavings: tuple = ()


class Sandbox:
    def __init__(self, binaries):
        self.binaries = binaries
        self.root = Path(tempfile.mkdtemp(prefix="never-stale-")).resolve()
        self.tree = self.root / "here"
        self.cache = self.root / "cache"
        self.tree.mkdir()
        self.cache.mkdir(mode=0o700)
        self.files = {}
        self.path = ["a", "b"]
        self.path_is_absolute = False
        self.variables = {}
        self.arguments = []
        self.input = ""
        self.program_changes_files = False
        self.padding = ""  # ends each source

    def write(self, name, text):
        """Keeps the time of the file, so that only its content shows the change."""
        if name.endswith(".scm") and not text.endswith(self.padding):
            text += self.padding
        if self.files.get(name) == text:
            return
        self.files[name] = text
        file = self.tree / name
        file.parent.mkdir(exist_ok=True)
        file.write_text(text, encoding="utf-8")
        os.utime(file, (1, 1))

    def remove(self, name):
        if self.files.pop(name, None) is not None:
            (self.tree / name).unlink()

    def move_tree(self):
        self.tree = self.tree.rename(self.root / ("there" if self.tree.name == "here" else "here"))

    def discard(self):
        shutil.rmtree(self.root)

    def folder(self, name):
        return str(self.tree / name) if self.path_is_absolute else name

    def environment(self):
        return {"XDG_CACHE_HOME": str(self.cache), "GUILE_LOAD_COMPILED_PATH": str(self.cache / "go"),
                "GUILE_LOAD_PATH": ":".join(map(self.folder, self.path)),
                "LODE_FALLBACK_LOAD_PATH": "",
                "HOME": str(self.tree), "TMPDIR": str(self.tree), **self.variables}

    def from_cache(self, *options):
        return self.run("lode", *options, "main.scm", *self.arguments)

    def from_source(self):
        """Moves the cache aside, as macros could tell the two runs apart by another XDG_CACHE_HOME."""
        aside = self.cache.rename(self.root / "aside")
        run = self.run("lode", "--no-auto-compile", "main.scm", *self.arguments)
        aside.rename(self.cache)
        return run

    def precompile(self):
        self.run("lode-tools", "compile", "-o", str(self.cache / "go"), self.folder("b"))

    def run(self, program, *arguments):
        # The input is there before the program starts, so that char-ready? has one answer.
        reading, writing = os.pipe()
        os.write(writing, self.input.encode())
        os.close(writing)
        try:
            done = subprocess.run([self.binaries / program, *arguments], cwd=self.tree, env=self.environment(),
                                  stdin=reading, capture_output=True, timeout=TIME_LIMIT, check=False)
            run = Run(done.returncode, done.stdout.decode(errors="replace"), done.stderr.decode(errors="replace"))
        except subprocess.TimeoutExpired:
            run = Run(TIMED_OUT, "", "")
        os.close(reading)
        if self.program_changes_files:
            run.leavings = self.undo_changes()
        return run

    def undo_changes(self):
        """Puts the top of the tree back, so that each run starts alike, and returns what had changed."""
        changes = []
        missing = {name for name in self.files if "/" not in name}
        for entry in list(os.scandir(self.tree)):
            if entry.name in self.path:
                continue
            content = mode = None
            if entry.is_file(follow_symlinks=False):
                mode = entry.stat().st_mode & 0o777
                content = Path(entry.path).read_bytes().decode(errors="replace") if mode & 0o400 else ""
                if content == self.files.get(entry.name) and mode & 0o700 == 0o600 and entry.stat().st_mtime == 1:
                    missing.remove(entry.name)
                    continue
            changes.append((entry.name, mode, content))
            if entry.is_dir(follow_symlinks=False):
                os.chmod(entry.path, 0o700)
                shutil.rmtree(entry.path)
            else:
                os.unlink(entry.path)
        for name in missing:
            changes.append((name, "as written", "no longer"))
            self.write(name, self.files.pop(name))
        return tuple(sorted(changes, key=repr))
