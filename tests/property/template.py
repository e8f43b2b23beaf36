"""Text with choices in it: {one|other|a {nested|deeper} one}. An edit takes another alternative."""
import re


def fill(text, **values):
    """Replaces each $name that is given. Unlike string.Template, it leaves the others for later."""
    return re.sub(r"\$([a-z]+)", lambda found: str(values.get(found[1], found[0])), text)


def one_of(alternatives):
    return "{" + "|".join(alternatives) + "}"


class Choice:
    def __init__(self, alternatives, rng):
        self.alternatives = alternatives
        self.taken = rng.randrange(len(alternatives))

    def change(self, rng):
        self.taken = (self.taken + rng.randrange(1, len(self.alternatives))) % len(self.alternatives)


class Template:
    def __init__(self, text, rng):
        open_choices = [[[]]]
        for token in re.split(r"([{|}])", text):
            if token == "{":
                open_choices.append([[]])
            elif token == "|":
                open_choices[-1].append([])
            else:
                part = Choice(open_choices.pop(), rng) if token == "}" else token
                open_choices[-1][-1].append(part)
        [[self.parts]] = open_choices

    def visible(self, parts=None):
        for part in self.parts if parts is None else parts:
            yield part
            if isinstance(part, Choice):
                yield from self.visible(part.alternatives[part.taken])

    def choices(self):
        return [part for part in self.visible() if isinstance(part, Choice) and len(part.alternatives) > 1]

    def text(self):
        return "".join(part for part in self.visible() if isinstance(part, str))
