"""The command line: arguments and messages only."""

import gc
import io
import sys
from collections.abc import Container, Iterable, Sequence
from pathlib import Path
from typing import Annotated, TypeVar

import typer

from workbook_engine import templates
from workbook_engine.errors import InputError, OutputError
from workbook_engine.files import write_files
from workbook_engine.forms import Form, StudyInput
from workbook_engine.json_output import study_json
from workbook_engine.models import SHEET_TITLES, find_model
from workbook_engine.study import Study, keepsake, read_and_run
from workbook_engine.version import VERSION

STANDARD_OUTPUT = Path("-")
CHECK_FAILED, BAD_INPUT, INTERRUPTED = 1, 2, 130
_LISTED = 200
T = TypeVar("T")

app = typer.Typer(
    help="Fire, explosion and risk calculations, from an Excel template to a workbook of live formulas.",
    epilog="Exit status: 0 done, 1 a check failed or the files differ, 2 bad input.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)

Output = Annotated[Path | None, typer.Option("--output", "-o", help='The result workbook; "-" is standard output.')]
JsonFile = Annotated[Path | None, typer.Option("--json", help='The results as JSON; "-" is standard output.')]


def _say(message: str) -> None:
    print(message, file=sys.stderr)


def _with_progress(scenarios: Sequence[T]) -> Iterable[T]:
    if not sys.stderr.isatty():
        return scenarios
    from rich.console import Console
    from rich.progress import track

    return track(scenarios, "Scenarios", console=Console(stderr=True), transient=True)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"workbook-engine {VERSION}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    pass


@app.command()
def new(
    template: Annotated[str | None, typer.Argument(help="Leave it out to list the templates.")] = None,
    file: Annotated[Path | None, typer.Argument(help="Default: TEMPLATE.xlsx.")] = None,
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace FILE if it exists.")] = False,
) -> None:
    """Write a template, filled with a worked example."""
    if template is None:
        for name in templates.NAMES:
            print(f"{name:<20}{templates.description(name)}")
        return
    name = template.removesuffix(".xlsx")
    content = templates.template_workbook(name)
    file = file or Path(f"{name}.xlsx")
    _check_workbook_name(file)
    if file.exists() and not overwrite:
        raise InputError(f"{file} exists already. Name another file, or replace it with --overwrite.")
    _deliver({file: content})


@app.command()
def run(
    study: Annotated[Path, typer.Argument(help="A filled-in template, or an earlier result.")],
    output: Output = None,
    json_file: JsonFile = None,
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Let the result replace the study.")] = False,
    detail: Annotated[
        list[str] | None,
        typer.Option("--detail", metavar="SCENARIO", help="Add a site scenario's calculation sheets. May be repeated."),
    ] = None,
) -> None:
    """Calculate a study. With neither -o nor --json, write STUDY_result.xlsx beside it."""
    calculated = read_and_run(study, detail or (), _with_progress)
    if output is None and json_file is None:
        output = study.with_name(f"{study.stem}_result.xlsx")
    _write_results(calculated, output, json_file, overwrite)


@app.command()
def calc(
    model: Annotated[str, typer.Argument(help=f"One of: {', '.join(SHEET_TITLES)}.")],
    inputs: Annotated[list[str] | None, typer.Argument(metavar="KEY=VALUE...", help="Inputs and overrides.")] = None,
    output: Output = None,
    json_file: JsonFile = None,
) -> None:
    """Calculate one case without an input workbook. With neither -o nor --json, print its results."""
    declared = find_model(model)
    given: dict[str, str] = {}
    for argument in inputs or []:
        key, equals, value = argument.partition("=")
        if not equals or key in given:
            raise InputError(f'Cannot use "{argument}". Give each input once, as KEY=VALUE.')
        given[key] = value
    study = Study(StudyInput({"title": declared.title}, [Form.of(declared, {"Case 1": given})]), [])
    if output is None and json_file is None:
        from workbook_engine.text_output import case_text

        print(case_text(study.cases["Case 1"]))
    _write_results(study, output, json_file, overwrite=False)


@app.command()
def verify(
    result: Annotated[Path, typer.Argument(help="A result workbook, as .xlsx.")],
    every: Annotated[bool, typer.Option("--all", help=f"List every finding, not the first {_LISTED}.")] = False,
) -> None:
    """Recalculate a result independently, and compare it with a fresh run on its inputs."""
    from workbook_engine.audit.verify import verify_result

    report = verify_result(result, _with_progress)
    print(report.text(None if every else _LISTED))
    raise typer.Exit(0 if report.passed else CHECK_FAILED)


@app.command()
def explain(
    study: Annotated[Path, typer.Argument(help="A filled-in template, or a result.")],
    key: Annotated[str, typer.Argument(help="An input, a step, TABLE.COLUMN or a site result.")],
    case: Annotated[str | None, typer.Option("--case", help="Default: every case that has the key.")] = None,
) -> None:
    """Print how a number arises, back to the inputs."""
    from workbook_engine.audit.explain import explanation

    print(explanation(study, key, case))


@app.command()
def diff(
    a: Annotated[Path, typer.Argument(help="The earlier revision: a study or a result.")],
    b: Annotated[Path, typer.Argument(help="The later one.")],
) -> None:
    """List the inputs that differ between two revisions, and what that does to the results."""
    from workbook_engine.audit.diff import differences

    lines = differences(read_and_run(a, (), _with_progress), read_and_run(b, (), _with_progress))
    print("\n".join(lines) or "The inputs and results are the same.")
    raise typer.Exit(CHECK_FAILED if lines else 0)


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


def main(arguments: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        # A Windows console or pipe may not know every sign in a unit.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    # A run makes millions of small objects and no cycles worth collecting so often.
    gc.set_threshold(100_000)
    arguments = sys.argv[1:] if arguments is None else arguments
    commands = {command.callback.__name__ for command in app.registered_commands if command.callback}
    first = arguments[0] if arguments else "-"
    if first not in commands and not first.startswith("-") and ("." in first or Path(first).exists()):
        arguments = ["run", *arguments]
    try:
        app(arguments, prog_name="workbook-engine")
    except (InputError, OutputError) as error:
        _say(str(error))
        sys.exit(BAD_INPUT)
    except SystemExit as stop:
        if stop.code == INTERRUPTED:
            _say("Interrupted. No file was left half written.")
        raise
