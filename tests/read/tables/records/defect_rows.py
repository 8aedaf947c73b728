"""Some of the rows of a fleet's `Defects`."""


def of_task(defects, task):
    """Those that are tied to a task, with the grade and day that count for it."""
    ties = defects.linked.filter(task=task)
    return defects.rows[ties["defect"]].with_columns(ties["date"], ties["severity"])


def of_chapter(defects, chapter):
    return defects.rows.filter(chapter=chapter)
