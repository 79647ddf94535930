"""The rmwa-viz command. Each subcommand imports what it needs, so that `solve` starts fast."""

import argparse
import errno
import io
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from rmwa_viz.analysis.generate import FAMILIES, Recipe, generate
from rmwa_viz.analysis.ranges import SECONDS as RANGES_SECONDS
from rmwa_viz.analysis.ranges_search import survey
from rmwa_viz.analysis.sweep import KINDS, Target, sweep, sweep_values
from rmwa_viz.decimals import format_number
from rmwa_viz.formats import extension_of, read_files, save, write_file
from rmwa_viz.formats.json_format import ARC_FIELDS
from rmwa_viz.formats.json_text import dump_json
from rmwa_viz.formats.options import choices_of
from rmwa_viz.formats.samples import SAMPLES, file_or_sample
from rmwa_viz.model import InputError, Instance
from rmwa_viz.progress import Progress
from rmwa_viz.resources import APP_SCRIPT
from rmwa_viz.solvers import METHODS, solve, trace
from rmwa_viz.text import LANGUAGES, say

DONE, NO_TREE, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130
EXPORT_SOLVE_SECONDS = 10.0


def main(argv: Sequence[str] | None = None) -> int:
    argv = sys.argv[1:] if argv is None else argv
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe would refuse "→" and Chinese names
            stream.reconfigure(encoding="utf-8", errors="replace")
    args = _parser().parse_args(argv or ["app"])
    try:
        code: int = args.run(args)
        sys.stdout.flush()
    except InputError as error:
        print(
            "rmwa-viz:",
            *error.lines(getattr(args, "lang", "en")),
            sep="\n  " if error.problems[1:] else " ",
            file=sys.stderr,
        )
        return BAD_INPUT
    except OSError as error:
        # `| head` has seen enough. Windows reports that as an invalid argument.
        if error.errno != errno.EPIPE and (sys.platform, error.errno) != ("win32", errno.EINVAL):
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return DONE
    except KeyboardInterrupt:
        return INTERRUPTED
    return code


class _PrintVersion(argparse.Action):
    """argparse's own action needs the version beforehand, and looking it up would slow every command."""

    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        import tomllib
        from importlib.metadata import version

        project = APP_SCRIPT.with_name("pyproject.toml")  # a clone need not be installed
        if project.exists():
            print(parser.prog, tomllib.loads(project.read_text(encoding="utf-8"))["project"]["version"])
        else:
            print(parser.prog, version("rmwa-viz"))
        parser.exit()


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="rmwa-viz",
        description="Step through HGDA on resource-constrained arborescences. With no command, opens the app.",
    )
    parser.add_argument("--version", action=_PrintVersion, nargs=0, help="print the version")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, run: Callable[[argparse.Namespace], int], summary: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        sub.set_defaults(run=run)
        if name != "generate":
            _add_file_arguments(sub, is_optional=name == "app")
        if name in ("solve", "trace", "export"):
            sub.add_argument("--method", choices=METHODS, default="hgda", help="default: hgda")
        if name in ("solve", "trace", "sweep", "ranges"):
            sub.add_argument("--json", action="store_true", help="print JSON")
        if name in ("convert", "generate", "export"):
            sub.add_argument("-o", "--output", metavar="OUT", required=True, help="its extension is its type")
        return sub

    app = command("app", _app, "open the app in the browser")
    app.add_argument("--port", type=int, metavar="N", help="default: the first free port from 8501")
    app.add_argument("--host", metavar="H", default="127.0.0.1", help="default: this computer only")
    app.add_argument("--no-browser", action="store_true", help="only print the address")
    solver = command("solve", _solve, "print the tree that a method finds")
    solver.add_argument(
        "--time-limit", type=float, metavar="S", help="seconds; default: 60 for exact, 5 for branch, 10 for lagrange"
    )
    command("trace", _trace, "print every step of a method")
    generator = command("generate", _generate, "write a random instance that has a tree")
    generator.add_argument("--vertices", type=int, metavar="N", required=True)
    generator.add_argument("--seed", type=int, metavar="S", required=True)
    generator.add_argument(
        "--family",
        choices=FAMILIES,
        default=Recipe.family,
        help=f"{say('en', 'recipe.family_hint')} Default: {Recipe.family}",
    )
    for name in ("density", "tightness", "correlation"):
        hint = f"{say('en', f'recipe.{name}_hint')} Default: {getattr(Recipe, name):g}"
        generator.add_argument(f"--{name}", type=float, default=getattr(Recipe, name), metavar="X", help=hint)
    command("convert", _convert, "write an instance as .json, .csv, .tsv, .xlsx or .graphml")
    sweeper = command("sweep", _sweep, "HGDA's cost and the optimum while one number runs over a range")
    _add_target_arguments(sweeper)
    sweeper.add_argument("--from", dest="start", metavar="A", required=True)
    sweeper.add_argument("--to", dest="stop", metavar="B", required=True)
    sweeper.add_argument("--step", metavar="D", default="1", help="default: 1")
    _add_target_arguments(command("ranges", _ranges, "exactly where one number changes HGDA or the optimum"))
    export = command(
        "export", _export, "write the player (.html), a figure (.svg .png .pdf .tex) or the log (.csv)"
    )
    export.add_argument("--step", type=int, metavar="K", help="from 0; default: the last for a figure")
    export.add_argument("--lang", choices=LANGUAGES, default="en")
    export.add_argument("--bw", action="store_true", help="black and white")
    export.add_argument(
        "--worksheet", action="store_true", help="a printable exercise with its solution (.html)"
    )
    return parser


def _add_file_arguments(command: argparse.ArgumentParser, is_optional: bool) -> None:
    hint = f"an instance file, or a sample: {', '.join(SAMPLES)}"
    command.add_argument("file", metavar="FILE", nargs="?" if is_optional else None, help=hint)
    add = command.add_argument_group("reading FILE").add_argument
    add("--budgets", metavar="FILE", help="a table of budgets, for an arc list that has none")
    add("--encoding", metavar="E", help="such as gbk or cp1252; default: detect it")
    add("--sheet", metavar="NAME", help="the sheet with the arcs; default: the first visible one")
    add(
        "--column",
        metavar="MEANING=HEADER",
        type=_meaning_and_header,
        action="append",
        default=[],
        help="such as cost=distance, or resource=4 for the fourth column; may be repeated",
    )
    add("--root", metavar="VERTEX", help="default: as in the file, or the first vertex with no arc in")
    either = argparse.BooleanOptionalAction
    add("--undirected", action=either, help="read each row as two opposite arcs; default: as in the file")
    add("--zero-is-arc", action=either, help="in a matrix; default: only if ∞ or the like marks no arc")


def _add_target_arguments(command: argparse.ArgumentParser) -> None:
    add = command.add_mutually_exclusive_group(required=True).add_argument
    add("--cost", nargs=2, metavar=("I", "J"), help="of the arc from I to J")
    add("--resource", nargs=2, metavar=("I", "J"), help="of the arc from I to J")
    add("--budget", nargs=1, metavar="I", help="of vertex I")


def _target(args: argparse.Namespace) -> Target:
    kind = next(kind for kind in KINDS if getattr(args, kind))
    return Target(kind, tuple(getattr(args, kind)))


def _meaning_and_header(text: str) -> tuple[str, str]:
    meaning, sign, header = text.partition("=")
    if not sign:
        raise argparse.ArgumentTypeError("write it like cost=distance")
    return meaning, header


def _load(args: argparse.Namespace) -> Instance:
    choices = choices_of(
        dict(args.column), args.root, args.undirected, args.zero_is_arc, args.sheet, args.encoding
    )
    with Progress(say(getattr(args, "lang", "en"), "progress.read")):
        instance, notes = read_files(file_or_sample(args.file), args.budgets, choices, "command")
    for note in notes:
        print(f"rmwa-viz: {note.text(getattr(args, 'lang', 'en'))}", file=sys.stderr)
    return instance


def _app(args: argparse.Namespace) -> int:
    from rmwa_viz.app.launch import serve

    serve(_load(args) if args.file else None, args.host, args.port, open_browser=not args.no_browser)
    return DONE


def _solve(args: argparse.Namespace) -> int:
    instance = _load(args)
    with Progress(say("en", "progress.solve")):
        result = solve(instance, args.method, time_limit=args.time_limit)
    if args.json:
        arcs = [dict(zip(ARC_FIELDS, arc, strict=True)) for arc in result.arcs]
        print(dump_json({"method": args.method, **vars(result), "arcs": arcs}))
    else:
        table = {"exact": "exact", "branch": "proof", "lagrange": "proof"}.get(args.method, "status")
        print(say("en", f"{table}.{result.status}", cost=result.cost, bound=result.bound))
        for arc in result.arcs:
            print(f"  {arc}  c = {format_number(arc.cost)}, a = {format_number(arc.resource)}")
    return DONE if result.status in ("feasible", "optimal") else NO_TREE


def _generate(args: argparse.Namespace) -> int:
    recipe = Recipe(args.vertices, args.seed, args.density, args.tightness, args.correlation, args.family)
    with Progress(say("en", "progress.generate")):
        save(generate(recipe), args.output)
    return DONE


def _convert(args: argparse.Namespace) -> int:
    instance = _load(args)
    with Progress(say("en", "progress.write")):
        save(instance, args.output)
    return DONE


def _sweep(args: argparse.Namespace) -> int:
    from rmwa_viz.render.range_text import point_events

    target = _target(args)
    values = sweep_values(target.kind, args.start, args.stop, args.step)
    instance, points = _load(args), []
    target.row_in(instance)
    if not args.json:
        print(f"{target.kind:>10} {'HGDA':>10} {'optimum':>10}")
    with Progress(say("en", "progress.sweep", count=0, total=len(values))) as progress:
        for point in sweep(instance, target, values):
            points.append(point._asdict())
            progress.show(say("en", "progress.sweep", count=len(points), total=len(values)))
            if not args.json:
                numbers = (f"{'–' if number is None else format_number(number):>10}" for number in point[:3])
                print(*numbers, "", ", ".join(point_events(point)), flush=True)
    if args.json:
        print(dump_json(points, expand=1))
    return DONE


def _ranges(args: argparse.Namespace) -> int:
    from rmwa_viz.render.range_text import grid_note, report_document, report_lines

    instance, target = _load(args), _target(args)
    with Progress(say("en", "progress.ranges")):
        found = survey(instance, target, RANGES_SECONDS)
    if found.grid:
        print(f"rmwa-viz: {grid_note(found, 'en')}", file=sys.stderr)
    if args.json:
        print(dump_json(report_document(instance, found)))
    else:
        print(*report_lines(instance, target, found), sep="\n")
    return DONE


def _export(args: argparse.Namespace) -> int:
    from rmwa_viz.analysis.verdict import judge
    from rmwa_viz.export import EXPORTS
    from rmwa_viz.export.figure import check_figure_size
    from rmwa_viz.export.handout import Handout
    from rmwa_viz.export.worksheet import worksheet

    makers = {".html": worksheet} if args.worksheet else EXPORTS
    extension, instance = extension_of(args.output, makers), _load(args)
    if Path(args.output).exists() and Path(args.output).samefile(file_or_sample(args.file)):
        raise InputError.of("overwrite", path=args.output)
    if args.worksheet or extension in (".svg", ".png", ".pdf"):
        check_figure_size(instance)
    with Progress(say(args.lang, "progress.solve")) as progress:
        states = list(trace(instance, args.method))
        progress.show(say(args.lang, "progress.optimum"))
        verdict = judge(instance, EXPORT_SOLVE_SECONDS) if extension == ".html" else None
        progress.show(say(args.lang, "progress.write"))
        handout = Handout(instance, args.method, states, args.lang, args.step, args.bw, verdict)
        write_file(args.output, makers[extension](handout))
    return DONE


def _trace(args: argparse.Namespace) -> int:
    from rmwa_viz.render.narration import narrate

    instance = _load(args)
    with Progress(say("en", "progress.solve")) as progress:
        for index, state in enumerate(trace(instance, args.method)):
            progress.show(say("en", "progress.trace", number=index))
            if not args.json:
                print(f"{index:>3}  [{state.step}] {narrate(state)}")
                continue
            names = ("selected", "removed", "banned", "cycle")
            lists = {name: [arc[:2] for arc in getattr(state, name)] for name in names}
            entry = {"index": index, "step": state.step, "text": narrate(state), "cost": state.cost, **lists}
            print("," if index else "[", dump_json(entry, expand=0))
    if args.json:
        print("]")
    return DONE
