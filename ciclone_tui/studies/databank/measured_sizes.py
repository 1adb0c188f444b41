"""The particle sizes at which a question about a databank run is answered."""

from ciclone_tui.base.fields import Document, Section, Values


def with_measured_sizes(asked: Section, question: Values, case: Document, run: Document) -> Values:
    """Without a feed or sizes of its own, a question takes those at which the run was measured,
    so that the measured and the predicted stand in one table."""
    sizes = run.get("measured", {}).get("diameter_um")
    if sizes and "sizes_um" in asked and "particles" not in case:
        return {"sizes_um": sizes} | question
    return question
