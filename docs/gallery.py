"""Write gallery.md and its pictures from the templates. Run it after a change to one."""

import tomllib
from pathlib import Path

import bondline
from bondline.joints import template, template_types
from bondline.report.figures import figure_of
from bondline.report.summaries import summarise

DOCS = Path(__file__).parent
KINDS = list(template_types())

HEAD = """# Gallery

Each type of joint, and two more uses of a pad, with the file that `bondline new` prints for it. In a sketch, `#` is
the adhesive. [The joint file](joint-file.md) has all the keys. `docs/gallery.py` writes this page.

{contents}
"""
ENTRY = """
## {kind}

{use}

```text
{sketch}
```

```toml
{tables}```

```console
$ bondline new {kind} > {kind}.toml
$ bondline {command} {kind}.toml
{headline}
```

![The result for the {kind} joint](gallery/{kind}.png)
"""


def command_for(kind):
    return "size" if kind == "hybrid" else "run"


def page(headlines):
    text = HEAD.format(contents=" · ".join(f"[{kind}](#{kind})" for kind in KINDS))
    for kind, headline in zip(KINDS, headlines, strict=True):
        sample = template(kind)
        parts = {"use": sample.use, "sketch": sample.sketch, "tables": sample.tables}
        text += ENTRY.format(kind=kind, command=command_for(kind), headline=headline, **parts)
    return text


def draw(kind):
    """Draw the template, and return the first line of its answer."""
    answer = getattr(bondline, command_for(kind))(bondline.load(tomllib.loads(template(kind).text)))
    figure_of(answer, titled=False).savefig(DOCS / "gallery" / f"{kind}.png", dpi=80)
    return summarise(answer).headline


if __name__ == "__main__":
    (DOCS / "gallery").mkdir(exist_ok=True)
    (DOCS / "gallery.md").write_text(page([draw(kind) for kind in KINDS]), encoding="utf-8")
