"""The command line: arguments and messages only.

It uses argparse, because importing a richer library takes a sixth of a small study's whole run.
"""

import atexit
import gc
import io
import os
import sys
from argparse import ArgumentParser
from collections.abc import Callable, Container, Iterable, Sequence
from pathlib import Path
from typing import TypeVar

from workbook_engine import templates
from workbook_engine.errors import InputError, OutputError
from workbook_engine.files import write_files
from workbook_engine.forms import Form, StudyInput
from workbook_engine.json_output import study_json
from workbook_engine.models import SHEET_TITLES, find_model
from workbook_engine.study import Study, keepsake, read_and_run
from workbook_engine.version import VERSION

STANDARD_OUTPUT = Path("-")
DONE, CHECK_FAILED, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130
_LISTED = 200
T = TypeVar("T")


def _say(message: str) -> None:
    print(message, file=sys.stderr)


def _with_progress(scenarios: Sequence[T]) -> Iterable[T]:
    if not sys.stderr.isatty():
        return scenarios
    from rich.console import Console
    from rich.progress import track

    return track(scenarios, "Scenarios", console=Console(stderr=True), transient=True)


def new(template: str | None, file: Path | None, overwrite: bool) -> int:
    """Write a template, filled with a worked example."""
    if template is None:
        for name in templates.NAMES:
            print(f"{name:<20}{templates.description(name)}")
        return DONE
    name = template.removesuffix(".xlsx")
    content = templates.template_workbook(name)
    file = file or Path(f"{name}.xlsx")
    _check_workbook_name(file)
    if file.exists() and not overwrite:
        raise InputError(f"{file} exists already. Name another file, or replace it with --overwrite.")
    _deliver({file: content})
    return DONE


def run(study: Path, output: Path | None, json: Path | None, overwrite: bool, detail: list[str]) -> int:
    """Calculate a study. With neither -o nor --json, write STUDY_result.xlsx beside it."""
    calculated = read_and_run(study, detail, _with_progress)
    if output is None and json is None:
        output = study.with_name(f"{study.stem}_result.xlsx")
    _write_results(calculated, output, json, overwrite)
    return DONE


def calc(model: str, inputs: list[str], output: Path | None, json: Path | None) -> int:
    """Calculate one case without an input workbook. With neither -o nor --json, print its results."""
    declared = find_model(model)
    given: dict[str, str] = {}
    for argument in inputs:
        key, equals, value = argument.partition("=")
        if not equals or key in given:
            raise InputError(f'Cannot use "{argument}". Give each input once, as KEY=VALUE.')
        given[key] = value
    study = Study(StudyInput({"title": declared.title}, [Form.of(declared, {"Case 1": given})]), [])
    if output is None and json is None:
        from workbook_engine.text_output import case_text

        print(case_text(study.cases["Case 1"]))
    _write_results(study, output, json, overwrite=False)
    return DONE


def verify(result: Path, every: bool) -> int:
    """Recalculate a result independently, and compare it with a fresh run on its inputs."""
    from workbook_engine.audit.verify import verify_result

    report = verify_result(result, _with_progress)
    print(report.text(None if every else _LISTED))
    return DONE if report.passed else CHECK_FAILED


def explain(study: Path, key: str, case: str | None) -> int:
    """Print how a number arises, back to the inputs."""
    from workbook_engine.audit.explain import explanation

    print(explanation(study, key, case))
    return DONE


def diff(a: Path, b: Path) -> int:
    """List the inputs that differ between two revisions, and what that does to the results."""
    from workbook_engine.audit.diff import differences

    lines = differences(read_and_run(a, (), _with_progress), read_and_run(b, (), _with_progress))
    print("\n".join(lines) or "The inputs and results are the same.")
    return CHECK_FAILED if lines else DONE


def _check_workbook_name(path: Path) -> None:
    if path != STANDARD_OUTPUT and path.suffix.lower() != ".xlsx":
        raise InputError(f"{path} must end in .xlsx, or a spreadsheet program will not open it.")


def _write_results(study: Study, output: Path | None, json_file: Path | None, overwrite: bool) -> None:
    contents: dict[Path, bytes] = {}
    kept: dict[Path, bytes] = {}
    if output and json_file and output.resolve() == json_file.resolve():
        raise InputError("The workbook and the JSON cannot go to the same place.")
    if output:
        _check_workbook_name(output)
        study._check_target(output, overwrite)
        kept = {} if output == STANDARD_OUTPUT else keepsake(output)
        contents |= kept | study._outputs(output, with_maps=output != STANDARD_OUTPUT)
    if json_file:
        if json_file.suffix.lower() in {".xlsx", ".xlsm", ".xls", ".ods"}:
            raise InputError(f"{json_file} is a workbook's name. Give the JSON a name that ends in .json.")
        study._check_target(json_file, overwrite)
        contents[json_file] = study_json(study)
    for remark in study._given.remarks:
        _say(f"Note: {remark}")
    for name, case in study.cases.items():
        for warning in (*case.warnings, *(study.uncertainty[name].warnings if name in study.uncertainty else ())):
            _say(f'Warning, case "{name}": {warning}')
    for warning in study.site.warnings if study.site else ():
        _say(f"Warning, site: {warning}")
    _deliver(contents, kept)


def _deliver(contents: dict[Path, bytes], kept: Container[Path] = ()) -> None:
    piped = contents.pop(STANDARD_OUTPUT, None)
    write_files(contents)
    for path in contents:
        _say(f"Kept the old file as {path}, since somebody may have worked on it." if path in kept else f"Wrote {path}")
    if piped is not None:
        try:
            sys.stdout.buffer.write(piped)
            sys.stdout.buffer.flush()
        except OSError as error:
            sys.stdout = io.StringIO()
            raise OutputError(f"Cannot write to standard output: {error.strerror}.") from error


def _parsers() -> tuple[ArgumentParser, dict[str, ArgumentParser]]:
    """The program's parser, and each command's."""
    program = ArgumentParser(
        "workbook-engine",
        description="Fire, explosion and risk calculations, from an Excel template to a workbook of live formulas.",
        epilog="Exit status: 0 done, 1 a check failed or the files differ, 2 bad input.",
    )
    program.add_argument("--version", action="version", version=f"workbook-engine {VERSION}")
    commands = program.add_subparsers(title="commands", metavar="COMMAND")

    def command(action: Callable[..., int]) -> Callable[..., object]:
        parser = commands.add_parser(
            action.__name__, help=action.__doc__, description=action.__doc__, allow_abbrev=False
        )
        parser.set_defaults(action=action)
        if action in (run, calc):
            for flags, what in ((("-o", "--output"), "The result workbook"), (("--json",), "The results as JSON")):
                parser.add_argument(*flags, type=Path, metavar="FILE", help=f'{what}; "-" is standard output.')
        return parser.add_argument

    add = command(new)
    add("template", nargs="?", metavar="TEMPLATE", help="Leave it out to list the templates.")
    add("file", nargs="?", type=Path, metavar="FILE", help="Default: TEMPLATE.xlsx.")
    add("--overwrite", action="store_true", help="Replace FILE if it exists.")
    add = command(run)
    add("study", type=Path, metavar="STUDY", help="A filled-in template, or an earlier result.")
    add("--overwrite", action="store_true", help="Let the result replace the study.")
    add("--detail", action="append", default=[], metavar="SCENARIO", help="Add a site scenario's calculation sheets.")
    add = command(calc)
    add("model", metavar="MODEL", help=f"One of: {', '.join(SHEET_TITLES)}.")
    add("inputs", nargs="*", default=[], metavar="KEY=VALUE", help="Inputs and overrides.")
    add = command(verify)
    add("result", type=Path, metavar="RESULT", help="A result workbook, as .xlsx.")
    add("--all", dest="every", action="store_true", help=f"List every finding, not the first {_LISTED}.")
    add = command(explain)
    add("study", type=Path, metavar="STUDY", help="A filled-in template, or a result.")
    add("key", metavar="KEY", help="An input, a step, a table, TABLE.COLUMN or a site's result.")
    add("--case", metavar="NAME", help="Default: every case that has the key.")
    add = command(diff)
    add("a", type=Path, metavar="A", help="The earlier revision: a study or a result.")
    add("b", type=Path, metavar="B", help="The later one.")
    return program, dict(commands.choices)


def _dispatch(arguments: list[str]) -> int:
    program, commands = _parsers()
    first = arguments[0] if arguments else "-"
    if first not in commands and not first.startswith("-") and ("." in first or os.path.lexists(first)):
        arguments = ["run", *arguments]
    if not arguments or arguments[0] not in commands:
        program.parse_args(arguments)
        program.print_help(sys.stderr)
        return BAD_INPUT
    options = vars(commands[arguments[0]].parse_intermixed_args(arguments[1:]))
    status: int = options.pop("action")(**options)
    sys.stdout.flush()
    return status


def main(arguments: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        # A Windows console or pipe may not know every sign in a unit.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    # A run makes millions of small objects and no cycles worth collecting often, or at all on leaving.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    try:
        status = _dispatch(sys.argv[1:] if arguments is None else arguments)
    except (InputError, OutputError) as error:
        _say(str(error))
        status = BAD_INPUT
    except KeyboardInterrupt:
        _say("Interrupted. No file was left half written.")
        status = INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough. Python would complain of it on leaving.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = DONE
    sys.exit(status)
