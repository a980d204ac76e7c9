from bondline.cli._shared import File, Json, Plot, Set, check_outputs, deliver, open_case, progress


def command(file: File, overrides: Set = None, as_json: Json = False, plot: Plot = None) -> None:
    """Bond area and rivets of a hybrid joint."""
    from bondline.studies.sizing import size

    case = open_case(file, overrides)
    check_outputs(case.origin.files, plot=plot)
    with progress():
        answer = size(case)
    deliver(answer, as_json, plot)
